package vectors

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"iter"
	"slices"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// accumulated is a case of many small requests, drawn from a stream and given by digest.
type accumulated struct {
	Seed   string     `json:"seed"`
	Primes []spec.Int `json:"primes"`
	Count  int        `json:"count"`

	op      spec.Op
	first   Exchange
	digests Digests
}

const maxCount = 100_000_000

func (a *accumulated) prepare(op spec.Op, e entry) error {
	if a.Count < 1 || a.Count > maxCount || len(a.Primes) == 0 {
		return fmt.Errorf(`"stream" needs "primes", and a "count" from 1 to %d`, maxCount)
	}
	if err := checkSeeded(op, e.Digests, a.Primes...); err != nil {
		return err
	}
	first, err := parseSpelt(op, e)
	a.op, a.first, a.digests = op, Exchange(first), e.Digests
	return err
}

func (a *accumulated) tier() Tier {
	switch {
	case a.Count <= 100:
		return Quick
	case a.Count <= 10_000:
		return Large
	}
	return Long
}

func (a *accumulated) exchange() Exchange { return a.first }

func (a *accumulated) requests() iter.Seq[spec.Request] {
	return func(yield func(spec.Request) bool) {
		src := newSource(a.Seed)
		for i := 0; i < a.Count && yield(src.request(a.op, a.Primes)); {
			i++
		}
	}
}

// fingerprintSeed keys the short hashes by which answers are remembered.
var fingerprintSeed = maphash.MakeSeed()

// declined stands in for the fingerprint of a request that got no answer to compare.
const declined = 0

func (a *accumulated) check(ctx context.Context, sub subject) Result {
	if cause := sub.excludesPrime(slices.MaxFunc(a.Primes, spec.Int.Cmp)); cause != "" {
		return skip(cause)
	} else if sub.Hello.Only != nil {
		return skip("a stream of codes fits no profile in only")
	}
	t, result := newTranscript(), Result{Status: Passed}
	var fingerprints []uint64
	var unconfirmed Coverage
	provisional := sub.Subject
	provisional.Record = nil
	for req := range a.requests() {
		// The digest will judge any answer that might be right.
		x := provisional.Ask(ctx, judge.Question{Request: req, Accepts: sub.mayPass})
		switch {
		case x.Err == nil:
			fingerprints = append(fingerprints, fingerprint(t.add(req, x.Got)))
		case judge.IsSkip(x.Err):
			result, fingerprints = skip(x.Err.Error()), append(fingerprints, declined)
		default:
			result = resultOf(x, sub.Mode)
			x.CountIn(&result.Coverage)
			result.Err = a.at(len(fingerprints), result.Err)
			return result
		}
		if x.Got != nil {
			x.CountIn(&unconfirmed)
		}
	}
	// A stream with gaps has no digest, so ref judges the answers that it does have.
	if t.digests() != a.digests {
		if wrong := a.findWrong(ctx, provisional, fingerprints); wrong.Status == Failed {
			return wrong
		} else if result.Status == Passed {
			err := errors.New("every answer agrees with ref, so the digests in the file are wrong")
			return failure(a.first, nil, err)
		}
	}
	result.Coverage = unconfirmed
	return result
}

func fingerprint(line []byte) uint64 { return max(maphash.Bytes(fingerprintSeed, line), declined+1) }

func (sub subject) excludesPrime(p spec.Int) string {
	code := spec.Code{Field: spec.Field{P: p}}
	if sub.op == spec.OpEncode {
		return sub.Hello.Excludes(spec.EncodeRequest{Code: code})
	}
	return sub.Hello.Excludes(spec.ListDecodeRequest{Code: code})
}

// mayPass is false for a response that cannot pass, whatever the digest says.
func (sub subject) mayPass(got spec.Response) bool {
	if list, ok := got.(spec.ListResponse); ok {
		return sub.Mode&judge.Strict == 0 || slices.IsSortedFunc(list.List, judge.CompareMessages)
	}
	_, refused := got.(*spec.Error)
	return !refused
}

var errFickle = errors.New("the answer was wrong, but not when asked again: " +
	"it depends on earlier requests, or on chance")

// findWrong replays the stream through ref, and asks again for the first answer that differed.
func (a *accumulated) findWrong(ctx context.Context, s judge.Subject, fingerprints []uint64) Result {
	i := -1
	for req := range a.requests() {
		if i++; fingerprints[i] == declined {
			continue
		}
		want, err := judge.Expected(ctx, req)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return failure(a.first, nil,
				fmt.Errorf("the digest differs, and the search for the wrong answer stopped: %w", err))
		}
		if fingerprint(canonicalLine(want)) != fingerprints[i] {
			result := resultOf(s.Ask(ctx, judge.Question{Request: req, Want: want}), s.Mode)
			if result.Status != Failed {
				result = failure(exchangeOf(req, want), nil, errFickle)
			}
			result.Err = a.at(i, result.Err)
			result.Coverage.Add(req, want, result.Err)
			return result
		}
	}
	return Result{Status: Passed}
}

func (a *accumulated) at(i int, err error) error {
	return fmt.Errorf("request %d of %d: %w", i+1, a.Count, err)
}

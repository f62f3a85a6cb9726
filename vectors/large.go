package vectors

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// large is a case of one large request, given by a recipe and by digest.
// docs/vectors.md defines the recipe; published digests depend on every draw.
type large struct {
	P spec.Int `json:"p"`
	N int      `json:"n"`
	M int      `json:"m"`
	K int      `json:"k"`
	// Ratio, if given, makes the points its powers, in place of random ones.
	Ratio *spec.Int `json:"ratio"`
	S     int       `json:"s"`
	// Agreements holds, for each planted message, its number of columns in the word.
	Agreements []int `json:"agreements"`

	id      string
	op      spec.Op
	digests Digests
}

// Bounds on what a file can make the checker allocate.
const (
	maxSymbols = 1 << 22
	maxPlanted = 16
)

func (l *large) prepare(op spec.Op, e entry) error {
	l.id, l.op, l.digests = e.ID, op, e.Digests
	if err := checkSeeded(op, e.Digests, l.P); err != nil {
		return err
	}
	if l.M < 1 || l.N < 1 || l.N > maxSymbols/l.M || l.K < l.M || l.K >= l.N*l.M ||
		l.P.Cmp(spec.FromUint64(uint64(l.N*l.M))) < 0 {
		return fmt.Errorf(`"recipe" needs 1 <= m <= k < nm <= p, and nm at most %d`, maxSymbols)
	}
	if l.Ratio != nil && (l.Ratio.Cmp(spec.Int{}) <= 0 || l.Ratio.Cmp(l.P) >= 0) {
		return errors.New(`"ratio" must be from 1 to p - 1`)
	}
	if op == spec.OpEncode {
		return nil
	}
	if !l.shape().Usable() || len(l.Agreements) > maxPlanted {
		return fmt.Errorf(`"recipe" needs a usable "s", and at most %d "agreements"`, maxPlanted)
	}
	free := l.N
	for _, columns := range l.Agreements {
		if columns < 0 || columns > free {
			return fmt.Errorf(`"agreements" must be counts that add up to at most n = %d`, l.N)
		}
		free -= columns
	}
	return nil
}

func (l *large) requests() iter.Seq[spec.Request] {
	return func(yield func(spec.Request) bool) { yield(l.exchange().Request) }
}

func (l *large) check(ctx context.Context, sub subject) Result {
	if cause := sub.excludesPrime(l.P); cause != "" {
		return skip(cause)
	} else if err := sub.Admit(ctx, l.op, l.N*l.M, true); err != nil {
		return skip(err.Error())
	}
	x, t := l.exchange(), newTranscript()
	if t.add(x.Request, x.Want); t.digests() != l.digests {
		return failure(x, nil, errDigests)
	}
	return sub.ask(ctx, judge.Question{Request: x.Request, Line: x.Line, Want: x.Want, Large: true})
}

// exchange expands the recipe. The answer follows from how the request is built, without decoding.
func (l *large) exchange() Exchange {
	src := newSource(l.id)
	prime, _ := l.P.Uint64()
	p := modulus(prime)
	points := l.points(src, p)
	code := spec.Code{Field: spec.Field{P: l.P}, M: l.M, K: l.K, Points: spec.Ints(points...)}
	word := make([][]spec.Int, l.N)
	if l.op == spec.OpEncode {
		f := src.powerSum(p, l.K)
		for i, a := range points {
			word[i] = f.column(a, l.M)
		}
		return exchangeOf(spec.EncodeRequest{Code: code, Message: f.coefficients()},
			spec.EncodeResponse{Codeword: word})
	}

	var list [][]spec.Int
	positions := distinct(l.N, func() uint64 { return src.below(uint64(l.N)) })
	for _, columns := range l.Agreements {
		f := src.powerSum(p, l.K)
		for _, i := range positions[:columns] {
			word[i] = f.column(points[i], l.M)
		}
		positions = positions[columns:]
		if columns >= l.shape().Agreement(l.N) {
			list = append(list, f.coefficients())
		}
	}
	for _, i := range positions {
		word[i] = spec.Ints(draws(l.M, func() uint64 { return src.below(prime) })...)
	}
	req := spec.ListDecodeRequest{Code: code, S: l.S, Received: word}
	return exchangeOf(req, spec.ListResponse{List: judge.SortedList(list)})
}

func (l *large) points(src source, p modulus) []uint64 {
	if l.Ratio == nil {
		return distinct(l.N, func() uint64 { return src.below(uint64(p)) })
	}
	ratio, _ := l.Ratio.Uint64()
	points := make([]uint64, l.N)
	for i := range points {
		points[i] = p.pow(ratio, uint64(i))
	}
	return points
}

func (l *large) shape() sizes.Shape { return sizes.Shape{N: l.N, M: l.M, K: l.K, S: l.S} }

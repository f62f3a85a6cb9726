package props

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// shrinker sends requests that the report does not count, until its time is up.
type shrinker struct {
	claim.Subject
	restart func()
}

// minimise returns the smallest form of a failure that it can find, with the earlier requests that it needs, if any.
func (c *campaign) minimise(ctx context.Context, cl claim.Claim, turn claim.Turn, found *claim.Failure) Failure {
	smallest, before := c.shrink(ctx, cl, turn, found)
	failure := failureOf(cl, smallest, before, c.Restart != nil)
	failure.MaxSize = c.subject.Ceilings.ToReplay(found.Largest, cl.Ops...)
	return failure
}

// failureOf says how a request differs from one that comes before it: one that it is known to need or,
// if no restart could show that, a similar one of its own case.
func failureOf(cl claim.Claim, f *claim.Failure, before []spec.Request, restarted bool) Failure {
	const similar = 2 // keys
	failure := Failure{Claim: cl.Name, Request: f.Request, Want: f.Want, Got: f.Got, Before: before, Err: f.Err}
	if before == nil && !restarted && f.Previous != nil && len(request.DifferingKeys(f.Previous, f.Request)) <= similar {
		before = []spec.Request{f.Previous}
	}
	if len(before) > 0 {
		failure.Err = fmt.Errorf("%w; %s", f.Err, judge.Follows(f.Request, before))
	}
	return failure
}

// shrink takes about ShrinkTime at most, whatever hangs.
func (c *campaign) shrink(ctx context.Context, cl claim.Claim, turn claim.Turn,
	found *claim.Failure) (*claim.Failure, []spec.Request) {
	if c.ShrinkTime < 0 || found.Again == nil {
		return found, nil
	}
	limit := cmp.Or(c.ShrinkTime, defaultShrinkTime)
	if cl.Climbs {
		limit = cmp.Or(c.ShrinkTime, defaultLargeShrinkTime)
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	s := shrinker{c.subject, c.Restart}
	s.Record, s.Ceilings = nil, judge.Pinned(c.subject.Ceilings.ToReplay(found.Largest, cl.Ops...))
	if s.passesAfter(ctx, nil, found) {
		earlier := c.history[:max(len(c.history)-1, 0)]
		return found, s.culprits(ctx, seq.Map(earlier, func(x judge.Exchange) spec.Request { return x.Request }), found)
	}
	search, cancel := context.WithTimeout(ctx, limit*2/3) // leave some time to confirm the result
	defer cancel()
	smaller := found
	if found.Least != nil {
		smaller = found.Least(search, s.Subject)
	} else if !cl.Climbs {
		smaller = s.smaller(search, cl, turn, found)
	}
	if smaller != found && s.passesAfter(ctx, nil, smaller) {
		return found, nil
	}
	return smaller, nil
}

// smaller lowers the bytes of the choices, and then zeroes the elements, one at a time, for as long
// as the case fails on a request that is no longer.
func (s shrinker) smaller(ctx context.Context, cl claim.Claim, turn claim.Turn, best *claim.Failure) *claim.Failure {
	takes := func(next claim.Turn) bool {
		f, failed := errors.AsType[*claim.Failure](s.Check(ctx, cl.Case, next))
		if failed = failed && f.Again != nil && f.Length() <= best.Length(); failed {
			turn, best = next, f
		}
		return failed
	}
	for improved := true; improved; {
		improved = false
		for i, was := range turn.Choices {
			for _, lower := range []byte{0, 1, 2, 3, 4, was / 2} {
				if lower >= was || ctx.Err() != nil {
					break
				}
				next := turn
				next.Choices = slices.Replace(slices.Clone(turn.Choices), i, i+1, lower)
				if takes(next) {
					improved = true
					break
				}
			}
		}
	}
	for i := 0; i+claim.ElementBytes <= len(turn.Elements) && ctx.Err() == nil; i += claim.ElementBytes {
		next := turn
		next.Elements = slices.Clone(turn.Elements)
		clear(next.Elements[i:][:claim.ElementBytes])
		next.Elements[i] = claim.LeastForm
		takes(next)
	}
	return best
}

// passesAfter reports whether a failed request is answered rightly after a restart and some other requests.
func (s shrinker) passesAfter(ctx context.Context, before []spec.Request, failed *claim.Failure) bool {
	if s.restart != nil {
		s.restart()
	}
	for _, earlier := range before {
		s.Repeat(ctx, earlier)
	}
	return s.Check(ctx, failed.Again, claim.Turn{}) == nil
}

// culprits returns a short run of the history that makes the request fail, or nil if none is found.
func (s shrinker) culprits(ctx context.Context, history []spec.Request, failed *claim.Failure) []spec.Request {
	spoils := func(before []spec.Request) bool { return !s.passesAfter(ctx, before, failed) && ctx.Err() == nil }
	// The cause is usually recent, so look back twice as far each time.
	var run []spec.Request
	for length := 1; run == nil; length *= 2 {
		if length >= 2*len(history) {
			return nil
		}
		if tail := history[max(len(history)-length, 0):]; spoils(tail) {
			run = slices.Clone(tail)
		}
	}
	for chunk := len(run) / 2; chunk > 0; chunk /= 2 {
		for i := 0; i+chunk <= len(run) && len(run) > chunk; {
			if rest := slices.Concat(run[:i], run[i+chunk:]); spoils(rest) {
				run = rest
			} else {
				i += chunk
			}
		}
	}
	return run
}

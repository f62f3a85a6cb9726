package props

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// shrinker sends requests that the report does not count, until its time is up.
type shrinker struct {
	claim.Subject
	restart func()
}

// minimise returns the smallest failure it can find, with the earlier requests
// that it needs, if any. Whatever hangs, it takes about ShrinkTime at most.
func (c *campaign) minimise(ctx context.Context, cl claim.Claim, seed uint64, found *claim.Failure) (*claim.Failure, []spec.Request) {
	if c.ShrinkTime < 0 {
		return found, nil
	}
	ctx, cancel := context.WithTimeout(ctx, c.ShrinkTime)
	defer cancel()
	s := shrinker{c.subject, c.Restart}
	s.Shrinking, s.Sent = true, func(spec.Request) {}
	if s.passesAfter(ctx, nil, found.Request) {
		return found, s.culprits(ctx, c.history[:len(c.history)-1], found.Request)
	}
	// Leave some time to confirm the result.
	smaller := s.smaller(ctx, cl, seed, found, c.ShrinkTime*2/3)
	if smaller != found && s.passesAfter(ctx, nil, smaller.Request) {
		return found, nil
	}
	return smaller, nil
}

func (s shrinker) smaller(ctx context.Context, cl claim.Claim, seed uint64, best *claim.Failure, limit time.Duration) *claim.Failure {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	first := true
	shrinkCase(cl, s.Hello, seed, limit, func(c claim.Case) bool {
		isOriginal := first
		first = false
		if ctx.Err() != nil {
			return isOriginal
		}
		failure, ok := errors.AsType[*claim.Failure](s.Check(ctx, c))
		// A shorter tape can give a longer request, which is no gain.
		if ok = ok && failure.Size() <= best.Size(); ok {
			best = failure
		}
		return ok || isOriginal
	})
	return best
}

// passesAfter reports whether req is answered rightly after a restart and some other requests.
func (s shrinker) passesAfter(ctx context.Context, before []spec.Request, req spec.Request) bool {
	if s.restart != nil {
		s.restart()
	}
	for _, earlier := range before {
		if ctx.Err() == nil {
			_, _ = spec.Call(ctx, s.Impl, earlier) // only its effect on the state matters
		}
	}
	return s.Check(ctx, claim.Asking(req)) == nil
}

// culprits returns a short run of the history that makes req fail, or nil if none is found.
func (s shrinker) culprits(ctx context.Context, history []spec.Request, req spec.Request) []spec.Request {
	spoils := func(before []spec.Request) bool { return !s.passesAfter(ctx, before, req) && ctx.Err() == nil }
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

package judge

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/spec"
)

// ErrTimedOut is wrapped by the failure that [FailUnsupported] makes of a time-out.
var ErrTimedOut = errors.New("no request may run out of time in this run")

// A large request may be too much for a right program. But one that takes this many times
// as long as ordinary requests of its size is a hang.
const (
	smallPart   = 20 // of the limit, within which those are answered
	longerLimit = 3  // times the limit, for the second try
)

// afterTimeout returns a [Skip], a failure, or the response to a second try.
func (s Subject) afterTimeout(ctx context.Context, x Exchange, v verdict) (spec.Response, error) {
	s.Ceilings.timedOut(Timeout{s.Case, x.Op, x.Size}, x.Size-1)
	limit := s.limit(true)
	if usual, isQuick := s.ordinaryTime(ctx, v, limit.Time/smallPart); isQuick {
		limit.Time *= longerLimit
		got, err := s.send(ctx, x.Question, limit)
		if isTimeout(ctx, err) {
			return nil, fmt.Errorf("%w; it hangs, since ordinary requests of its %d elements take %v", err, x.Size,
				usual.Round(100*time.Microsecond))
		} else if err != nil || s.Mode&FailUnsupported == 0 {
			return got, err
		}
	}
	if s.Mode&FailUnsupported != 0 {
		return nil, fmt.Errorf("%w, at %d elements, and %w", x.Err, x.Size, ErrTimedOut)
	}
	return nil, Skip(fmt.Sprintf("%s timed out at size %d", x.Op, x.Size))
}

// ordinaryTime reports whether requests with the same counts, and nothing special, are answered within the limit.
func (s Subject) ordinaryTime(ctx context.Context, v verdict, limit time.Duration) (longest time.Duration, isQuick bool) {
	const samples = 3
	like, err := v.read()
	if err != nil || limit <= 0 || like.IsCostly() { // the last errors before the Johnson bound may take any time
		return 0, false
	}
	for i := range samples {
		op := v.req.Op()
		req := Build(plan.Ordinary(op, like.Inputs, false, fmt.Sprint(i))).Request(op)
		if s.Hello.Excludes(req) != "" {
			req = Build(plan.Ordinary(op, like.Inputs, true, fmt.Sprint(i))).Request(op)
		}
		if s.Hello.Excludes(req) != "" || s.checkReach(ctx, Exchange{Question: Question{Request: req}}) != nil {
			return 0, false
		}
		// The first may include a restart, so it only warms the program up.
		got, took, err := s.sendTimed(ctx, Question{Request: req}, s.limit(true))
		if err != nil || !IsAnswer(got) || i > 0 && took > limit {
			return 0, false
		} else if i > 0 {
			longest = max(longest, took)
		}
	}
	return longest, true
}

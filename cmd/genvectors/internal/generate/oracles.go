package generate

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// refAllowance is how long ref may spend on repeating the known answers of one operation. It is cubic, and could
// take hours on a code that fast answers in seconds. Answers are canonical, so no byte depends on this.
const refAllowance = 10 * time.Second

// oracles answers the requests for a user's own code.
type oracles struct {
	quick, plain spec.Implementation // fast and ref
	isPatient    bool                // there is no allowance

	mu    sync.Mutex
	spent map[spec.Op]time.Duration
}

// spend adds to ref's time on an operation, and reports whether any of the allowance is left.
func (o *oracles) spend(op spec.Op, more time.Duration) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.spent == nil {
		o.spent = map[spec.Op]time.Duration{}
	}
	o.spent[op] += more
	return o.isPatient || o.spent[op] < refAllowance
}

// askPlain counts ref's time. If mayGiveUp is set, one request gets no more than the whole allowance.
func (o *oracles) askPlain(ctx context.Context, req spec.Request, mayGiveUp bool) (spec.Response, error) {
	if mayGiveUp {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, refAllowance)
		defer cancel()
	}
	defer func(start time.Time) { o.spend(req.Op(), time.Since(start)) }(time.Now())
	return spec.Call(ctx, o.plain, req)
}

// answer returns the canonical response once the paper's claims hold of it, and whether both implementations gave it.
func (o *oracles) answer(ctx context.Context, req spec.Request, in *cases.Instance) (spec.Response, bool, error) {
	resp, err := spec.Call(ctx, o.quick, req)
	if err != nil {
		return nil, false, err
	}
	isKnown, byBoth, hasTime := judge.Large.Declined(resp) == nil, false, o.spend(req.Op(), 0)
	if !isKnown && !hasTime {
		if built := judge.Answer(ctx, 0, req, in); built != nil {
			resp, isKnown = built, true
		}
	}
	if !isKnown || hasTime {
		again, err := o.askPlain(ctx, req, isKnown && !o.isPatient)
		switch {
		case errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil:
		case err != nil:
			return nil, false, err
		case !isKnown:
			resp = again
		case judge.Large.Declined(again) == nil:
			if err := judge.Check(ctx, judge.Strict, req, again, resp); err != nil {
				return nil, false, fmt.Errorf("ref and fast disagree: %w", err)
			}
			byBoth = true
		}
	}
	if refusal, refused := resp.(*spec.Error); refused && !judge.IsAnswer(resp) {
		return nil, false, fmt.Errorf("no implementation answers: %w", refusal)
	} else if refused {
		resp = &spec.Error{Code: refusal.Code} // the wording of a detail is not published
	}
	if err := judge.CheckBuilt(ctx, in, req, resp); err != nil {
		return nil, false, fmt.Errorf("the paper's claims do not confirm the answer: %w", err)
	}
	return resp, byBoth, nil
}

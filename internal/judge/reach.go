package judge

import (
	"context"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/spec"
)

// A decoder that declares "reach": "ask" says for each code how many errors it corrects, and gets exactly that many.

// ReachFailure is a wrong answer to reach, or the lack of one.
type ReachFailure struct{ Exchange }

func (f *ReachFailure) Error() string { return "asked for its reach: " + f.Err.Error() }

func (f *ReachFailure) Unwrap() error { return f.Err }

// askReach returns the errors that the decoder corrects in a code.
func (s Subject) askReach(ctx context.Context, code spec.Code, erasures int) (int, error) {
	x := Exchange{Question: Question{Request: spec.ReachRequest{Code: code, Erasures: erasures}, Op: spec.OpReach}}
	x.Got, x.Err = s.send(ctx, x.Question, s.limit(false))
	most := len(code.Points) - erasures - (code.K-1)/max(code.M, 1) - 1
	switch got, isCount := x.Got.(spec.ReachResponse); {
	case x.Err != nil:
	case Large.Declined(x.Got) != nil:
		return 0, ErrNotTaken
	case !isCount:
		x.Err = fmt.Errorf("the code is valid, but was refused: %.200q", spec.MarshalResponse(x.Got))
	case got.Errors < 0 || got.Errors > most:
		x.Err = fmt.Errorf("errors: got %d, but a request to decode takes 0 to n' - c - 1 = %d", got.Errors, most)
	default:
		return got.Errors, nil
	}
	return 0, &ReachFailure{x}
}

// checkReach returns nil if the request may be sent.
func (s Subject) checkReach(ctx context.Context, x Exchange) error {
	req, isDecode := x.Request.(spec.DecodeRequest)
	if !isDecode || s.Hello.Reach != spec.ReachAsk {
		return nil
	} else if !IsAnswer(x.Want) { // nothing says what reach makes of an invalid code
		return ErrOtherReach
	}
	errors, err := s.askReach(ctx, req.Code, len(req.Erased))
	if err == nil && errors != req.Errors {
		return ErrOtherReach
	}
	return err
}

// Build is the function of that name, with as many errors as the subject says that it corrects, if it is to be asked.
func (s Subject) Build(ctx context.Context, r cases.Recipe) (*cases.Instance, error) {
	if s.Hello.Reach != spec.ReachAsk || r.Op != spec.OpDecode {
		return Build(r), nil
	}
	code := r.Code().Described()
	if cause := s.Hello.Excludes(spec.ReachRequest{Code: code}); cause != "" {
		return nil, Skip(cause)
	}
	errors, err := s.askReach(ctx, code, r.Size.Erasures)
	if err != nil {
		s.record(ctx, Exchange{Question: Question{Request: spec.DecodeRequest{Code: code}, Op: r.Op}, Err: err})
		return nil, err
	}
	r, ok := plan.WithReach(r, errors)
	if !ok {
		return nil, ErrOtherReach
	}
	return Build(r), nil
}

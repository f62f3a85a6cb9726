package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Check returns nil if got is right for req, to which want is a right response.
// Otherwise it returns a [Skip], or an error that says where got first goes
// wrong. Text from got appears only quoted.
func Check(ctx context.Context, mode Mode, req spec.Request, want, got spec.Response) error {
	return newVerdict(mode, req, nil).on(ctx, want, got)
}

// CheckBuilt is [Check] where no right response is known, so that only the paper's claims can object.
func CheckBuilt(ctx context.Context, built *cases.Instance, req spec.Request, got spec.Response) error {
	var want spec.Response
	if construct := rules[req.Op()].construct; construct != nil {
		want = construct(CaseOf(built))
	}
	return newVerdict(ByMeaning, req, built).on(ctx, want, got)
}

// verdict judges the responses to one request.
type verdict struct {
	rule
	mode  Mode
	req   spec.Request
	built *cases.Instance // or nil
	// read gives the request as mathematical objects, which is seldom needed unless it was built.
	read func() (paper.Case, error)
}

func newVerdict(mode Mode, req spec.Request, built *cases.Instance) verdict {
	v := verdict{mode: mode, req: req, built: built}
	if req != nil {
		v.rule = rules[req.Op()]
	}
	v.read = sync.OnceValues(func() (paper.Case, error) {
		if built != nil {
			return CaseOf(built), nil
		} else if req == nil {
			return paper.Case{}, errors.New("the request is malformed")
		}
		return Read(req)
	})
	return v
}

// on judges got. want may be nil only for a request that was built.
func (v verdict) on(ctx context.Context, want, got spec.Response) error {
	wantRefusal, wantsRefusal := want.(*spec.Error)
	gotRefusal, refused := got.(*spec.Error)
	switch {
	case got == nil || refused && gotRefusal == nil:
		return errors.New("got no response")
	case v.mode.Declined(got) != nil:
		return v.mode.Declined(got)
	case refused && wantsRefusal:
		// Where the refusal is the answer to a valid request, no other code means the same.
		return paper.Require(gotRefusal.Code == wantRefusal.Code || v.mode&Strict == 0 && !IsAnswer(want),
			"error: got %.200q, want %s", string(gotRefusal.Code), wantRefusal.Error())
	case refused && want == nil && v.refusal != "" && gotRefusal.Code == v.refusal:
		return nil
	case refused:
		return fmt.Errorf("the request is valid, but was refused: %.200q", gotRefusal.Error())
	case wantsRefusal:
		return fmt.Errorf("got an answer, want the refusal %s", wantRefusal.Error())
	}
	if err := v.checkForm(got); err != nil {
		return err
	} else if v.built == nil && reflect.TypeOf(got) == reflect.TypeOf(want) && differenceAt("", want, got) == nil {
		return nil
	}
	in, err := v.read()
	if err == nil {
		want, err = v.asMessages(ctx, in, want)
	}
	if err != nil {
		return fmt.Errorf("the expected answer is at fault: %s", err.Error())
	}
	in.Planted = slices.Concat(in.Planted, seq.Filter(membersOf(want), func(f ref.Poly) bool {
		return paper.IsMessage(in, "", f) == nil
	}))
	if got, err = v.asMessages(ctx, in, got); err == nil {
		err = v.onAnswer(ctx, in, want, got)
	}
	if errors.Is(err, paper.BeyondRadius) && v.mode&AcceptBeyondRadius != 0 && v.req.Op() == spec.OpDecode {
		return ErrBeyondRadius
	}
	return cmp.Or(ctx.Err(), err)
}

// onAnswer holds an answer to the paper's claims, which share no arithmetic with an oracle, and then to want.
func (v verdict) onAnswer(ctx context.Context, in paper.Case, want, got spec.Response) error {
	if want != nil && reflect.TypeOf(got) != reflect.TypeOf(want) {
		return fmt.Errorf("got a %T, want a %T", got, want)
	}
	// Where a right response is known, the first difference from it says more, unless it is a list.
	if v.built != nil || v.manyRight || request.Takes(v.req.Op(), has.Errors) {
		if err := paper.Check(in, v.req.Op(), got); err != nil {
			return err
		}
	}
	if want == nil && v.mode&Strict == 0 || want != nil && differenceAt("", want, got) == nil && v.built != nil {
		return nil
	}
	canonical := got
	if v.canonical != nil {
		var err error
		if canonical, err = v.canonical(ctx, in, got); err != nil {
			return err
		} else if want != nil {
			if want, err = v.canonical(ctx, in, want); err != nil {
				return fmt.Errorf("the expected answer is at fault: %w", err)
			}
		}
	}
	if want != nil && !v.manyRight {
		if err := sameDimension(want, canonical); err != nil {
			return err
		} else if err := differenceAt("", want, canonical); err != nil && differenceAt("", got, canonical) != nil {
			return fmt.Errorf("in canonical form, %w", err)
		} else if err != nil {
			return err
		}
	}
	if v.mode&Strict == 0 || v.mode&Codewords != 0 && v.req.Op() == spec.OpDecode {
		return nil
	}
	if v.manyRight && want != nil && differenceAt("", want, got) != nil {
		// A user's own vector may expect any right answer.
		if canonical = Answer(ctx, Thorough, v.req, nil); reflect.TypeOf(canonical) != reflect.TypeOf(want) {
			canonical = want
		}
	}
	if err := differenceAt("", canonical, got); err != nil {
		return fmt.Errorf("the answer is right but not canonical: %w", err)
	}
	return nil
}

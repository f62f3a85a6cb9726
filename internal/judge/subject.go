package judge

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/spec"
)

// Subject is an implementation under test, and the terms on which it is judged.
type Subject struct {
	Impl  spec.Implementation
	Hello spec.Hello
	Mode  Mode
	// Budget is ref's, as an oracle.
	Budget time.Duration
	// Timeout, if positive, limits each request. Otherwise LargeTimeout, if positive, limits the large ones.
	Timeout, LargeTimeout time.Duration
	// Ceilings, if set, keeps requests within a size. It is shared by all the cases of a run.
	Ceilings *Ceilings
	// Case names the case, for a report of a time-out.
	Case string
	// Record, if set, is told of each request that was sent.
	Record func(Exchange)

	owner func(call func()) bool // set within a [Job]
}

// Question is a request, with whatever is known of its answer.
type Question struct {
	Request spec.Request
	// Line and Op stand in for a request that is nil, because it is malformed on purpose.
	Line []byte
	Op   spec.Op
	// Want is a right response, if the caller has one. Otherwise an oracle is asked.
	Want spec.Response
	// Built, if set, is the instance of a request that was built to be valid.
	Built *cases.Instance
	// Accepts, if set, recognises a right response, which spares the work of judging it.
	Accepts func(spec.Response) bool
	// Large says that the request need not be answered in time, and may be declined as too large.
	Large bool
}

// Exchange is a question and what became of it.
type Exchange struct {
	Question
	// Got is nil if there was no response. Question.Want is now the right one, if that is known.
	Got spec.Response
	// Err is nil, a [Skip], a failure, or the error of the context.
	Err error
	// Size is the request's, in elements, and Corrected the most errors at which a right answer lists a message.
	Size, Corrected int
	// TimedOut says that the request ran out of time, even if it was then answered under a longer limit.
	TimedOut bool
	// IsTrial marks a request that was only timed. It is recorded for the state that it may leave behind.
	IsTrial bool
}

// Ask sends a request, unless the declaration or a ceiling keeps it back, and judges the response.
// Leave the question's instance alone until it returns.
func (s Subject) Ask(ctx context.Context, q Question) Exchange {
	x := Exchange{Question: q}
	if q.Request != nil {
		x.Op, x.Size = q.Request.Op(), request.Measure(q.Request).Elements
	}
	if x.Err = s.withhold(ctx, x); x.Err != nil {
		return x
	}
	v := newVerdict(s.Mode, q.Request, q.Built)
	if q.Large {
		v.mode |= Large
	}
	want := sync.OnceValue(func() spec.Response {
		if q.Want != nil {
			return q.Want
		}
		needsOracle := q.Built == nil || !v.claimsSuffice || v.manyRight && s.Mode&Strict != 0
		return answer(ctx, s.Budget, q.Request, q.Built, needsOracle)
	})
	// Only a message outside its set makes a request that was built invalid.
	if q.Built == nil && q.Accepts == nil || x.Op == spec.OpEvasiveExtract {
		if x.Want = want(); x.Want == nil && q.Built == nil {
			x.Err = ErrNoOracle
		} else if !IsAnswer(x.Want) && !s.Hello.TakesInvalid() {
			x.Err = ErrInvalid
		}
	}
	if x.Err == nil {
		x = s.exchange(ctx, x, v, want)
	}
	if ctx.Err() != nil {
		x.Err = ctx.Err()
	}
	return x
}

func (s Subject) withhold(ctx context.Context, x Exchange) error {
	if x.Request == nil {
		if _, takesLines := s.Impl.(LineHandler); !s.Hello.TakesInvalid() || s.Hello.Only != nil {
			return Skip("a malformed request is outside the declaration")
		} else if !takesLines {
			return Skip("a malformed request cannot be passed as a Go value")
		}
		return nil
	}
	if cause := s.Hello.Excludes(x.Request); cause != "" {
		return Skip(cause)
	}
	return s.Admit(ctx, x.Op, x.Size, x.Large)
}

// exchange sends a request that the declaration admits, and records what became of it.
func (s Subject) exchange(ctx context.Context, x Exchange, v verdict, want func() spec.Response) Exchange {
	if x.Err = s.checkReach(ctx, x); x.Err != nil {
		return x
	}
	if x.Large && x.Accepts == nil { // the oracle works while the program does
		go want()
	}
	x.Got, x.Err = s.send(ctx, x.Question, s.limit(x.Large))
	if x.Large && x.Accepts == nil {
		want()
	}
	if x.Large && isTimeout(ctx, x.Err) {
		x.TimedOut = true
		x.Got, x.Err = s.afterTimeout(ctx, x, v)
	}
	switch {
	case x.Err == nil && x.Accepts != nil && x.Accepts(x.Got):
		x.Want = x.Got
	case x.Err == nil && v.mode.Declined(x.Got) != nil:
		x.Err = v.mode.Declined(x.Got)
	case x.Err == nil:
		x.Want = want()
		if x.Err = v.on(ctx, x.Want, x.Got); x.Err == nil && x.Want == nil {
			x.Want = x.Got
		}
	case !IsSkip(x.Err):
		x.Want, x.Err = want(), fmt.Errorf("no answer: %w", x.Err)
	}
	if x.Err != nil && !IsSkip(x.Err) && x.Want == nil && x.Request != nil { // for the report
		x.Want = Answer(ctx, s.Budget, x.Request, x.Built)
	}
	isProvisional := x.Err == nil && x.Accepts != nil && x.Built == nil
	if request.Takes(x.Op, has.Code) && !request.Takes(x.Op, has.CodeAlone) && IsAnswer(x.Want) && !IsSkip(x.Err) &&
		!isProvisional {
		x.noteErrors(ctx, v)
	}
	s.record(ctx, x)
	return x
}

// noteErrors counts the errors that a decoder has corrected, or says where they are in a word that it has not.
func (x *Exchange) noteErrors(ctx context.Context, v verdict) {
	if errors.Is(x.Err, ErrDeclined) || x.Err == nil && listLength(x.Want) == 0 {
		return
	}
	in, err := v.read()
	if err != nil {
		return
	}
	want, _ := v.asMessages(ctx, in, x.Want)
	if x.Err == nil {
		for _, f := range membersOf(want) {
			if paper.IsMessage(in, "", f) == nil {
				x.Corrected = max(x.Corrected, in.Misses(f))
			}
		}
		return
	}
	got, _ := v.asMessages(ctx, in, x.Got)
	if f := nearest(in, want, got); f != nil {
		x.Err = fmt.Errorf("%w; %s", x.Err, describeErrors(in, f))
	}
}

func (s Subject) record(ctx context.Context, x Exchange) {
	if s.Record != nil && ctx.Err() == nil {
		s.onOwner(ctx, func() { s.Record(x) })
	}
}

// Fitted builds the question of a recipe that was made for the subject's declaration.
func (s Subject) Fitted(ctx context.Context, r cases.Recipe) (Question, error) {
	const mostSmallWork = 400 // which any program must answer in time
	isLarge := r.Size.Work() > mostSmallWork || r.Size.IsCostly() && s.Hello.Reach != spec.ReachAsk
	if err := s.Admit(ctx, r.Op, r.Elements(), isLarge); err != nil {
		return Question{}, err
	}
	in, err := s.Build(ctx, r)
	if err != nil {
		return Question{}, err
	} else if in.Family.HasGamma && request.Takes(r.Op, has.Code) && !in.HasValidPoints() {
		return Question{}, ErrNoFit
	}
	return Question{Request: in.Request(r.Op), Built: in, Large: isLarge || in.IsCostly()}, nil
}

// Excludes returns why hello admits no request of the recipe's family and field, or "". It builds nothing.
func Excludes(hello spec.Hello, r cases.Recipe) string {
	standIn := request.Inputs{Code: alg.Code{Family: r.Family, Declared: r.Field.Spec}, Alpha: alg.Zero}
	hello.Only, hello.Reach = slices.Clone(hello.Only), ""
	for i, p := range hello.Only {
		hello.Only[i] = spec.Profile{Field: p.Field}
	}
	return hello.Excludes(standIn.Request(r.Op))
}

package vectors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Options adjusts checking. The zero value runs the quick cases, and accepts any
// right answer: a list in any order, any basis of a space, any valid Q, and any
// error code for an invalid request.
type Options struct {
	// Strict demands the canonical answer and the exact error code.
	Strict bool
	// FailUnsupported fails a case that the implementation declines or runs out of time on, in place of skipping it.
	FailUnsupported bool
	// AcceptBeyondRadius excuses an answer to decode whose only fault is a codeword from beyond
	// the radius. Its case is skipped, under a cause of its own, and [Coverage] counts it.
	AcceptBeyondRadius bool
	// Timeout, if positive, ends the context of each request after so long.
	Timeout time.Duration
	// MaxSize, if positive, sends every case of up to so many elements, and none above. Otherwise [Test]
	// times the implementation, to choose a ceiling on the large cases of each operation.
	MaxSize int
	// UpTo is the costliest tier that [Test] runs. [Case.Check] ignores it.
	UpTo Tier
}

// Status is the verdict on a case.
type Status string

// The verdicts.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Result is the outcome of checking a case.
type Result struct {
	Status Status
	// Cause says why the case was skipped, in a few words under which skips can be counted.
	Cause string
	// Err says where the answer first goes wrong, or wraps the implementation's
	// own error if it gave no answer. It is nil unless the case failed.
	Err error
	// Exchange is the request that failed or was declined. For an accumulated case it is the first with a wrong answer.
	Exchange
	// Got is the response that failed or declined, or nil if there was none.
	Got spec.Response
	// Coverage counts the valid requests that the case sent.
	Coverage Coverage
}

// Coverage maps an operation to the counts of its valid requests, in the fields
// Answered, Declined, Failed and TimedOut, and to the Largest sizes that were
// answered rightly. Its method Merge adds another to it, and String gives a table.
type Coverage = judge.Coverage

// LineHandler is an implementation that reads requests as text, as a proxy for
// another process does. No other can be sent a malformed request, so for any
// other those cases are skipped.
type LineHandler interface {
	// HandleLine sends one line and reads the answer as a response to op. A
	// refusal is returned as the response, and the error is for the lack of one.
	HandleLine(ctx context.Context, op spec.Op, line []byte) (spec.Response, error)
}

// Check runs the case against impl, unless impl's Hello excludes it. The answer spec.Unsupported is a
// skip. On a large code so is spec.TooLarge, and so is a time-out, unless ordinary requests show it to be a hang.
func (c Case) Check(ctx context.Context, impl spec.Implementation, opts Options) Result {
	if c.body == nil || impl == nil {
		return failure(Exchange{}, nil,
			errors.New("checking needs an implementation, and a case from Published or Load"))
	}
	hello, err := judge.Hello(impl)
	if err != nil {
		return failure(exchangeOf(spec.HelloRequest{}, nil), nil, fmt.Errorf("no answer: %w", err))
	}
	if !slices.Contains(hello.Ops, c.Op) { // the judge applies the rest of the declaration
		return skip(c.excludedBy(hello))
	}
	var coverage Coverage
	s := judge.Subject{
		Impl: impl, Hello: hello, Mode: judge.ModeOf(hello, opts.Strict, opts.FailUnsupported, opts.AcceptBeyondRadius),
		Budget: judge.Quick, Timeout: opts.Timeout, Ceilings: cmp.Or(judge.CeilingsOf(ctx), judge.Pinned(opts.MaxSize)),
		Case: c.ID, Record: func(x judge.Exchange) { x.CountIn(&coverage) },
	}
	result, err := judge.Start(ctx, s, nil, func(ctx context.Context, s judge.Subject) Result {
		return c.body.check(ctx, subject{s, c.Op})
	}).Finish()
	if err != nil {
		result = failure(Exchange{}, nil, fmt.Errorf("no answer: %w", err))
	}
	result.Coverage.Merge(coverage)
	return result
}

// excludedBy returns the cause, if a declaration leaves the case out and that shows without building it.
func (c Case) excludedBy(hello spec.Hello) string {
	x, isSpelt := c.body.(spelt)
	switch {
	case !slices.Contains(hello.Ops, c.Op):
		return "operation " + string(c.Op) + " not declared"
	case !isSpelt || x.Request == nil:
		return ""
	case !judge.IsAnswer(x.Want) && !hello.TakesInvalid():
		return cmp.Or(hello.Excludes(x.Request), string(judge.ErrInvalid))
	}
	return hello.Excludes(x.Request)
}

// CheckDeclared fails each operation that impl declares and never answers, so
// that it cannot pass on its refusals alone. Call it with the merged coverage of
// a run. As that run may have been narrow, an operation that declined all its
// valid requests is first offered the spelt-out and the fitted ones.
func CheckDeclared(ctx context.Context, impl spec.Implementation, run Coverage, opts Options) map[spec.Op]Result {
	failed := map[spec.Op]Result{}
	for _, op := range run.Unanswered() {
		if ctx.Err() != nil {
			break
		}
		cases, err := forHello(impl)
		failed[op] = failure(Exchange{}, nil, cmp.Or(err, judge.ErrUnanswered))
		for _, c := range cases {
			if c.Op != op || c.Tier > Quick || c.Requests > 1 || ctx.Err() != nil {
				continue
			}
			result := c.Check(ctx, impl, Options{Timeout: opts.Timeout, MaxSize: opts.MaxSize})
			if counts := result.Coverage[op]; counts.Answered+counts.Failed > 0 {
				delete(failed, op)
				break
			} else if shown := failed[op].Line; counts.Declined > 0 && (shown == nil || len(result.Line) < len(shown)) {
				failed[op] = failure(result.Exchange, result.Got, judge.ErrUnanswered)
			}
		}
	}
	return failed
}

func skip(cause string) Result { return Result{Status: Skipped, Cause: cause} }

func failure(x Exchange, got spec.Response, err error) Result {
	return Result{Status: Failed, Err: err, Exchange: x, Got: got}
}

// subject is an implementation under test, in a case of one operation.
type subject struct {
	judge.Subject
	op spec.Op
}

func (sub subject) ask(ctx context.Context, q judge.Question) Result {
	q.Op = sub.op
	return resultOf(sub.Ask(ctx, q), sub.Mode)
}

func resultOf(x judge.Exchange, mode judge.Mode) Result {
	if wrong, ok := errors.AsType[*judge.ReachFailure](x.Err); ok {
		return failure(exchangeOf(wrong.Request, nil), wrong.Got, x.Err)
	} else if x.Err == nil {
		return Result{Status: Passed}
	}
	cause, isSkip := errors.AsType[judge.Skip](x.Err)
	if isSkip && x.Got == nil {
		return skip(string(cause))
	}
	shown := Exchange{Line: x.Line, Request: x.Request, Want: x.Want}
	if x.Built != nil {
		shown.Want = mode.InForm(x.Built, x.Op, x.Want)
	}
	if x.Line == nil && x.Request != nil {
		shown.Line = spec.MarshalRequest(x.Request)
	}
	if isSkip {
		return Result{Status: Skipped, Cause: string(cause), Exchange: shown, Got: x.Got}
	}
	return failure(shown, x.Got, x.Err)
}

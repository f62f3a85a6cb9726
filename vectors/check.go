package vectors

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Options adjusts checking. The zero value judges the quick cases by meaning.
type Options struct {
	// Strict demands the canonical answer and the exact error code.
	Strict bool
	// Timeout, if positive, ends the context of each request after so long.
	Timeout time.Duration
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
	// Exchange is the request that failed. For an accumulated case it is the first with a wrong answer.
	Exchange
	// Got is the response that failed, or nil if there was none.
	Got spec.Response
}

// LineHandler is an implementation that reads requests as text, as a proxy for
// another process does. No other can be sent a malformed request, so for any
// other those cases are skipped.
type LineHandler interface {
	// HandleLine sends one line and reads the answer as a response to op. A
	// refusal is returned as the response, and the error is for the lack of one.
	HandleLine(ctx context.Context, op spec.Op, line []byte) (spec.Response, error)
}

// Check runs the case against impl, unless impl's Hello excludes it. The answer
// spec.Unsupported is a skip. So is spec.TooLarge, but only for a large code.
func (c Case) Check(ctx context.Context, impl spec.Implementation, opts Options) Result {
	if c.body == nil || impl == nil {
		return failure(Exchange{}, nil, errors.New("checking needs an implementation, and a case from Published or Load"))
	}
	sub := subject{impl: impl, hello: spec.Describe(impl), op: c.Op, timeout: opts.Timeout}
	if opts.Strict {
		sub.mode = judge.Strict
	}
	if c.Op != spec.OpHello && !slices.Contains(sub.hello.Ops, c.Op) {
		return skip("operation " + string(c.Op) + " not declared")
	}
	return c.body.check(ctx, sub)
}

func skip(cause string) Result { return Result{Status: Skipped, Cause: cause} }

func failure(x Exchange, got spec.Response, err error) Result {
	return Result{Status: Failed, Err: err, Exchange: x, Got: got}
}

// subject is an implementation under test, with the terms of the test.
type subject struct {
	impl    spec.Implementation
	hello   spec.Hello
	op      spec.Op
	mode    judge.Mode
	timeout time.Duration
}

func (sub subject) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if sub.timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, sub.timeout)
}

func (sub subject) call(ctx context.Context, req spec.Request) (spec.Response, error) {
	ctx, cancel := sub.limited(ctx)
	defer cancel()
	return spec.Call(ctx, sub.impl, req)
}

func (sub subject) try(ctx context.Context, x Exchange) Result {
	if cause := sub.hello.Excludes(x.Request); cause != "" {
		return skip(cause)
	}
	got, err := sub.call(ctx, x.Request)
	return sub.verdict(ctx, x, got, err)
}

func (sub subject) tryMalformed(ctx context.Context, x Exchange) Result {
	handler, ok := sub.impl.(LineHandler)
	if !ok {
		return skip("a malformed request cannot be passed as a Go value")
	}
	limited, cancel := sub.limited(ctx)
	defer cancel()
	got, err := handler.HandleLine(limited, sub.op, x.Line)
	return sub.verdict(ctx, x, got, err)
}

// verdict judges what came back for x: a response, or the error that stood in for one.
func (sub subject) verdict(ctx context.Context, x Exchange, got spec.Response, callErr error) Result {
	if callErr != nil {
		return failure(x, nil, fmt.Errorf("no answer: %w", callErr))
	}
	switch err := judge.Check(ctx, sub.mode, x.Request, x.Want, got); {
	case errors.Is(err, judge.ErrUnsupported):
		return skip("answered unsupported")
	case err != nil:
		return failure(x, got, err)
	}
	return Result{Status: Passed}
}

func isRefusal(resp spec.Response, code spec.ErrorCode) bool {
	refusal, _ := resp.(*spec.Error)
	return refusal != nil && refusal.Code == code
}

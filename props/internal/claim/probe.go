package claim

import (
	"context"
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Skip is the error of a case that could not be checked. It holds the cause.
type Skip string

func (s Skip) Error() string { return "skipped: " + string(s) }

// Exchange is a request, its right response, and the one given, which is nil after a crash.
type Exchange struct {
	Request   spec.Request
	Want, Got spec.Response
}

// Failure is the error of a case that does not hold, traced to one exchange.
type Failure struct {
	Exchange
	Err error
}

func (f *Failure) Error() string { return f.Err.Error() }

// Size orders failures by how much there is to read.
func (f *Failure) Size() int { return len(spec.MarshalRequest(f.Request)) }

// Subject is an implementation under test, and how it is judged.
type Subject struct {
	Impl  spec.Implementation
	Hello spec.Hello
	Mode  judge.Mode
	// Expected is [judge.Expected], except where the checks themselves are tested.
	Expected func(context.Context, spec.Request) (spec.Response, error)
	// Sent is told of each request that Impl is given.
	Sent func(spec.Request)
	// Shrinking lets a case go on past a failure, in search of a smaller one.
	Shrinking bool
}

// Probe puts the questions of one case to a subject. It judges each answer
// before a check sees it, so a check can rely on its shape, and any failure
// comes down to a single request.
type Probe struct {
	Subject
	ctx     context.Context
	last    Exchange
	failure *Failure // the smallest so far
}

// Check runs a case. Its error is a [Skip], a [*Failure], or that of ctx.
func (s Subject) Check(ctx context.Context, c Case) error {
	p := &Probe{Subject: s, ctx: ctx}
	err := c(p)
	_, skipped := errors.AsType[Skip](err)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case p.failure != nil:
		return p.failure
	case err == nil || skipped:
		return err
	}
	return &Failure{p.last, err}
}

// Asking returns the case of sending one request.
func Asking(req spec.Request) Case {
	return func(p *Probe) error { return p.askAll([]spec.Request{req}) }
}

// send returns the judged response to req. With a likely answer at hand, ref is
// asked only if the response departs from it; that is how large cases stay cheap.
func (p *Probe) send(req spec.Request, isLikely func(spec.Response) bool) (spec.Response, error) {
	if cause := p.Hello.Excludes(req); cause != "" {
		return nil, Skip(cause)
	}
	if p.failure != nil && !p.Shrinking {
		return nil, p.failure
	}
	p.Sent(req)
	got, crash := spec.Call(p.ctx, p.Impl, req)
	p.last = Exchange{Request: req, Got: got}
	if refusal, ok := got.(*spec.Error); ok && (refusal.Code == spec.Unsupported || refusal.Code == spec.TooLarge && isLikely != nil) {
		return nil, Skip(string(req.Op()) + " answered " + string(refusal.Code))
	}
	if crash == nil && isLikely != nil && isLikely(got) {
		return got, nil
	}
	want, err := p.Expected(p.ctx, req)
	p.last.Want = want
	switch {
	case crash != nil:
		return nil, p.fail(crash)
	case err != nil:
		return nil, Skip("beyond ref's limits")
	}
	return got, p.fail(judge.Check(p.ctx, p.Mode, req, want, got))
}

func (p *Probe) fail(err error) error {
	if err == nil {
		return nil
	}
	failure := &Failure{p.last, err}
	if p.failure == nil || failure.Size() < p.failure.Size() {
		p.failure = failure
	}
	return failure
}

// askAll sends every request, even past one that is skipped.
func (p *Probe) askAll(requests []spec.Request) (skipped error) {
	for _, req := range requests {
		_, err := p.send(req, nil)
		if _, ok := errors.AsType[Skip](err); ok {
			skipped = err
		} else if err != nil {
			return err
		}
	}
	return skipped
}

// matching returns a test for the response want, as strict as the probe is.
func (p *Probe) matching(req spec.Request, want spec.Response) func(spec.Response) bool {
	return func(got spec.Response) bool { return judge.Check(p.ctx, p.Mode, req, want, got) == nil }
}

// answer returns a response as an R, or a right refusal as the error.
func answer[R spec.Response](got spec.Response, err error) (none R, _ error) {
	if err != nil {
		return none, err
	}
	if refusal, ok := got.(*spec.Error); ok {
		return none, fmt.Errorf("the request was refused: %w", refusal)
	}
	return got.(R), nil
}

func ask[R spec.Response](p *Probe, req spec.Request) (R, error) { return answer[R](p.send(req, nil)) }

// askLikely is ask for a request whose answer is all but certain to be likely.
func askLikely[R spec.Response](p *Probe, req spec.Request, likely R) (R, error) {
	return answer[R](p.send(req, p.matching(req, likely)))
}

func listOf(members []ref.Poly) spec.ListResponse {
	return spec.ListResponse{List: ref.ToRows(members)}
}

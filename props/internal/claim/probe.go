package claim

import (
	"cmp"
	"context"
	"errors"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/spec"
)

// Skip is the error of a case that could not be checked. It holds the cause.
type Skip = judge.Skip

// Failure is the error of a case that does not hold, traced to one exchange.
type Failure struct {
	judge.Exchange
	// Previous is the request that the case sent before, if any, and Largest the most elements in one that it sent.
	Previous spec.Request
	Largest  int
	// Again sends the request alone, and judges it in the same way.
	Again Case
	// Least, if set, returns the failure at the least size that it can find.
	Least func(context.Context, Subject) *Failure
}

func (f *Failure) Error() string { return f.Err.Error() }

// Length orders failures by how much there is to read.
func (f *Failure) Length() int { return len(spec.MarshalRequest(f.Request)) }

// Subject is an implementation under test, with the requests that it takes.
type Subject struct {
	judge.Subject
	Domain plan.Domain
	// Oracle, if set, takes the place of the judge's. The tests of the checks themselves set it.
	Oracle func(context.Context, spec.Request) spec.Response
}

// Turn is all that a case is drawn from.
type Turn struct {
	// Choices are read as they are needed. Any bytes are valid, and smaller ones give simpler cases.
	Choices []byte
	// Elements, if there are any, steer those of a small case.
	Elements []byte
	// Round is how far up the ladders a campaign is, out of [Rounds], and LadderSeed seeds their steps.
	Round      int
	LadderSeed uint64
	// Fuzzing has the choices pick one step or one defect, where a campaign takes many.
	Fuzzing bool
}

// Probe puts the questions of one case to a subject. It judges each answer
// before a check sees it, so any failure comes down to a single request.
type Probe struct {
	Subject
	Turn
	ctx     context.Context
	last    judge.Exchange
	largest int
	failure *Failure
	known   map[string]spec.Response // the oracle's responses so far, by request
}

// Start begins a case once the channel after, if there is one, is closed. [Finish] gives its outcome.
func (s Subject) Start(ctx context.Context, c Case, turn Turn, after <-chan struct{}) *judge.Job[error] {
	return judge.Start(ctx, s.Subject, after, func(ctx context.Context, within judge.Subject) error {
		s.Subject = within
		p := &Probe{Subject: s, Turn: turn, ctx: ctx}
		switch err := c(p); {
		case p.failure != nil:
			return p.failure
		case err == nil || judge.IsSkip(err):
			return err
		default:
			p.last.Err = err
			return &Failure{Exchange: p.last, Largest: p.largest}
		}
	})
}

// Finish returns nil, a [Skip], a [*Failure], or the error of the context.
func Finish(job *judge.Job[error]) error {
	outcome, err := job.Finish()
	return cmp.Or(err, outcome)
}

// Check runs a case from start to finish.
func (s Subject) Check(ctx context.Context, c Case, turn Turn) error {
	return Finish(s.Start(ctx, c, turn, nil))
}

// choose reads the choices, and zeros past their end.
func (p *Probe) choose(options int) (choice int) {
	for span := 1; span < options; span <<= 8 {
		if choice <<= 8; len(p.Choices) > 0 {
			choice, p.Choices = choice|int(p.Choices[0]), p.Choices[1:]
		}
	}
	return choice % options
}

func (p *Probe) draw(d plan.Domain, op spec.Op, structures ...cases.Structure) *cases.Instance {
	r := d.Draw(p.choose, op, structures...)
	if in, err := p.build(r); err == nil {
		return in
	}
	return r.Build() // to send it meets the same obstacle
}

func (p *Probe) build(r cases.Recipe) (*cases.Instance, error) {
	in, err := p.Build(p.ctx, p.steering(r))
	return in, p.noteReach(err)
}

// noteReach makes a failure of the case out of a wrong answer to reach.
func (p *Probe) noteReach(err error) error {
	if wrong, ok := errors.AsType[*judge.ReachFailure](err); ok && p.failure == nil {
		p.failure = &Failure{Exchange: wrong.Exchange, Largest: len(wrong.Request.(spec.ReachRequest).Code.Points)}
		p.failure.Err = err
	}
	return err
}

// send returns the response to a small request, once the oracle agrees with it.
func (p *Probe) send(req spec.Request) (spec.Response, error) {
	if cause := p.Hello.Excludes(req); cause != "" {
		return nil, Skip(cause)
	}
	line := string(spec.MarshalRequest(req))
	if p.known == nil {
		p.known = map[string]spec.Response{}
	}
	if p.known[line] == nil && p.Oracle != nil {
		p.known[line] = p.Oracle(p.ctx, req)
	} else if p.known[line] == nil {
		p.known[line] = judge.Answer(p.ctx, judge.Thorough, req, nil)
	}
	return p.exchange(judge.Question{Request: req, Want: p.known[line]})
}

// sendLarge is send for an instance that may be too large for ref.
func (p *Probe) sendLarge(in *cases.Instance, op spec.Op) (spec.Response, error) {
	return p.exchange(judge.Question{Request: in.Request(op), Built: in, Large: true})
}

func (p *Probe) exchange(q judge.Question) (spec.Response, error) {
	if p.failure != nil {
		return nil, p.failure
	}
	x, previous := p.Ask(p.ctx, q), p.last.Request
	if p.ctx.Err() != nil || p.noteReach(x.Err) != nil && p.failure != nil {
		return nil, x.Err
	} else if declined, ok := errors.AsType[Skip](x.Err); ok && x.Got != nil && declined != judge.ErrBeyondRadius {
		return nil, Skip(x.Op) + " " + declined
	} else if ok {
		return nil, declined
	}
	p.last, p.largest = x, max(p.largest, x.Size)
	if x.Err == nil {
		if _, ok := x.Got.(spec.CodewordsResponse); ok { // the claims speak of messages
			return x.Want, nil
		}
		return x.Got, nil
	}
	p.failure = &Failure{Exchange: x, Previous: previous, Largest: p.largest, Again: func(p *Probe) error {
		_, err := p.exchange(q)
		return err
	}}
	return nil, p.failure
}

// all runs every step, even past one that is skipped. It is a skip only if each is.
func all[T any](steps []T, run func(T) (spec.Response, error)) (skipped error) {
	answered := false
	for _, step := range steps {
		if _, err := run(step); judge.IsSkip(err) {
			skipped = err
		} else if answered = true; err != nil {
			return err
		}
	}
	if answered {
		return nil
	}
	return skipped
}

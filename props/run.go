package props

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// Run checks the selected claims on impl, one request at a time. It needs no
// [testing.T] and writes no files. Its error is for bad options or a Hello that
// panics or is not valid, or is that of ctx, with the report so far; for the verdict, see [Report.Err].
//
// A claim stops at its first failure. Once an operation has crashed or answered
// a valid request wrongly, the other claims that need it are skipped.
//
// Run relies on impl to heed the context of each request, which is how a time limit reaches it.
func Run(ctx context.Context, impl spec.Implementation, opts Options) (Report, error) {
	c, err := newCampaign(ctx, impl, opts)
	if err != nil {
		return Report{}, err
	}
	err = c.run(ctx, seq.Indices(len(c.claims))...)
	return c.conclude(ctx), err
}

// conclude returns the report. An operation that has declined every valid request is first offered some
// more, as the run may have been a narrow one.
func (c *campaign) conclude(ctx context.Context) Report {
	for _, op := range c.report.Coverage.Unanswered() {
		ordinary := claim.Ordinary(op).FittedTo(c.subject.Domain)
		for i, seed := 0, roundSeed(0); i < DefaultChecks &&
			c.report.Coverage[op].Answered+c.report.Coverage[op].Failed == 0; i++ {
			_ = c.subjectOf(ordinary).Check(ctx, ordinary.Case, seed.turn(ordinary)) // the coverage records the verdict
			seed = seed.next()
		}
	}
	c.subject.Ceilings.NoteIn(&c.report.Coverage)
	c.report.Incomplete = judge.Incomplete(c.report.Coverage, c.subject.Ceilings.Timeouts())
	c.report.demandsComplete = c.FailUnsupported
	return c.report
}

// run takes the claims at these indices through every round.
func (c *campaign) run(ctx context.Context, claims ...int) error {
	rounds := c.Checks
	if rounds == 0 && c.Duration == 0 {
		rounds = DefaultChecks
	}
	for round, seed := 0, roundSeed(c.Seed); round < rounds || rounds == 0; round, seed = round+1, seed.next() {
		due := seq.Filter(claims, func(i int) bool {
			return round%c.claims[i].Every == 0 && c.report.Claims[i].Failed == 0
		})
		if c.runRound(ctx, due, seed); ctx.Err() != nil {
			return ctx.Err()
		}
		if c.Progress != nil {
			c.Progress(Progress{round + 1, rounds, c.report.Passed, c.report.Failed, c.report.Skipped})
		}
		if c.isOver() || !slices.ContainsFunc(claims, c.hasWork) {
			break
		}
	}
	return nil
}

// runRound runs one case of each of these claims. Building a case takes about as long as answering it, so each
// is built while earlier ones are answered. Requests still go out in order, and from the caller's goroutine.
func (c *campaign) runRound(ctx context.Context, claims []int, seed roundSeed) {
	jobs := make([]*judge.Job[error], len(claims))
	var after <-chan struct{}
	for j, i := range claims {
		if cl := c.claims[i]; c.obstacle(cl) == "" {
			jobs[j] = c.subjectOf(cl).Start(ctx, cl.Case, seed.turn(cl), after)
			if cl.Climbs { // one at a time, which leaves a core to the program
				after = jobs[j].Ready
			}
		}
	}
	for j, i := range claims {
		switch obstacle := c.obstacle(c.claims[i]); {
		case ctx.Err() != nil || c.isOver():
			jobs[j].Cancel()
		case obstacle != "":
			jobs[j].Cancel()
			c.tally(ctx, i, seed, claim.Skip(obstacle))
		default:
			c.tally(ctx, i, seed, claim.Finish(jobs[j]))
		}
	}
}

func (c *campaign) subjectOf(cl claim.Claim) claim.Subject {
	s := c.subject
	s.Case = cl.Name
	return s
}

type campaign struct {
	Options
	subject claim.Subject
	claims  []claim.Claim
	broken  map[spec.Op]bool
	history []judge.Exchange // the latest requests, for tracing state
	held    int              // their elements
	start   time.Time
	report  Report
}

func newCampaign(ctx context.Context, impl spec.Implementation, opts Options) (*campaign, error) {
	if impl == nil {
		return nil, fmt.Errorf("%w: the implementation is nil", ErrOptions)
	}
	claims, err := opts.selected()
	if err != nil {
		return nil, err
	}
	hello, err := judge.Hello(impl)
	domain, invalid := plan.DomainOf(hello)
	if err = cmp.Or(err, invalid); err != nil {
		return nil, fmt.Errorf("hello: %w", err)
	}
	claims = seq.Map(claims, func(cl claim.Claim) claim.Claim { return cl.FittedTo(domain) })
	ceilings := judge.CeilingsOf(ctx)
	if ceilings == nil {
		patience := func(spec.Op) float64 { return cmp.Or(opts.Patience, 1) }
		ceilings = judge.NewCeilings(domain, judge.MaxSize{All: opts.MaxSize}, patience)
	}
	c := &campaign{Options: opts, claims: claims, broken: map[spec.Op]bool{}, start: time.Now(),
		report: Report{Skips: map[string]int{}}}
	for _, cl := range claims {
		c.report.Claims = append(c.report.Claims, Tally{Name: cl.Name})
	}
	c.subject = claim.Subject{Domain: domain, Subject: judge.Subject{
		Impl: impl, Hello: hello, Mode: judge.ModeOf(hello, opts.Strict, opts.FailUnsupported, opts.AcceptBeyondRadius),
		Budget: judge.Quick, Timeout: opts.Timeout, LargeTimeout: defaultLargeTimeout, Ceilings: ceilings, Record: c.record,
	}}
	c.report.Coverage.Declare(hello)
	return c, nil
}

func (c *campaign) record(x judge.Exchange) {
	const mostRequests, mostElements = 2048, 2 << 20
	if x.CountIn(&c.report.Coverage); !x.IsTrial {
		c.report.Requests++
	}
	c.history = append(c.history, judge.Exchange{Question: judge.Question{Request: x.Request}, Size: x.Size})
	for c.held += x.Size; len(c.history) > mostRequests || c.held > mostElements && len(c.history) > 1; {
		c.held, c.history[0], c.history = c.held-c.history[0].Size, judge.Exchange{}, c.history[1:]
	}
}

func (c *campaign) isOver() bool {
	return c.MaxFailures > 0 && c.report.Failed >= c.MaxFailures ||
		c.Duration > 0 && c.report.Requests+c.report.Skipped > 0 && time.Since(c.start) >= c.Duration
}

// obstacle returns why no case of a claim can run, or "".
func (c *campaign) obstacle(cl claim.Claim) string {
	for _, op := range cl.Ops {
		if !slices.Contains(c.subject.Hello.Ops, op) {
			return "operation " + string(op) + " not declared"
		}
		if c.broken[op] {
			return "operation " + string(op) + " has already failed"
		}
	}
	return ""
}

// hasWork reports whether a later round could check anything of a claim.
func (c *campaign) hasWork(i int) bool {
	return c.report.Claims[i].Failed == 0 && c.claims[i].Every != claim.Once && c.obstacle(c.claims[i]) == ""
}

// tally counts the outcome of a case of claim i, and shrinks a failure.
func (c *campaign) tally(ctx context.Context, i int, seed roundSeed, err error) {
	cl, tally := c.claims[i], &c.report.Claims[i]
	if skip, ok := errors.AsType[claim.Skip](err); ok && skip != claim.ErrIdle {
		c.report.Skipped++
		c.report.Skips[string(skip)]++
		tally.Skipped++
	} else if found, ok := errors.AsType[*claim.Failure](err); ok {
		failure := c.minimise(ctx, cl, seed.turn(cl), found)
		failure.Seed = uint64(seed)
		c.report.Failed++
		c.report.Failures = append(c.report.Failures, failure)
		tally.Failed++
		// What goes wrong only at size, or only on an invalid request, leaves the other claims worth checking.
		if _, invalid := found.Want.(*spec.Error); found.Op == spec.OpReach {
			c.broken[spec.OpDecode] = true
		} else if found.Least == nil && (!invalid || found.Got == nil) {
			c.broken[found.Op] = true
		}
	} else if err == nil {
		c.report.Passed++
		tally.Passed++
	}
}

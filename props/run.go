package props

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// Run checks the selected claims on impl, one request at a time. It needs no
// [testing.T] and writes no files. Its error is for bad options, or is that of
// ctx, with the report so far; for the verdict, see [Report.Err].
//
// A claim stops at its first failure. Once an operation has crashed or answered
// a valid request wrongly, the other claims that need it are skipped.
//
// Run sets no time limit on a request, and relies on impl to heed ctx.
func Run(ctx context.Context, impl spec.Implementation, opts Options) (Report, error) {
	c, err := newCampaign(impl, opts)
	if err != nil {
		return Report{}, err
	}
	rounds := opts.Checks
	if rounds == 0 && opts.Duration == 0 {
		rounds = DefaultChecks
	}
	for round, seed := 0, opts.Seed; round < rounds || rounds == 0; round, seed = round+1, nextSeed(seed) {
		if err := c.runRound(ctx, round, seed); err != nil {
			return c.report, err
		}
		if opts.Progress != nil {
			opts.Progress(Progress{round + 1, rounds, c.report.Passed, c.report.Failed, c.report.Skipped})
		}
		if c.isOver() || !c.hasWork() {
			break
		}
	}
	return c.report, nil
}

// nextSeed steps by the golden ratio, modulo 2^53 so that JSON keeps a seed
// exact. Each round thus has a seed of its own, far from those that people type.
func nextSeed(seed uint64) uint64 { return (seed + 0x13c6ef372fe94f) % (1 << 53) }

type campaign struct {
	Options
	subject claim.Subject
	claims  []claim.Claim
	broken  map[spec.Op]bool
	history []spec.Request // the latest requests, for tracing state
	start   time.Time
	report  Report
}

func newCampaign(impl spec.Implementation, opts Options) (*campaign, error) {
	if impl == nil {
		return nil, fmt.Errorf("%w: the implementation is nil", ErrOptions)
	}
	claims, err := opts.selected()
	if err != nil {
		return nil, err
	}
	c := &campaign{Options: opts, claims: claims, broken: map[spec.Op]bool{}, start: time.Now(), report: Report{Skips: map[string]int{}}}
	for _, cl := range claims {
		c.report.Claims = append(c.report.Claims, Tally{Name: cl.Name})
	}
	c.ShrinkTime = cmp.Or(c.ShrinkTime, defaultShrinkTime)
	c.subject = claim.Subject{Impl: impl, Hello: spec.Describe(impl), Expected: judge.Expected, Sent: c.record}
	if opts.Strict {
		c.subject.Mode = judge.Strict
	}
	return c, nil
}

func (c *campaign) record(req spec.Request) {
	const kept = 2048
	c.report.Requests++
	c.history = append(c.history[max(len(c.history)-kept, 0):], req)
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

func (c *campaign) runRound(ctx context.Context, round int, seed uint64) error {
	for i, cl := range c.claims {
		tally := &c.report.Claims[i]
		if round%cl.Every != 0 || tally.Failed > 0 || c.isOver() {
			continue
		}
		err := c.runCase(ctx, cl, seed)
		if skip, ok := errors.AsType[claim.Skip](err); ok {
			c.report.Skipped++
			c.report.Skips[string(skip)]++
			tally.Skipped++
		} else if failure, ok := errors.AsType[*claim.Failure](err); ok {
			c.addFailure(ctx, cl, seed, failure)
			tally.Failed++
		} else if err == nil {
			c.report.Passed++
			tally.Passed++
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// hasWork reports whether a later round could check anything.
func (c *campaign) hasWork() bool {
	for i, cl := range c.claims {
		if c.report.Claims[i].Failed == 0 && cl.Every != claim.Once && c.obstacle(cl) == "" {
			return true
		}
	}
	return false
}

func (c *campaign) runCase(ctx context.Context, cl claim.Claim, seed uint64) error {
	if cause := c.obstacle(cl); cause != "" {
		return claim.Skip(cause)
	}
	instance, _ := drawCase(cl, c.subject.Hello, seed)
	return c.subject.Check(ctx, instance)
}

func (c *campaign) addFailure(ctx context.Context, cl claim.Claim, seed uint64, found *claim.Failure) {
	failure, before := c.minimise(ctx, cl, seed, found)
	c.report.Failed++
	c.report.Failures = append(c.report.Failures, Failure{cl.Name, seed, failure.Request, failure.Want, failure.Got, before, failure.Err})
	if _, invalid := found.Want.(*spec.Error); !invalid || found.Got == nil {
		c.broken[found.Request.Op()] = true
	}
}

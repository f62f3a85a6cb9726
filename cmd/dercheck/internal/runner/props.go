package runner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/spec"
)

// Props is a run of the paper's claims: a campaign for each seed, until one fails.
type Props struct {
	Config
	Seeds report.Seeds
	// Checks and Duration bound each campaign, and Claims selects, as in [props.Options].
	Checks   int
	Duration time.Duration
	Claims   []string
}

// propsRun is the state of one [Props.Run]. It is the implementation that the claims see.
type propsRun struct {
	Props
	*client.Program
	report *report.Report
	giveUp context.CancelFunc
	rounds int             // finished in this campaign
	passed map[string]bool // by claim
}

// Run checks the claims. An error means that the options are wrong, or that the
// program could not start.
func (p Props) Run(ctx context.Context) (*report.Report, error) {
	r, err := p.run(ctx, "props", func(program *client.Program, r *report.Report) error {
		domain, _ := plan.DomainOf(program.Hello()) // the client has refused a bad hello
		p.ceilings = judge.NewCeilings(domain, p.MaxSize, func(spec.Op) float64 { return p.Patience })
		ctx := judge.WithCeilings(ctx, p.ceilings)
		run := propsRun{Props: p, Program: program, report: r, passed: map[string]bool{}}
		for seed := p.Seeds.First; ; seed++ {
			result, err := run.campaign(ctx, seed)
			if errors.Is(err, props.ErrOptions) {
				return err
			}
			run.record(ctx, seed, result)
			if seed == p.Seeds.Last || r.Failed > 0 || err != nil {
				p.Seeds.Last = seed
				run.listOthers(result.Claims)
				run.Whole = append(run.Whole, "--seed", fmt.Sprintf("%d-%d", p.Seeds.First, seed))
				run.conclude(ctx, program, r)
				return nil
			}
		}
	})
	if err == nil {
		r.Seeds = &p.Seeds
	}
	return r, err
}

func (run *propsRun) campaign(ctx context.Context, seed uint64) (props.Report, error) {
	ctx, run.giveUp = context.WithCancel(ctx)
	defer run.giveUp()
	began := time.Now()
	run.rounds = 0
	return props.Run(ctx, run, props.Options{
		Seed: seed, Checks: run.Checks, Duration: run.Duration, Claims: run.Claims, MaxFailures: run.MaxFailures,
		Strict: run.Strict, FailUnsupported: run.FailUnsupported, Timeout: run.Timeout,
		AcceptBeyondRadius: run.AcceptBeyondRadius,
		Restart:            func() { run.Stop() },
		Progress: func(p props.Progress) {
			run.rounds = p.Round
			done := max(fraction(int64(p.Round), int64(p.Rounds)),
				fraction(int64(time.Since(began)), int64(run.Duration)))
			run.Progress((float64(seed-run.Seeds.First)+done)/(float64(run.Seeds.Last-run.Seeds.First)+1), p.Failed)
		},
	})
}

func fraction(part, whole int64) float64 {
	if whole == 0 {
		return 0
	}
	return min(float64(part)/float64(whole), 1)
}

// Handle passes a request on, unless the program has used up the run's patience.
func (run *propsRun) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	if run.Faulted() && run.outOfPatience(run.Lost(), patienceInAll) {
		run.report.Stopped = gaveUp("the program")
		run.giveUp()
		return nil, context.Canceled
	}
	return run.Program.Handle(ctx, req)
}

func (run *propsRun) record(ctx context.Context, seed uint64, result props.Report) {
	r := run.report
	r.Passed += result.Passed
	r.Coverage.Merge(result.Coverage)
	for cause, count := range result.Skips {
		r.Skip(cause, count)
	}
	for _, tally := range result.Claims {
		run.passed[tally.Name] = run.passed[tally.Name] || tally.Passed > 0
	}
	var evidence []mistakes.Exchange
	for _, f := range result.Failures {
		r.Fail(run.failure(seed, f))
		for _, req := range f.Before {
			evidence = append(evidence, mistakes.Exchange{Request: req})
		}
		if !isDeclined(f.Err) {
			evidence = append(evidence, run.evidence(ctx, f.Request, f.Want, f.Got))
		}
	}
	r.Mistakes = diagnose(ctx, evidence)
}

func (run *propsRun) failure(campaignSeed uint64, found props.Failure) report.Failure {
	f := newFailure(found.Claim, found.Request.Op(), found.Err)
	claims := props.Claims()
	f.Comment = claims[slices.IndexFunc(claims, func(c props.Claim) bool { return c.Name == found.Claim })].Statement
	f.Request, f.Want, f.Got = spec.MarshalRequest(found.Request), responseJSON(found.Want), responseJSON(found.Got)
	for _, req := range found.Before {
		f.Before = append(f.Before, spec.MarshalRequest(req))
	}
	seed, rounds, selected := found.Seed, 1, []string{found.Claim}
	if found.Before != nil { // the state may come from any earlier case
		seed, rounds, selected = campaignSeed, run.rounds+1, run.Claims
	}
	flags := []string{"--seed", strconv.FormatUint(seed, 10), "--checks", strconv.Itoa(rounds)}
	for _, claim := range selected {
		flags = append(flags, "--run", claim)
	}
	if f.Replay = run.replayCases(f.Op, found.MaxSize, flags...); found.Before != nil {
		f.Replay = run.replayWhole(flags...)
	}
	return f
}

func (run *propsRun) listOthers(claims []props.Tally) {
	for _, tally := range claims {
		outcome := report.Outcome{ID: tally.Name}
		if !run.passed[tally.Name] {
			outcome.Cause = "no case was checked"
		}
		if tally.Failed == 0 {
			run.report.Others = append(run.report.Others, outcome)
		}
	}
}

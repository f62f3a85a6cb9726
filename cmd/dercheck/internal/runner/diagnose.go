package runner

import (
	"context"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// diagnose names the known mistakes that would give the wrong answers of a run.
func diagnose(ctx context.Context, run []mistakes.Exchange) (named []report.Mistake) {
	if !slices.ContainsFunc(run, func(x mistakes.Exchange) bool { return x.Wrong }) {
		return nil
	}
	for _, f := range mistakes.Diagnose(ctx, run) {
		named = append(named, report.Mistake{Name: f.Name, Description: f.Description, Advice: f.Advice})
	}
	return named
}

// evidence describes a failed request. One that only --strict objects to is no mistake.
func (c Config) evidence(ctx context.Context, req spec.Request, want, got spec.Response) mistakes.Exchange {
	right := c.Strict && want != nil && judge.Check(ctx, judge.ByMeaning, req, want, got) == nil
	return mistakes.Exchange{Request: req, Response: got, Wrong: !right}
}

// exchanges returns the run as evidence. Right answers matter too: they rule mistakes out.
func (run *vectorRun) exchanges(ctx context.Context) (all []mistakes.Exchange) {
	const evidenceTime = 3 * time.Second // a fitted case has to be built again
	began := time.Now()
	for _, c := range run.history {
		switch r := c.result; {
		case r.Status == vectors.Failed && r.Request != nil && !isDeclined(r.Err):
			all = append(all, run.evidence(ctx, r.Request, r.Want, r.Got))
		case r.Status == vectors.Passed && c.Tier == vectors.Quick && ctx.Err() == nil && time.Since(began) < evidenceTime:
			if x := c.Exchange(); x.Request != nil {
				all = append(all, mistakes.Exchange{Request: x.Request, Response: x.Want})
			}
		}
	}
	return all
}

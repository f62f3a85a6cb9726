package runner

import (
	"context"
	"slices"
	"sort"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

const (
	// confirmTime bounds the search for replay commands, over all failures together.
	confirmTime = 15 * time.Second
	// hangTime stands in for the time limit while a hang is being reproduced.
	hangTime = time.Second
	// maxAfter is the most earlier cases that a replay command spells out.
	maxAfter = 8
)

// confirm runs each failure again in a fresh process. Where it then passes, the
// program carries state from one request to another, and the replay command
// gains the earlier cases that matter.
func (run *vectorRun) confirm(ctx context.Context, failures []*report.Failure) {
	ctx, cancel := context.WithTimeout(ctx, confirmTime)
	defer cancel()
	for _, f := range failures {
		at := slices.IndexFunc(run.history, func(c checked) bool { return c.ID == f.ID })
		if at < 0 { // it is the run that failed, and no one case
			continue
		}
		earlier, target := sameProcess(run.history[:at]), run.history[at].Case
		if len(earlier) == 0 && f.Kind != report.WrongAnswer {
			continue
		}
		fails := func(after []vectors.Case) bool { return run.failsAfter(ctx, after, target, f) }
		if fails(nil) || ctx.Err() != nil {
			continue
		}
		after := needed(earlier, fails)
		if after == nil {
			f.Message += " (alone, it passes: it depends on many earlier requests, or on chance)"
			f.Replay = run.replayWhole()
			continue
		}
		var flags []string
		var before []spec.Request
		req := run.history[at].result.Request
		largest := judge.SizeOf(req)
		for _, c := range after {
			f.After, flags, before = append(f.After, c.ID), append(flags, "--run", c.ID), append(before, c.Exchange().Request)
			largest = max(largest, judge.SizeOf(before[len(before)-1]))
		}
		if req != nil {
			f.Message += "; " + judge.Follows(req, before)
		}
		f.Replay = run.replayCases(f.Op, largest, append(flags, "--run", f.ID)...)
	}
}

// sameProcess returns the cases at the end of history that were run since the last restart.
func sameProcess(history []checked) (cases []vectors.Case) {
	for _, c := range history {
		if isFault(c.result) {
			cases = nil
		} else if c.result.Status != vectors.Skipped {
			cases = append(cases, c.Case)
		}
	}
	return cases
}

// failsAfter reports whether target fails in a fresh process that has seen only
// the given cases. If it gives a wrong answer, f gains what the program logged.
func (run *vectorRun) failsAfter(ctx context.Context, after []vectors.Case, target vectors.Case, f *report.Failure) bool {
	run.program.Stop()
	for _, c := range after {
		run.check(ctx, c, run.Timeout)
	}
	limit := run.Timeout
	if f.Kind == string(client.Timeout) {
		limit = min(limit, hangTime)
	}
	// The shorter limit must not lower a ceiling, nor be reported.
	result := run.check(judge.WithCeilings(ctx, nil), target, limit)
	failed := (result.Status == vectors.Failed || result.Coverage[f.Op].TimedOut > 0) && ctx.Err() == nil
	if logged := run.program.Stop(); failed && f.Kind == report.WrongAnswer {
		f.Stderr = logged
	}
	return failed
}

// needed returns a few of the earlier cases after which a case fails, or nil.
// It finds the shortest ending of them that does, then tries its first alone.
func needed(earlier []vectors.Case, fails func(after []vectors.Case) bool) []vectors.Case {
	last := func(n int) []vectors.Case { return earlier[max(len(earlier)-n, 0):] }
	enough := 1
	for ; !fails(last(enough)); enough *= 2 {
		if enough >= len(earlier) {
			return nil
		}
	}
	least := enough/2 + 1
	ending := last(least + sort.Search(enough-least, func(i int) bool { return fails(last(least + i)) }))
	switch {
	case len(ending) > 1 && fails(ending[:1]):
		return ending[:1]
	case len(ending) > maxAfter:
		return nil
	}
	return ending
}

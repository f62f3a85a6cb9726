package props

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Test runs a campaign on impl, with each claim as a subtest under its name, so
// that -run 'TestMine/paper/lemma1' runs that one alone. A claim logs its counts,
// and fails with a counterexample and the command that replays it. The test also
// fails if nothing could be checked.
//
// DERIVCODES_SEED, DERIVCODES_CHECKS, DERIVCODES_MAX_SIZE and DERIVCODES_CLAIMS, a list
// with commas, override opts. With -short the default number of checks is a tenth.
func Test(t testing.TB, impl spec.Implementation, opts Options) {
	t.Helper()
	if testing.Short() && opts.Checks == 0 && opts.Duration == 0 {
		opts.Checks = DefaultChecks / 10
	}
	if err := opts.readEnvironment(); err != nil {
		t.Fatal(err)
	}
	c, err := newCampaign(t.Context(), impl, opts)
	if err != nil {
		t.Fatal(err)
	}
	// These two options are about whole rounds. Without them a claim runs only if its subtest does.
	byRounds, parent := opts.Duration > 0 || opts.Progress != nil, t.Name()
	if byRounds {
		err = c.run(t.Context(), seq.Indices(len(c.claims))...)
	}
	for i, cl := range c.claims {
		subtest(t, cl.Name, func(t testing.TB) {
			t.Helper()
			if !byRounds {
				err = c.run(t.Context(), i)
			}
			tally := c.report.Claims[i]
			t.Logf("%d cases passed, %d failed, %d skipped: %s", tally.Passed, tally.Failed,
				tally.Skipped, cl.Statement)
			for _, f := range seq.Filter(c.report.Failures, func(f Failure) bool { return f.Claim == cl.Name }) {
				t.Errorf("%v\nreplay: DERIVCODES_SEED=%d DERIVCODES_CHECKS=1 DERIVCODES_CLAIMS=%s %s=%d go test -run '%s'",
					f, f.Seed, f.Claim, judge.MaxSizeVariable, f.MaxSize, judge.RunPattern(parent))
			}
			if own, ok := t.(*testing.T); ok && t.Name() != parent && tally.Passed+tally.Failed == 0 {
				own.Skip(cmp.Or(c.obstacle(cl), "no case could be checked"))
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	report := c.conclude(t.Context())
	if t.Logf("%v\n%v", report, report.Coverage); report.Failed == 0 && report.Passed+report.Skipped > 0 &&
		report.Err() != nil {
		t.Error(report.Err())
	}
}

func subtest(t testing.TB, name string, run func(testing.TB)) {
	t.Helper()
	if parent, ok := t.(*testing.T); ok {
		parent.Run(name, func(t *testing.T) { run(t) })
	} else {
		run(t)
	}
}

func (o *Options) readEnvironment() error {
	if text := os.Getenv("DERIVCODES_SEED"); text != "" {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("%w: DERIVCODES_SEED=%q must be an integer from 0 to 2^64 - 1", ErrOptions, text)
		}
		o.Seed = seed
	}
	if text := os.Getenv("DERIVCODES_CHECKS"); text != "" {
		checks, err := strconv.Atoi(text)
		if err != nil || checks < 1 {
			return fmt.Errorf("%w: DERIVCODES_CHECKS=%q must be a positive integer", ErrOptions, text)
		}
		o.Checks, o.Duration = checks, 0
	}
	if text := os.Getenv("DERIVCODES_CLAIMS"); text != "" {
		o.Claims = strings.Split(text, ",")
	}
	if err := judge.ReadMaxSize(&o.MaxSize); err != nil {
		return fmt.Errorf("%w: %w", ErrOptions, err)
	}
	return nil
}

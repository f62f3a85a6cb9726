package vectors

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Test checks impl against the published and the [Fitted] cases up to the tier opts.UpTo.
// Each is a subtest named by its id, so that go test -run replays it. Those outside
// what impl declares are only counted, unless -run selects subtests. The log has
// the skips by cause, the [Coverage], and INCOMPLETE with the cause if a request timed out or an
// operation declined more than a tenth. An implementation fails if it skips everything, or if it
// declares an operation that it never answers. DERIVCODES_MAX_SIZE overrides opts.MaxSize.
func Test(t *testing.T, impl spec.Implementation, opts Options) {
	t.Helper()
	cases, err := forHello(impl)
	if err != nil {
		t.Fatal(err)
	}
	hello, err := judge.Hello(impl)
	if err != nil {
		t.Fatal(err)
	}
	if err := judge.ReadMaxSize(&opts.MaxSize); err != nil {
		t.Fatal(err)
	}
	ceilings := judge.VectorCeilings(hello, judge.MaxSize{All: opts.MaxSize}, 1)
	ctx := judge.WithCeilings(t.Context(), ceilings)
	var coverage Coverage
	coverage.Declare(hello)
	run := flag.Lookup("test.run")
	selectsCases := run != nil && strings.Contains(run.Value.String(), "/")
	checked, skips := 0, map[string]int{}
	for _, c := range cases {
		if c.Tier > opts.UpTo {
			continue
		}
		if cause := c.excludedBy(hello); cause != "" && !selectsCases {
			skips[cause]++
			continue
		}
		t.Run(c.ID, func(t *testing.T) {
			result := c.Check(ctx, impl, opts)
			coverage.Merge(result.Coverage)
			if result.Status == Skipped {
				skips[result.Cause]++
				t.Skip(result.Cause)
			}
			checked++
			if result.Status == Failed {
				size := ceilings.ToReplay(judge.SizeOf(result.Request), c.Op)
				t.Errorf("%s\nreplay: %s=%d go test -run '%s'", describe(c, result), judge.MaxSizeVariable, size,
					judge.RunPattern(t.Name()))
			}
		})
	}
	for _, cause := range slices.Sorted(maps.Keys(skips)) {
		t.Logf("skipped %d: %s", skips[cause], cause)
	}
	ceilings.NoteIn(&coverage)
	t.Logf("coverage:\n%v", coverage)
	if causes := judge.Incomplete(coverage, ceilings.Timeouts()); len(causes) > 0 {
		if t.Log("INCOMPLETE: " + strings.Join(causes, "; ")); opts.FailUnsupported {
			t.Fail()
		}
	}
	for op, result := range CheckDeclared(ctx, impl, coverage, opts) {
		t.Errorf("%s: %v\nrequest: %s", op, result.Err, result.Line)
	}
	if checked == 0 && len(skips) > 0 {
		t.Error("every case was skipped, so nothing was checked")
	}
}

func describe(c Case, result Result) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%v\n%s\n", result.Err, c.Comment)
	for _, flag := range c.Flags {
		fmt.Fprintf(&text, "%s: %s\n", flag, c.Notes[flag])
	}
	fmt.Fprintf(&text, "request: %.2000s", result.Line)
	return text.String()
}

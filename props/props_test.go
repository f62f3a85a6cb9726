package props_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Every answer is compared strictly with ref's before a claim is checked on it,
// so this also holds ref to the claims.
func TestFast(t *testing.T) {
	t.Parallel()
	opts := props.Options{Strict: true, Checks: 140} // a third of the way up the ladders; the vectors go to the top
	if testing.Short() {
		opts.Checks = 0
	}
	props.Test(t, fast.Implementation{}, opts)
}

// This adds the fields that are too wide for fast. The large claims would take ref minutes.
func TestRef(t *testing.T) {
	t.Parallel()
	checks := 30
	if testing.Short() {
		checks = 1
	}
	props.Test(t, ref.Implementation{}, props.Options{Strict: true, Seed: 1, Checks: checks,
		Claims: []string{"agree", "arithmetic", "paper", "exhaustive", "law", "state", "refuse"}})
}

func mistake(name string) mistakes.Mistake {
	all := mistakes.Catalogue()
	return all[slices.IndexFunc(all, func(m mistakes.Mistake) bool { return m.Name == name })]
}

func run(t *testing.T, impl spec.Implementation, opts props.Options) props.Report {
	t.Helper()
	report, err := props.Run(t.Context(), impl, opts)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestAFailureShrinksAndItsSeedReplaysIt(t *testing.T) {
	wrong := mistake("hasse-derivatives").New()
	opts := props.Options{Seed: 3, Claims: []string{"agree/encode"}, ShrinkTime: -1}
	raw := run(t, wrong, opts).Failures[0]
	opts.Seed, opts.Checks = raw.Seed, 1
	if again := run(t, wrong, opts).Failures[0]; again.String() != raw.String() {
		t.Errorf("the seed gave\n%.500v\nnot\n%.500v", again, raw)
	}
	opts.ShrinkTime = time.Minute
	report := run(t, wrong, opts)
	small := report.Failures[0]
	if before, after := len(spec.MarshalRequest(raw.Request)), len(spec.MarshalRequest(small.Request)); after >= before {
		t.Errorf("a request of %d bytes shrank to %d", before, after)
	}
	if !strings.Contains(report.Err().Error(), "(-want +got)") {
		t.Errorf("no difference is shown in %v", report.Err())
	}
}

// restartable lets a campaign forget the state of an implementation.
type restartable struct{ spec.Implementation }

func (r *restartable) Hello() spec.Hello { return spec.Describe(r.Implementation) }

func (r *restartable) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	return spec.Call(ctx, r.Implementation, req)
}

func TestAFailureOfStateNamesTheRequestBeforeIt(t *testing.T) {
	m := mistake("code-cached-without-field")
	impl := &restartable{m.New()}
	restart := func() { impl.Implementation = m.New() }
	f := run(t, impl,
		props.Options{Claims: []string{"state/encode"}, Restart: restart, ShrinkTime: time.Minute}).Failures[0]
	if len(f.Before) != 1 || !strings.Contains(f.String(), "only after: ") ||
		!strings.Contains(f.String(), "differs only in code.field.") {
		t.Errorf("got %v", f)
	}
}

type idle struct{}

func (idle) Hello() spec.Hello { return spec.Hello{} }

func TestSkippingEverythingIsNoPass(t *testing.T) {
	report := run(t, idle{}, props.Options{})
	if err := report.Err(); err == nil || !strings.Contains(err.Error(), "operation encode not declared") ||
		report.Skipped != len(props.Claims()) {
		t.Errorf("got %v", err)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for _, opts := range []props.Options{{Checks: -1}, {Duration: -1}, {Claims: []string{"paper/lemma99"}},
		{Claims: []string{"["}}} {
		if _, err := props.Run(t.Context(), idle{}, opts); !errors.Is(err, props.ErrOptions) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

// recorder stands in for a user's test.
type recorder struct {
	testing.TB
	failures []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.failures = append(r.failures, fmt.Sprintf(format, args...))
}

func TestTheReplayCommandFailsTheSameWay(t *testing.T) {
	fail := func(opts props.Options) string {
		r := &recorder{TB: t}
		props.Test(r, mistake("add-drops-carry").New(), opts)
		return strings.Join(r.failures, "\n")
	}
	for _, name := range []string{"DERIVCODES_SEED", "DERIVCODES_CHECKS", "DERIVCODES_CLAIMS", "DERIVCODES_MAX_SIZE"} {
		t.Setenv(name, "")
	}
	first := fail(props.Options{Checks: 400, Claims: []string{"agree/encode"}, ShrinkTime: -1})
	settings := regexp.MustCompile(`(DERIVCODES_\w+)=(\S+)`).FindAllStringSubmatch(first, -1)
	for _, setting := range settings {
		t.Setenv(setting[1], setting[2])
	}
	if again := fail(props.Options{ShrinkTime: -1}); len(settings) != 4 || again != first {
		t.Errorf("first:\n%s\nthen:\n%s", first, again)
	}
}

func TestTheDocsListEveryClaimOfThePaper(t *testing.T) {
	page, err := os.ReadFile("../docs/claims.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range props.Claims() {
		if (strings.HasPrefix(c.Name, "paper/") || strings.HasPrefix(c.Name, "law/")) &&
			!bytes.Contains(page, []byte("`"+c.Name+"`")) {
			t.Errorf("docs/claims.md does not mention %s", c.Name)
		}
	}
}

func ExampleRun() {
	report, err := props.Run(context.Background(), fast.Implementation{},
		props.Options{Seed: 7, Checks: 20, Claims: []string{"agree/encode"}})
	fmt.Println(report, err, report.Err())
	// Output: 20 cases passed, 0 failed, 0 skipped; 20 requests <nil> <nil>
}

func TestAFailureAtSizeIsTracedToItsThresholdAndNamed(t *testing.T) {
	for _, c := range []struct{ mistake, claim, want string }{
		{"solve-zero-block-skip", "large/solve", "right up to k = 64, wrong from 65"},
		{"taylor-zero-point", "large/encode", "right up to m = 63, wrong from 64"},
	} {
		t.Run(c.mistake, func(t *testing.T) {
			t.Parallel()
			opts := props.Options{Seed: 3, Claims: []string{c.claim}, MaxSize: 1500, ShrinkTime: time.Hour}
			report := run(t, mistake(c.mistake).New(), opts)
			if err := report.Err(); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Fatalf("want %q, got %.300v", c.want, err)
			}
			f := report.Failures[0]
			named := mistakes.Diagnose(t.Context(),
				[]mistakes.Exchange{{Request: f.Request, Response: f.Got, Wrong: true}})
			if len(named) != 1 || named[0].Name != c.mistake {
				t.Errorf("the diagnosis is %v", named)
			}
		})
	}
}

// logger keeps the requests that fast is sent.
type logger struct{ lines []string }

func (*logger) Hello() spec.Hello { return spec.Describe(fast.Implementation{}) }

func (l *logger) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	l.lines = append(l.lines, string(spec.MarshalRequest(req)))
	return spec.Call(ctx, fast.Implementation{}, req)
}

func TestConcurrentBuildingKeepsTheOrderOfRequests(t *testing.T) {
	opts := props.Options{Checks: 1, MaxSize: 1 << 20}
	var together, apart logger
	for _, c := range props.Claims() {
		if strings.HasPrefix(c.Name, "agree/") || strings.HasPrefix(c.Name, "large/") {
			opts.Claims = append(opts.Claims, c.Name)
			run(t, &apart, props.Options{Checks: 1, MaxSize: 1 << 20, Claims: []string{c.Name}})
		}
	}
	if run(t, &together, opts); len(apart.lines) < len(opts.Claims) || !slices.Equal(together.lines, apart.lines) {
		t.Errorf("the claims sent %d requests one by one, and %d others together", len(apart.lines), len(together.lines))
	}
}

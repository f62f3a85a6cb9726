package runner

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

const (
	// largeFactor times the time limit is allowed for one request on a large code.
	largeFactor = 10
	// hopeless is how many faults end an operation that has never been answered.
	hopeless = 20
	// longestKept is the most bytes in a failed request that is kept as evidence of a known mistake.
	longestKept = 4 << 20
)

// Vectors is a run of vector cases.
type Vectors struct {
	Config
	Cases     []vectors.Case
	Selection Selection
	// Fit adds the cases that are made for the program's hello.
	Fit bool
	// Known holds the ids, or globs, of cases that are expected to fail.
	Known []string
	// Show is how many failures get a replay command that has been tried.
	Show int
}

// checked is a case with what became of it.
type checked struct {
	vectors.Case
	result vectors.Result
}

// health is how an operation has fared, leaving known failures aside.
type health struct {
	answers, faults int
	lost            time.Duration
}

// vectorRun is the state of one [Vectors.Run].
type vectorRun struct {
	Vectors
	program   *client.Program
	report    *report.Report
	history   []checked
	health    map[spec.Op]health
	lost      time.Duration
	abandoned []string // operations
}

// Run checks the selected cases. An error means that the selection is wrong, or
// that the program could not start.
func (v Vectors) Run(ctx context.Context) (*report.Report, error) {
	// A selection may name fitted cases, which exist only once the program has said hello.
	chosen, costlier, unselected := v.Selection.Apply(v.Cases)
	r, err := v.run(ctx, "vectors", func(program *client.Program, r *report.Report) error {
		if own, _ := vectors.Fitted(program.Hello()); v.Fit { // the client has refused a bad hello
			v.Cases = slices.Concat(v.Cases, own)
			chosen, costlier, unselected = v.Selection.Apply(v.Cases)
		}
		if unselected != nil {
			return unselected
		}
		if costly := v.Selection.Costly(v.Cases); costly > 0 {
			r.Note("%d fitted cases are within the declaration, but take too long to build for this tier. "+
				"--tier large adds them, and --list --tier large --flag costly names them.", costly)
			v.Announce(r.Notes[len(r.Notes)-1])
		}
		v.ceilings = judge.VectorCeilings(program.Hello(), v.MaxSize, v.Patience)
		ctx := judge.WithCeilings(ctx, v.ceilings)
		run := vectorRun{Vectors: v, program: program, report: r, health: map[spec.Op]health{}}
		run.checkAll(ctx, chosen)
		run.conclude(ctx, program, r)
		run.reviewKnown()
		r.Finish()
		run.confirm(ctx, r.Shown(v.Show))
		if r.Failed+r.Known > 0 {
			r.Mistakes = diagnose(ctx, run.exchanges(ctx))
		}
		if costlier > 0 {
			r.Note("%d larger or longer cases were left out; --tier large or --tier long adds them.", costlier)
		}
		return nil
	})
	if unselected != nil && (r == nil || r.Failed == 0) {
		return nil, unselected
	}
	return r, err
}

func (run *vectorRun) checkAll(ctx context.Context, cases []vectors.Case) {
	r := run.report
	for i, c := range cases {
		run.Progress(float64(i)/float64(len(cases)), r.Failed)
		if cause := run.reasonToLeave(ctx, c); cause != "" {
			run.skip(c, cause)
			continue
		}
		began, lostBefore := time.Now(), run.program.Lost()
		result := run.check(ctx, c, run.Timeout)
		if ctx.Err() != nil {
			run.skip(c, run.reasonToLeave(ctx, c))
			continue
		}
		run.record(c, result, time.Since(began).Seconds())
		if result.Status == vectors.Skipped || len(result.Line) > longestKept {
			result.Exchange, result.Got = vectors.Exchange{}, nil
		}
		run.history = append(run.history, checked{c, result})
		if !run.isKnown(c) {
			run.noteHealth(c.Op, result, run.program.Lost()-lostBefore)
		}
	}
}

func (run *vectorRun) check(ctx context.Context, c vectors.Case, limit time.Duration) vectors.Result {
	if c.Tier > vectors.Quick && c.Requests == 1 {
		limit = max(limit, largeFactor*limit)
	}
	return c.Check(ctx, run.program, vectors.Options{
		Strict: run.Strict, FailUnsupported: run.FailUnsupported, AcceptBeyondRadius: run.AcceptBeyondRadius,
		Timeout: limit,
	})
}

// reasonToLeave returns why c is not to be run after all, or "".
func (run *vectorRun) reasonToLeave(ctx context.Context, c vectors.Case) string {
	r, h := run.report, run.health[c.Op]
	switch {
	case ctx.Err() != nil:
	case run.MaxFailures > 0 && r.Failed >= run.MaxFailures:
		r.Stopped = "Stopped at --max-failures."
	case run.outOfPatience(run.lost, patienceInAll):
		r.Stopped = gaveUp("the program")
	case run.outOfPatience(h.lost, patiencePerOp), !run.KeepGoing && h.answers == 0 && h.faults >= hopeless:
		if !slices.Contains(run.abandoned, string(c.Op)) {
			run.abandoned = append(run.abandoned, string(c.Op))
			r.Stopped = gaveUp(strings.Join(run.abandoned, ", "))
		}
	default:
		return ""
	}
	return "not reached"
}

func (run *vectorRun) noteHealth(op spec.Op, result vectors.Result, lost time.Duration) {
	h := run.health[op]
	if isFault(result) {
		h.faults++
	} else if result.Status != vectors.Skipped {
		h.answers++
	}
	// A restart after a known failure is no reason to give up.
	if h.faults > 0 {
		h.lost += lost
		run.lost += lost
	}
	run.health[op] = h
}

func isFault(result vectors.Result) bool { return errors.As(result.Err, new(*client.Fault)) }

func (run *vectorRun) skip(c vectors.Case, cause string) {
	run.report.Skip(cause, 1)
	run.report.Others = append(run.report.Others, report.Outcome{ID: c.ID, Cause: cause})
}

func (run *vectorRun) record(c vectors.Case, result vectors.Result, seconds float64) {
	r := run.report
	// The known-failures file also excuses an operation whose cases are all declined.
	if result.Status != vectors.Skipped || !run.isKnown(c) {
		r.Coverage.Merge(result.Coverage)
	}
	switch {
	case result.Status == vectors.Skipped:
		run.skip(c, result.Cause)
	case result.Status == vectors.Passed:
		r.Passed++
		r.Others = append(r.Others, report.Outcome{ID: c.ID, Seconds: seconds})
	case run.isKnown(c):
		r.Known++
		r.Others = append(r.Others, report.Outcome{ID: c.ID, Cause: "known failure", Seconds: seconds})
	default:
		f := newFailure(c.ID, c.Op, result.Err)
		f.Comment, f.Flags, f.Seconds = c.Comment, map[string]string{}, seconds
		for _, flag := range c.Flags {
			f.Flags[flag] = c.Notes[flag]
		}
		f.Request, f.Want, f.Got = result.Line, responseJSON(result.Want), responseJSON(result.Got)
		f.Replay = run.replayCases(c.Op, judge.SizeOf(result.Request), "--run", c.ID)
		r.Fail(f)
	}
}

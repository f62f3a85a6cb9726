// Package report holds the result of a run, and writes it as text, JSON or JUnit XML.
package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Report is a whole run. Its JSON keys are a public promise. Strings may hold
// any bytes: each writer makes them inert.
type Report struct {
	// OK is the verdict, which [Report.Finish] sets.
	OK bool `json:"ok"`
	// Suite is "vectors" or "props".
	Suite          string `json:"suite"`
	Implementation string `json:"implementation"`
	// Seeds is set for props.
	*Seeds
	Seconds float64 `json:"seconds"`

	Passed  int `json:"passed"`
	Failed  int `json:"failed"`
	Skipped int `json:"skipped"`
	// Known counts the failures that the known-failures file excuses.
	Known int `json:"known_failures"`
	// BeyondRadius counts the answers that --accept-beyond-radius excuses.
	BeyondRadius int `json:"beyond_radius,omitzero"`
	// Skips counts the skipped checks by cause.
	Skips map[string]int `json:"skips"`

	// Coverage says, for each declared operation, what became of its valid requests.
	Coverage judge.Coverage `json:"coverage"`
	// MaxSize is the value of --max-size that gives the same cases.
	MaxSize string `json:"max_size,omitempty"`
	// Incomplete says why the run has not earned a plain pass. That fails it only if DemandsComplete is set.
	Incomplete      []string        `json:"incomplete,omitempty"`
	DemandsComplete bool            `json:"-"`
	Timeouts        []judge.Timeout `json:"timeouts,omitempty"`
	// NowPassing and Unmatched are entries of the known-failures file that can be removed.
	NowPassing []string `json:"now_passing,omitempty"`
	Unmatched  []string `json:"unmatched,omitempty"`
	// Stopped says why the run left checks undone, which fails it.
	Stopped string   `json:"stopped,omitempty"`
	Notes   []string `json:"notes,omitempty"`
	// Stderr is the end of standard error, if a note is about how the program ended.
	Stderr   []string  `json:"stderr,omitempty"`
	Mistakes []Mistake `json:"mistakes,omitempty"`
	Failures []Failure `json:"failures"`

	// Others lists the cases or claims that did not fail.
	Others []Outcome `json:"-"`
}

// Seeds is an inclusive range.
type Seeds struct {
	First uint64 `json:"seed"`
	Last  uint64 `json:"last_seed"`
}

// Mistake is a known mistake that would give the wrong answers seen.
type Mistake struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Advice      string `json:"advice"`
}

// Outcome is a case or a claim that passed or, if it has a cause, did not count.
type Outcome struct {
	ID      string
	Cause   string
	Seconds float64
}

// The kinds of failure in which the program did respond.
const (
	WrongAnswer = "wrong_answer"
	Declined    = "declined"
)

// Failure is a case or a claim that failed.
type Failure struct {
	ID      string  `json:"id"`
	Op      spec.Op `json:"op"`
	Kind    string  `json:"kind"`
	Message string  `json:"message"`
	Comment string  `json:"comment,omitempty"`
	// Decoding says how an answer to decode is wrong: "missed", "no_codeword" or "beyond_radius".
	Decoding string `json:"decoding,omitempty"`
	// Flags maps each flag of the case to its note.
	Flags map[string]string `json:"flags,omitempty"`
	// After names the cases that must run first for this one to fail.
	After []string `json:"after,omitempty"`
	// Before holds the requests that must be sent first for a claim to fail.
	Before  []json.RawMessage `json:"before,omitempty"`
	Request json.RawMessage   `json:"request"`
	Want    json.RawMessage   `json:"want,omitempty"`
	Got     json.RawMessage   `json:"got,omitempty"`
	Stderr  []string          `json:"stderr,omitempty"`
	// Replay is a shell command, already inert apart from newlines inside quotes.
	Replay  string  `json:"replay"`
	Seconds float64 `json:"-"`
}

// New returns an empty report.
func New(suite string) *Report {
	return &Report{Suite: suite, Skips: map[string]int{}, Coverage: judge.Coverage{}, Failures: []Failure{}}
}

// Skip counts checks that were skipped for a cause.
func (r *Report) Skip(cause string, count int) {
	if cause == string(judge.ErrBeyondRadius) {
		r.BeyondRadius += count
		return
	}
	r.Skipped += count
	r.Skips[cause] += count
}

// Note adds a remark.
func (r *Report) Note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// Fail records a failure.
func (r *Report) Fail(f Failure) { r.Failed, r.Failures = r.Failed+1, append(r.Failures, f) }

// Finish puts the smallest failure first, and sets the verdict.
func (r *Report) Finish() {
	slices.SortStableFunc(r.Failures, func(a, b Failure) int { return cmp.Compare(len(a.Request), len(b.Request)) })
	r.OK = r.Failed == 0 && r.Passed > 0 && r.Stopped == "" && (!r.DemandsComplete || len(r.Incomplete) == 0)
}

// Shown returns the failures that a text report spells out, at most limit of
// them, smallest first. It prefers ones that differ in operation or in kind.
func (r *Report) Shown(limit int) (shown []*Failure) {
	type group struct {
		op   spec.Op
		kind string
	}
	seen := map[group]bool{}
	var firsts, repeats []int
	for i, f := range r.Failures {
		if g := (group{f.Op, f.Kind + f.Decoding}); seen[g] {
			repeats = append(repeats, i)
		} else {
			seen[g], firsts = true, append(firsts, i)
		}
	}
	chosen := slices.Concat(firsts, repeats)[:min(limit, len(r.Failures))]
	slices.Sort(chosen)
	for _, i := range chosen {
		shown = append(shown, &r.Failures[i])
	}
	return shown
}

// WriteJSON writes the report as one object on one line.
func (r *Report) WriteJSON(w io.Writer) error {
	data, err := json.Marshal(r)
	if err == nil {
		_, err = w.Write(append(inert.JSON(data), '\n'))
	}
	return err
}

package judge

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Coverage says what a verdict rests on: by operation, what became of the valid
// requests. The zero value is empty and ready. Reports publish the JSON keys.
type Coverage map[spec.Op]Reach

// Reach counts the valid requests of one operation.
type Reach struct {
	Answered int `json:"answered"` // rightly
	Declined int `json:"declined"`
	Failed   int `json:"failed"`
	// BeyondRadius counts the answers that were accepted although they came from beyond the radius.
	BeyondRadius int `json:"beyond_radius,omitzero"`
	// NotTaken counts the codes for which reach was answered with unsupported, so that decode was not asked.
	NotTaken int `json:"not_taken,omitzero"`
	// TimedOut counts the requests that ran out of time.
	TimedOut int `json:"timed_out,omitzero"`
	// MaxSize is the ceiling on the size of large requests, if the run had one.
	MaxSize int `json:"max_size,omitzero"`
	// Largest has the greatest value of each size, on its own, among the requests that were answered.
	Largest Sizes `json:"largest"`
}

// Sizes measures a request. A size that the operation lacks is zero.
type Sizes struct {
	N          int `json:"n,omitzero"`
	M          int `json:"m,omitzero"`
	K          int `json:"k,omitzero"`
	S          int `json:"s,omitzero"`          // of a decoder, or the Y variables of a Q
	Degree     int `json:"degree,omitzero"`     // of a polynomial in a Q, of a set's P, or of a modulus to find
	Erasures   int `json:"erasures,omitzero"`   // columns
	Candidates int `json:"candidates,omitzero"` // in one column
	List       int `json:"list,omitzero"`       // members of the answer
	FieldBits  int `json:"field_bits,omitzero"`
	Errors     int `json:"errors,omitzero"` // that were corrected
}

// Declare adds a row for each of hello's operations, so that one that is never asked shows.
func (c *Coverage) Declare(hello spec.Hello) {
	for _, op := range spec.Ops() {
		if slices.Contains(hello.Ops, op) {
			c.add(op, Reach{})
		}
	}
}

// Add counts req by its verdict, which is nil, a [Skip] or a failure. It ignores
// an invalid request, which it knows by want. A nil want means a valid one.
func (c *Coverage) Add(req spec.Request, want spec.Response, verdict error) {
	Exchange{Question: Question{Request: req, Want: want}, Err: verdict}.CountIn(c)
}

// CountIn is [Coverage.Add], with all that an exchange knows.
func (x Exchange) CountIn(c *Coverage) {
	var r Reach
	switch {
	case !IsAnswer(x.Want) || x.Request == nil || x.IsTrial:
		return
	case x.Err == nil:
		r.Answered, r.Largest = 1, x.sizes()
	case errors.Is(x.Err, ErrBeyondRadius):
		r.BeyondRadius = 1
	case errors.Is(x.Err, ErrNotTaken):
		r.NotTaken = 1
	case !IsSkip(x.Err):
		r.Failed = 1
	case !x.TimedOut:
		r.Declined = 1
	}
	if x.TimedOut {
		r.TimedOut = 1
	}
	c.add(x.Request.Op(), r)
}

func (x Exchange) sizes() Sizes {
	z := request.Measure(x.Request)
	if choice, ok := x.Want.(spec.ChooseParamsResponse); ok {
		return Sizes{N: choice.N, M: choice.M, K: choice.K, S: choice.S}
	}
	return Sizes{z.N, z.M, z.K, z.S, z.Degree, z.Erasures, z.Candidates, listLength(x.Want), z.FieldBits, x.Corrected}
}

func listLength(resp spec.Response) int {
	switch resp := resp.(type) {
	case spec.ListResponse:
		return len(resp.List)
	case spec.CodewordsResponse:
		return len(resp.Codewords)
	case spec.ShortcutResponse:
		return len(resp.List)
	}
	return 0
}

// NoteIn writes the ceilings into the rows of a run's coverage.
func (c *Ceilings) NoteIn(coverage *Coverage) {
	all := c.MaxSize()
	for op := range *coverage {
		coverage.add(op, Reach{MaxSize: cmp.Or(all.ByOp[op], all.All)})
	}
}

// Merge adds other's counts to c.
func (c *Coverage) Merge(other Coverage) {
	for op, reach := range other {
		c.add(op, reach)
	}
}

func (c *Coverage) add(op spec.Op, more Reach) {
	if *c == nil {
		*c = Coverage{}
	}
	r := (*c)[op]
	a, b := r.Largest, more.Largest
	(*c)[op] = Reach{
		Answered: r.Answered + more.Answered, Declined: r.Declined + more.Declined, Failed: r.Failed + more.Failed,
		BeyondRadius: r.BeyondRadius + more.BeyondRadius, NotTaken: r.NotTaken + more.NotTaken,
		TimedOut: r.TimedOut + more.TimedOut, MaxSize: max(r.MaxSize, more.MaxSize),
		Largest: Sizes{
			max(a.N, b.N), max(a.M, b.M), max(a.K, b.K), max(a.S, b.S), max(a.Degree, b.Degree),
			max(a.Erasures, b.Erasures), max(a.Candidates, b.Candidates), max(a.List, b.List),
			max(a.FieldBits, b.FieldBits), max(a.Errors, b.Errors),
		},
	}
}

// Incomplete returns why a run without a failure has not earned a plain pass: a request timed
// out, or an operation declined more than a tenth of its valid requests, or took hardly any code.
func Incomplete(c Coverage, timeouts []Timeout) (causes []string) {
	for _, op := range spec.Ops() {
		var sizes []string
		for _, t := range seq.Filter(timeouts, func(t Timeout) bool { return t.Op == op }) {
			sizes = append(sizes, strconv.Itoa(t.Size))
		}
		if len(sizes) > 0 {
			causes = append(causes, fmt.Sprintf("%s timed out at size %s", op, strings.Join(slices.Compact(sizes), ", ")))
		}
		r := c[op]
		if sent := r.Answered + r.Declined + r.Failed + r.BeyondRadius; 10*r.Declined > sent {
			causes = append(causes, fmt.Sprintf("%s declined %d of %d valid requests", op, r.Declined, sent))
		} else if 10*sent < sent+r.NotTaken {
			causes = append(causes, fmt.Sprintf("%s took %d of %d codes", op, sent, sent+r.NotTaken))
		}
	}
	return causes
}

// Unanswered returns the operations that were sent valid requests and declined
// every one. Such an operation fails, with [ErrUnanswered]. A right program may
// decline all that a narrow run sends, so offer it ordinary requests first.
func (c Coverage) Unanswered() []spec.Op {
	return slices.DeleteFunc(spec.Ops(), func(op spec.Op) bool {
		return c[op].Declined+c[op].NotTaken == 0 || c[op].Answered+c[op].Failed > 0
	})
}

// ErrUnanswered is the failure of an operation that [Coverage.Unanswered] returns.
var ErrUnanswered = errors.New("hello declares this operation, but every valid request was declined; " +
	"answer some, or take it out of ops")

// String returns a table with a line for each operation that was asked, and then names the others and the ceilings.
func (c Coverage) String() string {
	const row, perLine = "%-16s %8v %8v %6v  %s", 5
	lines := []string{fmt.Sprintf(row, "valid requests", "answered", "declined", "failed", "largest answered")}
	var unasked, ceilings []string
	for _, op := range spec.Ops() {
		r, declared := c[op]
		if r == (Reach{MaxSize: r.MaxSize}) {
			if declared {
				unasked = append(unasked, string(op))
			}
			continue
		}
		lines = append(lines, strings.TrimSpace(fmt.Sprintf(row, op, r.Answered, r.Declined, r.Failed, r.Largest)))
		if r.MaxSize > 0 {
			ceilings = append(ceilings, fmt.Sprintf("%s=%d", op, r.MaxSize))
		}
	}
	if len(lines) == 1 {
		return "No valid request was checked."
	}
	for some := range slices.Chunk(unasked, perLine) {
		lines = append(lines, "none for "+strings.Join(some, ", "))
	}
	for some := range slices.Chunk(ceilings, perLine) {
		lines = append(lines, "size ceiling "+strings.Join(some, ", "))
	}
	return strings.Join(lines, "\n")
}

// String lists the sizes that are not zero, under their JSON keys.
func (z Sizes) String() string {
	var parts []string
	for field, size := range reflect.ValueOf(z).Fields() {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); !size.IsZero() {
			parts = append(parts, fmt.Sprintf("%s=%v", key, size))
		}
	}
	return strings.Join(parts, " ")
}

package judge

import (
	"fmt"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// nearest returns the message from which a decoder's word was made, as far as is known: a member of the
// list that got lacks, or else any member, or else the planted message that is closest.
func nearest(in paper.Case, want, got spec.Response) ref.Poly {
	known := seq.Filter(slices.Concat(membersOf(want), in.Planted), func(f ref.Poly) bool {
		return paper.IsMessage(in, "", f) == nil
	})
	found := membersOf(got)
	for _, f := range in.Listed(known) {
		if !alg.Has(found, f) {
			return f
		}
	}
	if len(known) == 0 {
		return nil
	}
	return slices.MinFunc(known, func(f, g ref.Poly) int { return in.Misses(f) - in.Misses(g) })
}

// describeErrors lists the columns in which the word differs from f's, and says what is special about them.
func describeErrors(in paper.Case, f ref.Poly) string {
	wrong := in.Missed(f)
	if len(wrong) == 0 {
		return "the word has no errors" + describeErasures(in)
	}
	var notes []string
	note := func(holds bool, format string, args ...any) {
		if holds {
			notes = append(notes, fmt.Sprintf(format, args...))
		}
	}
	note(len(wrong) == in.Allowed(), "as many as allowed")
	note(len(wrong) == in.Allowed()+1, "one more than allowed")
	for _, i := range wrong {
		note(in.Points[i].Sign() == 0, "column %d is at the point 0", i)
		note(in.Points[i].Cmp(alg.One) == 0, "column %d is at the point 1", i)
		note(in.Points[i].Cmp(in.Largest()) == 0 && in.Exceeds(2), "column %d is at the point q - 1", i)
	}
	last := wrong[len(wrong)-1]
	note(wrong[0] == 0, "the first column is among them")
	note(last == in.N-1, "the last column is among them")
	note(len(wrong) > 2 && last-wrong[0] == len(wrong)-1, "they are one run")
	if len(in.Candidates) == 0 {
		right := in.Codeword(f)
		entries := seq.Filter(seq.Indices(in.M), func(j int) bool {
			return slices.ContainsFunc(wrong, func(i int) bool { return in.Word[i][j].Cmp(right[i][j]) != 0 })
		})
		note(in.M > 1 && len(entries) == 1, "each is wrong only in entry %d", entries[0])
		note(!slices.ContainsFunc(wrong, func(i int) bool { return ref.Poly(in.Word[i]).Degree() >= 0 }), "each holds zeros")
	}
	text := "the errors are in columns " + describeColumns(wrong)
	if len(notes) > 0 {
		text += " (" + strings.Join(notes, ", ") + ")"
	}
	return text + describeErasures(in)
}

func describeErasures(in paper.Case) string {
	if len(in.Erased) == 0 {
		return ""
	}
	return ", and the erasures are " + describeColumns(slices.Sorted(slices.Values(in.Erased)))
}

func describeColumns(columns []int) string {
	const shown = 24
	if len(columns) > shown {
		return fmt.Sprintf("%v and %d more up to %d", columns[:shown], len(columns)-shown, columns[len(columns)-1])
	}
	return fmt.Sprint(columns)
}

// Follows says in which keys a request differs from the most like it of some earlier ones.
func Follows(req spec.Request, earlier []spec.Request) string {
	var fewest []string
	isRepeat := false
	for _, other := range seq.Filter(earlier, func(r spec.Request) bool { return r != nil && r.Op() == req.Op() }) {
		keys := request.DifferingKeys(other, req)
		if isRepeat = isRepeat || keys == nil; keys != nil && (fewest == nil || len(keys) < len(fewest)) {
			fewest = keys
		}
	}
	switch {
	case fewest != nil:
		return "it comes after a request that differs only in " + strings.Join(fewest, ", ")
	case isRepeat:
		return "it comes after the same request"
	}
	return "it comes after a request for another operation"
}

package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
)

const (
	width = 100 // at which prose wraps
	// A request gets more room than a response, since it is copied as well as read.
	requestBytes  = 1200
	responseBytes = 260
	listedItems   = 8
)

// page builds text in which every value is inert.
type page struct{ strings.Builder }

// WriteText writes the report for a person, with at most show failures spelt out.
func (r *Report) WriteText(w io.Writer, show int) error {
	var p page
	shown := r.Shown(show)
	for _, f := range shown {
		fmt.Fprintf(&p, "FAIL %s\n%s\n", inert.Line(f.ID), f.details())
	}
	if more := len(r.Failures) - len(shown); more > 0 {
		p.prose("", fmt.Sprintf("%d more failed; --show N spells out more, and --json all.", more))
		p.tally("  by operation: ", r.count(func(f Failure) []string { return []string{cmp.Or(string(f.Op), f.ID)} }))
		p.tally("  by kind:      ", r.count(func(f Failure) []string { return []string{cmp.Or(f.Decoding, f.Kind)} }))
		p.tally("  by flag:      ", r.count(func(f Failure) []string { return slices.Collect(maps.Keys(f.Flags)) }))
		p.WriteByte('\n')
	}
	for _, m := range r.Mistakes {
		p.prose("", fmt.Sprintf("The wrong answers match a known mistake: %s. %s",
			strings.TrimSuffix(m.Description, "."), m.Advice))
		p.WriteByte('\n')
	}
	fmt.Fprintf(&p, "%v\n\n", r.Coverage)
	p.skips(r.Skips)
	for _, t := range r.Timeouts {
		p.prose("timed out: ", fmt.Sprintf("%s at size %d, in %s", t.Op, t.Size, t.ID))
	}
	for _, remark := range r.remarks() {
		p.prose("", remark)
	}
	p.stderr(r.Stderr)
	fmt.Fprintln(&p, r.verdict())
	_, err := io.WriteString(w, p.String())
	return err
}

func (f *Failure) details() string {
	var p page
	p.prose("  ", inert.Clip(f.Message, 1000))
	p.prose("  about    ", f.Comment)
	for _, flag := range slices.Sorted(maps.Keys(f.Flags)) {
		p.prose("  flag     ", strings.TrimSuffix(flag+": "+f.Flags[flag], ": "))
	}
	if len(f.After) > 0 {
		p.prose("  after    ", abridge(f.After)+" (alone, it passes)")
	}
	for _, request := range f.Before {
		p.value("before", request, requestBytes)
	}
	p.value("request", f.Request, requestBytes)
	p.value("want", f.Want, responseBytes)
	p.value("got", f.Got, responseBytes)
	p.stderr(f.Stderr)
	fmt.Fprintf(&p, "  replay   %s\n", f.Replay)
	return p.String()
}

// remarks returns what else the reader should know, a sentence or two each.
func (r *Report) remarks() []string {
	var remarks []string
	if len(r.NowPassing) > 0 {
		remarks = append(remarks,
			"These known failures now pass; remove them from the file: "+strings.Join(r.NowPassing, ", "))
	}
	if len(r.Unmatched) > 0 {
		remarks = append(remarks, "These known failures name no case: "+strings.Join(r.Unmatched, ", "))
	}
	remarks = append(remarks, r.Notes...)
	if problem := r.problem(); problem != "" {
		remarks = append(remarks, problem)
	}
	return remarks
}

// problem returns what fails the run as a whole, apart from any failed check.
func (r *Report) problem() string {
	switch {
	case r.Stopped == "" && r.Failed == 0 && r.DemandsComplete && len(r.Incomplete) > 0:
		return "The run is incomplete, which --fail-unsupported fails."
	case r.Stopped != "" || r.Passed+r.Failed > 0:
		return r.Stopped
	case r.Known > 0:
		return "Nothing was checked apart from known failures."
	}
	return "Nothing was checked."
}

func (r *Report) verdict() string {
	line := "FAIL"
	if r.OK {
		line = "PASS"
	}
	if r.Implementation != "" {
		line += " " + inert.Clip(r.Implementation, 80)
	}
	line += fmt.Sprintf(": %d passed, %d failed, %d skipped", r.Passed, r.Failed, r.Skipped)
	if r.Known > 0 {
		line += fmt.Sprintf(", %d known to fail", r.Known)
	}
	if r.BeyondRadius > 0 {
		line += fmt.Sprintf(", %d from beyond the radius", r.BeyondRadius)
	}
	if r.Seeds != nil {
		if line += fmt.Sprintf(", seed %d", r.First); r.Last > r.First {
			line += fmt.Sprintf("-%d", r.Last)
		}
	}
	if line += fmt.Sprintf(" (%.1fs)", r.Seconds); len(r.Incomplete) > 0 {
		line += " INCOMPLETE: " + strings.Join(r.Incomplete, "; ")
	}
	return line
}

func (r *Report) count(keys func(Failure) []string) map[string]int {
	counts := map[string]int{}
	for _, f := range r.Failures {
		for _, key := range keys(f) {
			counts[key]++
		}
	}
	return counts
}

// skips gives each cause a line, but all undeclared operations one between them.
func (p *page) skips(skips map[string]int) {
	var operations []string
	undeclared := 0
	for _, cause := range byCount(skips) {
		var op string
		if _, err := fmt.Sscanf(cause, "operation %s not declared", &op); err == nil {
			operations, undeclared = append(operations, op), undeclared+skips[cause]
		} else {
			p.prose(fmt.Sprintf("skipped %d: ", skips[cause]), cause)
		}
	}
	if undeclared > 0 {
		p.prose(fmt.Sprintf("skipped %d: ", undeclared), "operation not declared ("+strings.Join(operations, ", ")+")")
	}
}

func (p *page) tally(label string, counts map[string]int) {
	var items []string
	for _, key := range byCount(counts) {
		items = append(items, fmt.Sprintf("%s (%d)", key, counts[key]))
	}
	p.prose(label, abridge(items))
}

func byCount(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
}

func abridge(items []string) string {
	if len(items) <= listedItems {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:listedItems], ", "), len(items)-listedItems)
}

// prose wraps text, if there is any, to the right of a label.
func (p *page) prose(label, text string) {
	line, empty := label, true
	for word := range strings.FieldsSeq(inert.Line(text)) {
		if !empty && len(line)+len(word) >= width {
			fmt.Fprintln(p, line)
			line, empty = strings.Repeat(" ", len(label)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	if !empty {
		fmt.Fprintln(p, line)
	}
}

func (p *page) stderr(lines []string) {
	label := "stderr"
	for _, line := range lines {
		fmt.Fprintf(p, "  %-8s | %s\n", label, inert.Line(line))
		label = ""
	}
}

// value writes JSON on one line, so that it can be copied, or else its start.
func (p *page) value(label string, data []byte, limit int) {
	switch {
	case len(data) > limit:
		fmt.Fprintf(p, "  %-8s %s (%d bytes; --json has all)\n", label,
			inert.Clip(string(data), responseBytes/2), len(data))
	case len(data) > 0:
		fmt.Fprintf(p, "  %-8s %s\n", label, inert.JSON(data))
	}
}

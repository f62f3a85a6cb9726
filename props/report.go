package props

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Report is the outcome of a campaign.
type Report struct {
	// Passed, Failed and Skipped count cases, each one instance of one claim.
	Passed, Failed, Skipped int
	// Requests counts what the cases sent, apart from shrinking.
	Requests int
	// Skips splits Skipped by cause.
	Skips map[string]int
	// Claims splits the counts by claim, for those that were selected.
	Claims   []Tally
	Failures []Failure
	// Coverage says what became of the valid requests of each operation.
	Coverage Coverage
	// Incomplete says why a campaign has not earned a plain pass, if so: a request timed
	// out, or an operation declined more than a tenth of its valid requests.
	Incomplete []string

	demandsComplete bool
}

// Coverage maps an operation to the counts of its valid requests, in the fields
// Answered, Declined, Failed and TimedOut, to its ceiling MaxSize, and to the Largest
// sizes that were answered rightly. Its method Merge adds another to it, and String gives a table.
type Coverage = judge.Coverage

// Tally counts the cases of one claim.
type Tally struct {
	Name                    string
	Passed, Failed, Skipped int
}

// Err returns nil if something was checked, nothing failed, and no operation declined every valid request.
func (r Report) Err() error {
	switch {
	case len(r.Failures) > 0:
		return fmt.Errorf("%d of %d cases failed, the first as follows.\n%v", r.Failed,
			r.Failed+r.Passed, r.Failures[0])
	case len(r.Coverage.Unanswered()) > 0:
		return fmt.Errorf("%s: %w", r.Coverage.Unanswered()[0], judge.ErrUnanswered)
	case r.demandsComplete && len(r.Incomplete) > 0:
		return errors.New("INCOMPLETE: " + strings.Join(r.Incomplete, "; "))
	case r.Passed == 0:
		return errors.New("nothing was checked: " + r.String())
	}
	return nil
}

// String returns the counts, with a line for each cause of a skip.
func (r Report) String() string {
	lines := []string{fmt.Sprintf("%d cases passed, %d failed, %d skipped; %d requests", r.Passed, r.Failed,
		r.Skipped, r.Requests)}
	for _, cause := range slices.Sorted(maps.Keys(r.Skips)) {
		lines = append(lines, fmt.Sprintf("skipped %d: %s", r.Skips[cause], cause))
	}
	if len(r.Incomplete) > 0 {
		lines = append(lines, "INCOMPLETE: "+strings.Join(r.Incomplete, "; "))
	}
	return strings.Join(lines, "\n")
}

// Failure is a counterexample, shrunk to one small request.
type Failure struct {
	Claim string
	// Seed and MaxSize replay the case, as those of [Options] with one check of this claim.
	Seed    uint64
	MaxSize int
	Request spec.Request
	// Want is ref's response, or at a large size fast's, or nil if neither has one.
	// Got is nil after a crash.
	Want, Got spec.Response
	// Before is set when Request is answered rightly on its own, but wrongly
	// after these. They may come from earlier cases, which Seed does not replay.
	Before []spec.Request
	Err    error
}

// String describes the failure, with its requests as lines of the protocol.
func (f Failure) String() string { return fmt.Sprintf("seed %d, %s", f.Seed, f.describe()) }

func (f Failure) describe() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %v\n", f.Claim, f.Err)
	for _, req := range f.Before {
		fmt.Fprintf(&b, "only after: %s\n", abridged(req))
	}
	fmt.Fprintf(&b, "request: %s", abridged(f.Request))
	if f.Want != nil && f.Got != nil &&
		len(spec.MarshalResponse(f.Want))+len(spec.MarshalResponse(f.Got)) <= longestShown {
		if diff := cmp.Diff(asJSON(f.Want), asJSON(f.Got)); diff != "" {
			fmt.Fprintf(&b, "\nresponse (-want +got):\n%s", diff)
		}
	}
	return b.String()
}

const longestShown = 20_000 // bytes

func abridged(req spec.Request) string {
	line := spec.MarshalRequest(req)
	if len(line) > longestShown {
		return fmt.Sprintf("%.1000s ... (%d bytes in all)", line, len(line))
	}
	return string(line)
}

// asJSON lets a difference be shown under the protocol's own keys.
func asJSON(resp spec.Response) (tree any) {
	_ = json.Unmarshal(spec.MarshalResponse(resp), &tree) // spec writes only valid JSON
	return tree
}

package cases

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Each stage gains a structure at its start, which moves every other one, and so do the patterns.
func TestANewStructureLeavesThePublishedLaddersAlone(t *testing.T) {
	const op, most = spec.OpSolve, 300
	added := message("added", "zeros", "f = 1", func(*Instance, int) ref.Poly { return alg.Poly(1) })
	defer func(before Stage, own []Stage) { patterns, stages[op] = before, own }(patterns, stages[op])
	patterns = slices.Insert(slices.Clone(patterns), 0, added)
	stages[op] = seq.Map(stages[op], func(stage Stage) Stage { return append(Stage{added}, stage...) })

	var file struct {
		Tests []struct {
			ID     string
			Build  Written
			SHA256 struct{ Requests string }
		}
	}
	if err := json.Unmarshal(alg.Must(os.ReadFile("../../vectors/seeded/solve-ladder.json")), &file); err != nil {
		t.Fatal(err)
	}
	moved := 0
	for _, c := range file.Tests {
		if c.Build.K+c.Build.Length > most {
			continue
		}
		r := alg.Must(alg.Must(c.Build.Read(op)).Over(c.Build.Field))
		isPublished := func() bool {
			line := append(spec.MarshalRequest(r.Build().Request(op)), '\n')
			return fmt.Sprintf("%x", sha256.Sum256(line)) == c.SHA256.Requests
		}
		if !isPublished() {
			t.Errorf("%s has another request", c.ID)
		}
		if r.isPublished = false; !isPublished() {
			moved++
		}
	}
	if moved == 0 {
		t.Error("a campaign does not draw the new structure either, so this shows nothing")
	}
}

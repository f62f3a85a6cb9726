package plan

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

func TestFittedCasesHaveEveryStructureThatFits(t *testing.T) {
	for _, reach := range []spec.Reach{spec.ReachNone, spec.ReachUnique, spec.ReachJohnson} {
		d := alg.Must(DomainOf(spec.Hello{
			Ops: []spec.Op{spec.OpDecode}, Families: []spec.Family{spec.Hasse}, Reach: reach, Erasures: true,
			Only: []spec.Profile{{Field: &alg.P257.Spec, M: spec.Range{1, 1}}},
		}))
		var drawn []sizes.Size
		var seen []string
		for i := range SmallGoals {
			choose := Balanced(i, spec.OpDecode)
			r, ok := d.Fit(choose, spec.OpDecode, d.SmallGoal(choose, spec.OpDecode))
			if !ok {
				t.Fatalf("%s: case %d is missing", reach, i)
			}
			drawn, seen = append(drawn, r.Size), append(seen, seq.Map(r.Structures, cases.Structure.String)...)
		}
		allButBounds := slices.Delete(slices.Clone(cases.Stages(spec.OpDecode)), 6, 7)
		for _, s := range slices.Concat(allButBounds...) {
			if slices.ContainsFunc(drawn, s.Fits) && !slices.Contains(seen, s.Name) {
				t.Errorf("%s: no case has %s", reach, s.Name)
			}
		}
	}
}

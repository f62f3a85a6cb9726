package cases

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func TestFittedCasesHaveEveryStructureThatFits(t *testing.T) {
	for _, reach := range []spec.Reach{spec.ReachNone, spec.ReachUnique, spec.ReachJohnson} {
		d := Must(DomainOf(spec.Hello{
			Ops: []spec.Op{spec.OpDecode}, Families: []spec.Family{spec.Hasse}, Reach: reach, Erasures: true,
			Only: []spec.Profile{{Field: &P257.Spec, M: spec.Range{1, 1}}},
		}))
		var sizes []Size
		var seen []string
		for i := range SmallGoals {
			choose := Ladder{Op: spec.OpDecode}.Dealt(0, i)
			r, ok := d.Fit(choose, spec.OpDecode, d.SmallGoal(choose, spec.OpDecode))
			if !ok {
				t.Fatalf("%s: case %d is missing", reach, i)
			}
			sizes, seen = append(sizes, r.Size), append(seen, seq.Map(r.Structures, Structure.String)...)
		}
		for _, s := range slices.Concat(points, erasures, messages, layouts, damages, Words, fillers) {
			if slices.ContainsFunc(sizes, s.Fits) && !slices.Contains(seen, s.Name) {
				t.Errorf("%s: no case has %s", reach, s.Name)
			}
		}
	}
}

func TestInterpolateUndoesATransform(t *testing.T) {
	for _, reversed := range []bool{false, true} {
		in, g := New(BN254, ""), spec.FromUint64(5)
		f := in.Dense(20)
		in.Points = seq.Map(spec.Points{SubgroupOf: &g, Shift: &g, BitReversed: reversed}.Of(in.Spec, 32), spec.Int.Big)
		word := in.evalOpposites([]ref.Poly{f}, in.Points)
		if len(word) != 32 || word[7][0].Cmp(in.Ref().Eval(f, in.Points[7])) != 0 ||
			!Equal(in.Interpolate(in.Points, slices.Concat(word...)), f) {
			t.Errorf("bit-reversed = %t: the values are not f's", reversed)
		}
	}
}

package recipes

import (
	"fmt"
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// The equations here need Lemma 4's shift, or have none.

// leadingRoots gives A_s these roots, and plants a solution again.
func leadingRoots(name, comment string, roots func(*Instance) ref.Poly) Structure {
	return Define("leading-"+name, "vanishing", "A_s vanishes "+comment, func(in *Instance) {
		s := len(in.Q) - 1
		in.Q[s] = in.MulPoly(in.Q[s], in.Vanishing(roots(in)))
		in.SolvedBy(in.Elements(in.K))
	})
}

// commonRoots gives every A_j these roots.
func commonRoots(name, comment string, roots func(*Instance) ref.Poly) Structure {
	return Define("all-"+name, "vanishing", "every A_j vanishes "+comment, func(in *Instance) {
		in.Multiplied(in.Vanishing(roots(in)))
	})
}

func withRootsAt(name, comment string, roots func(*Instance) ref.Poly) []Structure {
	return []Structure{
		division.Then(leadingRoots(name, comment, roots)), uniqueThree.Then(leadingRoots(name, comment, roots)),
		fullSpace(3, 5).Then(commonRoots(name, comment, roots)),
	}
}

func vanishing() []Structure {
	return slices.Concat(
		withRootsAt("root-0", "at 0", func(*Instance) ref.Poly { return Poly(0) }),
		withRootsAt("deep-root-0", "at 0, to an order above k", func(*Instance) ref.Poly { return Poly().Resize(8) }),
		withRootsAt("small-roots", "at -1, 0, 1, 2 and 3", func(in *Instance) ref.Poly {
			return append(Counting(0, 4), in.FromInt(-1))
		}))
}

func (c *catalogue) noShift() {
	size := func(in *Instance) int { return int(in.Field.Q.Int64()) }
	for _, r := range slices.Concat(
		withRootsAt("roots-everywhere", "on the whole field", func(in *Instance) ref.Poly {
			return Counting(0, size(in))
		}),
		withRootsAt("roots-but-last", "everywhere but at q - 1", func(in *Instance) ref.Poly {
			return Counting(0, size(in)-1)
		}),
	) {
		c.onFields(spec.OpSolve, Only(P7, P11, P13, F49), r)
	}
	c.onFields(spec.OpSolve, Only(P7, P11),
		fullSpace(2, 4).Then(commonRoots("roots-everywhere", "on the whole field", func(in *Instance) ref.Poly {
			return Counting(0, size(in))
		})).Then(Define("unsolvable", "vanishing", "then A_0 changes", func(in *Instance) {
			in.Q[0] = in.AddPoly(in.Q[0], in.Vanishing(Counting(0, size(in))))
			in.Dimension = NoSolution
		})))
	for _, r := range withRootsAt("roots-in-subfield", "on the prime subfield", func(in *Instance) ref.Poly {
		return Counting(0, int(in.P.Int64()))
	}) {
		c.onFields(spec.OpSolve, Only(F49, F169), r)
	}
	for _, count := range []int{20, 130, 300} {
		for _, r := range withRootsAt(fmt.Sprint("roots-below-", count), fmt.Sprint("at every integer below ", count),
			func(*Instance) ref.Poly { return Counting(0, count) })[1:] {
			c.onFields(spec.OpSolve, Only(P65537), r)
		}
	}
}

func (c *catalogue) remark2() {
	add := func(fields []*Field, flag string, s, k int) {
		c.onFields(spec.OpSolve, fields, equation(fmt.Sprint("remark-2-s", s), flag,
			"the solutions are the span of X to X^(s-1)", k, func(in *Instance) { in.Remark2(s) }))
	}
	for s := 1; s <= 6; s++ {
		add(slices.Concat(sampler, Only(P11)), "remark-2", s, s+3)
		add(pair, "remark-2", s, s)
	}
	add(pair, "remark-2", 6, 3)
	for _, s := range []int{15, 24, 37} {
		add(Only(BabyBear, Under64), "factorial", s, s+2)
		c.onFields(spec.OpSolve, Only(BabyBear, Under64),
			planted(fmt.Sprint("unique-s", s), "factorial", "one solution", s+4, 0, slices.Repeat([]int{1}, s)...))
	}
}

package recipes

import (
	"fmt"
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func withDegrees(name, flag, comment string, degrees ...int) Structure {
	return Define(name, flag, comment, func(in *Instance) { in.Q = in.OfDegrees(degrees...) })
}

func (c *catalogue) applyD() {
	const op = spec.OpApplyD
	random := withDegrees("random-m3", "basic", "a random Q in Y_1 to Y_3", 5, 3, 4, 2)
	for _, r := range []Structure{
		random,
		withDegrees("random-m1", "wrap-around", "with one variable, Y_1 goes to itself", 3, 4),
		Define("edge-sums", Arithmetic, "each coefficient of the result is a sum of boundary values", edgeSums),
	} {
		c.onFields(op, everyField, r)
	}
	for _, r := range []Structure{
		withDegrees("last-only", "wrap-around", "only Y_m has a coefficient", -1, -1, -1, 2),
		withDegrees("last-zero", "basic", "Y_m has no coefficient, so D is the product rule", 3, 2, 2, -1),
		withDegrees("first-only", "zeros", "only Y_1 has a coefficient", -1, 3, -1, -1),
		withDegrees("a0-only", "zeros", "only A_0 is nonzero, and it goes to no Y_j", 4, -1, -1),
		withDegrees("zero", "zeros", "Q = 0", -1, -1, -1),
		withDegrees("constants", "zeros", "every polynomial is constant", 0, 0, 0, 0),
		withDegrees("growing", "basic", "each polynomial is longer than the one before", 0, 1, 4, 7, 10),
		withDegrees("shrinking", "basic", "each polynomial is shorter than the one before", 10, 7, 4, 1, 0),
		random.Then(Padded), random.Then(keysSorted),
		Define("cancels", "cancellation", "A_1 = -A_2', so the coefficient of Y_2 is zero", func(in *Instance) {
			in.Q = in.OfDegrees(2, -1, 4, 1)
			in.Q[1] = in.SubPoly(nil, in.Derivative(in.Q[2], 1))
		}),
		Define("top-cancels", "cancellation", "the leading terms of A_m and A_1' cancel", func(in *Instance) {
			in.Q = in.OfDegrees(2, 4, 1)
			in.Q[2] = in.SubPoly(in.Q[2], in.Derivative(in.Q[1], 1))
		}),
		Define("all-largest", Arithmetic, "every coefficient is q - 1", func(in *Instance) {
			in.Q = seq.Of(3, func(int) ref.Poly { return Repeated(in.Largest(), 9) })
		}),
	} {
		c.onFields(op, slices.Concat(sampler, Only(P7, Mersenne61, Over63)), r)
	}
	for _, F := range slices.Concat(TinyPrimes, Only(F49, F256, F125, F169)) {
		p := int(F.P.Int64())
		for _, degree := range []int{p, p + 1, 2*p + 2} {
			c.onFields(op, Only(F), withDegrees(fmt.Sprint("degree-", degree), "characteristic",
				"the term X^p has derivative zero", degree, degree, 1))
		}
	}
	c.onFields(op, Only(P7, P65537, Under64), withDegrees("degree-300", "long", "exponents past 256", 300, 258, 2))
	c.onFields(op, pair, withDegrees("random-m260", "long", "260 variables", slices.Repeat([]int{1}, 261)...))
}

// edgeSums puts A_2' + A_1 in the result, for an A_2' and an A_1 made of boundary values.
func edgeSums(in *Instance) {
	edges := in.Boundary()
	in.Q = ref.Q{edges, slices.Concat(edges, in.SubPoly(nil, edges).Resize(len(edges))), Poly(0)}
	for i, a := range slices.Concat(Repeated(in.Largest(), len(edges)), edges) {
		in.Q[2] = append(in.Q[2], in.Mul(a, in.Inv(in.FromInt(i+1))))
	}
	in.Trimmed()
}

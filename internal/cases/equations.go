package cases

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// The methods here build equation 10 backwards, from the solutions that it is to have.

// MostS is the most variables in a Q that fast takes.
const MostS = 256

// NoSolution is the dimension of the empty space.
const NoSolution = -1

// OfDegrees returns a dense Q. The degree -1 gives a zero polynomial.
func (in *Instance) OfDegrees(degrees ...int) ref.Q { return seq.Map(degrees, in.Dense) }

// linearPart returns the left side of the equation at f, without A_0.
func (in *Instance) linearPart(f ref.Poly) ref.Poly {
	return in.Substitute(append(ref.Q{nil}, in.Q[1:]...), f)
}

// SolvedBy sets A_0 so that f is a solution.
func (in *Instance) SolvedBy(f ref.Poly) {
	in.Q[0] = in.SubPoly(nil, in.linearPart(f))
	in.plantSolutions(f)
}

func (in *Instance) plantSolutions(f ref.Poly) {
	in.Planted = append([]ref.Poly{f}, seq.Map(in.kernel, func(g ref.Poly) ref.Poly { return in.AddPoly(f, g) })...)
}

// Compose replaces the equation E = 0 by aE + b(row 1 of E) = 0, which has one
// more variable and keeps every solution.
func (in *Instance) Compose(a, b ref.Poly) {
	moved := make(ref.Q, len(in.Q)+1)
	moved[0] = in.Row(in.Q[0], 1)
	for j := 1; j < len(in.Q); j++ {
		here, above := in.Commute(in.Q[j])
		moved[j], moved[j+1] = in.AddPoly(moved[j], here), above
	}
	q := append(slices.Clip(in.Q), nil)
	in.Q = seq.Of(len(q), func(j int) ref.Poly { return in.AddPoly(in.MulPoly(a, q[j]), in.MulPoly(b, moved[j])) })
}

// Spanning makes the equation of least order whose solutions are a random message plus the span of the directions.
func (in *Instance) Spanning(directions ...ref.Poly) {
	f := in.Elements(in.K)
	in.Q, in.kernel, in.Dimension = ref.Q{in.SubPoly(nil, f), alg.Poly(1)}, directions, len(directions)
	for _, direction := range directions {
		if image := in.linearPart(direction); len(image) > 0 {
			in.Compose(in.SubPoly(nil, in.Row(image, 1)), image)
		}
	}
	in.plantSolutions(f)
}

// Multiplied multiplies the whole equation by a polynomial, which changes no solution.
func (in *Instance) Multiplied(by ref.Poly) {
	in.Q = seq.Map(in.Q, func(a ref.Poly) ref.Poly { return in.MulPoly(by, a) })
}

// Euler makes the equation without A_0 that X^e solves exactly for these exponents.
func (in *Instance) Euler(exponents ...int) { in.eulerAbout(alg.Zero, exponents) }

// eulerAbout does so for (X + c)^e. A folded equation has c = 0.
func (in *Instance) eulerAbout(c *big.Int, exponents []int) {
	in.Q, in.kernel = ref.Q{nil, alg.Poly(1)}, nil
	for _, e := range exponents {
		power := alg.Monomial(e)
		if in.Family.HasGamma {
			in.Compose(ref.Poly{in.Neg(in.Pow(in.Gamma, alg.Int(e)))}, alg.Poly(1))
		} else if in.Compose(ref.Poly{in.FromInt(-e)}, ref.Poly{c, alg.One}); c.Sign() != 0 {
			power = in.BinomialPower(c, e)
		}
		if e < in.K {
			in.kernel = append(in.kernel, power)
		}
	}
	in.Dimension = len(in.kernel)
}

// Remark2 makes the Q of Remark 2, the sum of (-X)^i / i! Y_(i+1) for i below s.
func (in *Instance) Remark2(s int) {
	in.Q, in.Dimension = ref.Q{nil}, min(s, in.K)-1
	for i, c := 0, alg.One; i < s; i++ {
		in.Q = append(in.Q, in.Scale(c, alg.Monomial(i)))
		c = in.Mul(c, in.Inv(in.FromInt(-i-1)))
	}
}

// Trimmed removes Q's trailing zeros, which only the cases about notation have.
func (in *Instance) Trimmed() { in.Q = seq.Map(in.Q, alg.Trim) }

// Padded gives them back.
var Padded = Define("padded", "notation", "each polynomial has trailing zeros", func(in *Instance) {
	for j, a := range in.Q {
		in.Q[j] = a.Resize(len(a) + 1 + j%2)
	}
})

var (
	lastZero = Define("last-zero", "zero-terms", "then a zero A_s is added", func(in *Instance) {
		in.Q = append(in.Q, nil)
	}).Where(func(z sizes.Size) bool { return z.S != MostS })
	notations = Stage{Plain, Plain, Plain, Plain, Plain, Padded, lastZero, lastZero.Then(Padded)}
)

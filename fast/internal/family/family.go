// Package family holds all that differs between derivative and folded codes.
//
// In both, a column lists f, Tf, T^2 f, ... at one point, for a linear operator
// T that sends each monomial to a multiple of a monomial.
package family

import "github.com/derivcodes/derivcodes/fast/internal/poly"

// Family is a kind of code. The zero value is the derivative codes, where Tf is
// f'. A nonzero Gamma makes it the folded codes, where Tf is f(Gamma X).
type Family struct{ Gamma uint64 }

// Nodes returns the points and the multiplicity at which evaluation yields the
// first entries of the columns at the given points, in order.
func (f Family) Nodes(r *poly.Ring, points []uint64, entries int) (nodes []uint64, multiplicity int) {
	if f.Gamma == 0 {
		return points, entries
	}
	powers := make([]uint64, entries)
	r.Powers(powers, f.Gamma)
	nodes = make([]uint64, len(points)*entries)
	for i, a := range points {
		r.F.Scale(nodes[i*entries:][:entries], a, powers)
	}
	return nodes, 1
}

// Operator is T, which sends X^i to Factors[i] * X^(i-Drop).
type Operator struct {
	Factors []uint64
	Drop    int
}

// Operator returns T for polynomials of up to n coefficients.
func (f Family) Operator(r *poly.Ring, n int) Operator {
	if f.Gamma == 0 {
		return Operator{r.Integers(n), 1}
	}
	powers := make([]uint64, n)
	r.Powers(powers, f.Gamma)
	return Operator{powers, 0}
}

// Iterates returns the first count of a, Ta, T^2 a, ... The first is a itself.
func (t Operator) Iterates(r *poly.Ring, a []uint64, count int) [][]uint64 {
	out := make([][]uint64, count)
	for j := range out {
		if j > 0 {
			r.Check()
			next := make([]uint64, len(a))
			r.F.MulVec(next, a, t.Factors)
			a = next[min(t.Drop, len(a)):]
		}
		out[j] = a
	}
	return out
}

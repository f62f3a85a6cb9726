// Package approx finds minimal approximant bases: given power series S_j, the
// rows of polynomials P_j with the sum of P_j*S_j zero to a given order.
//
// Column j carries a shift, and a row's degree is the greatest of deg P_j +
// shift_j. Only rows up to a bound on that degree are kept. A row past the
// bound never helps one below it, and without such rows a lopsided input costs
// no more than a generic one.
//
// The method is Beckermann and Labahn's iteration, under the divide and conquer
// of Giorgi, Jeannerod and Villard.
package approx

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/ntt"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// Basis is a reduced basis: every approximant within the bound is a combination
// of the rows in which no term has a greater degree than the approximant.
type Basis struct {
	poly.Matrix
	Degrees []int // of the rows

	memory *ntt.Buffer // holds the entries
}

// Problem asks for the approximants of Series, which all have one length: the
// order. Some approximant must lie within the bound.
type Problem struct {
	Series    [][]uint64
	Shifts    []int
	Bound     int
	LeastOnly bool // only the rows of least degree are wanted
}

// Solve returns the rows of a reduced basis that p asks for.
func Solve(r *poly.Ring, p Problem) Basis {
	return (&solver{Ring: r}).solve(p)
}

type solver struct {
	*poly.Ring
	block block // working memory, reused by every leaf
}

// borrowMatrix returns a matrix whose entries have n arbitrary coefficients, and its memory.
func borrowMatrix(rows, cols, n int) (poly.Matrix, *ntt.Buffer) {
	memory := ntt.Borrow(rows * cols * n)
	return poly.Matrix{Cols: cols, Entries: poly.Cut(memory.Words, rows*cols)}, memory
}

// solve finds a basis for the first part of the order, then one for what that
// basis leaves of the series, and multiplies the two.
func (s *solver) solve(p Problem) Basis {
	s.Check()
	rows, order := len(p.Series), len(p.Series[0])
	if !slices.ContainsFunc(p.Series, func(a []uint64) bool { return len(poly.Trim(a)) > 0 }) {
		return s.leaf(p, 0)
	}
	// Generic rows share the order equally. A share just under a power of two
	// lets products fill their transforms, at every level.
	split := rows * (ntt.Size(s.BasisLeaf/min(rows, 16)) - 1)
	if order <= split {
		return s.leaf(p, order)
	}
	for 2*split < order {
		split *= 2
	}
	heads := make([][]uint64, rows)
	for i, a := range p.Series {
		heads[i] = a[:split]
	}
	first := s.solve(Problem{Series: heads, Shifts: p.Shifts, Bound: p.Bound})
	defer first.memory.Release()
	return s.resume(p, first, split)
}

// resume completes a basis for the part of p's order that is done. One transform
// of it serves both products, if its degree keeps growing at the same rate.
func (s *solver) resume(p Problem, first Basis, done int) Basis {
	rest := len(p.Series[0]) - done
	cols, degree := first.Cols, poly.Longest(first.Entries)-1
	growth := max(int(int64(degree)*int64(rest)/int64(done)), rest/cols) + 1
	plan := s.Conv.Plan(ntt.FineSize(degree+growth+1), cols)
	spectra := s.Transform(plan, first.Matrix)
	defer spectra.Release()

	residuals, memory := borrowMatrix(1, first.Rows(), rest)
	s.Slide(residuals, done, poly.Matrix{Cols: cols, Entries: p.Series}, spectra.Transposed(), degree)
	second := s.solve(Problem{residuals.Entries, first.Degrees, p.Bound, p.LeastOnly})
	memory.Release()
	defer second.memory.Release()

	length := degree + poly.Longest(second.Entries)
	if length > plan.Size() {
		spectra = s.Transform(s.Conv.Plan(ntt.FineSize(length), cols), first.Matrix)
		defer spectra.Release()
	}
	product, memory := borrowMatrix(second.Rows(), cols, length)
	s.Apply(product, 0, second.Matrix, spectra)
	return Basis{product.Trim(), second.Degrees, memory}
}

// Package approx finds minimal approximant bases: given power series S_j, the
// rows of polynomials P_j with the sum of P_j*S_j zero to a given order.
//
// Column j carries a shift, and a row's degree is the greatest of deg P_j +
// shift_j. Only rows up to a bound on that degree are kept. A row past the
// bound never helps one below it, and without such rows a lopsided input costs
// no more than a generic one.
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
	words []uint64 // working memory, reused by every leaf
}

// solve finds a basis for the first part of the order, then one for what that
// basis leaves of the series, and multiplies the two.
func (s *solver) solve(p Problem) Basis {
	s.Check()
	rows, order := len(p.Series), len(p.Series[0])
	if !slices.ContainsFunc(p.Series, func(a []uint64) bool { return len(poly.Trim(a)) > 0 }) {
		return s.iterate(p, 0)
	}
	// Generic rows share the order equally. A share just under a power of two
	// lets products fill their transforms, at every level.
	split := rows * (ntt.Size(s.BasisLeaf/min(rows, 8)) - 1)
	if order <= split {
		return s.iterate(p, order)
	}
	for 2*split < order {
		split *= 2
	}
	heads := make([][]uint64, rows)
	for i, a := range p.Series {
		heads[i] = a[:split]
	}
	first := s.solve(Problem{Series: heads, Shifts: p.Shifts, Bound: p.Bound})

	// One transform of the first basis serves both products, if the second
	// basis turns out no longer than expected.
	degree, rest := poly.Longest(first.Entries)-1, order-split
	expected := min(max(degree, rest/rows), rest)
	plan := s.Conv.Plan(ntt.Size(degree+expected+1), rows)
	spectra := s.Transform(plan, first.Matrix)
	defer spectra.Release()
	residuals := poly.Zeros(first.Rows(), rest)
	s.residuals(residuals, plan, spectra, degree, p.Series)
	second := s.solve(Problem{residuals, first.Degrees, p.Bound, p.LeastOnly})

	length := degree + poly.Longest(second.Entries)
	if length > plan.Size() {
		return Basis{s.MatMul(second.Matrix, first.Matrix, length).Trim(), second.Degrees}
	}
	product := poly.Matrix{Cols: rows, Entries: poly.Zeros(second.Rows()*rows, length)}
	left := s.Transform(plan, second.Matrix)
	defer left.Release()
	s.Product(product.Entries, 0, left, spectra)
	return Basis{product.Trim(), second.Degrees}
}

// residuals fills dst with the last coefficients, below the order, of a basis
// of the given degree times the series. It cuts the series into overlapping
// windows, so that transforms stay as short as the basis.
func (s *solver) residuals(dst [][]uint64, plan *ntt.Plan, basis poly.Spectra, degree int, series [][]uint64) {
	rest, step := len(dst[0]), plan.Size()-degree
	count := (rest + step - 1) / step
	windows, pieces := make([][]uint64, 0, len(series)*count), make([][]uint64, 0, len(dst)*count)
	for _, a := range series {
		for i := range count {
			windows = append(windows, poly.Low(a[len(a)-rest-degree+i*step:], plan.Size()))
		}
	}
	for _, residual := range dst {
		pieces = slices.AppendSeq(pieces, slices.Chunk(residual, step))
	}
	spectra := s.Transform(plan, poly.Matrix{Cols: count, Entries: windows})
	s.Product(pieces, degree, basis, spectra)
	spectra.Release()
}

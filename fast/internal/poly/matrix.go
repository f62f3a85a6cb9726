package poly

import "github.com/derivcodes/derivcodes/fast/internal/ntt"

// Matrix is a matrix of polynomials, row by row, with at least one column.
type Matrix struct {
	Cols    int
	Entries [][]uint64
}

// Rows returns the number of rows.
func (m Matrix) Rows() int { return len(m.Entries) / m.Cols }

// Row returns the entries of row i.
func (m Matrix) Row(i int) [][]uint64 { return m.Entries[i*m.Cols : (i+1)*m.Cols] }

// Trim drops the trailing zeros of every entry, and returns m.
func (m Matrix) Trim() Matrix {
	for i, a := range m.Entries {
		m.Entries[i] = Trim(a)
	}
	return m
}

// Spectra is a transformed [Matrix].
type Spectra struct {
	plan    *ntt.Plan
	cols    int
	entries []*ntt.Spectrum
}

// Release hands the memory of s to later transforms.
func (s Spectra) Release() {
	for _, x := range s.entries {
		x.Release()
	}
}

// Transform returns the spectra of m under plan.
func (r *Ring) Transform(plan *ntt.Plan, m Matrix) Spectra {
	entries := make([]*ntt.Spectrum, len(m.Entries))
	r.For(len(entries), len(entries)*plan.Size(), func(i int) { entries[i] = plan.Forward(m.Entries[i]) })
	return Spectra{plan, m.Cols, entries}
}

// Product fills each entry of dst, row by row, with the coefficients of that
// entry of a*b from index from on. Products are cyclic, of the plan's size.
func (r *Ring) Product(dst [][]uint64, from int, a, b Spectra) {
	inner := a.cols
	transposed := make([]*ntt.Spectrum, len(b.entries))
	for at, x := range b.entries {
		transposed[at%b.cols*inner+at/b.cols] = x
	}
	r.For(len(dst), len(dst)*a.plan.Size(), func(at int) {
		a.plan.Sum(dst[at], from, a.entries[at/b.cols*inner:][:inner], transposed[at%b.cols*inner:][:inner])
	})
}

// MatMul returns a*b modulo X^n, with n coefficients in every entry.
func (r *Ring) MatMul(a, b Matrix, n int) Matrix {
	out := Matrix{b.Cols, Zeros(a.Rows()*b.Cols, n)}
	lenA, lenB := min(Longest(a.Entries), n), min(Longest(b.Entries), n)
	if min(lenA, lenB) <= r.Schoolbook {
		term := make([]uint64, n)
		for at, sum := range out.Entries {
			for j, x := range a.Row(at / b.Cols) {
				r.Check()
				r.Conv.Mul(term, x, b.Row(j)[at%b.Cols])
				r.AddTo(sum, term)
			}
		}
		return out
	}
	total := lenA + lenB - 1
	plan := r.Conv.Plan(ntt.Size(total), a.Cols)
	x, y := r.Transform(plan, a.low(n)), r.Transform(plan, b.low(n))
	r.Product(out.low(total).Entries, 0, x, y)
	x.Release()
	y.Release()
	return out
}

// low returns m modulo X^n, sharing its coefficients.
func (m Matrix) low(n int) Matrix {
	entries := make([][]uint64, len(m.Entries))
	for i, a := range m.Entries {
		entries[i] = Low(a, n)
	}
	return Matrix{m.Cols, entries}
}

// Dot returns the sum of a[j]*b[j] modulo X^n, as n coefficients.
func (r *Ring) Dot(a, b [][]uint64, n int) []uint64 {
	return r.MatMul(Matrix{len(a), a}, Matrix{1, b}, n).Entries[0]
}

package approx

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// row is a row of a basis under construction. Its words hold its residual
// series, then its coefficients of X^0 in every column, then those of X^1, and
// so on, so that one slice operation combines two rows.
type row struct {
	words  []uint64
	degree int
	terms  int // no entry has more coefficients
}

// iterate solves p to the given order, one coefficient at a time. Of the rows
// whose residual has that coefficient, one of least degree cancels it in the
// others and is then multiplied by X.
func (s *solver) iterate(p Problem, order int) Basis {
	cols := len(p.Series)
	width := order + cols*(min(order, p.Bound-slices.Min(p.Shifts))+1)
	s.words = append(s.words[:0], make([]uint64, (cols+1)*width)...)
	spare := s.words[cols*width:]
	rows := make([]row, 0, cols)
	for i, shift := range p.Shifts {
		if shift <= p.Bound {
			words := s.words[i*width:][:width]
			copy(words, p.Series[i][:order])
			words[order+i] = 1
			rows = append(rows, row{words, shift, 1})
		}
	}

	terms := 1
	factors, pair := make([]uint64, 2), make([][]uint64, 2)
	for t := range order {
		at := choosePivot(rows, t)
		if at < 0 {
			continue
		}
		pivot, end := &rows[at], order+cols*terms
		// Scaling both rows is cheaper than an inversion.
		factors[0], pair[1] = s.F.Neg(pivot.words[t]), pivot.words[t:]
		for i := range rows {
			if other := &rows[i]; i != at && other.words[t] != 0 {
				factors[1], pair[0] = other.words[t], other.words[t:]
				s.F.LinComb(spare[t:end], factors, pair)
				other.words, spare = spare, other.words
				other.terms = max(other.terms, pivot.terms)
			}
		}
		if pivot.degree == p.Bound {
			rows = slices.Delete(rows, at, at+1)
			continue
		}
		copy(pivot.words[t+1:order], pivot.words[t:])
		copy(pivot.words[order+cols:], pivot.words[order:][:cols*pivot.terms])
		clear(pivot.words[order:][:cols])
		pivot.degree++
		pivot.terms++
		terms = max(terms, pivot.terms)
	}

	if p.LeastOnly {
		least := slices.MinFunc(rows, func(a, b row) int { return a.degree - b.degree }).degree
		rows = slices.DeleteFunc(rows, func(a row) bool { return a.degree > least })
	}
	return collect(rows, order, cols, terms)
}

// choosePivot returns the first row of least degree among those with a nonzero
// residual at t, or -1.
func choosePivot(rows []row, t int) int {
	at := -1
	for i := range rows {
		if rows[i].words[t] != 0 && (at < 0 || rows[i].degree < rows[at].degree) {
			at = i
		}
	}
	return at
}

func collect(rows []row, order, cols, terms int) Basis {
	basis := Basis{poly.Matrix{Cols: cols, Entries: poly.Zeros(len(rows)*cols, terms)}, make([]int, len(rows))}
	for i, r := range rows {
		basis.Degrees[i] = r.degree
		for j, entry := range basis.Row(i) {
			for e := range entry {
				entry[e] = r.words[order+e*cols+j]
			}
		}
	}
	basis.Trim()
	return basis
}

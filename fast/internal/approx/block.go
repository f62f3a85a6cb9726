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

// block solves problems of a short order, one coefficient at a time.
type block struct {
	rows        []row
	order, cols int
	terms       int // the most of any row

	words, spare []uint64
	factors      [2]uint64
	pair         [2][]uint64
}

// solve makes b.rows a basis for the given order, when the series and their
// shifts are the words from index at on, and the degrees, of earlier rows.
func (b *block) solve(r *poly.Ring, earlier []row, at, order, bound int) {
	b.order, b.cols, b.terms = order, len(earlier), 1
	least := slices.MinFunc(earlier, byDegree).degree
	width := order + b.cols*(min(order, bound-least)+1)
	b.words = append(b.words[:0], make([]uint64, (b.cols+1)*width)...)
	b.rows, b.spare = slices.Grow(b.rows[:0], b.cols), b.words[b.cols*width:]
	for i, source := range earlier {
		words := b.words[i*width:][:width]
		copy(words, source.words[at:][:order])
		words[order+i] = 1
		b.rows = append(b.rows, row{words, source.degree, 1})
	}
	for t := range order {
		r.Check()
		b.step(r, t, bound)
	}
}

func byDegree(a, b row) int { return a.degree - b.degree }

// step clears coefficient t of every residual. Of the rows that have it, the
// first of least degree cancels it in the others, and is then multiplied by X.
func (b *block) step(r *poly.Ring, t, bound int) {
	at := -1
	for i := range b.rows {
		if b.rows[i].words[t] != 0 && (at < 0 || b.rows[i].degree < b.rows[at].degree) {
			at = i
		}
	}
	if at < 0 {
		return
	}
	pivot, end := &b.rows[at], b.order+b.cols*b.terms
	// Scaling both rows is cheaper than an inversion.
	b.factors[0], b.pair[1] = r.F.Neg(pivot.words[t]), pivot.words[t:]
	for i := range b.rows {
		if other := &b.rows[i]; i != at && other.words[t] != 0 {
			b.factors[1], b.pair[0] = other.words[t], other.words[t:]
			r.F.LinComb(b.spare[t:end], b.factors[:], b.pair[:])
			other.words, b.spare = b.spare, other.words
			other.terms = max(other.terms, pivot.terms)
		}
	}
	if pivot.degree == bound {
		b.rows = slices.Delete(b.rows, at, at+1)
		return
	}
	residual, coefficients := pivot.words[t:b.order], pivot.words[b.order:]
	copy(residual[1:], residual)
	copy(coefficients[b.cols:], coefficients[:b.cols*pivot.terms])
	clear(coefficients[:b.cols])
	pivot.degree++
	pivot.terms++
	b.terms = max(b.terms, pivot.terms)
}

// multiply sets n words from index at on, in each row of dst, to that row of
// the block's basis times src, where multiplying by X moves words up by stride.
// Each word is one long sum, and is reduced once. shifted is working memory.
func (b *block) multiply(r *poly.Ring, dst, src []row, at, n, stride int, shifted [][]uint64) {
	for e := range b.terms {
		for _, source := range src {
			shifted = append(shifted, source.words[at-e*stride:])
		}
	}
	for i, factors := range b.rows {
		r.F.LinComb(dst[i].words[at:][:n], poly.Trim(factors.words[b.order:][:b.cols*factors.terms]), shifted)
	}
}

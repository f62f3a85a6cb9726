package field

import (
	"math/bits"
	"slices"
	"sync"
)

// Split writes digit d of a[i] to planes[d][i], for each d < e.
func (f *Extension) Split(planes [][]uint64, a []uint64) {
	last := planes[f.Degree()-1]
	for _, plane := range planes[:f.Degree()-1] {
		divideAll(last[:len(a)], plane[:len(a)], a, f.p, f.reciprocal)
		a = last[:len(a)]
	}
}

// divideAll takes floor((2^64-1)/p), with which a quotient is at most one short.
func divideAll(quotients, remainders, a []uint64, p, reciprocal uint64) {
	for i, x := range a {
		q, _ := bits.Mul64(x, reciprocal)
		r := x - q*p
		short := (p - 1 - r) >> 63
		quotients[i], remainders[i] = q+short, r-p&-short
	}
}

// Join sets dst[i] to the sum of planes[d][i] * x^d. It takes at least e
// planes of elements of the base field, and overwrites them.
func (f *Extension) Join(dst []uint64, planes [][]uint64) {
	e, p := f.Degree(), f.p
	for d := len(planes) - 1; d >= e; d-- {
		for j, c := range f.top {
			if c != 0 {
				f.base.Axpy(planes[d-e+j][:len(dst)], c, planes[d])
			}
		}
	}
	high := planes[e-1][:len(dst)]
	for _, plane := range slices.Backward(planes[:e-1]) {
		for i, x := range plane[:len(dst)] {
			dst[i] = high[i]*p + x
		}
		high = dst
	}
}

// workspace hands out memory of arbitrary contents, until it is emptied.
type workspace struct {
	usedWords []uint64
	usedRows  [][]uint64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func (w *workspace) words(n int) []uint64  { return take(&w.usedWords, n) }
func (w *workspace) rows(n int) [][]uint64 { return take(&w.usedRows, n) }

func take[T any](used *[]T, n int) []T {
	at := len(*used)
	*used = slices.Grow(*used, n)[:at+n]
	return (*used)[at:]
}

// planes returns count slices of n words.
func (w *workspace) planes(count, n int) [][]uint64 {
	planes := w.rows(count)
	for d := range planes {
		planes[d] = w.words(n)
	}
	return planes
}

// A piece has so few positions that the planes of an operand stay in the
// cache, but enough to fill the vector registers.
const (
	pieceWords = 1 << 12
	minPiece   = 32
)

// inPieces calls body on ranges that cover n positions of an operand with the
// given number of rows.
func (f *Extension) inPieces(n, rows int, body func(w *workspace, lo, hi int)) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	piece := max(pieceWords/(max(rows, 1)*f.Degree()), minPiece)
	for lo := 0; lo < n; lo += piece {
		body(w, lo, min(lo+piece, n))
		clear(w.usedRows) // they may point into the caller's memory
		w.usedWords, w.usedRows = w.usedWords[:0], w.usedRows[:0]
	}
}

func (f *Extension) split(w *workspace, a []uint64) [][]uint64 {
	planes := w.planes(f.Degree(), len(a))
	f.Split(planes, a)
	return planes
}

// splitRows returns digit 0 of a range of each row, then digit 1 of each, and so on.
func (f *Extension) splitRows(w *workspace, rows [][]uint64, lo, hi int) [][]uint64 {
	all := w.rows(f.Degree() * len(rows))
	for j, row := range rows {
		for d, plane := range f.split(w, row[lo:hi]) {
			all[d*len(rows)+j] = plane
		}
	}
	return all
}

// flat returns the planes of a end to end, from the top digit down if reversed.
func (f *Extension) flat(w *workspace, a []uint64, reversed bool) []uint64 {
	words, planes := w.words(f.Degree()*len(a)), w.rows(f.Degree())
	for d := range planes {
		planes[d] = words[d*len(a):]
	}
	if reversed {
		slices.Reverse(planes)
	}
	f.Split(planes, a)
	return words
}

// reverseBlocks reverses the order of count equal blocks of rows.
func reverseBlocks(rows [][]uint64, count int) {
	slices.Reverse(rows)
	n := len(rows) / count
	for d := range count {
		slices.Reverse(rows[d*n:][:n])
	}
}

// convolve returns the 2e-1 planes, of n words, of a sum of products. Each
// operand lists its terms digit by digit, the second from the top digit down,
// so that a plane is the sum over one run of each: of count products, which
// fill computes.
func (f *Extension) convolve(w *workspace, n, terms int, fill func(plane []uint64, from, reversedFrom, count int)) [][]uint64 {
	e := f.Degree()
	planes := w.planes(2*e-1, n)
	for d, plane := range planes {
		first, reversedFirst := max(d-e+1, 0), max(e-1-d, 0)
		fill(plane, first*terms, reversedFirst*terms, (e-first-reversedFirst)*terms)
	}
	return planes
}

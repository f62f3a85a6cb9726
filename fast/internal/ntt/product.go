package ntt

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// Once the operands of a matrix product outgrow the cache, it computes a batch
// of entries in each sweep over them, within maxWork words of working memory.
const (
	minBatchedSize = 2048
	maxBatch       = 32
	maxWork        = 1 << 22
)

// Product sets dst[i] to coefficient from+i of a*b modulo X^size - 1, where
// from+len(dst) is at most the size.
func (p *Plan) Product(dst []uint64, from int, a, b *Spectrum) {
	p.Sum(dst, from, []*Spectrum{a}, []*Spectrum{b})
}

// Sum is Product for the sum of a[j]*b[j], with one inverse transform.
func (p *Plan) Sum(dst []uint64, from int, a, b []*Spectrum) {
	if len(a) == 0 {
		clear(dst)
		return
	}
	p.MatVec([][]uint64{dst}, from, a, b[:len(a)])
}

// MatVec fills each entry of dst as Sum does, from that row of the matrix and the
// vector. The entries may differ in length, and an empty one costs nothing.
func (p *Plan) MatVec(dst [][]uint64, from int, matrix, vector []*Spectrum) {
	m := operands{matrix, vector, p.convolver.field.Degree()}
	if additive := p.convolver.additive; additive != nil {
		m.degree = additive.digits
		for entry, coefficients := range dst {
			additive.sum(coefficients, from, p.size, &m, entry)
		}
		return
	}
	extension := p.convolver.extension
	if extension == nil {
		p.sums(dst, from, func(pairs []kernel.Pair, entry int) []kernel.Pair { return m.pairs(pairs, entry, 0) })
		return
	}
	for entry, coefficients := range dst {
		if len(coefficients) == 0 {
			continue
		}
		digits := Borrow((2*m.degree - 1) * len(coefficients))
		planes := digits.rows(2*m.degree - 1)
		p.sums(planes, from, func(pairs []kernel.Pair, d int) []kernel.Pair { return m.pairs(pairs, entry, d) })
		extension.Join(coefficients, planes)
		digits.Release()
	}
}

// operands are those of MatVec, over a field whose elements have degree digits.
type operands struct {
	matrix, vector []*Spectrum
	degree         int
}

func (m *operands) row(i int) []*Spectrum { return m.matrix[i*len(m.vector):][:len(m.vector)] }

// pairs appends the products over F_p that make up an entry's multiple of x^d,
// where x generates the field.
func (m *operands) pairs(pairs []kernel.Pair, entry, d int) []kernel.Pair {
	for k, x := range m.row(entry) {
		if y := m.vector[k]; x != nil && y != nil {
			for i := max(0, d-m.degree+1); i <= min(d, m.degree-1); i++ {
				pairs = append(pairs, kernel.Pair{A: x.digit(i, m.degree), B: y.digit(d-i, m.degree)})
			}
		}
	}
	return pairs
}

func (s *Spectrum) digit(d, degree int) []uint64 {
	if d == 0 { // spares prime fields a division
		return s.Words
	}
	return s.Words[d*(len(s.Words)/degree):]
}

// sums fills each dst[i] from the products over F_p that list appends for i.
func (p *Plan) sums(dst [][]uint64, from int, list func(pairs []kernel.Pair, i int) []kernel.Pair) {
	words := len(p.primes) * p.words
	batch := batchSize(len(dst), p.size, words)
	work := Borrow(batch * words)
	defer work.Release()
	var outputs [maxBatch][]uint64
	for i, out := range dst {
		start := len(work.pairs)
		if len(out) > 0 {
			work.pairs = list(work.pairs, i)
		}
		queued := len(work.sums)
		sum := kernel.Sum{Pairs: work.pairs[start:], Lanes: work.Words[queued*words:][:words]}
		switch {
		case len(sum.Pairs) == 0:
			clear(out)
		case len(sum.Pairs) > p.maxPairs:
			p.longSum(out, from, sum)
		default:
			outputs[queued], work.sums = out, append(work.sums, sum)
		}
		if len(work.sums) == batch || i == len(dst)-1 {
			p.finish(outputs[:], from, work.sums)
			work.forget()
		}
	}
}

// batchSize returns how many sums, of the given words each, go in one sweep.
func batchSize(sums, size, words int) int {
	if size < minBatchedSize {
		return 1
	}
	return max(1, min(sums, maxWork/words, maxBatch))
}

// finish does the inverse transforms of sums, and recovers dst[i] from the ith.
func (p *Plan) finish(dst [][]uint64, from int, sums []kernel.Sum) {
	for j, prime := range p.primes {
		prime.Inverse(sums, j*p.words, p.words)
	}
	for i, sum := range sums {
		p.crt.Combine(dst[i], sum.Lanes, from)
	}
}

// longSum adds up, piece by piece, more products than the primes can hold.
func (p *Plan) longSum(dst []uint64, from int, sum kernel.Sum) {
	part := Borrow(len(dst))
	defer part.Release()
	clear(dst)
	for pairs := range slices.Chunk(sum.Pairs, p.maxPairs) {
		p.finish([][]uint64{part.Words}, from, []kernel.Sum{{Pairs: pairs, Lanes: sum.Lanes}})
		p.convolver.field.AddVec(dst, dst, part.Words)
	}
}

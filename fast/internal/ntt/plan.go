package ntt

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// Plan multiplies modulo X^size - 1.
type Plan struct {
	convolver *Convolver
	size      int
	primes    []*kernel.Prime
	maxPairs  int // how many products over F_p the primes can add up
	crt       *kernel.CRT
}

// Spectrum is a transformed polynomial. It never changes, and may be used in
// any number of products by the plan that made it, or by one of the same
// Convolver and size for fewer terms. The nil Spectrum is the zero polynomial.
type Spectrum buffer // for each digit, for each prime, size lanes

// Release hands the memory of s to later calls; s must not be used again.
// Without it the garbage collector does the same, more slowly.
func (s *Spectrum) Release() {
	if s != nil {
		(*buffer)(s).release()
	}
}

// Size returns the size of the plan's transforms.
func (p *Plan) Size() int { return p.size }

// Forward returns the spectrum of a modulo X^size - 1, for a of any length.
func (p *Plan) Forward(a []uint64) *Spectrum {
	if len(a) == 0 {
		return nil
	}
	f := p.convolver.field
	if len(a) > p.size {
		wrapped := borrow(p.size)
		defer wrapped.release()
		copy(wrapped.words, a)
		for chunk := range slices.Chunk(a[p.size:], p.size) {
			f.AddVec(wrapped.words[:len(chunk)], wrapped.words, chunk)
		}
		a = wrapped.words
	}
	s := borrow(f.Degree() * len(p.primes) * p.size)
	if p.convolver.extension == nil {
		p.forward(s.words, a)
		return (*Spectrum)(s)
	}
	digits := borrow(f.Degree() * len(a))
	defer digits.release()
	planes := digits.rows(f.Degree())
	p.convolver.extension.Split(planes, a)
	for d, lanes := range s.rows(f.Degree()) {
		p.forward(lanes, planes[d])
	}
	return (*Spectrum)(s)
}

func (p *Plan) forward(lanes, a []uint64) {
	for i, prime := range p.primes {
		prime.Forward(lanes[i*p.size:(i+1)*p.size], a)
	}
}

// Product sets dst[i] to coefficient from+i of a*b modulo X^size - 1, where
// from+len(dst) is at most the size.
func (p *Plan) Product(dst []uint64, from int, a, b *Spectrum) {
	p.Sum(dst, from, []*Spectrum{a}, []*Spectrum{b})
}

// Sum is Product for the sum of a[j]*b[j], with one inverse transform.
func (p *Plan) Sum(dst []uint64, from int, a, b []*Spectrum) {
	if len(dst) == 0 {
		return
	}
	extension := p.convolver.extension
	if extension == nil {
		p.sumDigit(dst, from, a, b, 0)
		return
	}
	count := 2*extension.Degree() - 1
	digits := borrow(count * len(dst))
	defer digits.release()
	planes := digits.rows(count)
	for d, plane := range planes {
		p.sumDigit(plane, from, a, b, d)
	}
	extension.Join(dst, planes)
}

// sumDigit computes the part of Sum that goes with x^d, where x generates the
// field over F_p.
func (p *Plan) sumDigit(dst []uint64, from int, a, b []*Spectrum, d int) {
	work := borrow(len(p.primes) * p.size)
	defer work.release()
	e := p.convolver.field.Degree()
	for j, x := range a {
		if y := b[j]; x != nil && y != nil {
			for i := max(0, d-e+1); i <= min(d, e-1); i++ {
				work.pairs = append(work.pairs, kernel.Pair{A: x.digit(i, e), B: y.digit(d-i, e)})
			}
		}
	}
	p.invert(dst, from, work.pairs, work.words)
}

func (s *Spectrum) digit(d, e int) []uint64 { return s.words[d*(len(s.words)/e):] }

func (p *Plan) invert(dst []uint64, from int, pairs []kernel.Pair, lanes []uint64) {
	if len(pairs) == 0 {
		clear(dst)
		return
	}
	if len(pairs) > p.maxPairs {
		rest := borrow(len(dst))
		defer rest.release()
		p.invert(dst, from, pairs[:len(pairs)/2], lanes)
		p.invert(rest.words, from, pairs[len(pairs)/2:], lanes)
		p.convolver.field.AddVec(dst, dst, rest.words)
		return
	}
	for i, prime := range p.primes {
		x := lanes[i*p.size : (i+1)*p.size]
		prime.Pointwise(x, pairs, i*p.size)
		prime.Inverse(x)
	}
	p.crt.Combine(dst, lanes[from:], p.size)
}

// MatMul multiplies matrices of spectra, given row by row: a has inner columns
// and b has inner >= 1 rows. Each entry of dst, also row by row, is filled as
// by Sum; the entries may differ in length.
func (p *Plan) MatMul(dst [][]uint64, from int, a, b []*Spectrum, inner int) {
	columns := len(b) / inner
	column := make([]*Spectrum, inner)
	for at, entry := range dst {
		for k := range column {
			column[k] = b[k*columns+at%columns]
		}
		p.Sum(entry, from, a[at/columns*inner:][:inner], column)
	}
}

package ntt

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// Plan multiplies modulo X^size - 1.
type Plan struct {
	convolver *Convolver
	size      int
	words     int // of one prime's transform
	primes    []*kernel.Prime
	maxPairs  int // how many products over F_p the primes can add up
	crt       *kernel.CRT
}

// Spectrum is a transformed polynomial. It never changes, and may be used in
// any number of products by the plan that made it, or by one of the same
// Convolver and size for fewer terms. The nil Spectrum is the zero polynomial.
type Spectrum Buffer // for each digit, for each prime, its words

// Release hands the memory of s to later calls; s must not be used again.
// Without it the garbage collector does the same, more slowly.
func (s *Spectrum) Release() {
	if s != nil {
		(*Buffer)(s).Release()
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
		wrapped := Borrow(p.size)
		defer wrapped.Release()
		copy(wrapped.Words, a)
		for chunk := range slices.Chunk(a[p.size:], p.size) {
			f.AddVec(wrapped.Words[:len(chunk)], wrapped.Words, chunk)
		}
		a = wrapped.Words
	}
	if additive := p.convolver.additive; additive != nil {
		return additive.forward(a, 2*p.size-1) // however short a is, its sum may hold a long product
	}
	s := Borrow(f.Degree() * len(p.primes) * p.words)
	if p.convolver.extension == nil {
		p.forward(s.Words, a)
		return (*Spectrum)(s)
	}
	digits := Borrow(f.Degree() * len(a))
	defer digits.Release()
	planes := digits.rows(f.Degree())
	p.convolver.extension.Split(planes, a)
	for d, lanes := range s.rows(f.Degree()) {
		p.forward(lanes, planes[d])
	}
	return (*Spectrum)(s)
}

func (p *Plan) forward(lanes, a []uint64) {
	for i, prime := range p.primes {
		prime.Forward(lanes[i*p.words:][:p.words], a)
	}
}

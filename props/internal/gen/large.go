package gen

import (
	"math/big"

	"github.com/derivcodes/derivcodes/ref"
)

// The generators here each aim at one size at which something overflows.

// LongCode returns a code long enough for transforms and for lazy sums to
// overflow, with k or nm on or next to a power of two.
func (s Source) LongCode() Code {
	length, m := OneOf(s, 32, 64, 128, 128, 256, 256, 512, 1024), OneOf(s, 1, 2, 4, 16, s.Range(22, 40))
	k := max(length+s.Range(-1, 1), m)
	n := k/m + 1
	if s.OneIn(3) {
		n = max(2*length/m, n)
	}
	return s.CodeOf(Shape{N: n, M: m, K: k, S: s.Range(1, m+1-(k+n-1)/n)})
}

// TransformCode returns a code whose products reach lengths on and just past a
// power of two, over a prime that allows transforms or that needs the most CRT primes.
func (s Source) TransformCode() Code {
	length, m := OneOf(s, 256, 512, 1024), OneOf(s, 1, 2, 4)
	k := length + OneOf(s, 1, 0, 2)
	return s.among(OneOf(s, transformPrimes, transformPrimes, fullPrimes)).CodeOf(Shape{N: OneOf(s, k/m+1, length*3/2/m), M: m, K: k, S: 1})
}

// ManyColumns returns a code with more columns than a 32-bit or a 64-bit mask holds.
func (s Source) ManyColumns() Code {
	return s.Prime().CodeOf(Shape{N: OneOf(s, s.Range(66, 100), s.Range(34, 40)), M: 2, K: s.Range(2, 4), S: 2})
}

// HighOrders returns a word whose conditions need factorials and binomials past 21!.
func (s Source) HighOrders() Problem {
	m := s.Range(24, 27)
	c := s.Derivative().Prime().CodeOf(Shape{N: 3, M: m, K: m, S: s.Range(1, 2)})
	rng := s.Rand()
	dense := func() ref.Poly { return fill(m, func() *big.Int { return c.F.uniform(rng) }) }
	f := dense()
	word := c.Encode(f)
	word[s.Index(c.N)] = dense()
	return c.WithWord(word, f)
}

// FullSums returns an equation, with its one solution, in which every coefficient
// is next to q, so that its sums of products are as large as sums can be.
func (s Source) FullSums() (Equation, ref.Poly) {
	k := OneOf(s, 9, 17, 33, 70)
	e := s.Derivative().among(fullPrimes).unknowns(k, k)
	rng := s.Rand()
	large := func() ref.Poly { return fill(k, func() *big.Int { return orOne(e.F.step(e.F.Q, -1-rng.IntN(8))) }) }
	e.Q = ref.Q{nil, large()}
	f := large()
	return e.SolvedBy(f), f
}

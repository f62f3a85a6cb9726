package kernel

import "math/bits"

// Modulus does arithmetic modulo an integer p >= 2. Operands and results are
// canonical, in [0, p), unless a method says otherwise.
type Modulus struct {
	p          uint64
	normalized uint64 // p << shift, with its top bit set
	reciprocal uint64 // floor((2^128-1) / normalized) - 2^64
	shift      uint
	path       Path
	slices     *sliceKernels

	// The rest serves the transforms and the assembly, and only for odd p.
	negated, doubled        uint64 // -p and 2p, modulo 2^64
	inverse, negatedInverse uint64 // 1/p and -1/p, modulo 2^64
	barrett                 uint64 // floor(2^64 / p)
	float, floatInverse     float64
	limbs                   limbs    // of p
	folds                   [5]limbs // of B^(i+2) mod p, where a limb is below B
	scalarFactor            uint64   // what the kernels for one scalar divide by
}

// limbs is a word and its part above the first limb: the two factors that a
// multiplier of limbs needs for it.
type limbs [2]uint64

// NewModulus prepares arithmetic modulo p >= 2 on one of Paths. An even p has
// no Montgomery form, and always takes the portable path.
func NewModulus(p uint64, path Path) Modulus {
	if p%2 == 0 {
		path = Portable
	}
	m := Modulus{
		p: p, shift: uint(bits.LeadingZeros64(p)), path: path, slices: sliceKernelsFor(path, p),
		negated: -p, doubled: 2 * p, inverse: inverseWord(p), barrett: ^uint64(0) / p,
		float: float64(p), floatInverse: 1 / float64(p), scalarFactor: 1,
	}
	m.normalized, m.negatedInverse = p<<m.shift, -m.inverse
	m.reciprocal, _ = bits.Div64(^m.normalized, ^uint64(0), m.normalized)
	if width := m.slices.limbBits; width != 0 {
		power := m.Reduce(1 << width)
		for i := range m.folds {
			power = m.Mul(1<<width, power)
			m.folds[i] = limbs{power, power >> width}
		}
		m.limbs, m.scalarFactor = limbs{p, p >> width}, m.folds[0][0]
	}
	return m
}

// inverseWord returns 1/p mod 2^64 for odd p. An odd number is its own inverse
// modulo 8, and each Newton step doubles the number of correct bits.
func inverseWord(p uint64) uint64 {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return inverse
}

// Path returns the path that the slice methods take.
func (m *Modulus) Path() Path { return m.path }

// remainder returns (hi*2^64 + lo) mod normalized, for hi < normalized, by
// Möller and Granlund's division: the estimated quotient is off by at most
// one in either direction, and the low word of the estimate tells which.
func (m *Modulus) remainder(hi, lo uint64) uint64 {
	q, fraction := bits.Mul64(hi, m.reciprocal)
	fraction, carry := bits.Add64(fraction, lo, 0)
	r := lo - (q+hi+carry+1)*m.normalized
	if r > fraction {
		r += m.normalized
	}
	if r >= m.normalized {
		r -= m.normalized
	}
	return r
}

// Reduce returns x mod p for any x.
func (m *Modulus) Reduce(x uint64) uint64 { return m.reduceWide(0, x) }

// reduceWide returns (hi*2^64 + lo) mod p, for hi < p.
func (m *Modulus) reduceWide(hi, lo uint64) uint64 {
	s := m.shift & 63
	return m.remainder(hi<<s|lo>>1>>(63-s), lo<<s) >> s
}

// Add returns a + b.
func (m *Modulus) Add(a, b uint64) uint64 { return m.Sub(a, m.p-b) }

// Sub returns a - b. It also accepts b = p.
func (m *Modulus) Sub(a, b uint64) uint64 { return minus(a, b, m.p) }

func minus(a, b, p uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + p&-borrow
}

// Neg returns -a.
func (m *Modulus) Neg(a uint64) uint64 { return m.Sub(0, a) }

// Mul returns a * b. Only b has to be canonical.
func (m *Modulus) Mul(a, b uint64) uint64 {
	s := m.shift & 63
	return m.remainder(bits.Mul64(a, b<<s)) >> s
}

// Pow returns a^e, with 0^0 = 1.
func (m *Modulus) Pow(a, e uint64) uint64 {
	power := uint64(1)
	for ; e != 0; e >>= 1 {
		if e&1 == 1 {
			power = m.Mul(power, a)
		}
		a = m.Mul(a, a)
	}
	return power
}

// Inv returns 1/a for a coprime to p, and 0 for a = 0.
func (m *Modulus) Inv(a uint64) uint64 {
	// Euclid's cofactors alternate in sign, so only their sizes are kept:
	// r = -u*a and a = v*a0 modulo p, or both negated. Neither passes p.
	r, u, v, negative := m.p, uint64(0), uint64(1), true
	for a != 0 {
		r, a, u, v, negative = a, r%a, v, u+r/a*v, !negative
	}
	if negative {
		return m.Neg(u)
	}
	return u
}

// doubleWord is a sum of products that is known to stay below 2^128.
type doubleWord struct{ hi, lo uint64 }

func product(a, b uint64) doubleWord {
	hi, lo := bits.Mul64(a, b)
	return doubleWord{hi, lo}
}

func (s doubleWord) plus(a, b uint64) doubleWord {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(s.lo, lo, 0)
	hi, _ = bits.Add64(s.hi, hi, carry)
	return doubleWord{hi, lo}
}

// montgomery returns s / 2^64 modulo an odd p, for s.hi < p. It subtracts the
// multiple of p that has the same low word.
func (m *Modulus) montgomery(s doubleWord) uint64 {
	multiple, _ := bits.Mul64(s.lo*m.inverse, m.p)
	return minus(s.hi, multiple, m.p)
}

// montgomeryLazy is montgomery with a result of at most s.hi + p.
func (m *Modulus) montgomeryLazy(s doubleWord) uint64 {
	multiple, _ := bits.Mul64(s.lo*m.inverse, m.p)
	return s.hi + m.p - multiple
}

// wideSum is an exact sum of fewer than 2^64 products of two words.
type wideSum struct{ top, hi, lo uint64 }

func (s wideSum) plus(a, b uint64) wideSum {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(s.lo, lo, 0)
	hi, carry = bits.Add64(s.hi, hi, carry)
	top, _ := bits.Add64(s.top, 0, carry)
	return wideSum{top, hi, lo}
}

// reduceSum returns s mod p. One factor of each product must be canonical,
// so that s < p*2^128.
func (m *Modulus) reduceSum(s wideSum) uint64 {
	if s.top != 0 || s.hi >= m.p {
		s.hi = m.reduceWide(s.top, s.hi)
	}
	return m.reduceWide(s.hi, s.lo)
}

package kernel

// CRT recovers coefficients modulo any p from their inverse transforms modulo
// up to four primes P_j, whose product is M.
//
// With the digits y_j = x / (M/P_j) mod P_j, a coefficient is
//
//	x = sum of y_j * (M/P_j) - k*M,  where k = floor(sum of y_j / P_j),
//
// which is a short linear combination modulo p. The fractional part of that
// last sum is x/M. So if x < 0.9999 M, doubles get k right once turnMargin
// covers their rounding. If p is the only prime, M = 0 modulo p and any k does.
type CRT struct {
	mod       *Modulus
	terms     []crtTerm
	cofactors []uint64 // each M/P_j, then -M, modulo p; times the scalarFactor, unless VecMat takes them
	kernels   *transformKernels
	combine   combineKernel
}

const turnMargin = 0x1p-20

// crtTerm is what a kernel needs to know of one prime.
type crtTerm struct {
	prime       *Modulus
	w, quotient uint64 // the multiplier from a lane to the digit
	cofactor    uint64
}

type combineKernel func(c *CRT, dst, residues []uint64, stride int)

// NewCRT prepares the recovery modulo p from transforms of the given size. The
// primes share one path, which for an even p must be Portable.
func NewCRT(p uint64, primes []*Prime, size int) *CRT {
	mod := NewModulus(p, primes[0].mod.path)
	c := &CRT{mod: &mod, kernels: primes[0].kernels, combine: combineFor(mod.path, p)}
	unit := uint64(1)
	if c.kernels.digits == nil {
		unit = mod.scalarFactor
	}
	product := unit
	for _, t := range primes {
		// A lane holds x * size / 2^radixBits.
		factor, cofactor := t.mod.Reduce(uint64(size)), unit
		for _, other := range primes {
			if other != t {
				factor, cofactor = t.mod.Mul(other.mod.p, factor), mod.Mul(other.mod.p, cofactor)
			}
		}
		w, quotient := t.kernels.multiplier(&t.mod, t.mod.Mul(t.mod.Inv(factor), t.mod.Pow(2, uint64(t.kernels.radixBits))))
		c.terms = append(c.terms, crtTerm{&t.mod, w, quotient, cofactor})
		c.cofactors = append(c.cofactors, cofactor)
		product = mod.Mul(t.mod.p, product)
	}
	c.cofactors = append(c.cofactors, mod.Neg(product))
	return c
}

// Rows returns how many rows Combine needs: one for each prime, and on some
// paths one more to work in.
func (c *CRT) Rows() int {
	if c.kernels.digits == nil {
		return len(c.terms)
	}
	return len(c.terms) + 1
}

// Combine sets dst[i] from the lanes residues[j*stride+i] of each prime j,
// which it may overwrite.
func (c *CRT) Combine(dst, residues []uint64, stride int) {
	_ = residues[(c.Rows()-1)*stride:][:len(dst)]
	c.combine(c, dst, residues, stride)
}

// combinePortable reduces once: the sum is below 2^54 * p.
func combinePortable(c *CRT, dst, residues []uint64, stride int) {
	wrap := c.cofactors[len(c.terms)]
	for i := range dst {
		turns, at := turnMargin, i
		var s doubleWord
		for j := range c.terms {
			t := &c.terms[j]
			y := mulLazy(residues[at], t.w, t.quotient, t.prime.p)
			turns += float64(int64(y)) * t.prime.floatInverse
			s = s.plus(y, t.cofactor)
			at += stride
		}
		s = s.plus(uint64(int32(turns)), wrap)
		dst[i] = c.mod.reduceWide(s.hi, s.lo)
	}
}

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
	mod     *Modulus
	kernels *transformKernels
	words   int // of one prime's transform
	terms   []crtTerm
	wrap    uint64 // -M, in the form of a cofactor
}

const turnMargin = 0x1p-20

// digitBits is where the kernels that work in doubles cut a digit in two.
const digitBits = 26

// crtTerm is what a kernel needs to know of one prime.
type crtTerm struct {
	prime       *Modulus
	w, quotient uint64 // the multiplier from a lane to the digit
	cofactor    uint64 // M/P_j times 2^combineBits, modulo p
	upper       uint64 // that times 2^digitBits
}

// combineKernel sets dst[i] from the lanes residues[j*stride+i] of each prime j.
type combineKernel func(c *CRT, dst, residues []uint64, stride int)

// NewCRT prepares the recovery modulo p from transforms of the given size. The
// primes share one path, which for an even p must be Portable. A prime that is
// not between 2^31 and 2^50 must be p itself, and alone.
func NewCRT(p uint64, primes []*Prime, size int) *CRT {
	mod := NewModulus(p, primes[0].mod.path)
	c := &CRT{mod: &mod, kernels: primes[0].kernels, words: primes[0].Words(size)}
	unit := uint64(1)
	if p%2 == 1 { // or nothing can divide by 2
		unit = mod.Pow(2, uint64(c.kernels.combineBits))
	}
	whole := unit
	for _, t := range primes {
		// A lane holds x * size / 2^radixBits.
		factor, cofactor := t.mod.Reduce(uint64(size)), unit
		for _, other := range primes {
			if other != t {
				factor, cofactor = t.mod.Mul(other.mod.p, factor), mod.Mul(other.mod.p, cofactor)
			}
		}
		w, quotient := t.kernels.multiplier(&t.mod, t.mod.Mul(t.mod.Inv(factor), t.mod.Pow(2, uint64(t.kernels.radixBits))))
		c.terms = append(c.terms, crtTerm{&t.mod, w, quotient, cofactor, mod.Mul(1<<digitBits, cofactor)})
		whole = mod.Mul(t.mod.p, whole)
	}
	c.wrap = mod.Neg(whole)
	return c
}

// Combine sets dst[i] to coefficient from+i, given the words of each prime's
// inverse transform, one prime after another. It may overwrite those.
func (c *CRT) Combine(dst, lanes []uint64, from int) {
	if c.kernels.packed != nil {
		c.unpack(dst, lanes[:c.words], from)
		return
	}
	_ = lanes[(len(c.terms)-1)*c.words+from:][:len(dst)]
	c.kernels.combine(c, dst, lanes[from:], c.words)
}

package kernel

// packedBits bounds the primes whose lazy values, below 2P, fit half a word.
const packedBits = 31

// packedKernels are what a transform with two lanes to a word needs besides its steps.
//
// The first level of a transform leaves two blocks. Here one lies in the low
// halves of the words and the other in the high halves, and all later steps
// treat the two as one block. So a twiddle is a pair, and the twiddles form a
// heap: the words are block 1, and block j splits into 2j and 2j+1.
type packedKernels struct {
	// wrap completes the first level of a Prime: it adds src to the low halves, and subtracts it from the high ones.
	wrap func(m *Modulus, dst, src []uint64)
	// unpack multiplies x by a twiddle, and adds up the halves of each word.
	unpack func(m *Modulus, dst, x []uint64, w, quotient uint64)
}

func (k *transformKernels) lanesInWord() int {
	if k.packed == nil {
		return 1
	}
	return 2
}

// pack returns a twiddle. Each half w comes with floor(w * 2^32 / p).
func (m *Modulus) pack(low, high uint64) (w, quotient uint64) {
	return low | high<<32, low<<32/m.p | high<<32/m.p<<32
}

func multiplierPacked(m *Modulus, c uint64) (w, quotient uint64) { return m.pack(c, c) }

// packedTwiddles returns the heap for a transform of the given size, in which the
// level of so many blocks has the roots that level lists. Entry 0 does the first level.
func (m *Modulus) packedTwiddles(size int, level func(blocks int) []uint64) twiddles {
	tw := twiddles{make([]uint64, size/2), make([]uint64, size/2)}
	tw.w[0], tw.quotient[0] = m.pack(level(1)[0], m.Neg(level(1)[0]))
	for blocks := 1; blocks < len(tw.w); blocks *= 2 {
		roots := level(2 * blocks)
		for j := range blocks {
			tw.w[blocks+j], tw.quotient[blocks+j] = m.pack(roots[j], roots[blocks+j])
		}
	}
	return tw
}

// loadPacked does the first level of a Prime, whose x has one or three rows of n
// words for a power of two n. Each n coefficients go to the next row, cyclically.
// The high halves are taken modulo X^n + 1, so there every other piece is subtracted.
func (t *Prime) loadPacked(x, src []uint64) {
	n := len(x) & -len(x)
	piece := func(at int) []uint64 { return src[min(at, len(src)):min(at+n, len(src))] }
	for at := 0; at < 2*len(x); at += 2 * n {
		row, odd := x[at%len(x):][:n], piece((at+len(x))%(2*len(x)))
		t.load(row, piece(at))
		t.kernels.packed.wrap(&t.mod, row[:len(odd)], odd)
	}
}

// unpack is Combine for a packed Prime, and undoes loadPacked.
func (c *CRT) unpack(dst, x []uint64, from int) {
	n := len(x) & -len(x)
	for len(dst) > 0 {
		w, quotient := c.terms[0].w, c.terms[0].quotient
		if from&n != 0 {
			w, quotient = c.mod.pack(w>>32, c.mod.Neg(w>>32))
		}
		count := min(len(dst), n-from&(n-1))
		c.kernels.packed.unpack(c.mod, dst[:count], x[from%len(x):], w, quotient)
		dst, from = dst[count:], from+count
	}
}

package kernel

import "math/bits"

// The portable transforms use Harvey's lazy butterflies, but P < 2^50 lets a
// lane reach 2^14 P, so they leave out nearly all of his corrections. A lane is
// any unsigned integer with the right residue, and is below
//
//	4P     after load or a forward step of radix 3,
//	64P    after the forward levels, for sizes up to 2^26 (forward_portable.go),
//	2P     after pointwise,
//	2^13 P after the inverse levels (inverse_portable.go).
var portableTransforms = transformKernels{
	tail: 2, radixBits: 64, multiplier: multiplierPortable,
	load: loadPortable, pointwise: pointwisePortable, combine: combinePortable, combineBits: 64,
	forward: steps{forward2Portable, forward4Portable, forwardTailPortable, forward3Portable},
	inverse: steps{inverse2Portable, inverse4Portable, inverseTailPortable, inverse3Portable},
}

// multiplierPortable returns c and floor(c * 2^64 / P). Less its remainder the
// dividend is a multiple of P, and an exact division is a product by 1/P.
func multiplierPortable(m *Modulus, c uint64) (w, quotient uint64) {
	return c, m.reduceWide(c, 0) * m.negatedInverse
}

// shoup is a constant w with floor(w * 2^64 / p).
type shoup struct{ w, quotient uint64 }

// times returns w times any word x, in [0, 2p). This is Shoup's product: the
// estimate of the quotient is short by less than 2.
func (s *shoup) times(x, p uint64) uint64 {
	q, _ := bits.Mul64(s.quotient, x)
	return x*s.w - q*p
}

// fork is the twiddles of a block and of its two halves. Loops take it by
// pointer: as values, its words would crowd the lanes out of the registers.
type fork struct{ whole, low, high shoup }

func (tw *twiddles) at(j int) shoup { return shoup{tw.w[j], tw.quotient[j]} }

func (f *fork) set(tw *twiddles, block int) {
	f.high, f.low, f.whole = tw.at(2*block+1), tw.at(2*block), tw.at(block)
}

// halves and quarters cut x so that the compiler can see the lengths are equal.
func halves(x []uint64) (a, b []uint64) {
	n := len(x) / 2
	return x[:n], x[n:][:n]
}

func quarters(x []uint64) (a, b, c, d []uint64) {
	n := len(x) / 4
	return x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
}

// shrink subtracts step unless that would wrap around.
func shrink(x, step uint64) uint64 { return min(x, x-step) }

// loadPortable takes any words to [0, 2P).
func loadPortable(m *Modulus, dst, src []uint64) {
	p, one := m.p, shoup{1, m.barrett}
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = one.times(x, p)
	}
}

// threePoint returns x + y*w^r + z*w^2r for r = 0, 1, 2, each at most x + 4p, for
// y and z below 2p. It uses w^2 = -1 - w.
func threePoint(x, y, z uint64, w *shoup, p uint64) (uint64, uint64, uint64) {
	t := w.times(y-z+2*p, p)
	return x + y + z, x - z + t + 2*p, x - y - t + 4*p
}

// cubeRoots returns the powers of a cube root of 1.
func cubeRoots(tw *twiddles) [3]shoup { return [3]shoup{tw.at(0), tw.at(1), tw.at(2)} }

func forward3Portable(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	p, up, down := m.p, cubeRoots(cube), cubeRoots(conjugate)
	y, z = y[:len(x)], z[:len(x)]
	for r := range 3 {
		for i := uint(r); i < uint(len(x)); i += 3 {
			u, v, w := threePoint(x[i], y[i], z[i], &up[1], p)
			x[i], y[i], z[i] = shrink(u, 2*p), up[r].times(v, p), down[r].times(w, p)
		}
	}
}

func inverse3Portable(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	p, up, down := m.p, cubeRoots(cube), cubeRoots(conjugate)
	y, z = y[:len(x)], z[:len(x)]
	for r := range 3 {
		for i := uint(r); i < uint(len(x)); i += 3 {
			x[i], y[i], z[i] = threePoint(x[i], up[r].times(y[i], p), down[r].times(z[i], p), &up[1], p)
		}
	}
}

// pointwisePortable takes two pairs in a pass. Transforms tend to start a power
// of two apart, so more at once would evict each other from the cache. Two
// products add up to less than 2 * (64P)^2, whose high word is below P/2.
func pointwisePortable(m *Modulus, dst []uint64, pairs []Pair, offset int) {
	if len(pairs)%2 == 0 {
		clear(dst)
	} else {
		setProducts(m, dst, pairs[0].A[offset:], pairs[0].B[offset:])
	}
	for j := len(pairs) % 2; j < len(pairs); j += 2 {
		x, y := &pairs[j], &pairs[j+1]
		addProducts(m, dst, x.A[offset:], x.B[offset:], y.A[offset:], y.B[offset:])
	}
}

func setProducts(m *Modulus, dst, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = m.montgomeryLazy(product(a[i], b[i]))
	}
}

func addProducts(m *Modulus, dst, a, b, c, d []uint64) {
	a, b, c, d = a[:len(dst)], b[:len(dst)], c[:len(dst)], d[:len(dst)]
	for i := range dst {
		s := product(a[i], b[i]).plus(c[i], d[i])
		dst[i] = shrink(dst[i]+m.montgomeryLazy(s), m.doubled)
	}
}

package kernel

import "math/bits"

// The portable transforms use Harvey's lazy butterflies. A lane is an integer
// in [0, 4P) on the way forward and in [0, 2P) on the way back, until a step of
// radix 3 returns it to [0, 4P).
var portableTransforms = transformKernels{
	tail: 2, radixBits: 64, multiplier: multiplierPortable,
	load: loadPortable, pointwise: pointwisePortable, combine: combinePortable,
	forward: steps{forward2Portable, forward4Portable, forwardTailPortable, forward3Portable},
	inverse: steps{inverse2Portable, inverse4Portable, inverseTailPortable, inverse3Portable},
}

// multiplierPortable returns c and floor(c * 2^64 / P).
func multiplierPortable(m *Modulus, c uint64) (w, quotient uint64) {
	quotient, _ = bits.Div64(c, 0, m.p)
	return c, quotient
}

// mulLazy returns entry j times any word x, in [0, 2p). This is Shoup's
// product: the estimate of the quotient is short by less than 2.
func (tw *twiddles) mulLazy(j int, x, p uint64) uint64 {
	return mulLazy(x, tw.w[j], tw.quotient[j], p)
}

func mulLazy(x, w, quotient, p uint64) uint64 {
	q, _ := bits.Mul64(x, quotient)
	return x*w - q*p
}

// shrink subtracts step unless that would wrap around.
func shrink(x, step uint64) uint64 { return min(x, x-step) }

// splitLazy takes [0, 4p) to (x + wy, x - wy) in [0, 4p).
func splitLazy(x, y, w, quotient, p uint64) (uint64, uint64) {
	x, y = shrink(x, 2*p), mulLazy(y, w, quotient, p)
	return x + y, x + 2*p - y
}

// mergeLazy takes [0, 2p) to (x + y, (x - y)w) in [0, 2p).
func mergeLazy(x, y, w, quotient, p uint64) (uint64, uint64) {
	return shrink(x+y, 2*p), mulLazy(x+2*p-y, w, quotient, p)
}

func loadPortable(m *Modulus, dst, src []uint64) {
	p, barrett := m.p, m.barrett
	for i, x := range src {
		dst[i] = mulLazy(x, 1, barrett, p)
	}
}

func forward2Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		splitAll(dst[at:at+span], src[at:at+span], tw.w[block], tw.quotient[block], m.p)
	}
}

func splitAll(dst, src []uint64, w, quotient, p uint64) {
	half := len(dst) / 2
	x, y, u, v := dst[:half], dst[half:][:half], src[:half], src[half:][:half]
	for i := range x {
		x[i], y[i] = splitLazy(u[i], v[i], w, quotient, p)
	}
}

// forward4Portable does its levels in turn: both at once would need more
// registers than most processors have.
func forward4Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	forward2Portable(m, dst, src, tw, block, span)
	forward2Portable(m, dst, dst, tw, 2*block, span/2)
}

func forwardTailPortable(m *Modulus, dst, src []uint64, tw *twiddles, block, _ int) {
	p, quotients := m.p, tw.quotient[block:]
	for j, w := range tw.w[block:][:len(dst)/2] {
		dst[2*j], dst[2*j+1] = splitLazy(src[2*j], src[2*j+1], w, quotients[j], p)
	}
}

func inverse2Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		mergeAll(dst[at:at+span], src[at:at+span], tw.w[block], tw.quotient[block], m.p)
	}
}

func mergeAll(dst, src []uint64, w, quotient, p uint64) {
	half := len(dst) / 2
	x, y, u, v := dst[:half], dst[half:][:half], src[:half], src[half:][:half]
	for i := range x {
		x[i], y[i] = mergeLazy(u[i], v[i], w, quotient, p)
	}
}

func inverse4Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	inverse2Portable(m, dst, src, tw, 2*block, span/2)
	inverse2Portable(m, dst, dst, tw, block, span)
}

func inverseTailPortable(m *Modulus, dst, src []uint64, tw *twiddles, block, _ int) {
	p, quotients := m.p, tw.quotient[block:]
	for j, w := range tw.w[block:][:len(dst)/2] {
		dst[2*j], dst[2*j+1] = mergeLazy(src[2*j], src[2*j+1], w, quotients[j], p)
	}
}

// threePoint takes [0, 2p) to x + y*w^r + z*w^2r for r = 0, 1, 2, in [0, 4p).
// It uses w^2 = -1 - w.
func threePoint(x, y, z uint64, cube *twiddles, p uint64) (uint64, uint64, uint64) {
	t := cube.mulLazy(1, y+2*p-z, p)
	return shrink(x+y+z, 2*p), shrink(x+2*p-z+t, 2*p), shrink(x+4*p-y-t, 2*p)
}

func forward3Portable(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	for i := range x {
		u, v, w := threePoint(x[i], y[i], z[i], cube, m.p)
		x[i], y[i], z[i] = u, cube.mulLazy(i%3, v, m.p), conjugate.mulLazy(i%3, w, m.p)
	}
}

func inverse3Portable(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	for i := range x {
		x[i], y[i], z[i] = threePoint(x[i], cube.mulLazy(i%3, y[i], m.p), conjugate.mulLazy(i%3, z[i], m.p), cube, m.p)
	}
}

// pointwisePortable ends with Montgomery's reduction. The sum is below
// MaxPairs * 16P^2 < P * 2^64, so both high words are below P.
func pointwisePortable(m *Modulus, dst []uint64, pairs []Pair, offset int) {
	for i := range dst {
		var s doubleWord
		for j := range pairs {
			s = s.plus(pairs[j].A[offset+i], pairs[j].B[offset+i])
		}
		multiple, _ := bits.Mul64(s.lo*m.inverse, m.p)
		dst[i] = s.hi + m.p - multiple
	}
}

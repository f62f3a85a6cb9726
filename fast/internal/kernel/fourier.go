package kernel

import "math/bits"

// Coset is the N points Shift * Root^i modulo a prime, where N >= 2 is a power
// of two, Root has order N, and Shift is not zero.
type Coset struct {
	N           int
	Shift, Root uint64
	Reversed    bool // point i has the exponent whose bits are those of i backwards
}

// Fourier evaluates polynomials on one Coset by a direct transform, modulo a
// prime of any width. It is safe for concurrent use.
//
// Its twiddles form a heap: block 1 is the whole polynomial, and block j splits
// into blocks 2j and 2j+1 as in a Prime. So the shift costs nothing.
//
// Packed kernels need only N/2 words.
type Fourier struct {
	transformer
	twiddles twiddles
	// Word source[i] of a transform holds the value at point i*step and, if it is
	// packed, also that at point i*step+gap.
	source    []uint32
	step, gap int
	reversed  bool
}

// unshuffle is Store for one row in natural order. It cuts dst into as many parts
// as a tail has words, and is given the sources of the first part, a multiple of
// eight. Each of those starts a tail, whose words go to the same place in each part.
type unshuffle func(m *Modulus, dst, x []uint64, source []uint32)

// NewFourier prepares transforms modulo p on one of Paths.
func NewFourier(p uint64, path Path, c Coset) *Fourier {
	t := &Fourier{step: 1, reversed: c.Reversed}
	t.transformer = transformer{NewModulus(p, path), fourierKernelsFor(path, p, c.N)}
	m := &t.mod
	heap, roots := make([]uint64, c.N), m.reversedPowers(c.Root, c.N/2)
	for blocks, shift := c.N/2, c.Shift; blocks > 0; blocks, shift = blocks/2, m.Mul(shift, shift) {
		m.Scale(heap[blocks:2*blocks], shift, roots)
	}
	if t.kernels.packed != nil {
		t.twiddles = m.packedTwiddles(c.N, func(blocks int) []uint64 { return heap[blocks:] })
		t.step, t.gap = 2, 1
		if c.Reversed {
			t.step, t.gap = 1, c.N/2
		}
	} else {
		m.Scale(heap, m.reduceWide(1, 0), heap) // Montgomery's form
		t.twiddles.w = heap
	}
	t.source = sources(len(t.twiddles.w), t.kernels.tail, c.Reversed)
	return t
}

// sources finds each value among n words. Blocks end in bit-reversed order,
// except that a tail leaves its even ones before its odd ones.
func sources(n, tail int, reversed bool) []uint32 {
	source, within := make([]uint32, n), uint32(tail-1)
	for i := range source {
		j := uint32(i)
		if !reversed {
			j = bits.Reverse32(j) >> (32 - bits.TrailingZeros(uint(n)))
		}
		source[i] = j&^within + j&within/2 + j%2*uint32(tail/2)
	}
	return source
}

// Forward fills the N words of x with the transform of f, for Store. f has at
// most N canonical coefficients, and may start where x does.
func (t *Fourier) Forward(x, f []uint64) {
	n := len(t.source)
	if len(f) <= n {
		t.forwardWords(x[:n], f, &t.twiddles, 1)
		return
	}
	x = x[:2*n]
	t.load(x, f)
	t.kernels.forward.radix2(&t.mod, x, x, &t.twiddles, 0, 2*n)
	t.forward(x[:n], x[:n], &t.twiddles, 1)
}

// Store sets dst[i*rows+j] to the value at point i of the transform that starts
// at x[j*stride], for j < rows.
func (t *Fourier) Store(dst, x []uint64, rows, stride int) {
	n := len(t.source)
	if t.kernels.unshuffle != nil && rows == 1 && !t.reversed && n >= 8*t.kernels.tail {
		t.kernels.unshuffle(&t.mod, dst[:n*t.step], x[:n], t.source[:n/t.kernels.tail])
		return
	}
	// After a reversal of bits, one cache line of x serves eight runs that lie an
	// eighth of the points apart. So those go together.
	run := min(n, 16)
	span := max(n/8, run)
	for left := 0; left < span; left += run {
		for i := left; i < n; i += span {
			for j := range rows {
				if to, source := dst[i*t.step*rows+j:], t.source[i:i+run]; t.kernels.packed != nil {
					gatherHalves(to, x[j*stride:], source, t.step*rows, t.gap*rows)
				} else {
					gather(to, x[j*stride:], source, rows)
				}
			}
		}
	}
}

// Inlined, gather and gatherHalves would run out of registers.
//
//go:noinline
func gather(dst, x []uint64, source []uint32, step int) {
	at := 0
	for _, i := range source {
		dst[at] = x[i]
		at += step
	}
}

//go:noinline
func gatherHalves(dst, x []uint64, source []uint32, step, gap int) {
	at := 0
	for _, i := range source {
		dst[at], dst[at+gap] = x[i]&(1<<32-1), x[i]>>32
		at += step
	}
}

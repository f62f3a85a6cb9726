package kernel

import "math/bits"

// MaxPairs is the most products that one inverse transform may add up.
const MaxPairs = 512

// leafSize is the most lanes that go through their levels breadth first. With
// their twiddles they fit a 32 KiB cache; larger blocks recurse.
const leafSize = 1024

// Pair is two transforms to be multiplied.
type Pair struct{ A, B []uint64 }

// step takes the blocks of span lanes in src, numbered from block on, through
// some levels of a transform and writes them to dst, which may be src.
type step func(m *Modulus, dst, src []uint64, tw *twiddles, block, span int)

// thirdsStep goes, in place, between a polynomial f of length 3n and the three
// polynomials f(w^r X) modulo X^n - 1, where w is the root that cube lists and
// n is a power of two. Row u holds the third of f whose first index is u modulo 3.
type thirdsStep func(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles)

// steps are the parts of one direction of a transform.
type steps struct {
	radix2, radix4 step // one or two levels, on parts of at least tail lanes
	tail           step // all levels of blocks of tail lanes
	radix3         thirdsStep
}

// transformKernels are the loops of one path, for some primes.
type transformKernels struct {
	tail       int
	radixBits  uint // pointwise divides by 2^radixBits
	multiplier func(m *Modulus, c uint64) (w, quotient uint64)
	load       func(m *Modulus, dst, src []uint64)
	pointwise  func(m *Modulus, dst []uint64, pairs []Pair, offset int)
	forward    steps
	inverse    steps

	combine     combineKernel
	combineBits uint // combine divides by 2^combineBits

	packed *packedKernels // if a word holds two lanes

	// Only the kernels of a Fourier need these.
	zero      uint64 // as a lane
	unshuffle unshuffle
}

// transformer runs one set of kernels modulo one prime.
type transformer struct {
	mod     Modulus
	kernels *transformKernels
}

// Forward sets x, the Words of some size, to the transform of src, which is no
// longer than that size. Unless P is between 2^31 and 2^50, src must be canonical.
func (t *Prime) Forward(x, src []uint64) {
	n := len(x) & -len(x)
	tables := t.twiddles(n)
	if n == len(x) && len(src) <= n {
		t.forwardWords(x, src, &tables.forward, t.root())
		return
	}
	if t.kernels.packed != nil {
		t.loadPacked(x, src)
	} else {
		t.load(x, src)
	}
	if n < len(x) {
		t.thirds(t.kernels.forward.radix3, x, &tables.cube, &tables.conjugate)
	}
	for at := 0; at < len(x); at += n {
		t.forward(x[at:at+n], x[at:at+n], &tables.forward, t.root())
	}
}

// forwardWords is forward for a src that is not yet in lanes, and may be short.
// A short polynomial is its own remainder, so the first levels only copy it.
func (t *transformer) forwardWords(x, src []uint64, tw *twiddles, block int) {
	n := min(len(x), 1<<bits.Len(uint(max(len(src), 64)-1)))
	t.load(x[:n], src)
	parts := len(x) / n
	for i := parts - 1; i >= 0; i-- {
		t.forward(x[i*n:][:n], x[:n], tw, block*parts+i)
	}
}

func (t *transformer) load(x, src []uint64) {
	t.kernels.load(&t.mod, x[:len(src)], src)
	if zero := t.kernels.zero; zero != 0 {
		for i := len(src); i < len(x); i++ {
			x[i] = zero
		}
		return
	}
	clear(x[len(src):])
}

func (t *Prime) thirds(radix3 thirdsStep, x []uint64, cube, conjugate *twiddles) {
	n := len(x) / 3
	radix3(&t.mod, x[:n], x[n%3*n:][:n], x[2*n%3*n:][:n], cube, conjugate)
}

// forward transforms one block, from src into x.
func (t *transformer) forward(x, src []uint64, tw *twiddles, block int) {
	k, span := t.kernels, len(x)
	if span > leafSize {
		k.forward.radix4(&t.mod, x, src, tw, block, span)
		for i := range 4 {
			part := x[i*(span/4):][:span/4]
			t.forward(part, part, tw, 4*block+i)
		}
		return
	}
	if t.hasOddLevel(span) {
		k.forward.radix2(&t.mod, x, src, tw, block, span)
		src, block, span = x, 2*block, span/2
	}
	for span > k.tail {
		k.forward.radix4(&t.mod, x, src, tw, block, span)
		src, block, span = x, 4*block, span/4
	}
	k.forward.tail(&t.mod, x, src, tw, block, span)
}

// hasOddLevel reports whether an odd number of levels lies above the tail.
func (t *transformer) hasOddLevel(span int) bool {
	return (bits.Len(uint(span))-bits.Len(uint(t.kernels.tail)))%2 == 1
}

// Sum is one inverse transform to be done: of a sum of 1 to MaxPairs products.
type Sum struct {
	Pairs []Pair
	Lanes []uint64
}

// Inverse computes words [offset, offset+size) of each sum, for a CRT to
// finish, from the same words of its pairs. It works through all the sums one
// leaf at a time, so a transform that several share is read from memory once.
func (t *Prime) Inverse(sums []Sum, offset, size int) {
	for _, sum := range sums {
		for _, pair := range sum.Pairs {
			_, _ = pair.A[offset+size-1], pair.B[offset+size-1]
		}
	}
	n := size & -size
	tables := t.twiddles(n)
	for at := 0; at < size; at += n {
		t.inverse(sums, offset+at, n, &tables.inverse, t.root())
	}
	if n < size {
		for _, sum := range sums {
			t.thirds(t.kernels.inverse.radix3, sum.Lanes[offset:][:size], &tables.conjugate, &tables.cube)
		}
	}
}

// inverse computes one block, of n lanes from offset on, of each sum.
func (t *Prime) inverse(sums []Sum, offset, n int, tw *twiddles, block int) {
	k := t.kernels
	if n > leafSize {
		for i := range 4 {
			t.inverse(sums, offset+i*(n/4), n/4, tw, 4*block+i)
		}
	}
	for _, sum := range sums {
		x := sum.Lanes[offset:][:n]
		if n > leafSize {
			k.inverse.radix4(&t.mod, x, x, tw, block, n)
			continue
		}
		k.pointwise(&t.mod, x, sum.Pairs, offset)
		t.inverseLeaf(x, tw, block)
	}
}

func (t *Prime) inverseLeaf(x []uint64, tw *twiddles, block int) {
	k, span := t.kernels, t.kernels.tail
	first := block * (len(x) >> bits.TrailingZeros(uint(span)))
	k.inverse.tail(&t.mod, x, x, tw, first, span)
	for 4*span <= len(x) {
		first, span = first/4, 4*span
		k.inverse.radix4(&t.mod, x, x, tw, first, span)
	}
	if span < len(x) {
		k.inverse.radix2(&t.mod, x, x, tw, block, len(x))
	}
}

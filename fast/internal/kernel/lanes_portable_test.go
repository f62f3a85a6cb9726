package kernel

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// A lane past its range is still the right residue, and goes unseen until a far
// larger transform overflows. So these tests check each step of the argument for
// the portable bounds, from the worst lanes that the step may get.

// portableCase draws lanes at the ends of their ranges for one portable prime.
type portableCase struct {
	*testing.T
	prime  *Prime
	source *arithtest.Source
}

func forEachPortableCase(t *testing.T, check func(c portableCase)) {
	for _, prime := range []*Prime{preparedPrimes()[Portable][0], NewPrime(786433, Portable)} {
		for _, mix := range []arithtest.Mix{arithtest.Uniform, arithtest.Greatest} {
			check(portableCase{t, prime, &arithtest.Source{Mix: mix}})
		}
	}
}

// lanes returns n lanes near 0 or multiples * P.
func (c portableCase) lanes(n int, multiples float64) []uint64 {
	lanes, _ := extremeLanes(c.prime, c.source, n, multiples, 0)
	return lanes
}

func (c portableCase) below(x []uint64, multiples uint64, where ...any) {
	c.Helper()
	if p := c.prime.mod.p; slices.Max(x) >= multiples*p {
		c.Errorf("P = %d, %v: a lane is past %dP, and should be below %dP", p, where, slices.Max(x)/p, multiples)
	}
}

func (c portableCase) residues(x []uint64) (out []uint64) {
	for _, lane := range x {
		out = append(out, lane%c.prime.mod.p)
	}
	return out
}

// step runs s on one block, and checks that its residues are those that
// canonical lanes give. They differ if anything wrapped around.
func (c portableCase) step(s step, x []uint64, tw *twiddles, block int) {
	c.Helper()
	want := c.residues(x)
	s(&c.prime.mod, want, want, tw, block, len(x))
	s(&c.prime.mod, x, x, tw, block, len(x))
	arithtest.Equal(c.T, c.residues(x), c.residues(want), c.prime.mod.p, block, len(x))
}

func TestPortableForwardBounds(t *testing.T) {
	forEachPortableCase(t, func(c portableCase) {
		k, tw := portableTransforms.forward, &c.prime.twiddles(1024).forward
		for i, s := range []step{k.radix2, k.radix4} {
			parts, x := 2<<i, c.lanes(1024, 4)
			c.step(s, x, tw, 0)
			c.below(x[:len(x)/parts], 4, "block 0", parts)
			c.below(x, 16, "its other parts", parts)
			for _, span := range []int{8, 1024} {
				x = c.lanes(span, float64(64-parts))
				c.step(s, x, tw, 5)
				c.below(x, 64, "block 5", parts, span)
			}
		}
		x := c.lanes(2, 62)
		c.step(k.tail, x, tw, 5)
		c.below(x, 64, "tail")
	})
}

func TestPortableThirdsStartBelow4P(t *testing.T) {
	forEachPortableCase(t, func(c portableCase) {
		x, tables := c.lanes(3*256, 2), c.prime.twiddles(256)
		c.prime.thirds(portableTransforms.forward.radix3, x, &tables.cube, &tables.conjugate)
		c.below(x, 4)
	})
}

func TestPortableProductsEndBelow2P(t *testing.T) {
	forEachPortableCase(t, func(c portableCase) {
		for _, terms := range []int{1, 2, 3, MaxPairs - 1, MaxPairs} {
			x := make([]uint64, 64)
			pointwisePortable(&c.prime.mod, x, slices.Repeat([]Pair{{c.lanes(64, 64), c.lanes(64, 64)}}, terms), 0)
			c.below(x, 2, terms)
		}
	})
}

func TestPortableInverseBounds(t *testing.T) {
	forEachPortableCase(t, func(c portableCase) {
		k, tw := portableTransforms.inverse, &c.prime.twiddles(1<<14).inverse
		for size := 2; size <= 1<<13; size *= 2 {
			x := c.lanes(size, 2)
			c.prime.inverseLeaf(x, tw, 1)
			c.below(x, settled, "block 1", size)
		}
		for i, s := range []step{k.radix2, k.radix4} {
			parts, growth := 2<<i, 192*(i+1)
			for _, first := range []int{2, 1<<13 - growth} {
				x := append(c.lanes(64, float64(first)), c.lanes(64*(parts-1), settled)...)
				c.step(s, x, tw, 0)
				c.below(x, uint64(first+growth), "block 0", parts)
			}
		}
		w, p := tw.at(5), c.prime.mod.p
		if _, got := w.merge(0, 2*settled*p-1, p); got%p != w.w {
			c.Errorf("P = %d: the greatest difference wraps around", p)
		}
	})
}

package kernel

import "math/bits"

// MaxPairs is the most products that one call of Pointwise may add up.
const MaxPairs = 512

// Pair is two transforms to be multiplied.
type Pair struct{ A, B []uint64 }

// Forward sets x to the transform of src, which holds at most len(x) words of
// any size. len(x) is a power of two that divides P-1, and at least 2.
func (t *Prime) Forward(x, src []uint64) {
	tw := &t.twiddles(len(x) / 2).forward
	for i, v := range src {
		x[i] = mulLazy(v, 1, t.barrett, t.mod.p)
	}
	clear(x[len(src):])
	p := t.mod.p
	for h := len(x) / 2; h >= 1; h /= 2 {
		for j := 0; 2*h*j < len(x); j++ {
			for i := 2 * h * j; i < 2*h*j+h; i++ {
				u, v := min(x[i], x[i]-2*p), mulLazy(x[i+h], tw.w[j], tw.quotient[j], p)
				x[i], x[i+h] = u+v, u+2*p-v
			}
		}
	}
}

// Pointwise sets x[i] to the sum of A[offset+i] * B[offset+i] over the pairs.
func (t *Prime) Pointwise(x []uint64, pairs []Pair, offset int) {
	for i := range x {
		var s wideSum
		for _, pair := range pairs {
			s = s.plus(pair.A[offset+i], pair.B[offset+i])
		}
		x[i] = t.mod.reduceSum(s)
	}
}

// Inverse undoes Forward on the result of Pointwise, up to a constant factor.
func (t *Prime) Inverse(x []uint64) {
	tw := &t.twiddles(len(x) / 2).inverse
	p := t.mod.p
	for h := 1; h < len(x); h *= 2 {
		for j := 0; 2*h*j < len(x); j++ {
			for i := 2 * h * j; i < 2*h*j+h; i++ {
				u, v := x[i], x[i+h]
				x[i], x[i+h] = min(u+v, u+v-2*p), mulLazy(u+2*p-v, tw.w[j], tw.quotient[j], p)
			}
		}
	}
}

func mulLazy(x, w, quotient, p uint64) uint64 {
	q, _ := bits.Mul64(x, quotient)
	return x*w - q*p
}

// CRT recovers coefficients modulo p from inverse transforms.
type CRT struct {
	mod                    Modulus
	primes                 []*Prime
	w, quotient, cofactors [4]uint64
	wrap                   uint64
}

// NewCRT prepares the recovery modulo p from transforms of the given size.
func NewCRT(p uint64, primes []*Prime, size int) *CRT {
	c := &CRT{mod: NewModulus(p, Portable), primes: primes, wrap: p - 1}
	for i, t := range primes {
		factor := uint64(size)
		c.cofactors[i] = 1
		for _, other := range primes {
			if other != t {
				factor = t.mod.Mul(other.mod.p, factor)
				c.cofactors[i] = c.mod.Mul(other.mod.p, c.cofactors[i])
			}
		}
		c.w[i], c.quotient[i] = t.multiplier(t.mod.Inv(factor))
		c.wrap = c.mod.Mul(t.mod.p, c.wrap)
	}
	return c
}

// Combine sets dst[i] from residues[j*stride+i] for each prime j.
func (c *CRT) Combine(dst, residues []uint64, stride int) {
	for i := range dst {
		var s wideSum
		turns := uint64(1 << 20)
		for j, t := range c.primes {
			y := mulLazy(residues[j*stride+i], c.w[j], c.quotient[j], t.mod.p)
			s = s.plus(y, c.cofactors[j])
			part, _ := bits.Div64(y>>24, y<<40, t.mod.p)
			turns += part
		}
		dst[i] = c.mod.reduceSum(s.plus(turns>>40, c.wrap))
	}
}

package alg

import (
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// narrow is the arithmetic of a field of fewer than 2^64 elements, by plain division.
type narrow struct {
	p       uint64
	modulus []uint64 // nil in a prime field
	bits    uint64   // the modulus, when p = 2
}

func newNarrow(f spec.Field) *narrow {
	w := new(narrow)
	w.p, _ = f.P.Uint64()
	for i, c := range f.Modulus {
		digit, _ := c.Uint64()
		w.modulus, w.bits = append(w.modulus, digit), w.bits|digit<<i
	}
	return w
}

// mulAdd returns ab + c.
func (w *narrow) mulAdd(a, b, c uint64) uint64 {
	if w.modulus != nil {
		return w.mulAddDigits(a, b, c)
	}
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	_, remainder := bits.Div64(high+carry, low, w.p)
	return remainder
}

// mulAddDigits is mulAdd in an extension. It adds b T^i for each digit i of a.
func (w *narrow) mulAddDigits(a, b, c uint64) uint64 {
	e := len(w.modulus) - 1
	if w.p == 2 {
		for ; a != 0; a >>= 1 {
			c, b = c^b&-(a&1), b<<1^w.bits&-(b>>(e-1))
		}
		return c
	}
	var term, total [41]uint64 // 3^41 > 2^64
	for i := range e {
		term[i], total[i], b, c = b%w.p, c%w.p, b/w.p, c/w.p
	}
	for ; a != 0; a /= w.p {
		carry, below := (w.p-term[e-1])%w.p, uint64(0)
		for i := range e {
			total[i] = (a%w.p*term[i] + total[i]) % w.p
			term[i], below = (carry*w.modulus[i]+below)%w.p, term[i]
		}
	}
	for _, digit := range slices.Backward(total[:e]) {
		c = c*w.p + digit
	}
	return c
}

func (w *narrow) neg(a uint64) uint64 { return w.mulAdd(w.p-1, a, 0) }

// rem reduces f modulo a monic g that is no longer, by long division.
func (w *narrow) rem(f, g []uint64) []uint64 {
	degree := len(g) - 1
	for top := len(f) - 1; top >= degree; top-- {
		multiple := w.neg(f[top])
		for j, c := range g[:degree] {
			f[top-degree+j] = w.mulAdd(multiple, c, f[top-degree+j])
		}
	}
	return f[:degree]
}

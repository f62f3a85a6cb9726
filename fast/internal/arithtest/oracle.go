// Package arithtest holds what the tests of fast and its parts share: moduli,
// awkward elements, and answers from math/big. Only tests import it.
package arithtest

import (
	"math/big"
	"math/bits"
)

// Ring is Z_p[x]/(Modulus), or Z_p if Modulus is nil. An element is the integer
// whose base-p digits are its coefficients.
type Ring struct {
	P       uint64
	Modulus []uint64
}

func (r Ring) degree() int { return max(len(r.Modulus)-1, 1) }

// Order returns the number of elements.
func (r Ring) Order() uint64 {
	return new(big.Int).Exp(integer(r.P), big.NewInt(int64(r.degree())), nil).Uint64()
}

func integer(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

// digits leaves all that is over in the last, so Z_p takes any word.
func (r Ring) digits(x uint64) []*big.Int {
	digits := make([]*big.Int, r.degree())
	for d := range len(digits) - 1 {
		digits[d], x = integer(x%r.P), x/r.P
	}
	digits[len(digits)-1] = integer(x)
	return digits
}

// element reduces an integer polynomial in x, which it overwrites.
func (r Ring) element(c []big.Int) (x uint64) {
	e, p, term := r.degree(), integer(r.P), new(big.Int)
	for d := len(c) - 1; d >= 0; d-- {
		c[d].Mod(&c[d], p)
		if d < e {
			x = x*r.P + c[d].Uint64()
			continue
		}
		for j, m := range r.Modulus[:e] {
			c[d-e+j].Sub(&c[d-e+j], term.Mul(&c[d], term.SetUint64(m)))
		}
	}
	return x
}

// Dot returns the sum of a[i] * b[i].
func (r Ring) Dot(a, b []uint64) uint64 {
	sum, term := make([]big.Int, 2*r.degree()-1), new(big.Int)
	for k := range a {
		right := r.digits(b[k])
		for i, x := range r.digits(a[k]) {
			for j, y := range right {
				sum[i+j].Add(&sum[i+j], term.Mul(x, y))
			}
		}
	}
	return r.element(sum)
}

// Add returns a + b.
func (r Ring) Add(a, b uint64) uint64 { return r.Dot([]uint64{a, b}, []uint64{1, 1}) }

// Sub returns a - b.
func (r Ring) Sub(a, b uint64) uint64 { return r.Dot([]uint64{a, b}, []uint64{1, r.P - 1}) }

// Mul returns a * b.
func (r Ring) Mul(a, b uint64) uint64 { return r.Dot([]uint64{a}, []uint64{b}) }

// Pow returns a^n.
func (r Ring) Pow(a, n uint64) uint64 {
	power := uint64(1)
	for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
		if power = r.Mul(power, power); n>>bit&1 == 1 {
			power = r.Mul(power, a)
		}
	}
	return power
}

// slotBytes has room for a sum of 2^32 products of words.
const slotBytes = 20

// Cyclic returns the sum of the products a[j]*b[j] modulo X^size - 1. It packs
// each polynomial into one integer, with a slot for each digit of the product.
func (r Ring) Cyclic(size int, a, b [][]uint64) []uint64 {
	slots, total := 2*r.degree()-1, new(big.Int)
	for j := range a {
		total.Add(total, new(big.Int).Mul(r.pack(a[j], slots), r.pack(b[j], slots)))
	}
	sums, slot := make([]big.Int, size*slots), new(big.Int)
	for i, rest := 0, total.Bytes(); len(rest) > 0; i = (i + 1) % len(sums) {
		at := max(len(rest)-slotBytes, 0)
		sums[i].Add(&sums[i], slot.SetBytes(rest[at:]))
		rest = rest[:at]
	}
	out := make([]uint64, size)
	for i := range out {
		out[i] = r.element(sums[i*slots:][:slots])
	}
	return out
}

func (r Ring) pack(a []uint64, slots int) *big.Int {
	packed := make([]byte, len(a)*slots*slotBytes)
	for i, x := range a {
		for d, digit := range r.digits(x) {
			digit.FillBytes(packed[len(packed)-(i*slots+d+1)*slotBytes:][:slotBytes])
		}
	}
	return new(big.Int).SetBytes(packed)
}

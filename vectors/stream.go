package vectors

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/spec"
)

// This file is the accumulated stream of docs/vectors.md. Published digests
// depend on every draw and on their order, so none may change.

// element draws from F_p, favouring the values next to 0 and p.
func (src source) element(p uint64) uint64 {
	switch src.below(8) {
	case 0:
		return src.below(4)
	case 1:
		return p - 1 - src.below(4)
	}
	return src.below(p)
}

// request draws the next request of an accumulated stream.
func (src source) request(op spec.Op, primes []spec.Int) spec.Request {
	p, _ := primes[src.below(uint64(len(primes)))].Uint64()
	element := func() uint64 { return src.element(p) }
	var n, m, k int
	for k >= n*m || uint64(n*m) > p {
		n, m = src.between(2, 6), src.between(1, 3)
		k = src.between(m, m+2)
	}
	points := distinct(n, element)
	code := spec.Code{Field: spec.Field{P: spec.FromUint64(p)}, M: m, K: k, Points: spec.Ints(points...)}
	if op == spec.OpEncode {
		return spec.EncodeRequest{Code: code, Message: spec.Ints(draws(k, element)...)}
	}

	s := src.between(1, m)
	for k > n*(m-s+1) {
		s--
	}
	f, g := draws(k, element), draws(k, element)
	received := make([][]spec.Int, n)
	for i, a := range points {
		message, choice := f, src.below(8)
		if choice >= 5 {
			message = g
		}
		column := modulus(p).derivatives(message, a, m)
		if choice == 0 {
			row := src.below(uint64(m))
			column[row] = element()
		}
		received[i] = spec.Ints(column...)
	}
	return spec.ListDecodeRequest{Code: code, S: s, Received: received}
}

// modulus is the little arithmetic that expanding a seed needs. Operands are below it.
type modulus uint64

// mulAdd returns ab + c.
func (p modulus) mulAdd(a, b, c uint64) uint64 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(low, c, 0)
	_, remainder := bits.Div64(high+carry, low, uint64(p))
	return remainder
}

func (p modulus) mul(a, b uint64) uint64 { return p.mulAdd(a, b, 0) }

func (p modulus) add(a, b uint64) uint64 { return p.mulAdd(a, 1, b) }

func (p modulus) pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n/2, p.mul(a, a) {
		if n%2 == 1 {
			power = p.mul(power, a)
		}
	}
	return power
}

// derivatives returns f(a), f'(a), ... by Horner's rule, since (Xg + c)^(j) = X g^(j) + j g^(j-1).
func (p modulus) derivatives(f []uint64, a uint64, m int) []uint64 {
	column := make([]uint64, m)
	for i := len(f) - 1; i >= 0; i-- {
		for j := m - 1; j > 0; j-- {
			column[j] = p.mulAdd(column[j], a, p.mul(uint64(j), column[j-1]))
		}
		column[0] = p.mulAdd(column[0], a, f[i])
	}
	return column
}

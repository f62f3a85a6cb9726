package kernel

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

// A transform prime lies strictly between these bounds. The upper one lets
// lazy values, below 4P, fit the 52 bits of an IFMA operand or of a double.
// The lower one keeps the quotient estimates of the AVX512 path within one.
const (
	MinPrime = 1 << 14
	MaxPrime = 1 << 50
)

// Prime does transforms modulo a prime P, and is safe for concurrent use.
//
// Its slices hold lanes: residues in a lazy form, and after Forward in an
// order, that only the same Prime understands.
type Prime struct {
	mod     Modulus
	inverse uint64 // 1/P mod 2^64
	barrett uint64 // floor(2^64 / P)

	growing sync.Mutex
	tables  atomic.Pointer[tables]
}

// NewPrime prepares transforms modulo a transform prime, on one of Paths.
func NewPrime(p uint64, path Path) *Prime {
	t := &Prime{mod: NewModulus(p, path), inverse: inverseWord(p), barrett: ^uint64(0) / p}
	t.tables.Store(new(tables))
	return t
}

// inverseWord returns 1/p mod 2^64 for odd p. An odd number is its own inverse
// modulo 8, and each Newton step doubles the number of correct bits.
func inverseWord(p uint64) uint64 {
	inverse := p
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return inverse
}

// twiddles lists roots of unity w, each with the quotient that makes products
// by it cheap. Block j of any level of a transform holds a polynomial modulo
// X^2h - w[j]^2, and splits into blocks 2j and 2j+1, modulo X^h - w[j] and
// X^h + w[j]. So one list serves every size.
type twiddles struct{ w, quotient []uint64 }

// tables are the twiddles of the two directions, inverses of each other.
// They never change once published.
type tables struct{ forward, inverse twiddles }

// twiddles returns tables of at least n entries. 2n must divide P-1 once n is
// rounded up to a power of two.
func (t *Prime) twiddles(n int) *tables {
	if current := t.tables.Load(); len(current.forward.w) >= n {
		return current
	}
	return t.grow(n)
}

func (t *Prime) grow(n int) *tables {
	t.growing.Lock()
	defer t.growing.Unlock()
	if current := t.tables.Load(); len(current.forward.w) >= n {
		return current
	}
	n = 1 << bits.Len(uint(n-1))
	m := &t.mod
	generator := uint64(2) // of the subgroup of order a power of two, at least
	for m.Pow(generator, m.p/2) == 1 {
		generator++
	}
	root := m.Pow(generator, m.p/uint64(2*n))
	grown := &tables{t.powers(root, n), t.powers(m.Inv(root), n)}
	t.tables.Store(grown)
	return grown
}

// powers lists the first n powers of a root of order 2n, in bit-reversed order.
func (t *Prime) powers(root uint64, n int) twiddles {
	w, quotient := make([]uint64, n), make([]uint64, n)
	w[0] = 1
	for have := 1; have < n; have *= 2 {
		t.mod.Scale(w[have:2*have], t.mod.Pow(root, uint64(n/(2*have))), w)
	}
	for i := range w {
		w[i], quotient[i] = t.multiplier(w[i])
	}
	return twiddles{w, quotient}
}

// multiplier returns the lane form of a canonical constant, and its quotient.
func (t *Prime) multiplier(c uint64) (w, quotient uint64) {
	quotient, _ = bits.Div64(c, 0, t.mod.p)
	return c, quotient
}

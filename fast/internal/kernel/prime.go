package kernel

import (
	"math/bits"
	"sync"
	"sync/atomic"
)

const (
	minPrimeBits = 14
	maxPrimeBits = 50
)

// CanTransform reports whether the prime p can be a Prime on the path, with
// transforms of the given size. Below 2^50, lazy values fit the 52 bits of an
// IFMA operand or of a double. A wider prime pays only in portable Go: a vector
// unit does three narrow transforms as quickly. The lower bound keeps IFMA's
// estimates of quotients close.
func CanTransform(p uint64, size int, path Path) bool {
	return p>>minPrimeBits != 0 && (p>>maxPrimeBits == 0 || path == Portable) && p%uint64(size) == 1
}

// Prime does transforms modulo a prime P, and is safe for concurrent use.
//
// Its slices hold lanes: residues in a lazy form and an order that only the
// same Prime understands. The size of a transform is 2^k or 3*2^k, where 2^k is
// at least the MinSize of the path for P, and satisfies CanTransform.
type Prime struct {
	transformer

	growing sync.Mutex
	tables  atomic.Pointer[tables]
}

// MinSize returns the size of the path's smallest transform modulo the prime.
func (p Path) MinSize(prime uint64) int {
	k := transformKernelsFor(p, prime)
	return k.tail * k.lanesInWord()
}

// NewPrime prepares transforms modulo p on one of Paths.
func NewPrime(p uint64, path Path) *Prime {
	t := &Prime{transformer: transformer{NewModulus(p, path), transformKernelsFor(path, p)}}
	t.tables.Store(new(tables))
	return t
}

// Words returns how many words hold a transform of the given size.
func (t *Prime) Words(size int) int { return size / t.kernels.lanesInWord() }

// root returns the number of the block that all the words of a transform make up.
func (t *Prime) root() int { return t.kernels.lanesInWord() - 1 }

// twiddles lists roots of unity as multipliers: each in lane form, with the
// quotient that makes products by it cheap.
type twiddles struct{ w, quotient []uint64 }

// tables are the twiddles of the two directions, inverses of each other. They
// never change once published.
//
// Block j of any level of a transform holds a polynomial modulo X^2h - w[j]^2,
// and splits into blocks 2j and 2j+1, modulo X^h - w[j] and X^h + w[j]. So one
// list serves every size.
type tables struct {
	words            int // of the longest transform
	forward, inverse twiddles
	// cube lists the powers of a cube root of 1, if P has one, and conjugate
	// those of its inverse: enough for a vector to start at any of three.
	cube, conjugate twiddles
}

// twiddles returns the tables for a transform whose words are a power of two.
func (t *Prime) twiddles(words int) *tables {
	if current := t.tables.Load(); current.words >= words {
		return current
	}
	t.growing.Lock()
	defer t.growing.Unlock()
	if t.tables.Load().words < words {
		t.tables.Store(t.newTables(words))
	}
	return t.tables.Load()
}

// newTables extends any smaller tables, as it starts from the same generator.
func (t *Prime) newTables(words int) *tables {
	m, size := &t.mod, words*t.kernels.lanesInWord()
	list := func(root uint64) twiddles {
		w := m.reversedPowers(root, size/2)
		if t.kernels.packed == nil {
			return t.multipliers(w)
		}
		return m.packedTwiddles(size, func(int) []uint64 { return w })
	}
	root := m.Pow(t.nonResidue(2), m.p/uint64(size))
	grown := &tables{words: words, forward: list(root), inverse: list(m.Inv(root))}
	if m.p%3 == 1 {
		w := m.Pow(t.nonResidue(3), m.p/3)
		v := m.Mul(w, w)
		grown.cube = t.multipliers([]uint64{1, w, v, 1, w, v, 1, w, v, 1})
		grown.conjugate = t.multipliers([]uint64{1, v, w, 1, v, w, 1, v, w, 1})
	}
	return grown
}

// nonResidue returns the least integer that is no rth power, for a prime r dividing P-1.
func (t *Prime) nonResidue(r uint64) uint64 {
	g := uint64(2)
	for t.mod.Pow(g, t.mod.p/r) == 1 {
		g++
	}
	return g
}

// reversedPowers lists the first n powers of a root of order 2n, in bit-reversed order.
func (m *Modulus) reversedPowers(root uint64, n int) []uint64 {
	w := make([]uint64, n)
	w[0] = 1
	for level := range bits.Len(uint(n)) - 1 {
		have := 1 << level
		m.Scale(w[have:2*have], m.Pow(root, uint64(n/(2*have))), w)
	}
	return w
}

// multipliers turns canonical constants into twiddles, in place.
func (t *Prime) multipliers(w []uint64) twiddles {
	quotient := make([]uint64, len(w))
	for i, c := range w {
		w[i], quotient[i] = t.kernels.multiplier(&t.mod, c)
	}
	return twiddles{w, quotient}
}

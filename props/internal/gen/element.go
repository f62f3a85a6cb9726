package gen

import (
	"math/big"
	"math/rand/v2"

	"github.com/derivcodes/derivcodes/ref"
)

// reduce returns the element that is written as n mod q.
func (F Field) reduce(n *big.Int) *big.Int { return new(big.Int).Mod(n, F.Q) }

// step returns the element that is written n further on than a.
func (F Field) step(a *big.Int, n int) *big.Int { return F.reduce(new(big.Int).Add(a, Int(n))) }

func (F Field) uniform(rng *rand.Rand) *big.Int {
	a := new(big.Int)
	for range F.Q.BitLen()/64 + 2 {
		a.Lsh(a, 64).Or(a, new(big.Int).SetUint64(rng.Uint64()))
	}
	return a.Mod(a, F.Q)
}

// boundary returns an element next to 0, q, p, q/2 or a power of two at which some number type ends.
func (F Field) boundary(rng *rand.Rand) *big.Int {
	ends := []int{F.Q.BitLen() - 1, F.Q.BitLen() / 2, 31, 32, 52, 53, 63, 64}
	centres := []*big.Int{F.Q, F.Q, F.P, new(big.Int).Rsh(F.Q, 1), powerOfTwo(ends[rng.IntN(len(ends))])}
	return F.step(centres[rng.IntN(len(centres))], rng.IntN(4)-2)
}

func powerOfTwo(e int) *big.Int { return new(big.Int).Lsh(Int(1), uint(e)) }

// Element returns one element. The tape can spell out any below 2^64.
func (s Source) Element(F Field) *big.Int {
	switch s.Pick(5) {
	case 0:
		return F.reduce(Int(s.Range(0, 3)))
	case 1:
		return F.reduce(new(big.Int).SetUint64(s.literal((min(F.Q.BitLen(), 64) + 7) / 8)))
	case 2:
		return F.uniform(s.Rand())
	}
	return F.boundary(s.Rand())
}

// Nonzero returns one element other than zero.
func (s Source) Nonzero(F Field) *big.Int { return orOne(s.Element(F)) }

func orOne(a *big.Int) *big.Int {
	if a.Sign() == 0 {
		return Int(1)
	}
	return a
}

// elements returns a stream of elements in one style.
func (s Source) elements(F Field) func() *big.Int {
	style, rng := s.Pick(10), s.Rand()
	return func() *big.Int {
		switch {
		case style == 0:
			return F.reduce(Int(rng.IntN(3)))
		case style == 1:
			return F.step(F.Q, -1)
		case style == 2:
			return F.step(F.Q, -1-rng.IntN(1000))
		case style == 3 && rng.IntN(3) > 0:
			return Int(0)
		case style == 4, style == 5 && rng.IntN(2) > 0:
			return F.boundary(rng)
		}
		return F.uniform(rng)
	}
}

// Vector returns n elements.
func (s Source) Vector(F Field, n int) ref.Poly { return fill(n, s.elements(F)) }

// Message returns k coefficients, of which the leading ones, or all, may be zero.
func (s Source) Message(F Field, k int) ref.Poly {
	f := s.Vector(F, k)
	return f[:OneOf(s, k, k, k, k, k, k-1, s.Range(0, k), 0)].Resize(k)
}

// NonzeroPoly returns a polynomial of exactly this degree.
func (s Source) NonzeroPoly(F Field, degree int) ref.Poly {
	f := s.Vector(F, degree+1)
	f[degree] = orOne(f[degree])
	return f
}

// Monomial returns X^e.
func Monomial(e int) ref.Poly { return append(ref.Poly{}.Resize(e), Int(1)) }

// Vanishing returns the product of X - a over the roots.
func (F Field) Vanishing(roots ...*big.Int) ref.Poly {
	product := Monomial(0)
	for _, a := range roots {
		product = F.MulPoly(ref.Poly{F.Neg(a), Int(1)}, product)
	}
	return product
}

// Remainder returns f modulo a monic g.
func (F Field) Remainder(f, g ref.Poly) ref.Poly {
	for top := f.Degree(); top >= g.Degree(); top = f.Degree() {
		f = F.SubPoly(f, append(ref.Poly{}.Resize(top-g.Degree()), F.Scale(f[top], g)...))
	}
	return f
}

// Powers returns 1, a, a^2, ...: n of them.
func (F Field) Powers(a *big.Int, n int) ref.Poly {
	next := Int(1)
	return fill(n, func() (power *big.Int) {
		power, next = next, F.Mul(next, a)
		return power
	})
}

// distinct returns n different elements, stepping past any that draw repeats.
func (F Field) distinct(n int, draw func() *big.Int) ref.Poly {
	seen := map[string]bool{}
	return fill(n, func() *big.Int {
		a := draw()
		for seen[string(a.Bytes())] {
			a = F.step(a, -1)
		}
		seen[string(a.Bytes())] = true
		return a
	})
}

package irred

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/field"
)

// IsIrreducible reports whether a monic polynomial of small degree k >= 1 is
// irreducible over f.
func IsIrreducible(f field.Field, monic []uint64) bool {
	r := NewRing(f, monic)
	return r.IsField(r.Frobenius(func() {}))
}

// IsField reports whether the modulus is irreducible, given [Ring.Frobenius].
// It is Rabin's test: X^(q^k) = X, and X^(q^i) - X is a unit for each proper
// divisor i of k.
func (r *Ring) IsField(frobenius func([]uint64) []uint64) bool {
	x := r.timesX(r.One())
	power, difference := frobenius(x), make([]uint64, r.K)
	for i := 1; i < r.K; i++ {
		if r.K%i == 0 {
			if r.F.SubVec(difference, power, x); r.Inv(difference) == nil {
				return false
			}
		}
		power = frobenius(power)
	}
	return slices.Equal(power, x)
}

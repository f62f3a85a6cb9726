package irred

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/field"
)

// IsIrreducible reports whether a monic polynomial of degree k >= 1 is
// irreducible over f. It is Rabin's test: X^(q^k) = X, and X^(q^i) - X is a
// unit for each proper divisor i of k.
func IsIrreducible(f field.Field, monic []uint64) bool {
	r := NewRing(f, monic)
	frobenius := r.Frobenius()
	x := r.timesX(r.One())
	power, difference := frobenius(x), make([]uint64, r.K)
	for i := 1; i < r.K; i++ {
		if r.K%i == 0 {
			if f.SubVec(difference, power, x); r.Inv(difference) == nil {
				return false
			}
		}
		power = frobenius(power)
	}
	return slices.Equal(power, x)
}

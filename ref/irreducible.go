package ref

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// isIrreducible looks for a factor of a monic f of each degree i up to half
// its own: X^(q^i) - X is the product of the irreducibles whose degree divides i.
func (F *Field) isIrreducible(ctx context.Context, f Poly) (bool, error) {
	x := monomial(one(), 1)
	power := x
	for range f.Degree() / 2 {
		var err error
		if power, err = F.powMod(ctx, power, F.order, f); err != nil {
			return false, err
		}
		if factor, err := F.gcd(ctx, f, F.SubPoly(power, x)); err != nil || factor.Degree() > 0 {
			return false, err
		}
	}
	return true, nil
}

// FindModulus returns the canonical monic irreducible polynomial of the given
// degree over F_p. It tries small coefficients first rather than counting in
// base p, which could spend p steps on X^degree + c with none irreducible.
func FindModulus(ctx context.Context, p *big.Int, degree int) (Poly, error) {
	F, err := NewField(p)
	if err != nil {
		return nil, err
	}
	if degree < 2 {
		return nil, spec.Errorf(spec.BadParameter, "degree = %d must be at least 2", degree)
	}
	// An irreducible of every degree exists, so height stays below p.
	for height := 1; ; height++ {
		digits := make([]int, degree)
		for increment(digits, height) {
			if !slices.Contains(digits, height) {
				continue
			}
			candidate := append(Poly(each(digits, integer)), one())
			irreducible, err := F.isIrreducible(ctx, candidate)
			if err != nil {
				return nil, err
			}
			if irreducible {
				return candidate, nil
			}
		}
	}
}

// increment adds one to digits in [0, top], lowest first, and reports false on wrapping around.
func increment(digits []int, top int) bool {
	for i := range digits {
		if digits[i] < top {
			digits[i]++
			return true
		}
		digits[i] = 0
	}
	return false
}

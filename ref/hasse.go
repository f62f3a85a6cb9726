package ref

import (
	"iter"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// NewHasseCode returns the code whose column i holds the first m coefficients of f(X + a_i): the
// Hasse derivatives of f. It needs 1 <= m <= k <= nm and distinct points, in any characteristic.
func NewHasseCode(F *Field, m, k int, points []*big.Int) (*Code, error) {
	nm := new(big.Int).Mul(integer(len(points)), integer(m))
	if m < 1 || m > k || nm.Cmp(integer(k)) < 0 {
		return nil, firstError(F.check(),
			spec.Errorf(spec.BadCode, "n = %d, m = %d and k = %d must have 1 <= m <= k <= nm", len(points), m, k))
	}
	if err := firstError(F.check(), admitSymbols(nm), F.checkPoints(points)); err != nil {
		return nil, err
	}
	return &Code{family: spec.Hasse, field: F, n: len(points), m: m, k: k, points: copyOf(points)}, nil
}

// taylor yields the first count coefficients of f(X + a): the remainders of dividing by X - a again and again.
func (F *Field) taylor(f Poly, a *big.Int, count int) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		var remainder Poly
		quotient := f
		for range count {
			if quotient, remainder = F.divMod(quotient, Poly{F.Neg(a), one()}); !yield(remainder.Coefficient(0)) {
				return
			}
		}
	}
}

// taylorConditions is the Hasse form of (7). With a_i moved to 0, column y is the start of f, and
// Q(X, f, f', ...) must start with m - s + 1 zeros.
func (c *Code) taylorConditions(q Q, s, i int, y Column) []*big.Int {
	w := c.m - s + 1
	moved := each(q, func(a Poly) Poly { return Poly(slices.Collect(c.field.taylor(a, c.points[i], w))).trim() })
	return c.field.Substitute(moved, y).Resize(w)
}

// takes reports whether the characteristic allows s. Lemma 5 needs p > k once equation 10 has a derivative.
func (c *Code) takes(s int) bool {
	return s == 1 || c.family != spec.Hasse || c.field.char.Cmp(integer(c.k)) > 0
}

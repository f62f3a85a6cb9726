package ref

import (
	"context"
	"iter"
	"math/big"
	"slices"
)

// Poly is a polynomial, low degree first. Trailing zeros are allowed; the
// arithmetic here returns none. A message is a Poly of exactly k coefficients.
type Poly []*big.Int

// Degree returns the degree, which is -1 for zero.
func (f Poly) Degree() int {
	degree := len(f) - 1
	for degree >= 0 && isZero(f[degree]) {
		degree--
	}
	return degree
}

// Coefficient returns the coefficient of X^i for any i >= 0.
func (f Poly) Coefficient(i int) *big.Int {
	if 0 <= i && i < len(f) {
		return orZero(f[i])
	}
	return zero()
}

// Resize returns the first n coefficients, with zeros added as needed.
func (f Poly) Resize(n int) Poly {
	resized := make(Poly, max(n, 0))
	for i := range resized {
		resized[i] = f.Coefficient(i)
	}
	return resized
}

func (f Poly) trim() Poly { return slices.Clip(f[:f.Degree()+1]) }

// monomial returns c X^e.
func monomial(c *big.Int, e int) Poly { return append(Poly{}.Resize(e), c) }

// compare orders vectors lexicographically.
func compare[V ~[]*big.Int](a, b V) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) }

func equal[V ~[]*big.Int](a, b V) bool { return compare(a, b) == 0 }

// AddPoly returns f + g.
func (F *Field) AddPoly(f, g Poly) Poly { return termwise(F.Add, f, g) }

// SubPoly returns f - g.
func (F *Field) SubPoly(f, g Poly) Poly { return termwise(F.Sub, f, g) }

func termwise(op func(a, b *big.Int) *big.Int, f, g Poly) Poly {
	result := make(Poly, max(len(f), len(g)))
	for i := range result {
		result[i] = op(f.Coefficient(i), g.Coefficient(i))
	}
	return result.trim()
}

// Scale returns c f.
func (F *Field) Scale(c *big.Int, f Poly) Poly {
	return Poly(each(f, func(a *big.Int) *big.Int { return F.Mul(c, a) })).trim()
}

// MulPoly returns f g.
func (F *Field) MulPoly(f, g Poly) Poly {
	product := Poly{}.Resize(len(f) + len(g))
	for i, a := range f {
		if isZero(a) {
			continue
		}
		for j, b := range g {
			product[i+j] = F.Add(product[i+j], F.Mul(a, b))
		}
	}
	return product.trim()
}

// Eval returns f(x).
func (F *Field) Eval(f Poly, x *big.Int) *big.Int {
	value := zero()
	for _, c := range slices.Backward(f) {
		value = F.Add(F.Mul(value, x), c)
	}
	return value
}

// Derivative returns the formal derivative f' (Section 2).
func (F *Field) Derivative(f Poly) Poly {
	var derivative Poly
	for i := 1; i < len(f); i++ {
		derivative = append(derivative, F.Mul(F.FromInt(i), f[i]))
	}
	return derivative.trim()
}

// Derivatives returns f(x), f'(x), ...: count values.
func (F *Field) Derivatives(f Poly, x *big.Int, count int) []*big.Int {
	return slices.Collect(F.evalIterates(F.Derivative, f, x, count))
}

// evalIterates yields the values at x of f, next(f), next(next(f)), ...
func (F *Field) evalIterates(next func(Poly) Poly, f Poly, x *big.Int, count int) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for f, j := f, 0; j < count && yield(F.Eval(f, x)); j++ {
			f = next(f)
		}
	}
}

// Translate returns f(X + alpha) (Lemma 4).
func (F *Field) Translate(f Poly, alpha *big.Int) Poly {
	var translated Poly
	for _, c := range slices.Backward(f) {
		translated = F.AddPoly(F.MulPoly(translated, Poly{alpha, one()}), Poly{c})
	}
	return translated
}

// dilate returns f(gamma X).
func (F *Field) dilate(f Poly, gamma *big.Int) Poly {
	dilated, power := make(Poly, len(f)), one()
	for i, c := range f {
		dilated[i], power = F.Mul(c, power), F.Mul(power, gamma)
	}
	return dilated.trim()
}

// monic divides a nonzero f by its leading coefficient.
func (F *Field) monic(f Poly) Poly { return F.Scale(F.Inv(f[f.Degree()]), f) }

// divMod divides f by a monic g.
func (F *Field) divMod(f, g Poly) (quotient, remainder Poly) {
	degree := g.Degree()
	quotient, remainder = Poly{}.Resize(len(f)), slices.Clone(f)
	for i := len(f) - 1 - degree; i >= 0; i-- {
		quotient[i] = remainder[i+degree]
		for j := 0; j <= degree; j++ {
			remainder[i+j] = F.Sub(remainder[i+j], F.Mul(quotient[i], g[j]))
		}
	}
	return quotient.trim(), remainder.trim()
}

func (F *Field) mulMod(f, g, modulus Poly) Poly {
	_, remainder := F.divMod(F.MulPoly(f, g), modulus)
	return remainder
}

// powMod returns f^n modulo a monic modulus.
func (F *Field) powMod(ctx context.Context, f Poly, n *big.Int, modulus Poly) (Poly, error) {
	power := Poly{one()}
	for i := n.BitLen() - 1; i >= 0 && cancelled(ctx) == nil; i-- {
		power = F.mulMod(power, power, modulus)
		if n.Bit(i) == 1 {
			power = F.mulMod(power, f, modulus)
		}
	}
	return power, cancelled(ctx)
}

// gcd returns the monic greatest common divisor of a monic f and any g.
func (F *Field) gcd(ctx context.Context, f, g Poly) (Poly, error) {
	for g.Degree() >= 0 {
		if err := cancelled(ctx); err != nil {
			return nil, err
		}
		g = F.monic(g)
		_, remainder := F.divMod(f, g)
		f, g = g, remainder
	}
	return f, nil
}

package ref

import (
	"context"
	"math/big"

	"github.com/derivcodes/derivcodes/spec"
)

// Field is a finite field whose elements are the integers in [0, q). In an
// extension, an element's digits in base |base| are its coefficients.
type Field struct {
	order, char *big.Int
	base        *Field // nil in a prime field
	modulus     Poly   // over base
}

// NewField returns F_p.
func NewField(p *big.Int) (*Field, error) {
	if p == nil || !isPrime(p) {
		return nil, spec.Errorf(spec.BadField, "p = %v is not prime", p)
	}
	p = new(big.Int).Set(p)
	return &Field{order: p, char: p}, nil
}

// NewExtensionField returns F_p[T]/(modulus), for a monic irreducible modulus
// of degree at least 2.
func NewExtensionField(ctx context.Context, p *big.Int, modulus Poly) (*Field, error) {
	base, err := NewField(p)
	if err != nil {
		return nil, err
	}
	if len(modulus) < 3 {
		return nil,
			spec.Errorf(spec.BadField, "modulus has %d coefficients, but its degree must be at least 2", len(modulus))
	}
	for i, c := range modulus {
		if !base.Contains(c) {
			return nil, spec.Errorf(spec.BadField, "modulus[%d] = %v is outside [0, %v)", i, c, p)
		}
	}
	return base.extend(ctx, modulus)
}

// isPrime runs Baillie-PSW, which is exact below 2^64, and adds Miller-Rabin rounds above.
func isPrime(n *big.Int) bool {
	if n.BitLen() <= 64 {
		return n.ProbablyPrime(0)
	}
	return n.ProbablyPrime(4)
}

// extend returns F[T]/(modulus), for a modulus of two or more elements of F.
func (F *Field) extend(ctx context.Context, modulus Poly) (*Field, error) {
	if lead := modulus[len(modulus)-1]; !isOne(lead) {
		return nil, spec.Errorf(spec.BadField, "the modulus must be monic, but its last coefficient is %v", lead)
	}
	irreducible, err := F.isIrreducible(ctx, modulus)
	if err != nil {
		return nil, err
	}
	if !irreducible {
		return nil,
			spec.Errorf(spec.BadField, "the modulus %v is reducible over the field of %v elements", modulus, F.order)
	}
	order := new(big.Int).Exp(F.order, integer(modulus.Degree()), nil)
	return &Field{order: order, char: F.char, base: F, modulus: copyOf(modulus)}, nil
}

// Order returns q.
func (F *Field) Order() *big.Int { return new(big.Int).Set(orZero(orZero(F).order)) }

// Char returns the characteristic p.
func (F *Field) Char() *big.Int { return new(big.Int).Set(orZero(orZero(F).char)) }

// Contains reports whether a is an element.
func (F *Field) Contains(a *big.Int) bool {
	return F.check() == nil && a != nil && a.Sign() >= 0 && a.Cmp(F.order) < 0
}

// FromInt returns the sum of n ones. That is n mod p, not the element written n.
func (F *Field) FromInt(n int) *big.Int { return reduce(integer(n), orZero(F).char) }

// reduce sets a to a mod p, or to 0 for the nil p of a zero Field.
func reduce(a, p *big.Int) *big.Int {
	if p == nil {
		return zero()
	}
	return a.Mod(a, p)
}

// Add returns a + b.
func (F *Field) Add(a, b *big.Int) *big.Int {
	if F = orZero(F); F.base != nil {
		return F.fromDigits(F.base.AddPoly(F.digits(a), F.digits(b)))
	}
	return reduce(new(big.Int).Add(orZero(a), orZero(b)), F.order)
}

// Sub returns a - b.
func (F *Field) Sub(a, b *big.Int) *big.Int {
	if F = orZero(F); F.base != nil {
		return F.fromDigits(F.base.SubPoly(F.digits(a), F.digits(b)))
	}
	return reduce(new(big.Int).Sub(orZero(a), orZero(b)), F.order)
}

// Neg returns -a.
func (F *Field) Neg(a *big.Int) *big.Int { return F.Sub(zero(), a) }

// Mul returns ab.
func (F *Field) Mul(a, b *big.Int) *big.Int {
	if F = orZero(F); F.base != nil {
		return F.fromDigits(F.base.mulMod(F.digits(a), F.digits(b), F.modulus))
	}
	return reduce(new(big.Int).Mul(orZero(a), orZero(b)), F.order)
}

// Pow returns a^n for n >= 0, with 0^0 = 1.
func (F *Field) Pow(a, n *big.Int) *big.Int {
	if n = orZero(n); F.check() == nil && F.base == nil {
		return new(big.Int).Exp(orZero(a), n, F.order)
	}
	power := F.FromInt(1)
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = F.Mul(power, power)
		if n.Bit(i) == 1 {
			power = F.Mul(power, a)
		}
	}
	return power
}

// Inv returns 1/a for a nonzero a. In a prime field that is a^(p-2). An extension takes Euclid's
// algorithm, because there such a power can run for seconds, and no context could stop it.
func (F *Field) Inv(a *big.Int) *big.Int {
	base := orZero(F).base
	if base == nil {
		return F.Pow(a, new(big.Int).Sub(F.Order(), integer(2)))
	}
	f, g, u, v := F.modulus, F.digits(a), Poly{}, Poly{one()} // f = ua and g = va in F
	for g.Degree() >= 0 {
		c := base.Inv(g[g.Degree()])
		g, v = base.Scale(c, g), base.Scale(c, v)
		quotient, remainder := base.divMod(f, g)
		f, g, u, v = g, remainder, v, base.SubPoly(u, base.MulPoly(quotient, v))
	}
	return F.fromDigits(u)
}

// digits returns an element of an extension as a polynomial over the base.
func (F *Field) digits(a *big.Int) Poly {
	var digits Poly
	for rest := orZero(a); rest.Sign() > 0; {
		digit := new(big.Int)
		rest, _ = new(big.Int).QuoRem(rest, F.base.order, digit)
		digits = append(digits, digit)
	}
	return digits
}

func (F *Field) fromDigits(digits Poly) *big.Int {
	a := new(big.Int)
	for i := len(digits) - 1; i >= 0; i-- {
		a.Mul(a, F.base.order).Add(a, digits[i])
	}
	return a
}

func integer(n int) *big.Int { return big.NewInt(int64(n)) }
func zero() *big.Int         { return new(big.Int) }
func one() *big.Int          { return big.NewInt(1) }
func isZero(a *big.Int) bool { return a == nil || a.Sign() == 0 }
func isOne(a *big.Int) bool  { return a.Cmp(one()) == 0 }

// copyOf copies the values too, for a constructor that keeps them.
func copyOf(values []*big.Int) []*big.Int {
	return each(values, func(a *big.Int) *big.Int { return new(big.Int).Set(a) })
}

func each[A, B any](values []A, f func(A) B) []B {
	results := make([]B, len(values))
	for i, a := range values {
		results[i] = f(a)
	}
	return results
}

package ref

import (
	"context"
	"crypto/sha3"
	"math/big"
	"slices"
)

// drawer returns a source of uniform elements, read from SHAKE-128 of the seed
// as docs/protocol.md specifies for evasive_sample.
func (F *Field) drawer(seed string) func() *big.Int {
	stream := sha3.NewSHAKE128()
	_, _ = stream.Write([]byte(seed)) // a hash never fails
	bits := new(big.Int).Sub(F.order, one()).BitLen()
	mask := new(big.Int).Lsh(one(), uint(bits))
	buffer := make([]byte, (bits+7)/8)
	return func() *big.Int {
		for {
			_, _ = stream.Read(buffer)
			slices.Reverse(buffer)
			a := new(big.Int).SetBytes(buffer)
			if F.Contains(a.Mod(a, mask)) {
				return a
			}
		}
	}
}

// roots returns the distinct roots in F of an f of positive degree.
func (F *Field) roots(ctx context.Context, f Poly) ([]*big.Int, error) {
	f = F.monic(f)
	x := monomial(one(), 1)
	power, err := F.powMod(ctx, x, F.order, f)
	if err != nil {
		return nil, err
	}
	// X^q - X has every element as a simple root.
	if f, err = F.gcd(ctx, f, F.SubPoly(power, x)); err != nil {
		return nil, err
	}
	return F.splitRoots(ctx, f, F.drawer("roots"))
}

// splitRoots factors a product of distinct linear factors (Cantor and
// Zassenhaus). The draws affect how long it takes, but not the roots.
func (F *Field) splitRoots(ctx context.Context, f Poly, draw func() *big.Int) ([]*big.Int, error) {
	var roots []*big.Int
	for pending := []Poly{f}; len(pending) > 0; pending = pending[1:] {
		g := pending[0]
		if g.Degree() == 1 {
			roots = append(roots, F.Neg(g[0]))
		}
		if g.Degree() <= 1 {
			continue
		}
		half, err := F.vanishOnHalf(ctx, draw(), g)
		if err != nil {
			return nil, err
		}
		factor, err := F.gcd(ctx, g, half)
		if err != nil {
			return nil, err
		}
		cofactor, _ := F.divMod(g, factor)
		pending = append(pending, factor, cofactor)
	}
	return roots, nil
}

// vanishOnHalf returns, modulo g, a polynomial that is zero on about half the
// field: (X + delta)^((q-1)/2) - 1, or for even q the trace of delta X.
func (F *Field) vanishOnHalf(ctx context.Context, delta *big.Int, g Poly) (Poly, error) {
	if F.order.Bit(0) == 1 {
		power, err := F.powMod(ctx, Poly{delta, one()}, new(big.Int).Rsh(F.order, 1), g)
		return F.SubPoly(power, Poly{one()}), err
	}
	var trace Poly
	power := monomial(delta, 1)
	for range F.order.BitLen() - 1 {
		if err := cancelled(ctx); err != nil {
			return nil, err
		}
		trace, power = F.AddPoly(trace, power), F.mulMod(power, power, g)
	}
	return trace, nil
}

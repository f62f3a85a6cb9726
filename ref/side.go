package ref

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// sideInformation is f(alpha), f'(alpha), ... (Section 4.2).
type sideInformation struct {
	alpha  *big.Int
	values []*big.Int
}

// PinDecode is Theorem 9. It returns the member of [Code.ListDecode]'s list, if any, for which values
// holds f(alpha), f'(alpha), ...: s of them, or s - 1. It never computes the list, and fails with
// spec.UnluckyAlpha where the last nonzero polynomial of Q vanishes.
func (c *Code) PinDecode(ctx context.Context, s int, received Word, alpha *big.Int, values []*big.Int,
	errors int) ([]Poly, error) {
	side := sideInformation{alpha, values}
	t, q, err := c.interpolateWith(ctx, s, received, errors, &side)
	if err != nil {
		return nil, err
	}
	return t.pinnedList(ctx, q, side)
}

// SideDecode is [Code.PinDecode], but falls back on the list where that fails, so it is exact for every alpha.
func (c *Code) SideDecode(ctx context.Context, s int, received Word, alpha *big.Int, values []*big.Int,
	errors int) ([]Poly, error) {
	side := sideInformation{alpha, values}
	t, q, err := c.interpolateWith(ctx, s, received, errors, &side)
	if err != nil {
		return nil, err
	}
	list, err := t.pinnedList(ctx, q, side)
	if err != nil && cancelled(ctx) == nil { // alpha is unlucky
		list, err = t.listFrom(ctx, q)
	}
	return t.matching(list, side), err
}

// interpolateWith checks a decoder's arguments, with its side information if it has any, and finds Q.
func (c *Code) interpolateWith(ctx context.Context, s int, received Word, errors int,
	side *sideInformation) (task, Q, error) {
	t, err := c.paperTask(s, received, errors)
	err = firstError(c.check(), checkFamily(c.Family(), spec.Derivative), err)
	if err == nil && side != nil {
		err = t.checkSide(*side)
	}
	if err != nil {
		return task{}, nil, err
	}
	q, err := t.interpolate(ctx)
	return t, q, err
}

func (t task) checkSide(side sideInformation) error {
	if err := t.field.checkElement("alpha", side.alpha); err != nil {
		return err
	}
	if n := len(side.values); n != t.s && n != t.s-1 {
		return spec.Errorf(spec.BadShape, "values has %d entries, but must have s = %d or one fewer", n, t.s)
	}
	return t.field.checkElements("values", side.values)
}

func (t task) pinnedList(ctx context.Context, q Q, side sideInformation) ([]Poly, error) {
	f, lucky := t.pin(q, side)
	if !lucky {
		return nil, spec.Errorf(spec.UnluckyAlpha, "A_%d, the last nonzero polynomial of Q, vanishes at alpha = %v",
			q.last(), side.alpha)
	}
	if near, err := t.isClose(ctx, f); !near {
		return nil, err
	}
	return t.matching([]Poly{f}, side), nil
}

func (t task) matching(list []Poly, side sideInformation) []Poly {
	return slices.DeleteFunc(list, func(f Poly) bool {
		return !equal(t.field.Derivatives(f, side.alpha, len(side.values)), side.values)
	})
}

// ShortcutDecode is Remark 4: each received column serves as side information.
// A list member agrees on n - errors columns or more, so none is missed when
// fewer points than that are unlucky, which complete reports.
func (c *Code) ShortcutDecode(ctx context.Context, s int, received Word,
	errors int) (list []Poly, complete bool, err error) {
	t, q, err := c.interpolateWith(ctx, s, received, errors, nil)
	if err != nil {
		return nil, false, err
	}
	unlucky := 0
	for i, a := range t.points {
		if err := cancelled(ctx); err != nil {
			return nil, false, err
		}
		if f, lucky := t.pin(q, sideInformation{a, t.offers[i][0]}); lucky {
			list = append(list, f)
		} else {
			unlucky++
		}
	}
	if list, err = keep(ctx, sorted(list), t.isClose); err != nil {
		return nil, false, err
	}
	return list, unlucky < t.n-t.errors, nil
}

// isClose reports whether f's codeword differs from a word in at most t.errors columns.
func (t task) isClose(ctx context.Context, f Poly) (bool, error) {
	misses := 0
	for i, columns := range t.offers {
		if err := cancelled(ctx); err != nil {
			return false, err
		}
		if len(columns) > 0 && !equal(columns[0], t.column(f, i)) {
			misses++
		}
	}
	return misses <= t.errors, nil
}

// pin returns the only f that could satisfy equation 10 and have the side
// information's first values. It uses only the first equations, so the caller
// must still check f.
func (t task) pin(q Q, side sideInformation) (f Poly, lucky bool) {
	F := t.field
	s := q.last() // Lemma 4: drop the zero polynomials at the end, ...
	if isZero(F.Eval(q[s], side.alpha)) {
		return nil, false
	}
	a := each(q, func(a Poly) Poly { return F.Translate(a, side.alpha) }) // ... and move alpha to 0.

	g := Poly{}.Resize(t.k) // f(X + alpha)
	for j := range s - 1 {
		g[j] = F.Mul(side.values[j], F.Inv(F.fallingFactorial(j, j)))
	}
	// Lemma 5: the coefficient of X^i fixes g_(i+s-1), which is still zero in this sum.
	for i := 0; i+s <= t.k; i++ {
		sum := a[0].Coefficient(i)
		for j := 1; j <= s; j++ {
			for l := 0; l <= i; l++ {
				sum = F.Add(sum, F.Mul(F.fallingFactorial(l+j-1, j-1), F.Mul(a[j].Coefficient(i-l), g[l+j-1])))
			}
		}
		g[i+s-1] = F.Mul(F.Neg(sum), F.Inv(F.Mul(a[s][0], F.fallingFactorial(i+s-1, s-1))))
	}
	return F.Translate(g, F.Neg(side.alpha)).Resize(t.k), true
}

// fallingFactorial returns n (n-1) ... with count factors.
func (F *Field) fallingFactorial(n, count int) *big.Int {
	product := one()
	for i := range count {
		product = F.Mul(product, F.FromInt(n-i))
	}
	return product
}

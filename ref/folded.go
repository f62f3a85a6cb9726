package ref

import (
	"context"
	"math/big"

	"github.com/derivcodes/derivcodes/spec"
)

// NewFoldedCode returns the folded Reed-Solomon code whose column i holds
// f(a_i), f(gamma a_i), ... Definition 1 is the case a_i = gamma^(im), except
// that messages have degree below k, and gamma need only have order at least nm.
func NewFoldedCode(F *Field, m, k int, points []*big.Int, gamma *big.Int) (*Code, error) {
	return newFoldedCode(context.Background(), F, m, k, points, gamma)
}

func newFoldedCode(ctx context.Context, F *Field, m, k int, points []*big.Int, gamma *big.Int) (*Code, error) {
	n := len(points)
	if err := checkSizes(F, n, m, k); err != nil {
		return nil, err
	}
	if F.order.Cmp(integer(n*m)) == 0 {
		return nil, spec.Errorf(spec.BadCode, "nm = %d * %d must be below q = %v", n, m, F.order)
	}
	if err := firstError(F.checkElements("points", points), F.checkElement("gamma", gamma)); err != nil {
		return nil, err
	}
	if err := F.checkOrder(ctx, spec.BadCode, gamma, "nm", n*m); err != nil {
		return nil, err
	}
	c := &Code{family: spec.Folded, field: F, n: n, m: m, k: k, points: copyOf(points), gamma: new(big.Int).Set(gamma)}
	seen := map[string]int{}
	for i := range n {
		for x := range c.entries(monomial(one(), 1), i) { // the column of f = X
			if err := cancelled(ctx); err != nil {
				return nil, err
			}
			key, at := x.String(), len(seen)
			if earlier, found := seen[key]; found {
				return nil, spec.Errorf(spec.BadCode,
					"gamma^%d * points[%d] and gamma^%d * points[%d] are both %v, "+
						"but all nm such values must be distinct", earlier%m, earlier/m, at%m, i, x)
			}
			seen[key] = at
		}
	}
	return c, nil
}

// windowConditions is the folded form of (7): Q at each run of s entries of column y.
func (c *Code) windowConditions(q Q, s, i int, y Column) []*big.Int {
	var values []*big.Int
	x := c.points[i]
	for j := 0; j <= c.m-s; j++ {
		values = append(values, c.field.evalQ(q, x, y[j:j+s]))
		x = c.field.Mul(x, c.gamma)
	}
	return values
}

// SolveFolded returns the canonical space of all f of degree below k with
// A_0 + A_1 f(X) + A_2 f(gamma X) + ... = 0, or nil if there are none.
func (F *Field) SolveFolded(ctx context.Context, k int, gamma *big.Int, q Q) (*Space, error) {
	if k < 1 {
		return nil, firstError(F.check(), spec.Errorf(spec.BadParameter, "k = %d must be at least 1", k))
	}
	if err := F.checkElement("gamma", gamma); err != nil {
		return nil, err
	}
	if err := firstError(F.checkOrder(ctx, spec.BadParameter, gamma, "k", k), F.checkNonzeroQ(q)); err != nil {
		return nil, err
	}
	return F.solve(ctx, k, gamma, q)
}

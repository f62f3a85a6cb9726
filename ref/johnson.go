package ref

import (
	"context"
	"math/big"
	"slices"
)

// This page is Guruswami and Sudan's decoder, which the paper cites as its baseline, extended to
// columns. Let G be zero on every column, and R have the received ones. A Q(X, Y) in the ideal
// (G, Y - R)^r makes Q(X, f) vanish mr times on each column where f agrees. So if t columns agree
// and Q(X, f) has degree below tmr, then f is a root of Q.

// JohnsonParams holds the sizes of a Q for Guruswami and Sudan's decoder.
type JohnsonParams struct {
	Multiplicity int // r
	YDegree      int // L, which bounds the length of the list
}

// ChooseJohnson returns the least r, and then the least L, for which Q has more monomials than
// conditions when n columns are left. It reports false if no r up to [MaxMultiplicity] will do.
func ChooseJohnson(n, m, k, errors int) (JohnsonParams, bool) {
	for r := int64(1); r <= MaxMultiplicity && min(m, k, errors+1) > 0; r++ {
		bound, missing := int64(n-errors)*int64(m)*r, int64(n)*int64(m)*r*(r+1)/2
		for L := int64(0); L*int64(k-1) < bound; L++ {
			if missing -= bound - L*int64(k-1); missing < 0 { // the X^e Y^L with e + L(k-1) < tmr
				return JohnsonParams{int(r), int(L)}, true
			}
		}
	}
	return JohnsonParams{}, false
}

// JohnsonSteps holds the values on the way to a list.
type JohnsonSteps struct {
	JohnsonParams
	G, R  Poly
	Q     []Poly // the coefficients of Y^0 to Y^L
	Roots []Poly // every f of degree below k with Q(X, f) = 0, in ascending order
	List  []Poly // those of them that are close enough
}

func (t task) johnson(ctx context.Context, p JohnsonParams) (steps JohnsonSteps, err error) {
	steps.JohnsonParams = p
	if steps.G, steps.R, err = t.lift(ctx); err != nil {
		return steps, err
	}
	rows, err := t.field.generators(ctx, steps.G, steps.R, p)
	if err != nil {
		return steps, err
	}
	if steps.Q, err = t.shortest(ctx, rows); err != nil {
		return steps, err
	}
	roots, err := t.field.rootsInY(ctx, steps.Q, t.k)
	if err != nil {
		return steps, err
	}
	steps.Roots = sorted(roots)
	steps.List, err = keep(ctx, steps.Roots, t.isClose)
	return steps, err
}

// lift returns G and R by Newton's interpolation: a multiple of G corrects one more entry of R, and
// keeps the earlier ones.
func (t task) lift(ctx context.Context) (G, R Poly, err error) {
	F, G := t.field, Poly{one()}
	for i, columns := range t.offers {
		if len(columns) == 0 {
			continue
		}
		x := t.points[i]
		for j, y := range columns[0] {
			if err := cancelled(ctx); err != nil {
				return nil, nil, err
			}
			R = F.AddPoly(R, F.Scale(F.Mul(F.Sub(y, t.column(R, i)[j]), F.Inv(t.column(G, i)[j])), G))
			G = F.SubPoly(timesX(G, 1), F.Scale(x, G))
			if t.gamma != nil {
				x = F.Mul(x, t.gamma)
			}
		}
	}
	return G, R, nil
}

func timesX(f Poly, e int) Poly { return append(Poly{}.Resize(e), f...).trim() }

// generators spans the ideal up to Y-degree L: G^(r-v) (Y - R)^v for v < r, then Y^(v-r) (Y - R)^r.
func (F *Field) generators(ctx context.Context, G, R Poly, p JohnsonParams) (rows [][]Poly, err error) {
	power := append([]Poly{{one()}}, make([]Poly, p.YDegree)...)
	for v := range p.YDegree + 1 {
		row, next := power, append([]Poly{nil}, power[:p.YDegree]...) // Y times the power
		for range p.Multiplicity - v {
			if err := cancelled(ctx); err != nil {
				return nil, err
			}
			row = each(row, func(a Poly) Poly { return F.MulPoly(a, G) })
		}
		for j := 0; j <= v && v < p.Multiplicity; j++ {
			next[j] = F.SubPoly(next[j], F.MulPoly(power[j], R))
		}
		rows, power = append(rows, row), next
	}
	return rows, nil
}

// leading returns the weight e + j(k-1) of the heaviest X^e Y^j in a nonzero q, and the greatest such j.
func (c *Code) leading(q []Poly) (weight, j int) {
	for i, a := range q {
		if w := a.Degree() + i*(c.k-1); a.Degree() >= 0 && w >= weight {
			weight, j = w, i
		}
	}
	return weight, j
}

// shortest returns a lightest nonzero combination of independent rows (Mulders and Storjohann).
// While two rows lead with the same power of Y, the lighter cancels the other's leading term.
func (c *Code) shortest(ctx context.Context, rows [][]Poly) ([]Poly, error) {
	F, leaders := c.field, make([][]Poly, len(rows))
	for _, row := range rows {
		for _, j := c.leading(row); row != nil; _, j = c.leading(row) {
			if err := cancelled(ctx); err != nil {
				return nil, err
			}
			if leaders[j] == nil || leaders[j][j].Degree() > row[j].Degree() {
				row, leaders[j] = leaders[j], slices.Clone(row)
				continue
			}
			a, b := row[j], leaders[j][j]
			factor := F.Mul(a[a.Degree()], F.Inv(b[b.Degree()]))
			for i, entry := range leaders[j] {
				row[i] = F.SubPoly(row[i], timesX(F.Scale(factor, entry), a.Degree()-b.Degree()))
			}
		}
	}
	weight := func(q []Poly) int { w, _ := c.leading(q); return w }
	return slices.MinFunc(leaders, func(a, b []Poly) int { return weight(a) - weight(b) }), nil
}

// rootsInY returns every f of k coefficients with q(X, f) = 0, for a nonzero q (Roth and
// Ruckenstein). f_0 is a root of q(0, Y), and the rest of f a root of q(X, f_0 + XY).
func (F *Field) rootsInY(ctx context.Context, q []Poly, k int) (roots []Poly, err error) {
	if k == 0 {
		if q[0].Degree() < 0 {
			roots = []Poly{{}}
		}
		return roots, nil
	}
	atZero := func() Poly { return each(q, func(a Poly) *big.Int { return a.Coefficient(0) }) }
	for atZero().Degree() < 0 {
		q = each(q, func(a Poly) Poly { return a[min(1, len(a)):] }) // divide by X
	}
	if atZero().Degree() == 0 {
		return nil, nil
	}
	firsts, err := F.roots(ctx, atZero())
	if err != nil {
		return nil, err
	}
	for _, first := range firsts {
		rests, err := F.rootsInY(ctx, F.shiftY(q, first), k-1)
		if err != nil {
			return nil, err
		}
		for _, rest := range rests {
			roots = append(roots, append(Poly{first}, rest...))
		}
	}
	return roots, nil
}

// shiftY returns q(X, y + XY), by Horner's rule.
func (F *Field) shiftY(q []Poly, y *big.Int) []Poly {
	q = slices.Clone(q)
	for j := range q {
		for i := len(q) - 2; i >= j; i-- {
			q[i] = F.AddPoly(q[i], F.Scale(y, q[i+1]))
		}
		q[j] = timesX(q[j], j)
	}
	return q
}

package ref

import (
	"context"
	"math"
	"slices"
)

// FullRadius stands, as the errors given to a decoder with an s, for the most that it handles.
const FullRadius = math.MinInt

// ListDecode returns, in ascending order, exactly the messages whose codewords
// differ from received in at most errors columns (Theorem 6). errors runs from
// 0 to the radius, or is [FullRadius].
func (c *Code) ListDecode(ctx context.Context, s int, received Word, errors int) ([]Poly, error) {
	t, err := c.erasureTask(s, nil, received, errors)
	if err != nil {
		return nil, err
	}
	return t.list(ctx)
}

func (t task) list(ctx context.Context) ([]Poly, error) {
	q, err := t.interpolate(ctx)
	if err != nil {
		return nil, err
	}
	return t.listFrom(ctx, q)
}

func (t task) listFrom(ctx context.Context, q Q) ([]Poly, error) {
	space, err := t.field.solve(ctx, t.k, t.gamma, q)
	if err != nil {
		return nil, err
	}
	p := pruner{task: t}
	if err := p.search(ctx, space, 0, 0); err != nil {
		return nil, err
	}
	return sorted(p.found), nil
}

func sorted(list []Poly) []Poly {
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, equal)
}

// keep returns the members of a list that pass a test.
func keep(ctx context.Context, list []Poly, test func(context.Context, Poly) (bool, error)) ([]Poly, error) {
	kept := list[:0:0]
	for _, f := range list {
		passes, err := test(ctx, f)
		if err != nil {
			return nil, err
		}
		if passes {
			kept = append(kept, f)
		}
	}
	return kept, nil
}

// pruner picks the list out of the solution space. The paper tries all q^(s-1)
// members; this decides position by position whether the message agrees there,
// which costs the same in any field.
type pruner struct {
	task
	found []Poly
	work  float64
}

// search finds the members of space that, having missed so many positions
// before i, stay within the errors allowed.
func (p *pruner) search(ctx context.Context, space *Space, i, misses int) error {
	if space == nil || misses > p.errors {
		return nil
	}
	if i == p.n {
		// The members agree on more than (k-1)/m columns, so they are one polynomial.
		p.found = append(p.found, space.Offset)
		return nil
	}
	for _, y := range p.offers[i] {
		agreeing, err := p.restrict(ctx, space, i, y)
		if err != nil {
			return err
		}
		if err := p.search(ctx, agreeing, i+1, misses); err != nil {
			return err
		}
		if agreeing != nil && len(agreeing.Basis) == len(space.Basis) {
			return nil // every member agrees here, so none misses
		}
	}
	return p.search(ctx, space, i+1, misses+min(len(p.offers[i]), 1))
}

// restrict returns the members of space whose column i is y.
func (p *pruner) restrict(ctx context.Context, space *Space, i int, y Column) (*Space, error) {
	F := p.field
	if err := firstError(cancelled(ctx), p.admitRestriction(space)); err != nil {
		return nil, err
	}
	columns := each(space.Basis, func(b Poly) Poly { return p.column(b, i) })
	coordinates, err := F.solveLinear(ctx, columns, F.SubPoly(y, p.column(space.Offset, i)))
	if coordinates == nil {
		return nil, err
	}
	return &Space{
		Offset: F.combine(space.Offset, coordinates.Offset, space.Basis).Resize(p.k),
		Basis:  each(coordinates.Basis, func(c Poly) Poly { return F.combine(nil, c, space.Basis) }),
	}, nil
}

package multipoint

import "github.com/derivcodes/derivcodes/fast/internal/poly"

// Evaluate returns f(a), f'(a), ... with m entries for each point a in turn.
// f has at most as many coefficients as the result.
func (t *Tree) Evaluate(r *poly.Ring, f []uint64) []uint64 {
	v := r.Expand(f, t.divisor, t.root.degree())
	t.descend(r, t.root, v)
	return v
}

// descend turns v, the first places of f/modulus after the point, into the
// values of f. Multiplying by one child's modulus gives the other's fraction.
func (t *Tree) descend(r *poly.Ring, n *node, v []uint64) {
	if n.plan == nil {
		t.descendSmall(r, n, v, make([]uint64, 2*len(v)))
		return
	}
	parts, moduli, fraction := n.split(v), n.moduli(r), n.plan.Forward(v)
	r.For(2, len(v), func(i int) { n.plan.Product(parts[i], len(parts[1-i]), fraction, moduli[1-i]) })
	fraction.Release()
	n.release(moduli)
	r.For(2, len(v), func(i int) { t.descend(r, n.children[i], parts[i]) })
}

func (t *Tree) descendSmall(r *poly.Ring, n *node, v, scratch []uint64) {
	switch {
	case n.children[0] != nil:
		parts, fraction := n.split(v), scratch[:copy(scratch, v)]
		for i, part := range parts {
			r.Conv.MulRange(part, len(parts[1-i]), fraction, n.children[1-i].modulus)
		}
		for i, part := range parts {
			t.descendSmall(r, n.children[i], part, scratch)
		}
	case t.m > 1:
		t.taylor.derivatives(r, n.lo, v, scratch)
	default:
		remainder, powers, points := scratch[:len(v)], scratch[len(v):][:len(v)], t.points[n.lo:n.hi]
		r.Conv.MulRange(remainder, len(v), v, n.modulus)
		for i := range v {
			v[i] = remainder[0]
		}
		copy(powers, points)
		for _, c := range remainder[1:] {
			r.F.Axpy(v, c, powers)
			r.F.MulVec(powers, powers, points)
		}
	}
}

package multipoint

import (
	"github.com/derivcodes/derivcodes/fast/internal/ntt"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// Interpolate is the inverse of [Tree.Evaluate]: it replaces the values in v by
// the coefficients of the one polynomial that has them.
func (t *Tree) Interpolate(r *poly.Ring, v []uint64) {
	weights := t.weights.Get(r.Job, func() *[]uint64 {
		w := t.computeWeights(r)
		return &w
	})
	t.ascend(r, t.root, v, *weights)
}

// computeWeights returns, for each point a, the first m Taylor coefficients at
// a of (X-a)^m/M, where M is the root's modulus. With V the product of all the
// X-a, that is (V/(X-a))^-m, and the derivatives of V give V/(X-a).
func (t *Tree) computeWeights(r *poly.Ring) []uint64 {
	n, m := len(t.points), t.m
	simple := t.root.modulus
	if m > 1 {
		simple = r.FromRoots(t.points)
	}
	derivative := r.Integers(n + 1)[1:]
	r.F.MulVec(derivative, derivative, simple[1:])
	w := t.Evaluate(r, derivative)
	inverses := make([]uint64, n)
	for i := range inverses {
		inverses[i] = w[i*m]
	}
	r.F.InvVec(inverses, inverses)
	if m == 1 {
		return inverses
	}
	r.For(n, n*m, func(i int) {
		column, inverse := w[i*m:][:m], make([]uint64, m)
		r.F.MulVec(column, column, t.taylor.inverseFactorials[1:])
		inverse[0] = inverses[i]
		r.InvertSeries(inverse, column)
		copy(column, r.Pow(inverse, m, m))
	})
	return w
}

// ascend turns the values in v into the numerator, over the node's modulus, of
// the partial fractions of f/M at the node's points.
func (t *Tree) ascend(r *poly.Ring, n *node, v, weights []uint64) {
	if n.plan == nil {
		t.ascendSmall(r, n, v, weights, make([]uint64, 2*len(v)))
		return
	}
	parts := n.split(v)
	r.For(2, len(v), func(i int) { t.ascend(r, n.children[i], parts[i], weights) })
	numerators, moduli := n.forward(r, parts), n.moduli(r)
	n.plan.Sum(v, 0, numerators[:], []*ntt.Spectrum{moduli[1], moduli[0]})
	n.release(numerators)
	n.release(moduli)
}

func (t *Tree) ascendSmall(r *poly.Ring, n *node, v, weights, scratch []uint64) {
	x, y := scratch[:len(v)], scratch[len(v):][:len(v)]
	switch {
	case n.children[0] != nil:
		parts := n.split(v)
		for i, part := range parts {
			t.ascendSmall(r, n.children[i], part, weights, scratch)
		}
		r.Conv.Mul(x, parts[0], n.children[1].modulus)
		r.Conv.Mul(y, parts[1], n.children[0].modulus)
		r.F.AddVec(v, x, y)
	case t.m > 1:
		t.taylor.numerator(r, n.lo, v, weights[n.lo*t.m:][:t.m], x)
	default:
		// The sum of the w*v/(X-a) has the power sums of w*v as its places.
		copy(x, weights[n.lo:])
		for i := range y {
			y[len(y)-1-i] = r.F.Dot(x, v)
			r.F.MulVec(x, x, t.points[n.lo:])
		}
		r.Conv.MulRange(v, len(v), y, n.modulus)
	}
}

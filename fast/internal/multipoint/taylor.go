package multipoint

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// taylor works at one point a of multiplicity m. Between factorial scalings,
// moving from powers of X to powers of X-a is one product with exp(-aX).
type taylor struct {
	m                 int
	factorials        []uint64 // i! for i <= m
	inverseFactorials []uint64 // 1/i!
	inverseReversed   []uint64 // 1/(m-i)!
	outer             []uint64 // i! (m-1-i)! for i < m
	exponentials      []uint64 // (-a)^(m-i)/(m-i)! for i <= m, for each point in turn
}

func newTaylor(r *poly.Ring, n, m int) taylor {
	factorials, inverses := make([]uint64, m+1), make([]uint64, m+1)
	factorials[0] = 1
	for i := range m {
		factorials[i+1] = r.F.Mul(factorials[i], uint64(i+1))
	}
	r.F.InvVec(inverses, factorials)
	outer := poly.Reversed(factorials, m)
	r.F.MulVec(outer, outer, factorials)
	return taylor{m, factorials, inverses, poly.Reversed(inverses, m+1), outer, make([]uint64, n*(m+1))}
}

func (t *taylor) exponential(point int) []uint64 { return t.exponentials[point*(t.m+1):][:t.m+1] }

// prepare fills in the exponential of a point, and returns its (X-a)^m.
func (t *taylor) prepare(r *poly.Ring, point int, a uint64) []uint64 {
	e := t.exponential(point)
	r.Powers(e, r.F.Neg(a))
	slices.Reverse(e)
	r.F.MulVec(e, e, t.inverseReversed)
	modulus := make([]uint64, t.m+1)
	r.F.MulVec(modulus, e, t.inverseFactorials)
	r.F.Scale(modulus, t.factorials[t.m], modulus)
	return modulus
}

// derivatives turns v, the first m places of f/(X-a)^m, into f(a), f'(a), ...
func (t *taylor) derivatives(r *poly.Ring, point int, v, scratch []uint64) {
	r.F.MulVec(scratch[:t.m], v, t.inverseReversed[1:])
	r.Conv.MulRange(v, t.m, scratch[:t.m], t.exponential(point))
	r.F.MulVec(v, v, t.outer)
}

// numerator turns v, which holds f(a), f'(a), ..., into the coefficients of
// f*weight modulo (X-a)^m. The weight is given in powers of X-a.
func (t *taylor) numerator(r *poly.Ring, point int, v, weight, scratch []uint64) {
	r.F.MulVec(v, v, t.inverseFactorials)
	r.Conv.Mul(scratch, v, weight)
	r.F.MulVec(scratch, scratch, t.factorials)
	r.Conv.MulRange(v, t.m, scratch, t.exponential(point))
	r.F.MulVec(v, v, t.inverseFactorials)
}

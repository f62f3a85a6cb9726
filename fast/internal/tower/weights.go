package tower

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/ntt"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// weights turn the columns of f into the partial fractions of f/M, for M = M_m.
type weights struct {
	modulus poly.Factor // M, without its constant term
	// Where M has simple roots, factors holds 1/M' at each. Otherwise it holds m
	// Taylor coefficients of (X-a)^m/M at each point a.
	factors []uint64
	scales  []uint64 // 1/i! for i < m; nil for simple roots
}

func (t *Tower) newWeights(r *poly.Ring) *weights {
	w, modulus := new(weights), t.Vanishing(r, t.m)
	if t.m > 1 {
		w.modulus = r.NewFactor(modulus[1:])
	}
	if t.m == 1 || t.family.Gamma != 0 {
		w.factors = t.encodeDerivative(r, modulus)
		r.F.InvVec(w.factors, w.factors)
		return w
	}
	// M is V^m, and the derivatives of V at a give the expansion of V/(X-a).
	_, scales := r.Factorials(t.m + 1)
	w.factors, w.scales = t.encodeDerivative(r, t.moduli[0]), scales[:t.m]
	leading := make([]uint64, t.n)
	for i := range leading {
		leading[i] = w.factors[i*t.m]
	}
	r.F.InvVec(leading, leading)
	if t.m <= r.Schoolbook/2 {
		w.raiseByRows(r, leading, scales)
		return w
	}
	w.eachColumn(r, func(i int, column, inverse []uint64) {
		r.F.MulVec(column, column, scales[1:])
		inverse[0] = leading[i]
		r.InvertSeries(inverse, column)
		r.PowSeries(column, inverse, t.m)
	})
	return w
}

// raiseByRows takes every short column u to g = u^-m at once, given each 1/u_0.
// With v = u/u_0, the equation vg' = -mv'g gives g_t from the earlier terms:
//
//	-g_t = sum of v_j g_(t-j) + (m-1)/t * sum of j v_j g_(t-j),  over 1 <= j <= t.
func (w *weights) raiseByRows(r *poly.Ring, leading, scales []uint64) {
	n, m := len(leading), len(w.scales)
	work := ntt.Borrow(3 * m * n)
	defer work.Release()
	poly.Transpose(work.Words, w.factors, n)
	rows := poly.Cut(work.Words, 3*m)
	v, weighted, g := rows[:m], rows[m:2*m], rows[2*m:]
	earlier, sum := append(make([][]uint64, 0, m), g[0]), v[0] // earlier is the known rows of g, the last first
	for i, x := range leading {
		g[0][i] = r.F.Pow(x, uint64(m))
	}
	for t := 1; t < m; t++ {
		r.Check()
		r.F.MulVec(v[t], v[t], leading)
		r.F.Scale(v[t], r.F.Neg(scales[t+1]), v[t]) // with the sign of the whole sum
		r.F.Scale(weighted[t], uint64(t), v[t])
		r.F.MulSum(g[t], v[1:t+1], earlier)
		r.F.MulSum(sum, weighted[1:t+1], earlier)
		r.F.Axpy(g[t], r.F.Mul(uint64(m-1), r.F.Inv(uint64(t))), sum)
		earlier = slices.Insert(earlier, 0, g[t])
	}
	poly.Transpose(w.factors, work.Words[2*m*n:], m)
}

func (t *Tower) encodeDerivative(r *poly.Ring, g []uint64) []uint64 {
	derivative := r.Integers(len(g))
	r.F.MulVec(derivative, derivative, g)
	word := make([]uint64, t.n*t.m)
	t.Encode(r, word, derivative[1:])
	return word
}

// eachColumn calls body with the factors of each point, and scratch of their length.
func (w *weights) eachColumn(r *poly.Ring, body func(i int, factors, scratch []uint64)) {
	m := len(w.scales)
	n, step := len(w.factors)/m, max(r.Grain/m, 1)
	r.For((n+step-1)/step, n*m, func(part int) {
		scratch := ntt.Borrow(m)
		defer scratch.Release()
		for i := part * step; i < min((part+1)*step, n); i++ {
			body(i, w.factors[i*m:][:m], scratch.Words)
		}
	})
}

// weigh replaces entry i of the column at a by the multiple of i!/(X-a)^(i+1)
// in f/M, or of 1/(X - gamma^i a) for a folded code.
func (w *weights) weigh(r *poly.Ring, word []uint64) {
	if w.scales == nil {
		r.F.MulVec(word, word, w.factors)
		return
	}
	w.eachColumn(r, func(i int, factors, taylor []uint64) {
		column := word[i*len(factors):][:len(factors)]
		r.F.MulVec(taylor, column, w.scales)
		r.Conv.Mul(column, taylor, factors)
		slices.Reverse(column)
		r.F.MulVec(column, column, w.scales)
	})
}

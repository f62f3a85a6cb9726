package tower

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/ntt"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// Interpolate is the inverse of [Tower.Encode]: it replaces the columns in word
// by the coefficients of the one polynomial f that has them. It adds up the
// partial fractions of f/M_m, and multiplies by M_m.
func (t *Tower) Interpolate(r *poly.Ring, word []uint64) {
	w := t.weights.Get(r.Job, func() *weights { return t.newWeights(r) })
	w.weigh(r, word)
	if t.m == 1 {
		t.tree.Combine(r, [][]uint64{word})
		return
	}
	work := ntt.Borrow(2 * len(word))
	defer work.Release()
	numerators, fraction := work.Words[:len(word)], work.Words[len(word):]
	poly.Transpose(numerators, word, t.n)
	rows := poly.Cut(numerators, t.m)
	t.tree.Combine(r, rows)
	t.ascend(r, len(t.floors), fraction, rows)
	r.Leading(word, w.modulus, fraction)
}

// ascend is the transpose of descend. It fills v with places of the sum over i
// of rows[i]/V under the transpose of T^i, which is a fraction over M_h.
func (t *Tower) ascend(r *poly.Ring, j int, v []uint64, rows [][]uint64) {
	if j == 0 {
		r.Expand(v, rows[0], t.base, len(v))
		return
	}
	n := min(t.n<<j, len(v))
	work := ntt.Borrow(n)
	defer work.Release()
	sums := [...][]uint64{v[len(v)-n:], work.Words}
	halves := slices.Collect(slices.Chunk(rows, 1<<(j-1)))
	r.For(len(halves), n, func(i int) { t.ascend(r, j-1, sums[i], halves[i]) })
	if len(halves) == 2 {
		below := t.floors[j-1]
		moved := sums[1][below.power.Drop:]
		r.F.MulAddVec(sums[0][:len(moved)], moved, below.backward, sums[0])
	}
	if len(v) > n {
		r.Extend(v, t.floors[j].modulus)
	}
}

package columns

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/approx"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

func overF7(t *testing.T, work func(*poly.Ring) [][]uint64, want ...[]uint64) {
	t.Helper()
	got, err := poly.Run(t.Context(), poly.NewRing(field.NewPrime(7), 0), work)
	if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v and error %v, want %v", got, err, want)
	}
}

// X^2/(X-2) = X + 2 + 4/X + 8/X^2 + ..., and 3/(X-2) = 3/X + 6/X^2 + ...
func TestFractions(t *testing.T) {
	overF7(t, func(r *poly.Ring) [][]uint64 {
		series, quotients := fractions(r, [][]uint64{{0, 0, 1}, {3}}, r.NewDivisor([]uint64{5, 1}, 5), 3)
		return append(series, quotients...)
	}, []uint64{4, 1, 2}, []uint64{3, 6, 5}, []uint64{2, 1}, nil)
}

// Both rows lead with Y_2, so the least is a multiple of the second less twice the first.
func TestLeastRowCancelsTheHighestY(t *testing.T) {
	basis := approx.Basis{Matrix: poly.Matrix{Cols: 3, Entries: [][]uint64{{1}, {3, 1}, {1}, {4}, {0, 5}, {2, 6}}}, Degrees: []int{1, 1}}
	overF7(t, func(r *poly.Ring) [][]uint64 { return leastRow(r, basis) }, []uint64{2, 0}, []uint64{1, 3}, []uint64{0, 6})
}

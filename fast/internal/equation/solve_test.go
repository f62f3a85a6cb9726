package equation

import (
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/family"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

func TestExtentLeavesOutTermsThatVanish(t *testing.T) {
	x2 := []uint64{0, 0, 1}
	for name, c := range map[string]struct {
		a                   [][]uint64
		drop, k, order, top int
	}{
		"X^2 f + f'":                 {[][]uint64{x2, {1}}, 1, 5, 2, 2},
		"f + X^2 f'":                 {[][]uint64{{1}, x2}, 1, 5, 2, 1},
		"f' and a zero term":         {[][]uint64{nil, {1}, nil}, 1, 5, 2, -1},
		"f + X^2 f' for a constant":  {[][]uint64{{1}, x2}, 1, 1, 1, 0},
		"f + X^2 f(gamma X), folded": {[][]uint64{{1}, x2}, 0, 1, 2, 2},
	} {
		if order, top := extent(c.a, c.drop, c.k); order != c.order || top != c.top {
			t.Errorf("%s: got order %d and top %d, want %d and %d", name, order, top, c.order, c.top)
		}
	}
}

func TestOneLeafTakesNoTransform(t *testing.T) {
	ring := poly.NewRing(field.NewPrime(257), 0)
	for k, transformed := range map[int]bool{ring.SolveLeaf: false, ring.SolveLeaf + 1: true} {
		s, err := poly.Run(t.Context(), ring, func(r *poly.Ring) *triangular {
			return newTriangular(r, family.Family{}.Operator(r, k), [][]uint64{{1, 1}}, k, 1)
		})
		if err != nil || (s.levels != nil) != transformed {
			t.Errorf("k = %d: transformed is not %v, or error %v", k, transformed, err)
		}
	}
}

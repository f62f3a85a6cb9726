package multipoint

import (
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

func TestTreeFollowsItsTuning(t *testing.T) {
	ring := poly.NewRing(field.NewPrime(101), 0)
	ring.PointBlock, ring.KeptSpectra = 4, 16
	for _, c := range []struct {
		points, rows int
		leaf, kept   bool
	}{
		{4, 3, true, false}, {5, 3, false, true}, {8, 4, true, false}, {9, 4, false, true},
		{16, 1, false, true}, {17, 1, false, false},
	} {
		tree, err := poly.Run(t.Context(), ring, func(r *poly.Ring) *Tree { return New(r, make([]uint64, c.points), c.rows) })
		if err != nil {
			t.Fatal(err)
		}
		if leaf, kept := tree.plan == nil, tree.kept[0] != nil; leaf != c.leaf || kept != c.kept {
			t.Errorf("%+v: got leaf %v and kept %v", c, leaf, kept)
		}
	}
}

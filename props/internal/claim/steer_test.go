package claim

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func TestAnInputsBytesAreTheElementsOfASmallCase(t *testing.T) {
	d := plan.Domain{Hello: spec.Describe(fast.Implementation{})}
	r := d.Draw(func(int) int { return 0 }, spec.OpEncode)
	r.Field, r.Size.Shape, r.Structures = alg.Under64, sizes.NMKS(3, 1, 2, 1), nil
	seeded := r.Build()
	// The message comes first: 1000, and one from the seed. Six places on are the points: from the seed, 7, and q - 1.
	elements := slices.Concat([]byte{67, 0xe8, 3, 9, 9, 9, 9, 9, 9}, make([]byte, 6*ElementBytes),
		[]byte{64, 7, 9, 9, 9, 9, 9, 9, 9}, []byte{120, 0, 9, 9, 9, 9, 9, 9, 9})
	in := (&Probe{Turn: Turn{Elements: elements}}).steering(r).Build()
	want := ref.Poly{seeded.Points[0], alg.Int(7), in.Largest(), alg.Int(1000), seeded.Message[1]}
	if !alg.Equal(slices.Concat(in.Points, in.Message), want) {
		t.Errorf("got %v and %v, want %v", in.Points, in.Message, want)
	}
}

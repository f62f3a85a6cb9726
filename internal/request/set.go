package request

import (
	"cmp"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Set is S(P, r) of Section 4.1 over the field of its request, or the seed of one.
type Set struct {
	Modulus ref.Poly
	R       int
	Poly    []ref.Poly
	Seed    string
	Foreign *spec.Field // if set, it replaces the instance's field
}

func (in *Inputs) describedSet() spec.EvasiveSet {
	field := cmp.Or(in.Set.Foreign, &in.Declared)
	return spec.EvasiveSet{Field: *field, Modulus: ref.ToInts(in.Set.Modulus), R: in.Set.R,
		Poly: ref.ToRows(in.Set.Poly)}
}

// Image returns the k coordinates of P(z), without ref's tower of fields.
func (in *Inputs) Image(z ref.Poly) (image ref.Poly) {
	for _, c := range slices.Backward(in.Set.Poly) {
		image = in.Rem(in.AddPoly(in.MulPoly(image, z), c), in.Set.Modulus)
	}
	return image.Resize(in.K)
}

// Holds reports whether z is in the set.
func (in *Inputs) Holds(z ref.Poly) bool { return in.Image(z).Degree() < in.Set.R }

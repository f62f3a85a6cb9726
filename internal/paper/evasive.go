package paper

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func isModulus(in Case, got spec.FindModulusResponse) error {
	switch modulus := ref.FromInts(got.Modulus); {
	case len(modulus) != in.Degree+1:
		return fmt.Errorf("modulus: got %d entries, want degree + 1 = %d", len(modulus), in.Degree+1)
	case in.Degree < 1 || modulus[in.Degree].Cmp(alg.One) != 0:
		return errors.New("the modulus is not monic")
	case !in.IsIrreducible(modulus):
		return errors.New("the modulus is reducible")
	}
	return nil
}

// sampled draws the set again.
func sampled(in Case, got spec.EvasiveSampleResponse) error {
	sampler := in.Sampler(in.Set.Seed)
	want := spec.EvasiveSet{Field: in.Spec, R: in.Set.R, Modulus: ref.ToInts(sampler.Modulus(in.K))}
	for len(want.Poly) < len(in.Set.Poly) {
		if f := sampler.Vector(in.K); len(want.Poly) < len(in.Set.Poly)-1 || f.Degree() >= 0 {
			want.Poly = append(want.Poly, ref.ToInts(f))
		}
	}
	return Require(reflect.DeepEqual(want, got.Set), "the set is not the one that the seed's stream gives")
}

// Carries says that z is in the set, and that P(z) starts with the data.
func Carries(in Case, z, data ref.Poly) error {
	if err := IsMessage(in, "message", z); err != nil {
		return err
	}
	image := in.Image(z)
	return Require(image.Degree() < in.Set.R && alg.Equal(image[:in.Set.R-1], data),
		"P at %s is %s, which with r = %d does not carry the data %s", Brief(z), Brief(image), in.Set.R, Brief(data))
}

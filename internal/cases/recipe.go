package cases

import (
	"fmt"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Recipe is an instance that has not been built yet. Its parts are independent:
// any field that is large enough goes with any size that the structures fit.
type Recipe struct {
	Op         spec.Op
	Field      *alg.Field
	Family     *alg.Family
	Size       sizes.Size
	Structures []Structure
	Seed       string // of every element
	Steer      Steer  // if set, it overrides the seed

	isPublished bool // so it draws from the released lists
}

// Build draws the elements, and arranges the structures in turn.
func (r Recipe) Build() *Instance { return r.BuildWith(nil) }

// BuildWith is Build with a shortcut to long codewords. It gives the same instance.
func (r Recipe) BuildWith(shortcut *alg.Shortcut) *Instance {
	in := New(r.Field, r.Seed)
	in.Family, in.Size, in.Shortcut, in.steer = r.Family, r.Size, shortcut, r.Steer
	if in.sampleModuli = true; !r.isPublished {
		in.patterns = patterns
	}
	switch {
	case request.Takes(r.Op, has.Code):
		in.DrawCode(r.Family, r.Size)
	case !request.Takes(r.Op, has.No(has.Message|has.K|has.Data)):
		in.setMessage(in.Elements(in.K))
		if r.Family.HasGamma {
			in.Gamma = in.OfOrderAtLeast(in.K)
		}
	}
	return in.With(r.Structures...)
}

// Elements returns the size of the request, as [request.Measure] gives it, or for an equation a part of that.
func (r Recipe) Elements() int {
	if z := r.Size; request.Takes(r.Op, has.Code) {
		return max(z.N, z.Present()+z.Extra) * z.M
	} else if request.Takes(r.Op, has.Q) {
		return max(z.K, z.Length)
	}
	return 0
}

// With arranges these structures in turn, and returns the instance.
func (in *Instance) With(structures ...Structure) *Instance {
	for _, s := range structures {
		s.Arrange(in)
	}
	return in
}

// Names returns the names of the structures that change something.
func (r Recipe) Names() []string {
	return seq.Filter(seq.Map(r.Structures, Structure.String), func(name string) bool { return name != Plain.Name })
}

// String describes the recipe for a reader of a failure.
func (r Recipe) String() string {
	sizes, z := fmt.Sprintf("k = %d, s = %d", r.Size.K, r.Size.S), r.Size
	if request.Takes(r.Op, has.Code) {
		sizes = fmt.Sprintf("n = %d, m = %d, %s, %d erasures, %d extra candidates, radius %d", z.N, z.M, sizes,
			z.Erasures, z.Extra, z.Reach())
	}
	return fmt.Sprintf("in the %s family over %s (%s), with the structures %s", r.Family.Name, r.Field.Name, sizes,
		strings.Join(r.Names(), ", "))
}

// Allows reports whether a request of this size is valid, given a field that is large enough.
func (r Recipe) Allows(z sizes.Size) bool {
	if !request.Takes(r.Op, has.Code) {
		return z.K > 0 && z.S > 0 && z.Length > 0
	}
	return r.Family.Allows(z.Shape) && z.Erasures >= 0 && z.Decodable() && z.Extra <= z.Present()*(MostCandidates-1)
}

// Fits reports whether all the structures fit this size.
func (r Recipe) Fits(z sizes.Size) bool {
	return !slices.ContainsFunc(r.Structures, func(s Structure) bool { return !s.Fits(z) })
}

// Needs returns the least order and characteristic of the recipe's field.
func (r Recipe) Needs(z sizes.Size) (order, char int) {
	if !request.Takes(r.Op, has.K) {
		return 2, 2
	}
	order, char = r.Family.Needs(z.Shape)
	return max(order, min(z.Extra, MostCandidates)+1), char
}

// Code returns the code of the instance that the recipe builds, without the cost of its word.
func (r Recipe) Code() alg.Code {
	r.Structures = r.Structures[:1]
	return r.Build().Code
}

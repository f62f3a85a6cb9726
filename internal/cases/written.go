package cases

import (
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Written is a recipe as a vector file holds it. It names a structure for each stage of its operation.
type Written struct {
	Field        spec.Field  `json:"field"`
	Family       spec.Family `json:"family"`
	N            int         `json:"n"`
	M            int         `json:"m"`
	K            int         `json:"k"`
	S            int         `json:"s"`
	Erasures     int         `json:"erasures,omitempty"`
	Extra        int         `json:"extra,omitempty"`
	Length       int         `json:"length,omitempty"`
	Multiplicity int         `json:"multiplicity,omitempty"`
	Structures   []string    `json:"structures"`
	Seed         string      `json:"seed"`
}

// Write returns the recipe in that form.
func (r Recipe) Write() Written {
	z := r.Size
	return Written{r.Field.Spec, r.Family.Name, z.N, z.M, z.K, z.S, z.Erasures, z.Extra, z.Length, z.Multiplicity,
		seq.Map(r.Structures, Structure.String), r.Seed}
}

// Bounds on what a file can make the suite build.
const mostWritten, mostWrittenWork = 1 << 21, 1 << 26

// Read returns the recipe without its field, which takes time to check, or says why there is none.
func (w Written) Read(op spec.Op) (Recipe, error) {
	z := sizes.Size{Shape: sizes.NMKS(w.N, w.M, w.K, w.S), Erasures: w.Erasures, Extra: w.Extra, Length: w.Length,
		Multiplicity: w.Multiplicity}
	r, stages := Recipe{Op: op, Family: alg.FamilyOf(w.Family), Size: z, Seed: w.Seed, isPublished: true}, Stages(op)
	counts := []int{z.N, z.M, z.K, z.S, z.Erasures, z.Extra, z.Length, z.Multiplicity}
	switch {
	case r.Family == nil || !request.TakesFamily(op, r.Family):
		return r, fmt.Errorf("%s has no family %.40q", op, w.Family)
	case slices.Min(counts) < 0 || slices.Max(counts) > mostWritten || int64(z.N+z.Extra)*int64(z.M) > mostWritten ||
		z.S > mostWritten>>4 ||
		float64((z.N+z.Extra)*z.M+z.Length)*float64(z.S)*float64(1+min(z.S, z.K)/16) > mostWrittenWork:
		return r, fmt.Errorf("a size is negative, or nm is above %d, or the work is above %d",
			mostWritten, mostWrittenWork)
	case z.Multiplicity > ref.MaxMultiplicity || z.Multiplicity > 0 && !request.Takes(op, has.AnyReach):
		return r, fmt.Errorf("only decode has a multiplicity, of at most %d", ref.MaxMultiplicity)
	case !r.Allows(z) || !request.Takes(op, has.Code) && z.N != z.K || request.Takes(op, has.R) && max(z.K, z.Length) > 128:
		return r, fmt.Errorf("no valid request for %s has these sizes", op)
	case len(w.Structures) != len(stages):
		return r, fmt.Errorf("%s needs %d structures, not %d", op, len(stages), len(w.Structures))
	}
	for i, name := range w.Structures {
		j := slices.IndexFunc(stages[i], func(s Structure) bool { return s.Name == name && s.Fits(z) })
		if j < 0 {
			return r, fmt.Errorf("structures[%d] = %.60q is unknown there, or does not fit the sizes", i, name)
		}
		r.Structures = append(r.Structures, stages[i][j])
	}
	return r, nil
}

// Over returns the recipe over this field, if it is one and is large enough.
func (r Recipe) Over(field spec.Field) (_ Recipe, err error) {
	if r.Field, err = alg.FieldOf(field); err != nil {
		return r, err
	}
	if order, char := r.Needs(r.Size); !r.Field.Exceeds(order-1) || !r.Field.CharExceeds(char-1) {
		return r, errors.New("the field is too small for the sizes")
	}
	return r, nil
}

package paper

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// ListFault is a kind of wrong list. The error of [List] wraps the gravest that applies.
type ListFault string

// The kinds, gravest first. Reports publish these values.
const (
	NoCodeword   ListFault = "no_codeword"
	Missed       ListFault = "missed"
	BeyondRadius ListFault = "beyond_radius"
)

func (kind ListFault) Error() string {
	return map[ListFault]string{
		NoCodeword:   "the answer is no codeword",
		Missed:       "a message in reach was missed",
		BeyondRadius: "the answer is a codeword from beyond the radius",
	}[kind]
}

// List says that a list has, once each, the planted messages that meet the request's terms, and none that does not.
func List(in Case, list []ref.Poly) error {
	for i, f := range list {
		if err := IsMessage(in, fmt.Sprintf("list[%d]", i), f); err != nil {
			return fmt.Errorf("%w: %w", NoCodeword, err)
		}
	}
	known := in.Listed(in.Planted)
	for _, f := range known {
		if alg.Has(list, f) {
			continue
		}
		found := seq.Filter(known, func(g ref.Poly) bool { return alg.Has(list, g) })
		detail := fmt.Errorf("got %d of the %d members", len(found), len(known))
		if len(list) == 1 && len(known) == 1 {
			detail = Same("list", known, list)
		}
		return fmt.Errorf("%w: %s is at distance %d, and errors is %d; %w", Missed, Brief(f), in.Misses(f), in.Allowed(), detail)
	}
	var beyond error
	for i, f := range list {
		switch j := slices.IndexFunc(list, func(g ref.Poly) bool { return alg.Equal(f, g) }); {
		case j < i:
			return fmt.Errorf("list[%d] repeats list[%d]", i, j)
		case in.Misses(f) > in.Allowed():
			beyond = cmp.Or(beyond, fmt.Errorf("%w: list[%d] = %s is at distance %d, but errors is %d", BeyondRadius, i,
				Brief(f), in.Misses(f), in.Allowed()))
		case !in.Keeps(f):
			return fmt.Errorf("list[%d] = %s has other values at alpha, or is outside the set", i, Brief(f))
		}
	}
	return beyond
}

// IsMessage says that the vector at this path has k entries, all in the field.
func IsMessage(in Case, path string, f ref.Poly) error {
	if len(f) != in.K {
		return fmt.Errorf("%s: got %d entries, want k = %d", path, len(f), in.K)
	}
	return inField(in.Field, path, reflect.ValueOf(ref.ToInts(f)))
}

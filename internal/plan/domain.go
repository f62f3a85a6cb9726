package plan

import (
	"cmp"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Domain is the requests that an implementation takes, or a part of them.
type Domain struct {
	Hello spec.Hello
	// Family and Extension, if set, hold whether or not they are declared.
	Family    *alg.Family
	Extension bool
	MaxOrder  int // if set, no field has more elements

	maxDegree int       // if set, of an extension
	profiles  []profile // if the declaration calls for fitted cases
}

// Of returns the part of d that has this family.
func (d Domain) Of(family *alg.Family) Domain {
	d.Family = family
	return d
}

// Within returns the part of d whose fields have at most so many elements.
func (d Domain) Within(order int) Domain {
	d.MaxOrder = min(cmp.Or(d.MaxOrder, order), order)
	return d
}

// withinWord returns the part of d whose fields have at most 64 bits.
func (d Domain) withinWord() Domain {
	d.Hello.MaxFieldBits = min(cmp.Or(d.Hello.MaxFieldBits, 64), 64)
	return d
}

// OverPrimes returns the part of d that has prime fields.
func (d Domain) OverPrimes() Domain {
	d.Hello.ExtensionFields, d.Extension = false, false
	return d
}

// Families returns the families for which the operation is declared and defined.
func (d Domain) Families(op spec.Op) []*alg.Family {
	families := seq.Filter(alg.Families, func(f *alg.Family) bool {
		return slices.Contains(d.Hello.Families, f.Name) && request.Takes(op, has.K) && request.TakesFamily(op, f)
	})
	if d.Family != nil || len(families) == 0 {
		return []*alg.Family{cmp.Or(d.Family, alg.Derivative)}
	}
	return families
}

// IsFitted reports whether the declaration calls for cases of this operation that are made for it.
func (d Domain) IsFitted(op spec.Op) bool {
	if !request.Takes(op, has.Code) {
		return slices.Contains(d.Hello.Ops, op) && request.Takes(op, has.Field) && len(d.fixedFields()) > 0
	}
	return slices.Contains(d.Hello.Ops, op) && len(d.profilesFor(op)) > 0
}

// Narrows reports whether the ordinary draws would mostly fall outside the declaration.
func (d Domain) Narrows(op spec.Op) bool {
	return request.Takes(op, has.Code) && (d.Hello.Only != nil || d.fixesReach(op)) && d.IsFitted(op)
}

func (d Domain) fixesReach(op spec.Op) bool {
	return d.Hello.Reach != "" && request.Takes(op, has.AnyReach)
}

// erases reports whether a request for the operation may have erased columns.
func (d Domain) erases(op spec.Op) bool {
	return request.Takes(op, has.Erased) && (request.Takes(op, has.S) || d.Hello.Erasures)
}

func (d Domain) profilesFor(op spec.Op) []profile {
	return seq.Filter(d.profiles, func(c profile) bool { return slices.Contains(d.Families(op), c.family) })
}

// fixedFields returns the fields of the profiles, unless one admits any.
func (d Domain) fixedFields() []*alg.Field {
	if fields := seq.Map(d.profiles, func(c profile) *alg.Field { return c.field }); !slices.Contains(fields, nil) {
		return fields
	}
	return nil
}

// LeastElements returns the least size at which each profile has a code for the operation, or 0.
func (d Domain) LeastElements(op spec.Op) (elements int) {
	for _, c := range d.profilesFor(op) {
		m, _ := c.ms(c.lengths[0])
		elements = max(elements, c.lengths[0]*m)
	}
	return elements
}

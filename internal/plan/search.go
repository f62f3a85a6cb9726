package plan

import (
	"fmt"
	"iter"
	"slices"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// draft is a recipe whose structures are chosen, and which lacks a size and a field.
type draft struct {
	cases.Recipe
	stages  []cases.Stage // from which each structure was chosen
	variant int           // settles whatever the search leaves open
}

// wish is the structures that a case is to have or, of those that are alternatives in one stage, one.
type wish struct {
	with     []cases.Structure
	ordinary bool // the other stages are to make nothing special
}

// draft chooses the family, and a structure from each stage. A wished structure that no stage has comes last.
func (d Domain) draft(choose Chooser, op spec.Op, w wish) draft {
	families := d.Families(op)
	usual := families[:1]
	if request.Takes(op, has.AnyReach) { // whose hard cases are in small characteristic
		usual = families[len(families)-1:]
	}
	r := draft{Recipe: cases.Recipe{Op: op, Family: OneOf(choose, slices.Concat(usual, usual, families)...)}}
	left := w.with
	for _, stage := range cases.Stages(op) {
		isHere := func(s cases.Structure) bool { return !s.Is(cases.Plain) && slices.ContainsFunc(stage, s.Is) }
		if here := seq.Filter(left, isHere); len(here) > 0 {
			stage, left = here, slices.DeleteFunc(slices.Clone(left), isHere)
		} else if w.ordinary {
			stage = cases.Stage{stage.Ordinary()}
		}
		r.stages = append(r.stages, stage)
	}
	r.stages = append(r.stages, seq.Map(left, func(s cases.Structure) cases.Stage { return cases.Stage{s} })...)
	r.Structures = seq.Map(r.stages, func(stage cases.Stage) cases.Structure { return OneOf(choose, stage...) })
	r.Seed, r.variant = fmt.Sprint(choose(1<<16), "/", choose(1<<16)), choose(1<<16)
	return r
}

// search gives the draft the first valid candidate that all its structures fit. Failing that it takes the first
// for which each stage has something, and the structures that do not fit give way.
func (r draft) search(candidates iter.Seq[sizes.Size]) (_ draft, ok bool) {
	for z := range candidates {
		lacks := func(stage cases.Stage) bool {
			return !slices.ContainsFunc(stage, func(s cases.Structure) bool { return s.Fits(z) })
		}
		switch {
		case !r.Allows(z):
		case r.Fits(z):
			r.Size = z
			return r, true
		case !ok && !slices.ContainsFunc(r.stages, lacks):
			r.Size, ok = z, true
		}
	}
	r.Structures = slices.Clone(r.Structures)
	for i, s := range r.Structures {
		if ok && !s.Fits(r.Size) {
			fitting := seq.Filter(r.stages[i], func(s cases.Structure) bool { return s.Fits(r.Size) })
			r.Structures[i] = fitting[r.variant%len(fitting)]
		}
	}
	return r, ok
}

// hasFieldFor reports whether some field with a prime up to the largest is large enough for the size.
func (r draft) hasFieldFor(z sizes.Size, largest int) bool {
	order, char := r.Needs(z)
	return max(order, char) <= largest
}

func only(z sizes.Size) iter.Seq[sizes.Size] { return slices.Values([]sizes.Size{z}) }

package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// The budgets of the cases for one code.
const (
	setCaseTime        = 50 * time.Millisecond // as [cost] estimates it; a set takes about k such tests to draw
	oneCodeJohnsonWork = 50_000                // as [sizes.Size.JohnsonWork] gives it, in a prime field
)

// OneCode chooses cases on exactly one code and s.
type OneCode struct {
	Code alg.Code
	Seed string
	// Count is the number of cases of each operation that mix structures at random, beside those that have one each.
	Count int
	// Answers reports whether an answer can be had for a request of this size.
	Answers func(spec.Op, sizes.Size) bool
}

// Named is a recipe whose name is unique within its operation. Those of interpolate and
// list_decode that have one name have one word.
type Named struct {
	cases.Recipe
	Name, Flag, Comment string
}

// Ops returns the operations that are defined on the code, on its equations or on its messages.
func (c OneCode) Ops() []spec.Op {
	return seq.Filter(spec.Ops(), func(op spec.Op) bool {
		if request.Takes(op, has.R) {
			op = spec.OpEvasiveDecode // for which the other operations on a set exist
		}
		return (request.Takes(op, has.Code) || request.Takes(op, has.Q)) && request.TakesFamily(op, c.Code.Family)
	})
}

// Affords reports whether the operation's usual cases can be built and answered.
func (c OneCode) Affords(op spec.Op) bool {
	r := c.recipe(op, "")
	r.Size = c.usualSizes(op)[0]
	budget := setCaseTime
	if c.Code.IsWide() { // where ref must answer every case, and takes longest to find the roots that encode data
		if budget /= 4; request.Takes(op, has.Data) {
			budget /= 4
		}
	}
	r.Op = spec.OpEvasiveSample // whose cost is that of the set alone
	return (!request.Takes(op, has.R) || cost(r, false) <= budget) && c.Answers(op, r.Size)
}

// Cases returns a case for each structure that fits, then those at the ends of what the code allows, then the mixed.
func (c OneCode) Cases(op spec.Op) (all []Named) {
	stages := cases.StagesOn(op, c.Code)
	add := func(name, comment string, candidates []sizes.Size, with cases.Structure) {
		r, ok := c.wished(op, name, stages, with).search(slices.Values(candidates))
		if ok && !slices.ContainsFunc(all, func(n Named) bool { return n.Name == name }) {
			all = append(all, Named{r.Recipe, name, with.Flag, with.Comment + comment})
		}
	}
	usual, reaches := c.usualSizes(op), c.reaches(op)
	candidates := slices.Concat(usual, reaches)
	for _, s := range seq.Filter(slices.Concat(stages...), func(s cases.Structure) bool { return !s.Is(cases.Plain) }) {
		switch {
		case s.Flag == "erasures":
			add(s.Name, "", seq.Filter(candidates, func(z sizes.Size) bool { return z.Erasures > 0 }), s)
		case s.Is(cases.LongestList): // erasures and extra candidates leave less room
			add(s.Name, "", []sizes.Size{c.size(op)}, s)
		default:
			add(s.Name, "", candidates, s)
		}
	}
	for _, z := range reaches {
		for _, s := range []cases.Structure{cases.AtRadius, cases.PastRadius, cases.LongestList} {
			add(fmt.Sprintf("errors%d-%s", z.Reach(), s.Name), fmt.Sprint("; errors = ", z.Reach()), []sizes.Size{z}, s)
		}
	}
	if z := c.size(op); erasesColumns(op) {
		z.Erasures = z.N - z.FewestColumns()
		add("most-erasures", "; as many columns are erased as can be", []sizes.Size{z}, cases.AtRadius)
	}
	if request.Takes(op, has.Candidates) {
		add(cases.LongestOffer.Name, "", c.longestOffer(op), cases.LongestOffer)
	}
	if z := c.size(op); request.Takes(op, has.Q) && z.S > 1 {
		z.S--
		add("last-zero", "; A_s is zero", []sizes.Size{z}, cases.DenseTerms.Flagged("zero-terms"))
	}
	for i := range c.Count {
		all = append(all, c.mixed(op, i, stages, candidates))
	}
	return all
}

func (c OneCode) recipe(op spec.Op, name string) cases.Recipe {
	return cases.Recipe{Op: op, Field: c.Code.Field, Family: c.Code.Family, Seed: c.Seed + "/" + name}
}

// wished returns a draft that has this structure, last if no stage has it, and nothing else special.
func (c OneCode) wished(op spec.Op, name string, stages []cases.Stage, s cases.Structure) draft {
	r := draft{Recipe: c.recipe(op, name), stages: stages}
	r.Structures = seq.Map(stages, cases.Stage.Ordinary)
	if i := slices.IndexFunc(stages, func(stage cases.Stage) bool { return slices.ContainsFunc(stage, s.Is) }); i >= 0 {
		r.Structures[i] = s
	} else {
		r.Structures = append(r.Structures, s)
	}
	r.stages = seq.Map(r.Structures, func(s cases.Structure) cases.Stage { return cases.Stage{s} })
	return r
}

// mixed draws a size, and from each stage a structure that fits it.
func (c OneCode) mixed(op spec.Op, i int, stages []cases.Stage, candidates []sizes.Size) Named {
	n := Named{Name: fmt.Sprint("mixed-", i+1), Flag: "mixed"}
	choose := Seeded(c.Seed, n.Name)
	n.Recipe = c.recipe(op, n.Name)
	n.Size = OneOf(choose, candidates...)
	var comments []string
	for _, stage := range stages {
		s := OneOf(choose, seq.Filter(stage, func(s cases.Structure) bool { return s.Fits(n.Size) })...)
		if n.Structures = append(n.Structures, s); !s.Is(cases.Plain) && (s.Flag != "erasures" || n.Size.Erasures > 0) {
			comments = append(comments, s.Comment)
		}
	}
	n.Comment = cmp.Or(strings.Join(comments, "; "), cases.Plain.Comment)
	return n
}

// size is the code's own, with nothing erased or added.
func (c OneCode) size(op spec.Op) sizes.Size {
	z := sizes.Size{Shape: c.Code.Shape}
	switch {
	case request.Takes(op, has.R):
		z.Length = 2 // the degree of P
	case request.Takes(op, has.Q):
		z.Length = z.D(z.N) + 1 // as in the Q of a word
	default:
		z.Length = (z.Reach() + 1) / 2
	}
	if !request.Takes(op, has.Code) {
		z.N, z.M = z.K, 1
	}
	return z
}

func erasesColumns(op spec.Op) bool {
	return request.Takes(op, has.Erased) || request.Takes(op, has.Candidates)
}

// usualSizes returns the operation's sizes, from the one that a case should have if its structures fit.
func (c OneCode) usualSizes(op spec.Op) (all []sizes.Size) {
	z := c.size(op)
	erasures, extras := []int{0}, []int{0}
	if erasesColumns(op) {
		spare := z.N - z.FewestColumns()
		erasures = slices.Compact([]int{(spare + 2) / 3, min(spare, 1), 0})
	}
	if request.Takes(op, has.AnyReach) { // which a program may offer without erasures
		erasures = slices.Compact(append([]int{0}, erasures[:max(len(erasures)-1, 1)]...))
	}
	if request.Takes(op, has.Candidates) {
		extras = []int{3, 1, 0}
	}
	for _, z.Extra = range extras {
		for _, z.Erasures = range erasures {
			if c.recipe(op, "").Allows(z) && c.Code.Exceeds(z.Extra) {
				all = append(all, z)
			}
		}
	}
	return all
}

// reaches returns, for an operation that no s bounds, a size for each other reach that is affordable:
// half the distance, and Guruswami and Sudan's with a few multiplicities.
func (c OneCode) reaches(op spec.Op) (all []sizes.Size) {
	if !request.Takes(op, has.AnyReach) {
		return nil
	}
	z := c.size(op)
	known := []int{z.Reach()}
	z.S = 1
	for _, z.Multiplicity = range []int{0, 1, 2, 3, 4, 8} {
		work := float64(z.JohnsonWork()) * c.Code.ProductCost()
		if !slices.Contains(known, z.Reach()) && work <= oneCodeJohnsonWork && c.Answers(op, z) {
			all, known = append(all, z), append(known, z.Reach())
		}
	}
	return all
}

// longestOffer returns the size with the fewest extra candidates among those that list the most members, if any
// lists two.
func (c OneCode) longestOffer(op spec.Op) (best []sizes.Size) {
	z, most := c.size(op), 1
	for ; z.Extra <= z.N*z.S && c.recipe(op, "").Allows(z); z.Extra++ {
		if members := cases.OfferedMembers(z); members > most && c.Answers(op, z) {
			best, most = []sizes.Size{z}, members
		}
	}
	return best
}

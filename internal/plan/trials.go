package plan

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Trial is a request whose time shows whether a program can take larger ones.
type Trial struct {
	cases.Recipe
	// Rarity is about how many cases of its size there are for each that is as costly.
	Rarity int
}

// The rarities of cases past half the distance, and of those in the highest extension.
const johnsonRarity, extensionRarity = 3, 60

// Trials returns ordinary requests of about so many elements, in the shapes and the fields that cost a plain
// implementation the most. There are none if the declaration has no request of nearly that size.
func (d Domain) Trials(op spec.Op, elements int) (trials []Trial) {
	const severalUpTo, mostProfiles = 4096, 3
	choose, w := Seeded(op, elements), wish{ordinary: true}
	if request.Takes(op, has.Received) || request.Takes(op, has.Candidates) {
		w.with = []cases.Structure{cases.Noise} // which takes no encoding to build
	}
	if d.Narrows(op) {
		for _, c := range d.profilesFor(op) {
			if goal, ok := c.goalOfSize(elements); ok && len(trials) < mostProfiles {
				goal.wish = w
				if r, ok := d.Fit(choose, op, goal); ok && !r.Size.IsCostly() || ok && d.Hello.Reach == spec.ReachAsk {
					trials = append(trials, Trial{r, 1})
				}
			}
		}
		return trials
	}
	add := func(z sizes.Size, d Domain, kind fieldKind, rarity int) {
		if r, ok := d.Of(d.Families(op)[0]).draft(choose, op, w).search(only(z)); ok && r.hasFieldFor(z, d.largestPrime()) {
			r.Field = d.field(r.Recipe, kind, 1)
			trials = append(trials, Trial{r.Recipe, rarity})
		}
	}
	shapes := trialSizes(op, elements)
	if elements > severalUpTo {
		shapes = shapes[:1]
	}
	for _, z := range shapes {
		rarity := 1
		if z.Multiplicity > 0 {
			rarity = johnsonRarity
		}
		add(z, d.withinWord().OverPrimes(), fieldSearch.topOfWidth, rarity)
	}
	if d.maxDegree = extensionWork / shapes[0].Work(); d.maxDegree > 1 && d.Hello.ExtensionFields && !request.Takes(op, has.R) {
		add(shapes[0], d, fieldSearch.highestExtension, extensionRarity)
	}
	return trials
}

// trialSizes starts with the size that has the most conditions, or unknowns.
func trialSizes(op spec.Op, elements int) []sizes.Size {
	const setK, m, s, multiplicity = 8, 4, 2, 3
	long := shaped(elements, 1, elements/2, 1)
	switch {
	case request.Takes(op, has.Code|has.R):
		long.K = min(long.K, setK)
		return []sizes.Size{long}
	case request.Takes(op, has.R):
		k := min(elements/3, setK)
		return []sizes.Size{equation(k, 1, min(elements/k-1, setK))}
	case request.Takes(op, has.Q):
		return []sizes.Size{equation(elements/2, s, elements/8), equation(elements*3/4, s, 2)}
	case request.Takes(op, has.AnyReach):
		johnson := shaped(elements/2, 1, max(elements/8, 1), 1)
		johnson.Multiplicity = multiplicity
		return []sizes.Size{long, johnson}
	case request.Takes(op, has.S):
		return []sizes.Size{long, shaped(elements/m, m, elements/m, s)}
	}
	return []sizes.Size{long, shaped(m, elements/m, elements/2, 1)}
}

// goalOfSize returns the longest code of the profile that has up to so many elements, if it has over half as many.
func (c profile) goalOfSize(elements int) (Goal, bool) {
	for _, n := range slices.Backward(c.lengths) {
		least, greatest := c.ms(n)
		if m := min(elements/n, greatest); m >= least && 2*n*m > elements {
			return Goal{profile: c, n: n, m: m, k: n * m / 2}, true
		}
	}
	return Goal{}, false
}

// Ordinary returns a request with the same field and counts, and nothing special in it. It keeps the points
// only if asked to.
func Ordinary(op spec.Op, like *request.Inputs, keepPoints bool, seed string) cases.Recipe {
	r := cases.Recipe{Op: op, Field: like.Field, Family: like.Family, Size: like.Size, Seed: seed,
		Structures: seq.Map(cases.Stages(op), cases.Stage.Ordinary)}
	switch {
	case request.Takes(op, has.Q):
		longest := slices.MaxFunc(like.Q[1:], func(a, b ref.Poly) int { return len(a) - len(b) })
		r.Size = equation(like.K, len(like.Q)-1, len(longest))
	case request.Takes(op, has.R):
		r.Size.Length = len(like.Set.Poly) - 1
	}
	if request.Takes(op, has.AnyReach) {
		r.Size.Agreed = like.Present() - like.Allowed()
	}
	if keepPoints && request.Takes(op, has.Code) {
		r.Structures[0] = cases.SamePoints(like.Code)
	}
	return r
}

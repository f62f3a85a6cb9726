package plan

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Held is the part of a request that a user has fixed. A zero member leaves the choice open.
type Held struct {
	Code   *alg.Code
	Field  *alg.Field
	Family *alg.Family
	K, S   int
	// MaxSize is the most elements in a request. Without it requests are small.
	MaxSize int
}

// DrawHeld returns a recipe that keeps to what is held, and has the given structures or, of those that are
// alternatives, one. It reports false if no size has room for them.
func (d Domain) DrawHeld(choose Chooser, op spec.Op, h Held, given ...cases.Structure) (cases.Recipe, bool) {
	if h.Code != nil {
		h.Field, h.Family, h.K = h.Code.Field, h.Code.Family, h.Code.K
	}
	if h.Family != nil {
		d = d.Of(h.Family)
	}
	r := d.draft(choose, op, wish{with: given})
	kind, choice := OneOf(choose, fieldKinds...), choose(256)
	r, ok := r.search(func(yield func(sizes.Size) bool) {
		for z := range d.heldSizes(choose, r, h) {
			r.Size = z
			fitsField := h.Field == nil || !request.Takes(op, has.K) || r.Family.Admits(h.Field, z.Shape) ||
				!request.Takes(op, has.Code) && h.Code != nil
			fitsSize := h.Code != nil || h.MaxSize == 0 || r.Elements() <= h.MaxSize
			if fitsField && fitsSize && z.K == cmp.Or(h.K, z.K) && z.S == cmp.Or(h.S, z.S) && !yield(z) {
				return
			}
		}
	})
	if !ok {
		return r.Recipe, false
	}
	if r.Field = h.Field; h.Field == nil {
		if d.maxDegree = max(smallDigits/r.Size.Work(), leastDegreeOffered); r.Size.Work() > fittedPrimesFrom {
			d = d.withinWord().OverPrimes()
		}
		r.Field = d.field(r.Recipe, kind, choice)
	}
	if h.Code != nil {
		r.Structures = slices.Clone(r.Structures)
		if request.Takes(op, has.Code) {
			r.Structures[0] = cases.SamePoints(*h.Code)
		} else {
			r.Structures = slices.Insert(r.Structures, 0, cases.SamePoints(*h.Code))
		}
	}
	return r.Recipe, true
}

// heldSizes yields sizes of the code, if one is held. Otherwise they are small or, one time in
// so many if there is room, those of a ladder.
func (d Domain) heldSizes(choose Chooser, r draft, h Held) iter.Seq[sizes.Size] {
	const largeOneIn, tries = 6, 300
	limits, isLarge := d.smallLimits(choose, r.Op), choose(largeOneIn) == largeOneIn-1 && h.MaxSize > smallSymbols
	octave, draw := choose(16), Seeded(r.variant)
	return func(yield func(sizes.Size) bool) {
		for try := 0; try < tries && (isLarge || h.K > 0 || h.Code != nil); try++ {
			x := cmp.Or(h.K, 32<<(octave%max(bits.Len(uint(h.MaxSize/64)), 1))+draw(33))
			z := equation(x, cmp.Or(h.S, order(draw)), OneOf(draw, 1, 2, 3, 8, x/4, x))
			if h.Code != nil && request.Takes(r.Op, has.Code) {
				z = shaped(h.Code.N, h.Code.M, h.Code.K, cmp.Or(h.S, 1+draw(h.Code.M)))
			} else if request.Takes(r.Op, has.Code) {
				z = bySizeK(x, draw)
			}
			if r.hasFieldFor(z, d.largestPrime()) && !yield(z) {
				return
			}
		}
		if h.Code != nil {
			return
		}
		for z := range limits.sizes(r, d.largestPrime()) {
			if !yield(z) {
				return
			}
		}
		// An s beyond the small shapes needs longer columns.
		for try := 0; try < tries && h.S > 0; try++ {
			z := equation(h.S+draw(2*h.S), h.S, 1+draw(4))
			if request.Takes(r.Op, has.Code) {
				z = bySizeS(h.S, draw)
			}
			if !yield(z) {
				return
			}
		}
	}
}

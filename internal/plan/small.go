package plan

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Draw returns a recipe that is small enough for ref to answer in about a millisecond.
// It has the given structures or, of those that are alternatives, one.
func (d Domain) Draw(choose Chooser, op spec.Op, given ...cases.Structure) cases.Recipe {
	if d.Narrows(op) {
		goal := d.SmallGoal(choose, op)
		goal.with = given
		if r, ok := d.Fit(choose, op, goal); ok && d.isSmall(r) {
			return r
		}
	}
	r := d.draft(choose, op, wish{with: given})
	kind, bits := choose(len(fieldKinds)), choose(256)
	if request.Takes(op, has.R) || request.Takes(op, has.Degree) { // ref's arithmetic in extensions is slow
		d = d.Within(OneOf(choose, 5, 5, 13, 13, 31, 61, 257, math.MaxInt32))
	}
	limits := d.smallLimits(choose, op)
	sized, ok := r.search(limits.sizes(r, d.largestPrime()))
	if !ok { // the domain is too small, so the case will be skipped
		sized, _ = r.search(limits.sizes(r, math.MaxInt32))
	}
	r = sized
	of, room := fieldKinds[kind], smallJohnsonWork/4
	if r.Family == alg.Hasse && kind%2 == 1 {
		of, room = fieldSearch.lowCharacteristic, smallJohnsonWork
	}
	d.maxDegree = max(smallDigits/(r.Size.N*r.Size.M), leastDegreeOffered)
	if work := r.Size.JohnsonWork(); work > 0 {
		d.maxDegree = min(d.maxDegree, max(room/work, 1))
	}
	r.Field = d.field(r.Recipe, of, bits)
	return r.Recipe
}

func (d Domain) isSmall(r cases.Recipe) bool {
	z := r.Size // whose reach is only a guess if the program is to be asked
	return z.N*z.M <= smallSymbols && (d.Hello.Reach == spec.ReachAsk || z.JohnsonWork() <= smallJohnsonWork && !z.IsCostly())
}

// DrawOperands returns a Reed-Solomon code and a message that have one of the [cases.Operands].
func (d Domain) DrawOperands(choose Chooser) *cases.Instance {
	F := d.OverPrimes().fieldFor(sizes.NMKS(251, 1, 2, 1), OneOf(choose, fieldKinds[3:]...), choose(256))
	return cases.New(F, fmt.Sprint(choose(1<<16))).With(OneOf(choose, cases.Operands...))
}

// DrawInvalid returns a request with this defect, on a code that the defect allows and the domain prefers.
func (d Domain) DrawInvalid(choose Chooser, op spec.Op, defect cases.Defect) spec.Request {
	F := OneOf(choose, defect.Fields...)
	if defect.FitsAnyField() {
		if request.Takes(op, has.R) {
			d = d.Within(1 << 16)
		}
		F = d.fieldFor(sizes.NMKS(97, 1, 60, 1), OneOf(choose, fieldKinds...), choose(256))
	}
	return defect.Request(op, F, fmt.Sprint(defect.Name, choose(256)))
}

// smallLimits is what is drawn of a small size before its shape.
type smallLimits struct {
	extras  sizes.Size
	prefers func(sizes.Size) bool
	symbols int // nm, unless the structures need more
}

// preferences are the shapes that meet a rule with equality, and those that leave room for errors.
var preferences = []func(sizes.Size) bool{
	anySize,
	func(z sizes.Size) bool { return z.Reach() > 0 },
	func(z sizes.Size) bool { return z.Reach() > 0 && z.S > 1 },
	func(z sizes.Size) bool { return z.Reach() > 0 && z.K > z.M && z.M > 1 },
	func(z sizes.Size) bool { return z.Reach() > 1 },
	func(z sizes.Size) bool { return z.Reach() > 1 && z.M == 1 },
	func(z sizes.Size) bool { return z.K <= z.M },
	func(z sizes.Size) bool { return slices.Contains([]int{2, 3, 5, 7, 11, 13, 17}, z.N*z.M) }, // so that nm can be q
	func(z sizes.Size) bool { return z.S == z.M && z.M > 1 },
	func(z sizes.Size) bool { return z.K >= min(z.Present()*z.W(), z.N*z.M-1) },
}

func anySize(sizes.Size) bool { return true }

func (d Domain) smallLimits(choose Chooser, op spec.Op) smallLimits {
	l := smallLimits{prefers: anySize, symbols: OneOf(choose, 6, 8, 9, 9, 13, 13, 18)}
	l.extras.Length = OneOf(choose, 1, 2, 3, 3, 4, 4)
	switch {
	case request.Takes(op, has.CodeAlone):
		l.symbols *= 2
	case request.Takes(op, has.Code):
		l.prefers = OneOf(choose, preferences...)
	case request.Takes(op, has.Q|has.No(has.K)):
		l.extras.Length = OneOf(choose, 2, 3, 6, 12, 40)
	}
	if d.erases(op) {
		l.extras.Erasures = OneOf(choose, 0, 1, 1, 2, 2, 3, 5)
	}
	if request.Takes(op, has.Candidates) {
		l.extras.Extra, l.extras.Erasures = OneOf(choose, 0, 1, 2, 3, 4, 6), OneOf(choose, 0, 0, 0, 1, 1, 1, 2)
	}
	if request.Takes(op, has.AnyReach) {
		l.chooseReach(choose)
	}
	return l
}

// chooseReach chooses the multiplicity. The greatest reaches the last column that the Johnson bound allows,
// on all but a few codes.
func (l *smallLimits) chooseReach(choose Chooser) {
	most := OneOf(choose, 0, 0, 1, 2, 2, 3, 4, 8)
	l.extras.Multiplicity, l.extras.Erasures, l.symbols = most, l.extras.Erasures*choose(2), l.symbols*3/2
	if most == 0 && choose(4) == 3 {
		l.extras.Erasures, l.prefers = 0, func(z sizes.Size) bool { return z.K == z.N*z.M }
	} else if least := OneOf(choose, 0, 1, 1, min(most, 2), min(most, 3)); least*most > 0 {
		l.prefers = func(z sizes.Size) bool {
			r, _ := z.Johnson(z.Needed())
			return r >= least && z.PastLemma3()
		}
	}
}

// sizes yields the preferred sizes, then all with the extras, and then those without.
func (l smallLimits) sizes(r draft, largestPrime int) iter.Seq[sizes.Size] {
	shapes, mostK := equationShapes(), math.MaxInt32
	if request.Takes(r.Op, has.Code) {
		shapes = codeShapes()
	}
	if request.Takes(r.Op, has.R) { // a wider field makes the work on a set longer
		mostK = smallSetK - min(largestPrime/1000, 3)
	}
	passes := []smallLimits{l, {l.extras, anySize, l.symbols}, {sizes.Size{Length: l.extras.Length}, anySize, l.symbols}}
	return func(yield func(sizes.Size) bool) {
		for _, pass := range passes {
			z := pass.extras
			for z.Shape = range shuffledByLength(shapes, pass.symbols, r.variant) {
				if z.K <= mostK && r.Allows(z) && r.hasFieldFor(z, largestPrime) && pass.prefers(z) &&
					z.JohnsonWork() <= smallJohnsonWork && !yield(z) {
					return
				}
			}
		}
	}
}

// shuffledByLength yields the shapes of up to so many symbols, and then ever longer ones, each group
// in an order that the variant picks. The variant 0 keeps the shortest first.
func shuffledByLength(shapes []sizes.Shape, symbols, variant int) iter.Seq[sizes.Shape] {
	strides := []int{1, 7919, 10007, 15013, 20011} // each is 1, or a prime above the size of any group
	return func(yield func(sizes.Shape) bool) {
		for ; len(shapes) > 0; symbols += symbols/4 + 1 {
			count := sort.Search(len(shapes), func(i int) bool { return shapes[i].N*shapes[i].M > symbols })
			for i := range count {
				if !yield(shapes[(variant+i*strides[variant%len(strides)])%count]) {
					return
				}
			}
			shapes = shapes[count:]
		}
	}
}

// codeShapes holds every short shape, and longer ones of low rate, which have room for lists. The shortest come first.
var codeShapes = sync.OnceValue(func() (shapes []sizes.Shape) {
	for length := 2; length <= 75; length++ {
		for m := 1; m <= min(length, 12); m++ {
			for s := 1; s <= min(m, 6) && length%m == 0; s++ {
				for k := 1; k <= length/m*(m-s+1) && (length <= 26 || k <= 2*m+1); k++ {
					shapes = append(shapes, sizes.NMKS(length/m, m, k, s))
				}
			}
		}
	}
	return shapes
})

var equationShapes = sync.OnceValue(func() []sizes.Shape {
	return seq.Of(9*5, func(i int) sizes.Shape { return sizes.NMKS(i/5+1, 1, i/5+1, i%5+1) })
})

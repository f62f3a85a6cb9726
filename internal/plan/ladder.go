package plan

import (
	"cmp"
	"iter"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Ladder raises one size of one operation through each power of two and its neighbours, and
// spreads the structures and the kinds of field over the steps.
type Ladder struct {
	Op spec.Op
	Axis
}

// Ladders returns one for each axis of the operation.
func Ladders(op spec.Op) []Ladder {
	return seq.Map(axes[op], func(a Axis) Ladder { return Ladder{op, a} })
}

// String returns the size that grows, as in "wrong from k = 65".
func (l Ladder) String() string { return cmp.Or(l.grows.phrase, l.grows.name) }

// ID names the ladder among those of its operation.
func (l Ladder) ID() string { return cmp.Or(l.claim, l.grows.name) }

// Claim names the claim that climbs the ladder. An operation's ladders share one, unless they name another.
func (l Ladder) Claim() string {
	if l.IsHistory() {
		return "history/" + string(l.Op)
	}
	return "large/" + cmp.Or(l.claim, string(l.Op))
}

// IsHistory reports whether each step is a run of requests.
func (l Ladder) IsHistory() bool { return l.history != nil }

// HasOneFamily reports whether the ladder chooses its family itself.
func (l Ladder) HasOneFamily() bool { return l.family != nil }

// Steps returns the size at each step, in ascending order.
func (l Ladder) Steps() []int {
	if l.steps != nil {
		return l.steps
	}
	// A mistake shows at every size past its threshold, so the middle sizes are the most worth their time.
	mostRepeats, elements := 150, 60_000 // for a weight of fullWeight
	if l.top < mainTop {                 // these axes cost more than their size
		mostRepeats, elements = 200, 3000
	}
	var steps []int
	for power := 4; power-1 <= cmp.Or(l.last, l.top); power *= 2 {
		repeats := l.weight * min(mostRepeats, elements/power) / fullWeight
		if l.grows == errorCount { // a count that wraps can list too much or too little, so each size gets both bounds
			repeats += 2 - repeats%2
		}
		around := []int{power + 1}
		switch {
		case repeats > 0 && 8 < power && power < middleTop:
			around = []int{power - 1, power, power + 1, power + power/2 - 3}
		case power <= middleTop, power+1 == mainTop && l.weight >= mainWeight:
			around = []int{power - 1, power, power + 1}
		case l.weight == 0: // regular points, whose methods need a whole power
			around = []int{power, power + 1}
		}
		for _, x := range seq.Filter(around, func(x int) bool { return x <= l.top }) {
			steps = append(steps, slices.Repeat([]int{x}, max(repeats, 1))...)
		}
	}
	return steps
}

// InCampaign reports whether a campaign, which must be short, takes the size x at this step. It takes every other
// step, but none between the middle sizes and the top, where their mistakes show too.
func (l Ladder) InCampaign(x, step int) bool {
	const shortHistory = 200
	isAlways := l.everyStep || l.IsHistory() && x < shortHistory || x >= mainTop && l.weight > 2
	return isAlways || step%2 == 0 && (x <= middleTop+1 || x >= mainTop-1)
}

// Choices returns the chooser for one step.
func (l Ladder) Choices(seed uint64, step int) Chooser { return Balanced(step, l.Op, l.ID(), seed) }

// History returns the instances that stand for a step, in order. After the run comes a small
// request, which finds whatever the large ones left behind.
func (l Ladder) History(in *cases.Instance, seed string) []*cases.Instance {
	if !l.IsHistory() {
		return []*cases.Instance{in}
	}
	small := Domain{Hello: spec.Hello{MaxFieldBits: min(in.Field.Q.BitLen(), 64)}}.Of(in.Family).Draw(Seeded(seed), l.Op)
	if order, char := small.Needs(small.Size); in.Exceeds(order-1) && in.CharExceeds(char-1) {
		small.Field = in.Field
	}
	return append(l.history(in, l.Op), small.Build())
}

// Climb returns the recipe that these choices give at the size x, if the domain has one.
// The same choices give a like recipe at a nearby size.
func (d Domain) Climb(choose Chooser, l Ladder, x int) (cases.Recipe, bool) {
	switch {
	case l.family != nil && !slices.Contains(d.Families(l.Op), l.family), l.inExtensions && !d.Hello.ExtensionFields:
		return cases.Recipe{}, false
	case d.Narrows(l.Op):
		return d.climbFitted(choose, l, x)
	case l.family != nil:
		d = d.Of(l.family)
	}
	r := d.draft(choose, l.Op, l.wish)
	kind, choice := OneOf(choose, largeKinds...), choose(256)
	if l.widths > 0 {
		d.Hello.MaxFieldBits = min(cmp.Or(d.Hello.MaxFieldBits, 64), 65-l.widths+choose(l.widths))
		choice = 1 // the widest there is
	}
	r, ok := r.search(d.stepSizes(r, l, x))
	if !ok {
		return r.Recipe, false
	}
	switch work := r.Size.Work(); {
	case l.inExtensions:
		d = d.withinWord()
	case work > wordFieldsFrom || request.Takes(l.Op, has.R):
		d = d.withinWord().OverPrimes()
	case l.kind == nil && r.Family == alg.Hasse && (r.variant%2 == 0 || l.steps != nil):
		kind, d.maxDegree = fieldSearch.lowCharacteristic, 2*max(extensionWork/work, 1)
	default:
		d.maxDegree = max(extensionWork/work, 1)
	}
	if r.Size.JohnsonWork() > 0 && !l.inExtensions { // finding roots in an extension takes long
		d.maxDegree = max(d.maxDegree/4, 1)
	}
	if l.kind != nil {
		kind = l.kind
	}
	if l.grows == fieldDegree {
		choice = x
	}
	r.Field = d.field(r.Recipe, kind, choice)
	return r.Recipe, true
}

// stepSizes draws the sizes that follow the ladder's. The later draws may cost more: to leave
// room for a long list or, at a great size, to have any request at all.
func (d Domain) stepSizes(r draft, l Ladder, x int) iter.Seq[sizes.Size] {
	const tries, triesPerDoubling, mostDoublings, listsUpTo = 300, 50, 3, 5000
	return func(yield func(sizes.Size) bool) {
		choose, largest, found := Seeded(r.variant), d.largestPrime(), false
		for try := range tries {
			z, most := l.sized(x, choose), l.stepWork(x)
			if !found || x < listsUpTo {
				most <<= min(try/triesPerDoubling, mostDoublings)
			}
			if !d.erases(l.Op) && request.Takes(l.Op, has.Erased) {
				z.Erasures = 0
			}
			if r.Allows(z) && r.hasFieldFor(z, largest) && z.Work() <= most {
				if found = true; !yield(z) {
					return
				}
			}
		}
	}
}

// sized adds what the operation takes beyond the axis.
func (l Ladder) sized(x int, choose Chooser) sizes.Size {
	z := l.size(x, choose)
	if request.Takes(l.Op, has.AnyReach) {
		return withMultiplicity(z, choose)
	}
	if request.Takes(l.Op, has.Code|has.No(has.S)) {
		z.S = 1
	}
	if request.Takes(l.Op, has.Received|has.No(has.Errors)) && z.N*z.M > cases.LongestPlainWord {
		z.K = min(z.K, z.N*z.M-3) // so that A_0 is short enough for a code
	}
	recovers := request.Takes(l.Op, has.Candidates)
	if z.W() > 0 && z.Erasures+z.Extra == 0 && (recovers || request.Takes(l.Op, has.Erased)) {
		spare := z.N - z.FewestColumns()
		z.Erasures = OneOf(choose, 0, 1, spare/8, spare/2, spare-1, spare)
		if recovers {
			z.Erasures, z.Extra = z.Erasures/2*choose(2), OneOf(choose, 1, 9, z.N/8, z.N/4, z.N/2, z.N, 2*z.N)
		}
	}
	return z
}

// withMultiplicity chooses the reach of decode. A size with a count of errors then keeps only the columns
// that these need.
func withMultiplicity(z sizes.Size, choose Chooser) sizes.Size {
	if z.Multiplicity = cmp.Or(z.Multiplicity, OneOf(choose, 0, 0, 1, 1, 2, 3)); z.Multiplicity > 0 {
		z.S = 1
	}
	if z.Length+z.Erasures == 0 {
		z.Erasures = OneOf(choose, 0, 0, 0, 1, z.N/8)
	}
	for z.Length > 0 && z.Decodable() && z.Reach() > z.Length {
		z.N -= z.Reach() - z.Length
	}
	return z
}

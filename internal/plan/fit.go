package plan

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Goal is what a fitted case is to have. A count that is 0 is drawn, and any other moves to the nearest that fits.
type Goal struct {
	profile           profile
	n, m, k, erasures int
	wish
	// Optional says that it is larger than the declaration promises.
	Optional bool
}

const (
	smallLength = 20 // the count of the shortest lengths of a profile
	utmost      = math.MaxInt32
)

// SmallGoal returns one of the shortest codes of some profile.
func (d Domain) SmallGoal(choose Chooser, op spec.Op) Goal {
	if !request.Takes(op, has.Code) {
		return Goal{}
	}
	c := OneOf(choose, d.profilesFor(op)...)
	short := seq.Filter(c.lengths, func(n int) bool { return n < c.lengths[0]+smallLength || n <= 32 })
	return Goal{profile: c, n: OneOf(choose, short...)}
}

// Goals returns the corners of each profile, and a ladder up to its top, shortest first.
func (d Domain) Goals(op spec.Op) (goals []Goal) {
	const optionalTop = 4097
	if !request.Takes(op, has.Code) {
		return nil
	}
	hard := [][]cases.Structure{{cases.Plain}, {cases.AllLargest}, {cases.ZeroMessage}, {cases.Constant}}
	if request.Takes(op, has.Received) {
		at, past := cases.AtRadius, cases.PastRadius
		hard = [][]cases.Structure{
			{at}, {past}, {cases.ZeroMessage, at},
			{cases.Leading, at}, {cases.Trailing, at}, {cases.Leading, past}, {cases.Trailing, past},
		}
	}
	for _, c := range d.profilesFor(op) {
		declared := max(c.declaredLength(), c.lengths[0])
		lengths := seq.Filter(c.lengths, func(n int) bool { return n <= max(declared, optionalTop) })
		promised := seq.Filter(lengths, func(n int) bool { return n <= declared })
		top := promised[len(promised)-1]
		add := func(g Goal, count int) {
			if g.profile, g.Optional = c, g.n > top; g.n > mainTop {
				count = 1
			}
			for _, g.with = range hard[:count] {
				goals = append(goals, g)
			}
		}
		for _, n := range slices.Compact([]int{lengths[0], lengths[min(1, len(promised)-1)], top}) {
			add(Goal{n: n, k: 1}, 3)
			add(Goal{n: n, k: utmost}, 3)
			add(Goal{n: n, k: n / 2}, len(hard))
			if request.Takes(op, has.Erased) {
				add(Goal{n: n, k: n / 2, erasures: utmost}, 1)
				add(Goal{n: n, k: 1, erasures: utmost}, 1)
			}
			if n == top && c.K != nil && c.K[1] > top || n == lengths[0] && c.M != nil && c.M[1] > c.M[0] {
				add(Goal{n: n, m: utmost, k: utmost}, 1)
			}
		}
		for _, n := range seq.Filter(lengths, func(n int) bool { return n > smallLength }) {
			add(Goal{n: n}, min(2+1024/n, len(hard)))
		}
	}
	slices.SortStableFunc(goals, func(a, b Goal) int { return a.n - b.n })
	return goals
}

// climbFitted is Climb within the declaration. A size other than k or m rises with n.
func (d Domain) climbFitted(choose Chooser, l Ladder, x int) (cases.Recipe, bool) {
	c := OneOf(choose, d.profilesFor(l.Op)...)
	goal := Goal{profile: c, n: x, wish: l.wish}
	switch l.grows {
	case sizeK:
		goal.n, goal.k = x*OneOf(choose, 1, 2, 2, 4), x
	case sizeM:
		goal.n, goal.m = c.lengths[min(choose(4), len(c.lengths)-1)], x
	case columnsLeft:
		goal.erasures = OneOf(choose, 1, x/2, x-1, x)
		goal.n += goal.erasures
	}
	if !c.hasLength(goal.n) || goal.k > 0 && !c.K.Has(x) || goal.m > 0 && !c.M.Has(x) ||
		c.field != nil && x > slowFieldSteps && c.field.ProductCost() > 1 { // the goals go further there
		return cases.Recipe{}, false
	}
	r, ok := d.Fit(choose, l.Op, goal)
	return r, ok && goal.isAffordable(r)
}

// Fit returns a recipe within the declaration that meets the goal, if it finds one. It builds nothing long.
func (d Domain) Fit(choose Chooser, op spec.Op, goal Goal) (cases.Recipe, bool) {
	const tries = 12 // for a field that has the profile's points
	if !request.Takes(op, has.Code) {
		return d.fitField(choose, op)
	}
	first := d.Of(goal.profile.family).draft(choose, op, goal.wish)
	kind, choice := OneOf(choose, fieldKinds...), choose(256)
	for i, stage := range first.stages {
		if d.fixesReach(op) && (slices.ContainsFunc(stage, cases.ExactBound.Is) ||
			slices.ContainsFunc(stage, cases.ShortBound.Is)) {
			first.Structures[i], first.stages[i] = cases.Plain, cases.Stage{cases.Plain}
		}
	}
	for try := range tries {
		r, ok := first.search(d.fittedSizes(Seeded(first.variant, try), op, goal))
		if !ok {
			break
		}
		if d.settle(&r.Recipe, goal.profile, kind, choice+try) {
			r, ok = r.search(only(d.reaching(r.Recipe)))
			return r.Recipe, ok
		}
		kind = fieldKinds[(choice+try)%len(fieldKinds)]
	}
	return cases.Recipe{}, false
}

// fitField draws a request without a code until it is over a field of the declaration.
func (d Domain) fitField(choose Chooser, op spec.Op) (r cases.Recipe, ok bool) {
	for try, seed := 0, choose(1<<16); try < 200 && !ok; try++ {
		r = d.Draw(Seeded(seed, try), op)
		ok = slices.Contains(d.fixedFields(), r.Field) &&
			(!request.Takes(op, has.Q|has.K) || slices.Contains(d.familyNames(), r.Family.Name))
	}
	return r, ok
}

// fittedSizes draws sizes that meet the goal. It keeps one whose list is costly to know for when there is no other.
func (d Domain) fittedSizes(choose Chooser, op spec.Op, goal Goal) iter.Seq[sizes.Size] {
	const tries = 40
	return func(yield func(sizes.Size) bool) {
		var costly []sizes.Size
		found := false
		for range tries {
			switch z := d.sizeFor(choose, op, goal); {
			case !goal.profile.admits(z.Shape) || !z.Decodable() || request.Takes(op, has.R) && z.K > smallSetK:
			case d.Hello.Reach != spec.ReachAsk && z.IsCostly():
				costly = append(costly, z)
			case !yield(z):
				return
			default:
				found = true
			}
		}
		if !found && len(costly) > 0 {
			yield(costly[0])
		}
	}
}

// sizeFor draws the counts that the goal leaves open, and favours the ends of their ranges.
func (d Domain) sizeFor(choose Chooser, op spec.Op, goal Goal) sizes.Size {
	c, z := goal.profile, shaped(goal.n, 0, 0, 1)
	z.Length = 1 + choose(3)
	least, greatest := c.ms(z.N)
	z.M = min(max(cmp.Or(goal.m, least+OneOf(choose, 0, 0, 1, 1, 2, 3, 5)), least), greatest)
	if c.M == nil && goal.m == utmost { // it is k that is to reach its top
		_, k := ends(c.K)
		z.M = min(z.M, max(k/z.N+1, least))
	}
	least, greatest = c.ks(z.N, z.M)
	spread := least + choose(max(greatest-least+1, 1))
	k := OneOf(choose, least, least+1, least+2, greatest, greatest-1, z.N*z.M/2, z.N*z.M/4,
		spread, spread, spread, spread/2)
	z.K = min(max(cmp.Or(goal.k, k), least), greatest)
	if free := request.Takes(op, has.AnyReach) && d.Hello.Reach == ""; free && choose(3) == 0 {
		z.Multiplicity = 1 + choose(3)
	} else if free || request.Takes(op, has.S) {
		z.S = min(OneOf(choose, 1, 2, 2, 3), z.M)
	}
	if !z.Usable() || !c.admits(z.Shape) {
		z.S = 1
	}
	if d.erases(op) {
		spare := max(z.N-z.FewestColumns(), 0)
		drawn := OneOf(choose, 0, 0, 1, spare, max(spare-1, 0), choose(spare+1), choose(spare+1))
		z.Erasures = min(cmp.Or(goal.erasures, drawn), spare)
	}
	if request.Takes(op, has.Candidates) {
		z.Extra = OneOf(choose, 0, 1, 2, 3)
	}
	return d.reaching(cases.Recipe{Op: op, Family: c.family, Field: cmp.Or(c.field, alg.Under64), Size: z})
}

// mostMultiplicity stands in for that of a decoder that sets no bound on its own.
const mostMultiplicity = 32

// reaching gives the recipe's size the declared reach, which may depend on the field. For a program that is
// to be asked, it takes the Johnson radius, so that the structures with lists stay until [WithReach] knows.
func (d Domain) reaching(r cases.Recipe) sizes.Size {
	z, hello := r.Size, d.Hello
	if hello.Reach == spec.ReachAsk {
		hello.Reach = spec.ReachJohnson
	}
	if d.fixesReach(r.Op) {
		code := spec.Code{Family: r.Family.Name, Field: r.Field.Spec, M: z.M, K: z.K}
		if z.Agreed = z.Present() - hello.Errors(code, z.Present()); hello.Reach == spec.ReachJohnson {
			z.Multiplicity = cmp.Or(hello.Multiplicity, mostMultiplicity)
		}
	}
	return z
}

// WithReach returns the recipe for a decoder that corrects so many errors in its code, which stays the same.
func WithReach(r cases.Recipe, errors int) (cases.Recipe, bool) {
	z, stages := r.Size, cases.Stages(r.Op)
	z.Agreed, z.Multiplicity = z.Present()-errors, mostMultiplicity
	sized := draft{Recipe: r, stages: seq.Map(r.Structures, func(s cases.Structure) cases.Stage { return cases.Stage{s} })}
	for i, stage := range stages {
		sized.stages[i] = append(sized.stages[i], stage.Ordinary())
	}
	sized, ok := sized.search(only(z))
	return sized.Recipe, ok
}

// settle gives the recipe its field and its points, and reports whether there are any.
func (d Domain) settle(r *cases.Recipe, c profile, kind fieldKind, choice int) bool {
	r.Structures = slices.Clone(r.Structures)
	if c.Points != nil {
		r.Structures[0] = cases.Plain
		if c.Points.SubgroupOf != nil {
			r.Structures[0].Order = cases.RootsOfUnity.Order
		}
	}
	w := fieldSearch{Domain: d, multiple: 1}
	w.order, w.char = r.Needs(r.Size)
	if r.Field = c.field; c.field == nil {
		if d.profiles = nil; r.Size.Work() > fittedPrimesFrom || request.Takes(r.Op, has.R) {
			d = d.withinWord().OverPrimes()
		}
		r.Field = d.field(*r, kind, choice)
	}
	if !w.takes(r.Field) || !c.hasPoints(r.Field, r.Size.N) {
		return false
	}
	if c.Points != nil {
		r.Structures[0] = cases.Declared(*c.Points)
	}
	// Only a folded code can lack a gamma that keeps its columns apart, and to know takes building it.
	const mostBuilt = 1 << 12
	return c.Points == nil || !r.Family.HasGamma || r.Elements() > mostBuilt || r.Code().HasValidPoints()
}

// takes is admits, for a field that a profile has fixed.
func (w fieldSearch) takes(F *alg.Field) bool {
	isPrime := F.Spec.Modulus == nil
	w.multiple, w.maxDegree = 1, math.MaxInt32
	return w.admits(F) && (isPrime && !w.Extension || !isPrime && w.Hello.ExtensionFields)
}

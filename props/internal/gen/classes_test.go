package gen

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// census draws 1,000 instances from rapid's tapes, as a campaign does, and
// requires each class to make up at least one in a hundred.
func census[T any](t *testing.T, draw func(Source) T, classify func(T) map[string]bool) {
	t.Parallel()
	const instances, least = 1000, 10
	hello := spec.Describe(ref.Implementation{})
	generator := rapid.Custom(func(t *rapid.T) T {
		return draw(New(hello, func() byte { return rapid.Byte().Draw(t, "tape") }))
	})
	counts := map[string]int{}
	for seed := range instances {
		for class, is := range classify(generator.Example(seed + 1)) {
			if counts[class] += 0; is {
				counts[class]++
			}
		}
	}
	for _, class := range slices.Sorted(maps.Keys(counts)) {
		if t.Logf("%4d  %s", counts[class], class); counts[class] < least {
			t.Errorf("only %d of %d instances have the class %q", counts[class], instances, class)
		}
	}
}

func is(a *big.Int) func(*big.Int) bool { return func(b *big.Int) bool { return a.Cmp(b) == 0 } }

func differences(x, y ref.Column) (count int) {
	for j := range x {
		if x[j].Cmp(y[j]) != 0 {
			count++
		}
	}
	return count
}

func TestWordsCoverTheHardClasses(t *testing.T) {
	census(t, func(s Source) Problem { return s.Word(Small) }, func(p Problem) map[string]bool {
		f, reach := p.Planted[0], p.InReach()
		shared, oneEntry := false, false
		for i, offer := range p.Offers {
			matching := keep(reach, func(g ref.Poly) bool { return p.Offered(i, p.Column(g, i)) })
			shared = shared || len(matching) > 1
			oneEntry = oneEntry || p.M > 1 && differences(offer[0], p.Column(f, i)) == 1
		}
		bits := p.F.Q.BitLen()
		return map[string]bool{
			"a list of two or more":           len(reach) > 1,
			"a list of three or more":         len(reach) > 2,
			"a column shared by two members":  shared,
			"an error in one entry":           oneEntry,
			"exactly at the radius":           p.Misses(f) == p.Radius() && p.Radius() > 0,
			"one column out of reach":         p.Misses(f) == p.Errors+1,
			"errors below the radius":         p.Errors < p.Radius(),
			"the element q - 1":               bits > 8 && slices.ContainsFunc(f, is(p.F.step(p.F.Q, -1))),
			"the point 0":                     bits > 8 && slices.ContainsFunc(p.Points, is(Int(0))),
			"nm = q":                          is(p.F.Q)(Int(p.N * p.M)),
			"p = k + 1":                       is(p.F.P)(Int(p.K + 1)),
			"s = m > 1":                       p.S == p.M && p.M > 1,
			"m = 1":                           p.M == 1,
			"the zero message":                f.Degree() < 0 && p.K > 1,
			"a zero leading coefficient":      f.Degree() >= 0 && f.Degree() < p.K-1,
			"a prime above 2^63":              bits == 64 && p.F.Spec.Modulus == nil,
			"a field above 2^64":              bits > 64,
			"an extension field, with nm > p": p.F.P.Cmp(Int(p.N*p.M)) < 0,
			"a folded code":                   p.Gamma != nil,
		}
	})
}

func TestEquationsCoverTheDegenerateClasses(t *testing.T) {
	census(t, func(s Source) Equation { return s.Narrow(64).Equation(Small) }, func(e Equation) map[string]bool {
		space, last := Must(fast.Implementation{}.Solve(t.Context(), e.Solve())).Space, e.Q[len(e.Q)-1]
		isRoot := func(a *big.Int) bool { return e.F.Eval(last, a).Sign() == 0 }
		everywhere := last.Degree() >= 0 && e.F.Q.BitLen() < 8
		for a := 0; everywhere && a < int(e.F.Q.Int64()); a++ {
			everywhere = isRoot(Int(a))
		}
		return map[string]bool{
			"no solution":                     space == nil,
			"dimension 2 or more":             space != nil && len(space.Basis) > 1,
			"dimension s - 1 > 0":             space != nil && len(space.Basis) == len(e.Q)-2 && len(e.Q) > 2,
			"A_s is zero":                     last.Degree() < 0,
			"A_s vanishes at 0":               last.Degree() >= 0 && isRoot(Int(0)),
			"A_s vanishes on the whole field": everywhere,
			"A_0 alone":                       !slices.ContainsFunc(e.Q[1:], func(a ref.Poly) bool { return a.Degree() >= 0 }),
		}
	})
}

func TestRecoveryCoversItsClasses(t *testing.T) {
	census(t, func(s Source) Problem { return s.Recovery(Small) }, func(p Problem) map[string]bool {
		present := len(keep(p.Offers, func(offer []ref.Column) bool { return len(offer) > 0 }))
		return map[string]bool{
			"an erasure":            present < p.N,
			"the most erasures":     present < p.N && present == p.FewestColumns(),
			"several candidates":    len(slices.Concat(p.Offers...)) > present,
			"a list of two or more": len(p.InReach()) > 1,
		}
	})
}

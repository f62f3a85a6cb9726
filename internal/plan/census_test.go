package plan

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// census requires each class to make up at least one in a hundred of an operation's small instances.
func census(t *testing.T, op spec.Op, classify func(*cases.Instance) map[string]bool) {
	t.Parallel()
	const instances, least = 1000, 10
	counts := map[string]int{}
	for seed := range instances {
		for class, is := range classify(everything.Draw(Seeded(seed), op).Build()) {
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

func TestWordsCoverTheHardClasses(t *testing.T) {
	census(t, spec.OpListDecode, func(in *cases.Instance) map[string]bool {
		f, list, bits := in.Message, in.List(), in.Field.Q.BitLen()
		order, _ := in.Family.Needs(in.Shape)
		has := func(values ref.Poly, a *big.Int) bool {
			return len(alg.WithoutRepeats(append(ref.Poly{a}, values...))) == len(alg.WithoutRepeats(values))
		}
		shared := slices.ContainsFunc(in.Open(), func(i int) bool {
			return len(seq.Filter(list, func(g ref.Poly) bool { return alg.Equal(in.Word[i], in.Codeword(g)[i]) })) > 1
		})
		return map[string]bool{
			"a list of two or more":           len(list) > 1,
			"a list of three or more":         len(list) > 2,
			"a column shared by two members":  shared,
			"exactly at the radius":           in.Misses(f) == in.Radius() && in.Radius() > 0,
			"one column out of reach":         in.Misses(f) == in.Allowed()+1,
			"errors below the radius":         in.Allowed() < in.Radius(),
			"the element q - 1":               bits > 8 && has(f, in.Largest()),
			"the point 0":                     bits > 8 && has(in.Points, alg.Zero),
			"q is the least allowed":          !in.Exceeds(order),
			"p = k + 1":                       in.CharExceeds(in.K) && !in.CharExceeds(in.K+1),
			"s = m > 1":                       in.S == in.M && in.M > 1,
			"m = 1":                           in.M == 1,
			"the zero message":                f.Degree() < 0 && in.K > 1,
			"a prime above 2^63":              bits == 64 && in.Spec.Modulus == nil,
			"a field above 2^64":              bits > 64,
			"an extension field, with nm > p": !in.CharExceeds(in.N*in.M - 1),
			"a folded code":                   in.Gamma != nil,
		}
	})
}

func TestEquationsCoverTheDegenerateClasses(t *testing.T) {
	census(t, spec.OpSolve, func(in *cases.Instance) map[string]bool {
		space, last := alg.Must(ref.Implementation{}.Solve(t.Context(),
			in.Request(spec.OpSolve).(spec.SolveRequest))).Space, in.Q[len(in.Q)-1]
		tried := capped(slices.MinFunc([]*big.Int{in.Field.Q, alg.Int(50)}, (*big.Int).Cmp))
		roots := len(seq.Filter(alg.Counting(0, tried), func(a *big.Int) bool {
			return in.Eval(last, a).Sign() == 0
		}))
		return map[string]bool{
			"no solution":                     space == nil,
			"dimension 2 or more":             space != nil && len(space.Basis) > 1,
			"dimension s - 1 > 0":             space != nil && len(space.Basis) == len(in.Q)-2 && len(in.Q) > 2,
			"A_s is zero":                     last.Degree() < 0,
			"A_s vanishes at 0":               last.Degree() >= 0 && last[0].Sign() == 0,
			"A_s vanishes on the whole field": last.Degree() >= 0 && !in.Exceeds(roots),
			"A_0 alone": !slices.ContainsFunc(in.Q[1:], func(a ref.Poly) bool {
				return a.Degree() >= 0
			}),
		}
	})
}

func TestWordsToDecodeCoverTheHardClasses(t *testing.T) {
	census(t, spec.OpDecode, func(in *cases.Instance) map[string]bool {
		list, left, t := in.List(), in.Present(), in.Present()-in.Allowed()
		past := in.Allowed() > (left-in.Overlap()-1)/2
		r, _ := in.Johnson(t)
		// Members with one constant term make it a repeated root of Q(0, Y).
		starts := slices.CompactFunc(slices.Clone(list), func(f, g ref.Poly) bool { return alg.Equal(f[:1], g[:1]) })
		return map[string]bool{
			"half the distance":               !past && in.Allowed() == in.Reach() && in.Reach() > 0,
			"Lemma 3's radius":                past && in.Multiplicity == 0,
			"the last column of the bound":    past && in.K > 1 && in.M*(t-1)*(t-1) <= left*(in.K-1),
			"multiplicity 3 or more":          past && r > 2,
			"three members or more":           len(list) > 2,
			"a repeated root":                 len(starts) < len(list),
			"an empty list":                   past && len(list) == 0,
			"one column out of reach":         past && in.Misses(in.Message) == in.Allowed()+1,
			"erasures":                        past && in.Erasures > 0,
			"k = 1":                           past && in.K == 1,
			"k = nm":                          in.K == in.N*in.M,
			"p <= k, past half the distance":  past && !in.CharExceeds(in.K),
			"a Hasse code with p <= m":        in.Family == alg.Hasse && !in.CharExceeds(in.M),
			"a binary field of a byte or two": in.Field.Q.BitLen() > 8 && !in.CharExceeds(2),
		}
	})
}

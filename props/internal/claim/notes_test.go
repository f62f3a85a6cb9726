package claim

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// These tests hold the facts that docs/claims.md states about the paper, on ref.

func answer[R spec.Response](t *testing.T, in *cases.Instance, op spec.Op) R {
	t.Helper()
	return alg.Must(spec.Call(t.Context(), ref.Implementation{}, in.Request(op))).(R)
}

func TestLemma3GainsOneColumnIn994Of11859Shapes(t *testing.T) {
	usable, F := sizes.Shapes(15, 8), alg.SmallPrime(127)
	gains := seq.Filter(usable, func(z sizes.Shape) bool {
		got := answer[spec.ParamsResponse](t, consecutive(F, z), spec.OpParams)
		return got.Radius != got.Theorem6Radius
	})
	if len(gains) != 994 || len(usable) != 11859 || gains[0] != sizes.NMKS(3, 2, 2, 2) {
		t.Errorf("%d of %d shapes gain, first %+v", len(gains), len(usable), gains[0])
	}
}

// With k above n(m-s+1), the product of the (X - a_i)^(m-s+1) meets (7) as A_0 alone, within Lemma 2's bound.
func TestAnUnusableSLetsQBeA0Alone(t *testing.T) {
	in := consecutive(alg.P7, sizes.NMKS(3, 2, 4, 2))
	if a0 := in.Vanishing(in.Points); in.W() != 1 || a0.Degree() > in.D(in.N)+in.K-1 {
		t.Errorf("A_0 has degree %d, above the bound", a0.Degree())
	}
	if got := answer[*spec.Error](t, in, spec.OpParams); got.Code != spec.BadParameter {
		t.Errorf("got %v", got)
	}
}

func TestRemark2NeedsTheShift(t *testing.T) {
	in := cases.New(alg.P11, "")
	for s := 2; s <= 6; s++ {
		if in.Remark2(s); in.Q[s][0].Sign() != 0 {
			t.Errorf("with s = %d, A_s(0) is not 0", s)
		}
	}
}

func TestCodewordsSideBySideGiveAListOfS(t *testing.T) {
	for _, z := range []sizes.Shape{sizes.NMKS(6, 4, 4, 2), sizes.NMKS(15, 5, 5, 3), sizes.NMKS(24, 10, 10, 4)} {
		in := consecutive(alg.P257, z).With(cases.SideBySide)
		list := answer[spec.ListResponse](t, in, spec.OpListDecode).List
		in.Q = ref.FromRows[ref.Poly](answer[spec.QResponse](t, in, spec.OpInterpolate).Q)
		if space := answer[spec.SolveResponse](t, in, spec.OpSolve).Space; len(list) != z.S ||
			len(space.Basis) != z.S-1 {
			t.Errorf("%+v: a list of %d in a space of dimension %d", z, len(list), len(space.Basis))
		}
	}
}

func TestRemark4MissesAMessageOnWhoseColumnsAsVanishes(t *testing.T) {
	in := missedWord()
	if list := members(answer[spec.ListResponse](t, in, spec.OpListDecode).List); len(list) != 3 ||
		paper.List(judge.CaseOf(in), list) != nil || in.Radius() != 4 {
		t.Errorf("with %d errors the list is %v", in.Radius(), list)
	}
	leading := ref.FromInts(answer[spec.QResponse](t, in, spec.OpInterpolate).Q[in.S])
	roots := seq.Filter(in.Points, func(a *big.Int) bool { return in.Eval(leading, a).Sign() == 0 })
	if leading.Degree() < 0 || !alg.Equal(roots, in.Points[:4]) {
		t.Errorf("A_s = %v vanishes at the points %v, want f's four", leading, roots)
	}
	got := answer[spec.ShortcutResponse](t, in, spec.OpShortcutDecode)
	if err := paper.Same("the shortcut's list", alg.Sorted(in.Planted[1:]),
		members(got.List)); err != nil || got.Complete {
		t.Errorf("complete is %t; %v", got.Complete, err)
	}
}

// Remark 4 bounds the list by n - t. With t = n that is 0, yet a codeword has a list.
func TestRemark4CountsOneTooFew(t *testing.T) {
	in := consecutive(alg.P97, sizes.NMKS(6, 4, 4, 2)).With(cases.Clean, cases.NoErrors)
	if got := answer[spec.ShortcutResponse](t, in, spec.OpShortcutDecode); len(got.List) != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestLemma8HoldsForMostSetsButNotAll(t *testing.T) {
	countBad := func(F *alg.Field, degree, sets int) int {
		return len(slices.DeleteFunc(seq.Indices(sets), func(seed int) bool {
			in := lemma8Sample(F, degree, fmt.Sprint(seed))
			return meetsLemma8(in, answer[spec.EvasiveSampleResponse](t, in, spec.OpEvasiveSample).Set)
		}))
	}
	small, larger := countBad(alg.P3, 2, 200), countBad(alg.P5, 3, 40)
	if t.Logf("too small or not evasive: %d of 200 sets over F_3, and %d of 40 over F_5", small, larger); small == 0 ||
		small > 50 || larger > 1 {
		t.Error("want a few over F_3, and fewer over the larger field")
	}
}

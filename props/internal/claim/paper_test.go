package claim

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// These tests hold the facts that docs/claims.md states about the paper, on ref.

var reference ref.Implementation

func TestLemma3GainsOneColumnIn994Of11859Shapes(t *testing.T) {
	var gains []gen.Shape
	usable := 0
	for n := 2; n <= 15; n++ {
		for m := 1; m <= 8; m++ {
			for k := m; k < n*m; k++ {
				for s := 1; s <= m && k <= n*(m-s+1); s++ {
					z := gen.Shape{N: n, M: m, K: k, S: s}
					got := gen.Must(reference.Params(t.Context(), spec.ParamsRequest{Code: consecutive(127, z).Spec(), S: s}))
					if usable++; got.Radius != got.Theorem6Radius {
						gains = append(gains, z)
					}
				}
			}
		}
	}
	if len(gains) != 994 || usable != 11859 || gains[0] != (gen.Shape{N: 3, M: 2, K: 2, S: 2}) {
		t.Errorf("%d of %d shapes gain, first %+v", len(gains), usable, gains[0])
	}
}

// With k above n(m-s+1), the product of the (X - a_i)^(m-s+1) meets (7) as A_0 alone, within Lemma 2's bound.
func TestAnUnusableSLetsQBeA0Alone(t *testing.T) {
	c := consecutive(7, gen.Shape{N: 3, M: 2, K: 4, S: 2})
	if a0 := c.F.Vanishing(c.Points...); c.W() != 1 || a0.Degree() > c.D(c.N)+c.K-1 {
		t.Errorf("A_0 has degree %d, above the bound", a0.Degree())
	}
	if _, err := reference.Params(t.Context(), spec.ParamsRequest{Code: c.Spec(), S: c.S}); !errors.Is(err, spec.BadParameter) {
		t.Errorf("got %v", err)
	}
}

func TestRemark2NeedsTheShift(t *testing.T) {
	for s := 2; s <= 6; s++ {
		if e := tightQ(gen.PrimeField(gen.Int(11)), 8, s); e.F.Eval(e.Q[s], gen.Int(0)).Sign() != 0 {
			t.Errorf("with s = %d, A_s(0) is not 0", s)
		}
	}
}

func TestCodewordsSideBySideGiveAListOfS(t *testing.T) {
	for _, z := range []gen.Shape{{N: 6, M: 4, K: 4, S: 2}, {N: 15, M: 5, K: 5, S: 3}, {N: 24, M: 10, K: 10, S: 4}} {
		c := consecutive(257, z)
		var word ref.Word
		for j := range z.S {
			f := c.F.Powers(gen.Int(j+2), z.K)
			word = append(word, c.Encode(f)[len(word):len(word)+z.N/z.S]...)
		}
		problem := c.WithWord(word)
		list := gen.Must(reference.ListDecode(t.Context(), problem.ListDecode())).List
		q := gen.Must(reference.Interpolate(t.Context(), problem.Interpolate())).Q
		space := gen.Must(reference.Solve(t.Context(), spec.SolveRequest{Field: c.F.Spec, K: z.K, Q: q})).Space
		if len(list) != z.S || len(space.Basis) != z.S-1 {
			t.Errorf("%+v: a list of %d in a space of dimension %d", z, len(list), len(space.Basis))
		}
	}
}

func TestRemark4MissesAMessageOnWhoseColumnsAsVanishes(t *testing.T) {
	word := missedWord()
	list := gen.Must(reference.ListDecode(t.Context(), word.ListDecode())).List
	if err := same("the list", gen.Sorted(word.Planted), members(list)); err != nil || word.Errors != 4 {
		t.Errorf("with %d errors: %v", word.Errors, err)
	}
	leading := ref.FromInts(gen.Must(reference.Interpolate(t.Context(), word.Interpolate())).Q[word.S])
	roots := where(word.Points, func(a *big.Int) bool { return word.F.Eval(leading, a).Sign() == 0 })
	if leading.Degree() < 0 || !gen.Equal(roots, word.Points[:4]) {
		t.Errorf("A_s = %v vanishes at the points %v, want f's four", leading, roots)
	}
}

// Remark 4 bounds the list by n - t. With t = n that is 0, yet a codeword has a list.
func TestRemark4CountsOneTooFew(t *testing.T) {
	word := clean(consecutive(97, gen.Shape{N: 6, M: 4, K: 4, S: 2}), poly(1, 2, 3, 4))
	word.Errors = 0
	if got := gen.Must(reference.ShortcutDecode(t.Context(), spec.ShortcutDecodeRequest(word.ListDecode()))); len(got.List) != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestLemma8HoldsForMostSetsButNotAll(t *testing.T) {
	countBad := func(p uint64, degree, sets int) int {
		return len(slices.DeleteFunc(upTo(sets), func(seed int) bool {
			req := lemma8Request(fmt.Sprint(seed))
			req.Field.P, req.Degree = spec.FromUint64(p), degree
			return meetsLemma8(gen.SetOf(gen.PrimeField(req.Field.P.Big()), gen.Must(reference.EvasiveSample(t.Context(), req)).Set))
		}))
	}
	small, larger := countBad(3, 2, 200), countBad(5, 3, 40)
	if t.Logf("too small or not evasive: %d of 200 sets over F_3, and %d of 40 over F_5", small, larger); small == 0 || small > 50 || larger > 1 {
		t.Error("want a few over F_3, and fewer over the larger field")
	}
}

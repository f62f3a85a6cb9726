package props_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/sizes"
)

// The paper's five headline claims, in the order of its proof. Each is a rapid property
// that runs on ref and on fast. The checks are those of internal/paper, which a campaign
// applies to any implementation; draws_test.go has the generators.
//
//	go test ./props -run TestLemma1 -v -rapid.checks 20000

// The map D is the product rule: (DQ)(X, f, f', ...) is the derivative of Q(X, f, f', ...).
func TestProductRule(t *testing.T) {
	onRefAndFast(t, func(t *rapid.T, impl implementation) {
		F := fields(impl).Draw(t, "field")
		in := cases.New(F, "")
		in.Q = rapid.SliceOfN(polys(F, 0, 8), 2, 6).Draw(t, "Q")
		f := polys(F, 0, 10).Draw(t, "f")

		dq := impl.applyD(t, in)

		assert(t, paper.ProductRule(judge.CaseOf(in), f, dq))
	})
}

// Lemma 1: where f agrees with the word, Q(X, f, f', ...) has a root of multiplicity m - s + 1.
func TestLemma1(t *testing.T) {
	onRefAndFast(t, func(t *rapid.T, impl implementation) {
		structure := rapid.SampledFrom(cases.Words).Draw(t, "word")
		code := codes(impl, structure).Draw(t, "code")
		f := polys(code.Field, code.K, code.K).Draw(t, "f")
		in := cases.On(code, seeds.Draw(t, "noise")).Sending(f).With(structure)

		q := impl.interpolate(t, in)

		assert(t, paper.Lemma1(judge.CaseOf(in), q))
	})
}

// Lemma 5: the solutions of a Q in s variables form an affine space of dimension at most s - 1.
func TestDimensionIsBelowS(t *testing.T) {
	onRefAndFast(t, func(t *rapid.T, impl implementation) {
		structure := rapid.SampledFrom(cases.Operators).Draw(t, "operator")
		setting := equations(impl, structure).Draw(t, "setting")
		f := polys(setting.Field, setting.K, setting.K).Draw(t, "solution")
		in := cases.On(setting, seeds.Draw(t, "coefficients")).With(structure)
		in.SolvedBy(f)

		space := impl.solve(t, in, in.Q)

		assert(t, paper.Lemma5(judge.CaseOf(in), in.Q, space))
	})
}

// Remark 2: that bound is met, by a Q whose solutions are the span of X to X^(s-1).
func TestRemark2(t *testing.T) {
	onRefAndFast(t, func(t *rapid.T, impl implementation) {
		s := rapid.IntRange(1, 12).Draw(t, "s")
		k := rapid.IntRange(s, 16).Draw(t, "k")
		F := fieldsFor(impl, alg.Derivative, sizes.NMKS(k, 1, k, 1)).Draw(t, "field")
		in := cases.New(F, "")
		in.K = k
		in.Remark2(s)

		space := impl.solve(t, in, in.Q)

		assert(t, paper.Remark2(judge.CaseOf(in), space))
	})
}

// Theorem 6: the space of the interpolated Q holds every message whose codeword is close to the word.
func TestTheorem6(t *testing.T) {
	onRefAndFast(t, func(t *rapid.T, impl implementation) {
		structure := rapid.SampledFrom(cases.Words).Draw(t, "word")
		code := codes(impl, structure).Draw(t, "code")
		f := polys(code.Field, code.K, code.K).Draw(t, "f")
		in := cases.On(code, seeds.Draw(t, "noise")).Sending(f).With(structure)

		q := impl.interpolate(t, in)
		space := impl.solve(t, in, q)

		assert(t, paper.Theorem6(judge.CaseOf(in), q, space))
	})
}

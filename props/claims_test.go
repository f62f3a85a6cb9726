package props_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/props/check"
	"github.com/derivcodes/derivcodes/props/gen"
	"github.com/derivcodes/derivcodes/spec"
)

// The paper's five headline claims, in the order of its proof. Each is a rapid property that runs on ref and on fast.
// They use only what this module exports, so they are also the examples of packages gen and check.
//
//	go test ./props -run TestLemma1 -v -rapid.checks 20000

// The map D is the product rule: (DQ)(X, f, f', ...) is the derivative of Q(X, f, f', ...), plus
// A_m (f - f^(m)). That term is there because D sends Y_m to Y_1.
func TestProductRule(t *testing.T) {
	headline(t, derivative, func(t *rapid.T, impl implementation, within gen.Within) bool {
		code := gen.Codes(within).Draw(t, "code")
		f := gen.Messages(code).Draw(t, "f")
		q := gen.Equations(gen.Within{Code: &code}).Draw(t, "Q").Request.Q
		req := spec.ApplyDRequest{Field: code.Field, Q: q}

		dq := call(t, impl.ApplyD, req).Q

		require(t, check.ProductRule(req, f, dq))
		return !isZero(f[1:]) && !isZero(q[1:]...)
	})
}

// Lemma 1: where f agrees with the word, Q(X, f, f', ...) has a root of multiplicity m - s + 1.
func TestLemma1(t *testing.T) {
	headline(t, bothFamilies, func(t *rapid.T, impl implementation, within gen.Within) bool {
		word := gen.Words(within).Draw(t, "word")

		q := call(t, impl.Interpolate, word.Interpolate()).Q

		require(t, check.Lemma1(word.Interpolate(), q, word.Planted...))
		return slices.ContainsFunc(word.Distances, func(distance int) bool { return distance < len(word.Received) })
	})
}

// Lemma 5: the solutions of a Q in s variables form an affine space of dimension at most s - 1.
func TestDimensionIsBelowS(t *testing.T) {
	headline(t, bothFamilies, func(t *rapid.T, impl implementation, within gen.Within) bool {
		equation := gen.Equations(within).Draw(t, "equation")

		space := call(t, impl.Solve, equation.Request).Space

		require(t, check.Lemma5(equation.Request, space, equation.Solutions...))
		return len(equation.Solutions) > 0
	})
}

// Remark 2: that bound is met, by a Q whose solutions are the span of X to X^(s-1).
func TestRemark2(t *testing.T) {
	headline(t, derivative, func(t *rapid.T, impl implementation, within gen.Within) bool {
		within.S = rapid.IntRange(1, 12).Draw(t, "s")
		equation := gen.Remark2(within).Draw(t, "equation")

		space := call(t, impl.Solve, equation.Request).Space

		require(t, check.Remark2(equation.Request, space))
		return within.S > 1
	})
}

// Theorem 6: the space of the interpolated Q holds every message whose codeword is close to the word.
func TestTheorem6(t *testing.T) {
	headline(t, bothFamilies, func(t *rapid.T, impl implementation, within gen.Within) bool {
		lists := gen.Lists(within)
		word := rapid.OneOf(lists, lists, lists, gen.Words(within)).Draw(t, "word")

		q := call(t, impl.Interpolate, word.Interpolate()).Q
		space := call(t, impl.Solve, word.Solve(q)).Space

		require(t, check.Theorem6(word.Interpolate(), q, space, word.Planted...))
		radius := call(t, impl.Params, spec.ParamsRequest{Code: word.Code, S: word.S}).Theorem6Radius
		isClose := func(distance int) bool { return distance <= radius }
		return slices.ContainsFunc(word.Distances, isClose) && len(space.Basis) > 0
	})
}

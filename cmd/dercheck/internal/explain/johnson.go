package explain

import (
	"context"

	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// anyMethod explains decode: by the paper's decoder where that reaches, and otherwise by Guruswami and Sudan's.
func (e *explainer) anyMethod(ctx context.Context, resp spec.Response) error {
	_, left := e.offers().count()
	z := sizes.Shape{N: left, M: e.Code.M, K: e.K, S: 1}
	e.line("Reach: n' = %d columns are not erased, and two codewords share at most c = %d", left, z.Overlap())
	e.line("  unique decoding takes floor((n' - c - 1)/2) = %d errors", z.Radius())
	for ; z.Usable(); z.S++ {
		if _, err := call[spec.ParamsResponse](ctx, e.impl, spec.ParamsRequest{Code: *e.Code, S: z.S}); err != nil {
			break
		}
		if e.S = z.S; z.Radius() >= *e.Errors {
			e.line("  s = %d is the least with which Lemma 3 covers errors = %d", e.S, *e.Errors)
			return e.decoding(ctx, resp)
		}
	}
	e.line("  no s lets Lemma 3 cover errors = %d", *e.Errors)
	return e.johnson(ctx, resp.(spec.ListResponse).List)
}

// johnson shows the steps of Guruswami and Sudan's decoder, and the agreement of each root.
func (e *explainer) johnson(ctx context.Context, answer [][]spec.Int) error {
	_, left := e.offers().count()
	p, ok := ref.ChooseJohnson(left, e.Code.M, e.K, *e.Errors)
	r, t := p.Multiplicity, left-*e.Errors
	conditions := int64(left*e.Code.M) * int64(r*(r+1)/2)
	if ok {
		e.line("Guruswami and Sudan's decoder: t = %d columns must agree", t)
		e.line("  multiplicity r = %d sets n' m r (r + 1)/2 = %d conditions", r, conditions)
		e.line("  they are fewer than the X^i Y^j with i + j (k - 1) < t m r = %d and j <= L = %d",
			t*e.Code.M*r, p.YDegree)
	} else {
		e.line("No multiplicity up to %d reaches so far.", ref.MaxMultiplicity)
	}
	if !ok || conditions > maxRefConditions {
		e.line("Q is shown for up to %d conditions, so only the answer follows.", maxRefConditions)
		return e.agreements(ctx, answer, answer)
	}
	var steps ref.JohnsonSteps
	err := e.byRef(ctx, func(ctx context.Context) error {
		code, err := ref.CodeOf(ctx, *e.Code)
		if err == nil {
			steps, err = code.DecodeJohnson(ctx, ref.FromRows[ref.Column](e.Received), *e.Errors, e.Erased...)
		}
		return err
	})
	if err != nil {
		return e.onlyTheAnswer(ctx, err, spec.ListResponse{List: answer})
	}
	e.line("  G = %s is zero on every column", polynomial(steps.G, "X"))
	e.line("  R = %s has the received columns", polynomial(steps.R, "X"))
	e.line("Q = Q_0 + Q_1 Y + ... + Q_L Y^L, a lightest one in the ideal (G, Y - R)^r")
	e.polynomials("Q_%d", ref.ToRows(steps.Q))
	e.line("Roots: %d polynomials f of degree below k have Q(X, f) = 0", len(steps.Roots))
	return e.agreements(ctx, ref.ToRows(steps.Roots), answer)
}

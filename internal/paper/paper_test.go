package paper_test

import (
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func TestLemma5RejectsASpaceThatIsTooSmallOrTooLarge(t *testing.T) {
	in := cases.New(alg.P97, "")
	in.K = 6
	in.Euler(1, 4)
	in.SolvedBy(in.Dense(5))
	f, x, x4 := in.Planted[0], alg.Monomial(1).Resize(6), alg.Monomial(4).Resize(6)
	if err := paper.Lemma5(judge.CaseOf(in), in.Q,
		&ref.Space{Offset: f, Basis: []ref.Poly{in.AddPoly(x, x4).Resize(6), x}}); err != nil {
		t.Errorf("the right space: %v", err)
	}
	for name, wrong := range map[string]*ref.Space{
		"no solution": nil, "a direction short": {Offset: f, Basis: []ref.Poly{x}},
		"another offset":       {Offset: x, Basis: []ref.Poly{x, x4}},
		"a direction too many": {Offset: f, Basis: []ref.Poly{x, x4, alg.Monomial(2).Resize(6)}},
	} {
		if paper.Lemma5(judge.CaseOf(in), in.Q, wrong) == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}

func TestEveryOperationHasACheck(t *testing.T) {
	for _, op := range spec.Ops() {
		in := plan.Domain{Hello: spec.Describe(ref.Implementation{})}.Draw(func(int) int { return 0 }, op).Build()
		resp, _ := spec.Call(t.Context(), ref.Implementation{}, in.Request(op))
		if err := paper.Check(judge.CaseOf(in), op, resp); err != nil {
			t.Errorf("%s: %v", op, err)
		}
	}
}

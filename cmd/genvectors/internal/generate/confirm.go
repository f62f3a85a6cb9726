package generate

import (
	"context"
	"fmt"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/recipes"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/spec"
)

// confirm has the witness repeat ref's answer exactly.
func (g generator) confirm(ctx context.Context, req spec.Request, want spec.Response) error {
	got, err := spec.Call(ctx, g.witness, req)
	if err == nil {
		err = judge.Check(ctx, judge.Strict, req, want, got)
	}
	if err != nil {
		return fmt.Errorf("%s does not confirm the answer: %w", g.witness.Hello().Name, err)
	}
	return nil
}

// confirmVector holds an answer to the paper's claims where the field is too wide for the witness.
// That nothing is missing from a list or a space, and which code a refusal has, was shown when
// the case was drawn: they are what it was built to have.
func (g generator) confirmVector(ctx context.Context, v recipes.Vector) error {
	if spec.Describe(g.witness).Excludes(v.Request) == "" {
		return g.confirm(ctx, v.Request, v.Response)
	}
	if _, refused := v.Response.(*spec.Error); refused {
		return nil
	}
	return paper.Check(judge.CaseOf(v.Instance), v.Request.Op(), v.Response)
}

package claim

import (
	"fmt"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// ask returns the response to the instance as an R, or a right refusal as the error.
func ask[R spec.Response](p *Probe, in *cases.Instance, op spec.Op) (none R, _ error) {
	got, err := p.send(in.Request(op))
	if err != nil {
		return none, err
	}
	if refusal, ok := got.(*spec.Error); ok {
		return none, fmt.Errorf("the request was refused: %w", refusal)
	}
	return got.(R), nil
}

// check holds the answer to the paper's claims about its operation.
func (p *Probe) check(in *cases.Instance, op spec.Op) error {
	got, err := ask[spec.Response](p, in, op)
	if err != nil {
		return err
	}
	return paper.Check(judge.CaseOf(in), op, got)
}

// sendDeclared sends requests that were made without regard to what is declared.
func (p *Probe) sendDeclared(requests []spec.Request) error {
	if declared := seq.Filter(requests, func(req spec.Request) bool {
		return p.Hello.Excludes(req) == ""
	}); len(declared) > 0 {
		requests = declared
	}
	return all(requests, p.send)
}

// encode returns the codeword of each message.
func (p *Probe) encode(in *cases.Instance, messages ...ref.Poly) (words []ref.Word, _ error) {
	other := *in
	for _, f := range messages {
		other.Message = f.Resize(in.K)
		got, err := ask[spec.EncodeResponse](p, &other, spec.OpEncode)
		if err != nil {
			return nil, err
		}
		words = append(words, ref.FromRows[ref.Column](got.Codeword))
	}
	return words, nil
}

// q returns the answer to apply_d or interpolate.
func (p *Probe) q(in *cases.Instance, op spec.Op) (ref.Q, error) {
	got, err := ask[spec.QResponse](p, in, op)
	return ref.FromRows[ref.Poly](got.Q), err
}

// solve returns the space of an equation in the instance's setting, in canonical form whichever was given.
func (p *Probe) solve(in *cases.Instance, q ref.Q) (*ref.Space, error) {
	got, err := ask[spec.SolveResponse](p, withQ(in, q), spec.OpSolve)
	if got.Space == nil {
		return nil, err
	}
	return in.Ref().Canonical(p.ctx, paper.SpaceOf(got))
}

func withQ(in *cases.Instance, q ref.Q) *cases.Instance {
	other := *in
	other.Q = q
	return &other
}

// list returns a list in ascending order, whichever order was given.
func (p *Probe) list(in *cases.Instance, op spec.Op) ([]ref.Poly, error) {
	got, err := ask[spec.ListResponse](p, in, op)
	return members(got.List), err
}

func members(list [][]spec.Int) []ref.Poly { return alg.Sorted(ref.FromRows[ref.Poly](list)) }

// rows returns a space as its offset and then its basis, and no rows if it is empty.
func rows(space *ref.Space) []ref.Poly {
	if space == nil {
		return nil
	}
	return append([]ref.Poly{space.Offset}, space.Basis...)
}

package claim

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/google/go-cmp/cmp"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func (p *Probe) params(c gen.Code) (spec.ParamsResponse, error) {
	return ask[spec.ParamsResponse](p, spec.ParamsRequest{Code: c.Spec(), S: c.S})
}

// encode returns the codeword of each message.
func (p *Probe) encode(c gen.Code, messages ...ref.Poly) ([]ref.Word, error) {
	var words []ref.Word
	for _, f := range messages {
		resp, err := ask[spec.EncodeResponse](p, c.EncodeRequest(f))
		if err != nil {
			return nil, err
		}
		words = append(words, ref.FromRows[ref.Column](resp.Codeword))
	}
	return words, nil
}

// q returns the answer to apply_d or interpolate.
func (p *Probe) q(req spec.Request) (ref.Q, error) {
	resp, err := ask[spec.QResponse](p, req)
	return ref.FromRows[ref.Poly](resp.Q), err
}

func (p *Probe) applyD(F gen.Field, q ref.Q) (ref.Q, error) {
	return p.q(spec.ApplyDRequest{Field: F.Spec, Q: ref.ToRows(q)})
}

// solve returns the canonical form of the space, whichever form was given.
func (p *Probe) solve(e gen.Equation) (*ref.Space, error) {
	resp, err := ask[spec.SolveResponse](p, e.Solve())
	if resp.Space == nil {
		return nil, err
	}
	return e.F.Canonical(p.ctx, &ref.Space{Offset: ref.FromInts(resp.Space.Offset), Basis: ref.FromRows[ref.Poly](resp.Space.Basis)})
}

// list returns a list in ascending order, whichever order was given.
func (p *Probe) list(req spec.Request) ([]ref.Poly, error) {
	resp, err := ask[spec.ListResponse](p, req)
	return members(resp.List), err
}

func members(list [][]spec.Int) []ref.Poly { return gen.Sorted(ref.FromRows[ref.Poly](list)) }

// rank returns the dimension that vectors of this length span.
func (p *Probe) rank(F gen.Field, vectors []ref.Poly, length int) (int, error) {
	span, err := F.Canonical(p.ctx, &ref.Space{Offset: ref.Poly{}.Resize(length), Basis: vectors})
	if err != nil {
		return 0, err
	}
	return len(span.Basis), nil
}

// rows returns a space as its offset and then its basis, and no rows if it is empty.
func rows(space *ref.Space) []ref.Poly {
	if space == nil {
		return nil
	}
	return append([]ref.Poly{space.Offset}, space.Basis...)
}

// same reports how two words, lists or spaces differ.
func same[V ~[]*big.Int](what string, want, got []V) error {
	if slices.EqualFunc(want, got, gen.Equal) {
		return nil
	}
	return fmt.Errorf("%s (-want +got):\n%s", what, cmp.Diff(ref.ToRows(want), ref.ToRows(got)))
}

// samePolys is same for polynomials, in which trailing zeros mean nothing.
func samePolys(what string, want, got []ref.Poly) error {
	trim := func(f ref.Poly) ref.Poly { return f[:f.Degree()+1] }
	return same(what, each(want, trim), each(got, trim))
}

func listed(list []ref.Poly, f ref.Poly) bool {
	return slices.ContainsFunc(list, func(g ref.Poly) bool { return gen.Equal(f, g) })
}

// require returns an error unless the condition holds.
func require(condition bool, format string, args ...any) error {
	if condition {
		return nil
	}
	return fmt.Errorf(format, args...)
}

func each[A, B any](values []A, f func(A) B) []B {
	results := make([]B, len(values))
	for i, v := range values {
		results[i] = f(v)
	}
	return results
}

func where[T any](values []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(values), func(v T) bool { return !wanted(v) })
}

package generate

import (
	"context"
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// The functions here say, before any work, whether a user's code is valid and within an implementation's limits.

// checkedCode returns the code with its s, which by default is the least with the greatest radius.
func checkedCode(ctx context.Context, described spec.Code, s *int) (alg.Code, error) {
	params := spec.ParamsRequest{Code: described, S: 1}
	if s != nil {
		params.S = *s
	}
	_, err := fast.Implementation{}.Params(ctx, params)
	if errors.Is(err, spec.Unsupported) {
		_, err = ref.Implementation{}.Params(ctx, params)
	}
	if err != nil {
		return alg.Code{}, err
	}
	code, err := alg.CodeOf(described)
	if err != nil {
		return code, err
	}
	code.S = params.S
	for z := code.Shape; s == nil && z.Usable() && z.S <= fast.MaxS && code.Family.Admits(code.Field, z); z.S++ {
		if z.Radius() > code.Radius() {
			code.S = z.S
		}
	}
	return code, nil
}

// admits returns the refusal of a request of this size, unless fast or ref takes it. Both check their limits from
// the sizes alone, so they are asked about a request that has those, and contents that they refuse at once.
func admits(ctx context.Context, op spec.Op, code alg.Code, z sizes.Size) error {
	if request.Takes(op, has.AnyReach) {
		return reaches(ctx, code, z)
	}
	in := request.Inputs{Code: code, Alpha: alg.Zero, Candidates: make([][]ref.Column, code.N)}
	for i := range z.Present() + z.Extra {
		in.Candidates[i%code.N] = append(in.Candidates[i%code.N], nil)
	}
	in.Q = make(ref.Q, z.S+1)
	in.Q[0] = alg.Repeated(code.Q, z.Length+z.K)
	in.Set = request.Set{Modulus: alg.Repeated(alg.Zero, z.K+1), Poly: make([]ref.Poly, z.Length+1)}
	var refusal *spec.Error
	for _, impl := range []spec.Implementation{ref.Implementation{}, fast.Implementation{}} {
		resp, err := spec.Call(ctx, impl, in.Request(op))
		if err != nil || judge.Large.Declined(resp) == nil {
			return err
		}
		if refusal = resp.(*spec.Error); code.IsWide() {
			break
		}
	}
	return refusal
}

// reaches is admits for decode, whose limits depend on the errors.
func reaches(ctx context.Context, code alg.Code, z sizes.Size) error {
	var decoder interface {
		Reach(erasures int) (int, error)
	}
	var err error
	if code.IsWide() {
		decoder, err = ref.CodeOf(ctx, code.Described())
	} else {
		decoder, err = fast.CodeOf(code.Described())
	}
	if err != nil {
		return err
	}
	most, err := decoder.Reach(z.Erasures)
	if err == nil && most < z.Reach() {
		return fmt.Errorf("%d errors are needed, and the limits allow %d", z.Reach(), most)
	}
	return err
}

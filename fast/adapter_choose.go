package fast

import (
	"context"

	"github.com/derivcodes/derivcodes/spec"
)

// ChooseParams adapts [ChooseParams].
func (Implementation) ChooseParams(_ context.Context, req spec.ChooseParamsRequest) (spec.ChooseParamsResponse, error) {
	c, err := ChooseParams(req.Rate, req.Epsilon, req.MinN)
	return spec.ChooseParamsResponse{M: c.M, S: c.S, N: c.N, K: c.K, P: spec.FromUint64(c.P), Radius: c.Radius}, err
}

// FindModulus adapts [FindModulus].
func (Implementation) FindModulus(_ context.Context, req spec.FindModulusRequest) (spec.FindModulusResponse, error) {
	base, err := fieldOf(spec.Field{P: req.P})
	if err != nil {
		return spec.FindModulusResponse{}, err
	}
	modulus, err := FindModulus(base.Order(), req.Degree)
	return spec.FindModulusResponse{Modulus: spec.Ints(modulus...)}, err
}

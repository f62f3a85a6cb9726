package ref

import (
	"context"

	"github.com/derivcodes/derivcodes/spec"
)

// Implementation offers every operation of package spec. Its zero value is ready to use.
type Implementation struct{}

// Hello declares the paper's families and every field. [spec.Describe] adds the Additions.
func (Implementation) Hello() spec.Hello {
	return spec.Hello{Name: "ref", ExtensionFields: true, Families: []spec.Family{spec.Derivative, spec.Folded}}
}

// Additions implements [spec.Base].
func (Implementation) Additions() (spec.Implementation, []spec.Op, []spec.Family) {
	return Implementation{}, []spec.Op{spec.OpDecode}, []spec.Family{spec.Hasse}
}

// admittedCode builds a code if it, and so many multiplications with it, are within the limits.
func admittedCode(ctx context.Context, c spec.Code, work float64) (*Code, error) {
	if err := admitCode(c, work); err != nil {
		return nil, err
	}
	return CodeOf(ctx, c)
}

func admittedField(ctx context.Context, f spec.Field, work float64) (*Field, error) {
	if err := sizeOf(f).admit(work); err != nil {
		return nil, err
	}
	return FieldOf(ctx, f)
}

// Params implements [spec.ParamsComputer].
func (Implementation) Params(ctx context.Context, req spec.ParamsRequest) (spec.ParamsResponse, error) {
	c, err := admittedCode(ctx, req.Code, 0)
	if err != nil {
		return spec.ParamsResponse{}, err
	}
	p, err := c.Params(req.S)
	return spec.ParamsResponse{D: p.D, Radius: p.Radius, Theorem6Radius: p.Theorem6Radius, Distance: p.Distance}, err
}

// Encode implements [spec.Encoder].
func (Implementation) Encode(ctx context.Context, req spec.EncodeRequest) (spec.EncodeResponse, error) {
	c, err := admittedCode(ctx, req.Code, encodeWork(req.Code))
	if err != nil {
		return spec.EncodeResponse{}, err
	}
	codeword, err := c.encode(ctx, FromInts(req.Message))
	return spec.EncodeResponse{Codeword: ToRows(codeword)}, err
}

// ApplyD implements [spec.DApplier].
func (Implementation) ApplyD(ctx context.Context, req spec.ApplyDRequest) (spec.QResponse, error) {
	F, err := admittedField(ctx, req.Field, applyDWork(req.Q))
	if err != nil {
		return spec.QResponse{}, err
	}
	q, err := F.ApplyD(FromRows[Poly](req.Q))
	return spec.QResponse{Q: ToRows(q)}, err
}

// Interpolate implements [spec.Interpolator].
func (Implementation) Interpolate(ctx context.Context, req spec.InterpolateRequest) (spec.QResponse, error) {
	c, err := admittedCode(ctx, req.Code, decodeWork(req.Code, req.S, len(req.Code.Points)))
	if err != nil {
		return spec.QResponse{}, err
	}
	q, err := c.Interpolate(ctx, req.S, FromRows[Column](req.Received))
	return spec.QResponse{Q: ToRows(q)}, err
}

// Solve implements [spec.Solver].
func (Implementation) Solve(ctx context.Context, req spec.SolveRequest) (spec.SolveResponse, error) {
	if err := sizeOf(req.Field).admit(solveWork(req.Field, req.K, req.Q)); err != nil {
		return spec.SolveResponse{}, err
	}
	F, err := familyField(ctx, req.Family, req.Gamma, req.Field)
	if err != nil {
		return spec.SolveResponse{}, err
	}
	if req.Family == spec.Hasse {
		return spec.SolveResponse{}, checkFamily(req.Family, spec.Derivative, spec.Folded)
	}
	var space *Space
	if req.Gamma != nil {
		space, err = F.SolveFolded(ctx, req.K, req.Gamma.Big(), FromRows[Poly](req.Q))
	} else {
		space, err = F.Solve(ctx, req.K, FromRows[Poly](req.Q))
	}
	if space == nil {
		return spec.SolveResponse{}, err
	}
	return spec.SolveResponse{Space: &spec.Space{Offset: ToInts(space.Offset), Basis: ToRows(space.Basis)}}, nil
}

// FindModulus implements [spec.ModulusFinder].
func (Implementation) FindModulus(ctx context.Context, req spec.FindModulusRequest) (spec.FindModulusResponse, error) {
	base := sizeOf(spec.Field{P: req.P})
	extension := size{base.pBits, float64(max(req.Degree, 1))}
	if err := firstError(extension.admit(0), base.admit(searchWork(base.bits(), req.Degree))); err != nil {
		return spec.FindModulusResponse{}, err
	}
	modulus, err := FindModulus(ctx, req.P.Big(), req.Degree)
	return spec.FindModulusResponse{Modulus: ToInts(modulus)}, err
}

// ChooseParams implements [spec.ParamsChooser].
func (Implementation) ChooseParams(ctx context.Context,
	req spec.ChooseParamsRequest) (spec.ChooseParamsResponse, error) {
	if err := checkChoice(req); err != nil {
		return spec.ChooseParamsResponse{}, err
	}
	return chooseParams(ctx, ratio(req.Rate.Num, req.Rate.Den), ratio(req.Epsilon.Num, req.Epsilon.Den), req.MinN)
}

func checkChoice(req spec.ChooseParamsRequest) error {
	rate, epsilon := req.Rate, req.Epsilon
	switch {
	case rate.Num < 1 || rate.Den <= rate.Num:
		return spec.Errorf(spec.BadParameter, "rate = %d/%d must have 0 < num < den", rate.Num, rate.Den)
	case epsilon.Num < 1 || epsilon.Den < 1:
		return spec.Errorf(spec.BadParameter, "epsilon = %d/%d must have a positive num and den",
			epsilon.Num, epsilon.Den)
	case req.MinN < 0:
		return spec.Errorf(spec.BadParameter, "min_n = %d must be at least 0", req.MinN)
	case max(rate.Den, epsilon.Den) > maxDenominator:
		return spec.Errorf(spec.TooLarge, "the denominator %d is above the limit of %d",
			max(rate.Den, epsilon.Den), maxDenominator)
	}
	return nil
}

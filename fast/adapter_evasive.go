package fast

import (
	"context"

	"github.com/derivcodes/derivcodes/spec"
)

// EvasiveSample adapts [SampleEvasiveSet].
func (Implementation) EvasiveSample(ctx context.Context, req spec.EvasiveSampleRequest) (spec.EvasiveSampleResponse, error) {
	f, err := fieldOf(req.Field)
	if err != nil {
		return spec.EvasiveSampleResponse{}, err
	}
	set, err := SampleEvasiveSet(ctx, f, req.K, req.R, req.Degree, req.Seed)
	_, modulus, r, poly := set.Definition()
	return spec.EvasiveSampleResponse{Set: spec.EvasiveSet{Field: req.Field, Modulus: spec.Ints(modulus...), R: r, Poly: intRows(poly)}}, err
}

// EvasiveContains adapts [EvasiveSet.Contains].
func (Implementation) EvasiveContains(ctx context.Context, req spec.EvasiveContainsRequest) (spec.EvasiveContainsResponse, error) {
	member, err := withSet(ctx, req.Set, req.Message, (*EvasiveSet).Contains)
	return spec.EvasiveContainsResponse{Member: member}, err
}

// EvasiveEncode adapts [EvasiveSet.Encode].
func (Implementation) EvasiveEncode(ctx context.Context, req spec.EvasiveEncodeRequest) (spec.EvasiveEncodeResponse, error) {
	message, err := withSet(ctx, req.Set, req.Data, func(set *EvasiveSet, data []uint64) ([]uint64, error) { return set.Encode(ctx, data) })
	return spec.EvasiveEncodeResponse{Message: spec.Ints(message...)}, err
}

// EvasiveExtract adapts [EvasiveSet.Extract].
func (Implementation) EvasiveExtract(ctx context.Context, req spec.EvasiveExtractRequest) (spec.EvasiveExtractResponse, error) {
	data, err := withSet(ctx, req.Set, req.Message, (*EvasiveSet).Extract)
	return spec.EvasiveExtractResponse{Data: spec.Ints(data...)}, err
}

// EvasiveDecode adapts [Code.EvasiveDecode].
func (Implementation) EvasiveDecode(ctx context.Context, req spec.EvasiveDecodeRequest) (spec.ListResponse, error) {
	return listWithCode(req.Code, func(c *Code, in *reader) ([][]uint64, error) {
		getSet := func() (*EvasiveSet, error) { return setOf(ctx, req.Set) }
		return c.evasiveDecode(ctx, req.S, in.rows(req.Received), getSet, []Option{errorsOption(req.Errors)})
	})
}

// setOf builds the set that a request describes.
func setOf(ctx context.Context, described spec.EvasiveSet) (*EvasiveSet, error) {
	f, err := fieldOf(described.Field)
	if err != nil {
		return nil, err
	}
	var in reader
	set, err := NewEvasiveSet(ctx, f, in.elements(described.Modulus), described.R, in.rows(described.Poly))
	return set, in.explain(err)
}

// withSet makes a native call on a request's set and its one other argument.
func withSet[T any](ctx context.Context, described spec.EvasiveSet, values []spec.Int, call func(*EvasiveSet, []uint64) (T, error)) (result T, err error) {
	set, err := setOf(ctx, described)
	if err != nil {
		return result, err
	}
	var in reader
	result, err = call(set, in.elements(values))
	return result, in.explain(err)
}

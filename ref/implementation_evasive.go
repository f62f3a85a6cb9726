package ref

import (
	"context"

	"github.com/derivcodes/derivcodes/spec"
)

func admittedSet(ctx context.Context, set spec.EvasiveSet, work float64) (*EvasiveSet, error) {
	if err := sizeOf(set.Field).admit(setWork(set) + work); err != nil {
		return nil, err
	}
	return EvasiveSetOf(ctx, set)
}

// EvasiveSample implements [spec.EvasiveSampler].
func (Implementation) EvasiveSample(ctx context.Context, req spec.EvasiveSampleRequest) (spec.EvasiveSampleResponse, error) {
	if err := sizeOf(req.Field).admitLength("k * degree", float64(max(req.K, 0))*float64(req.Degree)); err != nil {
		return spec.EvasiveSampleResponse{}, err
	}
	F, err := admittedField(ctx, req.Field, searchWork(sizeOf(req.Field).bits(), req.K))
	if err != nil {
		return spec.EvasiveSampleResponse{}, err
	}
	modulus, p, err := F.sampleEvasiveSet(ctx, req.K, req.R, req.Degree, req.Seed)
	return spec.EvasiveSampleResponse{Set: spec.EvasiveSet{Field: req.Field, Modulus: ToInts(modulus), R: req.R,
		Poly: ToRows(p)}}, err
}

// EvasiveContains implements [spec.EvasiveTester].
func (Implementation) EvasiveContains(ctx context.Context, req spec.EvasiveContainsRequest) (spec.EvasiveContainsResponse, error) {
	set, err := admittedSet(ctx, req.Set, 0)
	if err != nil {
		return spec.EvasiveContainsResponse{}, err
	}
	member, err := set.contains(ctx, FromInts(req.Message))
	return spec.EvasiveContainsResponse{Member: member}, err
}

// EvasiveEncode implements [spec.EvasiveEncoder].
func (Implementation) EvasiveEncode(ctx context.Context, req spec.EvasiveEncodeRequest) (spec.EvasiveEncodeResponse, error) {
	set, err := admittedSet(ctx, req.Set,
		rootWork(sizeOf(req.Set.Field).bits(), max(len(req.Set.Modulus)-1, 0), len(req.Set.Poly)-1))
	if err != nil {
		return spec.EvasiveEncodeResponse{}, err
	}
	message, err := set.Encode(ctx, FromInts(req.Data))
	return spec.EvasiveEncodeResponse{Message: ToInts(message)}, err
}

// EvasiveExtract implements [spec.EvasiveExtractor].
func (Implementation) EvasiveExtract(ctx context.Context, req spec.EvasiveExtractRequest) (spec.EvasiveExtractResponse, error) {
	set, err := admittedSet(ctx, req.Set, 0)
	if err != nil {
		return spec.EvasiveExtractResponse{}, err
	}
	data, err := set.extract(ctx, FromInts(req.Message))
	return spec.EvasiveExtractResponse{Data: ToInts(data)}, err
}

// EvasiveDecode implements [spec.EvasiveDecoder].
func (Implementation) EvasiveDecode(ctx context.Context, req spec.EvasiveDecodeRequest) (spec.ListResponse, error) {
	if err := sizeOf(req.Set.Field).admit(setWork(req.Set)); err != nil {
		return spec.ListResponse{}, err
	}
	c, err := admittedCode(ctx, req.Code, decodeWork(req.Code, req.S, len(req.Code.Points)))
	if err != nil {
		return spec.ListResponse{}, err
	}
	received, errors := FromRows[Column](req.Received), errorsOf(req.Errors)
	_, wordErr := c.paperTask(req.S, received, errors) // the protocol reports the word's fault before the set's
	set, err := EvasiveSetOf(ctx, req.Set)
	if err := firstError(wordErr, err); err != nil {
		return spec.ListResponse{}, err
	}
	return listResponse(c.EvasiveDecode(ctx, req.S, received, set, errors))
}

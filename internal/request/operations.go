package request

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// operation says what the requests of an operation hold, and writes one.
type operation struct {
	keys    has.Keys
	request func(*Inputs) spec.Request
}

const (
	codeKeys = has.Field | has.Code | has.K
	wordKeys = codeKeys | has.S | has.Received | has.Errors
)

var operations = map[spec.Op]operation{
	spec.OpParams: {codeKeys | has.Gamma | has.Hasse | has.S, func(in *Inputs) spec.Request {
		return spec.ParamsRequest{Code: in.Described(), S: in.S}
	}},
	spec.OpEncode: {codeKeys | has.Gamma | has.Hasse | has.Message, func(in *Inputs) spec.Request {
		return spec.EncodeRequest{Code: in.Described(), Message: ref.ToInts(in.Message)}
	}},
	spec.OpApplyD: {has.Field | has.Q, func(in *Inputs) spec.Request {
		return spec.ApplyDRequest{Field: in.Declared, Q: ref.ToRows(in.Q)}
	}},
	spec.OpInterpolate: {codeKeys | has.Gamma | has.S | has.Received, func(in *Inputs) spec.Request {
		return spec.InterpolateRequest{Code: in.Described(), S: in.S, Received: ref.ToRows(in.Word)}
	}},
	spec.OpSolve: {has.Field | has.K | has.Gamma | has.Q, func(in *Inputs) spec.Request {
		c := in.Described()
		return spec.SolveRequest{Family: c.Family, Field: c.Field, K: c.K, Gamma: c.Gamma, Q: ref.ToRows(in.Q)}
	}},
	spec.OpListDecode: {wordKeys | has.Gamma | has.Hasse,
		func(in *Inputs) spec.Request { return in.listDecode() }},
	spec.OpSideDecode: {wordKeys | has.Alpha | has.Values,
		func(in *Inputs) spec.Request { return in.sideDecode() }},
	spec.OpPinDecode: {wordKeys | has.Alpha | has.Values, func(in *Inputs) spec.Request {
		return spec.PinDecodeRequest(in.sideDecode())
	}},
	spec.OpShortcutDecode: {wordKeys, func(in *Inputs) spec.Request {
		return spec.ShortcutDecodeRequest(in.listDecode())
	}},
	spec.OpErasureDecode: {wordKeys | has.Gamma | has.Hasse | has.Erased, func(in *Inputs) spec.Request {
		r := in.listDecode()
		return spec.ErasureDecodeRequest{Code: r.Code, S: r.S, Erased: slices.Clone(in.Erased),
			Received: r.Received, Errors: r.Errors}
	}},
	spec.OpListRecover: {codeKeys | has.Gamma | has.Hasse | has.S | has.Candidates | has.Errors,
		func(in *Inputs) spec.Request {
			return spec.ListRecoverRequest{Code: in.Described(), S: in.S, Candidates: seq.Map(in.Candidates, ref.ToRows),
				Errors: in.Errors}
		}},
	spec.OpDecode: {codeKeys | has.Gamma | has.Hasse | has.Received | has.Errors | has.Erased | has.AnyReach,
		(*Inputs).decode},
	spec.OpChooseParams: {has.Rate, func(in *Inputs) spec.Request { return in.Choice }},
	spec.OpFindModulus: {has.P | has.Degree, func(in *Inputs) spec.Request {
		return spec.FindModulusRequest{P: in.Declared.P, Degree: in.Degree}
	}},
	spec.OpEvasiveSample: {has.Field | has.R | has.Seed, func(in *Inputs) spec.Request {
		return spec.EvasiveSampleRequest{Field: in.Declared, K: in.K, R: in.Set.R, Degree: len(in.Set.Poly) - 1,
			Seed: in.Set.Seed}
	}},
	spec.OpEvasiveContains: {has.Field | has.Set | has.R | has.Message, func(in *Inputs) spec.Request {
		return spec.EvasiveContainsRequest{Set: in.describedSet(), Message: ref.ToInts(in.Message)}
	}},
	spec.OpEvasiveEncode: {has.Field | has.Set | has.R | has.Data, func(in *Inputs) spec.Request {
		return spec.EvasiveEncodeRequest{Set: in.describedSet(), Data: ref.ToInts(in.Data)}
	}},
	spec.OpEvasiveExtract: {has.Field | has.Set | has.R | has.Message, func(in *Inputs) spec.Request {
		return spec.EvasiveExtractRequest{Set: in.describedSet(), Message: ref.ToInts(in.Message)}
	}},
	spec.OpEvasiveDecode: {wordKeys | has.Gamma | has.Set | has.R, func(in *Inputs) spec.Request {
		r := in.listDecode()
		return spec.EvasiveDecodeRequest{Code: r.Code, S: r.S, Received: r.Received, Errors: r.Errors,
			Set: in.describedSet()}
	}},
}

// Takes reports whether the operation meets the condition.
func Takes(op spec.Op, condition has.Keys) bool { return operations[op].keys.Meet(condition) }

// TakesFamily reports whether the operation is defined for the family. Every operation takes the default one.
func TakesFamily(op spec.Op, family *alg.Family) bool {
	switch family {
	case alg.Folded:
		return Takes(op, has.Gamma)
	case alg.Hasse:
		return Takes(op, has.Hasse)
	}
	return true
}

// Request returns the inputs as a request for this operation.
func (in *Inputs) Request(op spec.Op) spec.Request { return operations[op].request(in) }

func (in *Inputs) listDecode() spec.ListDecodeRequest {
	return spec.ListDecodeRequest{Code: in.Described(), S: in.S, Received: ref.ToRows(in.Word), Errors: in.Errors}
}

func (in *Inputs) sideDecode() spec.SideDecodeRequest {
	r, alpha := in.listDecode(), spec.FromBig(in.Alpha)
	return spec.SideDecodeRequest{Code: r.Code, S: r.S, Received: r.Received, Errors: r.Errors, Alpha: alpha,
		Values: ref.ToInts(in.Values)}
}

// decode asks for no errors where a defect leaves the size without a reach.
func (in *Inputs) decode() spec.Request {
	req, z := spec.DecodeRequest{Code: in.Described(), Received: ref.ToRows(in.Word)}, in.Size
	if z.Erasures = len(in.Erased); z.Erasures > 0 {
		req.Erased = slices.Clone(in.Erased)
	}
	if in.Errors != nil {
		req.Errors = *in.Errors
	} else if z.Decodable() {
		req.Errors = z.Reach()
	}
	return req
}

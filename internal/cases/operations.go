package cases

import (
	"math/big"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// operation is all that this package knows about one operation.
type operation struct {
	// keys lists what the request holds, at any depth, so that one defect or one
	// change can be given to every operation that can have it. "reach" is for errors that no s bounds.
	keys    string
	request func(*Instance) spec.Request
	stages  []Stage
	axes    []Axis
}

// cached gives the size up to which an operation is sent runs of requests.
var cached = map[spec.Op]int{
	spec.OpEncode: 4097, spec.OpListDecode: 4097, spec.OpInterpolate: 1025, spec.OpSolve: 1025,
	spec.OpSideDecode: 257, spec.OpErasureDecode: 1025, spec.OpListRecover: 257, spec.OpDecode: 257,
}

const wordKeys = "field code k s received errors "

// decoding returns the stages that make a word. The first stage has the points.
func decoding(erasures, words Stage, more ...Stage) []Stage {
	return append([]Stage{points, erasures, messages, layouts, damages, words}, more...)
}

var (
	whole    = Stage{Plain}
	sideways = decoding(whole, append(Stage{AtRadius, twins}, Words...), bounds, alphas, mistold)
)

var operations = map[spec.Op]operation{
	spec.OpParams: {"field code k gamma hasse s", func(in *Instance) spec.Request {
		return spec.ParamsRequest{Code: in.spec(), S: in.S}
	}, []Stage{points}, []Axis{axisN.weighted(1)}},

	spec.OpEncode: {"field code k gamma hasse message", func(in *Instance) spec.Request {
		return spec.EncodeRequest{Code: in.spec(), Message: ref.ToInts(in.Message)}
	}, []Stage{points, messages},
		[]Axis{axisN.weighted(12), axisK.weighted(12), axisM.weighted(6), axisTransforms, axisFalling,
			axisK.sweeping("encode-widths", 2047, AllLargest, nearLargest),
			axisM.densely("every-m", 132, 5, nearLargest), axisN.densely("every-n", 1057, 1, nearLargest),
			axisRegular.claimed("progressions", wanted.anyOfWidth, geometric, nearLargest),
			axisRegular.claimed("cosets", wanted.friendly, coset, bitReversed, nearLargest), axisBinary("binary")}},

	spec.OpApplyD: {"field q", func(in *Instance) spec.Request {
		return spec.ApplyDRequest{Field: in.Declared, Q: ref.ToRows(in.Q)}
	}, []Stage{polynomials, notations}, []Axis{axisDegree.weighted(2), axisVariables}},

	spec.OpInterpolate: {"field code k gamma s received", func(in *Instance) spec.Request {
		return spec.InterpolateRequest{Code: in.spec(), S: in.S, Received: ref.ToRows(in.Word)}
	}, decoding(whole, Words), []Axis{axisN, axisK, axisM, axisS, axisManyTerms}},

	spec.OpSolve: {"field k gamma q", func(in *Instance) spec.Request {
		return spec.SolveRequest{Family: in.stated(), Field: in.Declared, K: in.K, Gamma: optional(in.Gamma),
			Q: ref.ToRows(in.Q)}
	}, []Stage{Operators, vanishings, solutions, breaks, notations},
		[]Axis{axisUnknowns, axisDegree, axisOrder, axisSums, axisUnknownsFalling,
			axisSums.sweeping("widths", 4095, axisSums.with...),
			axisProduct.densely("every-product", 2081, 1, denseTerms, solvedBy(nearLargest)),
			axisOrder.densely("every-s", 40, 3, denseTerms)}},

	spec.OpListDecode: {wordKeys + "gamma hasse", func(in *Instance) spec.Request { return in.listDecode() },
		decoding(whole, Words, bounds),
		[]Axis{axisColumns, axisK.weighted(8), axisM, axisOrders, axisErrors,
			axisN.sweeping("decode-widths", 511, AtRadius, ExactBound),
			axisN.densely("every-word", 289, 1, AtRadius, ExactBound), axisWholeCosets}},

	spec.OpSideDecode: {wordKeys + "alpha values", func(in *Instance) spec.Request { return in.sideDecode() },
		sideways, []Axis{axisN.weighted(2), axisK.weighted(2), axisM.weighted(1), axisS, axisLongValues}},

	spec.OpPinDecode: {wordKeys + "alpha values", func(in *Instance) spec.Request {
		return spec.PinDecodeRequest(in.sideDecode())
	}, sideways, []Axis{axisK.weighted(2), axisS}},

	spec.OpShortcutDecode: {wordKeys, func(in *Instance) spec.Request {
		return spec.ShortcutDecodeRequest(in.listDecode())
	}, decoding(whole, Words, bounds), []Axis{axisN.weighted(2), axisS}},

	spec.OpErasureDecode: {wordKeys + "gamma hasse erased", func(in *Instance) spec.Request {
		r := in.listDecode()
		return spec.ErasureDecodeRequest{Code: r.Code, S: r.S, Erased: slices.Clone(in.Erased),
			Received: r.Received, Errors: r.Errors}
	}, decoding(erasures, Words, bounds, fillers),
		[]Axis{axisN, axisK.weighted(2), axisM.weighted(1), axisErasures, axisFoldedErasures}},

	spec.OpListRecover: {"field code k gamma hasse s candidates errors", func(in *Instance) spec.Request {
		return spec.ListRecoverRequest{Code: in.spec(), S: in.S, Candidates: seq.Map(in.Candidates, ref.ToRows),
			Errors: in.Errors}
	}, decoding(erasures, Words, spreads, offers, bounds), []Axis{axisN, axisM.weighted(1), axisS, axisCandidates}},

	spec.OpDecode: {"field code k gamma hasse received errors erased reach", (*Instance).decode,
		decoding(erasures, Words, bounds, fillers), decodeAxes},

	spec.OpChooseParams: {"rate", func(in *Instance) spec.Request { return in.Choice }, []Stage{choices}, nil},

	spec.OpFindModulus: {"p degree", func(in *Instance) spec.Request {
		return spec.FindModulusRequest{P: in.Declared.P, Degree: in.Degree}
	}, []Stage{{anyDegree}}, nil},

	spec.OpEvasiveSample: {"field r seed", func(in *Instance) spec.Request {
		return spec.EvasiveSampleRequest{Field: in.Declared, K: in.K, R: in.Set.R, Degree: len(in.Set.Poly) - 1,
			Seed: in.Set.Seed}
	}, []Stage{{anySeed}}, []Axis{axisSetK.upTo(17), axisSetDegree}},

	spec.OpEvasiveContains: {"field set r message", func(in *Instance) spec.Request {
		return spec.EvasiveContainsRequest{Set: in.describedSet(), Message: ref.ToInts(in.Message)}
	}, []Stage{textures, sets}, setAxes},

	spec.OpEvasiveEncode: {"field set r data", func(in *Instance) spec.Request {
		return spec.EvasiveEncodeRequest{Set: in.describedSet(), Data: ref.ToInts(in.Data)}
	}, []Stage{textures, sets}, []Axis{axisSetK.upTo(9), axisSetDegree.upTo(9)}},

	spec.OpEvasiveExtract: {"field set r message", func(in *Instance) spec.Request {
		return spec.EvasiveExtractRequest{Set: in.describedSet(), Message: ref.ToInts(in.Message)}
	}, []Stage{textures, sets}, setAxes},

	spec.OpEvasiveDecode: {wordKeys + "gamma set r", func(in *Instance) spec.Request {
		r := in.listDecode()
		return spec.EvasiveDecodeRequest{Code: r.Code, S: r.S, Received: r.Received, Errors: r.Errors,
			Set: in.describedSet()}
	}, decoding(whole, Words, bounds, Stage{keepingSome}), []Axis{axisK.weighted(1).upTo(17)}},
}

// lookup never falls back on another operation.
func lookup(op spec.Op) operation {
	o, known := operations[op]
	if !known {
		panic("cases: the table of operations lacks " + op)
	}
	return o
}

// Request returns the instance as a request for this operation.
func (in *Instance) Request(op spec.Op) spec.Request { return lookup(op).request(in) }

// Takes reports whether op has each of the keys, and none of those written with a leading "!".
func Takes(op spec.Op, keys string) bool {
	has := lookup(op).keys
	for key := range strings.FieldsSeq(keys) {
		if key, absent := strings.CutPrefix(key, "!"); slices.Contains(strings.Fields(has), key) == absent {
			return false
		}
	}
	return true
}

func (in *Instance) listDecode() spec.ListDecodeRequest {
	return spec.ListDecodeRequest{Code: in.spec(), S: in.S, Received: ref.ToRows(in.Word), Errors: in.Errors}
}

func (in *Instance) sideDecode() spec.SideDecodeRequest {
	r, alpha := in.listDecode(), spec.FromBig(in.Alpha)
	return spec.SideDecodeRequest{Code: r.Code, S: r.S, Received: r.Received, Errors: r.Errors, Alpha: alpha,
		Values: ref.ToInts(in.Values)}
}

func optional(a *big.Int) *spec.Int {
	if a == nil {
		return nil
	}
	return new(spec.FromBig(a))
}

package spec

import (
	"math/big"
	"slices"
)

// Protocol is the version that [Hello] announces.
const Protocol = 1

// OpHello asks an implementation what it offers.
const OpHello Op = "hello"

// HelloRequest asks for a [Hello].
type HelloRequest struct{}

// Op returns [OpHello].
func (HelloRequest) Op() Op { return OpHello }

// Hello declares which requests an implementation may be sent.
type Hello struct {
	Protocol int    `json:"protocol"`
	Name     string `json:"name"`
	Ops      []Op   `json:"ops"`
	// MaxFieldBits admits fields of fewer than 2^MaxFieldBits elements; 0 admits all.
	MaxFieldBits    int      `json:"max_field_bits,omitzero"`
	ExtensionFields bool     `json:"extension_fields,omitzero"`
	Families        []Family `json:"families,omitzero"` // nil means [Derivative] alone

	// Reach, if set, fixes the errors of every [DecodeRequest] at [Hello.Errors], or at what [ReachAsk] gives.
	Reach Reach `json:"reach,omitzero"`
	// Multiplicity, if set, is the largest that a decoder of [ReachJohnson] can afford.
	Multiplicity int `json:"multiplicity,omitzero" count:"positive"`
	// Erasures admits a [DecodeRequest] with erased columns.
	Erasures bool    `json:"erasures,omitzero"`
	Answers  Answers `json:"answers,omitzero"`
	// Validates, if it points to false, admits valid requests alone.
	Validates *bool `json:"validates,omitzero"`
	// Only, if set, admits just the codes that fit one of the profiles.
	Only []Profile `json:"only,omitzero"`
}

func (Hello) response() {}

// Excludes returns why h does not admit req, in a few words under which skips
// can be counted, or "" when req may be sent. It does not know which requests are
// invalid, for which see [Hello.TakesInvalid], or what a decoder of [ReachAsk] answers.
func (h Hello) Excludes(req Request) string {
	if req.Op() == OpHello {
		return ""
	}
	families := h.Families
	if families == nil {
		families = []Family{Derivative}
	}
	need := needsOf(req)
	switch {
	case req.Op() == OpReach && h.Reach != ReachAsk, req.Op() != OpReach && !slices.Contains(h.Ops, req.Op()):
		return "operation " + string(req.Op()) + " not declared"
	case need.family != "" && !slices.Contains(families, need.family):
		return "family " + string(need.family) + " not declared"
	case need.extension && !h.ExtensionFields:
		return "extension fields not declared"
	case h.MaxFieldBits > 0 && need.widerThan(h.MaxFieldBits):
		return "field wider than max_field_bits"
	case h.Only != nil && !slices.ContainsFunc(h.Only, func(p Profile) bool { return p.fits(need) }):
		return "fits no profile in only"
	}
	switch r, isDecode := req.(DecodeRequest); {
	case isDecode && r.Erased != nil && !h.Erasures:
		return "erasures not declared"
	case isDecode && h.Reach != "" && h.Reach != ReachAsk && r.Errors != h.Errors(r.Code, len(r.Code.Points)-len(r.Erased)):
		return "errors other than the declared reach"
	}
	return ""
}

// TakesInvalid reports whether h admits invalid requests, which must then be refused.
func (h Hello) TakesInvalid() bool { return h.Validates == nil || *h.Validates }

// needs is what a request asks of an implementation beyond its operation.
type needs struct {
	family    Family // empty when the operation concerns no code
	p         Int
	degree    int
	extension bool
	field     *Field // nil if the request has none
	code      *Code
}

func needsOf(req Request) needs {
	switch r := req.(type) {
	case ApplyDRequest:
		return fieldNeeds("", r.Field)
	case SolveRequest:
		return fieldNeeds(r.Family.OrDefault(), r.Field)
	case FindModulusRequest:
		return needs{p: r.P, degree: r.Degree, extension: true}
	case EvasiveSampleRequest:
		return fieldNeeds("", r.Field)
	}
	if code, ok := member[Code](req); ok {
		need := fieldNeeds(code.Family.OrDefault(), code.Field)
		need.code = &code
		return need
	}
	if set, ok := member[EvasiveSet](req); ok {
		return fieldNeeds("", set.Field)
	}
	return needs{}
}

func fieldNeeds(family Family, f Field) needs {
	return needs{family: family, p: f.P, degree: len(f.Modulus) - 1, extension: f.Modulus != nil, field: &f}
}

func (n needs) widerThan(bits int) bool {
	p, degree := n.p.Big(), int64(max(n.degree, 1))
	// The first test bounds the size of the power in the second.
	return int64(p.BitLen()-1)*degree >= int64(bits) || p.Exp(p, big.NewInt(degree), nil).BitLen() > bits
}

package spec

import "context"

// The operations of Section 4.1: subspace-evasive sets.
const (
	OpEvasiveSample   Op = "evasive_sample"
	OpEvasiveContains Op = "evasive_contains"
	OpEvasiveEncode   Op = "evasive_encode"
	OpEvasiveExtract  Op = "evasive_extract"
	OpEvasiveDecode   Op = "evasive_decode"
)

// EvasiveSampleRequest asks for the set S(P, R) in Field^K that a seed determines, with P of
// the given degree.
type EvasiveSampleRequest struct {
	Field  Field  `json:"field"`
	K      int    `json:"k"`
	R      int    `json:"r"`
	Degree int    `json:"degree"`
	Seed   string `json:"seed"`
}

// Op returns [OpEvasiveSample].
func (EvasiveSampleRequest) Op() Op { return OpEvasiveSample }

// EvasiveSampler offers [OpEvasiveSample].
type EvasiveSampler interface {
	EvasiveSample(context.Context, EvasiveSampleRequest) (EvasiveSampleResponse, error)
}

// EvasiveContainsRequest asks for whether a message is in the set.
type EvasiveContainsRequest struct {
	Set     EvasiveSet `json:"set"`
	Message []Int      `json:"message"`
}

// Op returns [OpEvasiveContains].
func (EvasiveContainsRequest) Op() Op { return OpEvasiveContains }

// EvasiveTester offers [OpEvasiveContains].
type EvasiveTester interface {
	EvasiveContains(context.Context, EvasiveContainsRequest) (EvasiveContainsResponse, error)
}

// EvasiveEncodeRequest asks for a member of the set that carries Data, which has r-1 elements.
type EvasiveEncodeRequest struct {
	Set  EvasiveSet `json:"set"`
	Data []Int      `json:"data"`
}

// Op returns [OpEvasiveEncode].
func (EvasiveEncodeRequest) Op() Op { return OpEvasiveEncode }

// EvasiveEncoder offers [OpEvasiveEncode].
type EvasiveEncoder interface {
	EvasiveEncode(context.Context, EvasiveEncodeRequest) (EvasiveEncodeResponse, error)
}

// EvasiveExtractRequest asks for the data that a member of the set carries.
type EvasiveExtractRequest struct {
	Set     EvasiveSet `json:"set"`
	Message []Int      `json:"message"`
}

// Op returns [OpEvasiveExtract].
func (EvasiveExtractRequest) Op() Op { return OpEvasiveExtract }

// EvasiveExtractor offers [OpEvasiveExtract].
type EvasiveExtractor interface {
	EvasiveExtract(context.Context, EvasiveExtractRequest) (EvasiveExtractResponse, error)
}

// EvasiveDecodeRequest asks for the members of the list that lie in the set.
type EvasiveDecodeRequest struct {
	Code     Code       `json:"code"`
	S        int        `json:"s"`
	Received [][]Int    `json:"received"`
	Errors   *int       `json:"errors,omitzero"` // nil means the radius
	Set      EvasiveSet `json:"set"`
}

// Op returns [OpEvasiveDecode].
func (EvasiveDecodeRequest) Op() Op { return OpEvasiveDecode }

// EvasiveDecoder offers [OpEvasiveDecode].
type EvasiveDecoder interface {
	EvasiveDecode(context.Context, EvasiveDecodeRequest) (ListResponse, error)
}

// EvasiveSampleResponse answers an [EvasiveSampleRequest].
type EvasiveSampleResponse struct {
	Set EvasiveSet `json:"set"`
}

// EvasiveContainsResponse answers an [EvasiveContainsRequest].
type EvasiveContainsResponse struct {
	Member bool `json:"member"`
}

// EvasiveEncodeResponse answers an [EvasiveEncodeRequest].
type EvasiveEncodeResponse struct {
	Message []Int `json:"message"`
}

// EvasiveExtractResponse answers an [EvasiveExtractRequest].
type EvasiveExtractResponse struct {
	Data []Int `json:"data"`
}

func (EvasiveSampleResponse) response()   {}
func (EvasiveContainsResponse) response() {}
func (EvasiveEncodeResponse) response()   {}
func (EvasiveExtractResponse) response()  {}

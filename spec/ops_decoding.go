package spec

import "context"

// The operations of Sections 2 and 3: encoding, and the list decoder step by step.
const (
	OpParams      Op = "params"
	OpEncode      Op = "encode"
	OpApplyD      Op = "apply_d"
	OpInterpolate Op = "interpolate"
	OpSolve       Op = "solve"
	OpListDecode  Op = "list_decode"
)

// ParamsRequest asks for the decoding parameters of a code.
type ParamsRequest struct {
	Code Code `json:"code"`
	S    int  `json:"s"`
}

// Op returns [OpParams].
func (ParamsRequest) Op() Op { return OpParams }

// ParamsComputer offers [OpParams].
type ParamsComputer interface {
	Params(context.Context, ParamsRequest) (ParamsResponse, error)
}

// EncodeRequest asks for the codeword of a message.
type EncodeRequest struct {
	Code    Code  `json:"code"`
	Message []Int `json:"message"`
}

// Op returns [OpEncode].
func (EncodeRequest) Op() Op { return OpEncode }

// Encoder offers [OpEncode].
type Encoder interface {
	Encode(context.Context, EncodeRequest) (EncodeResponse, error)
}

// ApplyDRequest asks for the map D of equations 4 and 5, applied once to Q.
type ApplyDRequest struct {
	Field Field   `json:"field"`
	Q     [][]Int `json:"q"`
}

// Op returns [OpApplyD].
func (ApplyDRequest) Op() Op { return OpApplyD }

// DApplier offers [OpApplyD].
type DApplier interface {
	ApplyD(context.Context, ApplyDRequest) (QResponse, error)
}

// InterpolateRequest asks for a nonzero Q that meets (7) and Lemma 2's degree bounds.
type InterpolateRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Received [][]Int `json:"received"`
}

// Op returns [OpInterpolate].
func (InterpolateRequest) Op() Op { return OpInterpolate }

// Interpolator offers [OpInterpolate].
type Interpolator interface {
	Interpolate(context.Context, InterpolateRequest) (QResponse, error)
}

// SolveRequest asks for every f of degree below K that satisfies equation 10, or its folded
// form.
type SolveRequest struct {
	Family Family  `json:"family,omitzero"`
	Field  Field   `json:"field"`
	K      int     `json:"k"`
	Gamma  *Int    `json:"gamma,omitzero"`
	Q      [][]Int `json:"q"`
}

// Op returns [OpSolve].
func (SolveRequest) Op() Op { return OpSolve }

// Solver offers [OpSolve].
type Solver interface {
	Solve(context.Context, SolveRequest) (SolveResponse, error)
}

// ListDecodeRequest asks for every message whose codeword differs from Received in at most
// Errors columns.
type ListDecodeRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Received [][]Int `json:"received"`
	Errors   *int    `json:"errors,omitzero"` // nil means the radius
}

// Op returns [OpListDecode].
func (ListDecodeRequest) Op() Op { return OpListDecode }

// ListDecoder offers [OpListDecode].
type ListDecoder interface {
	ListDecode(context.Context, ListDecodeRequest) (ListResponse, error)
}

// ParamsResponse answers a [ParamsRequest].
type ParamsResponse struct {
	D              int `json:"d"`               // equation 8
	Radius         int `json:"radius"`          // the most errors that Lemma 3 covers
	Theorem6Radius int `json:"theorem6_radius"` // Theorem 6's bound, rounded down
	Distance       int `json:"distance"`
}

// EncodeResponse answers an [EncodeRequest] with n columns of m elements.
type EncodeResponse struct {
	Codeword [][]Int `json:"codeword"`
}

// QResponse carries the polynomials A_0, A_1, ... of a Q, each low degree first.
type QResponse struct {
	Q [][]Int `json:"q"`
}

// SolveResponse answers a [SolveRequest]. Space is nil when nothing solves the equation.
type SolveResponse struct {
	Space *Space `json:"space"`
}

// ListResponse carries a list of messages.
type ListResponse struct {
	List [][]Int `json:"list"`
}

func (ParamsResponse) response() {}
func (EncodeResponse) response() {}
func (QResponse) response()      {}
func (SolveResponse) response()  {}
func (ListResponse) response()   {}

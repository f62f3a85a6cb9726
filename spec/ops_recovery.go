package spec

import "context"

// Decoding when a column offers no candidate, or several.
const (
	OpErasureDecode Op = "erasure_decode"
	OpListRecover   Op = "list_recover"
)

// ErasureDecodeRequest asks for list decoding that ignores the columns whose indices are in
// Erased.
type ErasureDecodeRequest struct {
	Code     Code    `json:"code"`
	S        int     `json:"s"`
	Erased   []int   `json:"erased"`
	Received [][]Int `json:"received" items:"nullable"`
	Errors   *int    `json:"errors,omitzero"` // nil means the radius
}

// Op returns [OpErasureDecode].
func (ErasureDecodeRequest) Op() Op { return OpErasureDecode }

// ErasureDecoder offers [OpErasureDecode].
type ErasureDecoder interface {
	ErasureDecode(context.Context, ErasureDecodeRequest) (ListResponse, error)
}

// ListRecoverRequest asks for every message that misses the candidates of at most Errors
// columns that offer any.
type ListRecoverRequest struct {
	Code       Code      `json:"code"`
	S          int       `json:"s"`
	Candidates [][][]Int `json:"candidates"`
	Errors     *int      `json:"errors,omitzero"` // nil means the radius
}

// Op returns [OpListRecover].
func (ListRecoverRequest) Op() Op { return OpListRecover }

// ListRecoverer offers [OpListRecover].
type ListRecoverer interface {
	ListRecover(context.Context, ListRecoverRequest) (ListResponse, error)
}

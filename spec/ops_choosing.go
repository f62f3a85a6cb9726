package spec

import "context"

// The operations that build a code's ingredients.
const (
	OpChooseParams Op = "choose_params"
	OpFindModulus  Op = "find_modulus"
)

// ChooseParamsRequest asks for a code of at least this rate that decodes a fraction 1 - Rate -
// Epsilon of errors (Corollary 7).
type ChooseParamsRequest struct {
	Rate    Ratio `json:"rate"`
	Epsilon Ratio `json:"epsilon"`
	MinN    int   `json:"min_n,omitzero"` // a lower bound on the number of columns
}

// Op returns [OpChooseParams].
func (ChooseParamsRequest) Op() Op { return OpChooseParams }

// ParamsChooser offers [OpChooseParams].
type ParamsChooser interface {
	ChooseParams(context.Context, ChooseParamsRequest) (ChooseParamsResponse, error)
}

// FindModulusRequest asks for a monic irreducible polynomial over F_P.
type FindModulusRequest struct {
	P      Int `json:"p"`
	Degree int `json:"degree"`
}

// Op returns [OpFindModulus].
func (FindModulusRequest) Op() Op { return OpFindModulus }

// ModulusFinder offers [OpFindModulus].
type ModulusFinder interface {
	FindModulus(context.Context, FindModulusRequest) (FindModulusResponse, error)
}

// ChooseParamsResponse answers a [ChooseParamsRequest]. Any N distinct points of F_P complete the code.
type ChooseParamsResponse struct {
	M      int `json:"m"`
	S      int `json:"s"`
	N      int `json:"n"`
	K      int `json:"k"`
	P      Int `json:"p"`
	Radius int `json:"radius"`
}

// FindModulusResponse answers a [FindModulusRequest].
type FindModulusResponse struct {
	Modulus []Int `json:"modulus"`
}

func (ChooseParamsResponse) response() {}
func (FindModulusResponse) response()  {}

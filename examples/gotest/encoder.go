// Package gotest shows how a Go implementation tests itself without a
// subprocess. This one only encodes; each further operation is one more method.
package gotest

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

type encoder struct{}

func (encoder) Hello() spec.Hello { return spec.Hello{Name: "gotest"} }

func (encoder) Encode(_ context.Context, req spec.EncodeRequest) (spec.EncodeResponse, error) {
	if err := validate(req.Code, req.Message); err != nil {
		return spec.EncodeResponse{}, err
	}
	word := make([][]spec.Int, len(req.Code.Points))
	for i, a := range req.Code.Points {
		word[i] = column(req.Message, a.Big(), req.Code.M, req.Code.Field.P.Big())
	}
	return spec.EncodeResponse{Codeword: word}, nil
}

// column evaluates f and its first m-1 derivatives at a.
func column(f []spec.Int, a *big.Int, m int, p *big.Int) []spec.Int {
	values := make([]spec.Int, m)
	for j := range values {
		sum := new(big.Int)
		for i := len(f) - 1; i >= j; i-- {
			term := new(big.Int).MulRange(int64(i-j+1), int64(i))
			sum.Mul(sum, a).Add(sum, term.Mul(term, f[i].Big())).Mod(sum, p)
		}
		values[j] = spec.FromBig(sum)
	}
	return values
}

func validate(code spec.Code, message []spec.Int) error {
	p := code.Field.P.Big()
	nm := big.NewInt(int64(len(code.Points)))
	nm.Mul(nm, big.NewInt(int64(code.M)))
	distinct := slices.Compact(slices.SortedFunc(slices.Values(code.Points), spec.Int.Cmp))
	outside := func(x spec.Int) bool { return x.Big().Sign() < 0 || x.Big().Cmp(p) >= 0 }
	switch {
	case code.Gamma != nil:
		return spec.BadRequest
	case !p.ProbablyPrime(0):
		return spec.BadField
	case code.M < 1, code.K < code.M, nm.Cmp(big.NewInt(int64(code.K))) <= 0, nm.Cmp(p) > 0,
		len(distinct) < len(code.Points):
		return spec.BadCode
	case len(message) != code.K:
		return spec.BadShape
	case slices.ContainsFunc(slices.Concat(code.Points, message), outside):
		return spec.BadElement
	}
	return nil
}

// Package request reads and writes the requests of every operation as mathematical objects, and measures them.
package request

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Inputs holds the values of a request for any operation, as polynomials and words. An operation reads some of them.
type Inputs struct {
	alg.Code
	Message    ref.Poly
	Q          ref.Q
	Word       ref.Word
	Errors     *int
	Alpha      *big.Int
	Values     ref.Poly
	Erased     []int
	Candidates [][]ref.Column
	Set        Set
	Data       ref.Poly
	Choice     spec.ChooseParamsRequest
	Degree     int // of a modulus to find

	codewords []codeword
}

// Clone returns a copy that can be changed.
func (in Inputs) Clone() Inputs {
	for _, f := range []*ref.Poly{&in.Points, &in.Message, &in.Values, &in.Data, &in.Set.Modulus} {
		*f = slices.Clone(*f)
	}
	cloneColumns := func(word ref.Word) ref.Word { return seq.Map(word, slices.Clone) }
	in.Word, in.Candidates = cloneColumns(in.Word), seq.Map(in.Candidates, cloneColumns)
	in.Q, in.Set.Poly = seq.Map(in.Q, slices.Clone), seq.Map(in.Set.Poly, slices.Clone)
	in.Erased, in.codewords = slices.Clone(in.Erased), slices.Clip(in.codewords)
	return in
}

type codeword struct {
	of   alg.Code
	f    ref.Poly
	word ref.Word
}

// Codeword is Encode, remembered. The result must not be changed.
func (in *Inputs) Codeword(f ref.Poly) ref.Word {
	for _, known := range in.codewords {
		if c := known.of; c.Field == in.Field && c.Family == in.Family && c.Gamma == in.Gamma && c.M == in.M &&
			slices.Equal(c.Points, in.Points) && alg.Equal(known.f, f) {
			return known.word
		}
	}
	known := codeword{in.Code, slices.Clone(f), in.Encode(f)}
	known.of.Points = slices.Clone(in.Points)
	in.codewords = append(in.codewords, known)
	return known.word
}

// Open returns the columns that are not erased, in ascending order.
func (in *Inputs) Open() []int {
	erased := make([]bool, in.N)
	for _, i := range in.Erased {
		erased[i] = true
	}
	return seq.Filter(seq.Indices(in.N), func(i int) bool { return !erased[i] })
}

// Missed returns the positions that offer something, but not f's column.
func (in *Inputs) Missed(f ref.Poly) []int {
	word := in.Codeword(f)
	if len(in.Candidates) > 0 {
		misses := func(i int) bool { return len(in.Candidates[i]) > 0 && !alg.Has(in.Candidates[i], word[i]) }
		return seq.Filter(seq.Indices(in.N), misses)
	}
	return seq.Filter(in.Open(), func(i int) bool { return !alg.Equal(in.Word[i], word[i]) })
}

// Misses counts them.
func (in *Inputs) Misses(f ref.Poly) int { return len(in.Missed(f)) }

// Allowed returns the errors that the request allows.
func (in *Inputs) Allowed() int {
	if in.Errors != nil {
		return *in.Errors
	}
	return in.Reach()
}

// Keeps reports whether f meets the request's other terms: its values at alpha, and its set.
func (in *Inputs) Keeps(f ref.Poly) bool {
	return alg.Equal(in.Derivatives(f, in.Alpha, len(in.Values)), in.Values) && (len(in.Set.Poly) == 0 || in.Holds(f))
}

// Listed returns those of the messages that belong in the list, in its order.
func (in *Inputs) Listed(messages []ref.Poly) []ref.Poly {
	return alg.Sorted(seq.Filter(messages, func(f ref.Poly) bool { return in.Misses(f) <= in.Allowed() && in.Keeps(f) }))
}

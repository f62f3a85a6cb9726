package cases

import (
	"math/big"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// Instance is a request in the making: its inputs, what was planted in them, and the source of its choices.
// A structure sets the inputs that its operation reads.
type Instance struct {
	request.Inputs
	Planting
	*Source
	Intent
	settings
}

// Planting is what an instance was built around.
type Planting struct {
	// Planted holds the messages that the word or the equation was built from.
	// Whether one belongs in the answer is settled by counting or by substituting.
	Planted []ref.Poly
	// Dimension is that of the equation's space, barring accidents, or NoSolution.
	Dimension int

	kernel []ref.Poly // solutions of the equation without A_0
}

// settings say how the structures that follow are to draw.
type settings struct {
	layout       []int                // if set, the order in which columns are given out
	damage       func(*Instance, int) // if set, how a column is spoilt
	patterns     Stage                // of the polynomials within a structure; nil means the released ones
	sampleModuli bool                 // as evasive_sample does, which all but the spelt-out vectors do
	withoutSet   bool                 // no evasive set is needed, and one is slow to draw
}

// New returns an instance without a code, which draws from this seed.
func New(F *alg.Field, seed string) *Instance { return NewSource(seed).Instance(F) }

// Instance returns one without a code, which draws on from where the source stands.
func (src *Source) Instance(F *alg.Field) *Instance {
	return &Instance{Inputs: request.Inputs{Code: alg.Code{Field: F, Family: alg.Derivative, Declared: F.Spec}}, Source: src}
}

// On returns an instance with a random message and a word of noise, for a code that someone else has fixed.
func On(code alg.Code, seed string) *Instance {
	in := New(code.Field, seed)
	in.Code, in.sampleModuli = code, true
	in.drawContents()
	return in
}

// DrawCode gives the instance a random code, a random message and a word of noise.
func (in *Instance) DrawCode(family *alg.Family, z sizes.Size) *Instance {
	if in.Family, in.Size = family, z; family.HasGamma {
		in.Fold(in.OfOrderAtLeast(z.N * z.M))
	} else {
		in.Points = in.extended(nil, z.N)
	}
	in.drawContents()
	return in
}

func (in *Instance) drawContents() {
	in.setMessage(in.Elements(in.K))
	in.Word = seq.Of(in.N, func(int) ref.Column { return in.Elements(in.M) })
}

// Fold makes the code folded. Where random points would collide, it takes Definition 1's, shuffled.
func (in *Instance) Fold(gamma *big.Int) {
	if in.Family, in.Gamma = alg.Folded, gamma; in.Exceeds(1 << 30) {
		if in.Points = in.Dense(in.N - 1); in.HasValidPoints() {
			return
		}
	}
	in.Points = Shuffled(in, in.Progression(in.Nonzero(), in.Pow(gamma, alg.Int(in.M)), in.N))
}

// Clone returns a copy that can be changed, and that draws from the same source.
func (in *Instance) Clone() *Instance {
	c := *in
	c.Inputs = in.Inputs.Clone()
	return &c
}

// List returns the planted messages that belong in the list, in its order.
func (in *Instance) List() []ref.Poly { return in.Listed(in.Planted) }

// Spoil changes one of the values to any other.
func (in *Instance) Spoil(values []*big.Int, i int) { values[i] = in.Add(values[i], in.Nonzero()) }

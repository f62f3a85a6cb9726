package cases

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// Tell gives the decoder so many of the message's derivatives at alpha.
func (in *Instance) Tell(alpha *big.Int, count int) {
	in.Alpha, in.Values = alpha, in.Derivatives(in.Message, alpha, count)
}

// LeadingRoot returns the least root of the last nonzero polynomial of the word's Q, or else 0. The field must be
// small.
func (in *Instance) LeadingRoot() *big.Int {
	code := alg.Must(ref.CodeOf(context.Background(), in.Described()))
	q := seq.Filter(alg.Must(code.Interpolate(context.Background(), in.S, in.Word)), func(a ref.Poly) bool {
		return a.Degree() >= 0
	})
	elements := alg.Counting(0, int(in.Field.Q.Int64()))
	return elements[max(0, slices.IndexFunc(elements, func(a *big.Int) bool {
		return in.Eval(q[len(q)-1], a).Sign() == 0
	}))]
}

// Twin splices the message with one that has its first derivatives at alpha, so many of them.
func (in *Instance) Twin(alpha *big.Int, shared int) {
	difference := in.MulPoly(in.Vanishing(alg.Repeated(alpha, shared)), in.Dense(in.K-1-shared))
	in.splice(in.AnyOrder(), in.Message, in.shifted(in.Message, difference))
}

var twins = Define("twins", "unlucky", "two members have all or all but one of the values in common",
	func(in *Instance) {
		in.Alpha = in.Element()
		in.Twin(in.Alpha, in.S-in.Between(0, 1))
	}).Where(func(z sizes.Size) bool { return holdsTwo(z) && z.K > z.S })

// telling gives s values or s - 1, unless the word has fixed alpha.
func telling(name, comment string, alpha func(*Instance) *big.Int) Structure {
	return Define(name, "side", comment, func(in *Instance) {
		if in.Alpha == nil {
			in.Alpha = alpha(in)
		}
		in.Tell(in.Alpha, in.S-in.Between(0, 1))
	})
}

// Two choices of alpha.
var (
	AlphaZero   = telling("alpha-zero", "alpha = 0", func(*Instance) *big.Int { return alg.Zero })
	AlphaRandom = telling("alpha-random", "a random alpha", (*Instance).Uniform).ordinary(true)
)

// Q vanishes at errors, and members meet at shared columns, so the points make hard values of alpha.
var alphas = Stage{
	AlphaZero,
	telling("alpha-any", "any alpha", (*Instance).Element),
	AlphaRandom,
	telling("alpha-dealt-first", "alpha is the point of an error or of a shared column", func(in *Instance) *big.Int {
		return in.Points[in.AnyOrder()[0]]
	}),
	telling("alpha-point", "alpha is a point", func(in *Instance) *big.Int { return in.Points[in.splitIndex(in.N)] }),
	telling("alpha-root", "in a small field, alpha is a root of A_t", func(in *Instance) *big.Int {
		if in.Exceeds(100) {
			return in.Largest()
		}
		return in.LeadingRoot()
	}),
}

// WrongValue changes one of the values.
func WrongValue(at Place) Structure {
	return Define(at.Name+"-wrong", "side", "the "+at.Name+" of them is wrong", func(in *Instance) {
		if len(in.Values) > 0 {
			in.Spoil(in.Values, at.Index(len(in.Values)))
		}
	})
}

var wrongValues = Stage{Plain, Plain, Plain, Plain, Plain, Plain, WrongValue(First), WrongValue(Middle), WrongValue(Last)}

package cases

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

func anyOf[T any](in *Instance, values ...T) T { return values[in.Between(0, len(values)-1)] }

// Uniform returns any element.
func (in *Instance) Uniform() *big.Int { return in.steered(in.Field, in.Below(in.Field.Q)) }

// Nonzero returns any element but 0.
func (in *Instance) Nonzero() *big.Int {
	if a := in.steered(in.Field, in.anyNonzero()); a.Sign() != 0 {
		return a
	}
	return alg.One
}

func (in *Instance) anyNonzero() *big.Int {
	if in.IsWide() {
		return alg.Plus(in.Below(in.Largest()), 1)
	}
	return alg.FromWord(in.wordBelow(in.Field.Q.Uint64()-1) + 1)
}

// Element is uniform seven times in eight, and otherwise a boundary value.
func (in *Instance) Element() *big.Int {
	if in.Between(0, 7) == 0 {
		return in.steered(in.Field, anyOf(in, in.Boundary()...))
	}
	return in.Uniform()
}

// Elements returns so many.
func (in *Instance) Elements(count int) ref.Poly {
	return seq.Of(count, func(int) *big.Int { return in.Element() })
}

// Messages returns so many.
func (in *Instance) Messages(count int) []ref.Poly {
	return seq.Of(count, func(int) ref.Poly { return in.Elements(in.K) })
}

// Dense returns a polynomial of this degree with no zero coefficient. The degree -1 gives zero.
func (in *Instance) Dense(degree int) ref.Poly {
	return seq.Of(degree+1, func(int) *big.Int { return in.Nonzero() })
}

// extended draws distinct elements until values has count of them.
func (in *Instance) extended(values ref.Poly, count int) ref.Poly {
	known := make(alg.Seen, max(count, 0))
	for values = seq.Filter(values, known.Add); len(values) < count; {
		if a := in.Element(); known.Add(a) {
			values = append(values, a)
		}
	}
	return values
}

// Shuffled returns the values in a random order.
func Shuffled[S ~[]T, T any](in *Instance, values S) S {
	values = slices.Clone(values)
	for i := len(values) - 1; i > 0; i-- {
		j := in.Between(0, i)
		values[i], values[j] = values[j], values[i]
	}
	return values
}

// OfOrderAtLeast returns an element whose first count powers are distinct.
func (in *Instance) OfOrderAtLeast(count int) *big.Int { return in.firstOfOrder(count, alg.One) }

// OfOrder returns an element of exactly this order, which must divide q - 1.
func (in *Instance) OfOrder(order int) *big.Int {
	return in.firstOfOrder(order, new(big.Int).Div(in.Largest(), alg.Int(order)))
}

func (in *Instance) firstOfOrder(least int, exponent *big.Int) *big.Int {
	for {
		gamma := in.Pow(in.anyNonzero(), exponent)
		if !slices.ContainsFunc(in.Powers(gamma, least)[1:], func(a *big.Int) bool { return a.Cmp(alg.One) == 0 }) {
			return gamma
		}
	}
}

// Irreducible returns a monic irreducible polynomial.
func (in *Instance) Irreducible(degree int) ref.Poly {
	if in.sampleModuli && !in.IsWide() {
		return in.Sampler(fmt.Sprint(in.Between(0, 1<<30))).Modulus(degree)
	}
	for {
		modulus := append(seq.Of(degree, func(int) *big.Int { return in.Uniform() }), alg.One)
		if in.IsIrreducible(modulus) {
			return modulus
		}
	}
}

// DenseExtension returns an extension of a prime field with a random modulus, of which no coefficient can be ignored.
func DenseExtension(F *alg.Field, degree int) *alg.Field {
	return F.Extension(New(F, fmt.Sprintf("modulus/%s/%d", F.Name, degree)).Irreducible(degree))
}

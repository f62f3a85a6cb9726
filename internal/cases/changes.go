package cases

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/ref"
)

// Change alters one thing in a request, for the operations that take its keys. Requests that differ in one
// thing expose a cache whose key leaves it out, or a check that looks at only a part.
type Change struct {
	Name  string
	Keys  has.Keys
	Apply func(*Instance)
}

// Changes lists those that can leave a request valid. One that is listed twice is drawn twice as often.
var Changes = []Change{
	otherPoint, otherPoint, otherWord, otherErasures,
	{"other-field", has.Field | has.No(has.Set), otherField},
	{"other-characteristic", has.P, otherField},
	{"same-low-word", has.K, sameLowWord},
	{"rotated-points", has.Code, func(in *Instance) { in.Points = append(in.Points[1:], in.Points[0]) }},
	{"swapped-points", has.Code, func(in *Instance) {
		i, j := in.N-1, in.lateIndex(in.N)
		in.Points[i], in.Points[j] = in.Points[j], in.Points[i]
	}},
	{"smaller-n", has.Code, func(in *Instance) { in.Points, in.N = in.Points[:in.N-1], in.N-1 }},
	{"larger-n", has.Code, func(in *Instance) { in.Points, in.N = append(in.Points, in.Uniform()), in.N+1 }},
	{"smaller-k", has.K, func(in *Instance) { in.K-- }},
	{"larger-k", has.K, func(in *Instance) { in.K++ }},
	{"half-k", has.Code, func(in *Instance) { in.K = in.K/2 + 1 }},
	{"much-larger-k", has.Code, func(in *Instance) { in.K += in.K/2 + 1 }},
	{"smaller-m", has.Code, func(in *Instance) { in.M-- }},
	{"larger-m", has.Code, func(in *Instance) { in.M++ }},
	{"smaller-s", has.S, func(in *Instance) { in.S-- }},
	{"larger-s", has.S, func(in *Instance) { in.S++ }},
	{"other-gamma", has.Gamma, func(in *Instance) {
		if in.Gamma != nil {
			in.Gamma = in.Inv(in.Gamma)
		}
	}},
	{"derivative-again", has.Gamma, func(in *Instance) { in.Family, in.Gamma = alg.Derivative, nil }},
	{"errors-short", has.Errors, ShortBound.Arrange},
	{"errors-zero", has.Errors, func(in *Instance) { in.Errors = new(0) }},
	{"errors-absent", has.Errors, func(in *Instance) { in.Errors = nil }},
	{"other-entry", has.Received | has.No(has.Erased), func(in *Instance) { in.Spoil(in.Word[in.lateIndex(in.N)], in.M-1) }},
	{"other-alpha", has.Alpha, func(in *Instance) { in.Alpha = in.Add(in.Alpha, alg.One) }},
	{"other-value", has.Values, WrongValue(Last).Arrange},
	{"other-a0", has.Q, func(in *Instance) { in.Q[0] = in.AddPoly(in.Q[0], alg.Monomial(in.lateIndex(len(in.Q[0])+1))) }},
	{"longer-a1", has.Q, func(in *Instance) { in.Q[1] = in.AddPoly(in.Q[1], alg.Monomial(len(in.Q[1]))) }},
	{"other-poly", has.Set, func(in *Instance) { in.Spoil(in.Set.Poly[0], in.K-1) }},
	{"other-modulus", has.Set, func(in *Instance) { in.Set.Modulus = in.Irreducible(in.K) }},
	{"smaller-r", has.R | has.No(has.Data), func(in *Instance) { in.Set.R = max(in.Set.R-1, 1) }},
	{"other-member", has.Set | has.Message, func(in *Instance) { in.Spoil(in.Message, in.K-1) }},
	{"other-data", has.Data, func(in *Instance) { in.Data = in.Elements(len(in.Data)) }},
	{"other-seed", has.Seed, func(in *Instance) { in.Set.Seed += "'" }},
	{"longer-poly", has.Seed, func(in *Instance) { in.Set.Poly = append(in.Set.Poly, nil) }},
	{"longer-members", has.Seed, func(in *Instance) { in.K++ }},
	{"larger-degree", has.Degree, func(in *Instance) { in.Degree++ }},
	{"lower-rate", has.Rate, func(in *Instance) { in.Choice.Rate.Den++ }},
	{"smaller-epsilon", has.Rate, func(in *Instance) { in.Choice.Epsilon.Den++ }},
	{"larger-min-n", has.Rate, func(in *Instance) { in.Choice.MinN += 100 }},
}

// ChangeNamed returns one of the [Changes].
func ChangeNamed(name string) Change {
	return Changes[slices.IndexFunc(Changes, func(c Change) bool { return c.Name == name })]
}

var (
	otherPoint    = Change{"other-point", has.Code, func(in *Instance) { in.Points[in.lateIndex(in.N)] = in.Uniform() }}
	otherErasures = Change{"other-erasures", has.Erased, func(in *Instance) {
		in.Erased = in.AnyOrder()[:min(in.Erasures, in.Present())]
		in.Erasures = len(in.Erased)
	}}
	otherWord = Change{"other-word", has.Code | has.No(has.Set), func(in *Instance) {
		in.Spoil(in.Message, in.lateIndex(in.K))
		in.layout = in.AnyOrder()[:in.splitIndex(in.Reach()+1)]
	}}
)

// otherField keeps every element in range: it takes the next prime, or another modulus.
func otherField(in *Instance) {
	if in.Spec.Modulus == nil {
		in.Field = alg.FirstPrime(alg.Plus(in.P, 1), alg.One)
	} else {
		base := alg.Prime(in.P)
		in.Field = base.Extension(New(base, in.Uniform().String()).Irreducible(in.ExtensionDegree()))
	}
	in.Declared = in.Spec
}

// sameLowWord takes a prime with the same low 32 bits, which has as many roots of unity for transforms.
func sameLowWord(in *Instance) {
	if in.Spec.Modulus == nil && in.P.Bit(0) == 1 && in.P.BitLen() != 64 {
		in.Field = alg.FirstPrime(alg.Sum(in.P, alg.PowerOfTwo(32)), alg.PowerOfTwo(32))
		in.Declared = in.Spec
	}
}

// farDefects are the changes that make an instance of any size invalid, far into it.
var farDefects = []Change{
	{"repeated-point", has.Code, func(in *Instance) {
		i, j := in.twoIndices(in.N)
		in.Points[j] = in.Points[i]
	}},
	{"columns-meet", has.Code | has.Gamma, func(in *Instance) {
		i, j := in.twoIndices(in.N)
		in.Points[j] = in.Nodes(in.M, i)[in.lateIndex(in.M)]
	}},
	// A cache's key may take a missing gamma for 0.
	{"gamma-zero", has.Code | has.Gamma, func(in *Instance) { in.Family, in.Gamma = alg.Folded, alg.Zero }},
	{"point-outside", has.Code, func(in *Instance) { in.overflow(in.Points) }},
	{"message-outside", has.Message, func(in *Instance) { in.overflow(in.Message) }},
	{"entry-outside", has.Received, func(in *Instance) { in.overflow(in.Word[in.lateColumn()]) }},
	{"long-column", has.Received, func(in *Instance) {
		i := in.lateColumn()
		in.Word[i] = append(in.Word[i], alg.Zero)
	}},
	{"coefficient-outside", has.Q, func(in *Instance) {
		in.Q[1] = append(in.Q[1], alg.Zero)
		in.overflow(in.Q[1])
	}},
	{"erased-twice", has.Erased, func(in *Instance) {
		if in.Erasures > 1 {
			i, j := in.twoIndices(in.Erasures)
			in.Erased[j], in.Word = in.Erased[i], in.Codeword(in.Message) // the column that this opens is well formed
		}
	}},
	{"repeated-candidate", has.Candidates, func(in *Instance) {
		offer := slices.MaxFunc(in.Candidates, func(a, b []ref.Column) int { return len(a) - len(b) })
		if i, j := in.twoIndices(len(offer)); i == j {
			in.overflow(offer[i])
		} else {
			offer[j] = offer[i]
		}
	}},
}

// twoIndices returns distinct ones, if there are two.
func (in *Instance) twoIndices(length int) (int, int) {
	i, j := in.splitIndex(length), in.lateIndex(length)
	if i == j {
		i = (j + 1) % length
	}
	return i, j
}

func (in *Instance) lateColumn() int { return in.Open()[in.lateIndex(in.Present())] }

// overflow puts one of the values outside the field, so that a reader that wraps round sees it again.
func (in *Instance) overflow(values []*big.Int) {
	i, q := in.lateIndex(len(values)), in.Field.Q
	wrap := new(big.Int).Lsh(alg.Int(in.Between(1, 5)), uint(anyOf(in, 32, 64, 64)*((q.BitLen()+63)/64)))
	values[i] = anyOf(in, q, alg.Sum(values[i], q), alg.Sum(values[i], wrap), alg.Sum(values[i], wrap))
	if in.Contains(values[i]) {
		values[i] = alg.Sum(values[i], q)
	}
}

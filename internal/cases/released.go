package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// A published id keeps its request for good, so whatever list one is drawn from or ranges over stands here, and
// none may change. Stages are free to grow, because a published recipe names the structure that it takes from each.

// releasedPatterns are those among which a published case draws the polynomials within a structure.
func releasedPatterns() Stage {
	return patterns.named("bits", "random", "random", "random", "all-largest", "near-largest", "zero-message",
		"constant", "top-monomial", "low-degree", "boundary", "zero-block", "one-block", "sparse", "nearly-uniform",
		"round-numbers", "periodic")
}

// SlightDamages each get spelt-out vectors.
var SlightDamages = damages.named("low-bit", "bit-32", "bit-63", "same-sum", "reversed", "zeroed", "first-entry",
	"middle-entry", "last-entry")

// Intent is what a spelt-out vector is meant to be. Rewrite replaces keys of the request's
// JSON, and sorts them. Promise replaces the usual test of the answer.
type Intent struct {
	Rewrite map[string]string
	Refusal spec.ErrorCode
	Promise func(spec.Response) bool
}

// NoField names the cases of choose_params, which has none.
var NoField = alg.P2.As("any")

// Groups of fields.
var (
	TinyPrimes   = []*alg.Field{alg.P2, alg.P3, alg.P5, alg.P7, alg.P11, alg.P13, alg.P17}
	CommonPrimes = []*alg.Field{
		alg.P97, alg.P257, alg.P65537, alg.BabyBear, alg.Mersenne31, alg.Under32, alg.Over32, alg.Mersenne61,
		alg.Under63, alg.Over63, alg.Goldilocks, alg.Under64,
	}
	Primes = slices.Concat(TinyPrimes, CommonPrimes, []*alg.Field{
		alg.SmallPrime(251), alg.SmallPrime(65521), alg.NamedPrime("under24", "16777213"),
		alg.SmallPrime(94906297), // the first whose square passes 2^53
		alg.SmallPrime(998244353), alg.KoalaBear, alg.Barrett, alg.NamedPrime("over31", "2147483659"),
		alg.NamedPrime("p3037000507", "3037000507"), // the first whose square passes 2^63
		alg.NamedPrime("plain48", "202178360937239"), alg.NamedPrime("under50", "1125899906842597"),
		alg.NamedPrime("under52", "4503599627370449"),
		alg.NamedPrime("under53", "9007199254740881"), alg.NamedPrime("over53", "9007199254740997"), alg.Under60,
		alg.NamedPrime("under62", "4611686018427387847"), alg.NamedPrime("over62", "4611686018427388039"),
		alg.NamedPrime("plain63", "6364136223846793061"), alg.NamedPrime("plain64", "15111065706836454701"),
	})
	WidePrimes = []*alg.Field{
		alg.NamedPrime("over64", "18446744073709551629"), alg.Mersenne127,
		alg.NamedPrime("under128", "340282366920938463463374607431768211297"), alg.BN254,
		alg.NamedPrime("curve25519", "57896044618658097711785492504343953926634992332820282019728792003956564819949"),
		alg.BLS12381,
	}
	Extensions = []*alg.Field{
		alg.F49, alg.F256, alg.F125, alg.F169, alg.Under32x2, alg.P3.Modulo(alg.Poly(1, 1, 0, 2, 1)),
		alg.P7.Modulo(alg.Poly(4, 2, 4, 4, 0, 1)),
		alg.SmallPrime(65521).Modulo(alg.Poly(10271, 14012, 47868, 33247, 1)), alg.Mersenne31.Modulo(alg.Poly(1, 0, 1)),
	}
	WideExtensions = []*alg.Field{
		alg.Goldilocks.Modulo(ref.Poly{alg.Goldilocks.FromInt(-7), alg.Zero, alg.One}),
		alg.BabyBear.Modulo(ref.Poly{alg.BabyBear.FromInt(-11), alg.Zero, alg.Zero, alg.Zero, alg.One}),
	}
	// MisjudgedPrimes are, or divide, one of the usual trial divisors or Miller-Rabin bases.
	MisjudgedPrimes = seq.Map([]int{19, 23, 29, 31, 37, 41, 61, 73, 193, 407521, 299210837}, alg.SmallPrime)
)

package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func named(name, decimal string) *Field {
	return unchecked(spec.Field{P: Must(spec.ParseInt(decimal))}).As(name)
}

// SmallPrime returns F_p, for a p that is written in the source.
func SmallPrime(p int) *Field { return unchecked(spec.Field{P: spec.FromBig(Int(p))}) }

// The fields that have names. A prime named underB or overB is the nearest on
// that side of 2^B. One named plainB has B bits and no special form.
var (
	P2, P3, P5, P7, P11 = SmallPrime(2), SmallPrime(3), SmallPrime(5), SmallPrime(7), SmallPrime(11)
	P13, P17, P59, P97  = SmallPrime(13), SmallPrime(17), SmallPrime(59), SmallPrime(97)
	P257, P65537        = SmallPrime(257), SmallPrime(65537)

	BabyBear   = named("babybear", "2013265921")
	KoalaBear  = named("koalabear", "2130706433")
	Barrett    = SmallPrime(2145390593) // a Barrett reduction with one correction is wrong here
	Mersenne31 = named("mersenne31", "2147483647")
	Under32    = named("under32", "4294967291")
	Over32     = named("over32", "4294967311")
	Under60    = named("under60", "1152921504606846883")
	Mersenne61 = named("mersenne61", "2305843009213693951")
	Under63    = named("under63", "9223372036854775783")
	Over63     = named("over63", "9223372036854775837")
	Goldilocks = named("goldilocks", "18446744069414584321")
	Under64    = named("under64", "18446744073709551557")

	Mersenne127 = named("mersenne127", "170141183460469231731687303715884105727")
	BN254       = named("bn254", "21888242871839275222246405745257275088548364400416034343698204186575808495617")
	BLS12381    = named("bls12-381", "52435875175126190479447740508185965837690552500527637822603658699938581184513")

	F49       = P7.modulo(Poly(1, 0, 1))
	F256      = P2.modulo(Poly(1, 1, 0, 1, 1, 0, 0, 0, 1))
	F125      = P5.modulo(Poly(3, 4, 3, 1))
	F169      = P13.modulo(Poly(12, 1, 1))
	Under32x2 = Under32.modulo(ref.Poly{Number("2556601279"), Number("2266042914"), one})
)

// NoField names the cases of choose_params, which has none.
var NoField = P2.As("any")

// Groups of fields. Published cases range over them, so none may change.
var (
	TinyPrimes   = []*Field{P2, P3, P5, P7, P11, P13, P17}
	CommonPrimes = []*Field{
		P97, P257, P65537, BabyBear, Mersenne31, Under32, Over32, Mersenne61, Under63, Over63, Goldilocks, Under64,
	}
	Primes = slices.Concat(TinyPrimes, CommonPrimes, []*Field{
		SmallPrime(251), SmallPrime(65521), named("under24", "16777213"),
		SmallPrime(94906297), // the first whose square passes 2^53
		SmallPrime(998244353), KoalaBear, Barrett, named("over31", "2147483659"),
		named("p3037000507", "3037000507"), // the first whose square passes 2^63
		named("plain48", "202178360937239"), named("under50", "1125899906842597"), named("under52", "4503599627370449"),
		named("under53", "9007199254740881"), named("over53", "9007199254740997"), Under60,
		named("under62", "4611686018427387847"), named("over62", "4611686018427388039"),
		named("plain63", "6364136223846793061"), named("plain64", "15111065706836454701"),
	})
	WidePrimes = []*Field{
		named("over64", "18446744073709551629"), Mersenne127,
		named("under128", "340282366920938463463374607431768211297"), BN254,
		named("curve25519", "57896044618658097711785492504343953926634992332820282019728792003956564819949"), BLS12381,
	}
	Extensions = []*Field{
		F49, F256, F125, F169, Under32x2, P3.modulo(Poly(1, 1, 0, 2, 1)), P7.modulo(Poly(4, 2, 4, 4, 0, 1)),
		SmallPrime(65521).modulo(Poly(10271, 14012, 47868, 33247, 1)), Mersenne31.modulo(Poly(1, 0, 1)),
	}
	WideExtensions = []*Field{
		Goldilocks.modulo(ref.Poly{Goldilocks.FromInt(-7), zero, one}),
		BabyBear.modulo(ref.Poly{BabyBear.FromInt(-11), zero, zero, zero, one}),
	}
	// MisjudgedPrimes are, or divide, one of the usual trial divisors or Miller-Rabin bases.
	MisjudgedPrimes = seq.Map([]int{19, 23, 29, 31, 37, 41, 61, 73, 193, 407521, 299210837}, SmallPrime)
)

package alg

import (
	"fmt"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// NamedPrime returns F_p, for a p that is written in the source.
func NamedPrime(name, decimal string) *Field {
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

	BabyBear   = NamedPrime("babybear", "2013265921")
	KoalaBear  = NamedPrime("koalabear", "2130706433")
	Barrett    = SmallPrime(2145390593) // a Barrett reduction with one correction is wrong here
	Mersenne31 = NamedPrime("mersenne31", "2147483647")
	Under32    = NamedPrime("under32", "4294967291")
	Over32     = NamedPrime("over32", "4294967311")
	Under60    = NamedPrime("under60", "1152921504606846883")
	Mersenne61 = NamedPrime("mersenne61", "2305843009213693951")
	Under63    = NamedPrime("under63", "9223372036854775783")
	Over63     = NamedPrime("over63", "9223372036854775837")
	Goldilocks = NamedPrime("goldilocks", "18446744069414584321")
	Under64    = NamedPrime("under64", "18446744073709551557")

	Mersenne127 = NamedPrime("mersenne127", "170141183460469231731687303715884105727")
	BN254       = NamedPrime("bn254", "21888242871839275222246405745257275088548364400416034343698204186575808495617")
	BLS12381    = NamedPrime("bls12-381", "52435875175126190479447740508185965837690552500527637822603658699938581184513")

	F49       = P7.Modulo(Poly(1, 0, 1))
	F256      = P2.Modulo(Poly(1, 1, 0, 1, 1, 0, 0, 0, 1))
	F125      = P5.Modulo(Poly(3, 4, 3, 1))
	F169      = P13.Modulo(Poly(12, 1, 1))
	Under32x2 = Under32.Modulo(ref.Poly{Number("2556601279"), Number("2266042914"), One})
)

// The binary fields of byte-oriented codecs, with their usual moduli, and two smaller fields.
var (
	GF256   = P2.Modulo(Poly(1, 0, 1, 1, 1, 0, 0, 0, 1)).As("gf256")
	GF65536 = P2.Modulo(Poly(1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1)).As("gf65536")
	GF16    = P2.Modulo(Poly(1, 1, 0, 0, 1)).As("gf16")
	GF9     = P3.Modulo(Poly(1, 0, 1)).As("gf9")
)

// Binary returns the field whose modulus has these terms.
func Binary(exponents ...int) *Field {
	var modulus ref.Poly
	for _, e := range exponents {
		modulus = P2.AddPoly(modulus, Monomial(e))
	}
	return P2.Extension(modulus).As(fmt.Sprint("gf2-", exponents[0]))
}

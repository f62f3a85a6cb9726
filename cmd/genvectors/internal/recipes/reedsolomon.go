package recipes

import (
	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

func rs(n, k int) Shape { return NMKS(n, 1, k, 1) }

// justFitting erases columns of the code itself, so that twice the radius and the erasures add up to n - k.
func justFitting(word Structure) Structure {
	return Define("just-fitting", "erasures", "2 radius + erasures = n - k", func(in *Instance) {
		in.Erasures = in.N - in.K - 2*max((in.N-in.K)/3, 1)
		in.Erased = in.AnyOrder()[:in.Erasures]
	}).Then(word).Then(Define("zeroed", "erasures", "the erased columns hold zeros", func(in *Instance) {
		for _, i := range in.Erased {
			in.Word[i] = Poly(0)
		}
	}))
}

// reedSolomon has m = 1 at the lengths and in the fields that are in use, with n - k both odd and even.
func (c *catalogue) reedSolomon() {
	secp256k1 := Prime(Number("115792089237316195423570985008687907853269984665640564039457584007908834671663")).
		As("secp256k1")
	// These have q > 2^64. The last has a p that lets a derivative code have some length.
	wideBinary, wideTernary, wideSmall := Binary(65, 18, 0), DenseExtension(P3, 41), DenseExtension(SmallPrime(251), 9)
	short := []Grid{
		Over(Only(P257, BabyBear, Goldilocks, secp256k1), rs(15, 8), rs(16, 8), rs(32, 16), rs(31, 16)),
		Over(Only(P65537, Under64), rs(64, 32), rs(63, 16)), Over(Only(SmallPrime(929)), rs(48, 32)),
		Over(Only(wideSmall), rs(9, 3)),
		HasseOver(Only(GF16), rs(15, 9), rs(16, 9)), HasseOver(Only(GF256), rs(26, 19)),
	}
	long := []Grid{
		HasseOver(Only(GF65536), rs(20, 13)),
		Over(Only(P257), rs(255, 223), rs(256, 127)), Over(Only(Goldilocks, secp256k1), rs(128, 64)),
	}
	for _, word := range []Structure{AtRadius, PastRadius} {
		c.onCodes(spec.OpListDecode, word.Flagged("reed-solomon"), short...)
		c.onCodes(spec.OpErasureDecode, justFitting(word), short...)
		for _, s := range []Structure{word.Flagged("reed-solomon"), justFitting(word)} {
			c.onCodes(spec.OpDecode, s, append(short, long...)...)
		}
	}
	bytes, wide := HasseOver(Only(GF256), rs(255, 223)), HasseOver(Only(wideBinary, wideTernary), rs(5, 2))
	for _, word := range []Structure{AtRadius, PastRadius, justFitting(AtRadius)} {
		c.onCodes(spec.OpDecode, word.Flagged("reed-solomon"), bytes, HasseOver(Only(GF256), rs(204, 187)))
	}
	c.onCodes(spec.OpDecode, AtRadius.Flagged("reed-solomon"), wide)
	c.onCodes(spec.OpDecode, reaching(1, TwoSpliced), Over(Only(secp256k1), rs(10, 2)))
	c.onCodes(spec.OpEncode, Plain.Flagged("reed-solomon"),
		append(long, bytes, wide, Over(Only(secp256k1, wideSmall), rs(9, 3), NMKS(5, 4, 9, 1)),
			HasseOver(Only(Binary(128, 7, 2, 1, 0)), NMKS(2, 3, 5, 1)))...)
	for _, s := range Operands {
		c.onFields(spec.OpEncode, Only(secp256k1), s)
	}
}

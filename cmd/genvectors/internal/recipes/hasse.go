package recipes

import (
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// noSpare holds shapes with k = nm.
var noSpare = []Shape{NMKS(1, 1, 1, 1), NMKS(1, 4, 4, 1), NMKS(2, 3, 6, 1), NMKS(7, 1, 7, 1)}

// hasse gives the family to the operations that name an s, and to encode.
func (c *catalogue) hasse() {
	const encode = spec.OpEncode
	low := Only(P2, P3, P5, GF9, GF16, GF256)
	c.onCodes(encode, Plain, HasseOver(everyField, NMKS(2, 4, 7, 1), NMKS(5, 1, 3, 1)))
	for _, s := range []Structure{ZeroMessage, TopMonomial, multipleRoot, EdgePoints, AllLargest} {
		c.onCodes(encode, s, HasseOver(Only(P5, GF256, Under64), NMKS(5, 4, 9, 1)))
	}
	c.onCodes(encode, Plain.Flagged("characteristic"), HasseOver(append(low, GF65536), NMKS(2, 10, 19, 1)),
		HasseOver(low, NMKS(2, 33, 65, 1)))
	c.onCodes(encode, Plain.Flagged("factorial"),
		HasseOver(Only(P257, BabyBear, Under64, BN254), NMKS(2, 24, 40, 1), NMKS(2, 40, 80, 1)))
	c.onCodes(encode, RootsOfUnity, HasseOver(Only(P257, BabyBear, Goldilocks, BN254), NMKS(16, 1, 16, 1),
		NMKS(64, 1, 64, 1)))
	for _, op := range []spec.Op{encode, spec.OpParams} {
		c.onCodes(op, Plain.Flagged("extreme-code"), HasseOver(Only(P2, P7, GF256, Goldilocks), noSpare...),
			HasseOver(Only(GF256), NMKS(256, 1, 9, 1)))
	}
	c.onCodes(spec.OpParams, Plain.Flagged("formulas"), HasseOver(Only(P5, GF16), Shapes(4, 3)...),
		HasseOver(sampler, General))

	grids := []Grid{HasseOver(slices.Concat(low[2:], pair, Only(BN254)), NMKS(5, 3, 7, 1)),
		HasseOver(Only(P11, F49, Under64), General)}
	for _, word := range []Structure{AtRadius, PastRadius, AtRadius.Then(ShortBound), LastRowWrong} {
		c.onCodes(spec.OpListDecode, word, grids...)
	}
	c.onCodes(spec.OpListDecode, Clean.Flagged("extreme-code"), HasseOver(Only(P2, GF256, Goldilocks), noSpare...))
	c.onCodes(spec.OpListDecode, Spliced, HasseOver(append(sampler, P7), twoFit), HasseOver(pair, threeFit))
	for _, op := range []spec.Op{spec.OpErasureDecode, spec.OpListRecover} {
		for _, word := range []Structure{AtRadius, PastRadius} {
			c.onCodes(op, word.Then(threeErased), HasseOver(Only(GF9, GF256, P11, Under64, BN254), NMKS(5, 3, 7, 1)))
		}
		c.onCodes(op, Spliced.Then(threeErased), HasseOver(Only(P11, F49, Under64), twoFit))
	}
	second := Define("second-codeword", "recovery", "each position also offers another codeword's column",
		func(in *Instance) {
			in.OfferWord()
			other := in.AddPoly(in.Message, Poly(1)).Resize(in.K)
			for i, column := range in.Codeword(other) {
				in.Candidates[i] = append(in.Candidates[i], column)
			}
			in.Planted, in.Extra = append(in.Planted, other), in.N
		})
	c.onCodes(spec.OpListRecover, Clean.Then(second), HasseOver(Only(P11, F49, Under64), NMKS(8, 4, 4, 2)))
}

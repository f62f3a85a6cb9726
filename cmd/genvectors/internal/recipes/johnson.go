package recipes

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// reaching asks decode for all that a multiplicity gives, before the word is made.
func reaching(r int, word Structure) Structure {
	comment := fmt.Sprintf("the radius is that of multiplicity %d; %s", r, word.Comment)
	return Define(fmt.Sprintf("r%d-%s", r, word.Name), word.Flag, comment, func(in *Instance) {
		in.Multiplicity = r
		word.Arrange(in)
	})
}

func everyFamily(fields []*Field, shapes ...Shape) []Grid {
	return []Grid{Over(fields, shapes...), FoldedOver(fields, shapes...), HasseOver(fields, shapes...)}
}

func (c *catalogue) decode() {
	const op = spec.OpDecode
	// Without a multiplicity the radius is Lemma 3's, which at s = 1 is half the distance.
	c.onCodes(op, AtRadius, Over(everyField, Smallest, rs(8, 3)),
		HasseOver(everyField, NMKS(2, 3, 3, 1), NMKS(5, 2, 3, 1)))
	for _, word := range []Structure{
		Clean, AtRadius, PastRadius, Noise, AtRadius.Then(ShortBound), AtRadius.Then(threeErased),
	} {
		c.onCodes(op, word, everyFamily(Only(P257, Under64), reedSolomon, uniqueOnly, General)...)
	}
	c.onCodes(op, Spliced, everyFamily(few, twoFit, NMKS(15, 5, 5, 3))...)
	c.onCodes(op, CoveredAny, everyFamily(pair, coveredByTwo)...)
	c.onCodes(op, Clean.Flagged("extreme-code"), HasseOver(Only(P2, P7, GF256, Goldilocks), noSpare...))
	c.onCodes(op, AtRadius.Then(Define("empty-erased", "notation", "erased is given, and empty", func(in *Instance) {
		in.Rewrite = map[string]string{"erased": "[]"}
	})), Over(pair, reedSolomon))
	for _, f := range []Filler{Empty, OutOfRange, Overlong, Zeros} {
		unread := erasing("erased-"+f.Name, "three more columns are erased, and "+f.Comment, scattered, f.Column)
		c.onCodes(op, reaching(2, TwoSpliced).Then(unread), everyFamily(Only(P257), NMKS(9, 2, 3, 1))...)
	}
	c.johnsonWords()
	c.lastColumns()
}

// johnsonWords puts every kind of word past half the distance.
func (c *catalogue) johnsonWords() {
	const op = spec.OpDecode
	words := []Structure{
		Clean, OneError, AtRadius, PastRadius, Noise, TooLong, LastRowWrong, TwoSpliced, WithZero, Uneven, Shared,
		ZeroWord, ErrorsLead, AtRadius.Then(ShortBound), Uneven.Then(ExactBound).Flagged("outside"),
		TwoSpliced.Then(ShortBound), AtRadius.Then(threeErased), PastRadius.Then(threeErased),
	}
	for _, name := range strings.Fields("three-spliced all-shared one-coefficient all-that-fit common-run") {
		words = append(words, Words[slices.IndexFunc(Words, func(s Structure) bool { return s.Name == name })])
	}
	for _, z := range []Size{
		{Shape: rs(15, 2), Multiplicity: 1}, {Shape: rs(14, 3), Multiplicity: 2},
		{Shape: NMKS(9, 2, 3, 1), Multiplicity: 2},
	} {
		for _, word := range words {
			if word.Fits(z) {
				c.onCodes(op, reaching(z.Multiplicity, word), Over(pair, z.Shape), FoldedOver(Only(BabyBear), z.Shape),
					HasseOver(Only(Goldilocks), z.Shape))
			}
		}
	}
	for _, word := range []Structure{AtRadius, PastRadius, Noise, TwoSpliced, Shared} {
		c.onCodes(op, reaching(2, word).Flagged("characteristic"), HasseOver(Only(GF16), rs(14, 3), NMKS(9, 2, 3, 1)))
	}
	constants := Define("constants", "list", "k = 1, so each entry of a random word is a member", func(in *Instance) {
		in.Planted = seq.Map(in.Word, func(y ref.Column) ref.Poly { return ref.Poly(y) })
	})
	c.onCodes(op, reaching(1, constants), everyFamily(Only(P11, Under64, GF16, Mersenne127), rs(3, 1), rs(7, 1))...)
	two := reaching(1, TwoSpliced)
	c.onCodes(op, two, Over(slices.Concat(Primes, WidePrimes, Extensions[:4]), NMKS(10, 1, 2, 1)),
		FoldedOver(Only(P97, F49, F256, BN254), NMKS(10, 2, 3, 1)),
		HasseOver(Only(GF256, GF65536, Mersenne127), NMKS(10, 1, 2, 1)))
	for _, word := range nearlyEqual() {
		c.onCodes(op, reaching(2, word), everyFamily(pair, NMKS(14, 1, 3, 1))...)
	}
	c.onCodes(op, reaching(2, AtRadius).Flagged("characteristic"),
		HasseOver(Only(P7, GF9, GF16), NMKS(7, 3, 4, 1)), HasseOver(Only(P7), NMKS(7, 8, 9, 1)))
	c.onCodes(op, reaching(4, Define("crowded", "list", "a random word, near three codewords or more",
		func(in *Instance) {
			in.Promise = func(resp spec.Response) bool { return len(resp.(spec.ListResponse).List) > 2 }
		})), HasseOver(Only(P7, GF9), NMKS(7, 1, 2, 1)), Over(Only(P11), NMKS(11, 1, 2, 1)))
}

// lastColumns has the multiplicities that the Johnson bound's last column needs, and longer codes at lower ones.
func (c *catalogue) lastColumns() {
	c.onCodes(spec.OpDecode, reaching(4, AtRadius.Flagged("johnson")), Over(Only(P97), NMKS(20, 2, 8, 1)))
	for _, word := range []Structure{AtRadius.Flagged("johnson"), PastRadius.Flagged("johnson")} {
		add := func(r int, grids ...Grid) { c.onCodes(spec.OpDecode, reaching(r, word), grids...) }
		add(3, everyFamily(pair, NMKS(8, 1, 2, 1))...)
		add(4, Over(pair, NMKS(11, 1, 4, 1)), HasseOver(Only(GF16), NMKS(11, 1, 4, 1)))
		add(6, Over(Only(P257), NMKS(15, 1, 2, 1)))
		add(1, Over(pair, NMKS(64, 1, 16, 1)), HasseOver(Only(GF256), NMKS(24, 1, 4, 1)))
		add(2, Over(Only(BabyBear), NMKS(64, 1, 16, 1)), FoldedOver(Only(Under64), NMKS(20, 2, 8, 1)))
	}
}

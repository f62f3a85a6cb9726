package recipes

import (
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Shapes, by what a word of that size can hold.
var (
	reedSolomon = NMKS(7, 1, 3, 1)
	uniqueOnly  = NMKS(5, 3, 4, 1)
	// pastTheorem6 is the smallest shape whose radius is above Theorem 6's.
	pastTheorem6 = NMKS(3, 2, 2, 2)
	// These are the smallest of their kinds to hold s unrelated codewords.
	twoFit, twoFitNarrow, threeFit, fourFit = NMKS(6, 4, 4, 2), NMKS(6, 2, 2, 2), NMKS(21, 3, 3, 3), NMKS(52, 4, 4, 4)
	// These hold two codewords and a column to spare.
	twoFitLoosely, twoFitOfThree = NMKS(11, 3, 3, 2), NMKS(10, 4, 4, 3)
	// These hold two codewords that share one column, and two.
	oneShared, twoShared = NMKS(7, 4, 5, 2), NMKS(8, 6, 13, 2)
	// These hold a codeword covered by two others, and by three. The first is where Remark 4 was seen to miss.
	remark4, coveredByTwo, coveredByThree = NMKS(8, 12, 25, 3), NMKS(4, 9, 10, 3), NMKS(9, 10, 11, 4)
)

func (c *catalogue) interpolate() {
	const op = spec.OpInterpolate
	c.decoding(op)
	c.onCodes(op, Noise, Over(Only(P97), Shapes(4, 4)...))
	c.onCodes(op, Noise.Flagged("factorial"), Over(Only(Under64), NMKS(2, 24, 24, 2), NMKS(2, 37, 37, 2)))
	c.onCodes(op, ErrorsLast.Flagged("long"), Over(Only(Under64), NMKS(70, 2, 3, 2)),
		Over(Only(P65537), NMKS(260, 1, 258, 1)))
	for _, at := range Places {
		c.onCodes(op, oneWrongEntry(Middle, at), Over(few, General, twoFit))
	}
}

// decoding adds the words that matter to both the interpolation and the list.
func (c *catalogue) decoding(op spec.Op) {
	c.onCodes(op, AtRadius, Over(everyField, Smallest, pastTheorem6, reedSolomon),
		Over(slices.Concat(Primes, WidePrimes, Only(F49, F169)), General),
		FoldedOver(slices.Concat(CommonPrimes, Only(F49, F256, BN254)), NMKS(5, 3, 2, 2), General))
	c.onCodes(op, SideBySide, Over(slices.Concat(CommonPrimes, WidePrimes, Only(F49, F125, Under32x2)), twoFit),
		Over(pair, threeFit), FoldedOver(sampler, twoFit))
	for _, r := range []Structure{Clean, OneError, ZeroWord, Noise, TooLong, FirstRowWrong, ZeroMessage.Then(AtRadius),
		LowDegree.Then(AtRadius)} {
		c.onCodes(op, r, Over(sampler, General), Over(pair, uniqueOnly), FoldedOver(pair, General))
	}
	c.onCodes(op, LargestWord, Over(slices.Concat(sampler, Only(Mersenne61)), General, uniqueOnly))
	for _, r := range []Structure{EdgePoints, DescendingPoints, CountingPoints, AllLargest} {
		c.onCodes(op, r.Then(AtRadius).Flagged(r.Flag), Over(slices.Concat(few, Only(Mersenne61, Over63)), twoFit))
	}
	c.onCodes(op, ClosePoints.Then(AtRadius).Flagged("points"), Over(Only(Under64), General))
	c.onCodes(op, permutedRoots.Then(AtRadius).Flagged("points"), Over(Only(BabyBear, Goldilocks), General))
	c.onCodes(op, Definition1.Then(AtRadius), FoldedOver(Only(P97, F49), twoFit))
	c.onCodes(op, ErrorAtZero, Over(Only(P7), reedSolomon), Over(Only(P11), NMKS(11, 1, 4, 1)),
		Over(Only(P17), NMKS(17, 1, 2, 1)),
		Over(Only(F49), NMKS(49, 1, 6, 1)), Over(sampler, uniqueOnly, General))
	c.onCodes(op, AtRadius.Flagged("extreme-code"), Over(Only(P7), NMKS(7, 1, 6, 1)),
		Over(Only(P13), NMKS(13, 1, 12, 1)),
		Over(few, NMKS(7, 3, 7, 3), NMKS(3, 4, 11, 1), NMKS(9, 4, 4, 4), NMKS(4, 5, 12, 3)))
	c.onCodes(op, AtRadius.Flagged("characteristic"), Over(Only(F125), NMKS(9, 4, 4, 1), NMKS(12, 3, 4, 2)),
		Over(Only(F49), NMKS(7, 6, 6, 2)),
		Over(Only(F256), NMKS(9, 1, 1, 1)), FoldedOver(Only(F256), NMKS(6, 4, 9, 1)))
	c.onCodes(op, AtRadius.Flagged("factorial"),
		Over(Only(BabyBear, Under64), NMKS(3, 15, 15, 2), NMKS(3, 24, 24, 1), NMKS(28, 23, 23, 23)),
		Over(Only(Mersenne61), NMKS(3, 37, 37, 2), NMKS(42, 37, 37, 37)))
	c.onCodes(op, Covered, Over(few, coveredByTwo), Over(Only(P97), remark4), FoldedOver(pair, coveredByTwo))
	c.onCodes(op, SharedFirst, Over(sampler, oneShared), FoldedOver(pair, oneShared))
	c.onCodes(op, AtRadius.Then(keysSorted), Over(Only(P97), twoFit))
	c.onCodes(op, AtRadius.Then(familyStated), Over(Only(P97), twoFit))
}

func (c *catalogue) listDecode() {
	const op = spec.OpListDecode
	c.decoding(op)
	c.onCodes(op, AtRadius, Over(Only(P59), Shapes(4, 4)...))
	c.onCodes(op, PastRadius, Over(slices.Concat(CommonPrimes, Only(P13, F169, BN254)), pastTheorem6, NMKS(8, 1, 3, 1),
		General), FoldedOver(pair, General))
	for _, r := range []Structure{ErrorsLead, ErrorsLast, LastRowWrong, Clean.Then(ExactBound),
		AtRadius.Then(ExactBound), OneError.Then(ExactBound),
		AtRadius.Then(ShortBound), OneError.Then(ShortBound)} {
		c.onCodes(op, r, Over(few, uniqueOnly, General), FoldedOver(pair, General))
	}
	for _, r := range SlightDamages {
		r = Define(r.Name, r.Flag, r.Comment, r.Then(AtRadius).Arrange)
		c.onCodes(op, r, Over(few, oneShared))
		c.onCodes(op, r.Then(ShortBound).Flagged(r.Flag), Over(sampler, General), Over(pair, uniqueOnly),
			FoldedOver(Only(Under64), General))
	}
	for _, column := range Places {
		for _, entry := range Places {
			c.onCodes(op, oneWrongEntry(column, entry).Then(ShortBound).Flagged("one-entry"), Over(pair, twoFit))
		}
	}
	c.longWords(op)
	c.lists(op)
}

func (c *catalogue) longWords(op spec.Op) {
	lateEntry := oneWrongEntry(Last, Last).Then(ShortBound).Flagged("long")
	c.onCodes(op, lateEntry, Over(Only(BabyBear), NMKS(70, 2, 3, 2), NMKS(4, 70, 70, 44)),
		Over(Only(P65537), NMKS(260, 1, 254, 1)))
	for _, r := range []Structure{AtRadius, ErrorsLead, ErrorsLast} { // one error too many, among more columns than a mask has bits
		c.onCodes(op, r.Then(ShortBound).Flagged("long"), Over(pair, NMKS(40, 2, 3, 2), NMKS(100, 2, 2, 2)))
	}
	c.onCodes(op, ErrorsLast.Flagged("long"), Over(pair, NMKS(70, 2, 3, 2), NMKS(65, 1, 33, 1)),
		Over(Only(Under64), NMKS(260, 2, 2, 2)))
	c.onCodes(op, ErrorsLead.Flagged("long"), Over(pair, NMKS(70, 2, 3, 2)),
		Over(Only(Goldilocks), NMKS(261, 1, 257, 1)))
	c.onCodes(op, AllLargest.Then(AtRadius).Flagged("lazy-sum"), Over(Only(Mersenne61), NMKS(34, 4, 128, 1)))
}

func (c *catalogue) lists(op spec.Op) {
	c.onCodes(op, Spliced, Over(slices.Concat(Primes, Extensions[:4]), twoFitNarrow), Over(sampler, threeFit),
		Over(pair, fourFit), FoldedOver(pair, threeFit))
	c.onCodes(op, SideBySide, Over(Only(P257), NMKS(15, 5, 5, 3), NMKS(24, 10, 10, 4)))
	c.onCodes(op, TwoSpliced, Over(few, twoFitLoosely, twoFitOfThree))
	c.onCodes(op, WithZero, Over(few, twoFit))
	c.onCodes(op, Collinear, Over(few, threeFit), Over(Only(P257), fourFit))
	c.onCodes(op, Uneven, Over(few, twoFitLoosely))
	c.onCodes(op, Uneven.Then(ExactBound).Flagged("outside"), Over(sampler, twoFitLoosely),
		FoldedOver(pair, twoFitLoosely))
	c.onCodes(op, Spliced.Then(ShortBound), Over(few, twoFit, threeFit))
	c.onCodes(op, NearMiss, Over(few, twoFit, threeFit))
	c.onCodes(op, Shared, Over(CommonPrimes, oneShared), Over(pair, twoShared))
	c.onCodes(op, SharedFirst, Over(pair, twoShared))
	c.onCodes(op, Covered, Over(pair, coveredByThree), Over(Only(F169, BN254), coveredByTwo))
	c.onCodes(op, CoveredAny, Over(CommonPrimes, coveredByTwo), Over(pair, coveredByThree),
		Over(Only(Under64), remark4))
	for _, r := range nearlyEqual() {
		c.onCodes(op, r, Over(sampler, twoFit))
	}
}

func oneWrongEntry(column, entry Place) Structure {
	comment := "only the " + entry.Name + " entry of the " + column.Name + " column is wrong"
	return Define(column.Name+"-column-"+entry.Name+"-entry", "one-entry", comment, func(in *Instance) {
		in.Corrupt([]int{column.Index(in.N)}, EntryAt(entry))
	})
}

// nearlyEqual splices two messages that sort differently as strings, as signed words or from the top.
func nearlyEqual() []Structure {
	structures := []Structure{
		Differing("nine-and-ten", "with f_0 = 9 and 10, and top coefficients in the other order",
			func(in *Instance, f, g ref.Poly) {
				f[0], g[0], f[in.K-1], g[in.K-1] = Int(9), Int(10), Int(2), Int(1)
			}),
		Differing("one-and-largest", "with f_0 = 1 and q - 1", func(in *Instance, f, g ref.Poly) {
			f[0], g[0] = Int(1), in.Largest()
		}),
		Differing("two-largest", "with f_0 = q - 2 and q - 1", func(in *Instance, f, g ref.Poly) {
			f[0], g[0] = Plus(in.Largest(), -1), in.Largest()
		}),
	}
	for _, at := range Places[1:] {
		structures = append(structures,
			Differing(at.Name+"-coefficient", "that differ only in their "+at.Name+" coefficient",
				func(in *Instance, _, g ref.Poly) { in.Spoil(g, at.Index(in.K)) }))
	}
	return structures
}

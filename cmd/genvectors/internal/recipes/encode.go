package recipes

import (
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

var (
	multipleRoot = Define("multiple-root", "zeros", "one column of f is zero", func(in *Instance) {
		in.Message = in.VanishingOn([]int{1})
	})
	permutedRoots = RootsOfUnity.Then(ShuffledPoints)
)

func (c *catalogue) encode() {
	const op = spec.OpEncode
	usual := NMKS(5, 4, 9, 1)
	c.onCodes(op, Plain, Over(everyField, Smallest, NMKS(5, 1, 3, 1), NMKS(2, 3, 4, 1), usual),
		FoldedOver(slices.Concat(CommonPrimes, Extensions, WidePrimes), NMKS(4, 3, 7, 1), NMKS(3, 4, 2, 1)))
	for _, r := range []Structure{ZeroMessage, Constant, TopMonomial, LowDegree, multipleRoot} {
		c.onCodes(op, r, Over(sampler, usual), FoldedOver(pair, usual))
	}
	for _, r := range []Structure{EdgePoints, CountingPoints, DescendingPoints} {
		c.onCodes(op, r, Over(CommonPrimes, usual), Over(Only(F169, BN254), usual))
	}
	c.onCodes(op, ClosePoints, Over(Only(Mersenne61, Goldilocks, Under64, BN254), usual))
	for _, r := range []Structure{RootsOfUnity, permutedRoots} {
		c.onCodes(op, r, Over(Only(P257, BabyBear, Goldilocks), NMKS(8, 3, 20, 1), NMKS(16, 1, 15, 1)))
	}
	c.onCodes(op, Definition1, FoldedOver(Only(P13, P97, F49), NMKS(4, 3, 7, 1)),
		FoldedOver(Only(F256), NMKS(51, 5, 9, 1)))
	c.onCodes(op, CountingPoints, FoldedOver(Only(P97), NMKS(4, 1, 2, 1)))
	c.onCodes(op, keysSorted, Over(Only(P97), usual))
	c.onCodes(op, familyStated, Over(Only(P97), usual))

	c.onCodes(op, Plain.Flagged("extreme-code"),
		Over(Only(P7), NMKS(7, 1, 6, 1)), Over(Only(P13), NMKS(13, 1, 12, 1), NMKS(2, 6, 11, 1)),
		Over(Only(F49), NMKS(49, 1, 6, 1), NMKS(8, 6, 6, 1)), Over(Only(F256), NMKS(256, 1, 1, 1)),
		Over(few, NMKS(3, 5, 5, 1), NMKS(3, 5, 14, 1)))
	c.onCodes(op, Plain.Flagged("factorial"),
		Over(CommonPrimes, NMKS(2, 14, 16, 1), NMKS(2, 24, 26, 1), NMKS(2, 37, 40, 1)),
		Over(Only(Mersenne61, Under64, BN254), NMKS(8, 13, 100, 1), NMKS(2, 70, 80, 1)),
		Over(Only(P65537, Under64), NMKS(2, 260, 262, 1)))
	for _, k := range []int{31, 32, 33, 64, 65, 128, 129} {
		c.onCodes(op, Plain.Flagged("long"),
			Over(Only(BabyBear, Mersenne31, Goldilocks, Under64), NMKS(k/2+1, 2, k, 1)))
	}
	// These primes have roots of unity for short transforms only.
	c.onCodes(op, Plain.Flagged("long"), Over(Only(SmallPrime(3329), SmallPrime(7681)), NMKS(160, 4, 600, 1)))
	c.onCodes(op, Plain.Flagged("long"),
		Over(Only(P65537, Under64), NMKS(260, 1, 3, 1), NMKS(65, 4, 256, 1), NMKS(65, 4, 257, 1)),
		Over(Only(P257), NMKS(257, 1, 256, 1)), Over(Only(Under63), NMKS(129, 4, 513, 1)),
		Over(Only(Goldilocks), NMKS(65, 16, 1025, 1)), FoldedOver(Only(Under64), NMKS(33, 8, 257, 1)))
}

func (c *catalogue) arithmetic() {
	const op = spec.OpEncode
	fields := slices.DeleteFunc(slices.Concat(Primes, WidePrimes), func(F *Field) bool { return !F.Exceeds(250) })
	for _, r := range Operands {
		c.onFields(op, fields, r)
	}
	c.onFields(op, slices.Concat(Extensions[2:], WideExtensions), TimesLargest)
	c.onFields(op, Only(Barrett), Define("barrett-square", Arithmetic,
		"1852004666^2 = 364272609, which needs a second correction", func(in *Instance) {
			v := Int(1852004666)
			in.Line(Int(0), v, ref.Poly{v, Int(0), Int(1)})
		}))

	largest := EdgePoints.Then(AllLargest)
	c.onCodes(op, largest, Over(slices.Concat(Primes, Extensions), NMKS(3, 2, 4, 1), NMKS(6, 4, 20, 1)),
		Over(slices.Concat(CommonPrimes, WidePrimes[:2]), NMKS(33, 4, 128, 1)),
		Over(Only(Mersenne61), NMKS(129, 1, 128, 1), NMKS(38, 8, 300, 1)), Over(Only(Under60), NMKS(69, 16, 1100, 1)))
}

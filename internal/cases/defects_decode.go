package cases

import (
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// badReaches holds the defects of decode, whose errors may run to one short of the distance.
func (c *defectTable) badReaches() {
	asking := func(erasures, errors int) func(*Instance) {
		return func(in *Instance) { in.Erased, in.Errors = in.Open()[:erasures], &errors }
	}
	for _, family := range alg.Families {
		c.invalid(Grid{family, Only(alg.P97), []sizes.Shape{General}},
			badCount(has.AnyReach, "errors-at-distance", "errors = n - c", asking(0, General.Distance())),
			badCount(has.AnyReach, "errors-at-reduced-distance", "errors = n' - c", asking(2, General.Distance()-2)),
			defect(has.AnyReach, spec.TooFewColumns, "c-columns-left", "parameter", "n' = c", asking(General.Distance(), 0)))
	}
}

func (c *defectTable) badHasseCodes() {
	c.invalid(usualCode, defect(has.K|has.No(has.Hasse), spec.BadCode, "hasse-code", "definition",
		"this operation does not take the family hasse", func(in *Instance) { in.Family = alg.Hasse }))
	c.invalid(HasseOver(Only(alg.P97, alg.GF16), sizes.NMKS(8, 4, 5, 1)),
		resized(has.No(has.S), "k-above-nm", "k = nm + 1", sizes.NMKS(3, 2, 7, 1)),
		resized(has.Any, "m-above-k", "m = k + 1", sizes.NMKS(4, 3, 2, 1)),
		resized(has.No(has.S), "m-zero", "m = 0", sizes.NMKS(3, 0, 2, 1)),
		resized(has.No(has.S), "no-points", "n = 0", sizes.NMKS(0, 1, 1, 1)),
		repeatedPoint("first-last", 0, 7), slots[0].isQ(Last), slots[1].isQ(Last), slots[2].isQ(Last))
	c.invalid(HasseOver(Only(alg.P7, alg.F49), sizes.NMKS(6, 4, 7, 1)),
		badCount(has.S, "s-with-k-equal-to-p", "s = 2, but k = p", func(in *Instance) { in.S = 2 }))
	c.invalid(HasseOver(Only(alg.GF256), sizes.NMKS(6, 4, 4, 1)),
		badCount(has.S, "s-with-k-above-p", "s = 2, but k > p", func(in *Instance) { in.S = 2 }))
}

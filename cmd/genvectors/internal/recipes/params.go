package recipes

import (
	"fmt"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

var (
	countedCode = Define("small", "formulas", "one of all the usable shapes with n <= 6 and m <= 4",
		func(in *Instance) { in.Points = Counting(0, in.N) })
	keysSorted = Define("keys-sorted", "notation", `the keys come in alphabetical order, so "op" is not first`,
		func(in *Instance) { in.Rewrite = map[string]string{} })
	familyStated = Define("family-stated", "notation", "the default family is given outright", func(in *Instance) {
		in.NamesFamily = true
	})
)

func (c *catalogue) params() {
	const op = spec.OpParams
	c.onCodes(op, countedCode, Over(Only(P97), Shapes(6, 4)...))
	c.onCodes(op, Plain.Flagged("primes"), Over(everyField, Smallest))
	c.onCodes(op, Plain.Flagged("primes"), Over(MisjudgedPrimes, Smallest))
	c.onCodes(op, Plain.Flagged("extreme-code"),
		Over(Only(P7), NMKS(7, 1, 6, 1), NMKS(7, 1, 1, 1), NMKS(2, 3, 5, 1)),
		Over(Only(F49), NMKS(49, 1, 6, 1), NMKS(8, 6, 6, 6)),
		FoldedOver(Only(P13, F256), NMKS(3, 4, 1, 4), NMKS(3, 4, 11, 1), NMKS(4, 3, 2, 2)))
	c.onCodes(op, Plain.Flagged("long"),
		Over(Only(P65537), NMKS(300, 1, 257, 1), NMKS(4, 300, 300, 100), NMKS(260, 7, 520, 3)))
	c.onCodes(op, Plain, Over(sampler, NMKS(8, 4, 5, 3)), FoldedOver(sampler, NMKS(8, 4, 5, 3)))
	c.onCodes(op, keysSorted, Over(Only(P97), NMKS(6, 4, 4, 2)))
	c.onCodes(op, familyStated, Over(Only(P97), NMKS(6, 4, 4, 2)))

	c.drawnShapes("random", "a random shape", 40, func(Shape) bool { return true })
	c.drawnShapes("whole-theorem-6", "Theorem 6's bound is whole, though k/(m-s+1) is not", 120, func(sh Shape) bool {
		return sh.K%sh.W() != 0 && sh.S*(sh.N*sh.W()-sh.K)%((sh.S+1)*sh.W()) == 0
	})
	c.drawnShapes("past-theorem-6", "Lemma 3's radius is one more than Theorem 6's", 20, func(sh Shape) bool {
		return sh.Radius() > sh.Theorem6Radius()
	})
}

func (c *catalogue) drawnShapes(name, comment string, count int, wanted func(Shape) bool) {
	for i := range count {
		c.onFields(spec.OpParams, Only(P65537),
			Define(fmt.Sprintf("%s-%d", name, i+1), "formulas", comment, func(in *Instance) {
				for found := false; !found; found = in.K <= in.N*in.W() && wanted(in.Shape) {
					in.N, in.M = in.Between(2, 48), in.Between(2, 40)
					in.K, in.S = in.Between(in.M, in.N*in.M-1), in.Between(1, in.M)
				}
				in.Points = Counting(0, in.N)
			}))
	}
}

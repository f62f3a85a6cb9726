package recipes

import (
	"fmt"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/spec"
)

func ratio(num, den int) spec.Ratio { return spec.Ratio{Num: num, Den: den} }

func (c *catalogue) chooseParams() {
	add := func(rate, epsilon spec.Ratio, minN int, comment string) {
		name := fmt.Sprintf("rate-%d-of-%d-epsilon-%d-of-%d", rate.Num, rate.Den, epsilon.Num, epsilon.Den)
		if minN > 0 {
			name += fmt.Sprint("-from-", minN)
		}
		c.onFields(spec.OpChooseParams, Only(NoField), Define(name, "choice", comment, func(in *Instance) {
			in.Choice = spec.ChooseParamsRequest{Rate: rate, Epsilon: epsilon, MinN: minN}
		}))
	}
	for _, rate := range []spec.Ratio{ratio(1, 100), ratio(1, 10), ratio(1, 4), ratio(3, 10), ratio(1, 3), ratio(1, 2),
		ratio(7, 10), ratio(9, 10)} {
		for _, epsilon := range []spec.Ratio{ratio(1, 2), ratio(1, 3), ratio(1, 5), ratio(1, 10),
			ratio(3, 100), ratio(1, 100)} {
			add(rate, epsilon, 0, "a rate and a gap to capacity")
		}
		add(rate, ratio(1, 10), 1000, "a least length that binds")
	}
	add(ratio(1, 2), ratio(1, 10), 1, "a least length that does not bind")
	add(ratio(2, 4), ratio(10, 100), 0, "ratios not in lowest terms")
	add(ratio(1, 2), ratio(3, 1), 0, "epsilon above 1, which promises nothing")
	add(ratio(99, 100), ratio(1, 200), 0, "a rate near 1")
	add(ratio(33333, 100000), ratio(9999, 100000), 0, "the largest denominators, whose products pass 2^32")
	add(ratio(1, 2), ratio(1, 10), 5_000_000, "an nm near 2^30")
}

func (c *catalogue) findModulus() {
	add := func(fields []*Field, degrees ...int) {
		for _, F := range fields {
			for _, degree := range degrees {
				c.onFields(spec.OpFindModulus, Only(F),
					Define(fmt.Sprint("degree-", degree), "modulus", "a monic irreducible polynomial",
						func(in *Instance) { in.Degree = degree }))
			}
		}
	}
	add(TinyPrimes, 2, 3, 4, 5, 6, 8, 9, 12)
	add(Only(P2), 16, 32, 63)
	add(Only(P97, P257, P65537), 2, 3, 4, 6)
	add(Only(BabyBear, Mersenne31, Under32, Goldilocks, Under64, Mersenne127), 2, 3, 4)
}

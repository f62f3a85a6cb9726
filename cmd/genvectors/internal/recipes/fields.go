package recipes

import (
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
)

// Groups of fields. A cheap or important case takes a larger one.
var (
	pair = Only(P257, Under64)
	few  = Only(P97, BabyBear, Goldilocks, Under64)
	// everyField suits the cheapest cases, and sampler stands for it in the others.
	everyField = slices.Concat(Primes, WidePrimes, Extensions, WideExtensions)
	sampler    = slices.Concat(few, Only(F169, Mersenne127))
)

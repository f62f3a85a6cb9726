package plan

import (
	"time"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
)

// The budgets of a small case, which ref answers in about a millisecond.
const (
	smallSymbols       = 48  // nm, in a fitted case that stands in for one
	smallJohnsonWork   = 160 // as [sizes.Size.JohnsonWork] gives it, in a prime field
	smallDigits        = 240 // nm times the degree of an extension
	leastDegreeOffered = 4   // of an extension, however long the code
	smallSetK          = 5
)

// The budgets of a step of a ladder, as [sizes.Size.Work] gives them.
const (
	wordFieldsFrom   = 9000 // past this, only fast's fields are quick enough, and of those only the primes
	extensionWork    = 4000 // times the degree of an extension
	fittedPrimesFrom = 2000 // as wordFieldsFrom, for a profile that fixes no field
	slowFieldSteps   = 1025 // the last step in a profile's own field, if that is wide or an extension

	// FollowedUpWork is the most after which a similar request is sent, and DefectiveWork the most for invalid ones.
	FollowedUpWork, DefectiveWork = 12_000, 40_000
	// FuzzedWork is the most in a fuzz target, where go test takes ten seconds for a hang. A great s passes it first.
	FuzzedWork = 1 << 18
)

// stepWork keeps the other sizes small where the ladder's is large.
func (l Ladder) stepWork(x int) int {
	switch {
	case l.work != nil:
		return l.work(x)
	case l.top < mainTop && l.history == nil: // the work on these axes is cubic
		return 4000 + 8*x*x*(1+x/16)
	}
	return linearWork(x)
}

// linearWork leaves room for columns of 16 entries on a short code, of 4 on a long one, and of 2 at the top.
func linearWork(x int) int { return max(1000, 16*min(x, 600), 4*min(x, 6000), 2*x+200) }

// The budgets of the fitted cases, in the suite's own time as [cost] estimates it.
const (
	quickTierTime = 24 * time.Second
	quickCaseTime = 2500 * time.Millisecond // which also keeps a case within some 300 MB
)

// cost estimates the time that it takes to build a recipe and to judge the answer. It reads no clock.
func cost(r cases.Recipe, onSubgroup bool) time.Duration {
	const (
		perWork    = 8 * time.Microsecond
		perProduct = 30 * time.Nanosecond
		codewords  = 3 // that a case needs, on average
		// Without fast, each entry of a codeword takes k products, or this many if that is fewer.
		treeProducts, transformProducts = 1500, 40
	)
	var products float64
	z := r.Size
	switch symbols := float64(r.Elements()); {
	case !request.Takes(r.Op, has.Code):
		products = float64(z.K * z.K * z.K * r.Field.Q.BitLen()) // of a test of irreducibility, at worst
	case !r.Field.IsWide():
		products = symbols * transformProducts
	case onSubgroup:
		products = symbols * codewords * float64(min(z.K, transformProducts)+z.M)
	default:
		products = symbols * codewords * float64(min(z.K, treeProducts)+z.M)
	}
	return time.Duration(z.Work())*perWork + time.Duration(products*r.Field.ProductCost())*perProduct
}

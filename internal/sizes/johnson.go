package sizes

import (
	"math"
	"sort"
)

// decode names no method, so a size names the one whose radius it is asked for: unique decoding
// (S = 1), Lemma 3 (a greater S), or Guruswami and Sudan's decoder (a Multiplicity).

// Johnson returns the least multiplicity up to the size's, and then the least degree in Y, at which
// Q has more monomials than conditions for the agreement t. They are 0 if there is none.
func (z Size) Johnson(t int) (r, degree int) {
	symbols, step := int64(z.Present())*int64(z.M), int64(z.K-1)
	for r = 1; r <= z.Multiplicity; r++ {
		weights, conditions := int64(t)*int64(z.M*r), symbols*int64(r*(r+1)/2)
		suffices := func(l int) bool { return int64(l+1)*(2*weights-int64(l)*step)/2 > conditions }
		most := z.Present() * r // which is enough when k = 1
		if step > 0 {
			most = int((weights - 1) / step)
		}
		if suffices(most) {
			return r, sort.Search(most, suffices)
		}
	}
	return 0, 0
}

// johnsonAgreement lowers an agreement as far as the multiplicity allows.
func (z Size) johnsonAgreement(from int) int {
	if z.Multiplicity == 0 {
		return from
	}
	return 1 + sort.Search(from-1, func(i int) bool { r, _ := z.Johnson(i + 1); return r > 0 })
}

// PastLemma3 reports whether only the multiplicity gives the size its reach.
func (z Size) PastLemma3() bool { return z.Needed() < z.Agreement(z.Present()+z.Extra) }

// JohnsonWork is what such a reach adds to [Size.Work].
func (z Size) JohnsonWork() int {
	if z.Multiplicity == 0 || !z.PastLemma3() {
		return 0
	}
	r, degree := z.Johnson(z.Needed())
	return int(min(int64(z.Present()*z.M)*int64(max(r*degree-2, 0))/2, 1<<28))
}

// IsCostly reports whether the reach takes so great a multiplicity that fast is not to be asked.
func (z Size) IsCostly() bool {
	if z.Agreed == 0 || z.Multiplicity == 0 || !z.PastLemma3() {
		return false
	}
	r, degree := z.Johnson(z.Needed())
	const fixedSteps, stepsPerSymbol = 1e5, 100 // of a basis of rank degree, on nmr conditions
	return r == 0 || float64(z.N*z.M*r)*math.Pow(float64(degree), 3) > fixedSteps+stepsPerSymbol*float64(z.N*z.M)
}

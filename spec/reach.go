package spec

import (
	"math/big"
	"sort"
)

// Reach names the number of errors that a decoder corrects, for [Hello.Reach].
type Reach string

// The reaches.
const (
	ReachNone    Reach = "none"    // no errors: it only fills in erasures
	ReachUnique  Reach = "unique"  // less than half the distance
	ReachLemma3  Reach = "lemma3"  // Lemma 3's radius, for the best s that the code allows
	ReachJohnson Reach = "johnson" // Guruswami and Sudan's radius, or what [Hello.Multiplicity] gives
	ReachAsk     Reach = "ask"     // whatever it answers to [OpReach]
)

// Errors returns the errors that h's Reach stands for in a code, when so many of its columns are
// not erased. It reads the code's family, p, m and k. It is -1 if the columns are too few.
// Only the decoder knows what [ReachAsk] stands for, so that gives half the distance here.
func (h Hello) Errors(c Code, columns int) int {
	n, m, k := int64(columns), int64(c.M), int64(c.K)
	if m < 1 || k < 1 || n <= (k-1)/m {
		return -1
	}
	most := n - (k-1)/m - 1
	errors := most / 2
	switch h.Reach {
	case ReachNone:
		return 0
	case ReachLemma3:
		anyS := c.Family != Hasse || c.Field.P.Cmp(FromUint64(uint64(k))) > 0
		for s, w := int64(2), m-1; anyS && k <= n*w; s, w = s+1, w-1 {
			errors = max(errors, n-((n*w-k+1)/(s+1)+k-1)/w-1)
		}
	case ReachJohnson:
		beyond := sort.Search(int(most), func(e int) bool { return !h.interpolates(n, m, k, n-int64(e)-1) })
		errors = max(errors, int64(beyond))
	}
	return int(errors)
}

// interpolates reports whether Guruswami and Sudan's Q exists, for an agreement of t columns.
func (h Hello) interpolates(n, m, k, t int64) bool {
	product := func(factors ...int64) *big.Int {
		total := big.NewInt(1)
		for _, f := range factors {
			total.Mul(total, big.NewInt(f))
		}
		return total
	}
	if h.Multiplicity < 1 || k == 1 {
		return product(m, t, t).Cmp(product(n, k-1)) > 0
	}
	for r := int64(min(h.Multiplicity, maxMultiplicity)); r > 0; r-- {
		// The monomials of weight below tmr are an arithmetic series. Both counts are doubled.
		weight := t * m * r
		if top := (weight - 1) / (k - 1); product(top+1, 2*weight-top*(k-1)).Cmp(product(n, m, r, r+1)) > 0 {
			return true
		}
	}
	return false
}

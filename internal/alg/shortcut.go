package alg

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Shortcut is a quick encoder that is not trusted. A codeword is taken from it only if [Code.isCodeword], which
// tests every entry with this package's arithmetic, and is otherwise computed in full.
type Shortcut struct {
	spec.Encoder

	// The power sums of the latest points serve every message on them.
	mu     sync.Mutex
	field  *Field
	points []uint64
	sums   []uint64
}

// powerSums returns, for each t below count, the sum of a^t over the points. They are the series of
// the sum of 1/(1 - aX), which is G'/G written backwards, for G the product of the X - a.
func (s *Shortcut) powerSums(F *Field, points []uint64, count int) []uint64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.field != F || len(s.sums) < count || !slices.Equal(s.points, points) {
		s.field, s.points, s.sums = F, points, make([]uint64, count)
		// The sums add up, and a tree on more points than this would compute terms that are not needed.
		for some := range slices.Chunk(points, max(4*count, 1)) {
			G := F.vanishingWords(some)
			slope := seq.Of(len(some), func(i int) uint64 {
				return F.words.mulAdd(uint64(len(some)-i)%F.words.p, G[len(some)-i], 0)
			})
			slices.Reverse(G)
			inverse := toWords(F.reciprocal(fromWords(G[:min(len(G), count)]), count))
			for t, sum := range F.mulWords(slope[:min(len(slope), count)], inverse)[:count] {
				s.sums[t] = F.words.mulAdd(1, sum, s.sums[t])
			}
		}
	}
	return s.sums[:count]
}

// isCodeword tests every entry of a word, in a field within a word, without computing one.
//
// Let T_a be the first m terms of f's Taylor series at a point a, as the word gives them. If they are right then
// (f - T_a)/(X - a)^m is a polynomial: the sum over t of binomial(m + t - 1, t) a^t (f div X^(m+t)). If not, it has a
// pole at a, which no other point cancels. So the sums of both sides over the points are equal exactly when the word
// is right. They are compared at one element Z of an extension, where they meet by chance less than once in 2^40.
func (c Code) isCodeword(f ref.Poly, word [][]spec.Int) bool {
	entries, order := make([]uint64, 0, len(word)*c.M), c.Q.Uint64()
	for _, column := range word {
		for _, entry := range column {
			y, fits := entry.Uint64()
			if entries = append(entries, y); !fits || y >= order || len(column) != c.M {
				return false
			}
		}
	}
	if len(entries) != len(c.Points)*c.M || len(word) != len(c.Points) {
		return false
	}
	nodes, m := c.Family.taylor(c, entries)
	w, points := c.words, toWords(nodes)
	z, gaps := c.testPoint(points, len(entries))

	sums, table := c.Shortcut.powerSums(c.Field, points, max(len(f)-m, 1)), []factorial(nil)
	if m > 1 {
		table = c.factorialsTo(len(f))
	}
	quotient, total := z.zero(), z.zero() // f div X^e at Z, and the difference of the two sides
	for e, coefficient := range slices.Backward(f) {
		z.times(quotient)
		if quotient[0] = w.mulAdd(1, coefficient.Uint64(), quotient[0]); e >= m {
			weight := sums[e-m]
			if m > 1 {
				weight = w.mulAdd(c.binomial(table, e-1, e-m).Uint64(), weight, 0)
			}
			z.accumulate(total, weight, quotient)
		}
	}
	term := z.zero()
	for i, a := range points {
		clear(term)
		z.accumulate(term, w.neg(1), quotient)
		for _, y := range entries[i*m:][:m] {
			term[0] = w.mulAdd(1, y, term[0])
			z.divide(term, a, gaps[i])
		}
		z.accumulate(total, 1, term)
	}
	return slices.Equal(total, z.zero())
}

// testPoint is Z in F[Z]/(h), for a monic irreducible h. An element of that is its coefficients in Z.
type testPoint struct {
	*narrow
	h []uint64
}

// testPoint returns a Z that is none of the points, and -1/h(a) for each point a. Few Z are roots of a
// polynomial of the given degree.
func (F *Field) testPoint(points []uint64, degree int) (testPoint, []uint64) {
	const safety = 40 // bits
	for e := (safety+bits.Len(uint(degree))-1)/(F.Q.BitLen()-1) + 1; ; e++ {
		h, isKnown := F.testPoints.Load(e)
		for scatter := rand.New(rand.NewPCG(uint64(e), 0)); !isKnown; {
			modulus := append(seq.Of(e, func(int) uint64 { return scatter.Uint64N(F.Q.Uint64()) }), 1)
			if e == 1 || F.IsIrreducible(fromWords(modulus)) {
				F.testPoints.Store(e, modulus)
				h, isKnown = modulus, true
			}
		}
		z := testPoint{F.words, h.([]uint64)}
		// One inversion serves all the values, by way of their running products.
		values, gaps, product := make([]uint64, len(points)), make([]uint64, len(points)), uint64(1)
		for i, a := range points {
			values[i], gaps[i] = z.at(z.h, a), product
			product = z.mulAdd(product, values[i], 0)
		}
		if product == 0 { // which only e = 1 allows
			continue
		}
		inverse := z.neg(F.Inv(FromWord(product)).Uint64())
		for i, value := range slices.Backward(values) {
			gaps[i], inverse = z.mulAdd(gaps[i], inverse, 0), z.mulAdd(value, inverse, 0)
		}
		return z, gaps
	}
}

func (z testPoint) zero() []uint64 { return make([]uint64, len(z.h)-1) }

// at returns u(a).
func (z testPoint) at(u []uint64, a uint64) (value uint64) {
	for _, c := range slices.Backward(u) {
		value = z.mulAdd(value, a, c)
	}
	return value
}

// accumulate adds cv to u.
func (z testPoint) accumulate(u []uint64, c uint64, v []uint64) {
	for i := range u {
		u[i] = z.mulAdd(c, v[i], u[i])
	}
}

// times multiplies u by Z.
func (z testPoint) times(u []uint64) {
	top := u[len(u)-1]
	copy(u[1:], u)
	u[0] = 0
	z.accumulate(u, z.neg(top), z.h)
}

// divide divides u by Z - a, after adding the multiple of h that makes it vanish at a. gap is -1/h(a).
func (z testPoint) divide(u []uint64, a, gap uint64) {
	carry := z.mulAdd(z.at(u, a), gap, 0)
	z.accumulate(u, carry, z.h)
	for i, c := range slices.Backward(u) {
		u[i], carry = carry, z.mulAdd(a, carry, c)
	}
}

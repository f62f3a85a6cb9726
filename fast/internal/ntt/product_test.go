package ntt

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// matrixCase is a matrix times a vector of polynomials, modulo X^size - 1.
type matrixCase struct {
	arithtest.Source
	ring                arithtest.Ring
	size, from, planned int
	rows, inner         int
	lengths             []int // of the entries of both factors, in turn and over again
}

func (c matrixCase) check(t rapid.TB) {
	t.Helper()
	entries := make([][]uint64, (c.rows+1)*c.inner)
	for i := range entries {
		entries[i] = c.Elements(c.lengths[i%len(c.lengths)], c.ring.Order())
	}
	a, b := entries[:c.rows*c.inner], entries[c.rows*c.inner:]
	want := make([][]uint64, c.rows)
	for i := range want {
		n := (c.size - c.from) * (4 - i%5) / 4 // every fifth entry is not wanted
		want[i] = c.ring.Cyclic(c.size, a[i*c.inner:][:c.inner], b)[c.from:][:n]
	}
	for _, convolver := range convolvers(c.ring) {
		plan, spectra := convolver.Plan(c.size, c.planned), make([]*Spectrum, len(entries))
		for i, entry := range entries {
			spectra[i] = plan.Forward(entry)
		}
		guarded(t, slices.Concat(want...), func(rest []uint64) {
			dst := make([][]uint64, len(want))
			for i := range dst {
				dst[i], rest = rest[:len(want[i])], rest[len(want[i]):]
			}
			plan.MatVec(dst, c.from, spectra[:len(a)], spectra[len(a):])
		}, convolver.field.Path(), c)
		for _, s := range spectra {
			s.Release()
		}
	}
}

func TestMatVec(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := matrixCase{ring: drawRing(t), size: rapid.SampledFrom([]int{16, 32, 2, 4, 8, 96}).Draw(t, "size")}
		c.rows, c.inner = rapid.IntRange(1, 9).Draw(t, "rows"), rapid.IntRange(1, 3).Draw(t, "inner")
		c.planned, c.from = rapid.IntRange(0, 4).Draw(t, "planned"), rapid.IntRange(0, c.size).Draw(t, "from")
		length := rapid.SampledFrom([]int{c.size, 0, c.size / 2, 1, c.size + 1, 2*c.size + 3})
		c.lengths, c.Source = rapid.SliceOfN(length, 1, 5).Draw(t, "lengths"), arithtest.DrawSource(t, c.ring.Order())
		c.check(t)
	})
}

func TestMatVecInBatches(t *testing.T) {
	matrixCase{
		ring: arithtest.Ring{P: 1<<31 - 1}, size: minBatchedSize, from: minBatchedSize - 40, planned: 2,
		rows: 54, inner: 2, lengths: []int{3, minBatchedSize, 0, 5, 0, 0, 2},
	}.check(t)
}

func TestBatchesFillTheirMemoryAndNoMore(t *testing.T) {
	if got := batchSize(100, minBatchedSize-1, minBatchedSize); got != 1 {
		t.Errorf("operands that fit the cache go in batches of %d", got)
	}
	for size := minBatchedSize; size <= MaxSize; size *= 2 {
		const bytes, budget = 8, 32 << 20
		batch, each := batchSize(100, size, 3*size), 3*size*bytes
		if batch < 1 || batch > 1 && batch*each > budget || batch < maxBatch && (batch+1)*each <= budget {
			t.Errorf("size %d goes in batches of %d, at %d bytes a sum", size, batch, each)
		}
	}
}

func TestEmptyEntriesAreNotComputed(t *testing.T) {
	var asked []int
	plan := convolvers(arithtest.Ring{P: 7})[0].Plan(16, 1)
	plan.sums([][]uint64{{}, {0}, nil}, 0, func(pairs []kernel.Pair, i int) []kernel.Pair {
		asked = append(asked, i)
		return pairs
	})
	if !slices.Equal(asked, []int{1}) {
		t.Errorf("computed the entries %v, want only entry 1", asked)
	}
}

// With every coefficient p-1, a sum is as large as it can be. Each width has
// sums that just fit some number of primes, and sums that must be split.
func TestGreatestSumsAtEveryWidth(t *testing.T) {
	const size = 16
	primes := append(slices.Clone(arithtest.Primes()), arithtest.BabyBear)
	for i := 0; i < len(primes); i += arithtest.Thinned(7) {
		r := arithtest.Ring{P: primes[i]}
		for _, c := range convolvers(r) {
			plan := c.Plan(size, 1)
			s := plan.Forward(slices.Repeat([]uint64{r.P - 1}, size))
			for _, terms := range []int{0, plan.maxPairs, 2*plan.maxPairs + 1} {
				want, all := slices.Repeat([]uint64{uint64(size*terms) % r.P}, size), slices.Repeat([]*Spectrum{s}, terms)
				guarded(t, want, func(dst []uint64) { plan.Sum(dst, 0, all, all) }, r, c.field.Path(), terms)
			}
		}
	}
}

func TestSpectraServePlansForFewerTerms(t *testing.T) {
	for _, r := range []arithtest.Ring{{P: 2097143}, {P: 2097143, Modulus: []uint64{1, 0, 1}}} {
		for _, c := range convolvers(r) {
			few, many := c.Plan(64, 1), c.Plan(64, 100)
			if len(few.primes) != 1 || len(many.primes) != 2 {
				t.Fatalf("the plans have %d and %d primes, want 1 and 2", len(few.primes), len(many.primes))
			}
			var source arithtest.Source
			a, b := source.Elements(64, r.Order()), source.Elements(64, r.Order())
			want := r.Cyclic(64, [][]uint64{a}, [][]uint64{b})
			guarded(t, want, func(dst []uint64) { few.Product(dst, 0, many.Forward(a), few.Forward(b)) }, r, c.field.Path())
		}
	}
}

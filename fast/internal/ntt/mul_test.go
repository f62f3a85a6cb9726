package ntt

import (
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// convolvers returns a Convolver for each path, portable Go first.
func convolvers(r arithtest.Ring) (all []*Convolver) {
	for _, path := range kernel.Paths() {
		f := field.NewPrimeOn(r.P, path)
		if r.Modulus != nil {
			f = field.NewExtension(f, r.Modulus)
		}
		all = append(all, New(f))
	}
	return all
}

// directPrimes have roots of unity for some sizes: 40961 for none with a factor
// 3, and 16417 only up to 96.
var directPrimes = []uint64{16417, 40961, arithtest.BabyBear, transformPrimes[1]}

func drawRing(t *rapid.T) arithtest.Ring {
	kind := rapid.IntRange(0, 3).Draw(t, "kind")
	if kind == 3 {
		return rapid.SampledFrom(arithtest.Extensions).Draw(t, "field")
	}
	return arithtest.Ring{P: rapid.SampledFrom([][]uint64{arithtest.Primes(), directPrimes}[kind/2]).Draw(t, "p")}
}

// stale is what a result holds before the call, and the words around it after.
const stale = 1<<64 - 1

// guarded gives fill a slice of len(want) words, and checks it and its neighbours.
func guarded(t rapid.TB, want []uint64, fill func(dst []uint64), context ...any) {
	t.Helper()
	memory := slices.Repeat([]uint64{stale}, len(want)+2)
	fill(memory[1 : 1+len(want)])
	arithtest.Equal(t, memory, slices.Concat([]uint64{stale}, want, []uint64{stale}), context...)
}

// checkRanges compares MulRange with math/big, for ranges given as first index and length.
func checkRanges(t rapid.TB, r arithtest.Ring, a, b []uint64, ranges ...[2]int) {
	t.Helper()
	whole, before := r.Cyclic(len(a)+len(b)+1, [][]uint64{a}, [][]uint64{b}), slices.Concat(a, b)
	for _, c := range convolvers(r) {
		guarded(t, whole, func(dst []uint64) { c.Mul(dst, a, b) }, r, c.field.Path(), len(a), len(b))
		for _, span := range ranges {
			want := make([]uint64, span[1])
			copy(want, whole[min(span[0], len(whole)):])
			guarded(t, want, func(dst []uint64) { c.MulRange(dst, span[0], a, b) }, r, c.field.Path(), len(a), len(b), span)
		}
	}
	arithtest.Equal(t, slices.Concat(a, b), before, "the factors changed")
}

func TestMulRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		source := arithtest.DrawSource(t, r.Order())
		below := func(n int) int { return int(arithtest.DrawElement(t, uint64(n))) }
		longest := 400 / max(len(r.Modulus), 1)
		a, b := source.Elements(below(longest), r.Order()), source.Elements(below(longest), r.Order())
		total := len(a) + len(b) + 3
		checkRanges(t, r, a, b, [2]int{below(total), below(total)}, [2]int{0, below(total)})
	})
}

func TestEveryRangeOfShortProducts(t *testing.T) {
	var ranges [][2]int
	for i := range 9 * 9 {
		ranges = append(ranges, [2]int{i / 9, i % 9})
	}
	source := arithtest.Source{Mix: arithtest.Uniform}
	for i := range 5 * 5 {
		checkRanges(t, arithtest.Ring{P: arithtest.P64}, source.Elements(i/5, arithtest.P64), source.Elements(i%5, arithtest.P64), ranges...)
	}
}

func TestProductsAroundTheSizes(t *testing.T) {
	source := arithtest.Source{Mix: arithtest.Uniform}
	for _, p := range []uint64{arithtest.P64, arithtest.BabyBear} {
		for _, size := range []int{256, 384, 512} {
			for excess := -1; excess <= 40; excess += 1 + max(excess, 0) {
				a, b := source.Elements(size/2, p), source.Elements(size/2+1+excess, p)
				checkRanges(t, arithtest.Ring{P: p}, a, b, [2]int{0, size}, [2]int{1, size}, [2]int{excess + 1, size / 2}, [2]int{size / 2, size})
			}
		}
		for _, short := range []int{3, 130} {
			checkRanges(t, arithtest.Ring{P: p}, source.Elements(3000, p), source.Elements(short, p), [2]int{700, 1900}, [2]int{2990, 500}, [2]int{1500, 20})
		}
	}
}

// A product too long for math/big to make quickly is checked at a random point.
func TestLongProduct(t *testing.T) {
	n := 100_000 / arithtest.Thinned(8)
	source := arithtest.Source{Mix: arithtest.Uniform}
	a, b, at := source.Elements(n, arithtest.P64), source.Elements(n, arithtest.P64), source.Elements(1, arithtest.P64)[0]
	f := field.NewPrime(arithtest.P64)
	value := func(polynomial []uint64) (sum uint64) {
		for _, c := range slices.Backward(polynomial) {
			sum = f.Add(f.Mul(sum, at), c)
		}
		return sum
	}
	for _, c := range convolvers(arithtest.Ring{P: arithtest.P64}) {
		product := make([]uint64, 2*n-1)
		if c.Mul(product, a, b); value(product) != f.Mul(value(a), value(b)) {
			t.Errorf("the product is wrong on %v", c.field.Path())
		}
	}
}

func TestConcurrentProducts(t *testing.T) {
	for _, p := range []uint64{arithtest.P60, arithtest.BabyBear} {
		c := New(field.NewPrime(p))
		var group sync.WaitGroup
		for i := range 8 {
			group.Go(func() {
				source := arithtest.Source{Seed: uint64(i)}
				a, got := source.Elements(150<<(i%3), p), make([]uint64, 300<<(i%3))
				if c.Mul(got, a, a); !slices.Equal(got, arithtest.Ring{P: p}.Cyclic(len(got), [][]uint64{a}, [][]uint64{a})) {
					t.Errorf("p = %d: square %d is wrong", p, i)
				}
			})
		}
		group.Wait()
	}
}

func TestMulRangeTakesTheShortestTransform(t *testing.T) {
	short := New(field.NewPrime(7)).Schoolbook()
	for name, c := range map[string]struct {
		a, b, from, n int
		sizes         []int
	}{
		"a short first factor":  {short, 500, 0, 600, nil},
		"a short second factor": {500, short, 0, 600, nil},
		"few low terms":         {500, 500, 0, short, nil},
		"past the end":          {100, 100, 199, 5, nil},
		"no terms":              {100, 100, 50, 0, nil},
		"two long factors":      {short + 1, 128 - short, 0, 600, []int{128}},
		"a middle product":      {128, 255, 127, 128, []int{256}},
	} {
		convolver := New(field.NewPrime(7))
		convolver.MulRange(make([]uint64, c.n), c.from, make([]uint64, c.a), make([]uint64, c.b))
		var sizes []int
		for row := range convolver.plans {
			if plan := convolver.plans[row][0].Load(); plan != nil {
				sizes = append(sizes, plan.size)
			}
		}
		if !slices.Equal(sizes, c.sizes) {
			t.Errorf("%s: planned the sizes %v, want %v", name, sizes, c.sizes)
		}
	}
}

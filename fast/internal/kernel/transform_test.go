package kernel

import (
	"math/big"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// widePrimes are just below 2^50, where lazy values have the least room.
var widePrimes = []uint64{0x3ffffe4000001, 0x3ffffdb000001, 0x3ffffd5000001, 0x3ffff81000001}

// These are the primes nearest to 2^31 that have transforms of 3 * 2^13 lanes.
const (
	greatestPacked = 2147377153
	leastUnpacked  = 2147573761
)

var preparedPrimes = sync.OnceValue(func() (byPath [][]*Prime) {
	for _, path := range Paths() {
		var primes []*Prime
		for _, p := range widePrimes {
			primes = append(primes, NewPrime(p, path))
		}
		byPath = append(byPath, primes)
	}
	return byPath
})

// convolution is a sum of cyclic products modulo p, from one coefficient on.
type convolution struct {
	arithtest.Source
	p                 uint64
	direct            bool // p is the only transform prime
	size, from, terms int
	lengths           [2]int
	place             func(n int) []uint64
}

// check holds every path that has the size to the answer of math/big.
func (c convolution) check(t rapid.TB) {
	t.Helper()
	if c.place == nil {
		c.place = func(n int) []uint64 { return slices.Repeat([]uint64{1<<64 - 1}, n+c.from%8)[c.from%8:] }
	}
	bound := c.p
	if c.direct && c.p>>packedBits != 0 && c.p>>maxPrimeBits == 0 {
		bound = 1<<64 - 1
	}
	var factors [2][][]uint64
	for i := range 2 * c.terms {
		n := c.lengths[i%2]
		factors[i%2] = append(factors[i%2], append(c.place(n)[:0], c.Elements(n, bound)...))
	}
	want := arithtest.Ring{P: c.p}.Cyclic(c.size, factors[0], factors[1])[c.from:]
	for _, path := range Paths() {
		if c.p%2 == 0 && path != Portable || c.direct && !CanTransform(c.p, c.size, path) {
			continue
		}
		primes := preparedPrimes()[path][:3+c.Seed%2]
		if c.direct {
			primes = []*Prime{NewPrime(c.p, path)}
		}
		if c.size&-c.size >= path.MinSize(primes[0].mod.p) {
			arithtest.Equal(t, c.run(primes, factors), want, path, c)
		}
	}
}

func (c convolution) run(primes []*Prime, factors [2][][]uint64) []uint64 {
	words := primes[0].Words(c.size)
	spectrum := func(a []uint64) []uint64 {
		lanes := c.place(len(primes) * words)
		for j, prime := range slices.Backward(primes) { // so that an overrun would land on finished work
			prime.Forward(lanes[j*words:][:words], a)
		}
		return lanes
	}
	crt := NewCRT(c.p, primes, c.size)
	sum := Sum{Lanes: c.place(len(primes) * words)}
	for i := range c.terms {
		sum.Pairs = append(sum.Pairs, Pair{spectrum(factors[0][i]), spectrum(factors[1][i])})
	}
	for j, prime := range slices.Backward(primes) {
		prime.Inverse([]Sum{sum}, j*words, words)
	}
	dst := c.place(c.size - c.from)
	crt.Combine(dst, sum.Lanes, c.from)
	return dst
}

func TestEverySize(t *testing.T) {
	for power := 2; power <= 1<<13/arithtest.Thinned(4); power *= 2 {
		for _, size := range []int{power, 3 * power / 2} {
			if size == 3 {
				continue
			}
			short := min(size, 70)
			convolution{p: arithtest.P64, size: size, terms: 1, lengths: [2]int{size, short}}.check(t)
			for _, p := range []uint64{widePrimes[0], greatestPacked, arithtest.Goldilocks} {
				lengths := [2]int{short, size/2 + power%3 - 1}
				convolution{p: p, direct: true, size: size, terms: 2, lengths: lengths}.check(t)
			}
		}
	}
}

func TestConvolution(t *testing.T) {
	// They lie at the ends of what each kind of kernel takes.
	direct := []uint64{
		18433, arithtest.BabyBear, greatestPacked, leastUnpacked, widePrimes[0], 27<<56 + 1, arithtest.Goldilocks,
	}
	rapid.Check(t, func(t *rapid.T) {
		c := convolution{direct: rapid.Bool().Draw(t, "direct"), terms: rapid.IntRange(1, 4).Draw(t, "terms")}
		c.p = rapid.SampledFrom(map[bool][]uint64{true: direct, false: moduli()}[c.direct]).Draw(t, "p")
		c.size = rapid.SampledFrom([]int{16, 32, 48, 64, 96, 128, 256, 384, 2, 4, 6, 8, 24}).Draw(t, "size")
		upToSize := rapid.IntRange(0, c.size)
		c.lengths, c.from = [2]int{c.size - upToSize.Draw(t, "zeros"), upToSize.Draw(t, "length")}, upToSize.Draw(t, "from")
		c.Source = arithtest.DrawSource(t, c.p)
		c.check(t)
	})
}

func TestMostPairs(t *testing.T) {
	greatest := arithtest.Source{Mix: arithtest.Greatest}
	convolution{Source: greatest, p: arithtest.P64, size: 16, terms: MaxPairs, lengths: [2]int{16, 16}}.check(t)
	for _, p := range []uint64{greatestPacked, arithtest.Goldilocks} {
		convolution{Source: greatest, p: p, direct: true, size: 32, terms: MaxPairs, lengths: [2]int{1, 32}}.check(t)
	}
}

func TestCanTransform(t *testing.T) {
	for _, c := range []struct {
		p    uint64
		size int
		want bool
	}{
		{12289, 16, false}, {18433, 2048, true}, {18433, 3 * 2048, true}, {18433, 4096, false}, {40961, 48, false},
		{widePrimes[0], 3 << 24, true}, {1<<50 + 145, 16, false}, {arithtest.Goldilocks, 16, false},
	} {
		if CanTransform(c.p, c.size, AVX2) != c.want {
			t.Errorf("CanTransform(%d, %d) = %v", c.p, c.size, !c.want)
		}
	}
	if !CanTransform(arithtest.Goldilocks, 3<<24, Portable) || CanTransform(arithtest.P64, 16, Portable) {
		t.Error("portable Go must take a wide prime just if it has the roots")
	}
}

// The least non-residues of these primes are not 2, and one has no cube roots of 1.
func TestOtherGenerators(t *testing.T) {
	for _, c := range []convolution{{p: 40961, size: 8192}, {p: 65537, size: 64}, {p: 18433, size: 3 * 2048}} {
		c.direct, c.terms, c.lengths = true, 1, [2]int{c.size, 3}
		c.check(t)
	}
}

// A spectrum must stay valid when another goroutine's larger transform replaces the tables.
func TestConcurrentGrowth(t *testing.T) {
	prime := NewPrime(arithtest.BabyBear, Best())
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			c := convolution{p: arithtest.BabyBear, size: 32 << i, terms: 1, place: func(n int) []uint64 { return make([]uint64, n) }}
			a := c.Elements(c.size, c.p)
			if got := c.run([]*Prime{prime}, [2][][]uint64{{a}, {{0, 1}}}); !slices.Equal(append(got[1:], got[0]), a) {
				t.Errorf("size %d: the product by X is no rotation", c.size)
			}
		})
	}
	group.Wait()
	if before := prime.tables.Load(); prime.twiddles(prime.Words(32<<7)) != before || len(before.forward.w) != 32<<7/2 {
		t.Errorf("the tables have %d entries, or were built again", len(before.forward.w))
	}
}

func TestCombineChecksItsLastRowBeforeAnyKernelRuns(t *testing.T) {
	crt := NewCRT(arithtest.P64, preparedPrimes()[Best()][:2], 64)
	crt.kernels = &transformKernels{combine: func(*CRT, []uint64, []uint64, int) { t.Error("a kernel got too few lanes") }}
	if !panics(func() { crt.Combine(make([]uint64, 64), make([]uint64, 2*64-1), 0) }) {
		t.Error("no panic")
	}
}

func TestShortLanesPanic(t *testing.T) {
	primes, full, short := preparedPrimes()[Best()][:2], make([]uint64, 128), make([]uint64, 127)
	for i, call := range []func(){
		func() { primes[0].Forward(full[:64:64], full[:65]) },
		func() { primes[0].Inverse([]Sum{{[]Pair{{short, full}}, full}}, 64, 64) },
		func() { primes[0].Inverse([]Sum{{[]Pair{{full, short}}, full}}, 64, 64) },
		func() { primes[0].Inverse([]Sum{{[]Pair{{full, full}}, short}}, 64, 64) },
	} {
		if !panics(call) {
			t.Errorf("call %d ran past its lanes", i)
		}
	}
}

// FuzzConvolution takes any modulus, and transforms it directly where it can.
func FuzzConvolution(f *testing.F) {
	for i, p := range []uint64{2, 18433, arithtest.BabyBear, widePrimes[0], 1<<52 - 47, 1<<61 - 1, arithtest.Goldilocks, arithtest.P64} {
		f.Add(p, p-1, uint64(1)<<52-1, uint64(i), uint8(i), uint8(3*i), uint8(i), uint16(100*i+2), uint16(128), uint16(i))
	}
	f.Fuzz(func(t *testing.T, p, x, y, seed uint64, mix, shape, terms uint8, a, b, from uint16) {
		c := convolution{p: max(p, 2), size: (2 + int(shape%2)) << (1 + shape/2%11), terms: 1 + int(terms%4)}
		c.Source = arithtest.Source{Seed: seed, Mix: arithtest.Mix(mix), Own: [2]uint64{x, y}}
		c.lengths, c.from = [2]int{int(a) % (c.size + 1), int(b) % (c.size + 1)}, int(from)%c.size
		c.direct = CanTransform(c.p, c.size, Portable) && new(big.Int).SetUint64(c.p).ProbablyPrime(0)
		c.check(t)
	})
}

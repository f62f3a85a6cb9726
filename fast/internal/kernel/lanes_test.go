package kernel

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// Random inputs keep lazy values far from their bounds. These tests write lanes
// at the bounds directly.

func usesDoubles(path Path) bool { return path == AVX2 || path == AVX512 }

func lane(path Path, x int64) uint64 {
	if usesDoubles(path) {
		return math.Float64bits(float64(x))
	}
	return uint64(x)
}

// extremeLanes returns n lanes near the ends of their range, and their residues.
// The range is [0, integers*P) or [-doubles*P, doubles*P], by the path.
func extremeLanes(t *Prime, source *arithtest.Source, n int, integers, doubles float64) (lanes, residues []uint64) {
	p := int64(t.mod.p)
	low, high := int64(0), int64(integers)*p-1
	if usesDoubles(t.mod.path) {
		high = int64(doubles * float64(p))
		low = -high
	}
	for _, choice := range source.Elements(n, 4) {
		x := []int64{low, low + 1, high - 1, high}[choice]
		lanes, residues = append(lanes, lane(t.mod.path, x)), append(residues, uint64((x%p+p)%p))
	}
	return lanes, residues
}

// finish returns the coefficients of a sum of products of spectra.
func finish(t *Prime, pairs ...Pair) []uint64 {
	size := len(pairs[0].A)
	crt, dst := NewCRT(t.mod.p, []*Prime{t}, size), make([]uint64, size)
	sum := Sum{pairs, make([]uint64, size)}
	t.Inverse([]Sum{sum}, 0, size)
	crt.Combine(dst, sum.Lanes, 0)
	return dst
}

func forEachExtreme(check func(prime *Prime, source *arithtest.Source, size int)) {
	for _, primes := range preparedPrimes() {
		for _, size := range []int{16, 32, 64, 128, 4096} {
			for _, mix := range []arithtest.Mix{arithtest.Uniform, arithtest.Greatest, arithtest.Own} {
				check(primes[0], &arithtest.Source{Mix: mix}, size)
			}
		}
	}
}

func TestForwardFromExtremeLanes(t *testing.T) {
	forEachExtreme(func(prime *Prime, source *arithtest.Source, size int) {
		lanes, want := extremeLanes(prime, source, size, 4, 3)
		prime.forward(lanes, lanes, &prime.twiddles(size).forward, 0)
		one := slices.Repeat([]uint64{lane(prime.mod.path, 1)}, size)
		arithtest.Equal(t, finish(prime, Pair{lanes, one}), want, prime.mod.path, size, source.Mix)
	})
}

func TestProductsOfExtremeLanes(t *testing.T) {
	forEachExtreme(func(prime *Prime, source *arithtest.Source, size int) {
		integers := 4.0
		if prime.mod.path == Portable {
			integers = 64
		}
		a, x := extremeLanes(prime, source, size, integers, 1.25)
		b, y := extremeLanes(prime, source, size, integers, 1.25)
		for _, terms := range []int{1, 2, 3, 8, 9, 17, min(MaxPairs, 1<<16/size)} {
			products, one := make([]uint64, size), slices.Repeat([]uint64{lane(prime.mod.path, 1)}, size)
			for i := range products {
				products[i] = lane(prime.mod.path, int64(prime.mod.Mul(prime.mod.Mul(x[i], y[i]), uint64(terms))))
			}
			got := finish(prime, slices.Repeat([]Pair{{a, b}}, terms)...)
			arithtest.Equal(t, got, finish(prime, Pair{products, one}), prime.mod.path, size, source.Mix, terms)
		}
	})
}

// The count of multiples of M comes from doubles, and is in most danger for a
// coefficient near 0 or near the 0.9999 M that CRT allows.
func TestCRTAtTheEndsOfItsRange(t *testing.T) {
	const size, ends = 64, 32
	for path, all := range preparedPrimes() {
		for count := 1; count <= len(all); count++ {
			primes, limit := all[:count], big.NewInt(9999)
			for _, prime := range primes {
				limit.Mul(limit, new(big.Int).SetUint64(prime.mod.p))
			}
			limit.Div(limit, big.NewInt(10000))
			coefficients := func(p uint64) (out []uint64) {
				for i := range int64(ends) {
					top := new(big.Int).Sub(limit, big.NewInt(i))
					out = append(out, uint64(i)%p, top.Mod(top, new(big.Int).SetUint64(p)).Uint64())
				}
				return out
			}
			for _, p := range append([]uint64{3, arithtest.Goldilocks}, edgePrimes...) {
				crt, got := NewCRT(p, primes, size), make([]uint64, size)
				pair := Pair{make([]uint64, count*size), slices.Repeat([]uint64{lane(Path(path), 1)}, count*size)}
				sum := Sum{[]Pair{pair}, make([]uint64, count*size)}
				for j, prime := range primes {
					prime.Forward(pair.A[j*size:][:size], coefficients(prime.mod.p))
					prime.Inverse([]Sum{sum}, j*size, size)
				}
				crt.Combine(got, sum.Lanes, 0)
				arithtest.Equal(t, got, coefficients(p), Path(path), count, p)
			}
		}
	}
}

package kernel

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// edgePrimes are the greatest that each family of kernels takes.
var edgePrimes = []uint64{1<<31 - 1, 1<<50 - 27, 1<<52 - 47, arithtest.P64}

// checkSlices holds every path, portable Go first, to the answers of math/big.
func checkSlices(t rapid.TB, p uint64, c arithtest.SliceCase) {
	t.Helper()
	var onEachPath []arithtest.Slices
	for _, path := range Paths() {
		m := NewModulus(p, path)
		onEachPath = append(onEachPath, &m)
	}
	c.Check(t, arithtest.Ring{P: p}, onEachPath...)
}

func TestSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(moduli()).Draw(t, "p")
		checkSlices(t, p, arithtest.DrawSliceCase(t, p, 150))
	})
}

// The widest loop takes 32 words a round, so these lengths reach every mix of
// whole rounds, single vectors and masks.
func TestSlicesAtEveryLengthAndAlignment(t *testing.T) {
	for n := 0; n <= 72; n += arithtest.Thinned(7) {
		for offset := range 8 {
			c := arithtest.SliceCase{N: n, Terms: 2, Stride: 1 + offset*n/4, Offset: offset, Alias: offset % 4}
			c.Seed = uint64(8*n + offset)
			checkSlices(t, []uint64{1<<31 - 1, 1<<50 - 27, arithtest.P64}[(offset+n/8)%3], c)
		}
	}
}

func TestSlicesAtEveryWidth(t *testing.T) {
	all := moduli()
	for i := 0; i < len(all); i += arithtest.Thinned(5) {
		for _, mix := range []arithtest.Mix{arithtest.Mixed, arithtest.Greatest} {
			checkSlices(t, all[i], arithtest.SliceCase{Source: arithtest.Source{Mix: mix}, N: 33, Terms: 3, Stride: 2})
		}
	}
}

// Equal terms never cancel, so they take a lazy sum to its bound. Among them
// are those with all limbs full, and those whose product is near p/2.
func TestLongSumsOfEqualTerms(t *testing.T) {
	for _, p := range append([]uint64{3, arithtest.BabyBear, arithtest.Goldilocks, 1<<63 + 29}, edgePrimes...) {
		r := arithtest.Ring{P: p}
		for _, xy := range [][2]uint64{{p - 1, p - 1}, {p - 2, p/4 + 1}, {p - 1, p / 2}, {(1<<52 - 1) % p, 1}, {(1<<63 - 1) % p, (1<<63 - 1) % p}} {
			for _, terms := range []int{8, 9, 17, 1024, 1025, 9000 / arithtest.Thinned(2)} {
				x, y := slices.Repeat(xy[:1], 9*terms), slices.Repeat(xy[1:], 9*terms)
				xs, ys := slices.Repeat([][]uint64{x}, terms), slices.Repeat([][]uint64{y}, terms)
				want := slices.Repeat([]uint64{r.Mul(r.Mul(xy[0], xy[1]), uint64(terms))}, 15)
				want = append(want, r.Mul(want[0], 9))
				for _, path := range Paths() {
					m, got := NewModulus(p, path), make([]uint64, 15)
					m.LinComb(got[:5], x[:terms], ys)
					m.VecMat(got[5:10], x[:terms], y, 1)
					m.MulSum(got[10:], xs, ys)
					arithtest.Equal(t, append(got, m.Dot(x, y)), want, path, p, xy, terms)
				}
			}
		}
	}
}

func panics(call func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	call()
	return false
}

// Assembly checks no bounds, so each method must.
func TestShortOperandsPanic(t *testing.T) {
	m, full, short := NewModulus(arithtest.P64, Best()), make([]uint64, 64), make([]uint64, 63)
	fine, faulty := [][]uint64{full, full}, [][]uint64{full, short}
	for i, call := range []func(){
		func() { m.AddVec(full, short, full) }, func() { m.AddVec(full, full, short) },
		func() { m.SubVec(full, short, full) }, func() { m.SubVec(full, full, short) },
		func() { m.MulVec(full, short, full) }, func() { m.MulVec(full, full, short) },
		func() { m.MulAddVec(full, short, full, full) }, func() { m.MulAddVec(full, full, short, full) },
		func() { m.MulAddVec(full, full, full, short) }, func() { m.NegVec(full, short) },
		func() { m.Scale(full, 1, short) }, func() { m.Axpy(full, 1, short) }, func() { m.Dot(full, short) },
		func() { m.LinComb(full, full[:2], faulty) }, func() { m.LinComb(full, full[:3], fine) },
		func() { m.MulSum(full, faulty, fine) }, func() { m.MulSum(full, fine, faulty) },
		func() { m.VecMat(full, full[:1], short, 1) }, func() { m.VecMat(short, full[:2], full, 2) },
	} {
		if !panics(call) {
			t.Errorf("call %d ran past an operand", i)
		}
	}
}

// FuzzSlices takes any modulus.
func FuzzSlices(f *testing.F) {
	for i, p := range append([]uint64{2, 3, 2145390593, arithtest.Goldilocks, 1<<64 - 1}, edgePrimes...) {
		f.Add(p, p-1, uint64(1852004666), uint64(i), uint8(i), uint8(31*i), uint8(3*i), uint8(i), uint8(9*i))
	}
	f.Fuzz(func(t *testing.T, p, x, y, seed uint64, mix, n, terms, stride, layout uint8) {
		p = max(p, 2)
		checkSlices(t, p, arithtest.SliceCase{
			Source: arithtest.Source{Seed: seed, Mix: arithtest.Mix(mix), Own: [2]uint64{x, y}},
			N:      int(n), Terms: int(terms % 24), Stride: int(stride), Offset: int(layout % 8), Alias: int(layout / 8 % 4),
		})
	})
}

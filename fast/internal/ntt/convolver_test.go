package ntt

import (
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

func TestSizes(t *testing.T) {
	for n, want := range map[int][2]int{
		0: {2, 2}, 2: {2, 2}, 3: {4, 4}, 33: {64, 64}, 48: {64, 64}, 64: {64, 64}, 65: {128, 96}, 96: {128, 96},
		97: {128, 128}, 129: {256, 192}, 3 << 20: {1 << 22, 3 << 20}, MaxSize: {MaxSize, MaxSize},
	} {
		if got := [2]int{Size(n), FineSize(n)}; got != want {
			t.Errorf("Size and FineSize of %d are %d, want %d", n, got, want)
		}
	}
}

func TestTransformPrimes(t *testing.T) {
	for _, p := range transformPrimes {
		if !new(big.Int).SetUint64(p).ProbablyPrime(0) || !kernel.CanTransform(p, 3*MaxSize, kernel.IFMA) {
			t.Errorf("%d is no prime with transforms of every size", p)
		}
	}
}

// holds reports, in exact arithmetic, whether count primes determine a sum of
// products with the given margin in ten-thousandths.
func holds(count int, p uint64, size, pairs int, margin int64) bool {
	room, largest := big.NewInt(10000-margin), new(big.Int).SetUint64(p-1)
	for _, prime := range transformPrimes[:count] {
		room.Mul(room, new(big.Int).SetUint64(prime))
	}
	return largest.Mul(largest, largest).Mul(largest, big.NewInt(10000*int64(size)*int64(pairs))).Cmp(room) < 0
}

func TestPrimesNeededAreEnoughAndNoMore(t *testing.T) {
	moduli := slices.Clone(arithtest.Primes())
	for p := uint64(1010); p < 1030; p++ { // around the last for which one prime holds 64 products of MaxSize
		moduli = append(moduli, p)
	}
	for _, p := range moduli {
		for _, size := range []int{2, 96, 1 << 10, 3 << 15, 1 << 20, 1 << 22, MaxSize} {
			for _, wanted := range []int{0, 1, 2, 5, 64, kernel.MaxPairs, 5000} {
				count, pairs := primesNeeded(p, size, wanted)
				wanted = min(max(wanted, 1), kernel.MaxPairs)
				if pairs < wanted || pairs > kernel.MaxPairs || !holds(count, p, size, pairs, 1) || holds(count-1, p, size, wanted, 11) {
					t.Fatalf("p = %d, size %d, %d products: %d primes for %d", p, size, wanted, count, pairs)
				}
			}
		}
	}
}

func TestPlansAreKept(t *testing.T) {
	for _, p := range []uint64{arithtest.BabyBear, arithtest.P64} {
		c := New(field.NewPrime(p))
		for n := 2; n <= MaxSize; n = FineSize(n + 1) {
			if plan := c.Plan(n, 1); plan.Size() != n || plan != c.Plan(n, 1) {
				t.Errorf("p = %d: the plan for size %d has size %d, or is made anew", p, n, plan.Size())
			}
		}
	}
}

func TestPlansTakeTheFewestPrimes(t *testing.T) {
	for _, c := range []struct {
		p                   uint64
		size, terms, primes int
	}{
		{arithtest.BabyBear, 3 << 20, 100, 1}, {1<<31 - 1, 1 << 20, 100, 2}, {257, 1 << 20, 100, 1},
		{arithtest.P60, MaxSize, 9, 3}, {arithtest.P64, 1 << 18, 9, 3}, {arithtest.P64, 1 << 20, 9, 4},
	} {
		if got := len(New(field.NewPrime(c.p)).Plan(c.size, c.terms).primes); got != c.primes {
			t.Errorf("%+v: got %d primes", c, got)
		}
	}
}

func TestWidePrimesAreDirectOnlyInPortableGo(t *testing.T) {
	for _, c := range convolvers(arithtest.Ring{P: arithtest.Goldilocks}) {
		if direct := len(c.Plan(3<<10, 1).primes) == 1; direct != (c.field.Path() == kernel.Portable) {
			t.Errorf("on %v, direct is %v", c.field.Path(), direct)
		}
	}
}

// One prime holds three products of size 64 over this p. Over F_{p^2}, each term is up to two.
func TestPlansCountTheProductsOfDigits(t *testing.T) {
	c := convolvers(arithtest.Ring{P: 2097143, Modulus: []uint64{1, 0, 1}})[0]
	for terms := 1; terms <= 8; terms++ {
		if plan := c.Plan(64, terms); plan.maxPairs < 2*terms {
			t.Errorf("the plan for %d terms holds %d products of digits", terms, plan.maxPairs)
		}
	}
}

func TestPlansLeaveTheirPathOnlyBelowItsLeastSize(t *testing.T) {
	for _, c := range convolvers(arithtest.Ring{P: 257}) {
		path := c.field.Path()
		least := path.MinSize(257)
		if c.Plan(least, 1).primes[0] != sharedPrimes[path][0] || c.Plan(2, 1).primes[0] != sharedPrimes[kernel.Portable][0] {
			t.Errorf("on %v, size %d or size 2 takes the wrong path", path, least)
		}
	}
}

func TestBorrowWastesAQuarterAtMost(t *testing.T) {
	for n := 0; n < 1<<16; n += 1 + n/50 {
		b := Borrow(n)
		if len(b.Words) != n || cap(b.Words) > max(n+n/4, 64) {
			t.Fatalf("Borrow(%d) has length %d and capacity %d", n, len(b.Words), cap(b.Words))
		}
		b.Release()
	}
}

func TestPathsThatThisProcessorLacksHaveRoomToo(t *testing.T) {
	if room := min(len(sharedPrimes), len(new(Convolver).direct)); room <= int(kernel.IFMA) {
		t.Errorf("there is room for %d paths", room)
	}
}

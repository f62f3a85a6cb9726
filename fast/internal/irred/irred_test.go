package irred

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/field"
)

// Gauss: q^k is the sum, over the divisors d of k, of d times the number of irreducibles of degree d.
func TestCountsMatchGauss(t *testing.T) {
	four := field.NewExtension(field.NewPrime(2), []uint64{1, 1, 1})
	for f, top := range map[field.Field]int{field.NewPrime(2): 10, field.NewPrime(3): 6, field.NewPrime(7): 3, four: 4} {
		counts, total := map[int]int{}, 1
		for k := 1; k <= top; k++ {
			total *= int(f.Order())
			for index := range uint64(total) {
				var monic []uint64
				for range k {
					monic, index = append(monic, index%f.Order()), index/f.Order()
				}
				if IsIrreducible(f, append(monic, 1)) {
					counts[k]++
				}
			}
			sum := 0
			for d, count := range counts {
				if k%d == 0 {
					sum += d * count
				}
			}
			if sum != total {
				t.Errorf("q=%d, degree %d: counts %v add up to %d, want %d", f.Order(), k, counts, sum, total)
			}
		}
	}
}

func TestOverflowHoldsTheHighPowersAndNoMore(t *testing.T) {
	// Modulo X^3 - X - 2, X^3 = X + 2 and X^4 = X^2 + 2X.
	got := NewRing(field.NewPrime(7), []uint64{5, 6, 0, 1}).overflow
	if want := []uint64{2, 1, 0, 0, 2, 1}; !slices.Equal(got, want) || cap(got) != len(want) {
		t.Errorf("got %v with room for %d, want %v", got, cap(got), want)
	}
}

func TestInverseAndFrobeniusInAWideField(t *testing.T) {
	f, random := field.NewPrime(1<<64-59), rand.New(rand.NewPCG(1, 2))
	draw := func() (a []uint64) {
		for range 9 {
			a = append(a, random.Uint64N(f.Order()))
		}
		return a
	}
	modulus := append(draw(), 1)
	for tries := 0; !IsIrreducible(f, modulus); tries++ {
		if modulus = append(draw(), 1); tries > 200 {
			t.Fatal("found no irreducible polynomial")
		}
	}
	r, a, b := NewRing(f, modulus), draw(), draw()
	if got := r.Mul(a, r.Inv(a)); !slices.Equal(got, r.One()) {
		t.Errorf("a * 1/a = %v", got)
	}
	frobenius := r.Frobenius(func() {})
	if got, want := frobenius(r.Mul(a, b)), r.Mul(frobenius(a), frobenius(b)); !slices.Equal(got, want) {
		t.Errorf("(ab)^q = %v, want %v", got, want)
	}
}

package ntt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/field"
)

func TestMul(t *testing.T) {
	for _, f := range []field.Field{field.NewPrime(2), field.NewPrime(97), field.NewPrime(2013265921), field.NewPrime(1<<31 - 1), field.NewPrime(1<<64 - 59),
		field.NewExtension(field.NewPrime(7), []uint64{1, 0, 1}), field.NewExtension(field.NewPrime(2), []uint64{1, 1, 0, 1})} {
		c := New(f)
		for range 200 {
			a, b := make([]uint64, rand.N(100)), make([]uint64, rand.N(100))
			want := make([]uint64, 400)
			for _, v := range [][]uint64{a, b} {
				for i := range v {
					v[i] = rand.N(f.Order())
				}
			}
			for i, x := range a {
				f.Axpy(want[i:i+len(b)], x, b)
			}
			from, got := rand.N(100), make([]uint64, rand.N(200))
			c.MulRange(got, from, a, b)
			if !slices.Equal(got, want[from:][:len(got)]) {
				t.Fatal(f.Order(), len(a), len(b))
			}
			inv := slices.Clone(a)
			f.InvVec(inv, inv)
			for i := range a {
				if f.Mul(a[i], inv[i]) != min(a[i], 1) {
					t.Fatal("inverse", f.Order(), a[i], inv[i])
				}
			}
		}
	}
}

const babyBear = 2013265921

func randomPolynomial(random *rand.Rand, f field.Field, n int) []uint64 {
	a := make([]uint64, n)
	for i := range a {
		a[i] = random.Uint64N(f.Order())
	}
	return a
}

package kernel

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// moduli adds to the primes some composites, even ones among them.
func moduli() []uint64 {
	return append(slices.Clone(arithtest.Primes()), 4, 9, 1<<32, 1<<32+1, 1<<50-1, 1<<52-1, 1<<63, 1<<64-2, 1<<64-1)
}

func checkScalars(t rapid.TB, m *Modulus, a, b, word uint64) {
	r := arithtest.Ring{P: m.p}
	arithtest.Equal(t,
		[]uint64{m.Add(a, b), m.Sub(a, b), m.Neg(a), m.Mul(a, b), m.Mul(word, b), m.Reduce(word), m.reduceWide(a, word)},
		[]uint64{r.Add(a, b), r.Sub(a, b), r.Sub(0, a), r.Mul(a, b), r.Mul(word, b), word % m.p,
			r.Dot([]uint64{a, a, word}, []uint64{1<<64 - 1, 1, 1})},
		"p, a, b, word:", m.p, a, b, word)
}

func TestScalarsOnAllPairsOfSpecialValues(t *testing.T) {
	all := moduli()
	for i := 0; i < len(all); i += arithtest.Thinned(5) {
		p := all[i]
		m := NewModulus(p, Best())
		special := []uint64{0, 1, 2 % p, p / 2, (p/2 + 1) % p, p - 2, p - 1, 1 << 32 % p, 1 << 63 % p}
		for _, a := range special {
			for _, b := range special {
				checkScalars(t, &m, a, b, ^b)
			}
		}
	}
}

// The division's second correction is rare, and likeliest when p is just over a
// power of two and the dividend is near its limit.
func TestReduceNearTheLimit(t *testing.T) {
	for _, p := range []uint64{1<<63 + 29, 1<<63 + 1<<40 + 1, 1<<63 + 1<<58 + 3, 1<<31 + 11, 2145390593} {
		m, source := NewModulus(p, Portable), arithtest.Source{Mix: arithtest.Uniform}
		for _, x := range source.Elements(300, 1<<60) {
			checkScalars(t, &m, p-1-x%(p/8), x%p, ^x)
			if a := p - 1 - x%(p/8); m.Mul(^x/p*p, a) != 0 {
				t.Fatalf("%d times a multiple of %d is not 0", a, p)
			}
		}
	}
}

func TestSumsWhoseMiddleWordIsNearP(t *testing.T) {
	for _, p := range moduli() {
		m, source := NewModulus(p, Portable), arithtest.Source{Mix: arithtest.Uniform}
		for _, x := range source.Elements(40, 1<<60) {
			for _, s := range []wideSum{{0, p - 1, ^x}, {0, p, ^x}, {0, p, x}, {0, p + 1, ^x}} {
				want := arithtest.Ring{P: p}.Dot([]uint64{s.hi, s.hi, s.lo}, []uint64{1<<64 - 1, 1, 1})
				if got := m.reduceSum(s); got != want {
					t.Fatalf("p = %d: %+v reduces to %d, want %d", p, s, got, want)
				}
			}
		}
	}
}

func TestScalars(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := rapid.SampledFrom(moduli()).Draw(t, "p")
		m := NewModulus(p, Best())
		a, b, word := arithtest.DrawElement(t, p), arithtest.DrawElement(t, p), arithtest.DrawElement(t, 1<<64-1)
		checkScalars(t, &m, a, b, word)
		x, modulus := new(big.Int).SetUint64(a), new(big.Int).SetUint64(p)
		if got, want := m.Pow(a, word), new(big.Int).Exp(x, new(big.Int).SetUint64(word), modulus); got != want.Uint64() {
			t.Fatalf("Pow = %d, want %d", got, want)
		}
		if want := new(big.Int).ModInverse(x, modulus); want != nil && m.Inv(a) != want.Uint64() {
			t.Fatalf("Inv = %d, want %d", m.Inv(a), want)
		}
	})
}

func TestZeroHasInverseZeroAndPowerOne(t *testing.T) {
	for _, p := range moduli() {
		if m := NewModulus(p, Portable); m.Inv(0) != 0 || m.Pow(0, 0) != 1 {
			t.Errorf("p = %d: 1/0 = %d and 0^0 = %d, want 0 and 1", p, m.Inv(0), m.Pow(0, 0))
		}
	}
}

func TestPaths(t *testing.T) {
	var names []string
	for _, path := range Paths() {
		names = append(names, path.String())
		odd, even := NewModulus(7, path), NewModulus(8, path)
		if odd.Path() != path || even.Path() != Portable {
			t.Errorf("on %v, p = 7 takes %v and p = 8 takes %v", path, odd.Path(), even.Path())
		}
	}
	if want := []string{"portable", "avx2", "avx512", "avx512-ifma"}[:Best()+1]; !slices.Equal(names, want) {
		t.Errorf("the paths are %q, want %q", names, want)
	}
	t.Log("tested paths:", names)
}

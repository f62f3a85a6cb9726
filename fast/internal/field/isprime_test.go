package field

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

func TestIsPrimeAgainstASieve(t *testing.T) {
	composite := make([]bool, 1<<16/arithtest.Thinned(8))
	composite[0], composite[1] = true, true
	for n := range composite {
		if IsPrime(uint64(n)) == composite[n] {
			t.Fatalf("IsPrime(%d) = %v", n, composite[n])
		}
		for multiple := 2 * n; n > 1 && multiple < len(composite); multiple += n {
			composite[multiple] = true
		}
	}
}

// Each is given by its factors, so that it is plainly composite.
func TestIsPrimeRejectsPseudoprimes(t *testing.T) {
	for _, n := range []uint64{
		// The least strong pseudoprimes to the first 1, 2, 3, 4, 5, 6, 8 and 11 primes.
		23 * 89, 829 * 1657, 2251 * 11251, 151 * 751 * 28351, 6763 * 10627 * 29947,
		1303 * 16927 * 157543, 10670053 * 32010157, 149491 * 747451 * 34233211,
		// One to the bases 2, 7 and 61; Carmichael numbers; squares, two of Wieferich primes.
		48781 * 97561, 211 * 421 * 631, 271 * 541 * 811, 1093 * 1093, 3511 * 3511, (1<<32 - 5) * (1<<32 - 5),
		(1<<32 - 5) * (1<<32 - 17), 641 * 6700417,
	} {
		if IsPrime(n) {
			t.Errorf("IsPrime(%d) = true", n)
		}
	}
}

func TestIsPrimeAtEveryWidth(t *testing.T) {
	for _, p := range arithtest.Primes() {
		if !IsPrime(p) {
			t.Errorf("IsPrime(%d) = false", p)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		start := arithtest.DrawElement(t, 1<<64-40)
		for n := start; n-start < 40; n++ {
			if want := new(big.Int).SetUint64(n).ProbablyPrime(0); IsPrime(n) != want {
				t.Fatalf("IsPrime(%d) = %v", n, !want)
			}
		}
	})
}

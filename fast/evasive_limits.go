package fast

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/spec"
)

// MaxEvasiveWork bounds the estimated multiplications in F_p of building or
// sampling an [EvasiveSet], and of trying one counter in [EvasiveSet.Encode].
// Past it a call fails with [spec.TooLarge]. A later release may raise it.
const MaxEvasiveWork uint64 = 1 << 33

// An evasiveWork counts the products in K of one task, when K has degree k over
// a field of so many bits and P has degree t.
type evasiveWork func(bits, k, t float64) float64

// setWork is one test of the modulus, and one value of P.
func setWork(bits, k, t float64) float64 { return bits + 2*k + t }

// sampleWork allows for the k moduli that are tried on average.
func sampleWork(bits, k, t float64) float64 { return k*setWork(bits, k, 0) + t }

// rootWork is Z^q, its powers, and k uses of them, all modulo P.
func rootWork(bits, k, t float64) float64 { return t * t * (2*bits + 2*t + k) }

// checkEvasiveSize refuses a missing field, and a task past the limits.
func (f *Field) checkEvasiveSize(work evasiveWork, k, degree int) error {
	if err := f.check(); err != nil {
		return err
	}
	// The 16 stands for the cost of a product in K that does not grow with k.
	size, t, e := float64(max(k, 0)), float64(max(degree, 0)), float64(f.Degree())
	estimate := work(float64(bits.Len64(f.Order())), size, t) * (size + 16) * (size + 16) * e * e
	if size*t > MaxSymbols {
		return spec.Errorf(spec.TooLarge, "k = %d and P has degree %d; the limit on their product is %d", k, degree, MaxSymbols)
	}
	if estimate > float64(MaxEvasiveWork) {
		return spec.Errorf(spec.TooLarge, "k = %d and P of degree %d take about %.2g multiplications; the limit is %d", k, degree, estimate, MaxEvasiveWork)
	}
	return nil
}

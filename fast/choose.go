package fast

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/spec"
)

// The protocol's limits on a choice, which also keep its products in 64 bits.
const (
	maxDenominator   = 100_000
	maxChosenSymbols = 1 << 30
)

// Choice is a derivative code, on any N distinct points of F_P, with the S to
// decode it by and the Radius that gives.
type Choice struct {
	M, S, N, K int
	P          uint64
	Radius     int
}

// ChooseParams returns a code of at least the given rate R and at least minN
// columns, whose radius is at least a fraction 1 - R - epsilon of them
// (Corollary 7). The arithmetic is exact; docs/protocol.md defines the choice.
// A denominator above 100,000, or an nm above 2^30, is [spec.TooLarge].
func ChooseParams(rate, epsilon spec.Ratio, minN int) (Choice, error) {
	if err := checkGoal(rate, epsilon, minN); err != nil {
		return Choice{}, err
	}
	// R = a/b and epsilon = c/d. Every epsilon from 1 up promises nothing.
	a, b := uint64(rate.Num), uint64(rate.Den)
	c, d := uint64(min(epsilon.Num, epsilon.Den)), uint64(epsilon.Den)
	s := max(divideUp(2*(b-a)*d, b*c), 2) - 1
	w := max(divideUp(4*a*(s-1)*d, b*c), 1)
	m := w + s - 1
	for n := uint64(max(minN, 2)); n <= maxChosenSymbols/m; n++ {
		k := max(m, divideUp(a*n*m, b))
		if k > min(n*w, n*m-1) {
			continue
		}
		agreement := ((n*w-k+1)/(s+1)+k-1)/w + 1
		if productExceeds(agreement, b*d, n, a*d+c*b) {
			continue
		}
		p := n * m
		for !field.IsPrime(p) {
			p++
		}
		return Choice{M: int(m), S: int(s), N: int(n), K: int(k), P: p, Radius: int(n - agreement)}, nil
	}
	return Choice{}, spec.Errorf(spec.TooLarge, "this rate and epsilon need m = %d, and then an nm above the limit of %d", m, maxChosenSymbols)
}

func checkGoal(rate, epsilon spec.Ratio, minN int) error {
	switch denominator := max(rate.Den, epsilon.Den); {
	case rate.Num < 1 || rate.Num >= rate.Den:
		return spec.Errorf(spec.BadParameter, "rate = %d/%d; it must have 0 < num < den", rate.Num, rate.Den)
	case epsilon.Num < 1 || epsilon.Den < 1:
		return spec.Errorf(spec.BadParameter, "epsilon = %d/%d; num and den must be positive", epsilon.Num, epsilon.Den)
	case minN < 0:
		return spec.Errorf(spec.BadParameter, "min_n = %d; it must be at least 0", minN)
	case denominator > maxDenominator:
		return spec.Errorf(spec.TooLarge, "a denominator is %d; the limit is %d", denominator, maxDenominator)
	}
	return nil
}

func divideUp(a, b uint64) uint64 { return (a + b - 1) / b }

// productExceeds reports whether ab > cd.
func productExceeds(a, b, c, d uint64) bool {
	leftHigh, leftLow := bits.Mul64(a, b)
	rightHigh, rightLow := bits.Mul64(c, d)
	_, borrow := bits.Sub64(rightLow, leftLow, 0)
	_, borrow = bits.Sub64(rightHigh, leftHigh, borrow)
	return borrow == 1
}

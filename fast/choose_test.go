package fast_test

import (
	"errors"
	"math"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
)

func goal(rateNum, rateDen, epsilonNum, epsilonDen, minN int) spec.Request {
	return spec.ChooseParamsRequest{Rate: spec.Ratio{Num: rateNum, Den: rateDen}, Epsilon: spec.Ratio{Num: epsilonNum, Den: epsilonDen}, MinN: minN}
}

func TestChoicesMatchRef(t *testing.T) {
	for rate := -1; rate <= 12; rate++ {
		for _, epsilon := range []spec.Ratio{{Num: 1, Den: 20}, {Num: 1, Den: 6}, {Num: 3, Den: 7}, {Num: 1, Den: 1}, {Num: math.MaxInt, Den: 1}, {Den: 1}, {Num: 1}} {
			for _, minN := range []int{-1, 0, 3, 500} {
				answerAsRef(t, goal(rate, 12, epsilon.Num, epsilon.Den, minN))
			}
		}
	}
	// Here the products of the promise pass 64 bits.
	answerAsRef(t, goal(99_999, 100_000, 99_999, 100_000, 1<<30))
	answerAsRef(t, goal(70_001, 100_000, 30_000, 100_000, 1<<30))
	answerAsRef(t, goal(1, 100_000, 1, 100, 0))
}

func TestChoicesPastTheLimits(t *testing.T) {
	for _, req := range []spec.Request{
		goal(1, 100_001, 1, 2, 0), goal(1, 2, 50_000, 100_001, 0), goal(1, 2, 1, 100_000, 0), goal(1, 2, 1, 1, 1<<30+1), goal(1, 2, 1, 1, math.MaxInt),
	} {
		if _, err := (fast.Implementation{}).ChooseParams(t.Context(), req.(spec.ChooseParamsRequest)); !errors.Is(err, spec.TooLarge) {
			t.Errorf("%+v: got %v, want too_large", req, err)
		}
	}
}

func TestModuliMatchRef(t *testing.T) {
	for p, top := range map[uint64]int{0: 2, 2: 16, 3: 9, 4: 2, 7: 7, 73: 5, 409: 3, 65521: 4, 1<<32 - 5: 2} {
		for degree := 1; degree <= top; degree++ {
			answerAsRef(t, spec.FindModulusRequest{P: spec.FromUint64(p), Degree: degree})
		}
	}
	modulus, err := fast.FindModulus(2, 63)
	if _, fieldErr := fast.NewExtensionField(2, modulus); err != nil || fieldErr != nil {
		t.Errorf("degree 63: %v, %v", err, fieldErr)
	}
	for _, c := range []struct {
		p      uint64
		degree int
		want   spec.ErrorCode
	}{{2, 64, spec.Unsupported}, {3, math.MaxInt, spec.Unsupported}, {1, math.MaxInt, spec.BadField}} {
		if _, err := fast.FindModulus(c.p, c.degree); !errors.Is(err, c.want) {
			t.Errorf("%d^%d: got %v, want %s", c.p, c.degree, err, c.want)
		}
	}
}

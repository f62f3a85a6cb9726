package ref

import (
	"context"
	"math/big"

	"github.com/derivcodes/derivcodes/spec"
)

// The protocol's limits on choose_params.
const (
	maxDenominator  = 100_000
	maxChosenLength = 1 << 30
)

// ChooseParams is Corollary 7 made concrete. With R the rate, Theorem 6 falls
// short of 1 - R by (1-R)/(s+1), by less than R(s-1)/(m-s+1), and by rounding.
// These get a half, a quarter and a quarter of epsilon.
func (Implementation) ChooseParams(ctx context.Context, req spec.ChooseParamsRequest) (spec.ChooseParamsResponse, error) {
	var none spec.ChooseParamsResponse
	if err := checkChoice(req); err != nil {
		return none, err
	}
	rate, epsilon := ratio(req.Rate.Num, req.Rate.Den), ratio(req.Epsilon.Num, req.Epsilon.Den)
	capacity := new(big.Rat).Sub(ratio(1, 1), rate)
	target := new(big.Rat).Sub(capacity, epsilon)

	s := max(1, ceil(product(ratio(2, 1), capacity, new(big.Rat).Inv(epsilon))).Int64()-1)
	w := max(1, ceil(product(ratio(4, 1), rate, big.NewRat(s-1, 1), new(big.Rat).Inv(epsilon))).Int64())
	m := w + s - 1
	for n := int64(max(2, req.MinN)); n <= maxChosenLength/m; n++ {
		if err := ctx.Err(); err != nil {
			return none, err
		}
		k := max(m, ceil(product(rate, big.NewRat(n*m, 1))).Int64())
		if k >= n*m || k > n*w {
			continue
		}
		_, agreement := threshold(int(n), int(k), int(s), int(w))
		radius := int(n) - agreement
		if ratio(radius, int(n)).Cmp(target) < 0 {
			continue
		}
		p := big.NewInt(n * m)
		for !isPrime(p) {
			p.Add(p, one())
		}
		return spec.ChooseParamsResponse{M: int(m), S: int(s), N: int(n), K: int(k), P: spec.FromBig(p), Radius: radius}, nil
	}
	return none, spec.Errorf(spec.TooLarge, "this rate and epsilon need m = %d, and then an nm above the limit of 2^30", m)
}

func checkChoice(req spec.ChooseParamsRequest) error {
	rate, epsilon := req.Rate, req.Epsilon
	switch {
	case rate.Num < 1 || rate.Den <= rate.Num:
		return spec.Errorf(spec.BadParameter, "rate = %d/%d must have 0 < num < den", rate.Num, rate.Den)
	case epsilon.Num < 1 || epsilon.Den < 1:
		return spec.Errorf(spec.BadParameter, "epsilon = %d/%d must have a positive num and den", epsilon.Num, epsilon.Den)
	case req.MinN < 0:
		return spec.Errorf(spec.BadParameter, "min_n = %d must be at least 0", req.MinN)
	case max(rate.Den, epsilon.Den) > maxDenominator:
		return spec.Errorf(spec.TooLarge, "the denominator %d is above the limit of %d", max(rate.Den, epsilon.Den), maxDenominator)
	}
	return nil
}

func product(factors ...*big.Rat) *big.Rat {
	result := ratio(1, 1)
	for _, factor := range factors {
		result.Mul(result, factor)
	}
	return result
}

package paper

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Corollary7 says that the chosen code is valid, and has the rate and the radius that were asked for.
// It works from the
// sizes alone, because the code may have too many points to build.
func Corollary7(req spec.ChooseParamsRequest, got spec.ChooseParamsResponse) error {
	n, m, k, s := int64(got.N), int64(got.M), int64(got.K), int64(got.S)
	if min(n, m, k, s) < 1 || max(n, m, k, s) > math.MaxInt32 {
		return fmt.Errorf("n = %d, m = %d, k = %d and s = %d must each be from 1 to 2^31 - 1", n, m, k, s)
	}
	if req.Rate.Den < 1 || req.Epsilon.Den < 1 {
		return errors.New("got an answer, but the request has a denominator below 1")
	}
	w, p := m-s+1, got.P.Big()
	rate := big.NewRat(int64(req.Rate.Num), int64(req.Rate.Den))
	switch {
	case m > k || k >= n*m:
		return fmt.Errorf("m = %d, k = %d and n = %d break m <= k < nm", m, k, n)
	case p.Cmp(big.NewInt(n*m)) < 0:
		return fmt.Errorf("p = %v is below nm = %d", p, n*m)
	case k > n*w:
		return fmt.Errorf("s = %d is not usable: k = %d is above n(m-s+1) = %d", s, k, n*w)
	case got.N < req.MinN:
		return fmt.Errorf("n = %d is below min_n = %d", n, req.MinN)
	case big.NewRat(k, n*m).Cmp(rate) < 0:
		return fmt.Errorf("the rate %d/%d is below %v", k, n*m, rate)
	}
	if !p.ProbablyPrime(20) {
		return fmt.Errorf("p = %.80s is not prime", p.String())
	}
	radius := sizes.ShapeOf[int64]{N: n, M: m, K: k, S: s}.Radius()
	if int64(got.Radius) != radius {
		return fmt.Errorf("radius: got %d, but these parameters give %d", got.Radius, radius)
	}
	promised := big.NewRat(int64(req.Epsilon.Den)-int64(req.Epsilon.Num), int64(req.Epsilon.Den))
	if promised.Sub(promised, rate); big.NewRat(radius, n).Cmp(promised) < 0 {
		return fmt.Errorf("the radius is %d of %d columns, below the promised fraction %v", radius, n, promised)
	}
	return nil
}

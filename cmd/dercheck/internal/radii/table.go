// Package radii compares a code's decoding radius, for each s, with the limits
// of unique decoding, the Johnson bound and capacity. All counts are exact.
package radii

import (
	"context"
	"errors"
	"math/big"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Limits that keep a table small, and its arithmetic within 64 bits.
const (
	maxM      = 1 << 20
	maxLength = 1 << 40
)

// Table describes one code. Every radius counts columns. Its JSON keys are a public promise.
type Table struct {
	N        int64 `json:"n"`
	M        int64 `json:"m"`
	K        int64 `json:"k"`
	Distance int64 `json:"distance"`
	Unique   int64 `json:"unique"`
	Johnson  int64 `json:"johnson"`
	Capacity int64 `json:"capacity"`
	// Decode is the most errors that the operation decode takes, or nil for a code past its limits.
	Decode *int64 `json:"decode"`
	// Best is the least s with the largest radius.
	Best int64 `json:"best_s"`
	// FastMaxS is the largest usable s within the limits of package fast, or 0 if it cannot take the code.
	FastMaxS int64 `json:"fast_max_s"`
	// Choice is set for a code that came from a rate and an epsilon.
	Choice *Choice `json:"choice,omitempty"`
	Rows   []Row   `json:"rows"`
}

// Row is one usable s.
type Row struct {
	S              int64 `json:"s"`
	D              int64 `json:"d"`
	Radius         int64 `json:"radius"`
	Theorem6Radius int64 `json:"theorem6_radius"`
}

// Choice is what Corollary 7 was asked, and the rest of its answer.
type Choice struct {
	Rate    spec.Ratio `json:"rate"`
	Epsilon spec.Ratio `json:"epsilon"`
	S       int64      `json:"s"`
	P       spec.Int   `json:"p"`
	Radius  int64      `json:"radius"`
}

// ForSizes returns the table of the derivative codes with these sizes, over any field that has them.
func ForSizes(n, m, k int64) (Table, error) {
	switch {
	case m > maxM || m > 0 && n > maxLength/m:
		return Table{},
			spec.Errorf(spec.TooLarge, "n = %d and m = %d, but a table needs m <= 2^20 and nm <= 2^40", n, m)
	case n < 1 || m < 1 || k < m || k >= n*m:
		return Table{},
			spec.Errorf(spec.BadCode, "n = %d, m = %d and k = %d, but Definition 2 needs 1 <= m <= k < nm", n, m, k)
	}
	return newTable(n, m, k, 1), nil
}

// ForCode checks a code with impl, and returns its table.
func ForCode(ctx context.Context, impl spec.ParamsComputer, code spec.Code) (Table, error) {
	if _, err := impl.Params(ctx, spec.ParamsRequest{Code: code, S: 1}); err != nil {
		return Table{}, err
	}
	t := newTable(int64(len(code.Points)), int64(code.M), int64(code.K), int64(max(len(code.Field.Modulus)-1, 1)))
	if spec.Describe(fast.Implementation{}).Excludes(spec.ParamsRequest{Code: code}) != "" {
		t.FastMaxS = 0
	}
	if _, err := impl.Params(ctx, spec.ParamsRequest{Code: code, S: 2}); errors.Is(err, spec.BadParameter) {
		t.Rows, t.Best = t.Rows[:1], 1 // as for a Hasse code of small characteristic
	}
	if c, err := fast.CodeOf(code); err == nil {
		t.Decode = reached(c.Reach(0))
	} else if c, err := ref.CodeOf(ctx, code); err == nil {
		t.Decode = reached(c.Reach(0))
	}
	return t, nil
}

func reached(errors int, err error) *int64 {
	if err != nil {
		return nil
	}
	return new(int64(errors))
}

// reach returns what decode takes over a prime field, or nil.
func (t Table) reach() *int64 {
	if t.N*t.M > fast.MaxSymbols { // which keeps the sizes within an int
		return nil
	}
	return reached(fast.Reach(int(t.N), int(t.M), int(t.K)))
}

// ForRate returns the table of the code that choose_params gives.
func ForRate(ctx context.Context, req spec.ChooseParamsRequest) (Table, error) {
	c, err := ref.Implementation{}.ChooseParams(ctx, req)
	if err != nil {
		return Table{}, err
	}
	t, err := ForSizes(int64(c.N), int64(c.M), int64(c.K))
	if err != nil {
		return Table{}, err
	}
	t.Choice = &Choice{Rate: req.Rate, Epsilon: req.Epsilon, S: int64(c.S), P: c.P, Radius: int64(c.Radius)}
	return t, nil
}

// newTable takes the degree e of the field over F_p.
func newTable(n, m, k, e int64) Table {
	t := limits(n, m, k)
	t.Best, t.Decode = 1, t.reach()
	for s := int64(1); usable(n, m, k, s); s++ {
		if t.Rows = append(t.Rows, row(n, m, k, s)); t.Rows[s-1].Radius > t.Rows[t.Best-1].Radius {
			t.Best = s
		}
		if n*m <= fast.MaxSymbols && s <= fast.MaxS && n*m*s*e <= fast.MaxLoad && uint64(n*m*s*e*s*e) <= fast.MaxWork {
			t.FastMaxS = s
		}
	}
	return t
}

// limits returns a table without rows.
func limits(n, m, k int64) Table {
	shared := (k - 1) / m // the most columns in which two codewords agree
	// The Johnson bound covers every agreement above sqrt(n shared).
	root := new(big.Int).Sqrt(new(big.Int).Mul(big.NewInt(n), big.NewInt(shared))).Int64()
	return Table{
		N: n, M: m, K: k,
		Distance: n - shared,
		Unique:   (n - shared - 1) / 2,
		Johnson:  n - root - 1,
		Capacity: (n*m - k) / m,
	}
}

func usable(n, m, k, s int64) bool { return sizes.ShapeOf[int64]{N: n, M: m, K: k, S: s}.Usable() }

func row(n, m, k, s int64) Row {
	z := sizes.ShapeOf[int64]{N: n, M: m, K: k, S: s}
	return Row{S: s, D: z.D(n), Radius: z.Radius(), Theorem6Radius: z.Theorem6Radius()}
}

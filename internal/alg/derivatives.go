package alg

import (
	"math/big"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// factorial is n! = unit * p^power. Keeping the powers of p apart lets
// factorials be divided in any characteristic.
type factorial struct {
	unit, inverse *big.Int
	power         int
}

type factorials struct {
	sync.Mutex
	table []factorial
}

// factorialsTo returns a table that reaches n!.
func (F *Field) factorialsTo(n int) []factorial {
	F.factorials.Lock()
	defer F.factorials.Unlock()
	if n < len(F.factorials.table) {
		return F.factorials.table
	}
	table, units := make([]factorial, n+n/2+16), ref.Poly{One}
	table[0].unit = One
	for i := 1; i < len(table); i++ {
		unit, power := i, table[i-1].power
		for ; !F.CharExceeds(unit) && unit%int(F.P.Int64()) == 0; power++ {
			unit /= int(F.P.Int64())
		}
		units = append(units, F.FromInt(unit))
		table[i] = factorial{unit: F.Mul(units[i], table[i-1].unit), power: power}
	}
	inverse := F.Inv(table[len(table)-1].unit)
	for i := range slices.Backward(table) {
		table[i].inverse, inverse = inverse, F.Mul(units[i], inverse)
	}
	F.factorials.table = table
	return table
}

// Factorial returns n! as an element.
func (F *Field) Factorial(n int) *big.Int { return F.Derivative(Monomial(n), n).Coefficient(0) }

// Derivative returns the formal derivative of f of this order.
func (F *Field) Derivative(f ref.Poly, order int) ref.Poly { return F.dividedDerivative(f, order, 0) }

// Hasse returns the coefficient of Z^order in f(X + Z).
func (F *Field) Hasse(f ref.Poly, order int) ref.Poly { return F.dividedDerivative(f, order, order) }

// dividedDerivative sends X^e to X^(e-order) e!/((e-order)! divisor!).
func (F *Field) dividedDerivative(f ref.Poly, order, divisor int) ref.Poly {
	if order == 0 {
		return Trim(f)
	}
	table := F.factorialsTo(max(len(f), divisor))
	derivative := Trim(seq.Of(len(f)-order, func(i int) *big.Int {
		if f[i+order].Sign() == 0 || table[i+order].power > table[i].power+table[divisor].power {
			return Zero
		}
		return F.Mul(table[i].inverse, F.Mul(table[i+order].unit, f[i+order]))
	}))
	if divisor > 1 {
		return F.Scale(table[divisor].inverse, derivative)
	}
	return derivative
}

// Derivatives returns f(x), f'(x), ...: count values.
func (F *Field) Derivatives(f ref.Poly, x *big.Int, count int) ref.Poly {
	return seq.Of(count, func(j int) *big.Int { return F.Eval(F.Derivative(f, j), x) })
}

// BinomialPower returns (X + c)^e.
func (F *Field) BinomialPower(c *big.Int, e int) ref.Poly {
	table, powers := F.factorialsTo(e), F.Powers(c, e+1)
	return seq.Of(e+1, func(i int) *big.Int { return F.Mul(F.binomial(table, e, i), powers[e-i]) })
}

// binomial returns n choose i, given a table that reaches n!.
func (F *Field) binomial(table []factorial, n, i int) *big.Int {
	if table[n].power > table[i].power+table[n-i].power {
		return Zero
	}
	return F.Mul(table[n].unit, F.Mul(table[i].inverse, table[n-i].inverse))
}

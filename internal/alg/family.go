package alg

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Family is all that the suite knows about one kind of code.
type Family struct {
	Name spec.Family
	// Allows is the rule on n, m and k, and Needs gives the least q and p for a code that keeps it.
	Allows func(z sizes.Shape) bool
	Needs  func(z sizes.Shape) (order, char int)
	// HasGamma says that a code, or an equation, has a gamma of large order.
	HasGamma bool

	// row returns the polynomial whose values at the points are entry j of f's columns.
	row func(c Code, f ref.Poly, j int) ref.Poly
	// nodes returns the roots of a polynomial whose first count rows vanish at a.
	nodes func(c Code, a *big.Int, count int) ref.Poly
	// taylor turns a word into the first coefficients of f(X + a) at each of some points a, so many at each.
	taylor func(c Code, entries []uint64) (points ref.Poly, count int)
	// productRule gives row j of fg from the rows of f and of g at one point.
	productRule func(c Code, f, g ref.Column) ref.Column
	// commute returns the here and above for which row 1 of ay is here y + above (row 1 of y).
	commute func(c Code, a ref.Poly) (here, above ref.Poly)
}

// Derivative is Definition 2.
var Derivative = &Family{
	Name:   spec.Derivative,
	Allows: func(z sizes.Shape) bool { return 1 <= z.M && z.M <= z.K && z.K < z.N*z.M },
	Needs:  func(z sizes.Shape) (int, int) { return z.N * z.M, z.K + 1 },
	row:    func(c Code, f ref.Poly, j int) ref.Poly { return c.Derivative(f, j) },
	nodes:  func(_ Code, a *big.Int, count int) ref.Poly { return Repeated(a, count) },
	taylor: func(c Code, entries []uint64) (ref.Poly, int) {
		table := c.factorialsTo(c.M)
		for i, y := range entries {
			entries[i] = c.words.mulAdd(table[i%c.M].inverse.Uint64(), y, 0)
		}
		return c.Points, c.M
	},
	productRule: func(c Code, f, g ref.Column) ref.Column { // Taylor series multiply, and m < p
		table := c.factorialsTo(len(f))
		series := func(y ref.Column) ref.Poly {
			return seq.Of(len(y), func(j int) *big.Int { return c.Mul(table[j].inverse, y[j]) })
		}
		product := c.MulPoly(series(f), series(g))
		return seq.Of(len(f), func(j int) *big.Int { return c.Mul(table[j].unit, product.Coefficient(j)) })
	},
	commute: func(c Code, a ref.Poly) (ref.Poly, ref.Poly) { return c.Derivative(a, 1), a },
}

// Folded is Definition 1, on any points.
var Folded = &Family{
	Name:     spec.Folded,
	Allows:   func(z sizes.Shape) bool { return 1 <= z.M && 1 <= z.K && z.K < z.N*z.M },
	Needs:    func(z sizes.Shape) (int, int) { return z.N*z.M + 1, 2 },
	HasGamma: true,
	row: func(c Code, f ref.Poly, j int) ref.Poly {
		if j == 0 {
			return Trim(f)
		}
		return Trim(c.pointwise(f, c.Powers(c.Pow(c.Gamma, Int(j)), len(f))))
	},
	nodes:       func(c Code, a *big.Int, count int) ref.Poly { return c.Progression(a, c.Gamma, count) },
	taylor:      func(c Code, _ []uint64) (ref.Poly, int) { return c.Nodes(c.M, seq.Indices(len(c.Points))...), 1 },
	productRule: Code.pointwise,
	commute:     func(c Code, a ref.Poly) (ref.Poly, ref.Poly) { return nil, c.Row(a, 1) },
}

// Hasse has the first coefficients of f(X + a) as its columns. No operation with a Q takes it.
var Hasse = &Family{
	Name:   spec.Hasse,
	Allows: func(z sizes.Shape) bool { return 1 <= z.M && z.M <= z.K && z.K <= z.N*z.M },
	Needs: func(z sizes.Shape) (int, int) {
		if z.S > 1 {
			return max(z.N, 2), z.K + 1
		}
		return max(z.N, 2), 2
	},
	row:    func(c Code, f ref.Poly, j int) ref.Poly { return c.Hasse(f, j) },
	nodes:  Derivative.nodes,
	taylor: func(c Code, _ []uint64) (ref.Poly, int) { return c.Points, c.M },
}

// Families lists every family.
var Families = []*Family{Derivative, Folded, Hasse}

// FamilyOf returns the family with this name, or nil.
func FamilyOf(name spec.Family) *Family {
	if i := slices.IndexFunc(Families, func(f *Family) bool { return f.Name == name.OrDefault() }); i >= 0 {
		return Families[i]
	}
	return nil
}

// Admits reports whether the field is large enough for a code of this shape.
func (f *Family) Admits(F *Field, z sizes.Shape) bool {
	order, char := f.Needs(z)
	return F.Exceeds(order-1) && F.CharExceeds(char-1)
}

func (c Code) pointwise(f, g ref.Column) ref.Column {
	return seq.Of(len(f), func(i int) *big.Int { return c.Mul(f[i], g[i]) })
}

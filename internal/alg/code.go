package alg

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Code is a code or, without points, the setting of an equation.
type Code struct {
	*Field
	Family *Family
	sizes.Size
	Points ref.Poly
	Gamma  *big.Int // nil unless the family has one

	// These are the field as a request gives it, which a defect may spoil, and
	// whether a request names the default family.
	Declared    spec.Field
	NamesFamily bool

	// Shortcut, if set, saves time on long codewords.
	Shortcut *Shortcut
}

// GoString is how rapid shows a code.
func (c Code) GoString() string {
	return fmt.Sprintf("%s with s = %d", Must(json.Marshal(c.Described())), c.S)
}

// Row returns the polynomial behind entry j of f's columns: the j-th derivative, or f(gamma^j X).
func (c Code) Row(f ref.Poly, j int) ref.Poly { return c.Family.row(c, f, j) }

// ProductColumn returns the first entries of a column of fg, given as many of f's and of g's.
func (c Code) ProductColumn(f, g ref.Column) ref.Column { return c.Family.productRule(c, f, g) }

// Nodes returns the roots of a polynomial whose codeword starts with count zeros in each of these columns.
func (c Code) Nodes(count int, columns ...int) (roots ref.Poly) {
	for _, i := range columns {
		roots = append(roots, c.Family.nodes(c, c.Points[i], count)...)
	}
	return roots
}

// Commute returns the here and above for which row 1 of ay is here y + above (row 1 of y).
func (c Code) Commute(a ref.Poly) (here, above ref.Poly) { return c.Family.commute(c, a) }

// hasDistinctNodes reports whether the points keep their family's rule.
func (c Code) hasDistinctNodes() bool {
	nodes := c.Points
	if c.Family.HasGamma {
		nodes = c.Nodes(c.M, seq.Indices(len(c.Points))...)
	}
	return len(WithoutRepeats(nodes)) == len(nodes)
}

// Described returns the code as a request gives it.
func (c Code) Described() spec.Code {
	code := spec.Code{Family: c.statedFamily(), Field: c.Declared, M: c.M, K: c.K, Points: ref.ToInts(c.Points)}
	if c.Gamma != nil {
		code.Gamma = new(spec.FromBig(c.Gamma))
	}
	return code
}

// statedFamily is the family as a request gives it, which leaves the default out.
func (c Code) statedFamily() spec.Family {
	if c.Family == Derivative && !c.NamesFamily {
		return ""
	}
	return c.Family.Name
}

// Encode returns the columns of f, which may have any length.
func (c Code) Encode(f ref.Poly) ref.Word {
	const quickInFull = 1 << 13 // products
	if c.Shortcut != nil && !c.IsWide() && int64(len(c.Points))*int64(c.M)*int64(len(f)) > quickInFull {
		req := spec.EncodeRequest{Code: c.Described(), Message: ref.ToInts(f.Resize(max(len(f), c.K)))}
		req.Code.K, req.Code.Field = len(req.Message), c.Spec
		if resp, err := c.Shortcut.Encode(context.Background(), req); err == nil && c.isCodeword(f, resp.Codeword) {
			return ref.FromRows[ref.Column](resp.Codeword)
		}
	}
	return c.EncodeInFull(f)
}

// EncodeInFull is Encode without the shortcut.
func (c Code) EncodeInFull(f ref.Poly) ref.Word {
	return c.evalRows(seq.Of(c.M, func(j int) ref.Poly { return c.Row(f, j) }), c.Points)
}

// Substitute returns A_0 + A_1 (row 0 of f) + A_2 (row 1 of f) + ..., the left side of equation 10.
func (c Code) Substitute(q ref.Q, f ref.Poly) ref.Poly {
	total := Trim(q[0])
	for j, a := range q[1:] {
		if a.Degree() >= 0 {
			total = c.AddPoly(total, c.MulPoly(a, c.Row(f, j)))
		}
	}
	return total
}

// HasValidPoints reports whether the points are elements, and keep their family's rule.
func (c Code) HasValidPoints() bool {
	return c.ContainsAll(c.Points) && c.hasDistinctNodes()
}

// CodeOf returns the code that a valid request describes.
func CodeOf(c spec.Code) (Code, error) {
	F, err := FieldOf(c.Field)
	code := Code{Field: F, Family: FamilyOf(c.Family), Declared: c.Field, Points: ref.FromInts(c.Points)}
	if code.Shape = sizes.NMKS(len(c.Points), c.M, c.K, 1); c.Gamma != nil {
		code.Gamma = c.Gamma.Big()
	}
	if err == nil && (code.Family == nil || !code.Family.Allows(code.Shape) ||
		code.Family.HasGamma != (c.Gamma != nil) ||
		!code.Family.Admits(F, code.Shape) || c.Gamma != nil && !F.Contains(code.Gamma) || !code.HasValidPoints()) {
		err = spec.BadCode
	}
	return code, err
}

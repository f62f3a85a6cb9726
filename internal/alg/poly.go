package alg

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// Below this length, the schoolbook methods are the quicker ones.
const schoolbook = 12

// AddMultiple returns f + cg, without trailing zeros, as all arithmetic here does.
func (F *Field) AddMultiple(f ref.Poly, c *big.Int, g ref.Poly) ref.Poly {
	total := append(slices.Clone(f), Repeated(Zero, len(g)-len(f))...)
	F.accumulate(total, c, g)
	return Trim(total)
}

func (F *Field) accumulate(total ref.Poly, c *big.Int, g ref.Poly) {
	for i, a := range g {
		if c.Sign() != 0 && a.Sign() != 0 {
			total[i] = F.MulAdd(c, a, total[i])
		}
	}
}

// AddPoly returns f + g.
func (F *Field) AddPoly(f, g ref.Poly) ref.Poly { return F.AddMultiple(f, One, g) }

// SubPoly returns f - g.
func (F *Field) SubPoly(f, g ref.Poly) ref.Poly { return F.AddMultiple(f, F.minusOne, g) }

// Scale returns cf.
func (F *Field) Scale(c *big.Int, f ref.Poly) ref.Poly { return F.AddMultiple(nil, c, f) }

// MulPoly returns fg.
func (F *Field) MulPoly(f, g ref.Poly) ref.Poly {
	terms := func(f ref.Poly) int { return len(seq.Filter(f, func(a *big.Int) bool { return a.Sign() != 0 })) }
	if terms(g) < terms(f) {
		f, g = g, f
	}
	if F.words != nil {
		return Trim(fromWords(F.mulWords(toWords(f), toWords(g))))
	} else if terms(f) > schoolbook {
		return Trim(F.kronecker(f, g))
	}
	product := Repeated(Zero, len(f)+len(g))
	for i, c := range f {
		if c.Sign() != 0 {
			F.accumulate(product[i:], c, g)
		}
	}
	return Trim(product)
}

// Vanishing returns the monic polynomial with these roots.
func (F *Field) Vanishing(roots ref.Poly) ref.Poly {
	switch {
	case F.words != nil:
		return fromWords(F.vanishingWords(toWords(roots)))
	case len(roots) == 0:
		return Poly(1)
	case len(roots) == 1:
		return ref.Poly{F.Neg(roots[0]), One}
	}
	return F.MulPoly(F.Vanishing(roots[:len(roots)/2]), F.Vanishing(roots[len(roots)/2:]))
}

// Rem returns f modulo a monic g. Written backwards, the quotient is a quotient of series.
func (F *Field) Rem(f, g ref.Poly) ref.Poly {
	f = Trim(f)
	length := len(f) - g.Degree()
	if length <= 0 {
		return f
	} else if F.words != nil && min(length, len(g)) <= 16*schoolbook {
		return Trim(fromWords(F.words.rem(toWords(f), toWords(Trim(g)))))
	}
	quotient := backwards(F.MulPoly(backwards(f)[:length], F.reciprocal(backwards(g), length)).Resize(length))
	return F.SubPoly(f, F.MulPoly(quotient, g))
}

func backwards(f ref.Poly) ref.Poly {
	f = slices.Clone(f)
	slices.Reverse(f)
	return f
}

// reciprocal returns so many terms of the series 1/g, where g(0) = 1, by Newton's iteration.
func (F *Field) reciprocal(g ref.Poly, length int) ref.Poly {
	if length <= 1 {
		return Poly(1)
	}
	known := (length + 1) / 2
	inverse := F.reciprocal(g, known)
	excess := F.MulPoly(g[:min(length, len(g))], inverse).Resize(length)[known:]
	return append(inverse, F.Scale(F.minusOne, F.MulPoly(inverse, excess).Resize(length-known)).Resize(length-known)...)
}

// Eval returns f(x).
func (F *Field) Eval(f ref.Poly, x *big.Int) *big.Int {
	if F.words == nil {
		value := Zero
		for _, c := range slices.Backward(f) {
			value = F.MulAdd(value, x, c)
		}
		return value
	}
	value, point := uint64(0), x.Uint64()
	for _, c := range slices.Backward(f) {
		value = F.words.mulAdd(point, value, c.Uint64())
	}
	return FromWord(value)
}

// evalRows returns a column for each point: the values of the rows there.
func (F *Field) evalRows(rows []ref.Poly, points ref.Poly) ref.Word {
	longest := len(slices.MaxFunc(append(slices.Clip(rows), nil), func(f, g ref.Poly) int { return len(f) - len(g) }))
	if min(len(points), longest) > 1 && F.IsWide() {
		if word := F.evalOpposites(rows, points); word != nil {
			return word
		}
	}
	if min(len(points), longest) <= 16*schoolbook {
		return seq.Map(points, func(a *big.Int) ref.Column {
			return seq.Map(rows, func(f ref.Poly) *big.Int { return F.Eval(f, a) })
		})
	}
	var word ref.Word
	for half := range slices.Chunk(points, (len(points)+1)/2) {
		modulus := F.Vanishing(half)
		word = append(word, F.evalRows(seq.Map(rows, func(f ref.Poly) ref.Poly { return F.Rem(f, modulus) }), half)...)
	}
	return word
}

// Span returns vectors of distinct degrees that span what the given ones span.
func (F *Field) Span(vectors ...ref.Poly) (span []ref.Poly) {
	for _, v := range vectors {
		if v = F.Reduce(v, span); len(v) > 0 {
			span = append(span, F.Scale(F.Inv(v[len(v)-1]), v))
		}
	}
	return span
}

// Reduce returns what is left of v outside a [Field.Span]. It is empty if v lies within.
func (F *Field) Reduce(v ref.Poly, span []ref.Poly) ref.Poly {
	v = Trim(v)
	for _, b := range span {
		if c := v.Coefficient(len(b) - 1); c.Sign() != 0 {
			v = F.AddMultiple(v, F.Neg(c), b)
		}
	}
	return v
}

package cases

import (
	"sync"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Hasse has the first coefficients of f(X + a) as its columns. No operation with a Q takes it.
var Hasse = &Family{
	Name:   spec.Hasse,
	key:    "hasse",
	Allows: func(z Shape) bool { return 1 <= z.M && z.M <= z.K && z.K <= z.N*z.M },
	Needs: func(z Shape) (int, int) {
		if z.S > 1 {
			return max(z.N, 2), z.K + 1
		}
		return max(z.N, 2), 2
	},
	row:   func(c Code, f ref.Poly, j int) ref.Poly { return c.Hasse(f, j) },
	nodes: Derivative.nodes,
}

// HasseOver returns a grid of Hasse codes.
func HasseOver(fields []*Field, shapes ...Shape) Grid { return Grid{Hasse, fields, shapes} }

// The binary fields of byte-oriented codecs, with their usual moduli, and two smaller fields.
var (
	GF256   = P2.modulo(Poly(1, 0, 1, 1, 1, 0, 0, 0, 1)).As("gf256")
	GF65536 = P2.modulo(Poly(1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1)).As("gf65536")
	GF16    = P2.modulo(Poly(1, 1, 0, 0, 1)).As("gf16")
	GF9     = P3.modulo(Poly(1, 0, 1)).As("gf9")
)

var lowCharacteristics = sync.OnceValue(func() []*Field {
	return append(seq.Filter(extensionFields(), func(F *Field) bool { return !F.CharExceeds(3) }),
		GF256, GF256, GF65536)
})

// wideBinaries lie on both sides of 32 bits, past which a product no longer fits a word.
var wideBinaries = sync.OnceValue(func() []*Field {
	moduli := [][]int{{24, 4, 3, 1, 0}, {32, 7, 3, 2, 0}, {33, 13, 0}, {48, 5, 3, 2, 0}, {63, 1, 0}}
	return seq.Map(moduli, func(exponents []int) *Field {
		modulus := Monomial(exponents[0])
		for _, e := range exponents {
			modulus[e] = one
		}
		return P2.Extension(modulus)
	})
})

func (w wanted) wideBinary() *Field { return w.among(wideBinaries()) }

// axisBinary takes those fields to lengths at which products need transforms.
func axisBinary(claim string) Axis {
	return Axis{Name: "n", size: func(n int, choose Chooser) Size {
		return withK(Size{Shape: NMKS(n, OneOf(choose, 1, 1, 2), 0, 1)}, choose)
	}}.extended(claim, 513, wanted.wideBinary).of(Hasse)
}

// lowCharacteristic returns a field in which factorials and binomials soon vanish.
func (w wanted) lowCharacteristic() *Field {
	if F := w.among(lowCharacteristics()); F != nil && w.Hello.ExtensionFields && w.choice%3 > 0 {
		return F
	}
	if F := primeFrom(Int(w.m), -1); F != nil && w.admits(F) && w.choice%4 > 0 { // at the last entries only
		return F
	}
	return w.tightest()
}

func (c *defectTable) badHasseCodes() {
	c.invalid(usualCode, defect("k !hasse", spec.BadCode, "hasse-code", "definition",
		"this operation does not take the family hasse", func(in *Instance) { in.Family = Hasse }))
	c.invalid(HasseOver(Only(P97, GF16), NMKS(8, 4, 5, 1)),
		resized("!s", "k-above-nm", "k = nm + 1", NMKS(3, 2, 7, 1)),
		resized("", "m-above-k", "m = k + 1", NMKS(4, 3, 2, 1)),
		resized("!s", "m-zero", "m = 0", NMKS(3, 0, 2, 1)),
		resized("!s", "no-points", "n = 0", NMKS(0, 1, 1, 1)),
		repeatedPoint("first-last", 0, 7), slots[0].isQ(Last), slots[1].isQ(Last), slots[2].isQ(Last))
	c.invalid(HasseOver(Only(P7, F49), NMKS(6, 4, 7, 1)),
		badCount("s", "s-with-k-equal-to-p", "s = 2, but k = p", func(in *Instance) { in.S = 2 }))
	c.invalid(HasseOver(Only(GF256), NMKS(6, 4, 4, 1)),
		badCount("s", "s-with-k-above-p", "s = 2, but k > p", func(in *Instance) { in.S = 2 }))
}

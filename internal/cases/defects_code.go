package cases

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// composites holds numbers that pass some test of primality. The first few go to every operation.
var composites = []struct{ n, why string }{
	{"9", "the square of a prime"},
	{"3215031751", "a strong pseudoprime to the bases 2, 3, 5 and 7"},
	{"3825123056546413051", "a strong pseudoprime to every prime base up to 31"},
	{"4", "even"}, {"15", "3 * 5"}, {"49", "a field's size, but not a prime"},
	{"256", "a field's size, but not a prime"},
	{"341", "a Fermat pseudoprime to the base 2"}, {"561", "a Carmichael number"},
	{"1729", "a Carmichael number that also passes Euler's test"},
	{"1681", "41^2, just past the usual trial divisors"}, {"2047", "a strong pseudoprime to the base 2"},
	{"5459", "a strong Lucas pseudoprime"}, {"5777", "a strong Lucas pseudoprime"},
	{"1194649", "1093^2, a strong pseudoprime to the base 2"}, {"1373653", "a strong pseudoprime to the bases 2 and 3"},
	{"9080191", "a strong pseudoprime to the bases 31 and 73"},
	{"25326001", "a strong pseudoprime to the bases 2, 3 and 5"},
	{"4293001441", "65521^2"}, {"4294967296", "2^32"}, {"4294967297", "2^32 + 1"},
	{"4294967393", "2^32 + 97, whose low word is prime"},
	{"4759123141", "a strong pseudoprime to the bases 2, 7 and 61"},
	{"21515221081", "a Carmichael number with no factor below 1,500"},
	{"1122004669633", "a strong pseudoprime to the bases 2, 13, 23 and 1662803"},
	{"2152302898747", "a strong pseudoprime to every prime base up to 11"},
	{"3474749660383", "a strong pseudoprime to every prime base up to 13"},
	{"341550071728321", "a strong pseudoprime to every prime base up to 19"},
	{"15793352764519225249", "a Carmichael number above 2^63, with no factor below a million"},
	{"18446743979220271189", "the product of two 32-bit primes"},
	{"18446744030759878681", "the square of a 32-bit prime"},
	{"18446744073709551615", "2^64 - 1"}, {"18446744073709551713", "2^64 + 97, whose low word is prime"},
	{"147573952589676412927", "2^67 - 1"},
	{"318665857834031151167461", "a strong pseudoprime to every prime base up to 37"},
	{"3317044064679887385961981", "a strong pseudoprime to every prime base up to 41"},
	{"340282366920938463463374607431768211457", "2^128 + 1"},
}

func (c *defectTable) badFields() {
	// Over F_2 every element is 0 or 1, which is in range whatever p becomes.
	zerosAndOnes := Over(Only(alg.P2.As("composite")), Smallest)
	for i, composite := range composites {
		p := spec.FromBig(alg.Number(composite.n))
		spoiled := defect(has.Any, spec.BadField, composite.n, "composite", "p is "+composite.why, func(in *Instance) {
			in.Declared.P = p
		})
		if i < 3 {
			c.invalid(zerosAndOnes,
				defect(has.Degree, spec.BadField, spoiled.Name, spoiled.Flag, spoiled.Comment, spoiled.Arrange))
		} else {
			spoiled.keys = has.CodeAlone
		}
		c.invalid(zerosAndOnes, spoiled)
	}
	for _, p := range []int{1, 0, -7} {
		// Only a request without elements has no second defect.
		c.invalid(zerosAndOnes,
			defect(has.Q|has.No(has.K), spec.BadField, signed(p), "composite", "p is below 2", func(in *Instance) {
				in.Declared.P, in.Q = spec.FromBig(alg.Int(p)), ref.Q{nil, nil}
			}))
	}
	for _, F := range Only(alg.P2, alg.P7, alg.Mersenne31) {
		c.badModuli(F)
	}
}

func (c *defectTable) badModuli(F *alg.Field) {
	keys := has.CodeAlone
	add := func(keys has.Keys, name, comment string, modulus func(*Instance) ref.Poly) {
		c.invalid(Over(Only(F), Smallest),
			defect(keys, spec.BadField, "modulus-"+name, "reducible", "the modulus "+comment, func(in *Instance) {
				in.Declared.Modulus = ref.ToInts(modulus(in))
			}))
	}
	for _, degrees := range [][]int{{1, 1}, {1, 2}, {2, 2}, {2, 3}, {3, 3}, {1, 2, 3}, {4, 4}} {
		everywhere := keys
		if F == alg.P7 && slices.Equal(degrees, []int{2, 2}) {
			everywhere = has.Any
		}
		add(everywhere, "factors-"+Digits(degrees), fmt.Sprint("has irreducible factors of degrees ", degrees),
			func(in *Instance) ref.Poly { return in.reducible(degrees...) })
	}
	add(keys, "square", "is the square of an irreducible quadratic", func(in *Instance) ref.Poly {
		factor := in.Irreducible(2)
		return in.MulPoly(factor, factor)
	})
	add(keys, "root-0", "has the root 0", func(in *Instance) ref.Poly { return append(alg.Poly(0), in.Irreducible(2)...) })
	add(keys, "linear", "has degree 1", func(*Instance) ref.Poly { return alg.Poly(1, 1) })
	add(has.Q|has.No(has.K), "constant", "has degree 0", func(*Instance) ref.Poly { return alg.Poly(1) })
	add(keys, "unreduced", "has a coefficient that is not below p", func(in *Instance) ref.Poly {
		modulus := in.Irreducible(2)
		modulus[0] = alg.Sum(modulus[0], in.P)
		return modulus
	})
	if F != alg.P2 {
		add(keys, "not-monic", "is irreducible but not monic", func(in *Instance) ref.Poly {
			return in.Scale(alg.Int(2), in.Irreducible(2))
		})
		return
	}
	c.invalid(Over(Only(F), Smallest), defect(keys, spec.BadField, "modulus-over-composite", "composite",
		"p = 15, with a modulus that has no root", func(in *Instance) {
			in.Declared = spec.Field{P: spec.FromUint64(15), Modulus: spec.Ints(1, 1, 1)}
		}))
}

// reducible returns a product of irreducible polynomials, distinct where the field has enough of them.
func (in *Instance) reducible(degrees ...int) ref.Poly {
	product, previous := alg.Poly(1), ref.Poly(nil)
	for _, degree := range degrees {
		factor := in.Irreducible(degree)
		for try := 0; try < 20 && alg.Equal(factor, previous); try++ {
			factor = in.Irreducible(degree)
		}
		product, previous = in.MulPoly(product, factor), factor
	}
	return product
}

// resized gives the instance a code of a size that is not allowed, and everything else to match.
func resized(keys has.Keys, name, comment string, sh sizes.Shape) Defect {
	return defect(has.Code|keys, spec.BadCode, name, "definition", comment, func(in *Instance) {
		if in.Shape = sh; in.Gamma == nil {
			in.Points = alg.Counting(0, sh.N)
		} else {
			in.Points = in.Powers(in.Pow(in.Gamma, alg.Int(max(sh.M, 1))), sh.N)
		}
		in.fill()
	})
}

func (c *defectTable) badCodes() {
	// Where a size also leaves no s usable, or no set possible, only the operations without them get it.
	both := []Defect{
		resized(has.Any, "k-equals-nm", "k = nm", sizes.NMKS(3, 2, 6, 1)),
		resized(has.Any, "one-point", "n = 1, so k = m = nm", sizes.NMKS(1, 3, 3, 1)),
		resized(has.No(has.S), "k-above-nm", "k = nm + 1", sizes.NMKS(3, 2, 7, 1)),
		resized(has.No(has.S), "no-points", "n = 0", sizes.NMKS(0, 1, 1, 1)),
		resized(has.No(has.S), "m-zero", "m = 0", sizes.NMKS(3, 0, 2, 1)),
		resized(has.No(has.S), "m-negative", "m = -1", sizes.NMKS(3, -1, 2, 1)),
		resized(has.No(has.Set), "k-zero", "k = 0", sizes.NMKS(3, 1, 0, 1)),
		resized(has.S|has.No(has.Received|has.Candidates), "k-negative", "k = -1", sizes.NMKS(3, 1, -1, 1)),
	}
	c.invalid(usualCode, both...)
	c.invalid(usualCode, resized(has.Any, "m-above-k", "m = k + 1", sizes.NMKS(4, 3, 2, 1)))
	c.invalid(Over(Only(alg.P7), Smallest), resized(has.Any, "nm-above-q", "nm = q + 1", sizes.NMKS(4, 2, 3, 1)))
	c.invalid(Over(Only(alg.F49), Smallest), resized(has.Any, "nm-above-q", "nm = q + 1", sizes.NMKS(25, 2, 3, 1)),
		resized(has.Any, "k-equals-p", "k = p, though k < q", sizes.NMKS(5, 2, 7, 1)),
		resized(has.No(has.Received|has.Candidates), "k-above-p", "k = p + 1, though k < q", sizes.NMKS(5, 2, 8, 1)))
	for _, at := range [][2]Place{{First, Last}, {First, Middle}, {Middle, Last}} {
		c.invalid(usualCode, repeatedPoint(at[0].Name+"-"+at[1].Name, at[0].Index(General.N), at[1].Index(General.N)))
	}
	c.invalid(Over(Only(alg.Under64, alg.F169), General), repeatedPoint("adjacent", General.N-2, General.N-1))
	far := repeatedPoint("far-apart", 1, 299)
	far.keys = has.CodeAlone
	c.invalid(Over(Only(alg.P65537), sizes.NMKS(300, 1, 2, 1)), far)

	for i := range both {
		both[i].keys |= has.Gamma
	}
	c.invalid(FoldedOver(Only(alg.P97), General), both...)
	c.badFolding()
}

func repeatedPoint(name string, i, j int) Defect {
	return defect(has.Code, spec.BadCode, "repeated-point-"+name, "definition",
		fmt.Sprintf("points %d and %d are equal", i, j), func(in *Instance) {
			in.Points[j] = in.Points[i]
			in.fill()
		})
}

func (c *defectTable) badFolding() {
	folding := func(name, comment string, spoil func(*Instance)) Defect {
		return defect(has.Code|has.Gamma, spec.BadCode, name, "definition", comment, func(in *Instance) {
			spoil(in)
			in.fill()
		})
	}
	c.invalid(FoldedOver(Only(alg.P97), General),
		folding("repeated-point", "two points are equal", func(in *Instance) { in.Points[in.N-1] = in.Points[0] }),
		folding("point-zero", "the point 0 gives m equal values", func(in *Instance) { in.Points[2] = alg.Int(0) }),
		folding("columns-overlap", "the last entry of one column is at the first point of another", func(in *Instance) {
			in.Points = in.Powers(in.Pow(in.Gamma, alg.Int(in.M)), in.N)
			in.Points[in.N-1] = in.Nodes(in.M, in.N-2)[in.M-1]
		}))
	// 97 - 1 = 12 * 8, so the points can stay in different cosets of a subgroup that is one too small.
	c.invalid(FoldedOver(Only(alg.P97), sizes.NMKS(3, 3, 4, 2)),
		folding("gamma-order-short", "gamma has order nm - 1, though the nm values are distinct", func(in *Instance) {
			in.Gamma, in.Points = in.OfOrder(8), in.Powers(in.OfOrder(96), in.N)
		}))
	withGamma := func(gamma *big.Int) func(*Instance) { return func(in *Instance) { in.Gamma = gamma } }
	c.invalid(FoldedOver(Only(alg.P97), sizes.NMKS(5, 1, 2, 1)),
		folding("gamma-zero", "gamma = 0, with m = 1", withGamma(alg.Int(0))),
		folding("gamma-one", "gamma = 1, with m = 1", withGamma(alg.Int(1))),
		defect(has.Q|has.Gamma, spec.BadParameter, "gamma-zero", "parameter", "gamma = 0", withGamma(alg.Int(0))))
	c.invalid(FoldedOver(Only(alg.P97), General), defect(has.Q|has.Gamma, spec.BadParameter, "gamma-order-short", "parameter",
		"gamma has order k - 1", func(in *Instance) {
			in.Gamma = in.OfOrder(in.K - 1)
		}))
	c.invalid(FoldedOver(Only(alg.P7), Smallest), folding("nm-equals-q", "nm = q", func(in *Instance) {
		in.Gamma, in.Points = alg.Int(3), alg.Counting(0, 7)
	}))
	c.invalid(usualCode,
		defect(has.Code|has.No(has.Gamma), spec.BadCode, "folded-code", "definition",
			"this operation is for derivative codes only",
			func(in *Instance) {
				in.Fold(in.OfOrderAtLeast(in.N * in.M))
				in.fill()
			}))
}

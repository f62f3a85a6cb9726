package cases

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// proposing returns the structure that takes these points, if the family and the field allow them.
func proposing(name, comment string, draw func(*Instance) ref.Poly) Structure {
	return Define(name, "points", comment, func(in *Instance) {
		code := in.Code
		if code.Points = draw(in); len(code.Points) == in.N && code.HasValidPoints() {
			in.Points = code.Points
		}
	})
}

// onSubgroup arranges the powers of an element of the order that the size calls for, if the field has one.
func onSubgroup(name, comment string, order func(sizes.Size) int,
	arrange func(in *Instance, powers ref.Poly) ref.Poly) Structure {
	s := proposing(name, comment, func(in *Instance) ref.Poly {
		if count := order(in.Size); in.HasOrder(count) {
			return arrange(in, in.Powers(in.OfOrder(count), count))[:in.N]
		}
		return nil
	})
	s.Order = order
	return s
}

// transformLength is the least power of two that is not below n.
func transformLength(z sizes.Size) int { return 1 << bits.Len(uint(z.N-1)) }

// The choices of points.
var (
	EdgePoints = proposing("edge-points", "the points include 0, 1 and q - 1", func(in *Instance) ref.Poly {
		return Shuffled(in, in.extended(ref.Poly{alg.Zero, alg.One, in.Largest()}, in.N))
	})
	CountingPoints = proposing("counting-points", "the points are 0, 1, 2, ...", func(in *Instance) ref.Poly {
		return alg.Counting(0, in.N)
	})
	DescendingPoints = proposing("descending-points", "the points are q - 1, q - 2, ...", func(in *Instance) ref.Poly {
		return seq.Of(in.N, func(i int) *big.Int { return alg.Plus(in.Field.Q, -1-i) })
	})
	ClosePoints = proposing("close-points", "points that are equal in their low 32 bits, or as floats",
		func(in *Instance) ref.Poly {
			a := alg.PowerOfTwo(60)
			return in.extended(seq.Filter(ref.Poly{a, alg.Plus(a, 1), alg.Sum(a, alg.PowerOfTwo(32)), alg.Zero,
				alg.PowerOfTwo(32)},
				in.Contains), in.N)
		})
	RootsOfUnity = onSubgroup("roots-of-unity", "the points are the n-th roots of unity, in order",
		func(z sizes.Size) int { return z.N },
		func(_ *Instance, powers ref.Poly) ref.Poly { return powers })
	ShuffledPoints = Define("shuffled", "points", "but then shuffled", func(in *Instance) {
		in.Points = Shuffled(in, in.Points)
	})

	Definition1 = Structure{
		Name: "definition-1", Flag: "extreme-code", Comment: "gamma has order exactly nm, and a_i = gamma^(im)",
		Order: func(z sizes.Size) int { return z.N * z.M },
		Arrange: func(in *Instance) {
			if in.Family.HasGamma && in.HasOrder(in.N*in.M) {
				in.Gamma = in.OfOrder(in.N * in.M)
			}
			if in.Family.HasGamma {
				in.Points = in.Powers(in.Pow(in.Gamma, alg.Int(in.M)), in.N)
			}
		},
	}

	Geometric = proposing("geometric", "the points are the powers of an element", func(in *Instance) ref.Poly {
		return in.Powers(in.Nonzero(), in.N)
	})
	Coset = onSubgroup("coset", "the points start a coset of a subgroup of order a power of two", transformLength,
		func(in *Instance, powers ref.Poly) ref.Poly {
			return in.Scale(anyOf(in, alg.One, in.Nonzero()), powers)
		})
	BitReversed = onSubgroup("bit-reversed", "the points start such a subgroup, in bit-reversed order", transformLength,
		func(_ *Instance, powers ref.Poly) ref.Poly {
			shift := bits.LeadingZeros(uint(len(powers))) + 1
			return seq.Of(len(powers), func(i int) *big.Int { return powers[bits.Reverse(uint(i))>>shift] })
		})

	points = slices.Concat(Stage{
		CountingPoints, Plain, Plain, EdgePoints, DescendingPoints, ClosePoints, RootsOfUnity, Definition1,
		proposing("from-one", "the points are 1, 2, 3, ...", func(in *Instance) ref.Poly { return alg.Counting(1, in.N) }),
		proposing("zero-at-seam", "the point 0 is next to an end, the middle or a power of two",
			func(in *Instance) ref.Poly {
				points := slices.Clone(in.Points)
				points[in.splitIndex(in.N)] = alg.Zero
				return points
			}),
		proposing("opposite-points", "the points come in pairs a and -a, so their products are sparse",
			func(in *Instance) ref.Poly {
				return seq.Of(in.N, func(i int) *big.Int { return in.Mul(in.FromInt(1-i%2*2), in.Points[i/2]) })
			}),
		Geometric, Coset, BitReversed,
		nearly(CountingPoints), nearly(Geometric), nearly(Coset), Plain, Plain,
	}, BrokenAtAnEnd)

	// RegularPoints are the patterns for which an implementation may have a method of its own.
	RegularPoints = Stage{CountingPoints, Geometric, Coset, BitReversed}
	// BrokenAtAnEnd has each of them, but for its first or its last point.
	BrokenAtAnEnd = slices.Concat(seq.Map(RegularPoints, func(regular Structure) Stage {
		return Stage{brokenAt(regular, First), brokenAt(regular, Last)}
	})...)
)

// nearly breaks the pattern of some points in one place, which a test of the first few and the last would miss.
func nearly(regular Structure) Structure {
	s := regular.Then(proposing("but-one", "but one is replaced, or two are swapped", func(in *Instance) ref.Poly {
		points, i, j := slices.Clone(in.Points), max(in.N-1-anyOf(in, 0, 1, in.splitIndex(in.N)/2),
			0), in.Between(in.N/2, in.N-1)
		if points[i], points[j] = points[j], points[i]; i == j || in.Between(0, 1) == 0 {
			points[j] = in.Uniform()
		}
		return points
	}))
	s.Order = regular.Order
	return s
}

// brokenAt replaces a point that a test of the pattern, which runs over neighbours, may leave out.
func brokenAt(regular Structure, at Place) Structure {
	s := regular.Then(proposing("but-"+at.Name, "but the "+at.Name+" is replaced", func(in *Instance) ref.Poly {
		points := slices.Clone(in.Points)
		points[at.Index(in.N)] = in.Uniform()
		return points
	}))
	s.Order = regular.Order
	return s
}

// Declared returns the structure that takes the points of a profile.
func Declared(points spec.Points) Structure {
	return Define(Plain.Name, Plain.Flag, "the points are those that hello declares", func(in *Instance) {
		in.Points = ref.FromInts(points.Of(in.Spec, in.N))
	})
}

// SamePoints returns the structure that takes the points and the gamma of a code of the same size.
func SamePoints(code alg.Code) Structure {
	return Define(Plain.Name, Plain.Flag, "the code is given", func(in *Instance) {
		in.Points, in.Gamma = slices.Clone(code.Points), code.Gamma
	})
}

package gen

import (
	"cmp"
	"slices"
	"sync"
)

// Shape is the sizes of a code, and the s with which it is decoded.
type Shape struct{ N, M, K, S int }

// W is m - s + 1, the number of conditions that a column sets.
func (z Shape) W() int { return z.M - z.S + 1 }

// D is equation 8, with so many columns offered in all.
func (z Shape) D(columns int) int { return (columns*z.W() - z.K + 1) / (z.S + 1) }

// Agreement is the least that Lemma 3 covers, with so many columns offered in all.
func (z Shape) Agreement(columns int) int { return (z.D(columns)+z.K-1)/z.W() + 1 }

// Overlap is the most columns that two codewords share.
func (z Shape) Overlap() int { return (z.K - 1) / z.M }

// decodable reports whether present positions, offering so many columns in all, are enough.
func (z Shape) decodable(present, columns int) bool {
	return z.K <= columns*z.W() && z.Agreement(columns) <= present
}

// shape returns a valid shape over F with nm and k within these bounds, often at an end of its range.
func (s Source) shape(F Field, folded bool, maxLength, maxK int) Shape {
	length, minN := Cap(F.Q, maxLength), 2
	maxM := min(length/2, Cap(F.P, maxK+1)-1)
	if folded {
		length, minN = Cap(F.Q, maxLength+1)-1, 1
		maxM = length / s.Range(1, 3)
	} else {
		maxK = Cap(F.P, maxK+1) - 1
	}
	var z Shape
	z.M = s.Range(1, min(maxM, 6))
	maxN := length / z.M
	z.N = max(OneOf(s, s.Range(minN, maxN), maxN), 1+1/z.M)
	minK := z.M
	if folded {
		minK = 1
	}
	maxS := z.M + 1 - (minK+z.N-1)/z.N
	z.S = OneOf(s, s.Range(1, maxS), maxS)
	maxK = min(maxK, z.N*z.W(), z.N*z.M-1)
	z.K = OneOf(s, s.Range(minK, (minK+maxK)/2), minK, s.Range(minK, maxK), maxK)
	return z
}

// wholeShape returns a shape for which Theorem 6's bound is a whole number, which floating point can fall short of.
func (s Source) wholeShape() Shape {
	for rng := s.Rand(); ; {
		z := Shape{N: 2 + rng.IntN(30), M: 2 + rng.IntN(20)}
		z.K, z.S = z.M+rng.IntN((z.N-1)*z.M), 1+rng.IntN(z.M)
		if spare := z.N*z.W() - z.K; spare > 0 && z.K%z.W() != 0 && z.S*spare%((z.S+1)*z.W()) == 0 {
			return z
		}
	}
}

// crowd is a way to fit several list members into one word. The first member
// shares so many columns with each other one: the same columns for all, or in
// a star different ones, so that none of its own columns tells it apart.
type crowd struct {
	members, shared int
	star            bool
}

// fits reports whether every member can have the agreement that z needs.
func (c crowd) fits(z Shape) bool {
	t, others := z.Agreement(z.N), c.members-1
	switch {
	case c.shared > z.Overlap() || t+others*(t-c.shared) > z.N:
		return false
	case c.star:
		return t == others*c.shared
	}
	return z.K-c.shared*z.M >= others // room for independent differences
}

var (
	// Cheap crowds are listed more than once.
	crowds = []crowd{
		{2, 0, false}, {2, 0, false}, {2, 0, false}, {2, 1, false}, {2, 1, false}, {2, 1, false},
		{3, 0, false}, {3, 1, false}, {3, 1, true},
	}
	largeCrowds = []crowd{{4, 0, false}, {4, 1, false}, {4, 1, true}, {3, 2, false}, {3, 2, true}}
)

// crowdedShapes holds, for each crowd, the shapes that fit it at the least cost.
var crowdedShapes = sync.OnceValue(func() map[crowd][]Shape {
	shapes := map[crowd][]Shape{}
	for m := 1; m <= 20; m++ {
		for s := 1; s <= min(m, 7); s++ {
			for n := 2; n*(m-s+1) <= 90; n++ {
				for k := m; k <= min(2*m+2, n*(m-s+1), n*m-1); k++ {
					for _, c := range slices.Concat(slices.Compact(slices.Clone(crowds)), largeCrowds) {
						if z := (Shape{n, m, k, s}); c.fits(z) {
							shapes[c] = append(shapes[c], z)
						}
					}
				}
			}
		}
	}
	for c, all := range shapes {
		slices.SortStableFunc(all, func(a, b Shape) int { return cmp.Compare(a.N*(a.W()+a.M), b.N*(b.W()+b.M)) })
		shapes[c] = all[:min(len(all), 8)]
	}
	return shapes
})

func (s Source) crowdedShape(c crowd) Shape {
	shapes := crowdedShapes()[c]
	return shapes[min(s.Range(0, len(shapes)-1), s.Range(0, len(shapes)-1))]
}

// largeShape is past the sizes at which small types and short sums give out:
// more than 64 columns, factorials above 2^64, or a long message.
func (s Source) largeShape() Shape {
	var z Shape
	switch s.Pick(3) {
	case 0:
		z = Shape{N: s.Range(65, 72), M: s.Range(1, 2)}
		z.S, z.K = z.M, s.Range(z.M, 40)
	case 1:
		z = Shape{N: 3, M: s.Range(24, 27), S: s.Range(1, 2)}
		z.K = z.M + s.Range(0, 1)
	default:
		z = Shape{N: s.Range(10, 12), M: 8, S: s.Range(1, 2)}
		z.K = s.Range(33, 66)
	}
	return z
}

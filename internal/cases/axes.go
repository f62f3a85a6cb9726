package cases

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/spec"
)

// Axis is one size of a request, which a ladder raises while the others follow as they must.
type Axis struct {
	// Name is the size's, as in "wrong from k = 65". Claim, if set, names a claim of its own.
	Name, Claim string

	top    int // the last rung
	last   int // if set, an earlier one, where another ladder goes on
	weight int // its share of the cases
	size   func(x int, choose Chooser) Size
	with   []Structure
	kind   func(wanted) *Field // if set, the only kind of field
	family *Family             // if set, the only one
	// inExtensions keeps to extension fields within a word, at sizes where other axes give them up.
	inExtensions bool
	// sweeps makes each rung a step for every width of prime. Dense makes a rung of the sizes between the usual ones.
	sweeps, dense bool
	// history, if set, turns a step into a run of requests.
	history func(in *Instance, op spec.Op) []*Instance
}

func (a Axis) weighted(weight int) Axis {
	a.weight = weight
	return a
}

func (a Axis) upTo(top int) Axis {
	a.top = top
	return a
}

func (a Axis) claimed(claim string, kind func(wanted) *Field, with ...Structure) Axis {
	a.Claim, a.kind, a.with = claim, kind, with
	return a
}

func (a Axis) of(family *Family) Axis {
	a.family = family
	return a
}

// extended returns the axis for extension fields alone. Its points ask for no subgroup, which those may lack.
func (a Axis) extended(claim string, top int, kind func(wanted) *Field, with ...Structure) Axis {
	a = a.upTo(top).weighted(1).claimed(claim, kind, append(with, EdgePoints, ClosePoints)...)
	a.inExtensions = true
	return a
}

// sweeping returns the axis for sums that only just fit, or only just do not: every width of prime at every count of
// terms.
func (a Axis) sweeping(claim string, top int, with ...Structure) Axis {
	a = a.upTo(top).claimed(claim, wanted.topOfWidth, with...)
	a.sweeps = true
	return a
}

// densely returns the axis for mistakes at one size alone, such as the first factorial that overflows.
func (a Axis) densely(claim string, top, times int, with ...Structure) Axis {
	a = a.upTo(top).weighted(times).claimed(claim, nil, with...)
	a.dense = true
	return a
}

// The widths of a sweep.
const narrowest, widths = 25, 40

const top = 1<<16 + 1

// columns chooses m and s.
func columns(choose Chooser) Size {
	ms := OneOf(choose, [][2]int{{1, 1}, {1, 1}, {1, 1}, {2, 1}, {2, 2}, {2, 2}, {3, 1}, {3, 2}, {3, 3}, {4, 2}, {4, 3},
		{5, 3}, {8, 1}, {9, 3}, {12, 3}, {10, 4}}...)
	return Size{Shape: Shape{M: ms[0], S: ms[1]}}
}

// sixteenths chooses k as a share of the conditions. Lists need a low one.
func sixteenths(choose Chooser) int { return OneOf(choose, 1, 2, 3, 4, 4, 6, 8, 8, 12, 15, 16) }

// withK chooses k for a given n, at times the least or the most that the rules allow.
func withK(z Size, choose Chooser) Size {
	most := min(z.Present()*z.W(), z.N*z.M-1)
	share := most * sixteenths(choose) / 16
	z.K = max(z.M,
		OneOf(choose, share, share, share, share+1, share-1, share-share%z.M+1, share-share%z.M+1, z.M+choose(3)))
	return z
}

func bySizeN(n int, choose Chooser) Size {
	z := columns(choose)
	z.N = n
	return withK(z, choose)
}

func bySizeK(k int, choose Chooser) Size {
	z := columns(choose)
	z.K, z.N = k, (k*16/sixteenths(choose)+z.W()-1)/z.W()+choose(3)
	return z
}

func bySizeS(s int, choose Chooser) Size {
	z := Size{Shape: Shape{M: s + OneOf(choose, 0, 1, s/2, s, 3*s), S: s}}
	z.N = (z.M+z.W()-1)/z.W()*OneOf(choose, 1, 2, 3, 4, s) + 1 + choose(4)
	return withK(z, choose)
}

func equation(k, s, length int) Size { return Size{Shape: NMKS(k, 1, k, s), Length: max(length, 1)} }

func fallingRows(k int, choose Chooser) int { return 64/max(bits.Len(uint(k))-1, 2) + 1 + choose(3)/2 }

func order(choose Chooser) int { return OneOf(choose, 1, 2, 2, 2, 3, 3, 4) }

var (
	axisN = Axis{Name: "n", top: top, weight: 6, size: bySizeN}
	axisK = Axis{Name: "k", top: top, weight: 4, size: bySizeK}
	axisM = Axis{Name: "m", top: top, weight: 3, size: func(m int, choose Chooser) Size {
		return withK(Size{Shape: Shape{N: OneOf(choose, 2, 3, 3, 4, 5, 7, 12), M: m, S: OneOf(choose, 1, 1, 2, 2, 3)}},
			choose)
	}}
	// fast's limit on work ends this axis soon after.
	axisS = Axis{Name: "s", top: 129, weight: 1, size: bySizeS}

	axisColumns    = axisN.weighted(10).claimed("columns", nil)
	axisOrders     = axisS.weighted(3).claimed("orders", nil)
	axisTransforms = axisK.weighted(8).claimed("transforms", wanted.friendly)

	// The products of matrices in an interpolation add up s + 1 terms more.
	axisManyTerms = Axis{Name: "n", size: func(n int, _ Chooser) Size {
		return Size{Shape: NMKS(n, 40, max(6*n, 40), 11)}
	}}.sweeping("order-widths", 63, AtRadius)
	// Codes on regular points have methods of their own, which a top rung would seldom be dealt.
	axisRegular = Axis{Name: "n", top: top, size: func(n int, choose Chooser) Size {
		return withK(Size{Shape: NMKS(n, 1, 1, 1)}, choose)
	}}
	// Interpolation on a whole coset may work through long rows a part at a time.
	axisWholeCosets = Axis{Name: "m", top: 9, weight: 2, size: func(m int, choose Chooser) Size {
		return withK(Size{Shape: NMKS(2048, m, 0, 1+choose(2))}, choose)
	}}.claimed("decode-cosets", wanted.friendly, coset, bitReversed, AtRadius, ExactBound)

	// Erasures break the pattern of Definition 1's points, which a method made for them must mend.
	axisFoldedErasures = Axis{Name: "n", top: 1025, weight: 1, size: func(n int, choose Chooser) Size {
		z := Size{Shape: NMKS(n, 2+choose(3), 0, 1+choose(2)), Erasures: max(OneOf(choose, 1, n/8, n/3), 1)}
		return withK(z, choose)
	}}.claimed("folded-erasures", wanted.anyOfWidth, Definition1).of(Folded)
	// A long sum in an extension field may be taken in pieces.
	axisLongValues = Axis{Name: "k", size: func(k int, choose Chooser) Size {
		return Size{Shape: NMKS(k+2+choose(3), 2, k, 2)}
	}}.extended("extension-values", 2049, wanted.extension, nearLargest, alphaRandom, AtRadius, ExactBound)

	axisErrors = Axis{Name: "errors", top: top, weight: 3, size: func(errors int, choose Chooser) Size {
		z := columns(choose)
		z.Length, z.K = errors, max(z.M, OneOf(choose, 1, 3, errors/8, errors/2, errors))
		for z.N = errors; z.Reach() < errors || !z.Usable(); {
			z.N += max(errors-z.Reach(), 1)
		}
		z.N += OneOf(choose, 0, 1, 2, 3, errors/4)
		return z
	}}.claimed("errors", nil, exactErrors, ExactBound, ShortBound)

	axisErasures = Axis{Name: "erasures", top: top, weight: 4, size: func(erasures int, choose Chooser) Size {
		z := bySizeN(max(OneOf(choose, 2, 9, erasures/8, erasures/2, erasures), 2), choose)
		z.N, z.Erasures = z.N+erasures, erasures
		return z
	}}

	axisCandidates = Axis{Name: "candidates", top: mostCandidates, weight: 4, with: []Structure{piledUp},
		size: func(count int, choose Chooser) Size {
			z := columns(choose)
			z.N, z.Extra, z.Length = 3+count*OneOf(choose, 1, 2, 3), count-1, count
			return withK(z, choose)
		}}

	axisUnknowns = Axis{Name: "k", top: top, weight: 14, size: func(k int, choose Chooser) Size {
		return equation(k, order(choose), OneOf(choose, 1, 2, 3, 8, k/4, k/2, k, k+1))
	}}
	// With so many rows, a falling factorial of k just fills a word, or just passes it.
	axisUnknownsFalling = Axis{Name: "k", Claim: "factorials", top: top, weight: 2,
		size: func(k int, choose Chooser) Size {
			return equation(k, fallingRows(k, choose), 1+choose(3))
		}}
	axisFalling = Axis{Name: "k", Claim: "rows", top: top, weight: 2, size: func(k int, choose Chooser) Size {
		m := min(fallingRows(k, choose), k)
		return Size{Shape: NMKS(k/m+1+choose(3), m, k, 1)}
	}}
	axisDegree = Axis{Name: "the length of A_j", top: top, weight: 4, size: func(length int, choose Chooser) Size {
		return equation(max(OneOf(choose, 1, 3, 17, length/8, length/2, length), 1), order(choose), length)
	}}
	axisOrder = Axis{Name: "s", top: 256, weight: 3, size: func(s int, choose Chooser) Size {
		return equation(OneOf(choose, s/2+1, s, s+1, 2*s, 4*s), s, OneOf(choose, 1, 2, 5, min(s, 40)))
	}}
	axisSums = Axis{Name: "k", top: top, weight: 3, size: func(k int, choose Chooser) Size {
		return equation(k, 1+choose(2), k)
	}}.
		claimed("sums", wanted.topOfWidth, largestTerms, solvedBy(AllLargest), solvedBy(nearLargest))
	axisProduct = Axis{Name: "the length of A_j f", size: func(length int, choose Chooser) Size {
		k := length/2 + choose(2)
		return equation(k, 1, length-k+1)
	}}
	axisVariables = Axis{Name: "m", top: top, weight: 1, size: func(m int, choose Chooser) Size {
		return equation(1, m, 1+choose(3))
	}}

	// The work on a set is cubic in k.
	axisSetK = Axis{Name: "k", top: 33, weight: 1, size: func(k int, choose Chooser) Size {
		return equation(k, 1, 1+choose(3))
	}}
	axisSetDegree = Axis{Name: "the degree of P", top: 65, weight: 1, size: func(degree int, choose Chooser) Size {
		return equation(1+choose(4), 1, degree)
	}}
	setAxes = []Axis{axisSetK, axisSetDegree}
)

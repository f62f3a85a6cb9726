package plan

import (
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// Axis is one size of a request, which a ladder raises while the others follow as they must.
type Axis struct {
	grows quantity
	size  func(x int, choose Chooser) sizes.Size
	claim string // if set, it has a claim of its own

	top       int   // the last size
	last      int   // if set, an earlier one, where another ladder goes on
	weight    int   // its share of the cases, out of fullWeight
	steps     []int // if set, these take the place of the usual ones
	everyStep bool  // a campaign leaves none out

	wish
	work         func(x int) int // if set, the budget of a step
	family       *alg.Family     // if set, the only one
	kind         fieldKind       // if set, the only kind of field
	widths       int             // if set, the steps run through so many widths of prime, up to 64 bits
	inExtensions bool            // it keeps to extension fields within a word, at sizes where others give them up
	// history, if set, turns a step into a run of requests.
	history func(*cases.Instance, spec.Op) []*cases.Instance
}

const (
	middleTop, mainTop     = 1 << 13, 1<<16 + 1
	mainWeight, fullWeight = 10, 200
)

// quantity is a size that grows. Ids hold its name, and messages its phrase, if it has one.
type quantity struct{ name, phrase string }

var (
	sizeN, sizeM, sizeK, sizeS = quantity{name: "n"}, quantity{name: "m"}, quantity{name: "k"}, quantity{name: "s"}

	errorCount     = quantity{name: "errors"}
	erasureCount   = quantity{name: "erasures"}
	candidateCount = quantity{name: "candidates"}
	columnsLeft    = quantity{"left", "the number of columns left"}
	termLength     = quantity{"length", "the length of A_j"}
	productLength  = quantity{"length", "the length of A_j f"}
	setDegree      = quantity{"degree", "the degree of P"}
	fieldDegree    = quantity{"degree", "the degree of the field"}
)

func (a Axis) weighted(weight int) Axis {
	a.weight = weight
	return a
}

func (a Axis) upTo(top int) Axis {
	a.top = top
	return a
}

func (a Axis) claimed(claim string, kind fieldKind, with ...cases.Structure) Axis {
	a.claim, a.kind, a.with = claim, kind, with
	return a
}

func (a Axis) of(family *alg.Family) Axis {
	a.family = family
	return a
}

// extended returns the axis for extension fields alone. Its points ask for no subgroup, which those may lack.
func (a Axis) extended(claim string, top int, kind fieldKind, with ...cases.Structure) Axis {
	a = a.upTo(top).weighted(1).claimed(claim, kind, append(with, cases.EdgePoints, cases.ClosePoints)...)
	a.inExtensions = true
	return a
}

// at returns the axis with each of these sizes, so many times.
func (a Axis) at(repeats int, xs ...int) Axis {
	a.steps, a.work = nil, linearWork
	for _, x := range xs {
		a.steps = append(a.steps, slices.Repeat([]int{x}, repeats)...)
	}
	return a
}

// aimed returns the axis for one kind of mistake that any other structure may hide. A campaign takes all its steps.
func (a Axis) aimed() Axis {
	a.ordinary, a.everyStep = true, true
	return a
}

// sweeping returns the axis for sums that only just fit, or only just do not: every width of prime at each size.
func (a Axis) sweeping(claim string, widths int, xs []int, with ...cases.Structure) Axis {
	a = a.at(widths, xs...).claimed(claim, fieldSearch.topOfWidth, with...)
	a.widths = widths
	return a
}

// termCounts are those of sums that end just short of a whole number of bits, or between two.
func termCounts(top int) []int {
	all := []int{15, 31, 63, 96, 127, 192, 255, 384, 511, 768, 1023, 2047, 4095}
	return seq.Filter(all, func(x int) bool { return x <= top })
}

// densely returns the axis for mistakes at one size alone, such as the first factorial that overflows. It has
// every size to 140, and then those up to 33 past a power of two, where a product may be made to wrap.
func (a Axis) densely(claim string, top, repeats int, with ...cases.Structure) Axis {
	a = a.claimed(claim, nil, with...).at(repeats, seq.Filter(seq.Indices(top + 1)[2:], func(x int) bool {
		past := x - 1<<(bits.Len(uint(x))-1)
		return x <= 140 || 2 <= past && past <= 33
	})...)
	a.work = func(x int) int { return 2000 + 4*x }
	return a
}

// powersOfTwo returns those from 4 up to the top, each plus the offset.
func powersOfTwo(top, offset int) (xs []int) {
	for power := 4; power+offset <= top; power *= 2 {
		xs = append(xs, power+offset)
	}
	return xs
}

// running returns the axis whose steps are runs of requests.
func (a Axis) running(top int, history func(*cases.Instance, spec.Op) []*cases.Instance) Axis {
	a = a.at(1, powersOfTwo(top, 1)...)
	a.history = history
	return a
}

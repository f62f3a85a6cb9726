package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// erasures take the columns that a layout takes first, and name them in that order.
var erasures = Stage(seq.Map(layouts, func(s Structure) Structure {
	return Define("erased-"+s.Name, "erasures", "for erasures, "+s.Comment, func(in *Instance) {
		s.Arrange(in)
		in.Erased, in.layout = in.AnyOrder()[:in.Erasures], nil
	}).ordinary(s.isOrdinary)
}))

// ErasedRegularly are those that can leave regular points regular.
var ErasedRegularly = erasures.named("erased-leading", "erased-trailing", "erased-strided")

// Filler is what an erased column holds, which must not be read.
type Filler struct {
	Name, Comment string
	Column        func(in *Instance, i int) ref.Column
}

// The fillers.
var (
	Empty      = Filler{"empty", "are empty", func(*Instance, int) ref.Column { return nil }}
	OutOfRange = Filler{"out-of-range", "hold no elements", func(in *Instance, _ int) ref.Column {
		return append(alg.Repeated(in.Field.Q, in.M-2), alg.Int(-1), alg.PowerOfTwo(130))
	}}
	Overlong = Filler{"too-long", "are too long", func(in *Instance, _ int) ref.Column { return in.Elements(in.M + 1) }}
	Right    = Filler{"right", "would bring f within reach if they were read", func(in *Instance, i int) ref.Column {
		return in.Codeword(in.Message)[i]
	}}
	Random = Filler{"noise", "hold noise", func(in *Instance, _ int) ref.Column { return in.Elements(in.M) }}
	Zeros  = Filler{"zeros", "hold zeros", func(in *Instance, _ int) ref.Column { return alg.Repeated(alg.Zero, in.M) }}

	fillers = Stage(seq.Map([]Filler{Zeros, Empty, OutOfRange, Overlong, Right, Random}, func(f Filler) Structure {
		return Define("filled-"+f.Name, "erasures", "the erased columns "+f.Comment, func(in *Instance) {
			if f.Name == Right.Name { // finding the codeword again for each column would take quadratic time
				in.Plant(in.Message, in.Erased)
				return
			}
			for _, i := range in.Erased {
				in.Word[i] = f.Column(in, i)
			}
		})
	}))
)

// OfferWord makes each column that is not erased its position's one candidate.
func (in *Instance) OfferWord() {
	in.Candidates = make([][]ref.Column, len(in.Word))
	for _, i := range in.Open() {
		in.Candidates[i] = []ref.Column{slices.Clone(in.Word[i])}
	}
}

// MostCandidates is the most at one position that fast takes.
const MostCandidates = 256

// spread offers the word, and makes room for the extra candidates: so many at a position before the next gets any.
func spread(name, comment string, each func(*Instance) int) Structure {
	return Define(name, "recovery", comment, func(in *Instance) {
		in.OfferWord()
		order, batch := in.AnyOrder(), min(max(each(in), (in.Extra-1)/in.Present()+1), MostCandidates-1)
		if in.Between(0, 1) == 0 {
			order = Shuffled(in, order)
		}
		for j := range in.Extra {
			in.Candidates[order[j/batch]] = append(in.Candidates[order[j/batch]], nil)
		}
	})
}

// The spreads.
var (
	PiledUp = spread("piled-up", "the extra candidates are at as few positions as can be", func(in *Instance) int {
		return in.Extra
	})
	spreads = Stage{
		spread("spread-out", "the extra candidates are at as many positions as can be", func(*Instance) int {
			return 1
		}),
		PiledUp,
		spread("in-heaps", "some positions have about a power of two of candidates", func(in *Instance) int {
			return in.splitIndex(min(in.Extra, MostCandidates) + 1)
		}),
	}
)

// offering fills the room that a spread made, with distinct columns in any order.
// The function that prepare returns is given a copy of a candidate to change.
func offering(name, comment string, prepare func(*Instance) func(i int, y ref.Column)) Structure {
	return Define(name, "recovery", comment, func(in *Instance) {
		change := prepare(in)
		for i, offer := range in.Candidates {
			for j := 1; j < len(offer); j++ {
				y := slices.Clone(offer[0])
				for change(i, y); alg.Has(offer[:j], y); {
					in.Spoil(y, anyOf(in, in.M-1, in.M-1, in.Between(0, in.M-1)))
				}
				offer[j] = y
			}
			in.Candidates[i] = Shuffled(in, offer)
		}
	})
}

func eachOffer(name, comment string, change func(*Instance, ref.Column)) Structure {
	return offering(name, comment, func(in *Instance) func(int, ref.Column) {
		return func(_ int, y ref.Column) { change(in, y) }
	})
}

// Twins sets conditions that hold already, and after them some that do not. Whatever
// the spread, it puts the extra candidates where f cannot spare a condition.
var Twins = Define("beside-f", "recovery", "the extra candidates go first where f agrees", func(in *Instance) {
	wrong := in.wrongColumns()
	order := append(seq.Filter(in.Open(), func(i int) bool {
		_, is := slices.BinarySearch(wrong, i)
		return !is
	}), wrong...)
	in.OfferWord()
	for j := range in.Extra {
		in.Candidates[order[j%len(order)]] = append(in.Candidates[order[j%len(order)]], nil)
	}
}).Then(offering("twins", "they keep the first s entries, and all sort first or all last",
	func(in *Instance) func(int, ref.Column) {
		rest := alg.Repeated(anyOf(in, alg.Zero, alg.Zero, in.Largest()), in.M)
		return func(_ int, y ref.Column) { copy(y[in.S:], rest) }
	}))

var offers = Stage{
	eachOffer("late-difference", "candidates differ only in their last entry", func(*Instance, ref.Column) {}),
	eachOffer("unrelated", "candidates are unrelated", func(in *Instance, y ref.Column) { copy(y, in.Elements(in.M)) }),
	eachOffer("one-difference", "candidates differ in one entry", func(in *Instance, y ref.Column) {
		in.Spoil(y, in.splitIndex(in.M))
	}),
	eachOffer("common-start", "candidates start alike, and then have zeros", func(in *Instance, y ref.Column) {
		from := anyOf(in, 1, 1, in.splitIndex(in.M))
		copy(y[from:], alg.Repeated(alg.Zero, in.M))
	}),
	eachOffer("permuted", "candidates have the same entries in other orders", func(in *Instance, y ref.Column) {
		copy(y, Shuffled(in, y))
	}),
	eachOffer("dependent", "candidates are multiples of one another", func(in *Instance, y ref.Column) {
		copy(y, in.Scale(in.Element(), y).Resize(in.M))
	}),
	Twins, Twins,
	offering("other-codewords", "the other candidates come from one or two more codewords",
		func(in *Instance) func(int, ref.Column) {
			others := []ref.Poly{in.patterned(in.K), in.shifted(in.Message, alg.Monomial(in.splitIndex(in.K)))}
			in.Planted = append(in.Planted, others...)
			words, turn := seq.Map(Shuffled(in, others), in.Codeword), map[int]int{}
			return func(i int, y ref.Column) { copy(y, words[turn[i]%2][i]); turn[i]++ }
		}),
}

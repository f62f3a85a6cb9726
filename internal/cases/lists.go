package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// The structures here make a word that is near several codewords. Random errors
// never do. The instance's message is always the first of them.

// splice gives each message the least agreement that lists it, on columns of its own.
func (in *Instance) splice(order []int, messages ...ref.Poly) {
	for i, f := range messages {
		in.Plant(f, order[i*in.Needed():(i+1)*in.Needed()])
	}
	in.Message = messages[0]
}

func (in *Instance) shifted(f, by ref.Poly) ref.Poly { return in.AddPoly(f, by).Resize(in.K) }

// surround lists the message with so many others, each of which shares with it
// a block of as many columns as two codewords can.
func (in *Instance) surround(order []int, others int) {
	t, block := in.Needed(), in.Overlap()
	in.Plant(in.Message, order[:t])
	for i := range others {
		g := in.shifted(in.Message, in.VanishingOn(order[i*block:(i+1)*block]))
		in.Plant(g, order[t+i*(t-block):t+(i+1)*(t-block)])
	}
}

func holdsTwo(z sizes.Size) bool { return z.HasRoomFor(2, 0) }

func holdsS(z sizes.Size) bool { return z.HasRoomFor(z.S, 0) }

func sharesWithOne(z sizes.Size) bool {
	return z.Overlap() > 0 && z.K <= mostNodes && z.HasRoomFor(2, z.Overlap())
}

// Words with several list members.
var (
	SideBySide = Define("side-by-side", "list", "s unrelated codewords, one after the other", func(in *Instance) {
		in.splice(in.Open(), in.Messages(in.S)...)
	}).Where(holdsS)
	Spliced = Define("spliced", "list", "s unrelated codewords, interleaved", func(in *Instance) {
		in.splice(in.AnyOrder(), in.Messages(in.S)...)
	}).Where(holdsS)
	TwoSpliced = Define("two-spliced", "list", "two unrelated codewords and noise", func(in *Instance) {
		in.splice(in.AnyOrder(), in.Messages(2)...)
	}).Where(holdsTwo)
	WithZero = Define("spliced-with-zero", "list", "the zero codeword and another", func(in *Instance) {
		in.splice(in.AnyOrder(), alg.Repeated(alg.Zero, in.K), in.Message)
	}).Where(holdsTwo)
	Collinear = Define("collinear", "list",
		"s codewords on one line, so the list is longer than the dimension suggests", func(in *Instance) {
			step := in.Dense(in.K - 1)
			in.splice(in.AnyOrder(), seq.Of(in.S, func(i int) ref.Poly {
				return in.shifted(in.Message, in.Scale(alg.Int(i), step))
			})...)
		}).Where(func(z sizes.Size) bool { return z.S > 2 && holdsS(z) })
	Uneven = Define("uneven", "list", "two codewords, of which the first has one column more than it needs",
		func(in *Instance) {
			order := in.AnyOrder()
			in.splice(order, in.Messages(2)...)
			in.Plant(in.Message, order[len(order)-1:])
		}).Where(func(z sizes.Size) bool { return 2*z.Needed() < z.Present() })
	NearMiss = Define("near-miss", "outside",
		"s codewords, of which the last misses the list by the last entry of one column", func(in *Instance) {
			order := in.AnyOrder()
			in.splice(order, in.Messages(in.S)...)
			in.Spoil(in.Word[order[in.S*in.Needed()-1]], in.M-1)
		}).Where(holdsS)

	SharedFirst = Define("shared-first", "shared", "two members share the first columns", func(in *Instance) {
		in.surround(in.Open(), 1)
	}).Where(sharesWithOne)
	Shared = Define("shared", "shared", "two members share columns", func(in *Instance) {
		in.surround(in.AnyOrder(), 1)
	}).Where(sharesWithOne)
	Covered = Define("covered", "shared",
		"f shares each of its columns, the first ones, with one of s - 1 other members", func(in *Instance) {
			in.surround(in.Open(), in.S-1)
		})
	CoveredAny = Define("covered-shuffled", "shared", "f shares each of its columns with one of s - 1 other members",
		func(in *Instance) {
			in.surround(in.AnyOrder(), in.S-1)
		})
)

// Differing splices the message with a copy in which few coefficients change.
func Differing(name, comment string, change func(in *Instance, f, g ref.Poly)) Structure {
	return Define(name, "order", "two members "+comment, func(in *Instance) {
		f, g := in.Message, slices.Clone(in.Message)
		change(in, f, g)
		in.splice(in.AnyOrder(), f, g)
	}).Where(holdsTwo)
}

// EqualAtFirst has members that only the later entries of a column tell apart.
var EqualAtFirst = Define("equal-at-first", "shared", "two members have the same first entries in every column",
	func(in *Instance) {
		roots := in.Nodes((in.K-1)/in.N, seq.Indices(in.N)...)
		difference := in.MulPoly(in.Vanishing(roots), in.Dense(in.K-1-len(roots)))
		in.splice(in.AnyOrder(), in.Message, in.shifted(in.Message, difference))
	}).Where(func(z sizes.Size) bool { return z.N < z.K && z.K <= mostNodes && holdsTwo(z) })

var threeSpliced = Define("three-spliced", "list", "three unrelated codewords", func(in *Instance) {
	in.splice(in.AnyOrder(), in.Messages(3)...)
}).Where(func(z sizes.Size) bool { return z.HasRoomFor(3, 0) })

// Lists are the words that are near several codewords.
var Lists = Stage{
	Spliced, threeSpliced, TwoSpliced, WithZero, Collinear, Uneven, NearMiss, Shared,
	Define("all-shared", "shared", "f shares each of its columns with some other member", func(in *Instance) {
		order, t := in.AnyOrder(), in.Needed()
		in.Plant(in.Message, order[:t])
		rest := order[t:]
		for block := range slices.Chunk(order[:t], in.Overlap()) {
			in.Plant(in.shifted(in.Message, in.VanishingOn(block)), rest[:t-len(block)])
			rest = rest[t-len(block):]
		}
	}).Where(func(z sizes.Size) bool {
		return sharesWithOne(z) && ((z.Needed()-1)/z.Overlap()+1)*z.Needed() <= z.Present()
	}),
	Define("nearest-rival", "shared", "the word lies between two codewords that are as close as two can be",
		func(in *Instance) {
			order := in.AnyOrder()
			in.Plant(in.Message, order)
			in.Plant(in.shifted(in.Message, in.VanishingOn(order[:in.Overlap()])),
				order[:in.Needed()-in.Between(0, 3)/3])
		}).Where(func(z sizes.Size) bool { return z.K <= mostNodes && z.Overlap() < z.Needed() }),
	Differing("one-coefficient", "that differ in one coefficient", func(in *Instance, _, g ref.Poly) {
		in.Spoil(g, in.splitIndex(in.K))
	}),
	Differing("one-block", "that differ in a run of coefficients", func(in *Instance, _, g ref.Poly) {
		for from, to := in.indexRange(in.K); from < to; from++ {
			in.Spoil(g, from)
		}
	}),
	Define("all-that-fit", "list", "as many codewords as fit, which may be fewer than s", func(in *Instance) {
		count := min(in.Present()/in.Needed(), 40)
		in.splice(in.AnyOrder(), seq.Of(count, func(int) ref.Poly { return in.patterned(in.K) })...)
	}).Where(holdsTwo),
	Define("common-run", "shared", "members that all share one run of columns", func(in *Instance) {
		order, t := in.AnyOrder(), in.Needed()
		shared := in.Overlap() - in.Between(0, 1)*in.Overlap()/2
		if !in.HasRoomFor(2, shared) {
			shared = in.Overlap()
		}
		in.Plant(in.Message, order[:t])
		for i := 0; i < 4 && shared < t && in.HasRoomFor(i+2, shared); i++ {
			in.Plant(in.shifted(in.Message, in.VanishingOn(order[:shared])), order[t+i*(t-shared):][:t-shared])
		}
	}).Where(sharesWithOne),
}

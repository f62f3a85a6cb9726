package cases

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// The structures here make a word that is near one codeword, the instance's message, or near none.

// Plant writes f's codeword into some columns of the word.
func (in *Instance) Plant(f ref.Poly, columns []int) {
	word := in.Codeword(f)
	for _, i := range columns {
		in.Word[i] = slices.Clone(word[i])
	}
	if len(f) == in.K && !alg.Has(in.Planted, f) {
		in.Planted = append(in.Planted, f)
	}
}

// AnyOrder returns the open columns as the layout takes them, or else shuffled.
func (in *Instance) AnyOrder() []int {
	if in.layout != nil {
		return in.layout
	}
	return Shuffled(in, in.Open())
}

// Corrupt makes the word the message's codeword, with each of the given columns changed.
func (in *Instance) Corrupt(columns []int, change func(in *Instance, i int)) {
	in.Plant(in.Message, seq.Indices(in.N))
	for _, i := range columns {
		change(in, i)
	}
}

// damaged changes a column as the instance's damage has it, or else in every entry.
func damaged(in *Instance, i int) {
	clean := slices.Clone(in.Word[i])
	if in.damage != nil {
		in.damage(in, i)
	}
	if alg.Equal(clean, in.Word[i]) {
		for j := range clean {
			in.Spoil(in.Word[i], j)
		}
	}
}

// EntryAt returns the change of one entry of a column.
func EntryAt(at Place) func(*Instance, int) {
	return func(in *Instance, i int) { in.Spoil(in.Word[i], at.Index(in.M)) }
}

func withErrors(name, flag, comment string, where func(*Instance) []int) Structure {
	return Define(name, flag, comment, func(in *Instance) { in.Corrupt(where(in), damaged) })
}

func counted(name, flag, comment string, errors func(*Instance) int) Structure {
	return withErrors(name, flag, comment, func(in *Instance) []int { return in.AnyOrder()[:errors(in)] })
}

// LongestPlainWord is the nm up to which a polynomial that is no message, and so has no shortcut, is encoded.
const LongestPlainWord = 1100

// Words near one codeword or none.
var (
	Clean    = withErrors("clean", "basic", "a codeword", func(*Instance) []int { return nil })
	OneError = counted("one-error", "basic", "one column is wrong", func(*Instance) int { return 1 })
	AtRadius = counted("at-radius", "radius", "as many errors as the radius", func(in *Instance) int {
		return in.Reach()
	}).ordinary(true)
	PastRadius = counted("past-radius", "radius", "one error more than the radius", func(in *Instance) int {
		return in.Reach() + 1
	})
	someErrors = counted("some-errors", "radius", "the errors number about a power of two, or half the radius",
		func(in *Instance) int { return in.splitIndex(in.Reach() + 1) })
	ExactErrors = counted("exact-errors", "radius", "as many errors as the size asks for", func(in *Instance) int {
		return in.Length
	}).
		Where(func(z sizes.Size) bool { return z.Length <= z.Reach()+1 })

	ErrorsLead = withErrors("first-columns", "radius", "the first columns are wrong, up to the radius",
		func(in *Instance) []int { return in.Open()[:in.Reach()] })
	ErrorsLast = withErrors("last-columns", "radius", "the last columns are wrong, up to the radius",
		func(in *Instance) []int { return in.Open()[in.Needed():] })
	ErrorAtZero = Define("error-at-zero", "points", "the column at the point 0 is among the errors",
		func(in *Instance) {
			in.Points = in.extended(alg.Poly(0), in.N)
			ErrorsLead.Arrange(in)
		})

	Noise    = Define("noise", "no-codeword", "a random word", Plain.Arrange)
	ZeroWord = Define("zero-word", "zeros", "every entry is zero", ZeroMessage.Then(Clean).Arrange)
	TooLong  = Define("degree-k", "no-codeword", "the codeword of a polynomial of degree k, one too many",
		func(in *Instance) {
			in.Plant(in.Dense(in.K), in.Open())
		}).Where(func(z sizes.Size) bool { return z.K+1 < z.N*z.M || z.N*z.M <= LongestPlainWord })
	LargestWord = Define("largest-word", "no-codeword", "every entry is q - 1", func(in *Instance) {
		in.Word = seq.Of(in.N, func(int) ref.Column { return alg.Repeated(in.Largest(), in.M) })
	})
	FirstRowWrong = Define("first-row-wrong", "no-codeword",
		"all derivatives are right and all values wrong, so Q need not involve Y_1",
		func(in *Instance) { in.Corrupt(in.Open(), EntryAt(First)) })
	LastRowWrong = Define("last-entry-past-radius", "one-entry",
		"one column more than the radius is wrong, each in its last entry",
		func(in *Instance) { in.Corrupt(in.AnyOrder()[:in.Reach()+1], EntryAt(Last)) })

	// Words lists them, and those near several.
	Words = slices.Concat(Stage{
		Clean, AtRadius, AtRadius, AtRadius, AtRadius, AtRadius, EqualAtFirst, PastRadius, PastRadius, OneError,
		someErrors, ExactErrors,
		Noise, TooLong, LargestWord, FirstRowWrong, LastRowWrong,
	}, Lists)
)

func layout(name, comment string, order func(in *Instance, open []int) []int) Structure {
	return Define(name, "radius", comment, func(in *Instance) { in.layout = order(in, in.Open()) })
}

// The layouts that start at an end.
var (
	Leading  = layout("leading", "columns are taken from the first", func(_ *Instance, open []int) []int { return open })
	Trailing = layout("trailing", "columns are taken from the last", func(_ *Instance, open []int) []int {
		slices.Reverse(open)
		return open
	})
)

// layouts say where errors and list members sit. Errors take the start of the order, as the first member does.
var layouts = Stage{
	Leading, Plain, Plain, Trailing,
	layout("burst", "columns are taken in a run that starts at an end, the middle or a power of two",
		func(in *Instance, open []int) []int {
			from := in.splitIndex(len(open))
			return slices.Concat(open[from:], open[:from])
		}),
	layout("one-half", "one half of the columns is taken first, in any order", func(in *Instance, open []int) []int {
		halves := [][]int{Shuffled(in, open[:len(open)/2]), Shuffled(in, open[len(open)/2:])}
		return slices.Concat(Shuffled(in, halves)...)
	}),
	layout("strided", "every second or fourth column is taken first", func(in *Instance, open []int) []int {
		stride, phase := anyOf(in, 2, 2, 4), in.Between(0, 1)
		slices.SortStableFunc(open, func(i, j int) int { return (i+phase)%stride - (j+phase)%stride })
		return open
	}),
}

func slight(name, how string, change func(*Instance, int)) Structure {
	return Define(name, "one-entry", "columns up to the radius "+how, func(in *Instance) { in.damage = change })
}

// flipped flips a bit of one entry, or steps down where that would leave the field.
func flipped(bit int) func(*Instance, int) {
	return func(in *Instance, i int) {
		entry := &in.Word[i][in.Between(0, in.M-1)]
		other := new(big.Int).Xor(*entry, alg.PowerOfTwo(min(bit, in.Field.Q.BitLen()-1)))
		if *entry = in.Sub(*entry, alg.One); in.Contains(other) {
			*entry = other
		}
	}
}

// slightDamages change a column so that a careless comparison misses it.
var slightDamages = slices.Concat(Stage{
	slight("low-bit", "are wrong in the lowest bit of one entry", flipped(0)),
	slight("bit-32", "are wrong in bit 32 of one entry, or in its top bit if that is lower", flipped(32)),
	slight("bit-63", "are wrong in bit 63 of one entry, or in its top bit if that is lower", flipped(63)),
	slight("same-sum", "have 1 moved from one entry to another", func(in *Instance, i int) {
		y := in.Word[i]
		y[0], y[1] = in.Add(y[0], alg.One), in.Sub(y[1], alg.One)
	}).Where(func(z sizes.Size) bool { return z.M > 1 }),
	slight("reversed", "have their entries reversed", func(in *Instance, i int) { slices.Reverse(in.Word[i]) }),
	slight("zeroed", "are replaced by zeros", func(in *Instance, i int) { in.Word[i] = alg.Repeated(alg.Zero, in.M) }),
}, seq.Map(Places, func(at Place) Structure {
	return slight(at.Name+"-entry", "are wrong in their "+at.Name+" entry", EntryAt(at))
}))

var damages = slices.Concat(slightDamages, Stage{
	Plain, Plain,
	slight("seam-entry", "are wrong in one entry, the same in each", func(in *Instance, i int) {
		j := in.splitIndex(in.M)
		in.damage = func(in *Instance, i int) { in.Spoil(in.Word[i], j) }
		in.damage(in, i)
	}),
	slight("other-codeword", "come from another codeword, which may differ only by a constant",
		func(in *Instance, i int) {
			other := in.shifted(in.Message, in.Dense(anyOf(in, 0, in.splitIndex(in.K), in.K-1)))
			word := in.Codeword(other)
			in.Planted, in.damage = append(in.Planted, other), func(in *Instance, i int) {
				in.Word[i] = slices.Clone(word[i])
			}
			in.damage(in, i)
		}),
})

// bounded sets errors, as far as a valid request can.
func bounded(name, flag, comment string, errors func(*Instance) int) Structure {
	return Define(name, flag, comment, func(in *Instance) { in.Errors = new(max(min(errors(in), in.Reach()), 0)) })
}

// Bounds on the errors.
var (
	ExactBound = bounded("exact-bound", "radius", "errors is exactly their number", func(in *Instance) int {
		return in.Misses(in.Message)
	})
	ShortBound = bounded("short-bound", "outside", "errors is one too few", func(in *Instance) int {
		return in.Misses(in.Message) - 1
	})
	NoErrors = bounded("no-errors", "recovery", "errors = 0", func(*Instance) int { return 0 })

	bounds = Stage{Plain, Plain, Plain, Plain, Plain, ExactBound, ExactBound, ShortBound, ShortBound,
		bounded("any-bound", "radius", "errors is stated", func(in *Instance) int { return in.splitIndex(in.Reach() + 1) })}
)

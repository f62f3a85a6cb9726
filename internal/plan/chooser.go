package plan

import (
	"fmt"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
)

// Chooser returns one of so many options, counted from 0. A lesser one gives a
// simpler case. A campaign's seed, a fuzzer's bytes and rapid all serve as one.
// Those in this file return 0 if there is no option, as when a ladder is asked for a size below its first step.
type Chooser func(options int) int

// OneOf returns one of the values.
func OneOf[T any](choose Chooser, values ...T) T { return values[choose(len(values))] }

// Seeded returns a chooser that follows from its arguments alone.
func Seeded(parts ...any) Chooser {
	source := cases.NewSource(fmt.Sprintln(parts...))
	return func(options int) int { return source.Between(0, max(options, 1)-1) }
}

// Balanced returns the chooser for one step of a series that the name identifies. Over the steps, each choice
// runs through its options in a shuffled order, so that none is left out by chance.
func Balanced(step int, name ...any) Chooser {
	const mostBalanced = 64 // options
	turn := 0
	return func(options int) int {
		if turn++; options < 1 || options > mostBalanced {
			return Seeded(name, turn, step)(options)
		}
		source := cases.New(alg.P2, fmt.Sprintln(name, turn, step/options))
		return cases.Shuffled(source, seq.Indices(options))[step%options]
	}
}

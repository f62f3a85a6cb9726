package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
)

// Structure is a named way to arrange an instance, such as "two codewords in
// halves". It is written once, for whatever code and field it is handed.
type Structure struct {
	// Flag is the published flag that says what the structure catches.
	Name, Flag, Comment string
	Arrange             func(*Instance)

	// Order, if set, gives a count that is to divide q - 1, for the structure to be at its best.
	Order func(sizes.Size) int

	fits       func(sizes.Size) bool // nil if every size does
	isOrdinary bool                  // it makes nothing special
}

// Define returns a structure that fits every size.
func Define(name, flag, comment string, arrange func(*Instance)) Structure {
	return Structure{Name: name, Flag: flag, Comment: comment, Arrange: arrange}
}

// Plain leaves the random inputs as they are.
var Plain = Define("random", "basic", "random inputs", func(*Instance) {}).ordinary(true)

func (s Structure) ordinary(is bool) Structure {
	s.isOrdinary = is
	return s
}

// Where returns a structure that only restricts the size.
func Where(fits func(sizes.Size) bool) Structure { return Plain.Where(fits) }

// Where returns s for only those of its sizes that also pass this test.
func (s Structure) Where(fits func(sizes.Size) bool) Structure {
	before := s
	s.fits = func(z sizes.Size) bool { return before.Fits(z) && fits(z) }
	return s
}

// String returns the name.
func (s Structure) String() string { return s.Name }

// GoString is how rapid shows a structure.
func (s Structure) GoString() string { return s.Name + ": " + s.Comment }

// Is reports whether the two have one name.
func (s Structure) Is(other Structure) bool { return s.Name == other.Name }

// Fits reports whether an instance of this size can have the structure.
func (s Structure) Fits(z sizes.Size) bool { return s.fits == nil || s.fits(z) }

// Flagged returns s for a purpose that another flag describes.
func (s Structure) Flagged(flag string) Structure {
	s.Flag = flag
	return s
}

// Then returns a structure that arranges s and next in turn, under next's flag.
func (s Structure) Then(next Structure) Structure {
	return Define(s.Name+"-"+next.Name, next.Flag, s.Comment+"; "+next.Comment, func(in *Instance) {
		s.Arrange(in)
		next.Arrange(in)
	}).Where(s.Fits).Where(next.Fits)
}

// Stage lists the alternatives for one part of a request. The first fits every
// size, and is the simplest. One that is listed twice is drawn twice as often.
type Stage []Structure

// Ordinary returns the alternative that makes nothing special, or else the first.
func (stage Stage) Ordinary() Structure {
	return stage[max(slices.IndexFunc(stage, func(s Structure) bool { return s.isOrdinary }), 0)]
}

// named returns the alternatives with these names.
func (stage Stage) named(names ...string) Stage {
	return seq.Map(names, func(name string) Structure { return stage[slices.IndexFunc(stage, Structure{Name: name}.Is)] })
}

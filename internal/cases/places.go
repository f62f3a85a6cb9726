package cases

// Place is a position in an array of any length.
type Place struct {
	Name  string
	Index func(length int) int
}

// The places at which published cases put things.
var (
	First  = Place{"first", func(int) int { return 0 }}
	Middle = Place{"middle", func(length int) int { return length / 2 }}
	Last   = Place{"last", func(length int) int { return length - 1 }}
	Places = []Place{First, Middle, Last}
)

func pick[T any](values []T, at Place) *T { return &values[at.Index(len(values))] }

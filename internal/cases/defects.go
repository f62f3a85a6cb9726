package cases

import (
	"cmp"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Grid is a set of codes: each shape over each field that is large enough for it.
type Grid struct {
	Family *alg.Family
	Fields []*alg.Field
	Shapes []sizes.Shape
}

// Over returns a grid of derivative codes.
func Over(fields []*alg.Field, shapes ...sizes.Shape) Grid {
	return Grid{alg.Derivative, fields, shapes}
}

// FoldedOver returns a grid of folded codes.
func FoldedOver(fields []*alg.Field, shapes ...sizes.Shape) Grid {
	return Grid{alg.Folded, fields, shapes}
}

// HasseOver returns a grid of Hasse codes.
func HasseOver(fields []*alg.Field, shapes ...sizes.Shape) Grid {
	return Grid{alg.Hasse, fields, shapes}
}

// Only lists some fields.
func Only(fields ...*alg.Field) []*alg.Field { return fields }

// Each visits the codes, field by field.
func (g Grid) Each(visit func(*alg.Field, sizes.Shape)) {
	for _, F := range g.Fields {
		for _, z := range g.Shapes {
			if g.Family.Admits(F, z) {
				visit(F, z)
			}
		}
	}
}

// Smallest is the one code that every field has, and General one in which no size is special.
var Smallest, General = sizes.NMKS(2, 1, 1, 1), sizes.NMKS(8, 4, 5, 3)

// usualCode is the code that most defects start from. They work in any larger field too.
var usualCode = Over(Only(alg.P97), General)

// Defect spoils a valid instance on one of the grid's codes in exactly one way.
type Defect struct {
	Structure
	Grid
	Refusal spec.ErrorCode
	keys    has.Keys
}

func defect(keys has.Keys, refusal spec.ErrorCode, name, flag, comment string, spoil func(*Instance)) Defect {
	return Defect{Structure: Define(name, flag, comment, spoil), Refusal: refusal, keys: keys}
}

type defectTable []Defect

func (c *defectTable) invalid(g Grid, defects ...Defect) {
	for _, d := range defects {
		d.Grid = g
		*c = append(*c, d)
	}
}

var allDefects = sync.OnceValue(func() []Defect {
	c := new(defectTable)
	for _, add := range []func(){
		c.badFields, c.badCodes, c.badValues, c.badCounts, c.badSets, c.badChoices,
		c.badReaches, c.badHasseCodes,
	} {
		add()
	}
	return *c
})

// Defects returns those that a request for the operation can have.
func Defects(op spec.Op) []Defect {
	return seq.Filter(allDefects(), func(d Defect) bool {
		return request.Takes(op, cmp.Or(d.keys, has.Field)) && request.TakesFamily(op, d.Family)
	})
}

// Valid makes the instance valid for every operation. Where there is room its points avoid 0
// and q - 1, so that an implementation which reduces a bad point meets no repeat.
func (in *Instance) Valid(family *alg.Family, z sizes.Shape) *Instance {
	if in.DrawCode(family, sizes.Size{Shape: z}); !family.HasGamma {
		if in.Points = alg.Counting(1, z.N); !in.Exceeds(z.N + 1) {
			in.Points = alg.Counting(0, z.N)
		}
	}
	in.Choice = spec.ChooseParamsRequest{Rate: spec.Ratio{Num: 1, Den: 2}, Epsilon: spec.Ratio{Num: 1, Den: 10}}
	in.Degree = 2
	in.fill()
	return in
}

// fill completes an instance around its code, which need not be valid, so that nothing else is wrong with it.
func (in *Instance) fill() {
	in.N, in.Message = len(in.Points), in.Elements(in.K)
	in.Word = make(ref.Word, in.N)
	in.Plant(in.Message, in.Open())
	in.OfferWord()
	in.Tell(in.Uniform(), in.S)
	if in.Q = in.OfDegrees(2, 2, 2); in.K > 0 && !in.withoutSet {
		r := min(in.K, 4)
		in.SetThrough(r, in.Elements(r-1), in.Message)
	}
}

// FitsAnyField reports whether the defect also works in each field of 97 elements or more.
func (d Defect) FitsAnyField() bool {
	return d.Family == alg.Derivative && slices.Equal(d.Fields, usualCode.Fields) && d.Shapes[0] == General
}

// Request returns a request over F that has the defect.
func (d Defect) Request(op spec.Op, F *alg.Field, seed string) spec.Request {
	in := New(F, seed)
	in.sampleModuli, in.withoutSet = true, !request.Takes(op, has.R)
	return in.Valid(d.Family, d.Shapes[0]).With(d.Structure).Request(op)
}

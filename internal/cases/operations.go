package cases

import (
	"github.com/derivcodes/derivcodes/spec"
)

// decoding returns the stages that make a word. The first stage has the points.
func decoding(erasures, words Stage, more ...Stage) []Stage {
	return append([]Stage{points, erasures, messages, layouts, damages, words}, more...)
}

var (
	noErasures = Stage{Plain}
	sideStages = decoding(noErasures, append(Stage{AtRadius, twins}, Words...), bounds, alphas, wrongValues)
)

// A vector file names a structure for each stage, so a stage may grow, but an operation keeps its stages.
var stages = map[spec.Op][]Stage{
	spec.OpParams:          {points},
	spec.OpEncode:          {points, messages},
	spec.OpApplyD:          {polynomials, notations},
	spec.OpInterpolate:     decoding(noErasures, Words),
	spec.OpSolve:           {Operators, vanishings, solutions, breaks, notations},
	spec.OpListDecode:      decoding(noErasures, Words, bounds),
	spec.OpSideDecode:      sideStages,
	spec.OpPinDecode:       sideStages,
	spec.OpShortcutDecode:  decoding(noErasures, Words, bounds),
	spec.OpErasureDecode:   decoding(erasures, Words, bounds, fillers),
	spec.OpListRecover:     decoding(erasures, Words, spreads, offers, bounds),
	spec.OpDecode:          decoding(erasures, Words, bounds, fillers),
	spec.OpChooseParams:    {choices},
	spec.OpFindModulus:     {{anyDegree}},
	spec.OpEvasiveSample:   {{anySeed}},
	spec.OpEvasiveContains: {patterns, sets},
	spec.OpEvasiveEncode:   {patterns, sets},
	spec.OpEvasiveExtract:  {patterns, sets},
	spec.OpEvasiveDecode:   decoding(noErasures, Words, bounds, Stage{keepingSome}),
}

// Stages returns the stages that build a request for the operation, in order.
func Stages(op spec.Op) []Stage { return stages[op] }

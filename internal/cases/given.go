package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// StagesOn is [Stages] for valid requests on a code and an s that someone else has fixed.
func StagesOn(op spec.Op, code alg.Code) []Stage {
	all := slices.Clone(Stages(op))
	for i, stage := range all {
		switch {
		case slices.ContainsFunc(stage, AtRadius.Is):
			all[i] = append(slices.Clip(stage), ZeroWord, LongestList)
		case slices.ContainsFunc(stage, lastZero.Is):
			all[i] = Stage{withVariables(code.S), withVariables(code.S).Then(Padded).renamed(Padded)}
		case slices.ContainsFunc(stage, spanned.Is) && code.Family == alg.Derivative:
			all[i] = append(slices.Clip(stage), remark2)
		case slices.ContainsFunc(stage, member.Is) && op == spec.OpEvasiveExtract: // which refuses an outsider
			all[i] = stage.named(member.Name, "repeated-root")
		}
	}
	if request.Takes(op, has.Code) {
		all = all[1:] // the points
	}
	return append([]Stage{{SamePoints(code)}}, all...)
}

// withVariables adds zero polynomials to a Q of fewer than s variables.
func withVariables(s int) Structure {
	return Define(Plain.Name, Plain.Flag, Plain.Comment, func(in *Instance) {
		for len(in.Q) <= s {
			in.Q = append(in.Q, nil)
		}
	}).ordinary(true)
}

func (s Structure) renamed(as Structure) Structure {
	s.Name, s.Comment = as.Name, as.Comment
	return s
}

var remark2 = Define("remark-2", "remark-2", "the Q of Remark 2, whose space has dimension s - 1", func(in *Instance) {
	in.Remark2(in.S)
}).Where(func(z sizes.Size) bool { return z.S > 1 })

package plan

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

func TestListsOnOneCodeAreAsLongAsItAllows(t *testing.T) {
	for _, c := range []struct {
		op      spec.Op
		name    string
		z       sizes.Shape
		members int
	}{
		{spec.OpListDecode, "longest-list", sizes.NMKS(32, 8, 24, 4), 3},
		{spec.OpListDecode, "longest-list", sizes.NMKS(60, 12, 24, 4), 4},
		// t = 7, and five members around one common column would need n = 31.
		{spec.OpDecode, "errors23-longest-list", sizes.NMKS(30, 1, 2, 1), 5},
		{spec.OpListRecover, "longest-offer", sizes.NMKS(16, 8, 40, 3), 2},
	} {
		code := cases.New(alg.P65537, "points").DrawCode(alg.Derivative, sizes.Size{Shape: c.z}).Code
		all := OneCode{Code: code, Answers: func(spec.Op, sizes.Size) bool { return true }}.Cases(c.op)
		i := slices.IndexFunc(all, func(n Named) bool { return n.Name == c.name })
		if i < 0 {
			t.Errorf("%v has no case %s", c.z, c.name)
		} else if in := all[i].Build(); len(in.List()) != c.members {
			t.Errorf("%v: %s lists %d with t = %d, want %d", c.z, c.name, len(in.List()), in.Needed(), c.members)
		}
	}
}

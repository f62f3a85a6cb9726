package spec

import (
	"errors"
	"fmt"
	"slices"
)

const maxMultiplicity = 1000

// Validate returns an error that names the first key of h that is malformed. It does not ask
// whether a valid code fits each profile, which takes arithmetic; a runner does.
func (h Hello) Validate() error {
	switch {
	case !slices.Contains([]Reach{"", ReachNone, ReachUnique, ReachLemma3, ReachJohnson, ReachAsk}, h.Reach):
		return fmt.Errorf(`reach: want "none", "unique", "lemma3", "johnson" or "ask", found %q`, excerpt(h.Reach))
	case h.Multiplicity < 0 || h.Multiplicity > maxMultiplicity:
		return fmt.Errorf("multiplicity: want 1 to %d, found %d", maxMultiplicity, h.Multiplicity)
	case h.Multiplicity > 0 && h.Reach != ReachJohnson:
		return errors.New(`multiplicity: it needs "reach": "johnson"`)
	case h.Answers != "" && h.Answers != Codewords:
		return fmt.Errorf(`answers: want "codewords", or leave it out for messages; found %q`, excerpt(h.Answers))
	case h.Only != nil && len(h.Only) == 0:
		return errors.New("only: the list is empty, so no code fits; leave it out to admit every code")
	}
	for i, p := range h.Only {
		if err := p.validate(); err != nil {
			return fmt.Errorf("only[%d].%w", i, err)
		}
	}
	return nil
}

func (p Profile) validate() error {
	for i, r := range []Range{p.M, p.N, p.K} {
		if r != nil && (len(r) != 2 || r[0] < 0 || r[0] > r[1]) {
			return fmt.Errorf("%c: want [least, greatest], such as [1, 255]; found %s", "mnk"[i],
				excerpt(fmt.Sprint(r)))
		}
	}
	switch points := p.Points; {
	case points == nil:
	case (points.FirstOf == nil) == (points.SubgroupOf == nil):
		return errors.New(`points: want either "first_of" or "subgroup_of"`)
	case points.FirstOf != nil && (points.Shift != nil || points.BitReversed):
		return errors.New(`points: "shift" and "bit_reversed" go with "subgroup_of", not with "first_of"`)
	case points.FirstOf != nil && len(points.FirstOf) == 0:
		return errors.New("points.first_of: the list is empty")
	}
	return nil
}

package claim

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// exhaustive returns the claims that try every message of a tiny field, and so
// depend on none of the paper's algebra.
func exhaustive() []Claim {
	of := func(op spec.Op, every int, search func(*Probe, *cases.Instance, spec.Op) error) Claim {
		return claim("exhaustive/"+string(op),
			string(op)+" equals exhaustive search in a tiny field", ops(op), every,
			func(p *Probe) error { return search(p, p.drawTiny(op), op) })
	}
	listing := seq.Filter(spec.Ops(), func(op spec.Op) bool { return request.Takes(op, has.Errors) })
	return append(seq.Map(listing, func(op spec.Op) Claim { return of(op, 10*max(spacing[op], 1), searchList) }),
		of(spec.OpSolve, 10, searchSolutions), of(spec.OpFindModulus, 40, searchFactors),
		of(spec.OpEvasiveContains, 100, searchMembers), of(spec.OpEvasiveEncode, 40, searchEncodings))
}

// drawTiny returns an instance with fewer than 30,000 messages, or 700 for a fuzzer or where each is costly.
func (p *Probe) drawTiny(op spec.Op, structures ...cases.Structure) *cases.Instance {
	limits := [][2]int{{7, 5}, {13, 4}, {31, 3}} // q and k
	if p.Fuzzing || !request.Takes(op, has.K) {
		limits = [][2]int{{3, 5}, {5, 4}, {7, 3}}
	}
	limit := plan.OneOf(p.choose, limits...)
	return p.draw(p.Domain.Within(limit[0]), op,
		append(structures, cases.Where(func(z sizes.Size) bool { return z.K <= limit[1] }))...)
}

// searchList plants whatever the search finds, so that the list must hold it.
func searchList(p *Probe, in *cases.Instance, op spec.Op) error {
	in.Planted = paper.Within(&in.Inputs, in.Allowed())
	if err := p.check(in, op); !errors.Is(err, spec.UnluckyAlpha) { // paper/theorem9 counts these
		return err
	}
	return nil
}

func searchSolutions(p *Probe, in *cases.Instance, op spec.Op) error {
	in.Planted = paper.Solutions(&in.Inputs)
	return p.check(in, op)
}

// searchFactors divides the modulus by every monic polynomial of up to half its degree.
func searchFactors(p *Probe, in *cases.Instance, op spec.Op) error {
	got, err := ask[spec.FindModulusResponse](p, in, op)
	for degree := 1; 2*degree <= in.Degree && err == nil; degree++ {
		for _, low := range paper.AllVectors(in.Field, degree) {
			if factor := append(low, alg.Int(1)); in.Rem(ref.FromInts(got.Modulus), factor).Degree() < 0 {
				return fmt.Errorf("the modulus has the factor %v", factor)
			}
		}
	}
	return err
}

func searchMembers(p *Probe, in *cases.Instance, op spec.Op) error {
	for _, in.Message = range paper.AllVectors(in.Field, in.K) {
		if err := p.check(in, op); err != nil {
			return err
		}
	}
	return nil
}

func searchEncodings(p *Probe, in *cases.Instance, _ spec.Op) error {
	z, err := p.evasiveEncode(in)
	carriers := seq.Filter(paper.AllVectors(in.Field, in.K), func(z ref.Poly) bool {
		image := in.Image(z)
		return image.Degree() < in.Set.R && alg.Equal(image[:in.Set.R-1], in.Data)
	})
	return cmp.Or(err, paper.Require(z == nil && len(carriers) == 0 || alg.Has(carriers, z),
		"the encoding is %v, but the members that carry the data are %v", z, carriers))
}

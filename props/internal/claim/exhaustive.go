package claim

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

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

// vectors returns all of F^k.
func vectors(F *alg.Field, k int) []ref.Poly {
	return search(F, k, 0, func(ref.Poly) ref.Poly { return nil }, func([]int) bool { return true })
}

// search returns, in a list's order, the messages whose image under a linear
// map is wanted. It works in tables of small integers, to try 30,000 quickly.
func search(F *alg.Field, k, length int, linear func(ref.Poly) ref.Poly, wanted func(image []int) bool) (found []ref.Poly) {
	elements := alg.Counting(0, int(F.Q.Int64()))
	table := func(op func(a, b *big.Int) *big.Int) [][]int {
		return seq.Map(elements, func(a *big.Int) []int {
			return small(seq.Map(elements, func(b *big.Int) *big.Int { return op(a, b) }))
		})
	}
	add, mul := table(F.Add), table(F.Mul)
	basis := seq.Of(k, func(e int) []int { return small(linear(alg.Monomial(e)).Resize(length)) })
	f, images := make([]int, k), seq.Of(k+1, func(int) []int { return make([]int, length) })
	var extend func(e int)
	extend = func(e int) {
		if e == k {
			if wanted(images[k]) {
				found = append(found, alg.Poly(f...))
			}
			return
		}
		for f[e] = range elements {
			for j, b := range basis[e] {
				images[e+1][j] = add[images[e][j]][mul[f[e]][b]]
			}
			extend(e + 1)
		}
	}
	extend(0)
	return found
}

func small[V ~[]*big.Int](values V) []int {
	return seq.Map(values, func(a *big.Int) int { return int(a.Int64()) })
}

// within returns every message that misses at most the errors allowed.
func within(in *cases.Instance) []ref.Poly {
	offered := in.Clone()
	if len(in.Candidates) == 0 {
		offered.OfferWord()
	}
	offers := seq.Map(offered.Candidates, func(offer []ref.Column) [][]int { return seq.Map(offer, small) })
	encode, allowed := func(f ref.Poly) ref.Poly { return slices.Concat(in.EncodeInFull(f)...) }, in.Allowed()
	return search(in.Field, in.K, in.N*in.M, encode, func(word []int) bool {
		misses := 0
		for i, offer := range offers {
			column := word[i*in.M:][:in.M]
			if len(offer) > 0 && !slices.ContainsFunc(offer, func(y []int) bool { return slices.Equal(y, column) }) {
				misses++
			}
		}
		return misses <= allowed
	})
}

// searchList plants whatever the search finds, so that the list must hold it.
func searchList(p *Probe, in *cases.Instance, op spec.Op) error {
	in.Planted = within(in)
	if err := p.check(in, op); !errors.Is(err, spec.UnluckyAlpha) { // paper/theorem9 counts these
		return err
	}
	return nil
}

func searchSolutions(p *Probe, in *cases.Instance, op spec.Op) error {
	length := in.K + slices.Max(seq.Map(in.Q, func(a ref.Poly) int { return len(a) }))
	target, linear := small(in.SubPoly(nil, in.Q[0]).Resize(length)), append(ref.Q{nil}, in.Q[1:]...)
	in.Planted = search(in.Field, in.K, length, func(f ref.Poly) ref.Poly { return in.Substitute(linear, f) },
		func(image []int) bool { return slices.Equal(image, target) })
	return p.check(in, op)
}

// searchFactors divides the modulus by every monic polynomial of up to half its degree.
func searchFactors(p *Probe, in *cases.Instance, op spec.Op) error {
	got, err := ask[spec.FindModulusResponse](p, in, op)
	for degree := 1; 2*degree <= in.Degree && err == nil; degree++ {
		for _, low := range vectors(in.Field, degree) {
			if factor := append(low, alg.Int(1)); in.Rem(ref.FromInts(got.Modulus), factor).Degree() < 0 {
				return fmt.Errorf("the modulus has the factor %v", factor)
			}
		}
	}
	return err
}

func searchMembers(p *Probe, in *cases.Instance, op spec.Op) error {
	for _, in.Message = range vectors(in.Field, in.K) {
		if err := p.check(in, op); err != nil {
			return err
		}
	}
	return nil
}

func searchEncodings(p *Probe, in *cases.Instance, _ spec.Op) error {
	z, err := p.evasiveEncode(in)
	carriers := seq.Filter(vectors(in.Field, in.K), func(z ref.Poly) bool {
		image := in.Image(z)
		return image.Degree() < in.Set.R && alg.Equal(image[:in.Set.R-1], in.Data)
	})
	return cmp.Or(err, paper.Require(z == nil && len(carriers) == 0 || alg.Has(carriers, z),
		"the encoding is %v, but the members that carry the data are %v", z, carriers))
}

package claim

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// exhaustive returns the claims that try every message of a tiny field, and so
// depend on none of the paper's algebra.
func exhaustive() []Claim {
	claim := func(op spec.Op, every int, draw func(gen.Source) Case) Claim {
		return Claim{"exhaustive/" + string(op), string(op) + " equals exhaustive search in a tiny field", ops(op), every, draw}
	}
	claims := each(listOps, func(op spec.Op) Claim {
		return claim(op, 10*max(spacing[op], 1), pair(func(s gen.Source) gen.Decoding { return s.Decoding(op, gen.Tiny) }, searchList))
	})
	return append(claims,
		claim(spec.OpSolve, 10, pair(func(s gen.Source) gen.Equation { return s.Equation(gen.Tiny) }, searchSolutions)),
		claim(spec.OpFindModulus, 40, pair(func(s gen.Source) spec.FindModulusRequest { return s.Modulus(gen.Tiny) }, searchFactors)),
		claim(spec.OpEvasiveContains, 100, pair(func(s gen.Source) gen.Set { return s.Set(gen.Tiny) }, searchMembers)),
		claim(spec.OpEvasiveEncode, 40, pair(func(s gen.Source) carried { return drawCarried(s, gen.Tiny) }, searchEncodings)))
}

// vectors returns all of F^k.
func vectors(F gen.Field, k int) []ref.Poly {
	return search(F, k, 0, func(ref.Poly) ref.Poly { return nil }, func([]int) bool { return true })
}

// search returns, in a list's order, the messages whose image under a linear
// map is wanted. It works in tables of small integers, to try 30,000 quickly.
func search(F gen.Field, k, length int, linear func(ref.Poly) ref.Poly, wanted func(image []int) bool) (found []ref.Poly) {
	elements := poly(upTo(int(F.Q.Int64()))...)
	table := func(op func(a, b *big.Int) *big.Int) [][]int {
		return each(elements, func(a *big.Int) []int {
			return small(each(elements, func(b *big.Int) *big.Int { return op(a, b) }))
		})
	}
	add, mul := table(F.Add), table(F.Mul)
	basis := each(upTo(k), func(e int) []int { return small(linear(gen.Monomial(e)).Resize(length)) })
	f, images := make([]int, k), each(upTo(k+1), func(int) []int { return make([]int, length) })
	var extend func(e int)
	extend = func(e int) {
		if e == k {
			if wanted(images[k]) {
				found = append(found, poly(f...))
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
	return each(values, func(a *big.Int) int { return int(a.Int64()) })
}

// within returns every message that misses at most the errors allowed.
func within(problem gen.Problem) []ref.Poly {
	offers := each(problem.Offers, func(offer []ref.Column) [][]int { return each(offer, small) })
	encode := func(f ref.Poly) ref.Poly { return slices.Concat(problem.Encode(f)...) }
	return search(problem.F, problem.K, problem.N*problem.M, encode, func(word []int) bool {
		misses := 0
		for i, offer := range offers {
			column := word[i*problem.M:][:problem.M]
			if len(offer) > 0 && !slices.ContainsFunc(offer, func(y []int) bool { return slices.Equal(y, column) }) {
				misses++
			}
		}
		return misses <= problem.Errors
	})
}

func searchList(p *Probe, d gen.Decoding) error {
	want := where(within(d.Problem), d.Keeps)
	if d.Request.Op() == spec.OpShortcutDecode {
		return checkShortcutOf(p, d.Problem, want)
	}
	list, err := p.list(d.Request)
	if errors.Is(err, spec.UnluckyAlpha) {
		return nil // paper/theorem9 counts these
	}
	if err != nil {
		return err
	}
	return same("the list", want, list)
}

func searchSolutions(p *Probe, e gen.Equation) error {
	space, err := p.solve(e)
	if err != nil {
		return err
	}
	length := e.K + slices.Max(each(e.Q, func(a ref.Poly) int { return len(a) }))
	target := small(e.F.SubPoly(nil, e.Q[0]).Resize(length))
	solutions := search(e.F, e.K, length, e.Linear().At, func(image []int) bool { return slices.Equal(image, target) })
	if space == nil {
		return same("the solutions", solutions, nil)
	}
	spanned := each(vectors(e.F, len(space.Basis)), func(c ref.Poly) ref.Poly {
		f := space.Offset
		for j, b := range space.Basis {
			f = e.F.AddPoly(f, e.F.Scale(c[j], b))
		}
		return f.Resize(e.K)
	})
	return same("the solutions", solutions, gen.Sorted(spanned))
}

// searchFactors divides the modulus by every monic polynomial of up to half its degree.
func searchFactors(p *Probe, req spec.FindModulusRequest) error {
	got, err := ask[spec.FindModulusResponse](p, req)
	if err != nil {
		return err
	}
	F := gen.PrimeField(req.P.Big())
	for degree := 1; 2*degree <= req.Degree; degree++ {
		for _, low := range vectors(F, degree) {
			if factor := append(low, gen.Int(1)); F.Remainder(ref.FromInts(got.Modulus), factor).Degree() < 0 {
				return fmt.Errorf("the modulus has the factor %v", factor)
			}
		}
	}
	return nil
}

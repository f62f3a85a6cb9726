package claim

import (
	"cmp"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// decoding returns the claims of Section 3.
func decoding() []Claim {
	const solve, decode = spec.OpSolve, spec.OpListDecode
	interpolate, both := ops(spec.OpInterpolate), ops(spec.OpInterpolate, solve)
	return []Claim{
		claim("paper/lemma1", "Q(X, f, f', ...) has m-s+1 roots at each column where f agrees", interpolate, 10,
			ofQ(paper.Lemma1)),
		claim("paper/lemma2", "Q is nonzero, keeps to its degree bounds and meets (7)", interpolate, 10, ofQ(paper.Lemma2)),
		claim("paper/lemma3", "a message with enough agreement solves Q", interpolate, 10, ofQ(paper.Lemma3)),
		claim("paper/lemma4", "translating Q translates its solutions", ops(solve), 10, lemma4).in(derivative),
		about("paper/lemma4-shift", "the equation is solved wherever A_s vanishes, even if no shift avoids its roots",
			solve, 4, cases.RootsEverywhere).
			in(func(d plan.Domain) plan.Domain { return d.Within(49) }),
		about("paper/lemma5",
			"the space has dimension at most s-1, holds each planted solution, and nothing that is none", solve, 5),
		about("paper/lemma5-rest", "the equations that the recurrence does not use count too", solve,
			4, cases.HighTerm),
		claim("paper/remark2", "the paper's Q has exactly the solutions span(X, ..., X^(s-1))", ops(solve), 20,
			remark2).in(derivative),
		claim("paper/remark2-words", "a received word gives a space of dimension s-1 too", both, 50,
			ofSpace(fullSpace, cases.Spliced)),
		claim("paper/radius", "Lemma 3's radius is Theorem 6's or one more, and half the distance when s = 1",
			ops(spec.OpParams), 2, radii),
		claim("paper/theorem6-space", "the space of the interpolated Q holds every close message", both, 10,
			ofSpace(paper.Theorem6)),
		about("paper/theorem6", "a message exactly the radius away comes back", decode, 10, cases.AtRadius),
		about("paper/theorem6-errors",
			"the list has every planted message within errors, and nothing from beyond", decode, 10),
		about("paper/theorem6-bound",
			"a message one column beyond errors is left out, however slight the damage", decode, 2,
			cases.AtRadius, cases.ShortBound, cases.Where(func(z sizes.Size) bool { return z.Reach() > 0 })),
		about("paper/unique", "with s = 1 the decoder corrects half the distance", decode, 10,
			cases.AtRadius, cases.Where(func(z sizes.Size) bool { return z.S == 1 })),
		claim("paper/chen-zhang", "within Theorem 6's radius the list has at most s members", ops(decode), 20, listSize),
	}
}

// ofQ checks the Q that the subject finds for a word.
func ofQ(check func(paper.Case, ref.Q) error) Case {
	return func(p *Probe) error {
		in := p.draw(p.Domain, spec.OpInterpolate)
		q, err := p.q(in, spec.OpInterpolate)
		if err != nil {
			return err
		}
		return check(judge.CaseOf(in), q)
	}
}

// ofSpace checks that Q together with the space that the subject finds for it.
func ofSpace(check func(paper.Case, ref.Q, *ref.Space) error, structures ...cases.Structure) Case {
	return func(p *Probe) error {
		in := p.draw(p.Domain, spec.OpInterpolate, structures...)
		q, err := p.q(in, spec.OpInterpolate)
		if err != nil {
			return err
		}
		space, err := p.solve(in, q)
		if err != nil {
			return err
		}
		return check(judge.CaseOf(in), q, space)
	}
}

// fullSpace says that s codewords side by side span the space, as far as they are independent.
func fullSpace(in paper.Case, _ ref.Q, space *ref.Space) error {
	rank := len(in.Span(seq.Map(in.Planted, func(f ref.Poly) ref.Poly { return in.SubPoly(f, in.Message) })...))
	dimension := len(rows(space)) - 1
	return paper.Require(rank <= dimension && dimension < in.S,
		"codewords that span %d dimensions give a space of %d, with s = %d", rank, dimension, in.S)
}

func lemma4(p *Probe) error {
	in := p.draw(p.Domain, spec.OpSolve)
	alpha := in.Nonzero()
	translate := func(f ref.Poly) ref.Poly { return in.Ref().Translate(f, alpha).Resize(len(f)) }
	want, err := p.solve(in, in.Q)
	if want != nil {
		want, err = in.Ref().Canonical(p.ctx,
			&ref.Space{Offset: translate(want.Offset), Basis: seq.Map(want.Basis, translate)})
	}
	if err != nil {
		return err
	}
	got, err := p.solve(in, seq.Map(in.Q, translate))
	return cmp.Or(err, paper.Same(fmt.Sprintf("the space translated by %v", alpha), rows(want), rows(got)))
}

func remark2(p *Probe) error {
	in := p.draw(p.Domain, spec.OpSolve, cases.Where(func(z sizes.Size) bool { return z.S <= z.K }))
	in.Remark2(in.S)
	space, err := p.solve(in, in.Q)
	return cmp.Or(err, paper.Remark2(judge.CaseOf(in), space))
}

func radii(p *Probe) error {
	in := p.draw(p.Domain, spec.OpParams)
	// Where Theorem 6's bound is a whole number, floating point can fall short of it.
	for whole := p.choose(2) == 1; whole; {
		z := sizes.NMKS(in.Between(2, 31), in.Between(2, 21), 0, 0)
		z.K, z.S = in.Between(z.M, z.N*z.M-1), in.Between(1, z.M)
		if z.Usable() && z.K%z.W() != 0 && z.S*(z.N*z.W()-z.K)%((z.S+1)*z.W()) == 0 {
			in, whole = consecutive(alg.SmallPrime(653), z), false
		}
	}
	got, err := ask[spec.ParamsResponse](p, in, spec.OpParams)
	gap, half := got.Radius-got.Theorem6Radius, (got.Distance-1)/2
	return cmp.Or(err,
		paper.Require(gap == 0 || gap == 1, "the radius is %d, and Theorem 6's is %d", got.Radius, got.Theorem6Radius),
		paper.Require(in.S > 1 || got.Radius == half && gap == 0, "with s = 1 the radii are %d and %d, not %d",
			got.Radius, got.Theorem6Radius, half))
}

func listSize(p *Probe) error {
	in := p.draw(p.Domain.OverPrimes(), spec.OpListDecode) // as the bound is stated for derivatives
	in.Errors = new(in.Theorem6Radius())
	got, err := ask[spec.ListResponse](p, in, spec.OpListDecode)
	return cmp.Or(err,
		paper.Require(len(got.List) <= in.S, "the list has %d members, with s = %d", len(got.List), in.S))
}

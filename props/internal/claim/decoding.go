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

// decoding returns the claims of Section 3.
func decoding() []Claim {
	interpolate, solve, decode := ops(spec.OpInterpolate), ops(spec.OpSolve), ops(spec.OpListDecode)
	return []Claim{
		{"paper/lemma1", "Q(X, f, f', ...) has m-s+1 roots at each column where f agrees", interpolate, 10, pair(drawWord, checkLemma1)},
		{"paper/lemma2", "Q is nonzero, keeps to its degree bounds and meets (7)", interpolate, 10,
			pair(func(s gen.Source) gen.Problem { return drawWord(s.Derivative()) }, checkLemma2)},
		{"paper/lemma3", "a message with enough agreement solves Q", interpolate, 10, pair(drawWord, checkLemma3)},
		{"paper/lemma4", "translating Q translates its solutions", solve, 10, pair(drawTranslation, checkLemma4)},
		{"paper/lemma4-shift", "the equation is solved wherever A_s vanishes, even if no shift avoids its roots", solve, 4,
			pair(gen.Source.Shifted, checkLemma5)},
		{"paper/lemma5", "the space has dimension at most s-1, and every member solves the equation", solve, 5,
			pair(func(s gen.Source) gen.Equation { return s.Equation(gen.Small) }, checkLemma5)},
		{"paper/lemma5-rest", "the equations that the recurrence does not use count too", solve, 4, pair(gen.Source.Broken, checkLemma5)},
		{"paper/remark2", "the paper's Q has exactly the solutions span(X, ..., X^(s-1))", solve, 20, pair(drawTightQ, checkTightQ)},
		{"paper/remark2-words", "a received word gives a space of dimension s-1 too", ops(spec.OpInterpolate, spec.OpSolve), 100,
			pair(drawSideBySide, checkTightWord)},
		{"paper/radius", "Lemma 3's radius is Theorem 6's or one more, and half the distance when s = 1", ops(spec.OpParams), 5,
			pair(func(s gen.Source) gen.Code { return s.Code(60, 60) }, checkRadii)},
		{"paper/theorem6", "a message exactly the radius away comes back", decode, 10,
			pair(func(s gen.Source) gen.Problem { return s.AtRadius(s.AnyCode(gen.Small)) }, checkList)},
		{"paper/theorem6-errors", "the list has every planted message within errors, and nothing from beyond", decode, 10, pair(drawWord, checkList)},
		{"paper/theorem6-bound", "a message one column beyond errors is left out, however slight the damage", decode, 2,
			pair(func(s gen.Source) gen.Problem { return s.JustBeyond(s.AnyCode(gen.Small)) }, checkList)},
		{"paper/unique", "with s = 1 the decoder corrects half the distance, and lists one message", decode, 10, pair(drawUnique, checkUnique)},
		{"paper/chen-zhang", "within Theorem 6's radius the list has at most s members", decode, 20, pair(drawWithinTheorem6, checkListSize)},
	}
}

func drawWord(s gen.Source) gen.Problem { return s.Word(gen.Small) }

// interpolated returns the equation that the subject finds for a word.
func (p *Probe) interpolated(word gen.Problem) (gen.Equation, error) {
	q, err := p.q(word.Interpolate())
	return gen.Equation{F: word.F, K: word.K, Gamma: word.Gamma, Q: q}, err
}

// vanishes reports whether the product of X - a over the roots divides f.
func vanishes(F gen.Field, f, roots ref.Poly) bool {
	for _, a := range roots {
		shifted := F.Translate(f, a).Resize(len(f) + 1)
		if shifted[0].Sign() != 0 {
			return false
		}
		f = F.Translate(shifted[1:], F.Neg(a))
	}
	return true
}

func checkLemma1(p *Probe, word gen.Problem) error {
	e, err := p.interpolated(word)
	if err != nil {
		return err
	}
	for _, f := range word.Planted {
		at := e.At(f)
		for i := range word.N {
			if word.Offered(i, word.Column(f, i)) && !vanishes(word.F, at, word.Roots(i)[:word.W()]) {
				return fmt.Errorf("f = %v agrees with column %d, but Q at f is %v, which lacks %d roots there", f, i, at, word.W())
			}
		}
	}
	return nil
}

// checkLemma2 tests (7) without the map D: it substitutes, for each column, the
// polynomial of degree below m that has that column.
func checkLemma2(p *Probe, word gen.Problem) error {
	e, err := p.interpolated(word)
	if err != nil {
		return err
	}
	F, d, degrees := word.F, word.D(word.N), each(e.Q, ref.Poly.Degree)
	if slices.Max(degrees) < 0 || degrees[0] > d+word.K-1 || slices.Max(degrees[1:]) > d {
		return fmt.Errorf("the degrees of Q are %v, with d = %d and k = %d", degrees, d, word.K)
	}
	for i, a := range word.Points {
		taylor := each(upTo(word.M), func(j int) *big.Int { return F.Mul(word.Offers[i][0][j], F.Inv(factorial(F, j))) })
		if !vanishes(F, e.At(F.Translate(taylor, F.Neg(a))), word.Roots(i)[:word.W()]) {
			return fmt.Errorf("(7) fails at column %d", i)
		}
	}
	return nil
}

func checkLemma3(p *Probe, word gen.Problem) error {
	e, err := p.interpolated(word)
	if err != nil {
		return err
	}
	word.Errors = word.Radius()
	for _, f := range word.InReach() {
		if at := e.At(f); at.Degree() >= 0 {
			return fmt.Errorf("f = %v is within the radius, but Q at f is %v", f, at)
		}
	}
	return nil
}

type translation struct {
	gen.Equation
	alpha *big.Int
}

func drawTranslation(s gen.Source) translation {
	e := s.Derivative().Equation(gen.Small)
	return translation{e, s.Nonzero(e.F)}
}

func checkLemma4(p *Probe, c translation) error {
	translate := func(f ref.Poly) ref.Poly { return c.F.Translate(f, c.alpha).Resize(len(f)) }
	want, err := p.solve(c.Equation)
	if want != nil {
		want, err = c.F.Canonical(p.ctx, &ref.Space{Offset: translate(want.Offset), Basis: each(want.Basis, translate)})
	}
	if err != nil {
		return err
	}
	c.Q = each(c.Q, translate)
	got, err := p.solve(c.Equation)
	if err != nil {
		return err
	}
	return same(fmt.Sprintf("the space, translated by %v", c.alpha), rows(want), rows(got))
}

func checkLemma5(p *Probe, e gen.Equation) error {
	space, err := p.solve(e)
	if space == nil {
		return err
	}
	if s := len(e.Q) - 1; len(space.Basis) > s-1 {
		return fmt.Errorf("the space has dimension %d, with s = %d", len(space.Basis), s)
	}
	// The equation is affine, so these members stand for all.
	for _, step := range append(space.Basis, nil) {
		if f := e.F.AddPoly(space.Offset, step); e.At(f).Degree() >= 0 {
			return fmt.Errorf("%v is in the space, but does not solve the equation", f)
		}
	}
	return nil
}

// tightQ returns Remark 2's equation, the sum of (-X)^i / i! Y_(i+1) for i below s.
func tightQ(F gen.Field, k, s int) gen.Equation {
	e := gen.Equation{F: F, K: k, Q: ref.Q{nil}}
	for i := range s {
		c := F.Mul(F.Pow(F.Neg(gen.Int(1)), gen.Int(i)), F.Inv(factorial(F, i)))
		e.Q = append(e.Q, F.Scale(c, gen.Monomial(i)))
	}
	return e
}

func drawTightQ(s gen.Source) gen.Equation {
	order := s.Range(1, 6)
	k := order + s.Range(0, 4)
	return tightQ(s.Field(k, 2), k, order)
}

func checkTightQ(p *Probe, e gen.Equation) error {
	space, err := p.solve(e)
	if err != nil {
		return err
	}
	want := each(upTo(len(e.Q)-1), gen.Monomial)
	want[0] = nil // the offset
	return samePolys("the space", want, rows(space))
}

func drawSideBySide(s gen.Source) gen.Problem { return s.Prime().SideBySide(s.Range(2, 3)) }

func checkTightWord(p *Probe, word gen.Problem) error {
	e, err := p.interpolated(word)
	if err != nil {
		return err
	}
	space, err := p.solve(e)
	if err != nil {
		return err
	}
	dimension := len(rows(space)) - 1
	return require(dimension == word.S-1, "s = %d codewords side by side give a space of dimension %d", word.S, dimension)
}

func checkRadii(p *Probe, c gen.Code) error {
	got, err := p.params(c)
	if err != nil {
		return err
	}
	gap, half := got.Radius-got.Theorem6Radius, (got.Distance-1)/2
	return errors.Join(
		require(gap == 0 || gap == 1, "the radius is %d, and Theorem 6's is %d", got.Radius, got.Theorem6Radius),
		require(c.S > 1 || got.Radius == half && gap == 0, "with s = 1 the radii are %d and %d, not %d", got.Radius, got.Theorem6Radius, half))
}

// checkMembers holds a list to the planted messages in reach, and to the errors allowed.
func checkMembers(problem gen.Problem, list []ref.Poly) error {
	for _, f := range problem.InReach() {
		if !listed(list, f) {
			return fmt.Errorf("the list lacks %v, which misses only %d columns", f, problem.Misses(f))
		}
	}
	for _, f := range list {
		if misses := problem.Misses(f); misses > problem.Errors {
			return fmt.Errorf("the list has %v, which misses %d columns, with errors = %d", f, misses, problem.Errors)
		}
	}
	return nil
}

func checkList(p *Probe, word gen.Problem) error {
	list, err := p.list(word.ListDecode())
	if err != nil {
		return err
	}
	return checkMembers(word, list)
}

func drawUnique(s gen.Source) gen.Problem {
	c := s.Code(12, 12)
	c.S = 1
	word := s.AtRadius(c)
	word.Errors = (c.N - c.Overlap() - 1) / 2
	return word
}

func checkUnique(p *Probe, word gen.Problem) error {
	list, err := p.list(word.ListDecode())
	if err != nil {
		return err
	}
	return same("the list", word.Planted, list)
}

func drawWithinTheorem6(s gen.Source) gen.Problem {
	word := drawWord(s)
	word.Errors = word.S * (word.N*word.W() - word.K) / ((word.S + 1) * word.W())
	return word
}

func checkListSize(p *Probe, word gen.Problem) error {
	list, err := p.list(word.ListDecode())
	return errors.Join(err, require(len(list) <= word.S, "the list has %d members, with s = %d", len(list), word.S))
}

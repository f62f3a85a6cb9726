package claim

import (
	"errors"
	"math/big"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func encoding() []Claim {
	encode := ops(spec.OpEncode)
	return []Claim{
		{"paper/definition1", "a folded codeword lists f(1), f(gamma), f(gamma^2), ...", encode, 10, pair(drawFolded, checkFolded)},
		{"paper/definition2", "column i holds j! times the coefficients of f(X + a_i)", encode, 10,
			pair(func(s gen.Source) encoded { return drawEncoded(s.Derivative()) }, checkTaylor)},
		{"paper/extension", "Definition 2 holds over F_(p^e), where nm may pass p", encode, 10,
			pair(func(s gen.Source) encoded { return drawEncoded(s.Derivative().Extension()) }, checkTaylor)},
		{"paper/remark1", "with m = 1 the code is Reed-Solomon", encode, 10, pair(drawReedSolomon, checkReedSolomon)},
		{"paper/distance", "codewords differ in at least the distance, and some in exactly that many columns",
			ops(spec.OpParams, spec.OpEncode), 10, pair(drawNeighbours, checkDistance)},
		{"paper/product-rule", "D is the product rule, except that it sends Y_m to Y_1", ops(spec.OpApplyD), 5,
			pair(drawSubstitution, checkProductRule)},
		{"paper/guruswami-kopparty", "an r-dimensional space of messages loses at most r(k-1)/(m-r+1) dimensions over all columns",
			encode, 10, pair(drawSubspace, checkSubspaceDesign)},
	}
}

// encoded is a code with some messages.
type encoded struct {
	gen.Code
	messages []ref.Poly
}

func withMessage(s gen.Source, c gen.Code) encoded {
	return encoded{c, []ref.Poly{s.Message(c.F, c.K)}}
}

func drawEncoded(s gen.Source) encoded { return withMessage(s, s.AnyCode(gen.Small)) }

// checkEntries compares a codeword with a formula for entry j of column i.
func checkEntries(p *Probe, e encoded, entry func(f ref.Poly, i, j int) *big.Int) error {
	words, err := p.encode(e.Code, e.messages[0])
	if err != nil {
		return err
	}
	want := each(upTo(e.N), func(i int) ref.Column {
		return each(upTo(e.M), func(j int) *big.Int { return entry(e.messages[0], i, j) })
	})
	return same("the codeword", want, words[0])
}

func drawFolded(s gen.Source) encoded {
	e := drawEncoded(s.Folded())
	e.Points = e.F.Powers(e.F.Pow(e.Gamma, gen.Int(e.M)), e.N)
	return e
}

func checkFolded(p *Probe, e encoded) error {
	return checkEntries(p, e, func(f ref.Poly, i, j int) *big.Int { return e.F.Eval(f, e.F.Pow(e.Gamma, gen.Int(i*e.M+j))) })
}

func checkTaylor(p *Probe, e encoded) error {
	return checkEntries(p, e, func(f ref.Poly, i, j int) *big.Int {
		return e.F.Mul(factorial(e.F, j), e.F.Translate(f, e.Points[i]).Coefficient(j))
	})
}

func factorial(F gen.Field, n int) *big.Int {
	return new(big.Int).Mod(new(big.Int).MulRange(1, int64(n)), F.P)
}

func drawReedSolomon(s gen.Source) encoded {
	n := s.Range(2, 12)
	return withMessage(s, s.CodeOf(gen.Shape{N: n, M: 1, K: s.Range(1, n-1), S: 1}))
}

func checkReedSolomon(p *Probe, e encoded) error {
	return checkEntries(p, e, func(f ref.Poly, i, _ int) *big.Int {
		sum := gen.Int(0)
		for t, power := range e.F.Powers(e.Points[i], e.K) {
			sum = e.F.Add(sum, e.F.Mul(f[t], power))
		}
		return sum
	})
}

// drawNeighbours returns a message, one as close to it as any can be, and one more.
func drawNeighbours(s gen.Source) encoded {
	e := drawEncoded(s)
	for _, difference := range []ref.Poly{e.ZeroOn(s.Order(e.N)[:e.Overlap()]), s.NonzeroPoly(e.F, s.Range(0, e.K-1))} {
		e.messages = append(e.messages, e.F.AddPoly(e.messages[0], difference))
	}
	return e
}

func checkDistance(p *Probe, e encoded) error {
	params, err := p.params(e.Code)
	if err != nil {
		return err
	}
	words, err := p.encode(e.Code, e.messages...)
	if err != nil {
		return err
	}
	apart := func(other ref.Word) int {
		return len(where(upTo(e.N), func(i int) bool { return !gen.Equal(words[0][i], other[i]) }))
	}
	return errors.Join(
		require(apart(words[1]) == params.Distance, "the closest codewords differ in %d columns, but the distance is %d", apart(words[1]), params.Distance),
		require(apart(words[2]) >= params.Distance, "two codewords differ in %d columns, below the distance %d", apart(words[2]), params.Distance))
}

type substitution struct {
	F gen.Field
	q ref.Q
	f ref.Poly
}

func drawSubstitution(s gen.Source) substitution {
	F, m := s.Field(1, 2), s.Range(1, 4)
	q := s.Q(F, m)
	if s.OneIn(2) {
		q[m] = nil
	}
	return substitution{F, q, s.Vector(F, m+s.Range(1, 4))}
}

// checkProductRule compares (DQ)(X, f, f', ...) with the derivative of
// Q(X, f, f', ...). They differ by A_m (f - f^(m)), so not at all if A_m is zero.
func checkProductRule(p *Probe, c substitution) error {
	dq, err := p.applyD(c.F, c.q)
	if err != nil {
		return err
	}
	F, m, top := c.F, len(c.q)-1, c.f
	for range m {
		top = F.Derivative(top)
	}
	want := F.AddPoly(F.Derivative(F.Substitute(c.q, c.f)), F.MulPoly(c.q[m], F.SubPoly(c.f, top)))
	return samePolys("DQ at f", []ref.Poly{want}, []ref.Poly{F.Substitute(dq, c.f)})
}

// drawSubspace returns up to m messages, each zero on as many columns as it can be.
func drawSubspace(s gen.Source) encoded {
	e := encoded{Code: s.Derivative().Code(24, 24)}
	for range s.Range(1, e.M) {
		zero := e.ZeroOn(s.Order(e.N)[:e.Overlap()])
		e.messages = append(e.messages, e.F.MulPoly(zero, s.NonzeroPoly(e.F, s.Range(0, e.K-len(zero)))).Resize(e.K))
	}
	return e
}

func checkSubspaceDesign(p *Probe, e encoded) error {
	words, err := p.encode(e.Code, e.messages...)
	if err != nil {
		return err
	}
	r, err := p.rank(e.F, e.messages, e.K)
	lost := 0
	for i := 0; i < e.N && err == nil; i++ {
		var kept int
		kept, err = p.rank(e.F, each(words, func(word ref.Word) ref.Poly { return word[i] }), e.M)
		lost += r - kept
	}
	return errors.Join(err, require(lost*(e.M-r+1) <= r*(e.K-1), "a space of dimension %d loses %d dimensions, above r(k-1)/(m-r+1)", r, lost))
}

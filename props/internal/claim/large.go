package claim

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// large returns the claims on sizes at which factorials, lazy sums, bit masks
// and byte counters overflow. They check an answer against what was planted,
// and leave only a surprise to ref.
func large() []Claim {
	claim := func(op spec.Op, every int, draw func(gen.Source) Case) Claim {
		prime := func(s gen.Source) Case { return draw(s.Prime()) }
		return Claim{"large/" + string(op), string(op) + " is right on long codes, long sums and large factorials", ops(op), every, prime}
	}
	claims := []Claim{
		claim(spec.OpParams, 40, pair(gen.Source.LongCode, func(p *Probe, c gen.Code) error { _, err := p.params(c); return err })),
		claim(spec.OpEncode, 10, pair(func(s gen.Source) spotCheck { return withLongMessage(s, s.LongCode()) }, checkSomeColumns)),
		claim(spec.OpApplyD, 40, pair(drawLongQ, (*Probe).askAll)),
		claim(spec.OpInterpolate, 25, pair(func(s gen.Source) gen.Problem { return s.Word(gen.Large) }, checkLargeQ)),
		claim(spec.OpSolve, 25, pair(drawLargeEquation, checkLargeSolution)),
		{"large/transforms", "encode is right at lengths next to a power of two, with a transform or with several", ops(spec.OpEncode), 10,
			pair(func(s gen.Source) spotCheck { return withLongMessage(s, s.TransformCode()) }, checkSomeColumns)},
		{"large/errors", "list_decode counts every error among more columns than a word has bits", ops(spec.OpListDecode), 40,
			pair(func(s gen.Source) gen.Decoding { return listing(s.JustBeyond(s.ManyColumns())) }, checkPlanted)},
		{"large/orders", "list_decode is right with derivatives of order above 20", ops(spec.OpListDecode), 40,
			pair(func(s gen.Source) gen.Decoding { return listing(s.HighOrders()) }, checkPlanted)},
		{"large/sums", "solve is right when many products of the largest elements are added up", ops(spec.OpSolve), 8,
			pair(func(s gen.Source) solved { e, f := s.FullSums(); return solved{e, f} }, checkLargeSolution)},
		{"large/columns", "list_decode is right with more than 256 columns", ops(spec.OpListDecode), 1000, pair(drawManyColumns, checkPlanted)},
	}
	for _, op := range listOps[:len(listOps)-1] { // ref cannot build an evasive set this large in time
		draw := func(s gen.Source) gen.Decoding { return s.Decoding(op, gen.Large) }
		claims = append(claims, claim(op, 20*max(spacing[op], 1), pair(draw, checkPlanted)))
	}
	return claims
}

// spotCheck is a message, with the columns of its codeword that are to be checked.
type spotCheck struct {
	gen.Code
	f       ref.Poly
	columns []int
}

func withLongMessage(s gen.Source, c gen.Code) spotCheck {
	const budget = 20_000 // products
	columns := append([]int{0, c.N - 1}, s.Rand().Perm(c.N)[:min(c.N, budget/(c.M*c.K))]...)
	return spotCheck{c, s.Vector(c.F, c.K), columns}
}

func checkSomeColumns(p *Probe, c spotCheck) error {
	_, err := p.send(c.EncodeRequest(c.f), func(resp spec.Response) bool {
		got, _ := resp.(spec.EncodeResponse)
		word := ref.FromRows[ref.Column](got.Codeword)
		outside := func(a *big.Int) bool { return !c.F.Contains(a) }
		return len(word) == c.N &&
			!slices.ContainsFunc(word, func(y ref.Column) bool { return len(y) != c.M || slices.ContainsFunc(y, outside) }) &&
			!slices.ContainsFunc(c.columns, func(i int) bool { return !gen.Equal(word[i], c.Column(c.f, i)) })
	})
	return err
}

func drawLongQ(s gen.Source) []spec.Request {
	F := s.Field(1, 2)
	long := ref.Q{s.Vector(F, 300), s.Vector(F, 257), s.Vector(F, 65)}
	return each([]ref.Q{long, s.Q(F, s.Range(22, 70))}, func(q ref.Q) spec.Request {
		return spec.ApplyDRequest{Field: F.Spec, Q: ref.ToRows(q)}
	})
}

// checkLargeQ judges by meaning even in strict mode, since only ref's elimination tells which Q is canonical.
func checkLargeQ(p *Probe, word gen.Problem) error {
	req := word.Interpolate()
	code, err := ref.CodeOf(p.ctx, req.Code)
	if err != nil {
		return err
	}
	_, err = p.send(req, func(resp spec.Response) bool {
		got, _ := resp.(spec.QResponse)
		return code.CheckQ(word.S, ref.FromRows[ref.Column](req.Received), ref.FromRows[ref.Poly](got.Q)) == nil
	})
	return err
}

type solved struct {
	gen.Equation
	f ref.Poly
}

func drawLargeEquation(s gen.Source) solved {
	e, f := s.LargeEquation()
	return solved{e, f}
}

func checkLargeSolution(p *Probe, c solved) error {
	_, err := askLikely(p, c.Solve(), spec.SolveResponse{Space: &spec.Space{Offset: ref.ToInts(c.f)}})
	return err
}

func drawManyColumns(s gen.Source) gen.Decoding {
	return listing(s.AtRadius(s.Prime().Narrow(32).CodeOf(gen.Shape{N: s.Range(258, 260), M: 1, K: s.Range(250, 254), S: 1})))
}

func listing(word gen.Problem) gen.Decoding {
	return gen.Decoding{Problem: word, Request: word.ListDecode(), Keeps: func(ref.Poly) bool { return true }}
}

func checkPlanted(p *Probe, d gen.Decoding) error {
	list := listOf(where(d.InReach(), d.Keeps))
	likely := spec.Response(list)
	if d.Request.Op() == spec.OpShortcutDecode {
		likely = spec.ShortcutResponse{List: list.List, Complete: true}
	}
	_, err := p.send(d.Request, p.matching(d.Request, likely))
	return err
}

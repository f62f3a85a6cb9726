package claim

import (
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// The claims here need one operation each, so that an implementation that has
// only one is as well checked on it as any other.

// spacing is how much rarer than the cheapest an operation's cases are. The
// later decoders share most of their work with list_decode.
var spacing = map[spec.Op]int{
	spec.OpSideDecode: 2, spec.OpPinDecode: 4, spec.OpShortcutDecode: 4, spec.OpErasureDecode: 2,
	spec.OpListRecover: 2, spec.OpChooseParams: 2, spec.OpFindModulus: 4, spec.OpEvasiveSample: 4,
	spec.OpEvasiveContains: 4, spec.OpEvasiveEncode: 4, spec.OpEvasiveExtract: 4, spec.OpEvasiveDecode: 4,
}

// perOperation returns a claim for each operation: that the requests are all answered as ref answers them.
func perOperation(group, statement string, every int, draw func(gen.Source, spec.Op) []spec.Request) []Claim {
	return each(spec.Ops(), func(op spec.Op) Claim {
		return Claim{group + "/" + string(op), string(op) + " " + statement, ops(op), every * max(spacing[op], 1),
			pair(func(s gen.Source) []spec.Request { return draw(s, op) }, (*Probe).askDeclared)}
	})
}

// askDeclared is askAll for requests that were made without regard to what is declared.
func (p *Probe) askDeclared(requests []spec.Request) error {
	if declared := where(requests, func(req spec.Request) bool { return p.Hello.Excludes(req) == "" }); len(declared) > 0 {
		requests = declared
	}
	return p.askAll(requests)
}

func agreement() []Claim {
	return perOperation("agree", "answers a valid request as ref does", 1, func(s gen.Source, op spec.Op) []spec.Request {
		return []spec.Request{s.Request(op)}
	})
}

func refusals() []Claim {
	return perOperation("refuse", "refuses every kind of invalid request, also when it is repeated", 25,
		func(s gen.Source, op spec.Op) (requests []spec.Request) {
			repeats := gen.OneOf(s, 1, 1, 1, 2)
			for _, req := range s.Spoiled(s.Plain().Request(op)) {
				requests = append(requests, slices.Repeat([]spec.Request{req}, repeats)...)
			}
			return requests
		})
}

func state() []Claim {
	return perOperation("state", "keeps nothing from a request that differs in one respect", 25,
		func(s gen.Source, op spec.Op) (requests []spec.Request) {
			base := s.Plain().Request(op)
			siblings := s.Siblings(base)
			for _, i := range s.Order(len(siblings)) {
				requests = append(requests, siblings[i], base)
			}
			return requests
		})
}

// line is c + vX over a Reed-Solomon code: the protocol's way to multiply and add.
type line struct {
	gen.Code
	f ref.Poly
}

func drawLine(s gen.Source) line {
	code, f := s.Derivative().Products()
	return line{code, f}
}

func arithmetic() []Claim {
	return []Claim{
		{"arithmetic/products", "c + va is right where a reduction needs its last correction", ops(spec.OpEncode), 1,
			pair(drawLine, func(p *Probe, l line) error { return Asking(l.EncodeRequest(l.f))(p) })},
		{"arithmetic/quotients", "va / v is a, for the same operands", ops(spec.OpSolve), 2,
			pair(drawLine, func(p *Probe, l line) error {
				e := gen.Equation{F: l.F, K: 1, Q: ref.Q{nil, append(l.f[1:], l.Points...)}}
				return Asking(e.SolvedBy(l.Points[:1]).Solve())(p)
			})},
		{"arithmetic/sums", "sums and small multiples are right, for the same operands", ops(spec.OpApplyD), 2,
			pair(drawLine, func(p *Probe, l line) error {
				_, err := p.applyD(l.F, ref.Q{l.Points, l.Points, l.F.Scale(l.f[1], l.Points)})
				return err
			})},
	}
}

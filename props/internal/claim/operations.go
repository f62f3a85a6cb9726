package claim

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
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
	spec.OpDecode: 2,
}

// short is for a claim that sends many requests on one code.
var short = cases.Where(func(z sizes.Size) bool { return z.N*z.M <= 16 })

// perOperation returns a claim for each operation.
func perOperation(group, statement string, every int, check func(*Probe, spec.Op) error) []Claim {
	return seq.Map(spec.Ops(), func(op spec.Op) Claim {
		return claim(group+"/"+string(op), string(op)+" "+statement, ops(op), every*max(spacing[op], 1),
			func(p *Probe) error { return check(p, op) })
	})
}

func agreement() []Claim {
	claims := perOperation("agree", "answers a valid request as ref does", 1, func(p *Probe, op spec.Op) error {
		in := p.draw(p.Domain, op)
		if !p.Fuzzing { // a fuzzer would spend nearly all of its time in ref
			p.Budget = judge.Thorough
		}
		_, err := p.exchange(judge.Question{Request: in.Request(op), Built: in})
		return err
	})
	for i := range claims {
		claims[i].agrees = true
	}
	return claims
}

func refusals() []Claim {
	return perOperation("refuse", "refuses every kind of invalid request, also when it is repeated", 50,
		func(p *Probe, op spec.Op) error {
			if !p.Hello.TakesInvalid() {
				return judge.ErrInvalid
			}
			var requests []spec.Request
			defects := seq.Filter(cases.Defects(op), func(d cases.Defect) bool { return d.Refusal != spec.TooLarge })
			choose := plan.Chooser(p.choose)
			if p.Fuzzing {
				defects = defects[p.choose(len(defects)):][:1]
			} else {
				choose = plan.Seeded(op, p.choose(1<<16))
			}
			for _, defect := range defects {
				requests = append(requests,
					slices.Repeat([]spec.Request{p.Domain.DrawInvalid(choose, op, defect)}, 1+choose(4)/3)...)
			}
			return p.sendDeclared(requests)
		})
}

func state() []Claim {
	return perOperation("state", "keeps nothing from a request that differs in one respect", 25,
		func(p *Probe, op spec.Op) error {
			history := p.draw(p.Domain, op, short).Siblings(op)
			return p.sendDeclared(seq.Map(history, func(in *cases.Instance) spec.Request { return in.Request(op) }))
		})
}

// arithmetic sends c + vX and its points as a code, as an equation and as a Q: the protocol's ways to multiply and add.
func arithmetic() []Claim {
	of := func(name, statement string, op spec.Op, every int, recast func(*cases.Instance)) Claim {
		return claim("arithmetic/"+name, statement, ops(op), every, func(p *Probe) error {
			in := p.Domain.DrawOperands(p.choose)
			recast(in)
			return p.sendDeclared([]spec.Request{in.Request(op)})
		})
	}
	return []Claim{
		of("products", "c + va is right where a reduction needs its last correction", spec.OpEncode, 1,
			cases.Plain.Arrange),
		of("quotients", "va / v is a, for the same operands", spec.OpSolve, 2, func(in *cases.Instance) {
			in.K, in.Q = 1, ref.Q{nil, append(in.Message[1:], in.Points...)}
			in.SolvedBy(in.Points[:1])
		}),
		of("sums", "sums and small multiples are right, for the same operands", spec.OpApplyD, 2,
			func(in *cases.Instance) {
				in.Q = ref.Q{in.Points, in.Points, in.Scale(in.Message[1], in.Points)}
			}),
	}
}

// Ordinary returns the claim that a small valid request for the operation is answered rightly.
func Ordinary(op spec.Op) Claim { return agreement()[slices.Index(spec.Ops(), op)] }

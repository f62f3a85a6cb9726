package claim

import (
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

func examples() []Claim {
	claims := seq.Map(ops(spec.OpParams, spec.OpEncode, spec.OpInterpolate, spec.OpListDecode, spec.OpSideDecode),
		func(op spec.Op) Claim {
			return claim("example/"+string(op),
				string(op)+" is right on inputs that have broken other libraries", ops(op), Once,
				func(p *Probe) error {
					return p.sendDeclared(seq.Map(classics(op), func(in *cases.Instance) spec.Request {
						return in.Request(op)
					}))
				})
		})
	return append(claims,
		claim("example/erasures", "12 of 40 Reed-Solomon columns over F_59 give back a message of 12 coefficients",
			ops(spec.OpErasureDecode), Once, func(p *Probe) error {
				in := sent(consecutive(alg.P59, sizes.NMKS(40, 1, 12, 1)), 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8)
				in.Erased, in.Erasures = seq.Indices(28), 28
				return p.check(in, spec.OpErasureDecode)
			}),
		claim("example/remark4", "Remark 4's shortcut misses a list member, and says that it may have",
			ops(spec.OpShortcutDecode), Once, func(p *Probe) error {
				_, err := p.sendLarge(missedWord(), spec.OpShortcutDecode)
				return err
			}))
}

// consecutive returns an instance on the derivative code whose points are 0 to n-1.
func consecutive(F *alg.Field, z sizes.Shape) *cases.Instance {
	return cases.New(F, "").DrawCode(alg.Derivative, sizes.Size{Shape: z}).With(cases.CountingPoints)
}

// sent makes the word the codeword of this message, and tells its values at 0.
func sent(in *cases.Instance, message ...int) *cases.Instance {
	in.Message = alg.Poly(message...).Resize(in.K)
	in.With(cases.Clean).Tell(alg.Int(0), in.S)
	return in
}

func classics(op spec.Op) []*cases.Instance {
	const v = 1852004666 // a Barrett reduction that is one correction short gets its square wrong
	barrett, wrapped := consecutive(alg.Barrett,
		sizes.NMKS(3, 1, 2, 1)), sent(consecutive(alg.P7, sizes.NMKS(4, 1, 2, 1)), 1, 1)
	barrett.Points[2], wrapped.Points[3] = alg.Int(v), alg.Int(7)
	atZero, beyond := sent(consecutive(alg.P7, sizes.NMKS(7, 1, 3, 1)), 1,
		2, 3), sent(consecutive(alg.P7, sizes.NMKS(7, 1, 3, 1)))
	atZero.Word[0], beyond.Word = alg.Poly(5), beyond.Encode(alg.Monomial(3))
	instances := []*cases.Instance{
		sent(barrett, 0, v), sent(consecutive(alg.P2, cases.Smallest), 1), wrapped, atZero, beyond,
		sent(consecutive(alg.P13, sizes.NMKS(4, 3, 5, 2)), 9, 8, 7, 6, 5),
		sent(consecutive(alg.P17, sizes.NMKS(4, 3, 5, 2)), 9, 8, 7, 6, 5),
	}
	if op == spec.OpEncode {
		lazy := consecutive(alg.Mersenne61, sizes.NMKS(65, 2, 128, 1)).With(cases.AllLargest)
		lazy.Points[2] = lazy.Largest()
		instances = append(instances, lazy)
	}
	return instances
}

// missedWord is f, f, f, f, g1, g1, g2, g2, where g1 shares f's first two columns and g2 the next two.
func missedWord() *cases.Instance {
	return consecutive(alg.P97, sizes.NMKS(8, 12, 25, 3)).With(cases.Covered)
}

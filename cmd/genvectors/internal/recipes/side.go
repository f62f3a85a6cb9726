package recipes

import (
	"math/big"
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

func told(name, flag, comment string, fewer int, alpha func(*Instance) *big.Int) Structure {
	return Define(name, flag, comment, func(in *Instance) { in.Tell(alpha(in), in.S-fewer) })
}

// twins splices two messages that have the first s - fewer derivatives at alpha in common.
func twins(name, comment string, fewer, toldFewer int) Structure {
	return Define(name, "unlucky", comment, func(in *Instance) {
		alpha := in.Element()
		in.Twin(alpha, in.S-fewer)
		in.Tell(alpha, in.S-toldFewer)
	})
}

var (
	allValues   = told("s-values", "side", "s values at a random alpha", 0, (*Instance).Uniform)
	fewerValues = told("fewer-values", "side", "s - 1 values at a random alpha", 1, (*Instance).Uniform)
)

func (c *catalogue) sideInformation() {
	for _, op := range []spec.Op{spec.OpSideDecode, spec.OpPinDecode} {
		c.lucky(op)
		c.unlucky(op)
	}
	c.shortcut()
}

func (c *catalogue) lucky(op spec.Op) {
	for _, values := range []Structure{allValues, fewerValues} {
		c.onCodes(op, Spliced.Then(values), Over(slices.Concat(CommonPrimes, Only(F49, F169, BN254)), twoFit),
			Over(pair, threeFit), Over(Only(P257), fourFit))
		c.onCodes(op, AtRadius.Then(values), Over(few, uniqueOnly, General, NMKS(9, 5, 7, 4)),
			Over(Only(P7), reedSolomon), Over(Only(F125), NMKS(12, 3, 4, 2)))
		for _, r := range []Structure{Clean, ZeroWord, Noise, PastRadius, LastRowWrong, AtRadius.Then(ShortBound),
			AtRadius.Then(ExactBound), OneError.Then(ShortBound)} {
			c.onCodes(op, r.Then(values), Over(pair, General))
		}
		for _, at := range Places {
			c.onCodes(op, AtRadius.Then(values).Then(WrongValue(at)), Over(pair, NMKS(9, 5, 7, 4)))
			c.onCodes(op, Clean.Then(values).Then(WrongValue(at)), Over(pair, NMKS(9, 5, 7, 4)))
		}
	}
	c.onCodes(op, AtRadius.Then(allValues).Then(WrongValue(First)), Over(pair, uniqueOnly))
	c.onCodes(op, AtRadius.Then(allValues).Flagged("factorial"), Over(Only(Under64), NMKS(48, 23, 23, 23)))
	c.onCodes(op, Spliced.Then(told("alpha-zero", "side", "alpha = 0", 0, func(*Instance) *big.Int { return Int(0) })),
		Over(few, twoFit))
	c.onCodes(op, Spliced.Then(told("alpha-largest", "side", "alpha = q - 1", 0, (*Instance).Largest)),
		Over(few, twoFit))
	c.onCodes(op, SideBySide.Then(told("alpha-wrong-column", "side", "alpha is the point of a column in error", 0,
		func(in *Instance) *big.Int {
			return in.Points[in.N-1]
		})), Over(few, twoFit))
}

func (c *catalogue) unlucky(op spec.Op) {
	add := func(r Structure, grids ...Grid) {
		c.onCodes(op, Define(r.Name, r.Flag, r.Comment, func(in *Instance) {
			if r.Arrange(in); op == spec.OpPinDecode {
				in.Promise = refusedWith(spec.UnluckyAlpha)
			}
		}), grids...)
	}
	firstPoint := func(in *Instance) *big.Int { return in.Points[0] }
	atFirstPoint := told("alpha-first-point", "unlucky", "alpha is the first point", 0, firstPoint)
	add(ErrorsLead.Then(atFirstPoint), Over(sampler, uniqueOnly, reedSolomon))
	add(ErrorsLead.Then(told("no-values", "unlucky", "no values, at the first point", 1, firstPoint)),
		Over(pair, uniqueOnly))
	add(ErrorsLead.Then(ShortBound).Then(atFirstPoint), Over(pair, uniqueOnly))
	add(ErrorsLead.Then(atFirstPoint).Then(WrongValue(First)).Flagged("unlucky"), Over(pair, uniqueOnly))
	add(Covered.Then(atFirstPoint), Over(few, coveredByTwo))
	add(twins("twins", "two members have all s values in common", 0, 0), Over(sampler, twoFit))
	add(twins("twins-fewer-values", "two members have the s - 1 values in common", 1, 1), Over(few, twoFit))
	add(twins("twins-parted", "only the last of the s values tells two members apart", 1, 0), Over(sampler, twoFit))
	add(AtRadius.Then(told("alpha-root", "unlucky", "alpha is the least root of A_t, if it has any",
		0, (*Instance).LeadingRoot)), Over(Only(P59, P97, F169), twoFit, General))
}

func (c *catalogue) shortcut() {
	const op = spec.OpShortcutDecode
	finds := func(r Structure, missed int, complete bool) Structure {
		return Define(r.Name, r.Flag, r.Comment, func(in *Instance) {
			r.Arrange(in)
			in.Planted = in.Planted[missed:]
			in.Promise = func(resp spec.Response) bool {
				found := resp.(spec.ShortcutResponse)
				return found.Complete == complete && isList(in.List(), found.List)
			}
		})
	}
	for _, r := range []Structure{Clean, AtRadius, PastRadius, Noise, ErrorsLead, LastRowWrong,
		AtRadius.Then(ShortBound), OneError.Then(ExactBound)} {
		c.onCodes(op, finds(r, 0, true), Over(sampler, General), Over(pair, uniqueOnly))
	}
	c.onCodes(op, finds(Spliced, 0, true), Over(CommonPrimes, twoFit), Over(pair, threeFit))
	c.onCodes(op, finds(SharedFirst, 0, true), Over(few, oneShared))
	c.onCodes(op, finds(Covered, 1, false), Over(sampler, coveredByTwo), Over(Only(P97), remark4),
		Over(Only(P257), coveredByThree))
	c.onCodes(op, finds(CoveredAny, 1, false), Over(few, coveredByTwo))
	c.onCodes(op, finds(Covered.Then(ShortBound), 0, true), Over(pair, coveredByTwo))
}

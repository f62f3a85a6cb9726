package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Each function here returns a run of requests that are made from one instance by [Change] values.

// changed returns a copy of the instance for each of the changes that the operation takes, and that leave it valid.
func (in *Instance) changed(op spec.Op, changes ...Change) (copies []*Instance) {
	var wrong []int
	if request.Takes(op, has.Code) {
		wrong = in.wrongColumns()
	}
	for _, change := range changes {
		if !request.Takes(op, change.Keys) {
			continue
		}
		c := in.Clone()
		if c.layout, c.Extra = nil, 0; in.Extra > 0 {
			c.resend(wrong)
		}
		if change.Apply(c); !c.isValid(op) || len(c.Set.Modulus) > 0 && c.Field != in.Field {
			continue
		}
		// Under another code the word and the values are made again, with the same errors or those of a new layout.
		if request.Takes(op, has.Code) && change.Keys&(has.Field|has.Code|has.K|has.S|has.Gamma|has.Erased) != 0 {
			if c.layout == nil {
				c.layout = seq.Filter(wrong, func(i int) bool { return i < c.N })
			}
			c.resend(c.layout)
		}
		copies = append(copies, c)
	}
	return copies
}

// isValid reports whether a change has kept the rules on the counts, the points and gamma.
func (in *Instance) isValid(op spec.Op) bool {
	hasGammaOfOrder := func(order int) bool {
		return !in.Family.HasGamma || in.Gamma.Sign() != 0 && len(alg.WithoutRepeats(in.Powers(in.Gamma, order))) == order
	}
	switch {
	case request.Takes(op, has.Set) && len(in.Set.Modulus) != in.K+1:
		return false
	case request.Takes(op, has.Code):
		return in.Family.Allows(in.Shape) && in.Family.Admits(in.Field, in.Shape) && in.Decodable() &&
			slices.Max(append(in.Erased, 0)) < in.N && hasGammaOfOrder(in.N*in.M) && in.HasValidPoints()
	case request.Takes(op, has.K):
		return in.K > 0 && (in.Family.HasGamma || in.CharExceeds(in.K)) && hasGammaOfOrder(in.K)
	}
	return true
}

func (in *Instance) wrongColumns() []int {
	word := in.Codeword(in.Message)
	return seq.Filter(in.Open(), func(i int) bool { return !alg.Equal(word[i], in.Word[i]) })
}

// resend makes the word the message's codeword, wrong in as many of these columns as the radius allows.
// The erased columns are wrong too, so that reading one shows.
func (in *Instance) resend(wrong []int) {
	in.Message, in.Word, in.Planted, in.Errors = in.Message.Resize(in.K), make(ref.Word, in.N), nil, nil
	in.Corrupt(slices.Concat(wrong[:min(len(wrong), in.Reach())], in.Erased), func(in *Instance, i int) {
		in.Word[i][0] = in.Add(in.Word[i][0], alg.One)
	})
	if len(in.Candidates) > 0 {
		in.OfferWord()
	}
	if in.Alpha != nil {
		in.Tell(in.Alpha, in.S)
	}
}

// alternating follows each of the others by the instance again, so that a cache confuses the two in either order.
func (in *Instance) alternating(others []*Instance) (history []*Instance) {
	for _, other := range others {
		history = append(history, other, in)
	}
	return history
}

// Siblings returns the instance after each of the [Changes].
func (in *Instance) Siblings(op spec.Op) []*Instance {
	return in.alternating(in.changed(op, Shuffled(in, Changes)...))
}

// SiblingsFirst puts each change before the instance, on a code that is new each time. In [Instance.Siblings] a
// cache already holds what the instance needs, which hides a key that leaves the change out.
func (in *Instance) SiblingsFirst(op spec.Op) (history []*Instance) {
	for _, change := range Changes {
		for _, fresh := range in.changed(op, otherPoint) {
			history = append(history, fresh.alternating(fresh.changed(op, change))...)
		}
	}
	return history
}

// Sibling returns the instance after one change, if any applies.
func (in *Instance) Sibling(op spec.Op) []*Instance {
	// Changing the field, or only the errors, has more ways to go wrong than the rest.
	likely := seq.Map([]string{"other-field", "same-low-word", "errors-short"}, ChangeNamed)
	for _, change := range Shuffled(in, slices.Concat(Changes, likely, likely)) {
		if sibling := in.changed(op, change); len(sibling) > 0 {
			return sibling
		}
	}
	return nil
}

// OtherErasures moves one erasure by each power of two, which a key of too few bits confuses, and
// then lowers k, for which a table that was made for the same points may be reused.
func (in *Instance) OtherErasures(op spec.Op) []*Instance {
	changes := []Change{otherErasures}
	for shift := 1; shift < in.N && in.Erasures > 0; shift *= 2 {
		changes = append(changes, Change{"moved-erasure", has.Erased, func(in *Instance) {
			open := in.Open()
			for j, i := range slices.Backward(in.Erased) {
				if _, isOpen := slices.BinarySearch(open, i^shift); isOpen {
					in.Erased[j] = i ^ shift
					return
				}
			}
		}})
	}
	changes = append(changes, ChangeNamed("smaller-k"), ChangeNamed("half-k"))
	return append([]*Instance{in}, in.alternating(in.changed(op, changes...))...)
}

// outnumbering returns more variants than a cache may hold, then the last, which took another's place,
// and then the first ones again.
func (in *Instance) outnumbering(op spec.Op, changes []Change) []*Instance {
	history := append([]*Instance{in}, in.changed(op, changes...)...)
	return slices.Concat(history, history[len(history)-1:], history[:min(len(history), 3)])
}

// many repeats a change past the usual sizes of a cache, as far as the cost allows.
func (in *Instance) many(change Change) []Change {
	const mostWork, fewest, most = 20_000, 5, 270
	return slices.Repeat([]Change{change}, min(max(mostWork/in.Work(), fewest), most))
}

// ManyCodes returns a long run on codes that differ in one late point.
func (in *Instance) ManyCodes(op spec.Op) []*Instance {
	return in.outnumbering(op, in.many(otherPoint))
}

// ManyWords returns a long run on one code.
func (in *Instance) ManyWords(op spec.Op) []*Instance { return in.outnumbering(op, in.many(otherWord)) }

// EveryS returns a run on one code, with each s in turn.
func (in *Instance) EveryS(op spec.Op) []*Instance {
	return in.outnumbering(op, seq.Of(in.M, func(i int) Change {
		return Change{"other-s", has.S, func(in *Instance) { in.S = i + 1 }}
	}))
}

// FarDefects returns requests that each have one defect far into the instance. The first comes twice, and
// valid ones stand among them, since a check may be remembered wrongly and a refusal may leave something behind.
func (in *Instance) FarDefects(op spec.Op) []spec.Request {
	var history []*Instance
	for _, defect := range farDefects {
		if request.Takes(op, defect.Keys) {
			history = append(history, in.Clone().With(Structure{Arrange: defect.Apply}))
		}
	}
	history = slices.Concat(history[:min(len(history), 1)], history, in.changed(op, otherErasures), in.outgrownGamma(op))
	return seq.Map(history, func(in *Instance) spec.Request { return in.Request(op) })
}

// outgrownGamma returns a shorter request whose gamma has just the order needed, and then this one with that gamma.
func (in *Instance) outgrownGamma(op spec.Op) []*Instance {
	order := in.N*in.M - 1
	for in.Family.HasGamma && order > 1 && !in.HasOrder(order) {
		order--
	}
	if !in.Family.HasGamma || order < 2*in.M {
		return nil
	}
	invalid := in.Clone()
	invalid.Gamma = in.OfOrder(order)
	shorter := in.changed(op,
		Change{"shorter-message", has.Q, func(in *Instance) { in.K, in.Gamma = order, invalid.Gamma }},
		Change{"shorter-code", has.Code, func(in *Instance) {
			in.N, in.Erasures, in.Erased, in.Gamma = order/in.M, 0, nil, invalid.Gamma
			in.Points, in.K = in.Points[:in.N], min(in.K, in.N*in.W()-1)
		}})
	return append(shorter, invalid)
}

package cases

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// slot is somewhere in a request that holds elements.
type slot struct {
	name   string
	keys   has.Keys
	at     func(*Instance, Place) **big.Int
	single bool
}

var slots = []slot{
	{"point", has.Code, func(in *Instance, at Place) **big.Int { return pick(in.Points, at) }, false},
	{"message", has.Message, func(in *Instance, at Place) **big.Int { return pick(in.Message, at) }, false},
	{"received", has.Received, func(in *Instance, at Place) **big.Int { return pick(*pick(in.Word, at), at) }, false},
	{"q", has.Q, func(in *Instance, at Place) **big.Int { return pick(*pick(in.Q, at), at) }, false},
	{"alpha", has.Alpha, func(in *Instance, _ Place) **big.Int { return &in.Alpha }, true},
	{"value", has.Values, func(in *Instance, at Place) **big.Int { return pick(in.Values, at) }, false},
	{"candidate", has.Candidates, func(in *Instance, at Place) **big.Int {
		return pick((*pick(in.Candidates, at))[0], at)
	}, false},
	{"data", has.Data, func(in *Instance, at Place) **big.Int { return pick(in.Data, at) }, false},
	{"set-poly", has.Set, func(in *Instance, at Place) **big.Int { return pick(*pick(in.Set.Poly, at), First) }, false},
}

// replaced puts a value outside the field into the slot, given the element that was there.
func (s slot) replaced(at Place, name, text string, value func(in *Instance, old *big.Int) *big.Int) Defect {
	where := at.Name + "-" + s.name
	if s.single {
		where = s.name
	}
	return defect(s.keys, spec.BadElement, where+"-"+name, "range", "one entry ("+where+") is "+text,
		func(in *Instance) {
			entry := s.at(in, at)
			*entry = value(in, *entry)
		})
}

func (s slot) isQ(at Place) Defect {
	return s.replaced(at, "is-q", "q", func(in *Instance, _ *big.Int) *big.Int { return in.Field.Q })
}

func (s slot) plusQ() Defect {
	return s.replaced(Middle, "plus-q", "an element plus q", func(in *Instance, old *big.Int) *big.Int {
		return alg.Sum(old, in.Field.Q)
	})
}

func (s slot) plusPower(at Place, name string, bits int) Defect {
	return s.replaced(at, "plus-"+name, "an element plus a power of 2", func(_ *Instance, old *big.Int) *big.Int {
		return alg.Sum(old, alg.PowerOfTwo(bits))
	})
}

func (c *defectTable) badValues() {
	for _, s := range slots {
		c.invalid(usualCode, s.isQ(Last), s.plusQ(), s.plusPower(Last, "bit-64", 64),
			s.replaced(Middle, "minus-one", "-1", func(*Instance, *big.Int) *big.Int { return alg.Int(-1) }))
		if !s.single {
			c.invalid(usualCode, s.isQ(First))
		}
		// The rest go only to the basic operations and side_decode.
		s.keys |= has.No(has.Set | has.Erased | has.Candidates)
		c.invalid(usualCode, s.plusPower(First, "bit-32", 32))
		c.invalid(Over(Only(alg.Under64, alg.F169, alg.Mersenne127), General), s.isQ(Middle))
		c.invalid(Over(Only(alg.Goldilocks), General),
			s.replaced(Last, "all-ones", "2^64 - 1", func(*Instance, *big.Int) *big.Int {
				return alg.Plus(alg.PowerOfTwo(64), -1)
			}),
			s.replaced(First, "negative", "-2^40, which is an element when read as a word",
				func(*Instance, *big.Int) *big.Int { return big.NewInt(-1 << 40) }))
	}
	c.invalid(usualCode,
		slot{"set-modulus", has.Set, func(in *Instance, _ Place) **big.Int { return &in.Set.Modulus[0] }, true}.plusQ(),
		defect(has.Code, spec.BadElement, "points-0-and-p", "range",
			"the points include 0 and p, which are distinct only as integers", func(in *Instance) {
				in.Points[0] = alg.Int(0)
				in.fill()
				in.Points[1] = in.Field.Q
			}))
	c.invalid(FoldedOver(Only(alg.P97), General),
		slot{"gamma", has.Gamma, func(in *Instance, _ Place) **big.Int { return &in.Gamma }, true}.plusQ())
	c.badLengths()
}

// lengths returns the defects of an array that is one too short and one too long.
func lengths[S ~[]E, E any](keys has.Keys, name string, array func(*Instance) *S, extra func(*Instance) E) []Defect {
	return []Defect{
		defect(keys, spec.BadShape, name+"-short", "length", "an array ("+name+") lacks its last entry",
			func(in *Instance) {
				*array(in) = (*array(in))[:len(*array(in))-1]
			}),
		defect(keys, spec.BadShape, name+"-long", "length", "an array ("+name+") has one entry too many",
			func(in *Instance) {
				*array(in) = append(*array(in), extra(in))
			}),
	}
}

func (c *defectTable) badLengths() {
	zero := func(*Instance) *big.Int { return alg.Int(0) }
	length := func(keys has.Keys, name, comment string, spoil func(*Instance)) Defect {
		return defect(keys, spec.BadShape, name, "length", comment, spoil)
	}
	c.invalid(usualCode, slices.Concat(
		lengths(has.Message, "message", func(in *Instance) *ref.Poly { return &in.Message }, zero),
		lengths(has.Data, "data", func(in *Instance) *ref.Poly { return &in.Data }, zero),
		lengths(has.Received, "received", func(in *Instance) *ref.Word {
			return &in.Word
		}, func(in *Instance) ref.Column { return in.Word[0] }),
		lengths(has.Candidates, "candidates", func(in *Instance) *[][]ref.Column {
			return &in.Candidates
		}, func(*Instance) []ref.Column { return nil }),
		lengths(has.Set, "set-coefficient", func(in *Instance) *ref.Poly { return &in.Set.Poly[0] }, zero),
		lengths(has.Values, "values", func(in *Instance) *ref.Poly { return &in.Values }, zero)[1:],
	)...)
	for _, at := range Places {
		c.invalid(usualCode, lengths(has.Received, at.Name+"-column", func(in *Instance) *ref.Column {
			return pick(in.Word, at)
		}, zero)...)
		c.invalid(usualCode, lengths(has.Candidates, at.Name+"-candidate", func(in *Instance) *ref.Column {
			return &(*pick(in.Candidates, at))[0]
		}, zero)...)
	}
	c.invalid(usualCode,
		length(has.Message, "message-empty", "the message is empty, as the zero polynomial of a Q would be",
			func(in *Instance) { in.Message = nil }),
		length(has.Received, "received-empty", "the word has no columns", func(in *Instance) { in.Word = nil }),
		length(has.Received, "column-empty", "a column is empty, which is not an erasure", func(in *Instance) {
			in.Word[1] = nil
		}),
		length(has.Received, "received-transposed", "the word is m rows of n entries", func(in *Instance) {
			in.Word = seq.Of(in.M, func(j int) ref.Column {
				return seq.Of(in.N, func(i int) *big.Int { return in.Word[i][j] })
			})
		}),
		length(has.Received, "entry-moved", "one entry has moved to another column, so there are still nm",
			func(in *Instance) {
				in.Word[2], in.Word[3] = in.Word[2][:in.M-1], append(in.Word[2][in.M-1:], in.Word[3]...)
			}),
		length(has.Values, "values-short", "there are s - 2 values", func(in *Instance) {
			in.Values = in.Values[:in.S-2]
		}),
		length(has.Values, "values-empty", "there are no values, and s = 3", func(in *Instance) { in.Values = nil }),
		length(has.Q, "q-one-polynomial", "q is A_0 alone", func(in *Instance) { in.Q = in.Q[:1] }),
		length(has.Q|has.No(has.K), "q-empty", "q has no polynomials", func(in *Instance) { in.Q = nil }),
		length(has.Set, "set-constant", "P is a constant", func(in *Instance) {
			in.Set.Poly = []ref.Poly{alg.Poly(1).Resize(in.K)}
		}))
}

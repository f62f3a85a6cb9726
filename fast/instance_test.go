package fast

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

// forcedFields has tiny fields, where accidents are common, and wide ones.
var forcedFields = []struct {
	p       uint64
	modulus []uint64
}{
	{p: 3}, {p: 7}, {p: 13}, {p: 31}, {p: 97}, {p: 65537}, {p: babyBear}, {p: p60}, {p: p64},
	{2, []uint64{1, 0, 1, 0, 0, 1}}, {3, []uint64{1, 2, 0, 1}}, {7, []uint64{1, 0, 1}}, {1<<31 - 1, []uint64{1, 0, 1}},
}

// instance is a random code over a field whose crossovers are forced low.
type instance struct {
	source
	tb   testing.TB
	code *Code
	s    int
}

// tunedField returns one of forcedFields with the crossovers that size gives,
// and makes it the one that the adapter finds.
func tunedField(index uint8, size func(usual int) int) *Field {
	choice := forcedFields[int(index)%len(forcedFields)]
	f := must(NewField(choice.p))
	if choice.modulus != nil {
		f = must(NewExtensionField(choice.p, choice.modulus))
	}
	return tuned(f, size)
}

func tuned(f *Field, size func(usual int) int) *Field {
	t := &f.ring.Tuning
	for _, crossover := range []*int{&t.Schoolbook, &t.Unsegmented, &t.PointBlock, &t.KeptSpectra, &t.BasisLeaf, &t.BasisBlock, &t.SolveLeaf, &t.Grain} {
		*crossover = size(*crossover)
	}
	t.Structured = size(t.Structured)
	recentFields.add(f)
	return f
}

// twoBitsEach reads the crossovers from tuning.
func twoBitsEach(tuning uint16) func(usual int) int {
	return func(usual int) int {
		choice := tuning % 4
		tuning /= 4
		return []int{1, 3, 9, usual}[choice]
	}
}

// newInstance draws a code of up to the given shape.
func newInstance(tb testing.TB, seed uint64, fieldIndex uint8, tuning uint16, maxN, maxM int) instance {
	return instanceOver(tb, tunedField(fieldIndex, twoBitsEach(tuning)), seed, maxN, maxM)
}

func instanceOver(tb testing.TB, f *Field, seed uint64, maxN, maxM int) instance {
	g := newSource(f, seed)
	for {
		folded := g.IntN(3) == 0
		n, m := 1+g.IntN(maxN), 1+g.IntN(maxM)
		s := 1 + g.IntN(m)
		k := 1 + g.IntN(1+g.IntN(n*(m-s+1)))
		switch nm := uint64(n * m); {
		case k >= n*m, nm > f.Order():
		case folded && nm < f.Order(), !folded && m <= k && uint64(k) < f.Characteristic():
			return instance{g, tb, g.code(folded, n, m, k), s}
		}
	}
}

// sparse draws elements of which most, some or none are zero.
func (in instance) sparse(n int) []uint64 {
	out, keep := in.elements(n), in.IntN(4)
	for i := range out {
		if in.IntN(3) >= keep {
			out[i] = 0
		}
	}
	return out
}

// messages draws a few messages, which tend to share columns.
func (in instance) messages() [][]uint64 {
	c := in.code
	messages := [][]uint64{in.sparse(c.k)}
	for range in.IntN(in.s + 1) {
		shared := c.Points()
		in.Shuffle(c.n, func(i, j int) { shared[i], shared[j] = shared[j], shared[i] })
		messages = append(messages, in.neighbour(in.tb, c, messages[in.IntN(len(messages))], shared[:in.IntN((c.k-1)/c.m+1)]))
	}
	return messages
}

// word takes each column from one of the messages, and spoils some.
func (in instance) word(messages [][]uint64) [][]uint64 {
	c := in.code
	codewords := convert(messages, func(f []uint64) [][]uint64 { return must(c.Encode(in.tb.Context(), f)) })
	word, noise := make([][]uint64, c.n), in.IntN(4)
	for i := range word {
		word[i] = codewords[i%len(codewords)][i]
		if in.IntN(6) < noise {
			copy(word[i][in.IntN(c.m):], in.sparse(1+in.IntN(c.m)))
		}
	}
	return word
}

func (in instance) candidates(messages [][]uint64) [][][]uint64 {
	candidates := make([][][]uint64, in.code.n)
	for range 1 + in.IntN(3) {
		messages = append(messages[1:], messages[0])
		skip := in.IntN(4)
		for i, column := range in.word(messages[:1+in.IntN(len(messages))]) {
			if in.IntN(4) >= skip && !slices.ContainsFunc(candidates[i], equalTo(column)) {
				candidates[i] = append(candidates[i], column)
			}
		}
	}
	return candidates
}

// equation draws a Q of any shape, and usually makes f solve it.
func (in instance) equation(f []uint64) [][]uint64 {
	q := make([][]uint64, 2+in.IntN(5))
	for j := range q {
		q[j] = in.sparse(in.IntN(2 + in.IntN(12)))
	}
	if in.IntN(4) > 0 {
		q[0] = must(poly.Run(in.tb.Context(), in.field.ring, func(r *poly.Ring) []uint64 {
			sum := r.Dot(q[1:], in.code.columns.Family.Operator(r, len(f)).Iterates(r, f, len(q)-1), len(f)+poly.Longest(q))
			r.F.NegVec(sum, sum)
			return sum
		}))
	}
	return q
}

func specOf(c *Code) spec.Code {
	code := spec.Code{Field: spec.Field{P: spec.FromUint64(c.field.Characteristic())}, M: c.M(), K: c.K(), Points: spec.Ints(c.Points()...)}
	if modulus := c.field.Modulus(); modulus != nil {
		code.Field.Modulus = spec.Ints(modulus...)
	}
	if c.Gamma() != 0 {
		code.Family, code.Gamma = spec.Folded, new(spec.FromUint64(c.Gamma()))
	}
	if c.Family() == spec.Hasse {
		code.Family = spec.Hasse
	}
	return code
}

// requests draws one request for each operation on codes.
func (in instance) requests() []spec.Request {
	c, s, code, messages := in.code, in.s, specOf(in.code), in.messages()
	word := in.word(messages)
	received, q := intRows(word), intRows(in.equation(messages[0]))
	var errors *int
	if in.IntN(4) == 0 {
		errors = new(in.IntN(must(c.Params(s)).Radius + 2))
	}
	alpha := append(in.elements(1), c.columns.Points[0])[in.IntN(2)]
	values := spec.Ints(must(poly.Run(in.tb.Context(), c.field.ring, func(r *poly.Ring) []uint64 {
		return valuesAt(r, c.columns.Family.Operator(r, c.k).Iterates(r, messages[0], s-in.IntN(2)), alpha)
	}))...)
	side := spec.SideDecodeRequest{Code: code, S: s, Received: received, Errors: errors, Alpha: spec.FromUint64(alpha), Values: values}
	solve := func(q [][]spec.Int) spec.Request {
		return spec.SolveRequest{Family: code.Family, Field: code.Field, K: c.k, Gamma: code.Gamma, Q: q}
	}
	return []spec.Request{
		spec.ParamsRequest{Code: code, S: s},
		spec.EncodeRequest{Code: code, Message: spec.Ints(messages[0]...)},
		spec.ApplyDRequest{Field: code.Field, Q: q},
		spec.InterpolateRequest{Code: code, S: s, Received: received},
		solve(q),
		solve(intRows(must(c.Interpolate(in.tb.Context(), s, word)))),
		spec.ListDecodeRequest{Code: code, S: s, Received: received, Errors: errors},
		side,
		spec.PinDecodeRequest(side),
		spec.ShortcutDecodeRequest{Code: code, S: s, Received: received, Errors: errors},
		spec.ErasureDecodeRequest{Code: code, S: s, Erased: in.Perm(c.n)[:in.IntN(c.n/2+1)], Received: received, Errors: errors},
		spec.ListRecoverRequest{Code: code, S: s, Candidates: convert(in.candidates(messages), intRows), Errors: errors},
	}
}

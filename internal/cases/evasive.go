package cases

import (
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// SetThrough draws a set whose P takes the given value at each of the messages, and has their number as its degree.
func (in *Instance) SetThrough(r int, value ref.Poly, messages ...ref.Poly) {
	in.Set = request.Set{Modulus: in.Irreducible(in.K), R: r}
	p := []ref.Poly{in.Dense(in.K - 1)}
	for _, z := range messages {
		higher, lower := slices.Concat([]ref.Poly{nil}, p), append(p, nil)
		p = seq.Of(len(higher), func(i int) ref.Poly {
			return in.SubPoly(higher[i], in.Rem(in.MulPoly(z, lower[i]), in.Set.Modulus))
		})
	}
	p[0] = in.AddPoly(p[0], value)
	in.Set.Poly, in.Data = seq.Map(p, func(c ref.Poly) ref.Poly { return c.Resize(in.K) }), value.Resize(r-1)
}

// mapping has P take the message, and others, to a chosen value.
func mapping(name, comment string, value func(in *Instance, r int) ref.Poly) Structure {
	return Define(name, "evasive", comment, func(in *Instance) {
		r := in.Between(1, in.K)
		in.SetThrough(r, value(in, r), append(in.Messages(in.Length-1), in.Message)...)
	})
}

// RandomSet draws a P of this degree, so that some counters have no root.
func (in *Instance) RandomSet(r, degree int) {
	in.Set = request.Set{Modulus: in.Irreducible(in.K), R: r, Poly: append(in.Messages(degree), in.Dense(in.K-1))}
	in.Data = in.Elements(r - 1)
}

var (
	member = mapping("member", "the message is a member", (*Instance).patterned)
	sets   = Stage{
		member, member,
		mapping("outsider", "at most one coordinate keeps the message out", func(in *Instance, r int) ref.Poly {
			return in.AddPoly(in.Dense(r-1), alg.Monomial(r+in.splitIndex(in.K-r+1))).Resize(in.K)
		}),
		Define("random-set", "evasive", "a random P", func(in *Instance) {
			in.RandomSet(in.Between(1, in.K), in.Length)
		}),
		Define("repeated-root", "evasive", "P takes one value at one message, with multiplicity", func(in *Instance) {
			r := in.Between(1, in.K)
			in.SetThrough(r, in.Elements(r), slices.Repeat([]ref.Poly{in.Message}, in.Length)...)
		}),
	}

	keepingSome = Define("keeping-some", "evasive", "the set holds some of the planted messages", func(in *Instance) {
		r, kept := in.Between(1, in.K), Shuffled(in, in.Planted)
		in.SetThrough(r, in.Dense(r-1), append(in.Messages(1), kept[:min(len(kept), anyOf(in, 0, 1, 1, 2))]...)...)
	})

	anySeed = Define("any-seed", "sampling", "a seed that may need escaping", func(in *Instance) {
		seed := anyOf(in, "", "a", "seed 1", "\"\\\n\x00", "é ζ 𝔽", strings.Repeat("past one block ", 12))
		in.Set = request.Set{R: in.Between(1, in.K), Poly: make([]ref.Poly, in.Length+1),
			Seed: seed + anyOf(in, "", in.Uniform().String())}
	})
)

package recipes

import (
	"fmt"
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func step(name string, keys has.Keys, apply func(*Instance)) Change {
	return Change{Name: name, Keys: keys, Apply: apply}
}

func inField(F *Field) func(*Instance) {
	return func(in *Instance) { in.Field, in.Declared = F, F.Spec }
}

func steps() []Change {
	point := func(at Place, a int) func(*Instance) {
		return func(in *Instance) { in.Points[at.Index(in.N)] = Int(a) }
	}
	gamma := func(a int) func(*Instance) { return func(in *Instance) { in.Family, in.Gamma = Folded, Int(a) } }
	all := []Change{
		step("start", has.Field, func(*Instance) {}),
		step("same-again", has.Field, func(*Instance) {}),
		step("other-prime", has.Field, inField(SmallPrime(101))),
		step("wider-prime", has.Field, inField(Under64)),
		step("other-wide-prime", has.Field, inField(Goldilocks)),
		step("first-prime", has.Field, inField(P97)),
		step("same-low-word", has.Field, inField(Prime(Number("30064771169")))), // 97 + 7 * 2^32
		step("first-prime-again", has.Field, inField(P97)),
		step("points-reversed", has.Code, func(in *Instance) { slices.Reverse(in.Points) }),
		step("first-point", has.Code, point(First, 30)),
		step("middle-point", has.Code, point(Middle, 31)),
		step("last-point", has.Code, point(Last, 32)),
		step("larger-k", has.K, func(in *Instance) { in.K += 2 }),
		ChangeNamed("larger-m"),
		ChangeNamed("larger-s"),
		ChangeNamed("smaller-s"),
		ChangeNamed("smaller-m"),
		step("smaller-k", has.K, func(in *Instance) { in.K -= 2 }),
		step("unique-s", has.S, func(in *Instance) { in.S = 1 }),
		step("list-s-again", has.S, func(in *Instance) { in.S = 2 }),
		step("larger-n", has.Code, func(in *Instance) { in.N, in.Points = in.N+1, append(in.Points, Int(33)) }),
		ChangeNamed("smaller-n"),
		ChangeNamed("errors-zero"),
		ChangeNamed("errors-absent"),
		step("other-message", has.Field, func(in *Instance) { in.Message[0] = Int(5) }),
		step("composite", has.Field, func(in *Instance) {
			in.Declared.P, in.Refusal = spec.FromUint64(97*101), spec.BadField
		}),
		step("composite-again", has.Field, func(*Instance) {}),
		step("prime-again", has.Field, func(in *Instance) { in.Declared, in.Refusal = P97.Spec, "" }),
		step("repeated-point", has.Code, func(in *Instance) { in.Points[0], in.Refusal = in.Points[2], spec.BadCode }),
		step("repeated-point-again", has.Code, func(*Instance) {}),
		step("distinct-again", has.Code, func(in *Instance) { in.Points[0], in.Refusal = Int(30), "" }),
		step("extension", has.Field, inField(P97.Extension(Poly(92, 0, 1)))),
		step("outside-subfield", has.Field, func(in *Instance) { in.Points[1], in.Message[1] = Int(1000), Int(2000) }),
		step("other-modulus", has.Field, inField(P97.Extension(Poly(90, 0, 1)))),
		step("inside-subfield", has.Field, func(in *Instance) { in.Points[1], in.Message[1] = Int(40), Int(1) }),
		step("large-prime", has.Field, inField(BabyBear)),
		step("folded", has.Gamma, gamma(101)),
		step("other-gamma", has.Gamma, gamma(103)),
		ChangeNamed("derivative-again"),
		step("long-code", has.Message, func(in *Instance) { in.N, in.Points = 300, Counting(1, 300) }),
		step("long-code-last-point", has.Message, point(Last, 1000)),
		step("long-columns", has.Received, func(in *Instance) { in.M, in.K, in.Message = 10, 10, Counting(1, 10) }),
	}
	// More values than a small cache holds. Each is asked for again once it has taken another's place.
	for s := 1; s <= 9; s++ {
		all = append(all, step(fmt.Sprint("s", s), has.Received, func(in *Instance) { in.S = s }),
			step(fmt.Sprint("s", s, "-again"), has.Received, func(*Instance) {}))
	}
	return all
}

// sequences adds, for each operation, requests that each differ from the last in
// one thing. They draw nothing, since they must have the rest in common.
func (c *catalogue) sequences() {
	for _, op := range []spec.Op{spec.OpParams, spec.OpEncode, spec.OpApplyD, spec.OpInterpolate, spec.OpSolve,
		spec.OpListDecode, spec.OpSideDecode} {
		taken := slices.DeleteFunc(steps(), func(s Change) bool { return !request.Takes(op, s.Keys) })
		for i, s := range taken {
			comment := fmt.Sprintf("step %d of a sequence: %s", i+1, s.Name)
			c.onFields(op, Only(P97.As("sequence")), Define(s.Name, Sequence, comment, func(in *Instance) {
				in.Shape, in.Points, in.Message = twoFit, Poly(6, 1, 2, 3, 5, 96), Poly(3, 1, 4, 1, 5, 9)
				for _, earlier := range taken[:i+1] {
					earlier.Apply(in)
				}
				followMessage(in)
			}))
		}
	}
}

// followMessage derives the rest of any request from the code and the message, without drawing.
func followMessage(in *Instance) {
	in.Message = in.Message[:in.K]
	in.Word = make(ref.Word, in.N)
	in.Plant(Poly(2, 7, 1), seq.Indices(in.N))
	in.Plant(in.Message, seq.Indices(in.N)[in.N/2:])
	in.Tell(Int(10), in.S)
	// This Q is the same in every field, and its one solution, of degree 3, is not.
	in.Q = ref.Q{in.Message[:4], {in.Message[1]}, Poly(60, 50), Poly(0, 70)}
	if in.Gamma != nil {
		in.Q = ref.Q{in.Q[0], Poly(1), Poly(60)}
	}
}

// longSequences ask one long code again with other erasures, whose places agree in their low bits, and then with a
// smaller k. A word is wrong in each erased column, and in as many others as can be corrected.
func (c *catalogue) longSequences() {
	const n = 134
	steps := []struct {
		k      int
		erased []int
	}{
		{40, []int{1}}, {40, []int{33}}, {40, []int{65}}, {40, []int{129}}, {40, []int{2, 133}}, {40, []int{3, 132}},
		{40, []int{2, 132}}, {40, nil}, {40, []int{2, 132}}, {39, []int{2, 132}}, {20, []int{2, 132}}, {20, nil}, {7, nil},
	}
	for _, op := range []spec.Op{spec.OpErasureDecode, spec.OpDecode} {
		for i, s := range steps {
			comment := fmt.Sprintf("step %d on one long code: k = %d, with the erasures %v", i+1, s.k, s.erased)
			c.onFields(op, Only(P257.As("sequence")), Define(fmt.Sprint("long-", i+1), Sequence, comment, func(in *Instance) {
				in.Size = Size{Shape: NMKS(n, 1, s.k, 1), Erasures: len(s.erased)}
				in.Points, in.Message, in.Erased = in.Powers(Int(3), n+1)[1:], Counting(1, s.k), s.erased
				slices.Reverse(in.Points[:n/2])
				in.Word = make(ref.Word, n)
				in.Corrupt(slices.Concat(s.erased, in.Open()[4:][:in.Reach()]), func(in *Instance, i int) {
					in.Word[i][0] = in.Add(in.Word[i][0], One)
				})
			}))
		}
	}
}

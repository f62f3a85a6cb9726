package fast

import (
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/domain"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

// layout is a way to choose points.
type layout int

const (
	subgroup layout = iota
	coset
	reversedCoset
	progression // by gamma^m in a folded code
	layouts
)

// structuredPrimes have subgroups of 32 points or more, and reach each kind of transform.
var structuredPrimes = []uint64{97, 257, 65537, babyBear, 3<<30 + 1, 29<<57 + 1, goldilocks}

// root returns a random element of order n, a power of two.
func (g source) root(n int) uint64 {
	for f := g.field.arith; ; {
		if w := f.Pow(g.elements(1)[0], (f.Order()-1)/uint64(n)); f.Pow(w, uint64(n/2)) == f.Neg(1) {
			return w
		}
	}
}

// laidOut returns n points, a power of two unless they are a progression, and a gamma for them.
func (g source) laidOut(l layout, n, m int) (points []uint64, gamma uint64) {
	f, start := g.field.arith, uint64(1)
	if l != subgroup {
		start = max(g.elements(1)[0], 1)
	}
	gamma = g.gamma(int(min(uint64(n*m), f.Order()-1)))
	ratio := f.Pow(gamma, uint64(m))
	if l != progression {
		ratio = g.root(n)
	}
	for i := range uint64(n) {
		if l == reversedCoset {
			i = bits.Reverse64(i) >> (65 - bits.Len(uint(n)))
		}
		points = append(points, f.Mul(start, f.Pow(ratio, i)))
	}
	return points, gamma
}

func codeOn(f *Field, family spec.Family, m, k int, points []uint64, gamma uint64) (*Code, error) {
	switch family {
	case spec.Folded:
		return NewFoldedCode(f, m, k, points, gamma)
	case spec.Hasse:
		return NewHasseCode(f, m, k, points)
	}
	return NewCode(f, m, k, points)
}

// structuredInstance is newInstance on structured points, which it always searches.
func structuredInstance(tb testing.TB, seed uint64, tuning uint16) instance {
	f := must(NewField(structuredPrimes[seed%uint64(len(structuredPrimes))]))
	g := newSource(tuned(f, twoBitsEach(tuning)), seed)
	f.ring.Structured = 1
	for l, family := layout(seed%uint64(layouts)), families[seed%3]; ; {
		n, m := 2<<g.IntN(3), 1+g.IntN(4)
		if m == 1 {
			n *= 4
		}
		if l == progression {
			n += g.IntN(3)
		}
		s := 1 + g.IntN(m)
		points, gamma := g.laidOut(l, n, m)
		if c, err := codeOn(f, family, m, 1+g.IntN(1+g.IntN(n*(m-s+1))), points, gamma); err == nil {
			return instance{g, tb, c, s}
		}
	}
}

func checkStructured(tb testing.TB, seed uint64, tuning uint16) {
	in := structuredInstance(tb, seed, tuning)
	requests := in.decodeRequests()
	if in.code.Family() != spec.Hasse {
		requests = append(requests, in.requests()...)
	}
	for _, req := range requests {
		agree(tb, req)
	}
}

func TestStructuredPointsAgreeWithRef(t *testing.T) {
	for seed := range instances(24, 48) {
		checkStructured(t, seed, tuningOf(seed))
	}
}

func FuzzStructuredPoints(f *testing.F) {
	for i := range 4 {
		f.Add(uint64(i), uint16(0))
	}
	f.Fuzz(func(t *testing.T, seed uint64, tuning uint16) { checkStructured(t, seed, tuning) })
}

// methodOf names the transform that a code's points get.
func methodOf(tb testing.TB, c *Code) string {
	return must(poly.Run(tb.Context(), c.field.ring, func(r *poly.Ring) string {
		if d := domain.Find(r, c.columns.Family, c.columns.Points, c.m, c.k); d != nil {
			return fmt.Sprintf("%T", d.Structure)
		}
		return onTree
	}))
}

const onCoset, onProgression, onTree = "*domain.coset", "*domain.geometric", "tree"

// These run at the real crossovers, and are too long for ref: the tree is the judge.
func TestStructureIsFoundAndChangesNoAnswer(t *testing.T) {
	for seed, c := range []struct {
		p      uint64
		family spec.Family
		layout layout
		n, m   int
		want   string
	}{
		{babyBear, spec.Derivative, subgroup, 32, 1, onTree},
		{babyBear, spec.Derivative, subgroup, 64, 1, onCoset},
		{babyBear, spec.Derivative, coset, 4096, 1, onCoset},
		{goldilocks, spec.Hasse, reversedCoset, 2048, 1, onCoset},
		{babyBear, spec.Derivative, reversedCoset, 1024, 5, onCoset},
		{babyBear, spec.Derivative, coset, 512, 16, onCoset}, // interpolated in two parts
		{29<<57 + 1, spec.Folded, coset, 256, 6, onCoset},
		{65537, spec.Hasse, coset, 16, 16, onCoset},
		{65537, spec.Derivative, coset, 16, 17, onTree},
		{257, spec.Hasse, subgroup, 128, 3, onTree}, // nm > p
		{p60, spec.Derivative, progression, 300, 1, onProgression},
		{p60, spec.Derivative, progression, 300, 2, onTree},
		{p64, spec.Folded, progression, 100, 7, onProgression},
		{97, spec.Folded, progression, 12, 8, onProgression}, // every nonzero element
	} {
		g, general := newSource(must(NewField(c.p)), uint64(seed)), must(NewField(c.p))
		general.ring.Structured = math.MaxInt
		points, gamma := g.laidOut(c.layout, c.n, c.m)
		code := must(codeOn(g.field, c.family, c.m, c.n*c.m/3, points, gamma))
		judge := must(codeOn(general, c.family, c.m, code.k, points, gamma))
		if got := methodOf(t, code); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
		s := min(c.m, 2)
		p := g.atRadius(t, judge, s)
		list, err := code.ListDecode(t.Context(), s, p.word)
		p.check(t, list, err)

		word := must(code.Encode(t.Context(), p.messages[0]))
		if !reflect.DeepEqual(word, must(judge.Encode(t.Context(), p.messages[0]))) {
			t.Fatalf("%+v: the codeword is not the tree's", c)
		}
		order := g.Perm(c.n)
		for _, i := range order[:c.n/16] {
			word[i] = g.elements(c.m)
		}
		list, err = code.Decode(t.Context(), word, c.n/16, order[c.n/2:]...)
		p.check(t, list, err)
	}
}

func TestConcurrentCallsShareStructuredPoints(t *testing.T) {
	g := newSource(must(NewField(babyBear)), 1)
	for _, l := range []layout{coset, progression} {
		points, gamma := g.laidOut(l, 32, 4)
		c := must(NewFoldedCode(g.field, 4, 32, points, gamma))
		message := g.elements(c.k)
		p, fresh := planted{must(c.Encode(t.Context(), message)), [][]uint64{message}}, eager(c)
		p.word[0] = g.elements(c.m)
		var calls sync.WaitGroup
		for i := range 4 {
			calls.Go(func() {
				list, err := fresh.Decode(t.Context(), p.word, 1, []int{1, 2, 3}[:i]...)
				if err != nil || !reflect.DeepEqual(list, p.messages) {
					t.Errorf("layout %d with %d erasures: got %v and error %v", l, i, list, err)
				}
			})
		}
		calls.Wait()
	}
}

func TestOnePointOffTakesTheGeneralPath(t *testing.T) {
	const n = 64
	g := newSource(must(NewField(babyBear)), 1)
	for l := range layouts {
		for i := range n {
			points, _ := g.laidOut(l, n, 1)
			points[i] = g.elements(1)[0]
			c, message := must(NewCode(g.field, 1, n/2, points)), g.elements(n/2)
			if got := methodOf(t, c); got != onTree {
				t.Fatalf("layout %d without point %d: got %s", l, i, got)
			}
			if got := must(c.Encode(t.Context(), message))[i]; !slices.Equal(got, columnByHorner(c, message, i)) {
				t.Fatalf("layout %d without point %d: the column is wrong", l, i)
			}
		}
	}
}

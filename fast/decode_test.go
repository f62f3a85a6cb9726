package fast

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/spec"
)

// These codes are past every default crossover, and too large for ref.
func TestHardWords(t *testing.T) {
	const s = 4
	for _, folded := range []bool{false, true} {
		g := newSource(must(NewField(p64)), 2)
		c := g.code(folded, 140, 15, 130)
		for _, kind := range hardWords {
			t.Run(fmt.Sprintf("%s,folded=%t", kind.name, folded), func(t *testing.T) {
				p := kind.build(g, t, c, s)
				list, err := c.ListDecode(t.Context(), s, p.word)
				p.check(t, list, err)
			})
		}
	}
}

func TestLargeCodesDecodeAtTheRadiusAndNoFurther(t *testing.T) {
	for _, w := range []struct {
		field      *Field
		n, m, k, s int
		folded     bool
	}{
		{must(NewField(p60)), 2049, 1, 700, 1, false},
		{must(NewField(babyBear)), 520, 16, 2048, 4, false},
		{must(NewField(goldilocks)), 9, 150, 200, 12, false},
		{must(NewExtensionField(31, []uint64{1, 0, 1})), 192, 5, 30, 3, false},
		{must(NewExtensionField(2, []uint64{1, 0, 0, 0, 1, 0, 0, 0, 0, 1})), 73, 7, 100, 2, true},
	} {
		t.Run(fmt.Sprintf("q=%d,n=%d,m=%d", w.field.Order(), w.n, w.m), func(t *testing.T) {
			g := newSource(w.field, 3)
			c := g.code(w.folded, w.n, w.m, w.k)
			p := g.atRadius(t, c, w.s)
			if got, want := must(c.Encode(t.Context(), p.messages[0]))[w.n-1], columnByHorner(c, p.messages[0], w.n-1); !slices.Equal(got, want) {
				t.Fatalf("the last column is %v, want %v", got, want)
			}
			list, err := c.ListDecode(t.Context(), w.s, p.word)
			p.check(t, list, err)
			list, err = c.ListDecode(t.Context(), w.s, p.word, MaxErrors(must(c.Params(w.s)).Radius-1), Option{})
			planted{}.check(t, list, err)
		})
	}
}

func TestListRecoveryFindsEveryLayer(t *testing.T) {
	g := newSource(must(NewField(p60)), 4)
	c := g.code(false, 100, 12, 60)
	var p planted
	candidates := make([][][]uint64, c.n)
	for layer := range 3 {
		one := g.splice(t, c, 90, g.elements(c.k))
		p.messages = append(p.messages, one.messages...)
		for i := 1 + 3*layer; i < c.n; i++ {
			candidates[i] = slices.Insert(candidates[i], g.IntN(layer+1), one.word[i])
		}
	}
	slices.SortFunc(p.messages, slices.Compare)
	list, err := c.ListRecover(t.Context(), 4, candidates)
	p.check(t, list, err)
}

func TestErasedColumnsAreNeverRead(t *testing.T) {
	g := newSource(must(NewField(59)), 5)
	for _, m := range []int{1, 2} {
		n := 40 / m
		c := must(NewCode(g.field, m, 12, g.field.ring.Integers(n)))
		p := g.splice(t, c, n, g.elements(12))
		var erased []int
		for i := range 28 / m {
			erased, p.word[i] = append(erased, i), [][]uint64{nil, {outside, 59, 60}}[i%2]
		}
		list, err := c.ErasureDecode(t.Context(), 1, erased, p.word)
		p.check(t, list, err)
		if _, err := c.ErasureDecode(t.Context(), 1, append(erased, n-1), p.word); !errors.Is(err, spec.TooFewColumns) {
			t.Errorf("m = %d with one more erasure: got %v, want too_few_columns", m, err)
		}
	}
}

func TestBatchKeepsTheOrder(t *testing.T) {
	g := newSource(must(NewField(p60)), 6)
	c := g.code(false, 16, 4, 16)
	plants := []planted{g.atRadius(t, c, 2), g.splice(t, c, 0), g.atRadius(t, c, 2)}
	lists := must(c.ListDecodeBatch(t.Context(), 2, convert(plants, func(p planted) [][]uint64 { return p.word })))
	for i, p := range plants {
		p.check(t, lists[i], nil)
	}
	planted{}.check(t, must(c.ListDecodeBatch(t.Context(), 2, [][][]uint64{plants[0].word}, MaxErrors(0)))[0], nil)
	if lists := must(c.ListDecodeBatch(t.Context(), 2, nil)); len(lists) != 0 {
		t.Errorf("an empty batch gave %v", lists)
	}
}

// With p = 97, A_s vanishes on every column of one of the three messages.
func TestShortcutMissesAMessageAndSaysSo(t *testing.T) {
	g := newSource(must(NewField(97)), 11)
	c := g.code(false, 8, 12, 25)
	f := g.elements(c.k)
	others := [][]uint64{g.neighbour(t, c, f, c.columns.Points[:2]), g.neighbour(t, c, f, c.columns.Points[2:4])}
	word := must(c.Encode(t.Context(), f))
	for i, other := range others {
		copy(word[4+2*i:], must(c.Encode(t.Context(), other))[4+2*i:][:2])
	}
	slices.SortFunc(others, slices.Compare)
	list, complete, err := c.ShortcutDecode(t.Context(), 3, word)
	planted{messages: others}.check(t, list, err)
	if complete {
		t.Error("the shortcut calls a list complete that lacks a message")
	}

	point, values := c.columns.Points[0], word[0][:2]
	if _, err := c.PinDecode(t.Context(), 3, word, point, values); !errors.Is(err, spec.UnluckyAlpha) {
		t.Errorf("pinning at a root of A_3: got %v, want unlucky_alpha", err)
	}
	if list := must(c.SideDecode(t.Context(), 3, word, point, values)); len(list) != 2 || !slices.ContainsFunc(list, equalTo(f)) {
		t.Errorf("side decoding there gave %v; want %v and its neighbour", list, f)
	}
}

// Past the radius Q can still have a solution, which must not be listed.
func TestUniqueDecodingCountsColumnsNotEntries(t *testing.T) {
	g := newSource(must(NewField(p60)), 12)
	c := g.code(false, 12, 3, 6)
	radius := must(c.Params(1)).Radius
	p := g.splice(t, c, c.n, g.elements(c.k))
	for errors := range radius + 2 {
		for allowed := range radius + 1 {
			list, err := c.ListDecode(t.Context(), 1, p.word, MaxErrors(allowed))
			if errors <= allowed {
				p.check(t, list, err)
			} else {
				planted{}.check(t, list, err)
			}
		}
		p.word[errors][c.m-1] ^= 1
	}
}

// For s = 1 the degree of A_1 counts the errors, unless there are too many.
func TestUniqueDecodingNeedsNoEncoding(t *testing.T) {
	g, steps := newSource(must(NewField(p60)), 15), &arithtest.Steps{Context: t.Context()}
	c := g.code(false, 12, 1, 4)
	p := g.splice(t, c, 9, g.elements(c.k))
	cost := func(errors int) int {
		return steps.During(func() { must(c.ListDecode(steps, 1, p.word, MaxErrors(errors))) })
	}
	cost(4) // builds what the code keeps
	if cost(3) != cost(4) || cost(3) >= cost(2) {
		t.Errorf("with 3 errors, bounds of 2, 3 and 4 took %d, %d and %d steps", cost(2), cost(3), cost(4))
	}
}

func TestArgumentsAreNeitherChangedNorKept(t *testing.T) {
	modulus := []uint64{1, 0, 1}
	g := newSource(must(NewExtensionField(31, modulus)), 9)
	points := g.points(20)
	c := must(NewCode(g.field, 4, 12, points))
	p := g.atRadius(t, must(NewCode(g.field, 4, 12, slices.Clone(points))), 2)
	for _, callers := range [][]uint64{modulus, points, c.Points(), g.field.Modulus()} {
		clear(callers)
	}
	q := must(c.Interpolate(t.Context(), 2, p.word))
	q[1] = append(q[1], 0)
	arguments := slices.Concat(p.word, p.messages, q)
	before := convert(arguments, slices.Clone)

	list, err := c.ListDecode(t.Context(), 2, p.word)
	p.check(t, list, err)
	space := must(g.field.Solve(t.Context(), 12, q))
	for _, result := range slices.Concat(list, must(c.Encode(t.Context(), p.messages[0])), must(g.field.ApplyD(q)), [][]uint64{space.Offset}) {
		clear(result[:cap(result)])
	}
	if !slices.EqualFunc(arguments, before, slices.Equal) {
		t.Error("an argument changed")
	}
	if got := g.field.Modulus(); !slices.Equal(got, []uint64{1, 0, 1}) {
		t.Errorf("the modulus became %v", got)
	}
}

package prune

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

const p = 3

// members lists the coefficients (1, x_1, ..., x_dim) in ascending order.
func members(dim int) [][]uint64 {
	if dim == 0 {
		return [][]uint64{{1}}
	}
	var all [][]uint64
	for _, prefix := range members(dim - 1) {
		for x := range uint64(p) {
			all = append(all, append(slices.Clone(prefix), x))
		}
	}
	return all
}

// agreement counts the columns of a flat word that are among the candidates.
func agreement(word []uint64, candidates [][][]uint64) (count int) {
	for i, column := range poly.Cut(word, len(candidates)) {
		if slices.ContainsFunc(candidates[i], func(c []uint64) bool { return slices.Equal(c, column) }) {
			count++
		}
	}
	return count
}

func TestSearchMatchesEnumeration(t *testing.T) {
	r, random, longLists := poly.NewRing(field.NewPrime(p), 1<<20), rand.New(rand.NewPCG(1, 1)), 0
	for range 400 {
		dim, n, m := random.IntN(4), 4+random.IntN(9), 1+random.IntN(2)
		words := poly.Zeros(dim+1, n*m)
		for _, word := range words {
			for i := range word {
				word[i] = random.Uint64N(p)
			}
		}
		all := members(dim)
		codewords, candidates := poly.Zeros(len(all), n*m), make([][][]uint64, n)
		for i, x := range all {
			r.F.LinComb(codewords[i], x, words)
		}
		need, first := 1, slices.Collect(slices.Chunk(poly.Cut(codewords[0], n), 1))
		for _, other := range codewords[1:] {
			need = max(need, agreement(other, first)+1)
		}
		for i := range candidates {
			for range random.IntN(5) {
				candidates[i] = append(candidates[i], codewords[random.IntN(min(len(all), 5))][i*m:][:m])
			}
			slices.SortFunc(candidates[i], slices.Compare)
			candidates[i] = slices.CompactFunc(candidates[i], slices.Equal)
		}
		var want [][]uint64
		for i, x := range all {
			if agreement(codewords[i], candidates) >= need {
				want = append(want, x)
			}
		}
		got, err := poly.Run(t.Context(), r, func(r *poly.Ring) [][]uint64 { return Search(r, words, candidates, need) })
		slices.SortFunc(got, slices.Compare)
		if got = slices.CompactFunc(got, slices.Equal); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("words %v, candidates %v, need %d: got %v and error %v, want %v", words, candidates, need, got, err, want)
		}
		if dim > 1 && len(want) > 1 {
			longLists++
		}
	}
	if longLists < 20 {
		t.Errorf("only %d cases had several members in a plane or more", longLists)
	}
}

// In a plane, a meeting costs 6 for each equation: three terms, against two pivots.
func TestBranchingMeetsOnlyTheFlatsItMust(t *testing.T) {
	// The columns are (0, 0), (x, y), (x, 0) and (y, 0).
	words := [][]uint64{make([]uint64, 8), {0, 0, 1, 0, 1, 0, 0, 0}, {0, 0, 0, 1, 0, 0, 1, 0}}
	for name, c := range map[string]struct {
		candidates [][][]uint64
		need, cost int
	}{
		"two lines":                      {[][][]uint64{nil, nil, {{1, 0}}, {{2, 0}}}, 2, 6 * 2},
		"the whole plane is not met":     {[][][]uint64{{{0, 0}}, nil, {{1, 0}}, {{2, 0}}}, 3, 6 * 2},
		"a line goes before a point":     {[][][]uint64{nil, {{1, 2}}, {{1, 0}}, {{2, 0}}}, 3, 6 * (2 + 3)},
		"parallel lines start no search": {[][][]uint64{nil, nil, {{1, 0}, {2, 0}}, nil}, 2, 0},
	} {
		search := func(budget int) error {
			_, err := poly.Run(t.Context(), poly.NewRing(field.NewPrime(p), budget), func(r *poly.Ring) [][]uint64 { return Search(r, words, c.candidates, c.need) })
			return err
		}
		if err := search(c.cost); err != nil {
			t.Errorf("%s, with a budget of %d: %v", name, c.cost, err)
		}
		if err := search(c.cost - 1); c.cost > 0 && !errors.Is(err, spec.TooLarge) {
			t.Errorf("%s, with a budget of %d: got %v", name, c.cost-1, err)
		}
	}
}

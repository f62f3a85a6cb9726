package paper

import (
	"math"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// The functions here try every message of a tiny field, and so depend on none of the paper's algebra.

// IsSearchable reports whether that takes only milliseconds.
func IsSearchable(F *alg.Field, k int) bool {
	const mostElements, mostMessages = 128, 30_000
	return !F.Exceeds(mostElements) && math.Pow(float64(F.Q.Int64()), float64(k)) <= mostMessages
}

// AllVectors returns all of F^k.
func AllVectors(F *alg.Field, k int) []ref.Poly {
	return search(F, k, 0, func(ref.Poly) ref.Poly { return nil }, func([]int) bool { return true })
}

// search returns, in a list's order, the messages whose image under a linear
// map is wanted. It works in tables of small integers, to try 30,000 quickly.
func search(F *alg.Field, k, length int, linear func(ref.Poly) ref.Poly, wanted func(image []int) bool) (found []ref.Poly) {
	elements := alg.Counting(0, int(F.Q.Int64()))
	table := func(op func(a, b *big.Int) *big.Int) [][]int {
		return seq.Map(elements, func(a *big.Int) []int {
			return small(seq.Map(elements, func(b *big.Int) *big.Int { return op(a, b) }))
		})
	}
	add, mul := table(F.Add), table(F.Mul)
	basis := seq.Of(k, func(e int) []int { return small(linear(alg.Monomial(e)).Resize(length)) })
	f, images := make([]int, k), seq.Of(k+1, func(int) []int { return make([]int, length) })
	var extend func(e int)
	extend = func(e int) {
		if e == k {
			if wanted(images[k]) {
				found = append(found, alg.Poly(f...))
			}
			return
		}
		for f[e] = range elements {
			for j, b := range basis[e] {
				images[e+1][j] = add[images[e][j]][mul[f[e]][b]]
			}
			extend(e + 1)
		}
	}
	extend(0)
	return found
}

func small[V ~[]*big.Int](values V) []int {
	return seq.Map(values, func(a *big.Int) int { return int(a.Int64()) })
}

// Within returns every message that misses at most so many positions.
func Within(in *request.Inputs, allowed int) []ref.Poly {
	offers := seq.Map(in.Candidates, func(offer []ref.Column) [][]int { return seq.Map(offer, small) })
	if len(in.Candidates) == 0 {
		offers = make([][][]int, in.N)
		for _, i := range in.Open() {
			offers[i] = [][]int{small(in.Word[i])}
		}
	}
	encode := func(f ref.Poly) ref.Poly { return slices.Concat(in.EncodeInFull(f)...) }
	return search(in.Field, in.K, in.N*in.M, encode, func(word []int) bool {
		misses := 0
		for i, offer := range offers {
			column := word[i*in.M:][:in.M]
			if len(offer) > 0 && !slices.ContainsFunc(offer, func(y []int) bool { return slices.Equal(y, column) }) {
				misses++
			}
		}
		return misses <= allowed
	})
}

// Solutions returns every solution of the request's equation.
func Solutions(in *request.Inputs) []ref.Poly {
	length := in.K + slices.Max(seq.Map(in.Q, func(a ref.Poly) int { return len(a) }))
	target, linear := small(in.SubPoly(nil, in.Q[0]).Resize(length)), append(ref.Q{nil}, in.Q[1:]...)
	return search(in.Field, in.K, length, func(f ref.Poly) ref.Poly { return in.Substitute(linear, f) },
		func(image []int) bool { return slices.Equal(image, target) })
}

package mistakes

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

var thresholdMistakes = []entry{
	{"coset-last-unchecked", "The test for a whole coset of 8 or more points never looks at the last.",
		"Compare every point with the pattern, the first and the last too.",
		misencoding(func(F *field, _ spec.Code, points, f poly) (poly, poly) {
			n := len(points)
			if n < 8 || n&(n-1) != 0 || points[0] == 0 {
				return points, f
			}
			ratio, regular := F.mul(points[1], F.inv(points[0])), poly{points[0]}
			for range n {
				regular = append(regular, F.mul(regular[len(regular)-1], ratio))
			}
			if regular[n] != points[0] || !slices.Equal(regular[:n-1], points[:n-1]) {
				return points, f
			}
			return regular[:n], f
		})},
	{"koetter-zero-skips-point",
		"Iterative interpolation skips a candidate's later conditions once its first holds already.",
		"A condition that holds already says nothing about the next one.", spoiling(skipLaterConditions)},
	{"solve-zero-block-skip", "Above k = 64 the solver skips a block where the offset is zero, and forgets the basis.",
		"Skip a block only if it is zero in the offset and in every direction.",
		spoiling(func(_ oracle, req spec.SolveRequest, answer spec.SolveResponse) spec.Response {
			s, half := answer.Space, req.K/2
			if req.K <= 64 || req.Gamma != nil || s == nil || !isZero(words(s.Offset[:half])) {
				return answer
			}
			return spec.SolveResponse{Space: &spec.Space{Offset: s.Offset,
				Basis: filter(s.Basis, func(g []spec.Int) bool {
					return isZero(words(g[:half])) || isZero(words(g[half:]))
				})}}
		})},
	{"taylor-zero-point", "From m = 64 on, the Taylor shift by convolution takes 0^0 as 0.",
		"The powers of a point start with 1, even at the point 0.",
		spoiling(func(_ oracle, req spec.EncodeRequest, answer spec.EncodeResponse) spec.Response {
			if i := slices.Index(words(req.Code.Points), 0); i >= 0 && req.Code.M >= 64 && req.Code.Gamma == nil {
				clear(answer.Codeword[i])
			}
			return answer
		})},
	{"recover-index-first-entry", "More than 8 candidates at a position are indexed by their first entry alone.",
		"Index candidates by the whole column.", spoiling(indexByFirstEntry)},
	{"expand-zero-remainder",
		"A zero remainder above 64 or more points of the tree gives one zero a point, not one an entry.",
		"A zero remainder stands for m zeros at each point below it.",
		spoiling(func(_ oracle, req spec.EncodeRequest, answer spec.EncodeResponse) spec.Response {
			if c := req.Code; c.Gamma == nil {
				entries := resize(expandShort(answer.Codeword), len(c.Points)*c.M)
				answer.Codeword = toRows(slices.Collect(slices.Chunk(entries, c.M)))
			}
			return answer
		})},
	{"prune-first-64-columns", "Pruning looks for a column that pins a member only among the first 64.",
		"A member may agree only with the last columns.",
		spoiling(func(right oracle, req spec.ListDecodeRequest, answer spec.ListResponse) spec.Response {
			if len(answer.List) < 2 || len(req.Received) <= 64 { // a single solution needs no pruning
				return answer
			}
			return keeping(right, req.Code, answer.List, equalTo(req.Received), func(missed []int) bool {
				return len(missed) < 64 || missed[63] != 63
			})
		})},
	{"transform-length-runs-out", "Where 2^10 divides p - 1, a message longer than the longest transform wraps round.",
		"Split the product, or use other primes, when the length does not divide p - 1.",
		misencoding(func(F *field, _ spec.Code, points, f poly) (poly, poly) {
			if twos := bits.TrailingZeros64(F.p - 1); twos >= 10 && len(f) > 1<<min(twos, 30) {
				f = F.addPoly(f[:1<<twos], f[1<<twos:])
			}
			return points, f
		})},
	{"crt-sized-for-one-product",
		"Above 256 terms, the solver checks its answer with enough 62-bit primes for (p-1)^2, not for a sum.",
		"The primes must multiply to more than n (p-1)^2.", spoiling(checkWithTooFewPrimes)},
	{"error-count-in-8-bits",
		"Errors are counted in a byte, so a message with 256 or more may pass a bound that it exceeds.",
		"Count in a type that holds n.", miscounting(256, func(errors, bound int) bool { return errors%256 <= bound })},
	{"error-count-in-16-bits",
		"The errors that remain to be spent are held in an int16, which turns negative at 32,768.",
		"Count in a type that holds n.", miscounting(1<<15, func(errors, bound int) bool {
			return errors <= int(int16(bound))
		})},
	{"zero-block-ends-message",
		"A message is read in blocks of 256 coefficients, and a zero block after the first is taken for its end.",
		"Find the degree from the top.",
		misencoding(func(_ *field, _ spec.Code, points, f poly) (poly, poly) {
			for i := 256; i+256 < len(f); i += 256 {
				if isZero(f[i : i+256]) {
					f = f[:i]
				}
			}
			return points, f
		})},
	{"reversal-after-degree-drop",
		"Above k = 512, division reverses f by its degree and back by its length, which shifts it.",
		"Reverse by the same length both times.",
		misencoding(func(_ *field, c spec.Code, points, f poly) (poly, poly) {
			if c.K > 512 {
				f = reversed(resize(reversed(trim(f)), c.K))
			}
			return points, f
		})},
	{"subgroup-test-stops-early",
		"Above n = 64, points are taken for a subgroup of order 2^j if the first half of them fit.",
		"Check every point before evaluating by a transform.",
		misencoding(func(F *field, _ spec.Code, points, f poly) (poly, poly) {
			if n := len(points); n > 64 && F.pow(points[1], uint64(transformLength(n)/2)) == F.p-1 {
				if powers := F.powers(1, points[1], n); slices.Equal(powers[:n/2], points[:n/2]) {
					points = powers
				}
			}
			return points, f
		})},
	{"erasures-searched-unsorted",
		"More than 32 erasures are looked up by bisection, though they may come in any order.",
		"Sort the erasures first, or mark them in a table.",
		spoiling(func(right oracle, req spec.ErasureDecodeRequest, answer spec.ListResponse) spec.Response {
			all := req.Erased
			if len(all) <= 32 || slices.IsSorted(all) {
				return answer
			}
			req.Erased = filter(all, func(i int) bool { _, found := slices.BinarySearch(all, i); return found })
			return right(req)
		})},
}

var historyMistakes = []entry{
	{"erasure-mask64", "The last erasures are reused when their places are the same modulo 64.", wholeKey,
		func() spec.Implementation {
			cached := keepingLast(func(req spec.DecodeRequest) []int { return req.Erased }, func(req spec.DecodeRequest) any {
				var mask uint64
				for _, i := range req.Erased {
					mask |= 1 << (i % 64)
				}
				return fmt.Sprint(mask, len(req.Erased), codeKey(req.Code))
			})
			return spoiling(func(_ oracle, req spec.DecodeRequest, answer spec.ListResponse) spec.Response {
				if !slices.Equal(slices.Sorted(slices.Values(cached(req))), slices.Sorted(slices.Values(req.Erased))) {
					answer.List = nil // the locator is that of other places
				}
				return answer
			})()
		}},
	{"tree-cache-evict-key-only",
		"A code's cache holds trees for four values of s. A fifth replaces a key and keeps its tree.",
		"Replace the key and the value together.",
		func() spec.Implementation {
			type cache struct{ keys, trees []int }
			cacheOf := keepingLast(func(spec.Code) *cache { return new(cache) }, codeKey)
			return spoiling(func(_ oracle, req spec.ListDecodeRequest, answer spec.ListResponse) spec.Response {
				c := cacheOf(req.Code)
				switch i := slices.Index(c.keys, req.S); {
				case i >= 0 && c.trees[i] != req.S:
					answer.List = nil
				case i < 0 && len(c.keys) < 4:
					c.keys, c.trees = append(c.keys, req.S), append(c.trees, req.S)
				case i < 0:
					c.keys[0] = req.S
				}
				return answer
			})()
		}},
	{"code-cached-by-first-points",
		"The encoder reuses the last code when only points after the first 256 differ.", wholeKey,
		func() spec.Implementation {
			cached := keepingLast(func(c spec.Code) poly { return words(c.Points) }, func(c spec.Code) any {
				n := len(c.Points)
				c.Points = first(c.Points, 256)
				return fmt.Sprint(n, codeKey(c))
			})
			return misencoding(func(_ *field, c spec.Code, _, f poly) (poly, poly) { return cached(c), f })()
		}},
	{"scratch-dirty-after-large",
		"A message of over 1,024 coefficients leaves a buffer dirty, which spoils the next if it is under half as long.",
		"Clear the whole of a buffer before it is used again.",
		func() spec.Implementation {
			var last poly
			return misencoding(func(F *field, _ spec.Code, points, f poly) (poly, poly) {
				stale := last
				if last = f; len(stale) > max(1024, 2*len(f)) {
					f = F.addPoly(f, poly{stale[len(f)] % F.p})
				}
				return points, f
			})()
		}},
}

func codeKey(c spec.Code) any { return string(spec.MarshalRequest(spec.ParamsRequest{Code: c})) }

// skipLaterConditions sorts each position's candidates, and leaves out one that starts with the same s entries
// as the one before. Only the port can tell what that does to Q, so a request too dear for it stays right.
func skipLaterConditions(_ oracle, req spec.ListRecoverRequest, answer spec.ListResponse) spec.Response {
	if req.Code.Gamma != nil || cost(req) > lastResort {
		return answer
	}
	p := newPort()
	p.interpolate = func(t *task) []poly {
		fewer := *t
		fewer.offers = each(t.offers, func(columns []poly) []poly {
			return slices.CompactFunc(sorted(columns), func(y, z poly) bool { return slices.Equal(y[:t.s], z[:t.s]) })
		})
		return p.interpolateByElimination(&fewer)
	}
	_ = catch(func() { answer.List = toRows(p.list(p.readTask(req))) }) // likewise one with too many branches
	return answer
}

// indexByFirstEntry lets the last of the candidates that start alike hide the others.
func indexByFirstEntry(right oracle, req spec.ListRecoverRequest, answer spec.ListResponse) spec.Response {
	present := len(filter(req.Candidates, func(offer [][]spec.Int) bool { return len(offer) > 0 }))
	bound := *cmp.Or(req.Errors, new(present-shapeOf(req.Code, req.S).Agreement(count(req.Candidates))))
	return keeping(right, req.Code, answer.List, func(i int, own []spec.Int) bool {
		offer := req.Candidates[i]
		if len(offer) > 8 {
			offer = first(filter(reversed(offer), func(y []spec.Int) bool { return y[0] == own[0] }), 1)
		}
		return len(req.Candidates[i]) == 0 || slices.ContainsFunc(offer, func(y []spec.Int) bool {
			return slices.Equal(y, own)
		})
	}, func(missed []int) bool { return len(missed) <= bound })
}

// expandShort lists the entries below a node of the remainder tree.
func expandShort(columns [][]spec.Int) poly {
	entries, half := words(slices.Concat(columns...)), len(columns)/2
	if len(columns) < 64 {
		return entries
	} else if isZero(entries) {
		return entries[:len(columns)]
	}
	return append(expandShort(columns[:half]), expandShort(columns[half:])...)
}

// checkWithTooFewPrimes rejects a solution f if the longest sum in A_1 f overflows.
func checkWithTooFewPrimes(_ oracle, req spec.SolveRequest, answer spec.SolveResponse) spec.Response {
	if answer.Space == nil || req.Field.Modulus != nil {
		return answer
	}
	sum, terms := new(big.Int), min(req.K, len(req.Q[1]))
	for i := range terms {
		sum.Add(sum, new(big.Int).Mul(req.Q[1][i].Big(), answer.Space.Offset[terms-1-i].Big()))
	}
	if primes := (2*req.Field.P.Big().BitLen() + 61) / 62; terms > 256 && sum.BitLen() > 62*primes {
		answer.Space = nil
	}
	return answer
}

// miscounting replaces the last test of each solution, where the radius is at least limit.
func miscounting(limit int, passes func(errors, bound int) bool) builder {
	return spoiling(func(right oracle, req spec.ListDecodeRequest, answer spec.ListResponse) spec.Response {
		radius := shapeOf(req.Code, req.S).Radius()
		if radius < limit {
			return answer
		}
		bound := *cmp.Or(req.Errors, &radius)
		if req.Errors = nil; bound < radius {
			answer, _ = right(req).(spec.ListResponse)
		}
		return keeping(right, req.Code, answer.List, equalTo(req.Received), func(missed []int) bool {
			return passes(len(missed), bound)
		})
	})
}

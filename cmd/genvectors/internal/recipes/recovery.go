package recipes

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// erasing inserts columns into a finished word and erases them, which leaves
// its radius and its list as they were. The shape in the id is the word's before that.
func erasing(name, comment string, where func(n int) []int, filler func(in *Instance, i int) ref.Column) Structure {
	return Define(name, "erasures", comment, func(in *Instance) {
		in.Erased = where(in.N)
		for _, i := range slices.Sorted(slices.Values(in.Erased)) {
			in.Points = slices.Insert(in.Points, i, freePoint(in))
			in.Word = slices.Insert(in.Word, i, filler(in, i))
			in.N, in.Erasures = in.N+1, in.Erasures+1
		}
		in.OfferWord()
	})
}

// freePoint returns a point that the code could have as well.
func freePoint(in *Instance) *big.Int {
	for {
		wider := in.Code
		if wider.Points = append(slices.Clone(in.Points), in.Uniform()); wider.HasValidPoints() {
			return wider.Points[in.N]
		}
	}
}

func scattered(n int) []int { return []int{n + 2, 0, n / 2} }

var threeErased = erasing("erased", "three more columns are erased, and named out of order", scattered, Random.Column)

func (c *catalogue) erasures() {
	for _, op := range []spec.Op{spec.OpErasureDecode, spec.OpListRecover} {
		c.onCodes(op, AtRadius.Then(threeErased), Over(slices.Concat(CommonPrimes, Only(F169, BN254)), reedSolomon,
			General), FoldedOver(Only(BabyBear, Under64), General))
		for _, r := range []Structure{PastRadius, AtRadius.Then(ExactBound), AtRadius.Then(ShortBound),
			Clean.Then(ExactBound), ZeroWord, Noise} {
			c.onCodes(op, r.Then(threeErased), Over(pair, uniqueOnly, General))
		}
		c.onCodes(op, Spliced.Then(threeErased), Over(sampler, twoFit), FoldedOver(Only(BabyBear, Under64), twoFit))
		c.onCodes(op, CoveredAny.Then(threeErased), Over(pair, coveredByTwo))
		c.onCodes(op, AtRadius.Then(erasing("none-erased", "nothing is erased", func(int) []int { return nil }, nil)),
			Over(few, General))
		c.mostErasures(op)
	}
	c.unreadColumns()
}

// mostErasures erases the first columns of a codeword, until the radius is 0 and none is to spare.
func (c *catalogue) mostErasures(op spec.Op) {
	most := CountingPoints.Then(Clean).Then(Define("most-erased", "erasures",
		"the first columns are erased, as many as the code allows", func(in *Instance) {
			in.Erasures = in.N - in.FewestColumns()
			in.Erased = seq.Indices(in.Erasures)
			for _, i := range in.Erased {
				in.Word[i] = Poly().Resize(in.M)
			}
			in.OfferWord()
		}))
	c.onCodes(op, most, Over(Only(P59), NMKS(40, 1, 12, 1)),
		Over(few, NMKS(9, 3, 7, 1), NMKS(9, 4, 9, 2), NMKS(6, 3, 3, 1)),
		Over(Only(P65537), NMKS(300, 2, 5, 1)))
}

func (c *catalogue) unreadColumns() {
	filled := func(f Filler) Structure {
		return erasing("erased-"+f.Name, "three more columns are erased, and "+f.Comment, scattered, f.Column)
	}
	empty := filled(Empty)
	for _, r := range []Structure{
		AtRadius.Then(empty),
		AtRadius.Then(empty).Then(Define("null", "erasures", "they are written as null", func(in *Instance) {
			in.Rewrite = map[string]string{"received": wordWithNulls(in.Word)}
		})),
		AtRadius.Then(filled(OutOfRange)), AtRadius.Then(filled(Overlong)), PastRadius.Then(filled(Right)),
	} {
		c.onCodes(spec.OpErasureDecode, r, Over(pair, General))
	}
}

// offering gives position i the number of candidates at i in counts, cyclically,
// and plants so many messages, each in just enough positions less short.
func offering(counts []int, messages, short int) Structure {
	name := fmt.Sprintf("offers-%s-planted-%d", Digits(counts), messages)
	comment := fmt.Sprintf("positions offer %v candidates in turn, among them those of %d messages", counts, messages)
	if short > 0 {
		name, comment = name+"-short", comment+", each one position short"
	}
	return Define(name, "recovery", comment, func(in *Instance) {
		count := func(i int) int { return counts[i%len(counts)] }
		in.Candidates = make([][]ref.Column, in.N)
		for i := range in.N {
			in.Erasures, in.Extra = in.Erasures+max(1-count(i), 0), in.Extra+max(count(i)-1, 0)
		}
		for _, f := range in.Messages(messages) {
			open := slices.DeleteFunc(in.AnyOrder(), func(i int) bool { return len(in.Candidates[i]) == count(i) })
			for _, i := range open[:in.Needed()-short] {
				in.Candidates[i] = append(in.Candidates[i], in.Codeword(f)[i])
			}
			in.Planted = append(in.Planted, f)
		}
		for i, offered := range in.Candidates {
			for len(offered) < count(i) {
				offered = append(offered, in.Dense(in.M-1))
			}
			in.Candidates[i] = Shuffled(in, offered)
		}
	})
}

// lookalikes offers, in place of f's column, two that each have half of it.
var lookalikes = Define("lookalikes", "recovery",
	"every position offers f's column or a near copy; one has all of f's entries, but in no single candidate",
	func(in *Instance) {
		near := func(i int, at Place) ref.Column {
			column := slices.Clone(in.Codeword(in.Message)[i])
			in.Spoil(column, at.Index(in.M))
			return column
		}
		in.Candidates = seq.Of(in.N, func(i int) []ref.Column {
			return []ref.Column{near(i, Last), in.Codeword(in.Message)[i]}
		})
		in.Candidates[in.N/2][1] = near(in.N/2, First)
		in.Planted, in.Extra = []ref.Poly{in.Message}, in.N
	})

func (c *catalogue) listRecovery() {
	const op = spec.OpListRecover
	two, three, mixed := []int{2}, []int{3}, []int{2, 0, 1, 3, 1}
	pairs := NMKS(6, 4, 4, 3)
	c.onCodes(op, offering(two, 2, 0), Over(slices.Concat(CommonPrimes, Only(F169, BN254)), pairs),
		FoldedOver(few, pairs))
	c.onCodes(op, offering(two, 2, 1), Over(few, pairs))
	c.onCodes(op, offering(two, 0, 0), Over(pair, pairs))
	c.onCodes(op, offering(two, 2, 0).Then(NoErrors), Over(few, pairs))
	c.onCodes(op, offering(three, 3, 0), Over(few, NMKS(8, 5, 5, 4)))
	c.onCodes(op, offering(mixed, 1, 0), Over(few, NMKS(10, 4, 4, 3), NMKS(10, 3, 3, 2)),
		FoldedOver(pair, NMKS(10, 4, 4, 3)))
	c.onCodes(op, offering(mixed, 1, 1), Over(few, NMKS(10, 4, 4, 3)))
	c.onCodes(op, offering([]int{1, 1, 1, 2}, 1, 0), Over(few, NMKS(8, 2, 2, 1), NMKS(8, 1, 2, 1)))
	c.onCodes(op, lookalikes, Over(few, pairs))
	c.onCodes(op, lookalikes.Then(NoErrors), Over(few, pairs))
	doubled := Define("doubled", "recovery", "each position offers two candidates", func(in *Instance) {
		in.Extra = in.N
	})
	c.onCodes(op, Clean.Then(doubled).Then(Twins), Over(few, NMKS(12, 5, 5, 2), NMKS(12, 8, 8, 2)))
}

func wordWithNulls(word ref.Word) string {
	return strings.ReplaceAll(string(Must(json.Marshal(ref.ToRows(word)))), "[]", "null")
}

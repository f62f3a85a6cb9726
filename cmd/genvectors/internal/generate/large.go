package generate

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

type recipe struct {
	P          spec.Int  `json:"p"`
	N          int       `json:"n"`
	M          int       `json:"m"`
	K          int       `json:"k"`
	Ratio      *spec.Int `json:"ratio,omitempty"`
	S          int       `json:"s,omitempty"`
	Agreements []int     `json:"agreements,omitempty"`
}

var largePrimes = map[string]uint64{
	"p65537": 65537, "babybear": 2013265921, "mersenne31": 1<<31 - 1, "under60": 1<<60 - 93,
	"mersenne61": 1<<61 - 1, "goldilocks": 1<<64 - 1<<32 + 1, "under64": 1<<64 - 59,
}

// Roots of unity: of order 2^16 in BabyBear, and of order 2^12 in Goldilocks.
var babyBearRoot, goldilocksRoot = new(spec.FromUint64(1421947380)), new(spec.FromUint64(17492915097719143606))

func largeCases() []seededTest {
	return []seededTest{
		largeEncoding("mersenne31", recipe{N: 1000, M: 5, K: 2049}),
		largeEncoding("mersenne61", recipe{N: 3001, M: 7, K: 10007}),
		largeEncoding("under60", recipe{N: 4096, M: 16, K: 16384}),
		largeEncoding("goldilocks", recipe{N: 4096, M: 16, K: 65535, Ratio: goldilocksRoot}),
		largeEncoding("babybear", recipe{N: 65536, M: 1, K: 32768, Ratio: babyBearRoot}),
		largeEncoding("p65537", recipe{N: 64, M: 1024, K: 40000}),
		largeEncoding("under64", recipe{N: 16384, M: 8, K: 65537}),

		largeDecoding("p65537", "two-planted", recipe{N: 256, M: 8, K: 256, S: 3}, 0, 62),
		largeDecoding("mersenne61", "at-radius", recipe{N: 1000, M: 5, K: 999, S: 2}, 0),
		largeDecoding("mersenne31", "past-radius", recipe{N: 1025, M: 16, K: 4097, S: 4}, -1),
		largeDecoding("babybear", "at-radius", recipe{N: 65536, M: 1, K: 32768, S: 1}, 0),
		largeDecoding("under60", "at-radius", recipe{N: 4096, M: 16, K: 16384, S: 4}, 0),
		largeDecoding("under64", "two-planted", recipe{N: 4096, M: 16, K: 8192, S: 4}, 0, 1176),
		largeDecoding("goldilocks", "four-planted",
			recipe{N: 4096, M: 16, K: 2048, S: 4, Ratio: goldilocksRoot}, 0, 0, 0, 0),
		largeDecoding("babybear", "three-planted", recipe{N: 1024, M: 64, K: 2048, S: 8}, 0, 0, 550),
	}
}

func largeCase(op spec.Op, field, name, comment string, r recipe) seededTest {
	r.P = spec.FromUint64(largePrimes[field])
	if r.Ratio != nil {
		comment += "; the points are roots of unity"
	}
	return seededTest{test: test{ID: fmt.Sprintf("%s/%s/large-%s", op, field, name), Comment: comment,
		Flags: []string{large}}, Recipe: &r, op: op}
}

func largeEncoding(field string, r recipe) seededTest {
	return largeCase(spec.OpEncode, field, fmt.Sprintf("n%d-m%d-k%d", r.N, r.M, r.K),
		fmt.Sprintf("a codeword of %d elements", r.N*r.M), r)
}

// largeDecoding plants a message for each surplus, in so many columns more than the list needs.
func largeDecoding(field, name string, r recipe, surpluses ...int) seededTest {
	needed := sizes.NMKS(r.N, r.M, r.K, r.S).Agreement(r.N)
	for _, surplus := range surpluses {
		r.Agreements = append(r.Agreements, needed+surplus)
	}
	comment := fmt.Sprintf("a word of %d elements, with messages planted in %v columns, where the list needs %d",
		r.N*r.M, r.Agreements, needed)
	return largeCase(spec.OpListDecode, field, fmt.Sprintf("%s-n%d-m%d-k%d-s%d", name, r.N, r.M, r.K, r.S), comment, r)
}

// completeLarge takes the answer from the recipe, since ref is too slow, and has the witness confirm it.
func (g generator) completeLarge(ctx context.Context, t *seededTest) error {
	c, err := draft(*t)
	if err != nil {
		return err
	}
	t.Confirmed = "The codeword comes from the power rule, with no encoder."
	if t.op == spec.OpListDecode {
		why, err := t.Recipe.completeness()
		if err != nil {
			return err
		}
		t.Confirmed = "The list is the messages planted in enough columns, with no decoder. " + why
	}
	t.Confirmed += " fast gave the same answer."
	t.Digests, err = c.Digests(ctx, answerer(func(ctx context.Context, req spec.Request) (spec.Response, error) {
		want := c.Exchange().Want
		return want, g.confirmValid(ctx, req, want)
	}))
	return err
}

// completeness argues that the list holds nothing but the messages planted in enough columns.
func (r recipe) completeness() (string, error) {
	needed, overlap, noise, allListed := sizes.NMKS(r.N, r.M, r.K, r.S).Agreement(r.N), (r.K-1)/r.M, r.N, true
	for _, columns := range r.Agreements {
		noise -= columns
		allListed = allListed && columns >= needed
	}
	if most := len(r.Agreements)*overlap + noise; allListed && most < needed {
		return fmt.Sprintf("Any other message matches at most %d columns of each planted one and the %d of noise: %d in all, short of %d.", overlap, noise, most, needed), nil
	}
	// Of the messages that share a given a columns with the planted one there are
	// p^(k-am), and each matches needed - a given columns of noise with chance p^-((needed-a)m).
	p, _ := r.P.Uint64()
	logP := bits.Len64(p) - 1
	if len(r.Agreements) == 1 && (needed*r.M-r.K)*logP-r.N > 101 && (allListed || r.M*logP-bits.Len(uint(r.N)) > 101) {
		return "By a union bound, the chance that the noise brings anything else within reach is below 2^-100.", nil
	}
	return "", errors.New("no argument shows that the planted messages are the whole list")
}

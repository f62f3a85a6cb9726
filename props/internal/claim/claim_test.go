package claim

import (
	"cmp"
	"context"
	"crypto/sha3"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/spec"
)

// offByOne never writes the last column of a codeword, and samples a set with one coordinate too few free.
type offByOne struct{ fast.Implementation }

func (o offByOne) EvasiveSample(ctx context.Context, req spec.EvasiveSampleRequest) (spec.EvasiveSampleResponse, error) {
	req.R--
	return o.Implementation.EvasiveSample(ctx, req)
}

func (o offByOne) Encode(ctx context.Context, req spec.EncodeRequest) (spec.EncodeResponse, error) {
	resp, err := o.Implementation.Encode(ctx, req)
	clear(resp.Codeword[len(resp.Codeword)-1])
	return resp, err
}

// objects reports whether a claim's own check fails on impl, in any of 500 cases, when ref is taken to agree with impl.
func objects(ctx context.Context, c Claim, impl spec.Implementation) bool {
	hello := spec.Describe(impl)
	subject := Subject{Subject: judge.Subject{Impl: impl, Hello: hello}, Domain: plan.Domain{Hello: hello},
		Oracle: func(ctx context.Context, req spec.Request) spec.Response {
			resp, _ := spec.Call(ctx, impl, req)
			return resp
		}}
	for round := range 500 {
		p := &Probe{Subject: subject, ctx: ctx, Turn: Turn{Choices: sha3.SumSHAKE128(fmt.Append(nil, round), 48)}}
		err := c.Case(p)
		if p.failure != nil && p.failure.Got != nil && c.Name == "paper/corollary7" { // ref has no part in a large case
			return true
		}
		if err != nil && p.failure == nil && !errors.As(err, new(Skip)) && !errors.As(err, new(*spec.Error)) {
			return true
		}
	}
	return false
}

// subtle gives each claim a mistake from the catalogue that leaves most answers right.
var subtle = map[string]string{
	"paper/definition1": "mul-in-int64", "paper/definition2": "add-drops-carry", "paper/extension": "mul-in-doubles",
	"paper/remark1": "float-quotient", "paper/distance": "add-in-uint32", "paper/product-rule": "add-drops-carry",
	"paper/lemma1": "shoup-above-2-63", "paper/lemma2": "digit-products-overflow", "paper/lemma3": "sub-adds-p-first",
	"paper/lemma4": "shift-undone-for-offset-only", "paper/lemma4-shift": "shift-assumed-to-exist",
	"paper/lemma5": "zero-solution-is-null", "paper/lemma5-rest": "first-k-equations",
	"paper/remark2":       "euclid-in-int64",
	"paper/remark2-words": "index-product-not-widened", "paper/radius": "theorem-6-rounds-twice",
	"paper/theorem6-space": "zero-solution-is-null", "paper/theorem6": "add-in-uint32",
	"paper/theorem6-errors": "montgomery-drops-carry",
	"paper/theorem6-bound":  "first-s-entries-compared", "paper/unique": "shoup-above-2-63",
	"paper/chen-zhang":       "repeats-kept",
	"paper/evasive-encoding": "montgomery-even-modulus", "paper/johnson": "series-tested-one-by-one",
	"paper/corollary7": "leibniz-without-binomials", "paper/theorem9": "derivative-divides-by-point",
	"paper/remark3":    "zero-message-dropped",
	"paper/side-exact": "agreement-not-strict", "paper/remark4": "add-drops-carry",
	"paper/erasures": "montgomery-drops-carry",
	"paper/recovery": "last-entry-decides", "exhaustive/list_decode": "a0-bound-one-low",
	"exhaustive/side_decode": "zero-errors-means-default",
	"exhaustive/pin_decode":  "column-stops-at-zero", "exhaustive/shortcut_decode": "last-entry-not-compared",
	"exhaustive/erasure_decode": "agreement-not-strict", "exhaustive/list_recover": "unique-decoding-first",
	"exhaustive/evasive_decode": "no-shift", "exhaustive/solve": "shift-assumed-to-exist",
	"exhaustive/find_modulus":     "modulus-search-tests-roots",
	"exhaustive/evasive_contains": "membership-skips-coordinate-r",
	"exhaustive/evasive_encode":   "encoding-never-retries",
	"paper/hasse":                 "hasse-divides-by-factorial", "paper/hasse-factorials": "hasse-is-formal",
	"paper/guruswami-sudan": "one-branch-for-each-root", "paper/one-list": "repeated-roots-dropped",
	"exhaustive/decode": "multiplicity-capped",
	"law/encode-linear": "add-drops-carry", "law/leibniz": "add-in-int64", "law/solve-multiple": "shift-tries-0-and-1",
	"law/decode-affine": "a0-bound-one-low", "law/channel": "a0-bound-one-low",
}

// The comparison with ref catches a wrong answer before any check sees it. These
// checks are there to catch ref, so each must be able to fail without its help.
func TestEveryCheckFailsOnItsOwn(t *testing.T) {
	all := mistakes.Catalogue()
	for _, c := range All() {
		if group, _, _ := strings.Cut(c.Name, "/"); !slices.Contains([]string{"paper", "exhaustive", "law"}, group) {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			var impl spec.Implementation = offByOne{}
			if name, ok := subtle[c.Name]; ok {
				impl = all[slices.IndexFunc(all, func(m mistakes.Mistake) bool { return m.Name == name })].New()
			}
			if !objects(t.Context(), c, impl) {
				t.Errorf("the check does not object to %s", cmp.Or(subtle[c.Name], "being off by one"))
			}
		})
	}
}

package cases

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func badCount(keys has.Keys, name, comment string, spoil func(*Instance)) Defect {
	return defect(keys, spec.BadParameter, name, "parameter", comment, spoil)
}

func (c *defectTable) badCounts() {
	withS := func(s int) func(*Instance) {
		return func(in *Instance) {
			in.S = s
			in.Tell(in.Alpha, s)
		}
	}
	withErrors := func(errors int) func(*Instance) { return func(in *Instance) { in.Errors = &errors } }
	c.invalid(usualCode,
		badCount(has.S, "s-zero", "s = 0", withS(0)),
		badCount(has.S|has.No(has.Values), "s-negative", "s = -1", withS(-1)),
		badCount(has.S, "s-above-m", "s = m + 1", withS(General.M+1)),
		badCount(has.S, "s-far-above-m", "s = m + 2, where m - s + 1 wraps in an unsigned word", withS(General.M+2)),
		badCount(has.Errors, "errors-negative", "errors = -1", withErrors(-1)),
		badCount(has.Errors|has.S, "errors-past-radius", "errors is one more than the radius",
			withErrors(General.Radius()+1)),
		badCount(has.Errors, "errors-wrap", "errors = 65536, which is 0 in 16 bits", withErrors(1<<16)),
		badCount(has.Q|has.K, "k-zero", "k = 0", func(in *Instance) { in.K = 0 }),
		badCount(has.Q|has.K, "k-negative", "k = -1", func(in *Instance) { in.K = -1 }),
		badCount(has.Q|has.K, "q-zero", "Q = 0", func(in *Instance) { in.Q = make(ref.Q, 3) }),
		badCount(has.Q|has.K, "q-zero-padded", "Q = 0, written with trailing zeros", func(in *Instance) {
			in.Q = ref.Q{alg.Poly(0), alg.Poly(0, 0)}
		}))
	c.invalid(Over(Only(alg.P97), sizes.NMKS(6, 4, 7, 3)), badCount(has.S, "s-unusable", "k = n(m-s+1) + 1", withS(4)))
	c.invalid(FoldedOver(Only(alg.P97), sizes.NMKS(6, 4, 7, 3)),
		badCount(has.S|has.Gamma, "s-unusable", "k = n(m-s+1) + 1", withS(4)),
		badCount(has.Q|has.Gamma, "k-zero", "k = 0", func(in *Instance) { in.K = 0 }),
		badCount(has.Q|has.Gamma, "q-zero", "Q = 0", func(in *Instance) { in.Q = make(ref.Q, 2) }))
	c.invalid(Over(Only(alg.P7, alg.F49), Smallest),
		badCount(has.Q|has.K, "k-equals-p", "k = p", func(in *Instance) { in.K = 7 }),
		badCount(has.Q|has.K, "k-above-p", "k = p + 1", func(in *Instance) { in.K = 8 }))
	c.badOffers()
}

func (c *defectTable) badOffers() {
	erased := func(columns ...int) func(*Instance) { return func(in *Instance) { in.Erased = columns } }
	c.invalid(usualCode,
		badCount(has.Erased, "erased-n", "an erased index is n", erased(1, General.N)),
		badCount(has.Erased, "erased-negative", "an erased index is -1", erased(-1)),
		badCount(has.Erased, "erased-twice", "an index is erased twice", erased(2, 5, 2)))
	for _, key := range []has.Keys{has.Erased, has.Candidates} {
		leaving := func(count int) func(*Instance) {
			return func(in *Instance) {
				in.Erased = seq.Indices(in.N - count)
				in.OfferWord()
			}
		}
		c.invalid(usualCode,
			defect(key|has.S, spec.TooFewColumns, "one-column-short", "parameter",
				"the columns left give k - 1 conditions", leaving(2)),
			defect(key, spec.TooFewColumns, "no-column-left", "parameter", "no column is left", leaving(0)),
			badCount(key|has.S, "errors-past-reduced-radius",
				"errors is within the code's radius, but one past that of the columns left", func(in *Instance) {
					leaving(6)(in)
					in.Errors = new(6 - in.Agreement(6) + 1)
				}))
	}
	// Each candidate that this adds differs from the others in its first entry.
	offerAnother := func(in *Instance, i int) {
		column := slices.Clone(in.Word[i])
		column[0] = in.Add(column[0], alg.Int(len(in.Candidates[i])))
		in.Candidates[i] = append(in.Candidates[i], column)
	}
	c.invalid(usualCode, defect(has.Candidates, spec.TooFewColumns, "too-many-candidates", "parameter",
		"so many candidates that the radius is -1", func(in *Instance) {
			for total := in.N; in.Agreement(total) <= in.N; total++ {
				offerAnother(in, total%in.N)
			}
		}))
	for _, at := range Places {
		c.invalid(usualCode, defect(has.Candidates, spec.BadCandidates, "repeated-candidate-"+at.Name, "parameter",
			"the "+at.Name+" position offers a candidate twice, with another between", func(in *Instance) {
				i := at.Index(in.N)
				offerAnother(in, i)
				in.Candidates[i] = append(in.Candidates[i], in.Word[i])
			}))
	}
}

func (c *defectTable) badSets() {
	modulus := func(name, comment string, draw func(*Instance) ref.Poly) Defect {
		return defect(has.Set, spec.BadField, "set-modulus-"+name, "reducible", "the set's modulus "+comment,
			func(in *Instance) { in.Set.Modulus = draw(in) })
	}
	rank := func(r int) func(*Instance) { return func(in *Instance) { in.Set.R, in.Data = r, in.Elements(r-1) } }
	c.invalid(usualCode,
		modulus("with-root", "has a root", func(in *Instance) ref.Poly { return in.reducible(1, in.K-1) }),
		modulus("without-root", "is reducible without a root", func(in *Instance) ref.Poly {
			return in.reducible(2, in.K-2)
		}),
		modulus("not-monic", "is not monic", func(in *Instance) ref.Poly { return in.Scale(alg.Int(2), in.Set.Modulus) }),
		modulus("constant", "has degree 0", func(*Instance) ref.Poly { return alg.Poly(1) }),
		badCount(has.R, "r-zero", "r = 0", rank(0)),
		badCount(has.R, "r-above-k", "r = k + 1", rank(General.K+1)),
		badCount(has.Set, "set-leading-zero", "the last coefficient of P is zero", func(in *Instance) {
			in.Set.Poly = append(in.Set.Poly, alg.Poly().Resize(in.K))
		}),
		badCount(has.Seed, "degree-zero", "degree = 0", func(in *Instance) { in.Set.Poly = in.Set.Poly[:1] }),
		badCount(has.Seed, "degree-negative", "degree = -1", func(in *Instance) { in.Set.Poly = nil }),
		badCount(has.Seed, "k-zero", "k = 0", func(in *Instance) { in.K, in.Set.R = 0, 1 }),
		badCount(has.Set|has.Code, "set-other-k", "the set's k is not the code's", func(in *Instance) {
			in.K++
			in.SetThrough(2, alg.Poly(1), in.Elements(in.K))
			in.K--
		}),
		badCount(has.Set|has.Code, "set-other-field", "the set's field is not the code's", func(in *Instance) {
			in.Field = alg.P59
			in.SetThrough(2, alg.Poly(1), in.Dense(in.K-1))
			in.Set.Foreign = &alg.P59.Spec
		}))
}

func (c *defectTable) badChoices() {
	add := func(name, comment string, refusal spec.ErrorCode, spoil func(*spec.ChooseParamsRequest)) {
		c.invalid(Over(Only(NoField), Smallest),
			defect(has.Rate, refusal, name, "parameter", comment, func(in *Instance) { spoil(&in.Choice) }))
	}
	rate := func(num, den int) func(*spec.ChooseParamsRequest) {
		return func(r *spec.ChooseParamsRequest) { r.Rate = spec.Ratio{Num: num, Den: den} }
	}
	epsilon := func(num, den int) func(*spec.ChooseParamsRequest) {
		return func(r *spec.ChooseParamsRequest) { r.Epsilon = spec.Ratio{Num: num, Den: den} }
	}
	for _, bad := range []struct {
		name     string
		num, den int
	}{{"zero", 0, 1}, {"negative", -1, 2}, {"over-zero", 1, 0}, {"negative-denominator", 1, -2},
		{"both-negative", -1, -2}} {
		add("rate-"+bad.name, "the rate is not a ratio of positive counts", spec.BadParameter, rate(bad.num, bad.den))
		add("epsilon-"+bad.name, "epsilon is not a ratio of positive counts", spec.BadParameter,
			epsilon(bad.num, bad.den))
	}
	add("rate-one", "the rate is 1", spec.BadParameter, rate(2, 2))
	add("rate-above-one", "the rate is above 1", spec.BadParameter, rate(3, 2))
	add("min-n-negative", "min_n = -1", spec.BadParameter, func(r *spec.ChooseParamsRequest) { r.MinN = -1 })
	add("rate-too-fine", "a denominator is above 100,000", spec.TooLarge, rate(50000, 100001))
	add("epsilon-too-fine", "a denominator is above 100,000", spec.TooLarge, epsilon(10000, 100001))
	add("too-long", "nm would be above 2^30", spec.TooLarge, func(r *spec.ChooseParamsRequest) { r.MinN = 1 << 30 })
	for _, degree := range []int{1, 0, -1} {
		c.invalid(Over(Only(alg.P7), Smallest),
			badCount(has.Degree, "degree-"+signed(degree), "the degree is below 2", func(in *Instance) {
				in.Degree = degree
			}))
	}
}

// signed spells a count for an id, where a minus sign would read as a hyphen.
func signed(n int) string { return strings.Replace(fmt.Sprint(n), "-", "minus-", 1) }

// Digits spells some counts for an id.
func Digits(counts []int) string { return strings.Join(seq.Map(counts, strconv.Itoa), "") }

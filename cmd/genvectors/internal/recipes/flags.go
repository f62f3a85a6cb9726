package recipes

import (
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/spec"
)

// The flags that follow from a request, and that of the cases whose order matters.
const (
	Invalid    = "invalid"
	FoldedFlag = "folded"
	HasseFlag  = "hasse"
	Extension  = "extension"
	Wide       = "wide"
	Sequence   = "sequence"
)

// DerivedFlags returns the flags that say what a request needs.
func DerivedFlags(req spec.Request, refusal spec.ErrorCode) (flags []string) {
	const derivative, folded, hasse = spec.Derivative, spec.Folded, spec.Hasse
	all := []spec.Family{derivative, folded, hasse}
	if refusal != "" {
		flags = append(flags, Invalid)
	}
	for _, without := range []struct {
		flag  string
		hello spec.Hello
	}{
		{FoldedFlag, spec.Hello{ExtensionFields: true, Families: []spec.Family{derivative, hasse}}},
		{HasseFlag, spec.Hello{ExtensionFields: true, Families: []spec.Family{derivative, folded}}},
		{Extension, spec.Hello{Families: all}},
		{Wide, spec.Hello{ExtensionFields: true, Families: all, MaxFieldBits: 64}},
	} {
		if without.hello.Ops, without.hello.Erasures = spec.Ops(), true; without.hello.Excludes(req) != "" {
			flags = append(flags, without.flag)
		}
	}
	return flags
}

// Note says what the cases with a flag catch. It is empty for an unknown flag.
func Note(flag string) string { return notes[flag] }

var notes = map[string]string{
	Invalid:    "The request has exactly one defect and must be refused, not repaired. The comment names the defect.",
	FoldedFlag: "A folded Reed-Solomon code (Definition 1): entry j of column i is f(gamma^j a_i).",
	HasseFlag:  "The family hasse: column i holds the first m coefficients of f(X + a_i), in any characteristic.",
	Extension:  "A field of p^e elements (Definition 2). The factor i in a derivative is i mod p, not the element written i, and elements run up to q, not p.",
	Wide:       "A field of 2^64 or more elements. Only ref can answer, so the answer was checked against the paper's claims and the way the request was built.",
	Sequence:   "Run these in file order: each differs from the one before in one thing. A case that passes alone but fails here points to a cache with an incomplete key, or a setting that outlives its request.",
	Subgroup: "The points are a subgroup of order a power of two, or a coset of one, in natural or " +
		"bit-reversed order. If these alone fail, check the root of unity, the shift and the order.",
	Arithmetic: "Operands chosen so that a product or a sum lands on the edge of a reduction: a lost carry, a missing last correction (Barrett, Montgomery, Goldilocks, Mersenne), a signed word, a float.",

	"basic":        "Ordinary inputs. If these fail, check conventions first: low degree first, formal derivatives rather than Hasse's, columns in the order of the points.",
	"mixed":        "Several structures at once, drawn from the seed. The comment names them.",
	"steps":        "The Q of the case of interpolate that the comment names. The space holds that word's list.",
	"formulas":     "Equation 8, Lemma 3's strict inequality, Theorem 6's bound and the distance, each rounded down once and exactly. Floats and early rounding fail where a quotient is whole.",
	"primes":       "A prime that a careless primality test rejects: it is, or divides, one of the usual trial divisors or Miller-Rabin bases, or it overflows the test's arithmetic.",
	"extreme-code": "A code on the edge of Definition 2 or of the usable s: nm = q, p = k + 1, k = m, k = nm - 1, s = m, k = n(m-s+1).",
	"zeros":        "Zero or sparse messages, words and polynomials. A message keeps all k coefficients, and a column of zeros is not an erasure.",
	"points":       "Points that are 0, next to p, unsorted, or alike in their low bits. Columns follow the given order (Definition 2).",
	"lazy-sum":     "Many large terms in one sum, which overflow an accumulator that is reduced only at the end.",
	"factorial":    "Orders past 12, 20 and 34, where a factorial, a falling factorial or a binomial overflows 32, 64 and 128 bits unless it is computed in the field.",
	"long":         "Lengths past 64 and 256 and next to powers of two, where bit masks, byte counters, fixed buffers and transform sizes give out.",
	"notation":     "Another valid way to write a request: keys in another order, a default given outright, trailing zeros in Q.",

	"wrap-around":    "Equation 5 sends Y_m to Y_(m+1) = Y_1. That is not the product rule, and the term is not dropped.",
	"cancellation":   "Leading terms of D(Q) cancel, so the result is shorter than its operands.",
	"characteristic": "Degrees or orders that reach p, where an integer factor vanishes and a factorial has no inverse.",

	"radius":      "Errors exactly at, or one past, the bound (Lemma 3, Theorem 6). The list holds every message within the bound and none beyond it.",
	"one-entry":   "Columns that are wrong in very little. Agreement is on whole columns: all m entries, each in all its bits.",
	"outside":     "A message that solves equation 10 but is farther than the request's errors. The list is not the whole space.",
	"no-codeword": "No codeword is within reach. The answer is an empty list, not a refusal.",
	"list":        "Several messages are within reach, up to s of them, so the space of Lemma 5 has positive dimension and must be pruned exactly.",
	"shared":      "List members that agree with one another on whole columns, so no single column need pin a member (the weak spot of Remark 4).",
	"order":       "List members that are nearly equal, or that sort differently as strings, as signed words or from the top coefficient.",

	"space":       "Equation 10 with a solution space of known dimension (Lemma 5). A solution may be a combination of the recurrence's series though none of them is one alone.",
	"remark-2":    "Remark 2's equation, whose space has the full dimension s - 1 although A_s(0) = 0.",
	"no-solution": "Lemma 5's recurrence uses only the first equations. All the others must hold too, and here one does not.",
	"zero-terms":  "Some A_j are zero, the last ones included (Lemma 4), or the order of the equation is not below k.",
	"vanishing":   "A_s vanishes at 0, at many points or on the whole field, so Lemma 4's shift is needed, is far off, or does not exist.",

	"side":    "Side information (Section 4.2): the values are formal derivatives at alpha, all of them count, and so does the bound on errors.",
	"unlucky": "The last nonzero A_t vanishes at alpha, so Theorem 9 cannot pin the message. side_decode must still be exact; pin_decode must say unlucky_alpha.",

	"johnson":      "Errors at, or one past, the most that a multiplicity gives Guruswami and Sudan's decoder.",
	"reed-solomon": "A Reed-Solomon code of a usual length or field. Half the distance is (n - k)/2, rounded down.",

	"erasures": "Erased columns are never read, add no conditions, and do not count as errors.",
	"recovery": "Columns offer several candidates or none. Each candidate adds its own conditions, and a position agrees if a whole candidate does.",
	"choice":   "Corollary 7 in exact arithmetic: the code must be valid, reach the rate, and decode the promised fraction.",
	"modulus":  "A monic irreducible polynomial, also where no binomial is one.",
	"evasive":  "The set S(P, r) of Section 4.1: coordinates r to k - 1 of P(z) are zero, each of them.",
	"sampling": "The documented SHAKE-128 stream, with its rejections: of large values, reducible moduli and a zero leading coefficient.",

	"composite":  "p is not prime. Most of these fool Fermat's test, trial division, or Miller-Rabin with too few bases.",
	"reducible":  "The modulus is not monic and irreducible. Having no root is not enough from degree 4 on.",
	"definition": "One condition of Definition 2, or of the folded family, is broken.",
	"range":      "A value outside [0, q), which must not be reduced, or truncated to a word.",
	"length":     "An array of the wrong length, which must not be padded or cut.",
	"parameter":  "A count or a choice outside its range.",
}

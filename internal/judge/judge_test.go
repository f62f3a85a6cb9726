package judge_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// The two verdicts on a right answer. Any other is part of the message that rejects a wrong one.
const (
	canonical    = "canonical"
	nonCanonical = "right, but not canonical"
)

const (
	// 1 + 2X on the first two columns, and 3 + 4X on the others.
	splice = `"code":{"field":{"p":11},"m":2,"k":2,"points":[0,1,2,3]},"s":2,"received":[[1,2],[3,2],[0,4],[4,4]]`
	// The constant 5, so Q is a multiple of Y_1 - 5. Here d = 1.
	constant = `"code":{"field":{"p":11},"m":1,"k":1,"points":[0,1,2]},"s":1,"received":[[5],[5],[5]]`
	// P = Z^2 over F_49.
	squares = `"set":{"field":{"p":7},"modulus":[1,0,1],"r":2,"poly":[[0,0],[0,0],[1,0]]}`
	// Rate 1/4, and a radius of at least a quarter of the columns.
	goal = `"op":"choose_params","rate":{"num":1,"den":4},"epsilon":{"num":1,"den":2},"min_n":4`
)

// verdicts maps each request to responses, and each of those to its verdict.
var verdicts = map[string]map[string]string{
	`"op":"encode","code":{"field":{"p":7},"m":2,"k":3,"points":[0,1]},"message":[1,2,3]`: {
		`"codeword":[[1,2],[6,1]]`:   canonical,
		`"codeword":[[1,2],[6,8]]`:   "codeword[1][1]: got 8, want 1",
		`"codeword":[[0,2],[6,0]]`:   "codeword[0][0]: got 0, want 1",
		`"codeword":[[1,2],[6,1,0]]`: "codeword[1]: got 3 entries, want 2",
		`"codeword":[[1,2]]`:         "codeword: got 1 entries, want 2",
		`"error":"too_large"`:        `the request is valid, but was refused: "too_large"`,
		`"error":"a\u001b[2J"`:       `"a\x1b[2J"`,
	},
	`"op":"params","code":{"field":{"p":11},"m":2,"k":2,"points":[0,1,2,3]},"s":2`: {
		`"d":1,"radius":1,"theorem6_radius":1,"distance":4`: canonical,
		`"d":1,"radius":1,"theorem6_radius":1,"distance":3`: "distance: got 3, want 4",
	},
	`"op":"apply_d","field":{"p":7},"q":[[1,2],[3],[]]`: {
		`"q":[[2],[],[3]]`:      canonical,
		`"q":[[2,0],[0,0],[3]]`: nonCanonical,
		`"q":[[2,7],[],[3]]`:    "q[0]: got 2 entries, want 1",
		`"q":[[2],[],[3],[]]`:   "q: got 4 entries, want 3",
		`"q":[[2],[],[4,0]]`:    "q[2][0]: got 4, want 3",
	},
	`"op":"interpolate",` + constant: {
		`"q":[[6],[1]]`:         canonical,
		`"q":[[1,0,0,0],[2]]`:   nonCanonical,
		`"q":[[6,6],[1,1]]`:     nonCanonical,
		`"q":[[0,0,6],[0,0,1]]`: "q[0] has degree 2, above Lemma 2's bound d + k - 1 = 1",
		`"q":[[6],[1,2,8,1]]`:   "q[1] has degree 3, above Lemma 2's bound d = 1",
		`"q":[[],[0]]`:          "q is zero",
		`"q":[[17],[1]]`:        "q[0][0] = 17 is outside",
		`"q":[[-5],[1]]`:        "q[0][0] = -5 is outside",
		`"q":[[6],[1],[]]`:      "q has 3 entries, but must have s + 1 = 2",
		`"q":[[6,1],[1]]`:       "condition j = 0 of (7) at column 1",
	},
	// X, but with a wrong derivative in the last column.
	`"op":"interpolate","code":{"field":{"p":11},"m":2,"k":2,"points":[0,1,2]},"s":1,"received":[[0,1],[1,1],[2,5]]`: {
		`"q":[[0,10],[1]]`:           "condition j = 1 of (7) at column 2: the value there is 4",
		`"q":[[0,0,2,10],[0,9,1]]`:   nonCanonical,
		`"q":[[0,0,0,2,10],[0,0,9]]`: "q[0] has degree 4, above Lemma 2's bound d + k - 1 = 3",
	},
	// f'' = 2, so f = X^2 + span(1, X).
	`"op":"solve","field":{"p":7},"k":3,"q":[[5],[],[],[1]]`: {
		`"space":{"offset":[0,0,1],"basis":[[1,0,0],[0,1,0]]}`:         canonical,
		`"space":{"offset":[3,4,1],"basis":[[0,2,0],[1,1,0],[1,3,0]]}`: nonCanonical,
		`"space":{"offset":[0,0,2],"basis":[[1,0,0],[0,1,0]]}`:         "space.offset[2]: got 2, want 1",
		`"space":{"offset":[0,0,1],"basis":[[1,0,0],[0,1,1]]}`:         "space.basis[1][2]: got 1, want 0",
		`"space":{"offset":[0,0,1],"basis":[[0,2,2],[1,0,0]]}`:         "in canonical form, space.basis[1][2]: got 1, want 0",
		`"space":{"offset":[0,0,1],"basis":[[1,1,0],[2,2,0]]}`:         "spans 1 dimensions, want 2",
		`"space":{"offset":[0,0,1],"basis":[[1,0,0],[0,1,0],[0,0,1]]}`: "spans 3 dimensions, want 2",
		`"space":{"offset":[7,0,1],"basis":[[1,0,0],[0,1,0]]}`:         "space.offset[0] = 7 is outside [0, 7)",
		`"space":{"offset":[0,0,1],"basis":[[1,0,0],[0,8,0]]}`:         "space.basis[1][1] = 8 is outside",
		`"space":{"offset":[0,0,1],"basis":[[1],[0,1,0]]}`:             "space.basis[0]: got 1 entries, want k = 3",
		`"space":{"offset":[0,0,1],"basis":[[1,0,0,1],[0,1,0]]}`:       "space.basis[0]: got 4 entries",
		`"space":null`: "space: got null, want an object",
	},
	`"op":"solve","field":{"p":7},"k":1,"q":[[0,1],[1]]`: {
		`"space":null`:                      canonical,
		`"space":{"offset":[0],"basis":[]}`: "space: got an object, want null",
	},
	// The same two messages, both offered in every column.
	`"op":"list_recover","code":{"field":{"p":11},"m":2,"k":2,"points":[0,1,2,3]},"s":2,` +
		`"candidates":[[[1,2],[3,4]],[[3,2],[7,4]],[[5,2],[0,4]],[[7,2],[4,4]]]`: {
		`"list":[[1,2],[3,4]]`:       canonical,
		`"list":[[3,4],[1,2]]`:       nonCanonical,
		`"list":[[1,2],[1,2],[3,4]]`: "list[1] repeats list[0]",
		`"list":[[1,2],[3,4],[3,4]]`: "list[2] repeats list[1]",
		`"list":[[1,2]]`:             "missed: [3 4] is at distance 0, and errors is 0; got 1 of the 2 members",
		`"list":[[3,4]]`:             "missed: [1 2]",
		`"list":[[3,5]]`:             "got 0 of the 2 members",
		`"list":[[1,2],[3,4],[0,0]]`: "list[2] = [0 0] is at distance 4, but errors is 0",
		`"list":[[1,2,0],[3,4]]`:     "list[0]: got 3 entries, want k = 2",
	},
	`"op":"list_decode",` + splice: {
		`"list":[]`:                  canonical,
		`"list":[[1,2]]`:             "list[0] = [1 2] is at distance 2, but errors is 1",
		`"list":[[1,2,3,4,5,6,7,8]]`: "list[0]: got 8 entries",
		`"list":[[1,11]]`:            "list[0][1] = 11 is outside [0, 11)",
	},
	`"op":"shortcut_decode",` + constant: {
		`"list":[[5]],"complete":true`:     canonical,
		`"list":[[5]],"complete":false`:    "complete: got false, want true",
		`"list":[[6]],"complete":true`:     "list[0][0]: got 6, want 5",
		`"list":[[5],[6]],"complete":true`: "list[1] = [6] is at distance 3",
		`"list":[],"complete":true`:        "missed: [5]",
	},
	`"op":"pin_decode",` + strings.Replace(constant, "[5]]", "[6]]", 1) + `,"alpha":2,"values":[]`: {
		`"error":"unlucky_alpha"`: canonical,
		`"error":"bad_element"`:   `error: got "bad_element", want unlucky_alpha`,
		`"list":[[5]]`:            "got an answer, want the refusal unlucky_alpha",
	},
	`"op":"apply_d","field":{"p":9},"q":[[],[]]`: {
		`"error":"bad_field","detail":"any"`: canonical,
		`"error":"bad_code"`:                 nonCanonical,
		`"q":[[],[]]`:                        "got an answer, want the refusal bad_field",
	},
	`"op":"find_modulus","p":7,"degree":2`: {
		`"modulus":[1,0,1]`:   canonical,
		`"modulus":[2,0,1]`:   nonCanonical,
		`"modulus":[3,0,1]`:   "reducible",
		`"modulus":[2,0,2]`:   "monic",
		`"modulus":[8,0,1]`:   "outside",
		`"modulus":[2,0,0,1]`: "got 4 entries, want degree + 1 = 3",
	},
	`"op":"evasive_encode",` + squares + `,"data":[4]`: {
		`"message":[2,0]`: canonical,
		`"message":[5,0]`: nonCanonical,
		`"message":[1,0]`: "does not carry the data [4]",
		`"message":[9,0]`: "outside",
		`"message":[2]`:   "want k = 2",
	},
	// Z^2 + Z takes only the values 0 and 1 on F_4.
	`"op":"evasive_encode","set":{"field":{"p":2},"modulus":[1,1,1],"r":1,"poly":[[0,1],[1,0],[1,0]]},"data":[]`: {
		`"error":"no_encoding"`: canonical,
		`"error":"not_member"`:  "want no_encoding",
	},
	`"op":"evasive_contains",` + squares + `,"message":[1,1]`: {
		`"member":true`:  canonical,
		`"member":false`: "member: got false, want true",
	},
	goal: {
		`"m":3,"s":2,"n":4,"k":3,"p":13,"radius":1`:             canonical,
		`"m":1,"s":1,"n":4,"k":1,"p":5,"radius":1`:              nonCanonical,
		`"m":1,"s":1,"n":5,"k":2,"p":5,"radius":1`:              "the radius is 1 of 5 columns, below the promised fraction 1/4",
		`"m":4,"s":2,"n":20,"k":22,"p":83,"radius":8`:           nonCanonical,
		`"m":4,"s":2,"n":20,"k":21,"p":83,"radius":8`:           nonCanonical,
		`"m":4,"s":2,"n":20,"k":20,"p":83,"radius":10`:          "radius: got 10, but these parameters give 9",
		`"m":4,"s":2,"n":20,"k":19,"p":83,"radius":9`:           "the rate 19/80 is below 1/4",
		`"m":4,"s":2,"n":20,"k":20,"p":79,"radius":9`:           "p = 79 is below nm = 80",
		`"m":4,"s":2,"n":20,"k":20,"p":81,"radius":9`:           "p = 81 is not prime",
		`"m":4,"s":3,"n":20,"k":41,"p":83,"radius":0`:           "s = 3 is not usable: k = 41 is above n(m-s+1) = 40",
		`"m":4,"s":4,"n":20,"k":20,"p":83,"radius":0`:           "the radius is 0 of 20",
		`"m":4,"s":1,"n":4,"k":3,"p":17,"radius":1`:             "break m <= k < nm",
		`"m":2,"s":1,"n":4,"k":8,"p":17,"radius":0`:             "break m <= k < nm",
		`"m":1,"s":1,"n":3,"k":1,"p":3,"radius":1`:              "n = 3 is below min_n = 4",
		`"m":1,"s":0,"n":4,"k":1,"p":5,"radius":1`:              "must each be from 1",
		`"m":1,"s":1,"n":2147483647,"k":1,"p":5,"radius":10000`: "p = 5 is below",
	},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func request(members string) spec.Request {
	return must(spec.ParseRequest([]byte("{" + members + "}")))
}

func TestVerdicts(t *testing.T) {
	for members, responses := range verdicts {
		req := request(members)
		want := must(judge.Expected(t.Context(), req))
		for response, verdict := range responses {
			got := must(spec.ParseResponse(req.Op(), []byte("{"+response+"}")))
			byMeaning, strict := judge.Check(t.Context(), judge.ByMeaning, req, want, got), judge.Check(t.Context(),
				judge.Strict, req, want, got)
			// A user's own vector may expect any right answer.
			if verdict == nonCanonical && judge.IsAnswer(got) {
				if err := judge.Check(t.Context(), judge.Strict, req, got, want); err != nil {
					t.Errorf("%s, expecting %s: the canonical answer fails: %v", req.Op(), response, err)
				}
			}
			var ok bool
			switch verdict {
			case canonical, nonCanonical:
				ok = byMeaning == nil && (strict == nil) == (verdict == canonical)
			default:
				ok = byMeaning != nil && strict != nil && strings.Contains(byMeaning.Error(), verdict)
			}
			if _, isCode := errors.AsType[spec.ErrorCode](byMeaning); !ok || isCode {
				t.Errorf("%s answered with %s:\nby default: %v\nstrictly: %v\nwant: %s",
					req.Op(), response, byMeaning, strict, verdict)
			}
		}
		if err := judge.Check(t.Context(), judge.ByMeaning, req, want,
			&spec.Error{Code: spec.Unsupported}); !errors.Is(err, judge.ErrUnsupported) {
			t.Errorf("%s answered with unsupported: %v", req.Op(), err)
		}
		for _, got := range []spec.Response{nil, (*spec.Error)(nil), spec.Hello{}} {
			if judge.Check(t.Context(), judge.ByMeaning, req, want, got) == nil {
				t.Errorf("%s answered with %#v passed", req.Op(), got)
			}
		}
	}
}

func TestNoVerdictWithoutTheReference(t *testing.T) {
	for _, members := range []string{`"op":"find_modulus","p":7,"degree":9999`,
		`"op":"solve","family":"other","field":{"p":7},"k":1,"q":[]`} {
		if want, err := judge.Expected(t.Context(), request(members)); err == nil {
			t.Errorf("%s: got the expectation %v", members, want)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	const field = `"field":{"p":7,"modulus":[1,0,1]}`
	for members, response := range map[string]string{
		`"op":"interpolate",` + strings.Replace(constant, `"field":{"p":11}`, field, 1): `{"q":[[4],[2]]}`,
		`"op":"solve",` + field + `,"k":1,"q":[[],[],[1]]`:                              `{"space":{"offset":[1],"basis":[[1]]}}`,
		`"op":"solve","field":{"p":7},"k":1,"q":[[],[],[1]]`:                            `{"space":{"offset":[1],"basis":[[1]]}}`,
		`"op":"evasive_encode",` + squares + `,"data":[4]`:                              `{"message":[5,0]}`,
		`"op":"find_modulus","p":7,"degree":2`:                                          `{"modulus":[2,0,1]}`,
	} {
		req := request(members)
		want, got := must(judge.Expected(t.Context(), req)), must(spec.ParseResponse(req.Op(), []byte(response)))
		if err := judge.Check(cancelled, judge.ByMeaning, req, want, got); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: got %v", members, err)
		}
	}
}

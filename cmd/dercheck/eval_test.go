package main

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/radii"
	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

var detail = regexp.MustCompile(`,"detail":".*"`)

func TestServeReproducesTheWorkedExchanges(t *testing.T) {
	var in, want string
	for _, x := range exchanges(t) {
		in, want = in+string(x.Request)+"\n", want+string(x.Response)+"\n"
	}
	for _, impl := range []string{"ref", "fast"} {
		if got := detail.ReplaceAllString(dercheck(t, in, "serve", "--impl", impl).expect(t, 0).stdout,
			""); got != want || want == "" {
			t.Errorf("%s: got\n%swant\n%s", impl, got, want)
		}
	}
}

func TestServeGoesOnAfterOddLines(t *testing.T) {
	in := "\uFEFF" + constant(1) + "\r\n\n \r\n{\n\xff\x00\n[]\n" + `{"op":"nope"}` + "\n" + constant(2)
	want := `{"codeword":[["1"],["1"]]}` + "\n" + strings.Repeat(`{"error":"bad_request"}`+"\n",
		3) + `{"error":"unsupported"}` + "\n" + `{"codeword":[["2"],["2"]]}` + "\n"
	if got := detail.ReplaceAllString(dercheck(t, in, "serve").expect(t, 0).stdout, ""); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestEvalReadsFilesAsPeopleSaveThem(t *testing.T) {
	const wide = "170141183460469231731687303715884105727" // 2^127 - 1
	request := "{\r\n  \"op\": \"apply_d\",\r\n  \"field\": {\"p\": " + wide + "},\r\n  \"q\": [[0, 0, 85070591730234615865843651857942052864], []]\r\n}\r\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(request)
	for _, text := range []string{request, "\uFEFF" + request, utf16, utf16[2:],
		`{"id":"x","op":"apply_d","request":` + request + `,"response":{}},`} {
		want := outcome{stdout: `{"q":[["0","1"],[]]}` + "\n"} // twice 2^126 is 1
		if got := dercheck(t, "", "eval", writeFile(t, t.TempDir(), "request", text)); got != want ||
			dercheck(t, text, "eval", "-") != want {
			t.Errorf("%q: got %+v", text, got)
		}
	}
	dercheck(t, request, "eval", "--impl=fast", "-").expect(t, exitFailed, `"error":"unsupported"`)
	dercheck(t, request, "eval", "--request", "-").expect(t, 0, `{"op":"apply_d","field":{"p":"`+wide+`"}`)
}

func TestEvalNamesWhatIsWrong(t *testing.T) {
	for text, phrase := range map[string]string{
		strings.Replace(constant(1), `["1"]`, `[1e3]`, 1):    "1e3 is a float",
		strings.Replace(constant(1), "message", "mesage", 1): "mesage",
		constant(9973):                   "bad_element",
		" \n":                            "empty",
		constant(1) + "\n" + constant(2): "line 2",
		"PK\x03\x04\x00\x00":             "not text",
	} {
		dercheck(t, text, "eval", "-").expect(t, exitFailed, `{"error":`, phrase)
	}
}

func TestEvalByIDAndByProgram(t *testing.T) {
	dir := folder(t, 13)
	dercheck(t, "", "eval", "--dir", dir, "encode/13").expect(t, 0, `[["13"],["13"]]`)
	dercheck(t, "", "eval", "--dir", dir, "encode/13", "--", self(t), "mock", "wrong").expect(t,
		0, `[["13"],["130"]]`, "| last words")
	dercheck(t, "", "eval", "--dir", dir, "encode/13", "--", self(t), "mock", "crash").expect(t, exitFailed,
		"exit status 3", "| last words")
}

func TestExplain(t *testing.T) {
	for comment, phrases := range map[string][]string{
		"parameters at n = 6, m = 4":       {"/(s + 1)) = 5 (equation 8)", "radius = n - t = 3", "/m) = 6"},
		"encoding uses formal derivatives": {"f'(X) = 1 + 8 X + 3 X^2", "column 5, X = 96: (5, 93, 2, 6)"},
		"D sends the last Y to the first":  {"A_2 = 6 X", "B_2 = 10 + 5 X"},
		"an empty list": {
			"A_0 = 78 + 10 X + 33 X^2 + 14 X^3 + X^4", "the shift is 0", "dimension 1 offset = 19 X + 92 X^2 + 95 X^3",
			"f = 2 + 7 X + X^2 agrees in 3 columns (3, 4, 5), differs in 3: too far", "0 in the answer",
		},
		"side values select one member": {"at alpha: (75, 27) agrees in 3 columns (3, 4, 5), differs in 3: listed",
			"not singled out"},
		"Remark 2's equation with three Ys": {"the shift is 1", "A_3(X + 1) = 49 + X + 49 X^2", "basis[1] = X^2"},
		"the only solution has degree k":    {"(Lemma 5): empty"},
		"Q over F_49":                       {"F_7[T]/(1 + T^2)", "A_1 = 7 + 4 X + 28 X^2 + X^3"},
	} {
		x := worked(t, comment)
		for _, impl := range []string{"ref", "fast"} {
			if o := dercheck(t, string(x.Request), "eval", "--explain", "--impl", impl, "-").expect(t, 0,
				phrases...); o.stdout != string(x.Response)+"\n" {
				t.Errorf("%s: standard output is %s", comment, o.stdout)
			}
		}
	}
}

func TestExplainShowsAMemberBeyondTheRadius(t *testing.T) {
	// With two columns of each of two codewords, both solve the equation, but neither is within the radius.
	const request = `{"op":"list_decode","code":{"field":{"p":97},"m":4,"k":4,"points":[0,1,2,3,5,96]},"s":2,
		"received":[[1,0,0,0],[1,0,0,0],[2,0,0,0],[2,0,0,0],[3,0,0,0],[3,0,0,0]]}`
	dercheck(t, request, "eval", "--explain", "-").expect(t,
		0, "f = 2 agrees in 2 columns (2, 3), differs in 4: too far")
	const everywhere = `{"op":"solve","field":{"p":3},"k":2,"q":[[],[0,2,0,1]]}` // A_1 = X^3 - X
	dercheck(t, everywhere, "eval", "--explain", "-").expect(t, 0, "vanishes on the whole field")
}

func TestExplainListsTheAnswerOfPublishedCases(t *testing.T) {
	t.Parallel()
	cases, err := vectors.Published()
	if err != nil {
		t.Fatal(err)
	}
	stride := map[bool]int{false: 11, true: 29}[testing.Short()]
	for i, c := range cases {
		if i%stride != 0 || c.Tier != vectors.Quick || len(c.Exchange().Line) > 600 {
			continue
		}
		o := dercheck(t, string(c.Exchange().Line), "eval", "--explain", "--impl=ref", "-")
		var answer struct{ List []json.RawMessage }
		if err := json.Unmarshal([]byte(o.stdout), &answer); err != nil ||
			strings.Count(o.stderr, ": listed\n") != len(answer.List) || strings.Contains(o.stderr, "cannot be shown") {
			t.Errorf("%s: %v\n%s%s", c.ID, err, o.stderr, o.stdout)
		}
	}
}

func TestParams(t *testing.T) {
	want := dercheck(t, "", "params", "-n", "6", "-m", "4", "-k", "4").expect(t, 0, "distance 6",
		"unique decoding 2 33.3%", "2 5 3 3 50.0% +1 -2 -2 best")
	if got := dercheck(t, string(worked(t, "parameters at n = 6, m = 4").Request), "params", "-"); got != want {
		t.Errorf("from a file: %+v", got)
	}
	dercheck(t, `{"field":{"p":170141183460469231731687303715884105727},"m":1,"k":1,"points":[0,1]}`, "params",
		"-").expect(t, 0, "rate 1/2")
	dercheck(t, string(worked(t, "a pseudoprime as p").Request), "params", "-").expect(t, exitWrongCall, "bad_field")

	plot := filepath.Join(t.TempDir(), "plot.svg")
	var table radii.Table
	if err := json.Unmarshal([]byte(dercheck(t, "", "params", "--rate=0.25", "--epsilon=1/10", "--min-n=100", "--json",
		"--plot", plot).expect(t, 0).stdout), &table); err != nil {
		t.Fatal(err)
	}
	if radius := table.Rows[table.Choice.S-1].Radius; table.N < 100 || 4*table.K < table.N*table.M ||
		100*radius < 65*table.N || !strings.Contains(readFile(t, plot), "<svg") {
		t.Errorf("the promise is broken, or the plot is missing: %+v", table)
	}
	short := dercheck(t, "", "params", "--rate=1/4", "--epsilon=0.1").expect(t, 0, "chosen", "best", "--all")
	if all := dercheck(t, "", "params", "--rate=1/4", "--epsilon=0.1", "--all"); len(all.stdout) < 3*len(short.stdout) {
		t.Errorf("--all printed:\n%s", all.stdout)
	}
}

func TestLeadingZerosAreDecimal(t *testing.T) {
	dercheck(t, "", "params", "-n", "064", "-m", "+08", "-k", "0x10").expect(t, 0, "n = 64, m = 8, k = 16")
	propsMock(t, "right", "--run=agree/params", "--checks=010", "--show=09", "--seed=010").
		expect(t, 0, "10 passed", "seed 10")
}

func TestParamsSaysWhatFastCannotTake(t *testing.T) {
	dercheck(t, "", "params", "--rate=1/2", "--epsilon=0.01").expect(t, 0, "The chosen s is past the limits of fast")
	dercheck(t, "", "params", "-n=64", "-m=300", "-k=300").expect(t, 0, "An s above 256")
	dercheck(t, "", "params", "-n=9999999", "-m=1", "-k=1").expect(t, 0, "cannot encode or decode it")
	dercheck(t, `{"field":{"p":"18446744073709551629"},"m":1,"k":1,"points":[0,1]}`, "params", "-").
		expect(t, 0, "cannot encode")
	code := spec.Code{Field: spec.Field{P: spec.FromUint64(1<<61 - 1)}, M: 1 << 16, K: 1 << 16}
	code.Points = spec.Ints(0, 1, 2, 3)
	var table radii.Table
	_ = json.Unmarshal([]byte(dercheck(t, "", "params", "-n=4", "-m=65536", "-k=65536", "--json").stdout), &table)
	// Limits come before the word is looked at.
	for s, want := range map[int64]error{table.FastMaxS: spec.BadShape, table.FastMaxS + 1: spec.TooLarge} {
		_, err := fast.Implementation{}.ListDecode(t.Context(), spec.ListDecodeRequest{Code: code, S: int(s)})
		if !errors.Is(err, want) {
			t.Errorf("s = %d: got %v, want %v", s, err, want)
		}
	}
}

func TestEvalTurnsToFastPastTheLimitsOfRef(t *testing.T) {
	// RS(255, 247) over F_256, and the constant 1 with an error.
	field := spec.Field{P: spec.FromUint64(2), Modulus: spec.Ints(1, 0, 1, 1, 1, 0, 0, 0, 1)}
	req := spec.ListDecodeRequest{S: 1}
	req.Code = spec.Code{Family: spec.Folded, Field: field, M: 1, K: 247, Gamma: &field.P}
	for a := range uint64(255) {
		req.Code.Points = append(req.Code.Points, spec.FromUint64(a+1))
		req.Received = append(req.Received, spec.Ints(min(a, 1)))
	}
	line, want := string(spec.MarshalRequest(req)), `{"list":[["1"`+strings.Repeat(`,"0"`, 246)+`]]}`
	dercheck(t, line, "eval", "--explain", "-").expect(t, 0, want, "that of fast", "differs in 1: listed")
	dercheck(t, line, "eval", "--impl=ref", "-").expect(t, exitFailed, "too_large")
}

// nearJohnson is a word of RS(n, k) over F_257 that is the constant 1 but for so many errors, which are all allowed.
func nearJohnson(n, k, errors int) string {
	req := spec.DecodeRequest{Errors: errors}
	req.Code = spec.Code{Field: spec.Field{P: spec.FromUint64(257)}, M: 1, K: k}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range n {
		req.Code.Points = append(req.Code.Points, spec.FromUint64(uint64(i)))
		if req.Received = append(req.Received, spec.Ints(1)); i < errors {
			req.Received[i] = spec.Ints(2 + random.Uint64N(255))
		}
	}
	return string(spec.MarshalRequest(req))
}

func TestEvalTurnsToFastWhenRefIsSlow(t *testing.T) {
	t.Parallel()
	// This is within the limits of ref, and takes it dozens of times its patience.
	dercheck(t, nearJohnson(100, 2, 88), "eval", "-").expect(t, 0, `["1","0"]`, "ref is slow on this", "that of fast")
}

func TestEvalTurnsToFastPastTheReachOfRef(t *testing.T) {
	t.Parallel()
	dercheck(t, nearJohnson(200, 50, 98), "eval", "--explain", "-").expect(t, 0, "that of fast", "differs in 98: listed")
	dercheck(t, nearJohnson(200, 50, 98), "eval", "--impl=ref", "-").expect(t, exitFailed, "unsupported")
}

func TestLateRefStillAnswersWhatFastDeclines(t *testing.T) {
	for p, wide := range map[string]bool{"7": false, "18446744073709551629": true} {
		req, _ := spec.ParseRequest([]byte(`{"op":"apply_d","field":{"p":"` + p + `"},"q":[[0,1],[]]}`))
		late := &refOrFast{deadline: time.Unix(0, 0)}
		resp, err := spec.Call(t.Context(), late, req)
		if err != nil || string(spec.MarshalResponse(resp)) != `{"q":[["1"],[]]}` ||
			late.waited != wide || (late.whyFast == "") != wide {
			t.Errorf("p = %s: got %v, %v from %+v", p, resp, err, late)
		}
	}
}

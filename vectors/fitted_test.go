package vectors_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

func helloOf(t *testing.T, keys string) spec.Hello {
	t.Helper()
	resp, err := spec.ParseResponse(spec.OpHello, []byte(`{"protocol":1,"name":"library",`+keys+`}`))
	if err != nil {
		t.Fatal(err)
	}
	return resp.(spec.Hello)
}

// library answers as fast does, in the declared form, and complains of whatever is outside its declaration.
type library struct {
	t     *testing.T
	hello spec.Hello
	alter func(*spec.DecodeRequest)
}

func (l library) Hello() spec.Hello { return l.hello }

func (l library) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	cause := l.hello.Excludes(req)
	decode, isDecode := req.(spec.DecodeRequest)
	if isDecode && l.alter != nil {
		l.alter(&decode)
		req = decode
	}
	resp, err := spec.Call(ctx, fast.Implementation{}, req)
	if cause != "" || !l.hello.TakesInvalid() && !judge.IsAnswer(resp) {
		l.t.Errorf("sent %.400s: %s %.200s", spec.MarshalRequest(req), cause, spec.MarshalResponse(resp))
	}
	if list, ok := resp.(spec.ListResponse); ok && isDecode && l.hello.Answers == spec.Codewords {
		var words spec.CodewordsResponse
		for _, f := range slices.Backward(list.List) {
			encoded, _ := fast.Implementation{}.Encode(ctx, spec.EncodeRequest{Code: decode.Code, Message: f})
			words.Codewords = append(words.Codewords, encoded.Codeword)
		}
		return words, err
	}
	return resp, err
}

const codec = `"ops":["decode"],"families":["hasse"],"extension_fields":true,"validates":false,"reach":"unique",` +
	`"erasures":true,"answers":"codewords",` +
	`"only":[{"field":{"p":2,"modulus":[1,1,0,0,1]},"m":[1,1],"points":{"first_of":[0,1,2,4,8,3,6,12,11,5,10]}}]`

func TestEveryDeclarationGetsCasesUpToItsTop(t *testing.T) {
	for name, c := range map[string]struct {
		keys string
		top  judge.Sizes // the least that must be reached
	}{
		"codec": {codec, judge.Sizes{N: 11, K: 11, Erasures: 10}},
		"coset": {`"ops":["encode"],"families":["hasse"],"validates":false,"only":[{"field":{"p":7340033},"m":[1,1],` +
			`"n":[2,300],"points":{"subgroup_of":3,"shift":5,"bit_reversed":true}}]`, judge.Sizes{N: 256, K: 256}},
		"subgroup of an extension": {`"ops":["encode"],"families":["hasse"],"extension_fields":true,` +
			`"only":[{"field":{"p":3,"modulus":[1,0,1]},"m":[1,3],"points":{"subgroup_of":4}}]`,
			judge.Sizes{N: 8, M: 3}},
		"johnson": {`"ops":["decode"],"families":["hasse"],"max_field_bits":9,"validates":false,"reach":"johnson",` +
			`"multiplicity":2,"only":[{"n":[1,21],"m":[1,2]}]`, judge.Sizes{N: 21, M: 2, List: 3}},
		"lemma 3, folded": {`"ops":["decode"],"families":["folded"],"max_field_bits":31,"reach":"lemma3",` +
			`"only":[{"n":[7,7],"m":[4,4],"points":{"first_of":[1,2,3,5,7,11,13]}}]`,
			judge.Sizes{N: 7, K: 27, List: 2}},
		"one code": {`"ops":["list_decode"],"validates":false,` +
			`"only":[{"field":{"p":101},"n":[6,6],"m":[3,3],"k":[4,4]}]`, judge.Sizes{N: 6, S: 3}},
		"no code": {`"ops":["solve"],"validates":false,"only":[{"field":{"p":10007}}]`, judge.Sizes{K: 5}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			impl := library{t: t, hello: helloOf(t, c.keys)}
			all, err := vectors.Fitted(impl.hello)
			if err != nil {
				t.Fatal(err)
			}
			all = slices.DeleteFunc(all, func(c vectors.Case) bool { return c.Tier > vectors.Quick })
			files, _ := vectors.Spell(all)
			spelt, err := vectors.Load(files) // which also refuses a repeated id
			if err != nil {
				t.Fatal(err)
			}
			var coverage vectors.Coverage
			for _, c := range spelt {
				result := c.Check(t.Context(), impl, vectors.Options{Strict: true})
				if coverage.Merge(result.Coverage); result.Status != vectors.Passed {
					t.Fatalf("%s: %v%s", c.ID, result.Err, result.Cause)
				}
			}
			reach, top := coverage[impl.hello.Ops[0]], c.top
			if z := reach.Largest; reach.Answered < 300 || z.N != top.N || z.M < top.M || z.K < top.K || z.S < top.S ||
				z.Erasures < top.Erasures || z.List < top.List {
				t.Errorf("got %d cases up to %v, want 300 up to %v", reach.Answered, z, top)
			}
			report, err := props.Run(t.Context(), impl, props.Options{Checks: 30})
			if err != nil || report.Err() != nil || report.Passed < 30 {
				t.Errorf("the campaign: %v, %v, %v", err, report.Err(), report)
			}
		})
	}
}

func TestACodewordFromBeyondTheRadiusFailsUnlessAccepted(t *testing.T) {
	eager := library{t, helloOf(t, codec), func(req *spec.DecodeRequest) {
		req.Errors = (len(req.Received) - len(req.Erased) - req.Code.K + 1) / 2
	}}
	opts := props.Options{Checks: 60, Claims: []string{"agree"}}
	report, err := props.Run(t.Context(), eager, opts)
	if err != nil || !strings.Contains(fmt.Sprint(report.Err()), paper.BeyondRadius.Error()) {
		t.Errorf("got %v, %v", err, report.Err())
	}
	opts.AcceptBeyondRadius = true
	report, _ = props.Run(t.Context(), eager, opts)
	if report.Err() != nil || report.Coverage[spec.OpDecode].BeyondRadius == 0 {
		t.Errorf("accepting them, got %v and %+v", report.Err(), report.Coverage[spec.OpDecode])
	}
}

func TestAnEthereumBlobIsEncodedAndRecovered(t *testing.T) {
	p := alg.BLS12381.P
	all, err := vectors.Fitted(helloOf(t, fmt.Sprintf(`"ops":["encode","decode"],"families":["hasse"],"reach":"none",`+
		`"erasures":true,"only":[{"field":{"p":"%v"},"m":[1,1],"n":[8192,8192],"k":[4096,4096],`+
		`"points":{"subgroup_of":7,"bit_reversed":true}}]`, p)))
	if err != nil || len(all) < 600 {
		t.Fatalf("got %d cases, %v", len(all), err)
	}
	// This corner has the most erasures. Horner's rule in ref vouches for the transform.
	const id = "decode/fitted/bls12-381/n8192-m1-k4096-413"
	x := all[slices.IndexFunc(all, func(c vectors.Case) bool { return c.ID == id })].Exchange()
	req, list := x.Request.(spec.DecodeRequest), x.Want.(spec.ListResponse).List
	if len(req.Erased) != 4096 || len(list) != 1 {
		t.Fatalf("got %d erasures and %d members", len(req.Erased), len(list))
	}
	root := new(big.Int).Exp(big.NewInt(7), new(big.Int).Rsh(p, 13), p)
	if req.Code.Points[4096] != spec.FromBig(root) || req.Code.Points[1] != spec.FromBig(alg.BLS12381.Largest()) {
		t.Error("the points are not in bit-reversed order")
	}
	for i := 0; i < 8192; i += 331 {
		value := alg.BLS12381.Ref().Eval(ref.FromInts(list[0]), req.Code.Points[i].Big())
		if !slices.Contains(req.Erased, i) && spec.FromBig(value) != req.Received[i][0] {
			t.Errorf("column %d is not the message's", i)
		}
	}
}

func TestABadDeclarationNamesItsKey(t *testing.T) {
	for keys, want := range map[string]string{
		`"reach":"far"`:                      "reach: ",
		`"reach":"unique","multiplicity":2`:  "multiplicity: ",
		`"reach":"johnson","multiplicity":0`: "multiplicity: ",
		`"answers":"words"`:                  "answers: ",
		`"validates":"no"`:                   "validates: ",
		`"only":[]`:                          "only: ",
		`"only":[{},{"feild":{"p":7}}]`:      `only[1]: unknown key "feild"`,
		`"only":[{"n":[3]}]`:                 "only[0].n: ",
		`"only":[{"k":[3,2]}]`:               "only[0].k: ",
		`"only":[{"points":{}}]`:             "only[0].points: ",
		`"only":[{"field":{"p":9}}]`:         "only[0].field: ",

		`"only":[{"field":{"p":2,"modulus":[1,1,1]}}]`:                     "extension_fields",
		`"max_field_bits":3,"only":[{"field":{"p":11}}]`:                   "max_field_bits",
		`"only":[{"field":{"p":7},"n":[8,9]}]`:                             "only[0].n: ",
		`"only":[{"field":{"p":7},"m":[7,9]}]`:                             "only[0].m: ",
		`"only":[{"m":[1,1],"n":[2,4],"k":[4,9]}]`:                         "only[0].k: ",
		`"only":[{"points":{"first_of":[1,2,1]}}]`:                         "only[0].points.first_of: ",
		`"only":[{"field":{"p":7},"points":{"first_of":[1,7]}}]`:           "only[0].points.first_of: ",
		`"only":[{"field":{"p":17},"points":{"subgroup_of":4}}]`:           "only[0].points.subgroup_of: ",
		`"only":[{"field":{"p":17},"points":{"subgroup_of":3,"shift":0}}]`: "only[0].points.shift: ",
		`"only":[{"field":{"p":11},"n":[4,8],"points":{"subgroup_of":2}}]`: "only[0].points: ",
	} {
		resp, err := spec.ParseResponse(spec.OpHello, []byte(`{"protocol":1,"name":"","ops":["encode"],`+keys+`}`))
		if err == nil {
			_, err = vectors.Fitted(resp.(spec.Hello))
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
}

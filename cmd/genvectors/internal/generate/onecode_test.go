package generate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

const ownCount = 3

func planOn(t *testing.T, F *alg.Field, family *alg.Family, z sizes.Shape) *OneCode {
	t.Helper()
	code := cases.New(F, "own").DrawCode(family, sizes.Size{Shape: z}).Described()
	o, err := PlanOneCode(t.Context(), code, &z.S, ownCount, "1")
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func filesOf(t *testing.T, o *OneCode) map[string][]byte {
	t.Helper()
	files, err := o.Files(t.Context(), Options{Long: true})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestEveryCaseIsOnTheCodeAndFollowsTheSchema(t *testing.T) {
	for _, c := range []struct {
		F      *alg.Field
		family *alg.Family
		z      sizes.Shape
		ops    int
	}{
		{alg.P17, alg.Derivative, sizes.NMKS(5, 3, 3, 2), 17},
		{alg.P13, alg.Folded, sizes.NMKS(4, 3, 2, 2), 13},
		{alg.Binary(3, 1, 0), alg.Hasse, sizes.NMKS(7, 1, 3, 1), 6},
		{alg.Mersenne127, alg.Hasse, sizes.NMKS(4, 2, 2, 2), 6},
	} {
		o := planOn(t, c.F, c.family, c.z)
		files, folder := filesOf(t, o), fstest.MapFS{}
		compiler := jsonschema.NewCompiler()
		parsed := func(name string) any { return alg.Must(jsonschema.UnmarshalJSON(bytes.NewReader(files[name]))) }
		if err := compiler.AddResource("schema", parsed(speltSchemaPath)); err != nil {
			t.Fatal(err)
		}
		schema := compiler.MustCompile("schema")
		for name, data := range files {
			if folder[name] = (&fstest.MapFile{Data: data}); strings.HasPrefix(name, "v1/") {
				if err := schema.Validate(parsed(name)); err != nil {
					t.Errorf("%s: %.600v", name, err)
				}
			}
		}
		byID, counts := map[string]vectors.Exchange{}, map[spec.Op]int{}
		for _, v := range alg.Must(vectors.Load(folder)) {
			byID[v.ID] = v.Exchange()
			counts[v.Op]++
			if in, err := request.Read(v.Exchange().Request); err != nil || !isOn(o.code, v.Op, in) {
				t.Errorf("%s is not on the code: %s (%v)", v.ID, v.Exchange().Line, err)
			}
		}
		for op, count := range counts {
			if count < ownCount || len(counts) != c.ops {
				t.Errorf("%v: %d operations, and %d cases of %s", c.z, len(counts), count, op)
			}
		}
		for _, word := range o.of(spec.OpInterpolate) {
			solved := byID[o.id(spec.OpSolve, "q-of-"+word.Name)].Request.(spec.SolveRequest)
			decoded := byID[o.id(spec.OpListDecode, word.Name)].Request.(spec.ListDecodeRequest)
			if x := byID[word.id]; !reflect.DeepEqual(solved.Q, x.Want.(spec.QResponse).Q) ||
				!reflect.DeepEqual(decoded.Received, x.Request.(spec.InterpolateRequest).Received) {
				t.Errorf("the steps of %s do not follow one word", word.id)
			}
		}
	}
}

func isOn(code alg.Code, op spec.Op, in *request.Inputs) bool {
	return reflect.DeepEqual(in.Spec, code.Spec) && (op == spec.OpApplyD || in.K == code.K) &&
		(!request.Takes(op, has.Code) || reflect.DeepEqual(in.Described(), code.Described())) &&
		(!request.Takes(op, has.Gamma) || fmt.Sprint(in.Gamma) == fmt.Sprint(code.Gamma)) &&
		(!request.Takes(op, has.S) || in.S == code.S) && (!request.Takes(op, has.Q) || len(in.Q) == code.S+1)
}

func TestTheDefaultSHasTheGreatestRadius(t *testing.T) {
	for F, want := range map[*alg.Field]int{alg.P257: 3, alg.F256: 1} { // the second has p <= k
		code := cases.New(F, "own").DrawCode(alg.Hasse, sizes.Size{Shape: sizes.NMKS(32, 8, 24, 1)}).Described()
		if got, err := checkedCode(t.Context(), code, nil); err != nil || got.S != want {
			t.Errorf("%s: got s = %d, %v; want %d", F.Name, got.S, err, want)
		}
	}
}

func TestAWrongListStopsOneCode(t *testing.T) {
	forgetful := answerer(func(ctx context.Context, req spec.Request) (spec.Response, error) {
		if req.Op() == spec.OpListDecode {
			return spec.ListResponse{List: [][]spec.Int{}}, nil
		}
		return spec.Call(ctx, fast.Implementation{}, req)
	})
	for want, plain := range map[string]spec.Implementation{"disagree": ref.Implementation{}, "claims": forgetful} {
		o := planOn(t, alg.P7, alg.Hasse, sizes.NMKS(5, 1, 2, 1))
		o.oracles.quick, o.oracles.plain = forgetful, plain
		if files, err := o.Files(t.Context(), Options{Long: true}); files != nil || err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %d files and %v, want %q", len(files), err, want)
		}
	}
}

func TestOneCodeCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := planOn(t, alg.P7, alg.Hasse, sizes.NMKS(5, 1, 2, 1))
	if _, err := o.Files(ctx, Options{Progress: func(int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Once ref's time is up, fast answers alone or, in a wide field, the planted list does.
func TestNoByteDependsOnTheAllowance(t *testing.T) {
	for _, F := range []*alg.Field{alg.P7, alg.Mersenne127} {
		z := sizes.NMKS(5, 1, 2, 1)
		hurried := planOn(t, F, alg.Hasse, z)
		for _, op := range spec.Ops() {
			hurried.oracles.spend(op, refAllowance)
		}
		files, err := hurried.Files(t.Context(), Options{})
		if err != nil || !reflect.DeepEqual(files, filesOf(t, planOn(t, F, alg.Hasse, z))) ||
			slices.ContainsFunc(hurried.cases, func(c ownCase) bool { return c.confirmed }) {
			t.Errorf("%s: the files differ, or ref is said to have confirmed one (%v)", F.Name, err)
		}
	}
}

func TestTheFlatFormIsAsDocumented(t *testing.T) {
	code := alg.Must(alg.CodeOf(spec.Code{Family: spec.Hasse, Field: alg.Binary(2, 1, 0).Spec, M: 1, K: 1,
		Points: spec.Ints(3, 2)}))
	rows := [][]spec.Int{spec.Ints(2), spec.Ints(9, 9)}
	for want, x := range map[string]vectors.Exchange{
		"1 1 2 1 2 0 7 0 1 1 2": {Request: spec.ErasureDecodeRequest{Erased: []int{1}, Received: rows},
			Want: spec.ListResponse{List: rows[:1]}},
		"2 2 2 0 9 9 0 1 1 2 0 0": {Request: spec.SolveRequest{Q: rows},
			Want: spec.SolveResponse{Space: &spec.Space{Offset: rows[0]}}},
		"0 0 0 0": {Request: spec.SolveRequest{}, Want: spec.SolveResponse{}},
		"2 0 0 1 1 2 7 0 0 0": {Request: spec.ListRecoverRequest{Candidates: [][][]spec.Int{nil, rows[:1]}},
			Want: spec.ListResponse{}},
		"0 0 7 0 0 1": {Request: spec.PinDecodeRequest{}, Want: &spec.Error{Code: spec.UnluckyAlpha}},
	} {
		c := ownCase{errors: 7}
		c.Request, c.Response = x.Request, x.Want
		length := len(strings.Fields(want))
		want = fmt.Sprintf("1 8 %x 2 2 3 1 1 1 0 2 1 1 1 3 2 1 %x %s", length+15, length, want)
		text := regexp.MustCompile(`//.*`).ReplaceAllString(string(flatFile(code, []ownCase{c})), "")
		var words []string
		for _, word := range strings.Fields(want) {
			words = append(words, fmt.Sprintf("%08s", word))
		}
		if got := strings.Fields(text); !slices.Equal(got, words) {
			t.Errorf("%s: got %s, want %s", x.Request.Op(), got, want)
		}
	}
}

func TestTheExampleInCReadsTheFlatForm(t *testing.T) {
	cc, err := exec.LookPath("cc")
	if err != nil || testing.Short() || strconv.IntSize < 64 {
		t.Skip("this needs a C compiler for 64 bits, and a moment")
	}
	program := filepath.Join(t.TempDir(), "check_encode.exe")
	const source = "../../../../examples/hex/check_encode.c"
	if out, err := exec.Command(cc, "-o", program, source).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	o := planOn(t, alg.Under64, alg.Derivative, sizes.NMKS(4, 3, 9, 1))
	o.cases = o.of(spec.OpEncode)
	right := filesOf(t, o)["hex/encode.hex"]
	wrong := slices.Concat(right[:len(right)-17], []byte("0123456789abcdef\n"))
	for failures, text := range [][]byte{right, wrong} {
		run := exec.Command(program)
		run.Stdin = bytes.NewReader(text)
		out, _ := run.CombinedOutput()
		want := fmt.Sprintf("%d of %d cases pass", len(o.cases)-failures, len(o.cases))
		if !strings.Contains(string(out), want) {
			t.Errorf("got %q, want %q", out, want)
		}
	}
}

package paper

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Case is a valid request, with any messages that it was built around. Whether one
// belongs in the answer is settled by counting or by substituting.
type Case struct {
	*request.Inputs
	Planted []ref.Poly
}

// Check holds an answer to the claims about its operation. It shows that what
// is there is right, and that nothing planted is missing.
func Check(in Case, op spec.Op, resp spec.Response) error {
	check, known := checks[op]
	if !known {
		return fmt.Errorf("no claim can confirm an answer to %s", op)
	}
	// A list says for itself which kind of wrong that is.
	if request.Takes(op, has.No(has.Errors|has.Rate|has.Seed)) {
		if err := InField(in, resp); err != nil {
			return err
		}
	}
	return check(in, resp)
}

type check func(Case, spec.Response) error

func on[R spec.Response](f func(Case, R) error) check {
	return func(in Case, resp spec.Response) error {
		if got, ok := resp.(R); ok {
			return f(in, got)
		}
		return fmt.Errorf("the request is valid, but got %.200q", spec.MarshalResponse(resp))
	}
}

var checks = map[spec.Op]check{
	spec.OpParams: on(func(in Case, got spec.ParamsResponse) error {
		want := spec.ParamsResponse{D: in.D(in.N), Radius: in.Radius(), Theorem6Radius: in.Theorem6Radius(),
			Distance: in.Distance()}
		return Require(got == want, "got %+v, want %+v", got, want)
	}),
	spec.OpEncode: on(func(in Case, got spec.EncodeResponse) error {
		return Same("codeword", in.Codeword(in.Message), ref.FromRows[ref.Column](got.Codeword))
	}),
	spec.OpApplyD: on(func(in Case, got spec.QResponse) error { // equation 5
		want, m := seq.Map(in.Q, func(a ref.Poly) ref.Poly { return in.Derivative(a, 1) }), len(in.Q)-1
		for j := 1; j <= m; j++ {
			want[j%m+1] = in.AddPoly(want[j%m+1], in.Q[j])
		}
		return SamePolys("q", want, ref.FromRows[ref.Poly](got.Q))
	}),
	spec.OpInterpolate: on(func(in Case, got spec.QResponse) error {
		return Lemma2(in, ref.FromRows[ref.Poly](got.Q))
	}),
	spec.OpSolve: on(func(in Case, got spec.SolveResponse) error {
		return Lemma5(in, in.Q, SpaceOf(got))
	}),
	spec.OpListDecode: listed, spec.OpSideDecode: listed, spec.OpPinDecode: listed,
	spec.OpErasureDecode: listed, spec.OpListRecover: listed, spec.OpEvasiveDecode: listed, spec.OpDecode: listed,
	spec.OpShortcutDecode: on(func(in Case, got spec.ShortcutResponse) error {
		if list := ref.FromRows[ref.Poly](got.List); !got.Complete {
			return List(Case{Inputs: in.Inputs}, list) // which need not hold what was planted
		}
		return listed(in, spec.ListResponse{List: got.List})
	}),
	spec.OpChooseParams:  on(func(in Case, got spec.ChooseParamsResponse) error { return Corollary7(in.Choice, got) }),
	spec.OpFindModulus:   on(isModulus),
	spec.OpEvasiveSample: on(sampled),
	spec.OpEvasiveContains: on(func(in Case, got spec.EvasiveContainsResponse) error {
		return Require(got.Member == in.Holds(in.Message), "member is %t, but P(z) is %s and r is %d", got.Member,
			Brief(in.Image(in.Message)), in.Set.R)
	}),
	spec.OpEvasiveEncode: on(func(in Case, got spec.EvasiveEncodeResponse) error {
		return Carries(in, ref.FromInts(got.Message), in.Data)
	}),
	spec.OpEvasiveExtract: on(func(in Case, got spec.EvasiveExtractResponse) error {
		return Carries(in, in.Message, ref.FromInts(got.Data))
	}),
}

// SpaceOf returns the space in a response, or nil.
func SpaceOf(got spec.SolveResponse) *ref.Space {
	if got.Space == nil {
		return nil
	}
	return &ref.Space{Offset: ref.FromInts(got.Space.Offset), Basis: ref.FromRows[ref.Poly](got.Space.Basis)}
}

var listed = on(func(in Case, got spec.ListResponse) error { return List(in, ref.FromRows[ref.Poly](got.List)) })

// InField says that every value in a response's arrays is an element.
func InField(in Case, resp spec.Response) error { return inField(in.Field, "", reflect.ValueOf(resp)) }

// inField names, by its path in the JSON, the first value of a response's arrays that is no element.
func inField(F *alg.Field, path string, v reflect.Value) (err error) {
	if values, ok := reflect.TypeAssert[[]spec.Int](v); ok {
		order := spec.FromBig(F.Q)
		if i := slices.IndexFunc(values, func(a spec.Int) bool { return a.Cmp(spec.Int{}) < 0 || a.Cmp(order) >= 0 }); i >= 0 {
			return fmt.Errorf("%s[%d] = %v is outside [0, %v)", path, i, values[i], F.Q)
		}
		return nil
	}
	switch {
	case v.Kind() == reflect.Pointer && !v.IsNil():
		return inField(F, path, v.Elem())
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			if inField(F, "", v.Index(i)) != nil { // most rows are right, so only then is a path built
				return inField(F, fmt.Sprintf("%s[%d]", path, i), v.Index(i))
			}
		}
	case v.Kind() == reflect.Struct && v.Type() != reflect.TypeFor[spec.Int]():
		for field, member := range v.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			err = cmp.Or(err, inField(F, strings.TrimPrefix(path+"."+key, "."), member))
		}
	}
	return err
}

package request

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// member returns the field of a request that has this name. Operations name alike what they share.
func member[T any](req spec.Request, name string) (value T, ok bool) {
	if v := reflect.ValueOf(req); v.Kind() == reflect.Struct && v.FieldByName(name).IsValid() {
		return reflect.TypeAssert[T](v.FieldByName(name))
	}
	return value, false
}

func optional[T any](req spec.Request, name string) T {
	value, _ := member[T](req, name)
	return value
}

// fieldOf returns the field of a request, wherever it stands.
func fieldOf(req spec.Request) spec.Field {
	if code, ok := member[spec.Code](req, "Code"); ok {
		return code.Field
	} else if set, ok := member[spec.EvasiveSet](req, "Set"); ok {
		return set.Field
	} else if p, ok := member[spec.Int](req, "P"); ok {
		return spec.Field{P: p}
	}
	return optional[spec.Field](req, "Field")
}

// Read undoes [Inputs.Request], for a request that is valid. It checks enough for arithmetic on the result to be
// safe, since a user's own vector may give an answer to anything.
func Read(req spec.Request) (_ *Inputs, err error) {
	in, op := new(Inputs), req.Op()
	if choice, ok := req.(spec.ChooseParamsRequest); ok {
		in.Choice = choice
		return in, nil
	} else if code, ok := member[spec.Code](req, "Code"); ok {
		in.Code, err = alg.CodeOf(code)
	} else {
		in.Family, in.Declared = alg.FamilyOf(optional[spec.Family](req, "Family")), fieldOf(req)
		in.Field, err = alg.FieldOf(in.Declared)
		in.K = optional[int](req, "K")
	}
	if err != nil {
		return nil, err
	}
	in.read(req)
	if !in.isWellFormed(op) {
		return nil, errors.New("the request is not valid; dercheck eval says why")
	}
	return in, nil
}

func (in *Inputs) read(req spec.Request) {
	elements := func(name string) ref.Poly { return ref.FromInts(optional[[]spec.Int](req, name)) }
	in.Message, in.Values, in.Data = elements("Message"), elements("Values"), elements("Data")
	in.Q = ref.FromRows[ref.Poly](optional[[][]spec.Int](req, "Q"))
	in.Word = ref.FromRows[ref.Column](optional[[][]spec.Int](req, "Received"))
	in.Candidates = seq.Map(optional[[][][]spec.Int](req, "Candidates"), ref.FromRows[ref.Column])
	in.Erased, in.Errors, in.Degree = optional[[]int](req, "Erased"), optional[*int](req, "Errors"), optional[int](req, "Degree")
	in.Alpha, in.Erasures = optional[spec.Int](req, "Alpha").Big(), len(in.Erased)
	if s, ok := member[int](req, "S"); ok {
		in.S = s
	}
	if errors, ok := member[int](req, "Errors"); ok {
		in.Errors = &errors
	}
	if gamma := optional[*spec.Int](req, "Gamma"); gamma != nil {
		in.Gamma = gamma.Big()
	}
	for _, offer := range in.Candidates {
		in.Erasures, in.Extra = in.Erasures+max(1-len(offer), 0), in.Extra+max(len(offer)-1, 0)
	}
	if set, ok := member[spec.EvasiveSet](req, "Set"); ok {
		in.Set = Set{Modulus: ref.FromInts(set.Modulus), R: set.R, Poly: ref.FromRows[ref.Poly](set.Poly)}
		in.K = cmp.Or(in.K, len(set.Modulus)-1)
	} else if seed, ok := member[string](req, "Seed"); ok {
		in.Set = Set{R: optional[int](req, "R"), Poly: make([]ref.Poly, min(max(in.Degree, 0), spec.MaxValues)+1), Seed: seed}
	}
}

func (in *Inputs) isWellFormed(op spec.Op) bool {
	isOutside := func(i int) bool { return i < 0 || i >= in.N }
	if in.Family == nil || !TakesFamily(op, in.Family) || in.Family.HasGamma != (in.Gamma != nil) ||
		in.Gamma != nil && !in.Contains(in.Gamma) || slices.ContainsFunc(in.Erased, isOutside) {
		return false
	}
	columns := slices.Concat(in.Candidates...)
	if Takes(op, has.Received) && len(in.Word) == in.N {
		columns = seq.Map(in.Open(), func(i int) ref.Column { return in.Word[i] })
	}
	vectors := slices.Concat(in.Q, in.Set.Poly, []ref.Poly{in.Message, in.Values, in.Data, in.Set.Modulus, {in.Alpha}})
	switch set := in.Set; {
	case slices.ContainsFunc(columns, func(y ref.Column) bool { return len(y) != in.M || !in.ContainsAll(y) }),
		slices.ContainsFunc(vectors, func(f ref.Poly) bool { return !in.ContainsAll(f) }),
		Takes(op, has.Received) && len(in.Word) != in.N, Takes(op, has.Candidates) && len(in.Candidates) != in.N,
		Takes(op, has.S) && !in.Usable(), Takes(op, has.Q) && len(in.Q) < 2:
		return false
	case Takes(op, has.Set):
		return in.K > 0 && len(set.Modulus) == in.K+1 && set.Modulus[in.K].Cmp(alg.One) == 0 && 1 <= set.R && set.R <= in.K
	}
	return true
}

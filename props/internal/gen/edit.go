package gen

import (
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/spec"
)

// editor makes changed copies of one request. It finds members by name, so that
// a change is written once for all the operations that have the member.
type editor struct {
	Source
	base   spec.Request
	copies []spec.Request
}

// find returns the member of v at a dotted path, if it is there with type T.
func find[T any](v reflect.Value, path string) (*T, bool) {
	for name := range strings.SplitSeq(path, ".") {
		if v = v.FieldByName(name); !v.IsValid() {
			return nil, false
		}
	}
	return reflect.TypeAssert[*T](v.Addr())
}

// addressable returns a copy of req that shares its slices.
func addressable(req spec.Request) reflect.Value {
	v := reflect.New(reflect.TypeOf(req)).Elem()
	v.Set(reflect.ValueOf(req))
	return v
}

// get returns the first of these members that the request has.
func get[T any](e *editor, paths ...string) (value T, ok bool) {
	for _, path := range paths {
		if member, ok := find[T](addressable(e.base), path); ok {
			return *member, true
		}
	}
	return value, false
}

// edit adds a copy for each of the paths that the request has, with that
// member replaced. change must not write to the slices that it is given.
func edit[T any](e *editor, change func(T) T, paths ...string) {
	for _, path := range paths {
		v := addressable(e.base)
		if member, ok := find[T](v, path); ok {
			*member = change(*member)
			if strings.HasPrefix(path, "Code") || path == "S" {
				refit(v)
			}
			e.copies = append(e.copies, v.Interface().(spec.Request))
		}
	}
}

// set adds a copy for each value that a member may take.
func set[T any](e *editor, path string, values ...T) {
	for _, value := range values {
		edit(e, func(T) T { return value }, path)
	}
}

// refit resizes whatever depends on the code or on s, so that a change to them is the only defect.
func refit(v reflect.Value) {
	code, _ := find[spec.Code](v, "Code")
	word := func(columns [][]spec.Int) [][]spec.Int {
		return mapped(columns, func(column []spec.Int) []spec.Int { return resized(column, code.M) })
	}
	update(v, "Set.Field", func(spec.Field) spec.Field { return code.Field })
	update(v, "Message", func(f []spec.Int) []spec.Int { return resized(f, code.K) })
	update(v, "Received", func(y [][]spec.Int) [][]spec.Int { return word(resized(y, len(code.Points))) })
	update(v, "Candidates", func(y [][][]spec.Int) [][][]spec.Int { return mapped(resized(y, len(code.Points)), word) })
	if s, ok := find[int](v, "S"); ok {
		update(v, "Values", func(y []spec.Int) []spec.Int { return resized(y, min(max(len(y), *s-1), *s)) })
	}
}

func update[T any](v reflect.Value, path string, change func(T) T) {
	if member, ok := find[T](v, path); ok {
		*member = change(*member)
	}
}

func resized[T any](values []T, n int) []T {
	out := make([]T, max(n, 0))
	copy(out, values)
	return out
}

func mapped[A, B any](values []A, f func(A) B) []B {
	out := make([]B, len(values))
	for i, v := range values {
		out[i] = f(v)
	}
	return out
}

// inOne lifts a change of one item to a slice: at its start, its end or between.
func inOne[T any](s Source, change func(T) T) func([]T) []T {
	return func(values []T) []T {
		if values = slices.Clone(values); len(values) > 0 {
			i := s.Index(len(values))
			values[i] = change(values[i])
		}
		return values
	}
}

func plus(a spec.Int, n *big.Int) spec.Int { return spec.FromBig(n.Add(n, a.Big())) }

// field returns the request's field, and its path.
func (e *editor) field() (f spec.Field, path string) {
	for _, path := range []string{"Code.Field", "Field", "Set.Field"} {
		if f, ok := get[spec.Field](e, path); ok {
			return f, path
		}
	}
	return f, ""
}

// order returns q for a field, valid or not.
func order(f spec.Field) *big.Int {
	return new(big.Int).Exp(f.P.Big(), Int(max(len(f.Modulus)-1, 1)), nil)
}

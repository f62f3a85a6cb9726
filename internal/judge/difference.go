package judge

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/derivcodes/derivcodes/spec"
)

func differenceAt(path string, want, got any) error {
	return firstDifference(path, reflect.ValueOf(want), reflect.ValueOf(got))
}

// firstDifference names, by its path in the JSON, the first place where two
// values of one type differ. A nil slice equals an empty one.
func firstDifference(path string, want, got reflect.Value) error {
	switch {
	case want.Kind() == reflect.Slice:
		return firstItemDifference(path, want, got)
	case want.Kind() == reflect.Pointer:
		if want.IsNil() != got.IsNil() {
			return fmt.Errorf("%s: got %s, want %s", path, presence(got), presence(want))
		}
		if want.IsNil() {
			return nil
		}
		return firstDifference(path, want.Elem(), got.Elem())
	case want.Kind() == reflect.Struct && want.Type() != reflect.TypeFor[spec.Int]():
		for i := range want.NumField() {
			key, _, _ := strings.Cut(want.Type().Field(i).Tag.Get("json"), ",")
			if err := firstDifference(strings.TrimPrefix(path+"."+key, "."), want.Field(i), got.Field(i)); err != nil {
				return err
			}
		}
	case !want.Equal(got):
		return fmt.Errorf("%s: got %v, want %v", path, got, want)
	}
	return nil
}

func firstItemDifference(path string, want, got reflect.Value) error {
	if want.Len() != got.Len() {
		return fmt.Errorf("%s: got %d entries, want %d", path, got.Len(), want.Len())
	}
	for i := range want.Len() {
		// Most items are equal, so build a path only for one that is not.
		if firstDifference("", want.Index(i), got.Index(i)) != nil {
			return firstDifference(fmt.Sprintf("%s[%d]", path, i), want.Index(i), got.Index(i))
		}
	}
	return nil
}

func presence(pointer reflect.Value) string {
	if pointer.IsNil() {
		return "null"
	}
	return "an object"
}

// sameDimension objects to two canonical spaces of which one is larger, which explains any other difference.
func sameDimension(want, got spec.Response) error {
	a, _ := want.(spec.SolveResponse)
	b, _ := got.(spec.SolveResponse)
	if a.Space == nil || b.Space == nil || len(a.Space.Basis) == len(b.Space.Basis) {
		return nil
	}
	return fmt.Errorf("space.basis spans %d dimensions, want %d", len(b.Space.Basis), len(a.Space.Basis))
}

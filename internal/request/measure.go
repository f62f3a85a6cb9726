package request

import (
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/spec"
)

// Counts measures a request, which may be invalid. A count that the operation lacks is zero.
type Counts struct {
	N, M, K, S int // S of a decoder, or the Y variables of a Q
	Degree     int // of a polynomial in a Q, of a set's P, or of a modulus to find
	Errors     int // if the request states them
	Erasures   int
	Candidates int // in one column

	FieldBits, FieldDegree int
	// Elements is the size that a ceiling bounds: the entries of a word or of all candidates, the
	// coefficients of a Q or of a set's P, or those of a message, whichever are most.
	Elements int
}

// Measure goes by the members that requests share, so it measures a new operation too.
func Measure(req spec.Request) Counts {
	z := Counts{K: optional[int](req, "K"), S: optional[int](req, "S"), Degree: optional[int](req, "Degree"),
		Errors: optional[int](req, "Errors"), Erasures: len(optional[[]int](req, "Erased"))}
	field := fieldOf(req)
	p := field.P.Big()
	z.FieldDegree = max(len(field.Modulus)-1, 1)
	z.FieldBits = p.Exp(p, alg.Int(z.FieldDegree), nil).BitLen()
	if set, ok := member[spec.EvasiveSet](req, "Set"); ok {
		z.K, z.Degree = len(set.Modulus)-1, len(set.Poly)-1
	}
	if Takes(req.Op(), has.R) {
		z.Elements = product(z.K, z.Degree+1)
	}
	if code, ok := member[spec.Code](req, "Code"); ok {
		z.N, z.M, z.K = len(code.Points), code.M, code.K
		candidates, offered := lengths(optional[[][][]spec.Int](req, "Candidates"))
		z.Candidates, z.Elements = candidates, max(z.Elements, product(max(z.N, offered), z.M))
	}
	if q, ok := member[[][]spec.Int](req, "Q"); ok {
		longest, total := lengths(q)
		z.S, z.Degree, z.Elements = len(q)-1, longest-1, max(total, len(q))
	}
	z.Elements = max(z.Elements, z.K)
	return z
}

func product(a, b int) int { return int(min(max(int64(a)*int64(b), 0), math.MaxInt32)) }

func lengths[T any](rows [][]T) (longest, total int) {
	for _, row := range rows {
		longest, total = max(longest, len(row)), total+len(row)
	}
	return longest, total
}

// DifferingKeys returns the keys under which two requests differ, such as "code.k", and for an
// array that differs in one place, that place.
func DifferingKeys(a, b spec.Request) []string {
	if a.Op() != b.Op() {
		return []string{"op"}
	}
	return differingKeys("", reflect.ValueOf(a), reflect.ValueOf(b))
}

func differingKeys(path string, a, b reflect.Value) (keys []string) {
	switch {
	case a.Kind() == reflect.Struct && a.Type() != reflect.TypeFor[spec.Int]():
		for i := range a.NumField() {
			key, _, _ := strings.Cut(a.Type().Field(i).Tag.Get("json"), ",")
			keys = append(keys, differingKeys(strings.TrimPrefix(path+"."+key, "."), a.Field(i), b.Field(i))...)
		}
		return keys
	case a.Kind() == reflect.Slice && a.Len() == b.Len():
		for i := 0; i < a.Len() && len(keys) < 2; i++ {
			if differingKeys("", a.Index(i), b.Index(i)) != nil {
				keys = append(keys, fmt.Sprintf("%s[%d]", path, i))
			}
		}
		if len(keys) < 2 {
			return keys
		}
	case reflect.DeepEqual(a.Interface(), b.Interface()):
		return nil
	}
	return []string{path}
}

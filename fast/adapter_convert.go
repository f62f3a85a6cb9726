package fast

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/derivcodes/derivcodes/spec"
)

// outside stands in for an integer that no uint64 holds. No field contains it,
// so the native checks refuse it, in their usual order.
const outside uint64 = math.MaxUint64

// reader converts the integers of one request. Convert them in the order in
// which they are checked, and pass any error through explain.
type reader struct {
	first *spec.Int // the first integer that became outside
}

func (in *reader) element(x spec.Int) uint64 {
	if v, ok := x.Uint64(); ok && v != outside {
		return v
	}
	if in.first == nil {
		in.first = new(x)
	}
	return outside
}

func (in *reader) elements(xs []spec.Int) []uint64 { return in.fill(make([]uint64, len(xs)), xs) }

func (in *reader) fill(out []uint64, xs []spec.Int) []uint64 {
	for i, x := range xs {
		out[i] = in.element(x)
	}
	return out
}

// rows gives the rows one allocation, since a word may have very many short columns.
func (in *reader) rows(rows [][]spec.Int) [][]uint64 {
	total := 0
	for _, row := range rows {
		total += len(row)
	}
	spare, out := make([]uint64, total), make([][]uint64, len(rows))
	for i, row := range rows {
		out[i], spare = in.fill(spare[:len(row):len(row)], row), spare[len(row):]
	}
	return out
}

// word converts the columns that are not erased.
func (in *reader) word(received [][]spec.Int, erased []int) [][]uint64 {
	kept := slices.Clone(received)
	for _, i := range erased {
		if 0 <= i && i < len(kept) {
			kept[i] = nil
		}
	}
	return in.rows(kept)
}

// explain puts the real integer into a refusal that quotes its stand-in.
func (in *reader) explain(err error) error {
	refusal, ok := errors.AsType[*spec.Error](err)
	if !ok || in.first == nil {
		return err
	}
	detail := strings.Replace(refusal.Detail, strconv.FormatUint(outside, 10), quote(*in.first), 1)
	return &spec.Error{Code: refusal.Code, Detail: detail}
}

// quote writes x for a message, cut short if it is very long.
func quote(x spec.Int) string {
	const limit = 100
	text := x.String()
	if len(text) > limit {
		return text[:limit] + "..."
	}
	return text
}

// convert maps a slice. The result is never nil, which JSON would write as null.
func convert[From, To any](xs []From, one func(From) To) []To {
	out := make([]To, len(xs))
	for i, x := range xs {
		out[i] = one(x)
	}
	return out
}

// intRows converts columns, messages or polynomials for a response.
func intRows(rows [][]uint64) [][]spec.Int {
	return convert(rows, func(row []uint64) []spec.Int { return spec.Ints(row...) })
}

// errorsOption converts a request's optional count of errors.
func errorsOption(errors *int) Option { return Option{errors: errors} }

// fieldOf builds the field that a request describes, or reuses a recent one.
func fieldOf(f spec.Field) (*Field, error) {
	p, ok := f.P.Uint64()
	if !ok {
		if f.P.Cmp(spec.Int{}) < 0 {
			return nil, spec.Errorf(spec.BadField, "p = %s is not prime", quote(f.P))
		}
		return nil, spec.Errorf(spec.Unsupported, "p = %s; a field must have fewer than 2^64 elements", quote(f.P))
	}
	var in reader
	in.element(f.P)
	modulus, prime := in.elements(f.Modulus), f.Modulus == nil
	field, err := recentFields.get(func(old *Field) bool {
		return old.Characteristic() == p && (old.modulus == nil) == prime && slices.Equal(old.modulus, modulus)
	}, func() (*Field, error) {
		if prime {
			return NewField(p)
		}
		return NewExtensionField(p, modulus)
	})
	return field, in.explain(err)
}

// familyField checks a request's family, that it has a gamma just when it is
// folded, and then its field.
func familyField(family spec.Family, gamma *spec.Int, f spec.Field) (*Field, error) {
	family = family.OrDefault()
	if family != spec.Derivative && family != spec.Folded && family != spec.Hasse {
		return nil, spec.Errorf(spec.Unsupported, "the family is %.48q; it must be %q, %q or %q",
			family, spec.Derivative, spec.Folded, spec.Hasse)
	}
	if (family == spec.Folded) != (gamma != nil) {
		return nil, spec.Errorf(spec.BadRequest, "the family is %q; gamma must be given if it is %q, and only then", family, spec.Folded)
	}
	return fieldOf(f)
}

// CodeOf checks and builds the code that a request describes, or reuses a recent one.
func CodeOf(c spec.Code) (*Code, error) {
	f, err := familyField(c.Family, c.Gamma, c.Field)
	if err != nil {
		return nil, err
	}
	var in reader
	points, folded, gamma := in.elements(c.Points), c.Gamma != nil, uint64(0)
	if folded {
		gamma = in.element(*c.Gamma)
	}
	code, err := recentCodes.get(func(old *Code) bool {
		return old.field == f && old.m == c.M && old.k == c.K &&
			old.Family() == c.Family.OrDefault() && old.Gamma() == gamma && slices.Equal(old.columns.Points, points)
	}, func() (*Code, error) {
		if folded {
			return NewFoldedCode(f, c.M, c.K, points, gamma)
		}
		if c.Family == spec.Hasse {
			return NewHasseCode(f, c.M, c.K, points)
		}
		return NewCode(f, c.M, c.K, points)
	})
	return code, in.explain(err)
}

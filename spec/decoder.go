package spec

import (
	"bytes"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// decoder fills this package's types from JSON, guided by their struct tags.
type decoder struct {
	cursor
	ignoreUnknown bool
	typed         bool  // a person wrote it, so the forms of typed.go are read too
	values        int   // at least as many as the line holds
	spare         []Int // short arrays share an allocation; not nil, or an empty one would pass for absent
}

// fault is a refusal with the path to its cause, built on the way out.
type fault struct {
	*Error
	path string
}

func at(refusal *Error) *fault {
	if refusal == nil {
		return nil
	}
	return &fault{Error: refusal}
}

func (f *fault) under(step string) *fault {
	f.path = step + f.path
	return f
}

func located(f *fault) *Error {
	if f.path == "" {
		return f.Error
	}
	return refuse(f.Code, "%s: %s", strings.TrimPrefix(f.path, "."), f.Detail)
}

func (d *decoder) decode(target reflect.Value, k key) (f *fault) {
	switch kind := target.Kind(); {
	case target.Type() == intsType:
		*target.Addr().Interface().(*[]Int), f = d.ints()
		return f
	case target.Type() == reflect.TypeFor[[][]Int]():
		*target.Addr().Interface().(*[][]Int), f = d.rows(k)
		return f
	case kind == reflect.Slice:
		return d.array(target)
	case target.Type() == reflect.TypeFor[Profile]() && d.ignoreUnknown: // a misspelt key would admit everything
		d.ignoreUnknown = false
		defer func() { d.ignoreUnknown = true }()
		return d.object(target, "")
	case kind == reflect.Struct && target.Type() != intType:
		return d.object(target, "")
	case kind == reflect.Pointer:
		if d.null() {
			return nil
		}
		target.Set(reflect.New(target.Type().Elem()))
		return d.decode(target.Elem(), k)
	}
	v, f := d.value()
	if f != nil {
		return f
	}
	refusal := d.scalar(v, target)
	if refusal == nil && k.positive && target.Int() < 1 {
		refusal = wrongType(v, "1 or more")
	}
	return at(refusal)
}

func (d *decoder) scalar(v value, target reflect.Value) (refusal *Error) {
	switch target.Kind() {
	case reflect.Int:
		var n int64
		n, refusal = decodeCount(v)
		target.SetInt(n)
	case reflect.Bool:
		if v[0] != 't' && v[0] != 'f' {
			return wrongType(v, "true or false")
		}
		target.SetBool(v[0] == 't')
	case reflect.String:
		if v[0] != '"' {
			return wrongType(v, "a string")
		}
		if target.Type() != reflect.TypeFor[string]() && len(v) == len(`""`) {
			return wrongType(v, "a name")
		}
		target.SetString(v.text())
	default:
		*target.Addr().Interface().(*Int), refusal = d.integer(v)
	}
	return refusal
}

func (d *decoder) array(target reflect.Value) *fault {
	target.Set(reflect.MakeSlice(target.Type(), 0, 0))
	f := d.items(func(i int) *fault {
		if i == target.Cap() {
			target.Grow(i + 1)
		}
		target.SetLen(i + 1)
		return d.decode(target.Index(i), key{})
	})
	target.SetCap(target.Len())
	return f
}

// rows is array for a word, whose columns may be too short to pay for reflection.
func (d *decoder) rows(k key) ([][]Int, *fault) {
	rows := [][]Int{}
	f := d.items(func(i int) (f *fault) {
		if i == cap(rows) {
			rows = slices.Grow(rows, i+1)
		}
		if rows = rows[:i+1]; !k.nullableItems || !d.null() {
			rows[i], f = d.ints()
		}
		return f
	})
	return slices.Clip(rows), f
}

// ints is array for the type that holds nearly all of a long line.
func (d *decoder) ints() ([]Int, *fault) {
	xs := d.spare[:0]
	f := d.items(func(int) *fault {
		if len(xs) == cap(xs) {
			rest, _, _ := bytes.Cut(d.line[d.at:], []byte("]"))
			n := len(xs) + bytes.Count(rest, []byte(",")) + 1
			d.spare = make([]Int, max(n, min(d.values, 1024)))
			xs = append(d.spare[:0], xs...)
		}
		x, ok := d.plainInt()
		if !ok {
			v, f := d.value()
			if f != nil {
				return f
			}
			var refusal *Error
			if x, refusal = d.integer(v); refusal != nil {
				return at(refusal)
			}
		}
		xs = append(xs, x)
		return nil
	})
	d.spare = d.spare[len(xs):]
	return slices.Clip(xs), f
}

// object fills a struct. The key named by handled, if any, is the caller's.
func (d *decoder) object(target reflect.Value, handled string) *fault {
	keys := keysOf(target.Type())
	if handled != "" {
		keys = append(keys, key{name: handled})
	}
	seen := make([]bool, len(keys))
	var packed *big.Int // a modulus, whose base may follow it
	f := d.members(func(name string) (f *fault) {
		i := slices.IndexFunc(keys, func(k key) bool { return k.name == name })
		switch {
		case i < 0 && d.ignoreUnknown:
			_, f = d.value()
			return f
		case i < 0:
			return at(refuse(BadRequest, "unknown key %q; the keys here are %s", excerpt(name), names(keys)))
		case seen[i]:
			return at(refuse(BadRequest, "the key %q appears twice", name))
		}
		seen[i] = true
		switch {
		case name == handled:
			_, f = d.value()
		case keys[i].optional && d.null():
		case d.typed && name == "modulus" && d.peek() != '[':
			packed, f = d.packedModulus()
		default:
			f = d.decode(target.Field(i), keys[i])
		}
		if f != nil {
			return f.under("." + name)
		}
		return nil
	})
	if f != nil {
		return f
	}
	for i, k := range keys {
		if !seen[i] && !k.optional {
			return at(refuse(BadRequest, "the key %q is missing", k.name))
		}
	}
	if packed != nil {
		unpackModulus(target.Addr().Interface(), packed)
	}
	return nil
}

func names(keys []key) string {
	all := make([]string, len(keys))
	for i, k := range keys {
		all[i] = k.name
	}
	return strings.Join(all, ", ")
}

func decodeInt(v value) (Int, *Error) {
	if v[0] == '"' {
		return parseInt(v.text())
	}
	if refusal := checkInteger(v, "an integer or a string of decimal digits"); refusal != nil {
		return Int{}, refusal
	}
	return parseInt(string(v))
}

// decodeCount keeps to 32 bits so that every platform gives the same answer.
func decodeCount(v value) (int64, *Error) {
	if refusal := checkInteger(v, "an integer without quotes"); refusal != nil {
		return 0, refusal
	}
	n, err := strconv.ParseInt(string(v), 10, 32)
	if err != nil {
		return 0, refuse(TooLarge, "the count %s is outside %d to %d", excerpt(v), math.MinInt32, math.MaxInt32)
	}
	return n, nil
}

func checkInteger(v value, want string) *Error {
	if v[0] != '-' && (v[0] < '0' || v[0] > '9') {
		return wrongType(v, want)
	}
	if bytes.ContainsAny(v, ".eE") {
		return refuse(BadRequest, "%s is a float, which may have lost digits; write the integer in full", excerpt(v))
	}
	return nil
}

func wrongType(v value, want string) *Error {
	return refuse(BadRequest, "want %s, found %s", want, excerpt(v))
}

package spec

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// ParseRequest reads one request. It checks form alone: keys and types, not
// what the values mean. Its error is an [*Error] fit to send as the response:
// [BadRequest], [TooLarge], or [Unsupported] for an unknown operation.
func ParseRequest(data []byte) (Request, error) {
	object, refusal := parseObject(data)
	if refusal != nil {
		return nil, refusal
	}
	name := object.find("op")
	if name == nil || name[0] != '"' {
		return nil, refuse(BadRequest, `a request needs the key "op", with a string such as "encode"; found %s`, describeOp(object, name))
	}
	o, ok := lookup(Op(name.text()))
	if !ok {
		return nil, refuse(Unsupported, "unknown operation %s; the operations are hello and %v", excerpt(name), Ops())
	}
	req := reflect.New(o.request).Elem()
	if refusal := (decoder{}).object(object, req, "op"); refusal != nil {
		return nil, located(refusal)
	}
	return req.Interface().(Request), nil
}

func describeOp(object, op value) string {
	if op != nil {
		return excerpt(op)
	}
	var names []string
	for name := range object.members() {
		if names = append(names, strconv.Quote(excerpt(name))); len(names) == 8 {
			break
		}
	}
	return "the keys [" + strings.Join(names, ", ") + "]"
}

// ParseResponse reads the response to an op. An object with the key "error" is
// a refusal, returned as a Response of type [*Error]. Unknown keys are ignored,
// so that responses can grow. The error, for a malformed response, is never an
// [*Error]: garbage must not pass for a refusal.
func ParseResponse(op Op, data []byte) (Response, error) {
	o, ok := lookup(op)
	if !ok {
		return nil, malformed("unknown operation " + string(op))
	}
	object, refusal := parseObject(data)
	if refusal != nil {
		return nil, malformed(refusal.Detail)
	}
	target := reflect.New(o.response).Elem()
	if code := object.find("error"); code != nil && !code.isNull() {
		target = reflect.New(reflect.TypeFor[*Error]()).Elem()
	}
	if refusal := (decoder{ignoreUnknown: true}).decode(object, target, key{}); refusal != nil {
		return nil, malformed(located(refusal).Detail)
	}
	return target.Interface().(Response), nil
}

type malformed string

func (m malformed) Error() string { return "malformed response: " + string(m) }

func parseObject(data []byte) (value, *Error) {
	if refusal := checkSyntax(data); refusal != nil {
		return nil, refusal
	}
	object := value(data).trimmed()
	if object[0] != '{' {
		return nil, wrongType(object, "a JSON object")
	}
	return object, nil
}

// decoder fills this package's types from JSON, guided by their struct tags.
type decoder struct{ ignoreUnknown bool }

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

func (d decoder) decode(v value, target reflect.Value, k key) *fault {
	switch target.Kind() {
	case reflect.Pointer:
		if v.isNull() {
			return nil
		}
		target.Set(reflect.New(target.Type().Elem()))
		return d.decode(v, target.Elem(), k)
	case reflect.Slice:
		return d.array(v, target, k)
	case reflect.Int:
		n, refusal := decodeCount(v)
		target.SetInt(n)
		return at(refusal)
	case reflect.Bool:
		if v[0] != 't' && v[0] != 'f' {
			return at(wrongType(v, "true or false"))
		}
		target.SetBool(v[0] == 't')
		return nil
	case reflect.String:
		if v[0] != '"' {
			return at(wrongType(v, "a string"))
		}
		if target.Type() != reflect.TypeFor[string]() && len(v) == len(`""`) {
			return at(wrongType(v, "a name"))
		}
		target.SetString(v.text())
		return nil
	}
	if target.Type() != intType {
		return d.object(v, target, "")
	}
	x, refusal := decodeInt(v)
	*target.Addr().Interface().(*Int) = x
	return at(refusal)
}

func (d decoder) array(v value, target reflect.Value, k key) *fault {
	if v[0] != '[' {
		return at(wrongType(v, "an array"))
	}
	length := 0
	for range v.parts() {
		length++
	}
	target.Set(reflect.MakeSlice(target.Type(), length, length))
	i := 0
	for item := range v.parts() {
		if !k.nullableItems || !item.isNull() {
			if f := d.decode(item, target.Index(i), key{}); f != nil {
				return f.under("[" + strconv.Itoa(i) + "]")
			}
		}
		i++
	}
	return nil
}

// object fills a struct. The key named by handled, if any, is the caller's.
func (d decoder) object(v value, target reflect.Value, handled string) *fault {
	if v[0] != '{' {
		return at(wrongType(v, "an object"))
	}
	keys := keysOf(target.Type())
	if handled != "" {
		keys = append(keys, key{name: handled})
	}
	seen := make([]bool, len(keys))
	for name, member := range v.members() {
		i := slices.IndexFunc(keys, func(k key) bool { return k.name == name })
		switch {
		case i < 0 && d.ignoreUnknown:
			continue
		case i < 0:
			return at(refuse(BadRequest, "unknown key %q; the keys here are %s", excerpt(name), names(keys)))
		case seen[i]:
			return at(refuse(BadRequest, "the key %q appears twice", name))
		}
		seen[i] = true
		if name == handled || keys[i].optional && member.isNull() {
			continue
		}
		if f := d.decode(member, target.Field(i), keys[i]); f != nil {
			return f.under("." + name)
		}
	}
	for i, k := range keys {
		if !seen[i] && !k.optional {
			return at(refuse(BadRequest, "the key %q is missing", k.name))
		}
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

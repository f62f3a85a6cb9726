package spec

import (
	"encoding/json"
	"reflect"
	"strconv"
)

// MarshalRequest returns req as one line of the protocol, without the newline.
// Unlike encoding/json it adds "op", and writes a nil slice as [].
func MarshalRequest(req Request) []byte {
	b := appendString([]byte(`{"op":`), string(req.Op()))
	return appendMembers(b, reflect.Indirect(reflect.ValueOf(req)))
}

// MarshalResponse returns resp as one line of the protocol, without the newline.
func MarshalResponse(resp Response) []byte {
	return appendValue(nil, reflect.ValueOf(resp))
}

var intType = reflect.TypeFor[Int]()

func appendValue(b []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Struct:
		if x, ok := reflect.TypeAssert[Int](v); ok {
			return x.appendJSON(b)
		}
		return appendMembers(append(b, '{'), v)
	case reflect.Slice:
		b = append(b, '[')
		for i := range v.Len() {
			if i > 0 {
				b = append(b, ',')
			}
			b = appendValue(b, v.Index(i))
		}
		return append(b, ']')
	case reflect.Pointer:
		return appendValue(b, v.Elem())
	case reflect.Int:
		return strconv.AppendInt(b, v.Int(), 10)
	case reflect.Bool:
		return strconv.AppendBool(b, v.Bool())
	case reflect.String:
		return appendString(b, v.String())
	default: // what a nil pointer points to
		return append(b, "null"...)
	}
}

// appendMembers continues and closes the object that b has opened.
func appendMembers(b []byte, v reflect.Value) []byte {
	for i, k := range keysOf(v.Type()) {
		if k.optional && v.Field(i).IsZero() {
			continue
		}
		if b[len(b)-1] != '{' {
			b = append(b, ',')
		}
		b = append(append(append(b, '"'), k.name...), `":`...)
		b = appendValue(b, v.Field(i))
	}
	return append(b, '}')
}

func appendString(b []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string always marshals
	return append(b, quoted...)
}

package spec

import (
	"bytes"
	"cmp"
	"reflect"
	"strconv"
	"strings"
)

// ParseRequest reads one request. It checks form alone: keys and types, not
// what the values mean. Its error is an [*Error] fit to send as the response:
// [BadRequest], [TooLarge], or [Unsupported] for an unknown operation.
func ParseRequest(data []byte) (Request, error) { return parseRequest(data, (*decoder).request) }

func parseRequest(data []byte, read func(*decoder) (reflect.Value, *fault)) (Request, error) {
	req, refusal := parseLine(data, read)
	if refusal != nil {
		return nil, refusal
	}
	return req.Interface().(Request), nil
}

func (d *decoder) request() (reflect.Value, *fault) {
	name := d.find("op")
	if name == nil || name[0] != '"' {
		const need = `a request needs the key "op", with a string such as "encode"; found %s`
		return reflect.Value{}, at(refuse(BadRequest, need, d.describeOp(name)))
	}
	o, ok := lookup(Op(name.text()))
	if !ok {
		const unknown = "unknown operation %s; the operations are hello, reach and %v"
		return reflect.Value{}, at(refuse(Unsupported, unknown, excerpt(name), Ops()))
	}
	req := reflect.New(o.request).Elem()
	return req, d.object(req, "op")
}

func (d *decoder) describeOp(op value) string {
	if op != nil {
		return excerpt(op)
	}
	var names []string
	_ = d.members(func(name string) *fault {
		if d.skip(); len(names) < 8 {
			names = append(names, strconv.Quote(excerpt(name)))
		}
		return nil
	})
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
	resp, refusal := parseLine(data, func(d *decoder) (reflect.Value, *fault) {
		d.ignoreUnknown, d.typed = true, op == OpHello
		target := reflect.New(o.response).Elem()
		if op == OpDecode && bytes.Contains(data, []byte(`"codewords"`)) && d.find("list") == nil {
			target = reflect.New(decodeCodewords.response).Elem()
		}
		// These searches are far quicker than find.
		if bytes.Contains(data, []byte("error")) || bytes.Contains(data, []byte(`\`)) {
			if code := d.find("error"); code != nil && code[0] != 'n' {
				target = reflect.New(reflect.TypeFor[*Error]()).Elem()
			}
		}
		return target, d.decode(target, key{})
	})
	if refusal != nil {
		return nil, malformed(refusal.Detail)
	}
	return resp.Interface().(Response), nil
}

type malformed string

func (m malformed) Error() string { return "malformed response: " + string(m) }

// parseLine reads a line that must be one object. A fault of syntax or size, wherever it is, outranks any other.
func parseLine(data []byte, read func(*decoder) (reflect.Value, *fault)) (result reflect.Value, refusal *Error) {
	d := &decoder{cursor: cursor{line: data}, spare: []Int{}}
	for _, before := range []byte(",[{") {
		d.values += bytes.Count(data, []byte{before})
	}
	if len(data) > MaxLineBytes || d.values > MaxValues || d.peek() != '{' {
		if refusal := checkSyntax(data); refusal != nil {
			return result, refusal
		}
		if d.checked = true; d.peek() != '{' {
			return result, located(d.mismatch("a JSON object"))
		}
	}
	result, f := read(d)
	if d.peek(); f == nil && d.at == len(data) {
		return result, nil
	}
	if refusal := checkSyntax(data); refusal != nil {
		return result, refusal
	}
	return result, located(cmp.Or(f, notJSON()))
}

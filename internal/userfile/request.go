package userfile

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/derivcodes/derivcodes/spec"
)

// Request returns the request in text: the value of the key "request" in a
// vector case or a report's failure, or else the text itself, for
// spec.ParseRequest to judge. A line copied out of an array may keep its comma.
func Request(text []byte) []byte {
	text = bytes.TrimSuffix(bytes.TrimRight(text, " \t\r\n"), []byte(","))
	if !bytes.Contains(text, []byte(`"request"`)) {
		return text
	}
	var members map[string]json.RawMessage
	if json.Unmarshal(text, &members) == nil && members["request"] != nil {
		return members["request"]
	}
	return text
}

// Code returns the code in text, which is a code by itself or holds a request
// that has one. Only its form is checked.
func Code(text []byte) (spec.Code, error) {
	text = Request(text)
	var members map[string]json.RawMessage
	if json.Unmarshal(text, &members) == nil {
		switch {
		case members["code"] != nil:
			text = members["code"]
		case members["op"] != nil:
			return spec.Code{}, spec.Errorf(spec.BadRequest, `this request has no "code"`)
		}
		text = fmt.Appendf(nil, `{"op":"params","s":1,"code":%s}`, text)
	}
	req, err := spec.ParseRequest(text)
	params, _ := req.(spec.ParamsRequest)
	return params.Code, err
}

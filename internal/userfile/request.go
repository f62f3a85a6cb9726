package userfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"

	"github.com/derivcodes/derivcodes/spec"
)

// Request returns the request in text, which may be a whole vector case or a report's failure.
// Only its form is checked.
func Request(text []byte) (spec.Request, error) { return spec.ParseTypedRequest(unwrapped(text)) }

// unwrapped returns the value of the key "request", or else the text itself.
// A line copied out of an array may keep its comma.
func unwrapped(text []byte) []byte {
	text = withoutBareHex(bytes.TrimSuffix(bytes.TrimRight(text, " \t\r\n"), []byte(",")))
	if !bytes.Contains(text, []byte(`"request"`)) {
		return text
	}
	if request := membersOf(text)["request"]; request != nil {
		return request
	}
	return text
}

// membersOf returns nil unless text is a JSON object.
func membersOf(text []byte) (members map[string]json.RawMessage) {
	if json.Unmarshal(text, &members) != nil {
		return nil
	}
	return members
}

// Strings are matched so that nothing within one is taken for a number.
var stringOrHex = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\b0[xX][[:xdigit:]]+\b`)

// withoutBareHex writes in decimal each 0x11d that lacks quotes, as one copied from source code does.
func withoutBareHex(text []byte) []byte {
	if !bytes.ContainsAny(text, "xX") || json.Valid(text) {
		return text
	}
	return stringOrHex.ReplaceAllFunc(text, func(token []byte) []byte {
		if token[0] == '"' || len(token) > spec.MaxDigits {
			return token
		}
		x, _ := new(big.Int).SetString(string(token), 0)
		return fmt.Appendf(nil, "%*d", len(token), x) // padded, to keep the column of a later fault
	})
}

// Code returns the code in text, which is a code by itself or holds a request
// that has one. Only its form is checked.
func Code(text []byte) (spec.Code, error) {
	text = unwrapped(text)
	if members := membersOf(text); members != nil {
		switch {
		case members["code"] != nil:
			text = members["code"]
		case members["op"] != nil:
			return spec.Code{}, spec.Errorf(spec.BadRequest, `this request has no "code"`)
		}
		text = fmt.Appendf(nil, `{"op":"params","s":1,"code":%s}`, text)
	}
	req, err := spec.ParseTypedRequest(text)
	params, _ := req.(spec.ParamsRequest)
	return params.Code, err
}

// CodeAndS is [Code], with the s beside it if there is one. It refuses a key that has no place
// there, since a misspelt s would otherwise pass for an absent one.
func CodeAndS(text []byte) (code spec.Code, s *int, err error) {
	text = unwrapped(text)
	members := membersOf(text)
	hasS, isBare := members["s"] != nil, members["field"] != nil || members["points"] != nil
	if len(text) == 0 || json.Valid(text) && members["code"] == nil && members["op"] == nil && !isBare {
		return code, nil, spec.Errorf(spec.BadRequest, `want an object with the key "code"`)
	}
	if code, err = Code(text); err != nil || members["code"] == nil {
		return code, nil, err
	}
	if members["op"] == nil {
		text = asParams(text, hasS)
	}
	if _, err = spec.ParseTypedRequest(text); err == nil && hasS {
		err = json.Unmarshal(members["s"], &s)
	}
	return code, s, err
}

// asParams makes an object a request for params, so that the protocol's reader names any fault in it.
func asParams(object []byte, hasS bool) []byte {
	start := `{"op":"params",`
	if !hasS {
		start += `"s":1,`
	}
	return bytes.Replace(object, []byte("{"), []byte(start), 1)
}

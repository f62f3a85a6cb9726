package spec_test

import (
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/spec"
)

func TestTypedFormsAreWrittenInDecimalAndRefusedOnTheWire(t *testing.T) {
	field := func(text string) string { return `{"op":"apply_d","field":{` + text + `},"q":[]}` }
	for line, want := range map[string]string{
		field(`"modulus":"0x11d","p":"0X2"`):                 `["1","0","1","1","1","0","0","0","1"]`,
		field(`"p":7,"modulus":52`):                          `"modulus":["3","0","1"]`,
		field(`"p":1,"modulus":52`):                          `"modulus":["52"]`,
		field(`"p":"0x1000000000000000D"`):                   `"p":"18446744073709551629"`,
		`{"op":"apply_d","field":{"p":17},"q":[[1,"0x10"]]}`: `[["1","16"]]`,
		field(`"p":7,"modulus":-50`):                         "field.modulus: want an array of coefficients",
		field(`"p":7,"modulus":{}`):                          "field.modulus: want an integer",
		field(`"p":"0x"`):                                    `field.p: "0x" is not an integer in hexadecimal`,
		field(`"p":"0x-7"`):                                  "not an integer in hexadecimal",
		field(`"p":"0x1_1"`):                                 "not an integer in hexadecimal",
		field(`"p":"0x` + strings.Repeat("f", 2400) + `"`):   "too_large",
		`{"op":"evasive_contains","message":[],"set":{"modulus":"0x16","field":{"p":2,"modulus":7},"r":1,` +
			`"poly":[]}}`: `"modulus":["2","1","1"]`,
	} {
		req, err := spec.ParseTypedRequest([]byte(line))
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = string(spec.MarshalRequest(req))
		}
		if !strings.Contains(got, want) {
			t.Errorf("%.100s: got %.200s, want %s", line, got, want)
		}
		if _, err := spec.ParseRequest([]byte(line)); err == nil {
			t.Errorf("%.100s is taken on the wire", line)
		}
	}
}

func TestOnlyHelloMayAnswerInHexadecimal(t *testing.T) {
	hello, err := spec.ParseResponse(spec.OpHello, []byte(`{"protocol":1,"name":"x","ops":[],
		"only":[{"field":{"p":2,"modulus":"0xb"},"points":{"first_of":["0x7"]}}]}`))
	const want = `"modulus":["1","1","0","1"]},"points":{"first_of":["7"]}`
	if err != nil || !strings.Contains(string(spec.MarshalResponse(hello)), want) {
		t.Errorf("got %+v, %v", hello, err)
	}
	for op, line := range map[spec.Op]string{
		spec.OpEncode: `{"codeword":[["0x1"]]}`, spec.OpFindModulus: `{"modulus":7}`,
	} {
		if _, err := spec.ParseResponse(op, []byte(line)); err == nil {
			t.Errorf("%s is not malformed", line)
		}
	}
}

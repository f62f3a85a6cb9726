package userfile

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/derivcodes/derivcodes/spec"
)

var encodings = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
}

const code = `{"field": {"p": 7}, "m": 2, "k": 3, "points": [0, "1"]}`

func TestKnownFailures(t *testing.T) {
	got, err := KnownFailures([]byte("# caf\xe9\r\n\r\n  a/b  # why\r\uFEFFc/*\t\nd"))
	if want := []string{"a/b", "c/*", "d"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := KnownFailures([]byte("a\nb flaky\n")); err == nil ||
		!strings.Contains(err.Error(), `line 2: "b flaky"`) {
		t.Errorf("got %v", err)
	}
}

func TestCodeWhereverItIs(t *testing.T) {
	request := `{"op": "encode", "code": ` + code + `, "message": [1, 2, 3]}`
	for _, text := range []string{code, request, `{"id": "x", "request": ` + request + "},\r\n"} {
		if got, err := Code([]byte(text)); err != nil || got.K != 3 || len(got.Points) != 2 {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "null", "[]", `{"op": "hello"}`, `{"m": 2}`, code[1:]} {
		if _, err := Code([]byte(text)); !errors.Is(err, spec.BadRequest) {
			t.Errorf("%q: got %v, want bad_request", text, err)
		}
	}
}

func TestCodeAndS(t *testing.T) {
	for text, want := range map[string]string{
		`{"s": 2, "code": ` + code + `}`:                              "s = 2",
		`{"s": 0x2, "code": ` + code + `}`:                            "s = 2",
		`{"request": {"op": "params", "s": 2, "code": ` + code + `}}`: "s = 2",
		`{"op": "encode", "message": [], "code": ` + code + `}`:       "no s",
		`{"code": ` + code + `}`:                                      "no s",
		code:                                                          "no s",
		`{"S": 2, "code": ` + code + `}`:                              `unknown key "S"`,
		`{"s": 2, "s": 1, "code": ` + code + `}`:                      `"s" appears twice`,
		`{"s": 2.5, "code": ` + code + `}`:                            "s: 2.5 is a float",
		`{"s": 2, "Code": ` + code + `}`:                              `the key "code"`,
		`{"code": {"field": {"p": "0xg"}}}`:                           "code.field.p",
		"":                                                            `the key "code"`,
	} {
		got := "no s"
		if _, s, err := CodeAndS([]byte(text)); err != nil {
			got = err.Error()
		} else if s != nil {
			got = fmt.Sprint("s = ", *s)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestBareHexadecimalLeavesStringsAlone(t *testing.T) {
	got, err := Request([]byte(`{"op": "evasive_sample", "field": {"p": 0x2, "modulus": 0X1F}, "k": 0x10, "r": 1,
		"degree": 1, "seed": "\" 0x10"}`))
	want := spec.EvasiveSampleRequest{Field: spec.Field{P: spec.FromUint64(2), Modulus: spec.Ints(1, 1, 1, 1, 1)},
		K: 16, R: 1, Degree: 1, Seed: `" 0x10`}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// Any bytes must be read without a panic, and text must survive every encoding.
func FuzzUserFiles(f *testing.F) {
	for _, seed := range []string{code, `{"request": {"op": "hello"}},`, "# é\U0001F600\r\na/*\n", "\xff\xfe{\x00}",
		"\x00\x00", "x"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := decode(data)
		if err != nil {
			return
		}
		if _, err := Code(text); err != nil && !errors.As(err, new(*spec.Error)) {
			t.Errorf("Code gave %v, which is no refusal", err)
		}
		if _, _, err := CodeAndS(text); err != nil && !errors.As(err, new(*spec.Error)) {
			t.Errorf("CodeAndS gave %v, which is no refusal", err)
		}
		entries, _ := KnownFailures(text)
		if again, err := KnownFailures([]byte(strings.Join(entries, "\n"))); err != nil ||
			!slices.Equal(again, entries) {
			t.Errorf("the entries %q read back as %q, %v", entries, again, err)
		}
		if len(text) == 0 || text[0] >= utf8.RuneSelf || !utf8.Valid(text) {
			return
		}
		for _, e := range encodings {
			saved, _ := e.NewEncoder().Bytes(text)
			if got, err := decode(saved); err != nil || !bytes.Equal(got, text) {
				t.Errorf("%v: %q reads back as %q, %v", e, text, got, err)
			}
		}
	})
}

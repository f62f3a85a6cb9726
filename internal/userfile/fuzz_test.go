package userfile

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/derivcodes/derivcodes/spec"
)

// FuzzFiles reads each input as every kind of file that a user can name.
func FuzzFiles(f *testing.F) {
	const code = `{"field":{"p":7},"m":1,"k":1,"points":[0,1]}`
	for _, seed := range []string{
		code, `{"request":{"op":"params","s":1,"code":` + code + "}},\r\n", `{"op":"hello"}`,
		"\uFEFFencode/* # why\rsolve/p7/x\n", "\xff\xfe{\x00}\x00", "\x00\x00\x00{", "a b",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Read("-", bytes.NewReader(data))
		if err == nil {
			_, err = Code(text)
		}
		if refusal, ok := errors.AsType[*spec.Error](err); err != nil && (!ok || refusal.Detail == "") {
			t.Fatalf("the error %#v is not a refusal with a detail", err)
		}
		if utf8.Valid(text) && len(text) > 0 {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(text)
			if again, err := Read("-", bytes.NewReader(wide)); !bytes.Equal(again, text) {
				t.Fatalf("%q, saved as UTF-16, reads as %q: %v", text, again, err)
			}
		}
		entries, _ := KnownFailures(text)
		if again, err := KnownFailures([]byte(strings.Join(entries, "\n"))); !slices.Equal(again, entries) {
			t.Fatalf("the entries %q, one to a line, read as %q: %v", entries, again, err)
		}
	})
}

package vectors_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// FuzzLoad requires that any file gives an error that names it, or cases whose requests can be sent.
func FuzzLoad(f *testing.F) {
	f.Add([]byte(template()))
	f.Add([]byte("\xff\xfe{\x00}\x00"))
	for _, name := range glob("seeded/*") {
		header, rest, _ := bytes.Cut(read(name), []byte("\"tests\": [\n"))
		first, _, _ := bytes.Cut(rest, []byte(",\n"))
		f.Add([]byte(string(header) + `"tests":[` + string(first) + "]}"))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		cases, err := load(string(data))
		if err != nil && !strings.HasPrefix(err.Error(), "mine.json: ") {
			t.Fatalf("the error does not name the file: %v", err)
		}
		for _, c := range cases {
			if c.Tier != vectors.Quick { // expanding a large one takes too long
				continue
			}
			x := c.Exchange()
			req, _ := spec.ParseRequest(x.Line)
			if c.ID == "" || x.Want == nil || bytes.ContainsAny(x.Line, "\r\n") || (req == nil) != (x.Request == nil) {
				t.Fatalf("the case %q loads as %+v", c.ID, x)
			}
		}
	})
}

package userfile

import (
	"fmt"
	"strings"
	"unicode"
)

// KnownFailures parses a known-failures file: an id or a glob on each line,
// with # starting a comment.
func KnownFailures(text []byte) ([]string, error) {
	var entries []string
	unified := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))
	for i, line := range strings.Split(unified, "\n") {
		entry, _, _ := strings.Cut(line, "#")
		// A mark starts a line where two files were joined.
		entry = strings.TrimSpace(strings.TrimPrefix(entry, "\uFEFF"))
		switch {
		case entry == "":
		case strings.ContainsFunc(entry, func(r rune) bool { return r <= ' ' || r > unicode.MaxASCII }):
			return nil, fmt.Errorf("line %d: %+.80q is not one id; start a comment with #", i+1, entry)
		default:
			entries = append(entries, entry)
		}
	}
	return entries, nil
}

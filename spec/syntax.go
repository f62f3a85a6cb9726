package spec

import (
	"bytes"
	"encoding/json"
	"errors"
	"iter"
	"unicode/utf8"
)

// Limits on one line of the protocol. Past any of them the answer is [TooLarge].
const (
	MaxLineBytes = 1 << 28 // bytes in a line
	MaxValues    = 1 << 24 // array items and object members in a line
	MaxDepth     = 16      // arrays and objects inside one another
	MaxDigits    = 2500    // digits in an integer
)

// checkSyntax accepts valid JSON within the limits. It measures first, so that
// nothing is allocated for a line that is too large.
func checkSyntax(data []byte) *Error {
	if len(data) > MaxLineBytes {
		return refuse(TooLarge, "the line has %d bytes; the limit is %d", len(data), MaxLineBytes)
	}
	depth, values := 0, 0
	for i := 0; i < len(data); i++ {
		switch data[i] {
		case '"':
			i = closingQuote(data, i)
		case '[', '{':
			depth++
			values++
		case ']', '}':
			depth--
		case ',':
			values++
		}
		if depth > MaxDepth {
			return refuse(TooLarge, "arrays and objects nest more than %d deep", MaxDepth)
		}
		if values > MaxValues {
			return refuse(TooLarge, "the line has more than %d values", MaxValues)
		}
	}
	if !utf8.Valid(data) {
		return refuse(BadRequest, "the text is not UTF-8")
	}
	if json.Valid(data) {
		return nil
	}
	err := json.Unmarshal(data, new(json.RawMessage))
	offset := int64(len(data))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	}
	before := data[:max(offset-1, 0)]
	line, column := bytes.Count(before, []byte("\n"))+1, len(before)-bytes.LastIndexByte(before, '\n')
	return refuse(BadRequest, "not JSON: %v at line %d, column %d", err, line, column)
}

// closingQuote returns the index that ends the string opened at data[open], or len(data).
func closingQuote(data []byte, open int) int {
	for i := open + 1; i < len(data); i++ {
		switch data[i] {
		case '\\':
			i++
		case '"':
			return i
		}
	}
	return len(data)
}

// value is one JSON value that has passed checkSyntax. Walking it in place,
// rather than through encoding/json's decoder, keeps every digit of a number,
// shows repeated keys and the case of keys, and copies nothing.
type value []byte

func (v value) trimmed() value { return bytes.TrimSpace(v) }

func (v value) isNull() bool { return v[0] == 'n' }

// parts yields an array's items, or an object's keys and values in turn.
func (v value) parts() iter.Seq[value] {
	return func(yield func(value) bool) {
		depth, start := 0, 1
		for i := 1; i < len(v); i++ {
			switch c := v[i]; {
			case c == '"':
				i = closingQuote(v, i)
			case c == '[' || c == '{':
				depth++
			case depth > 0:
				if c == ']' || c == '}' {
					depth--
				}
			case c == ',' || c == ':' || c == ']' || c == '}':
				if part := v[start:i].trimmed(); len(part) > 0 && !yield(part) {
					return
				}
				start = i + 1
			}
		}
	}
}

// members yields an object's keys with their values.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		var name value
		for part := range v.parts() {
			if name == nil {
				name = part
				continue
			}
			if !yield(name.text(), part) {
				return
			}
			name = nil
		}
	}
}

// find returns the value of an object's key, or nil.
func (v value) find(key string) value {
	for name, member := range v.members() {
		if name == key {
			return member
		}
	}
	return nil
}

// text returns the contents of a string.
func (v value) text() string {
	if bytes.IndexByte(v, '\\') < 0 {
		return string(v[1 : len(v)-1])
	}
	var s string
	_ = json.Unmarshal(v, &s) // v is a valid string
	return s
}

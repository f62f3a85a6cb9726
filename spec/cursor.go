package spec

import (
	"bytes"
	"encoding/json"
	"strconv"
	"unicode/utf8"
)

// cursor walks a line in place, which unlike encoding/json's decoder keeps every
// digit of a number, shows repeated keys and the case of keys, and copies nothing.
//
// A right line is read once: the cursor checks the syntax of what it passes. It
// says only that something is wrong, and leaves checkSyntax to say what.
type cursor struct {
	line    []byte
	at      int
	checked bool // the whole line has passed checkSyntax
}

func notJSON() *fault { return at(refuse(BadRequest, "not JSON")) }

// peek passes white space and returns the next byte, or 0 at the end.
func (c *cursor) peek() byte {
	for ; c.at < len(c.line); c.at++ {
		if b := c.line[c.at]; b > ' ' || b != ' ' && b != '\t' && b != '\r' && b != '\n' {
			return b
		}
	}
	return 0
}

// eat passes the next byte if it is b.
func (c *cursor) eat(b byte) bool {
	if c.peek() != b {
		return false
	}
	c.at++
	return true
}

// skip passes the next value and returns it, unchecked.
func (c *cursor) skip() value {
	c.peek()
	start, i := c.at, c.at
	for depth := 0; i < len(c.line); i++ {
		b := c.line[i]
		if depth == 0 && (b == ',' || b == ':' || b == ']' || b == '}') {
			break
		}
		switch b {
		case '"':
			i = closingQuote(c.line, i)
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
	}
	c.at = min(i, len(c.line))
	return bytes.TrimRight(c.line[start:c.at], " \t\r\n")
}

// value passes the next value and returns it, if it is JSON.
func (c *cursor) value() (value, *fault) {
	if first := c.peek(); !c.checked && (first == '[' || first == '{') { // it may nest too deep
		if refusal := checkSyntax(c.line); refusal != nil {
			return nil, at(refusal)
		}
		c.checked = true
	}
	v := c.skip()
	if !c.checked && (!utf8.Valid(v) || !json.Valid(v)) {
		return nil, notJSON()
	}
	return v, nil
}

// null passes the next value if it is null.
func (c *cursor) null() bool {
	if c.peek() != 'n' || !bytes.HasPrefix(c.line[c.at:], []byte("null")) {
		return false
	}
	c.at += len("null")
	return true
}

// plainInt passes the next value if it is an integer in the form that nearly all have.
func (c *cursor) plainInt() (x Int, ok bool) {
	quoted := c.peek() == '"'
	start := c.at
	if quoted {
		start++
	}
	rest := c.line[start:]
	word, n := leadingDigits(rest)
	switch {
	case n == 0 || n == len(rest) || n > MaxDigits || n > 1 && rest[0] == '0':
		return x, false
	case quoted && rest[n] == '"':
		c.at = start + n + 1
	case !quoted && (rest[n] == ',' || rest[n] == ']'):
		c.at = start + n
	default:
		return x, false
	}
	if !fitsWord(rest[:n]) {
		return Int{text: string(rest[:n])}, true
	}
	return Int{word: word}, true
}

// mismatch refuses the next value.
func (c *cursor) mismatch(want string) *fault { return at(wrongType(c.skip(), want)) }

// items calls item, which must pass one value, for each of an array's.
func (c *cursor) items(item func(i int) *fault) *fault {
	if !c.eat('[') {
		return c.mismatch("an array")
	}
	for i := 0; !c.eat(']'); i++ {
		if i > 0 && !c.eat(',') {
			return notJSON()
		}
		if f := item(i); f != nil {
			return f.under("[" + strconv.Itoa(i) + "]")
		}
	}
	return nil
}

// members calls member, which must pass one value, for each of an object's keys.
func (c *cursor) members(member func(name string) *fault) *fault {
	if !c.eat('{') {
		return c.mismatch("an object")
	}
	for i := 0; !c.eat('}'); i++ {
		if i > 0 && !c.eat(',') || c.peek() != '"' {
			return notJSON()
		}
		name, f := c.value()
		if f != nil || !c.eat(':') {
			return notJSON()
		}
		if f := member(name.text()); f != nil {
			return f
		}
	}
	return nil
}

// find returns the value of a key in the object ahead, or nil, and does not move.
func (c cursor) find(key string) (found value) {
	_ = c.members(func(name string) *fault {
		if name != key {
			c.skip()
			return nil
		}
		found, _ = c.value()
		return &fault{} // stops the walk
	})
	return found
}

// value is the text of one JSON value.
type value []byte

// text returns the contents of a string.
func (v value) text() string {
	if bytes.IndexByte(v, '\\') < 0 {
		return string(v[1 : len(v)-1])
	}
	var s string
	_ = json.Unmarshal(v, &s) // v is a valid string
	return s
}

package generate

import (
	"fmt"
	"iter"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// flat writes the hexadecimal form of docs/vectors.md. Like the schemas, it follows from package spec's types.
type flat struct {
	digits int // in a word
	words  int // so far
	text   []byte
}

const flatVersion = 1

// A file gives the index of each in place of its name.
var (
	flatFamilies = []spec.Family{spec.Derivative, spec.Folded, spec.Hasse}
	flatStatuses = []spec.ErrorCode{"", spec.UnluckyAlpha, spec.NoEncoding}
)

// inHeader has the keys that are the same in every case.
var inHeader = []string{"code", "family", "field", "gamma", "k", "s"}

// flatFile returns the file for the cases of one operation.
func flatFile(code alg.Code, all []ownCase) []byte {
	const limb = 32 // bits, so that a word has room for any count
	digits := (code.Largest().BitLen() + limb - 1) / limb * limb / 4
	body, described := flat{digits: digits}, code.Described()
	body.count("family: 0 derivative, 1 folded, 2 hasse", slices.Index(flatFamilies, code.Family.Name))
	body.line("p", code.P)
	body.value("modulus", reflect.ValueOf(described.Field.Modulus))
	if code.Gamma == nil {
		code.Gamma = alg.Zero
	}
	body.line("gamma", code.Gamma)
	body.count("n, m, k, s", code.N, code.M, code.K, code.S)
	body.line("points", code.Points...)
	body.count("cases", len(all))
	for _, c := range all {
		one := flatCase(code, c, digits)
		body.text = fmt.Appendf(body.text, "\n// %s\n", c.id)
		body.count("words in the rest of this case", one.words)
		body.text, body.words = append(body.text, one.text...), body.words+one.words
	}
	head := flat{digits: digits, text: fmt.Appendf(nil, "// derivcodes vectors for %s\n", all[0].Op)}
	head.count("version, digits in a word, words in the rest of this file", flatVersion, digits, body.words)
	return append(head.text, body.text...)
}

func flatCase(code alg.Code, c ownCase, digits int) flat {
	f := flat{digits: digits}
	for key, v := range members(reflect.ValueOf(c.Request)) {
		switch key {
		case "errors":
			f.count(key, c.errors)
		case "received":
			f.matrix(key, seq.Map(ref.FromRows[ref.Poly](v.Interface().([][]spec.Int)), func(y ref.Poly) ref.Poly {
				if len(y) != code.M || !code.ContainsAll(y) { // it is erased, and no word could hold it
					return alg.Repeated(alg.Zero, code.M)
				}
				return y
			}))
		default:
			f.value(key, v)
		}
	}
	if refusal, refused := c.Response.(*spec.Error); refused {
		f.count("status: "+string(refusal.Code), slices.Index(flatStatuses, refusal.Code))
	} else {
		f.count("status", 0)
		f.value("", reflect.ValueOf(c.Response))
	}
	return f
}

// members yields the keys of a struct that the header does not give, with their values.
func members(v reflect.Value) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		for field, member := range v.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if !slices.Contains(inHeader, key) && !yield(key, member) {
				return
			}
		}
	}
}

func (f *flat) value(key string, v reflect.Value) {
	switch x := v.Interface().(type) {
	case int:
		f.count(key, x)
	case bool:
		f.count(key, map[bool]int{true: 1}[x])
	case spec.Int:
		f.line(key, x.Big())
	case string:
		f.value(key, reflect.ValueOf(seq.Map([]byte(x), func(b byte) int { return int(b) })))
	case []int:
		f.count(key+": length", len(x))
		f.count("", x...)
	case []spec.Int:
		f.count(key+": length", len(x))
		f.line("", ref.FromInts(x)...)
	case [][]spec.Int:
		f.matrix(key, ref.FromRows[ref.Poly](x))
	case [][][]spec.Int:
		f.count(key+": length", len(x))
		for i, rows := range x {
			f.value(fmt.Sprintf("%s[%d]", key, i), reflect.ValueOf(rows))
		}
	case *spec.Space:
		if f.value(key+": 0 if it is empty", reflect.ValueOf(x != nil)); x != nil {
			f.value(key, v.Elem())
		}
	default:
		for key, member := range members(v) {
			f.value(key, member)
		}
	}
}

// matrix pads the rows with zeros, which only the polynomials of a Q need.
func (f *flat) matrix(key string, rows []ref.Poly) {
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	f.count(key+": rows, words in each", len(rows), width)
	for _, row := range rows {
		f.line("", row.Resize(width)...)
	}
}

func (f *flat) count(comment string, counts ...int) { f.line(comment, alg.Poly(counts...)...) }

// line writes words, in lines short enough for any reader's buffer. The comment follows the first.
func (f *flat) line(comment string, words ...*big.Int) {
	const mostDigits = 128
	for some := range slices.Chunk(words, max(mostDigits/f.digits, 1)) {
		texts := seq.Map(some, func(word *big.Int) string { return fmt.Sprintf("%0*x", f.digits, word) })
		if comment != "" {
			texts, comment = append(texts, "//", comment), ""
		}
		f.text = append(append(f.text, strings.Join(texts, " ")...), '\n')
	}
	f.words += len(words)
}

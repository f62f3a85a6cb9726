// Package userfile reads files as people save them.
package userfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/derivcodes/derivcodes/spec"
)

// Read returns the text of a file, or of stdin for the name "-", in UTF-8.
// Every error names the file.
func Read(name string, stdin io.Reader) ([]byte, error) {
	in, label := stdin, "standard input"
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		in, label = file, name
	}
	data, err := io.ReadAll(io.LimitReader(in, spec.MaxLineBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > spec.MaxLineBytes {
		return nil, spec.Errorf(spec.TooLarge, "%s is longer than the limit of %d bytes", label, spec.MaxLineBytes)
	}
	if data, err = decode(data); err != nil {
		return nil, spec.Errorf(spec.BadRequest, "%s: %v", label, err)
	}
	return data, nil
}

// decode turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
// into UTF-8 without one. Bytes of a legacy code page pass through, since they
// do no harm in a comment.
func decode(data []byte) (text []byte, err error) {
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("not valid %v: %w", wide, err)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("not text: it holds a zero byte")
	}
	return bytes.TrimLeft(data, "\uFEFF"), nil
}

// wideEncoding relies on every format here starting with a mark or with ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case len(data) >= 4 && data[2] == 0 && data[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\xfe\xff"), starts("\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case starts("\xff\xfe"), len(data) >= 2 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}

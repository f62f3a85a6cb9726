// Package lines reads lines from a peer that may never end one.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// ErrTooLong reports a line past the limit.
var ErrTooLong = errors.New("the line is too long")

// Reader holds no more of a line than its caller allows.
type Reader struct {
	// Growing, if set, is told the size so far of a line that has outgrown the buffer, before more of it is stored.
	Growing func(size int)

	in       *bufio.Reader
	skipping bool // inside a line that was too long
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader {
	return &Reader{in: bufio.NewReaderSize(in, 1<<16)}
}

// Next returns a line without any byte-order mark, and without its LF or CRLF;
// the last line needs neither.
// It returns [ErrTooLong] as soon as a line passes limit bytes, and the next
// call discards the rest of that line.
func (r *Reader) Next(limit int) ([]byte, error) {
	if err := r.skipRest(); err != nil {
		return nil, err
	}
	// Pieces are joined once at the end: growing one slice would take several times the limit.
	var pieces [][]byte
	for size := 0; ; {
		piece, more, err := r.in.ReadLine()
		if err != nil && (len(pieces) == 0 || !errors.Is(err, io.EOF)) {
			return nil, err
		}
		if size += len(piece); size > limit {
			r.skipping = more
			return nil, ErrTooLong
		}
		if !more {
			return bytes.TrimPrefix(bytes.Join(append(pieces, piece), nil), []byte("\uFEFF")), nil
		}
		if r.Growing != nil {
			r.Growing(size)
		}
		pieces = append(pieces, bytes.Clone(piece))
	}
}

func (r *Reader) skipRest() (err error) {
	for r.skipping && err == nil {
		_, r.skipping, err = r.in.ReadLine()
	}
	return err
}

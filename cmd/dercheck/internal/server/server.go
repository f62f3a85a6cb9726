// Package server speaks the line protocol for an implementation.
package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/lines"
	"github.com/derivcodes/derivcodes/spec"
)

// longLine is the length from which a request needs many megabytes of heap.
const longLine = 1 << 18

var prepareHeapOnce = sync.OnceFunc(prepareHeap)

// Serve answers each line of in with one line on out, until in ends. Blank
// lines get no answer. If impl fails to answer at all, Serve returns that
// error: the protocol has no code for it, and a refusal would hide a fault.
func Serve(ctx context.Context, impl spec.Implementation, in io.Reader, out io.Writer) error {
	requests := lines.NewReader(in)
	requests.Growing = func(size int) {
		if size >= longLine {
			prepareHeapOnce()
		}
	}
	for {
		line, err := requests.Next(spec.MaxLineBytes)
		var resp spec.Response
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, lines.ErrTooLong):
			resp = &spec.Error{Code: spec.TooLarge,
				Detail: fmt.Sprintf("the line is longer than the limit of %d bytes", spec.MaxLineBytes)}
		case err != nil:
			return fmt.Errorf("reading a request: %w", err)
		case len(bytes.TrimSpace(line)) == 0:
			continue
		default:
			if resp, err = answer(ctx, impl, line); err != nil {
				return err
			}
		}
		if _, err := out.Write(append(spec.MarshalResponse(resp), '\n')); err != nil {
			return fmt.Errorf("writing a response: %w", err)
		}
	}
}

func answer(ctx context.Context, impl spec.Implementation, line []byte) (spec.Response, error) {
	req, err := spec.ParseRequest(line)
	if refusal, ok := errors.AsType[*spec.Error](err); ok {
		return refusal, nil
	}
	return spec.Call(ctx, impl, req)
}

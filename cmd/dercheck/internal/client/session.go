package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/child"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/lines"
	"github.com/derivcodes/derivcodes/spec"
)

const (
	// grace is how long a program gets to act on the end of its input.
	grace = 500 * time.Millisecond
	// promptTime is added to a time limit that ends while the program prompts on the terminal.
	promptTime = 5 * time.Minute
)

// session is one run of the program.
type session struct {
	*child.Process
	answers *lines.Reader
	latest  []byte // the last hello that it printed
	log     tail
	logged  chan struct{} // closed at the end of standard error
}

func startSession(command []string) (*session, error) {
	process, err := child.Start(command)
	if err != nil {
		return nil, err
	}
	s := &session{Process: process, answers: lines.NewReader(process.Stdout), logged: make(chan struct{})}
	go func() {
		_, _ = io.Copy(&s.log, s.Stderr)
		close(s.logged)
	}()
	return s, nil
}

// ask sends a request and parses the response. After an error, which is a
// [*Fault] or the context's, the session is over.
func (s *session) ask(ctx context.Context, op spec.Op, request []byte, limit time.Duration) (spec.Response, error) {
	line, err := s.exchange(ctx, request, limit)
	if err != nil {
		return nil, err
	}
	if op == spec.OpHello {
		s.latest = slices.Clone(line)
	}
	resp, err := spec.ParseResponse(op, line)
	switch {
	case err == nil:
		return resp, nil
	case len(line) == 0:
		return nil, s.fault(BadOutput, "printed an empty line where a response belongs")
	case line[0] != '{':
		return nil,
			s.fault(BadOutput, "printed something that is no response; send logs to standard error: %s", quote(line))
	}
	return nil, s.fault(BadOutput, "%s; the line is %s", inert.Line(err.Error()), quote(line))
}

// exchange writes a line and reads one. When time is up it closes the
// program's input, which makes many programs flush, and then stops it.
func (s *session) exchange(ctx context.Context, request []byte, limit time.Duration) ([]byte, error) {
	waiting, stopWaiting := context.WithCancel(ctx)
	late := make(chan bool, 1)
	go func() {
		isLate := !await(waiting.Done(), limit) && (!s.Prompting() || !await(waiting.Done(), promptTime))
		if late <- isLate; isLate {
			s.stop(grace)
		}
	}()
	defer context.AfterFunc(ctx, func() { s.stop(0) })()
	_, writeErr := s.Stdin.Write(append(slices.Clip(request), '\n'))
	line, err := s.answers.Next(spec.MaxLineBytes)
	stopWaiting()
	inTime, prompted := !<-late, s.Prompting()
	s.Reclaim()
	switch {
	case ctx.Err() != nil:
		s.stop(0)
		return nil, ctx.Err()
	case errors.Is(err, lines.ErrTooLong):
		return nil, s.fault(BadOutput, "flooded its output: past the limit of %d MiB in a line", spec.MaxLineBytes>>20)
	case !inTime && prompted:
		return nil, s.fault(Timeout, "prompted on the terminal, and gave no answer within %v", limit+promptTime)
	case !inTime && writeErr != nil:
		return nil, s.fault(Timeout, "did not read the request within %v", limit)
	case !inTime && err == nil:
		return nil,
			s.fault(Timeout,
				"no answer within %v, but output came once its input was closed; end each response with a newline, and flush", limit)
	case !inTime:
		return nil, s.fault(Timeout, "no answer within %v: it hangs, is slow (see --timeout), or does not flush", limit)
	case err != nil:
		return nil, s.crash()
	}
	return line, nil
}

func (s *session) crash() *Fault {
	select {
	case <-s.Done():
		return s.fault(Crash, "ended without answering (%s)", s.Kill())
	case <-time.After(4 * grace):
		return s.fault(Crash, "closed its output without answering")
	}
}

// fault ends the session.
func (s *session) fault(kind Kind, format string, args ...any) *Fault {
	s.stop(0)
	return &Fault{Kind: kind, Message: fmt.Sprintf(format, args...), Stderr: s.log.lines()}
}

// stop closes the program's input, and kills it if it outstays patience. Any
// goroutine may call it, any number of times.
func (s *session) stop(patience time.Duration) {
	if patience > 0 {
		_ = s.Stdin.Close()
		await(s.Done(), patience)
	}
	s.Kill()
	await(s.logged, grace)
	_, _, _ = s.Stdin.Close(), s.Stdout.Close(), s.Stderr.Close()
}

func await(done <-chan struct{}, limit time.Duration) (inTime bool) {
	select {
	case <-done:
		return true
	case <-time.After(limit):
		return false
	}
}

func quote(line []byte) string { return "`" + inert.Clip(string(line), 160) + "`" }

package client

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
)

// Kind says how a program failed to answer. Reports publish these names.
type Kind string

// The kinds of [Fault].
const (
	Crash     Kind = "crash"      // it exited, or closed its output
	Timeout   Kind = "timeout"    // it was silent until the time limit
	BadOutput Kind = "bad_output" // it wrote something other than one response
)

// Fault is the lack of an answer. Its text is inert.
type Fault struct {
	Kind    Kind
	Message string
	Stderr  []string // from standard error: the start of any sanitizer's report, and the last lines
}

func (f *Fault) Error() string { return f.Message }

// Timeout reports whether the program ran out of time, for [os.IsTimeout].
func (f *Fault) Timeout() bool { return f.Kind == Timeout }

// tail keeps the end of a stream of any length. It also keeps the first line that
// raises an alarm and those after it, since a sanitizer's frames are far from the end.
type tail struct {
	mu    sync.Mutex
	open  []byte // the line that has not ended yet
	alarm bool
	excerpt
}

// excerpt holds lines that have ended.
type excerpt struct {
	report, last []string
	reportEnd    int // the lines up to the report's last
	count        int // the lines up to the last that is not blank
	blanks       int // the lines since, which are shown only if more follows
}

// alarms mark the reports of the sanitizers, of Go's race detector and of Valgrind.
var alarms = []string{"Sanitizer:", ": runtime error: ", "WARNING: DATA RACE", "==    at 0x"}

const (
	reportLines   = 48 // room for three stacks: of the access, the release and the allocation
	tailLines     = 12
	tailLineBytes = 240
)

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	raises := func(mark string) bool { return bytes.Contains(t.open, []byte(mark)) }
	for piece := range bytes.Lines(p) {
		t.open = append(t.open, piece...)
		t.alarm = t.alarm || slices.ContainsFunc(alarms, raises)
		if bytes.HasSuffix(piece, []byte("\n")) {
			t.add(t.open, t.alarm)
			t.open = t.open[:0]
		} else if len(t.open) > 2*tailLineBytes { // its middle is never shown
			t.open = slices.Delete(t.open, tailLineBytes, len(t.open)-tailLineBytes)
		}
	}
	return len(p), nil
}

func (e *excerpt) add(line []byte, alarm bool) {
	if line = bytes.TrimRight(line, " \r\n"); len(line) == 0 {
		e.blanks = min(e.blanks+1, reportLines)
		return
	}
	for ; e.blanks > 0; e.blanks-- {
		e.push("", e.report != nil)
	}
	if len(line) > tailLineBytes {
		line = slices.Concat(line[:tailLineBytes/2], []byte(" ... "), line[len(line)-tailLineBytes/2:])
	}
	e.push(string(line), alarm)
}

func (e *excerpt) push(line string, alarm bool) {
	e.count++
	e.last = append(e.last[max(len(e.last)+1-tailLines, 0):], line)
	// No frame follows a sanitizer's summary, only a dump of memory.
	if n := len(e.report); alarm && n < reportLines && (n == 0 || !strings.HasPrefix(e.report[n-1], "SUMMARY: ")) {
		e.report, e.reportEnd = append(e.report, line), e.count
	}
}

func (t *tail) alarmed() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.alarm
}

func (t *tail) lines() []string {
	t.mu.Lock()
	defer t.mu.Unlock()
	e := t.excerpt
	e.report, e.last = slices.Clone(e.report), slices.Clone(e.last)
	e.add(t.open, t.alarm)
	shown := e.last
	if overlap := e.reportEnd - (e.count - len(e.last)); overlap < 0 && e.report != nil {
		shown = slices.Concat(e.report, []string{"..."}, e.last)
	} else if overlap >= 0 && overlap < len(e.report) {
		shown = append(e.report, e.last[overlap:]...)
	}
	for i, line := range shown {
		shown[i] = inert.Line(line)
	}
	return shown
}

// Package progress draws a bar on a terminal, and nothing anywhere else.
package progress

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const steps = 1000

// Bar shows how much of some work is done.
type Bar struct {
	bar    *progressbar.ProgressBar
	failed int
}

// New returns a bar that draws on w if w is a terminal.
func New(w io.Writer, label string) *Bar {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return &Bar{}
	}
	return &Bar{bar: progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionThrottle(100*time.Millisecond),
	)}
}

// Update takes the share that is done, from 0 to 1. A count of failures replaces the label.
func (b *Bar) Update(done float64, failed int) {
	if b.bar == nil {
		return
	}
	if failed != b.failed {
		b.failed = failed
		b.bar.Describe(fmt.Sprintf("%d failed", failed))
	}
	if done == 0 {
		_ = b.bar.RenderBlank()
	}
	_ = b.bar.Set(min(int(done*steps), steps-1))
}

// Clear erases the bar.
func (b *Bar) Clear() {
	if b.bar != nil {
		_ = b.bar.Clear()
	}
}

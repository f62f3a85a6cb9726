package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const progressSteps = 1000

// progress draws a bar on a terminal, and nothing anywhere else.
type progress struct {
	bar    *progressbar.ProgressBar
	failed int
}

func newProgress(w io.Writer) *progress {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return &progress{}
	}
	return &progress{bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(30),
		progressbar.OptionSetDescription("checking"),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionThrottle(100*time.Millisecond),
	)}
}

func (p *progress) update(done float64, failed int) {
	if p.bar == nil {
		return
	}
	if failed != p.failed {
		p.failed = failed
		p.bar.Describe(fmt.Sprintf("%d failed", failed))
	}
	if done == 0 {
		_ = p.bar.RenderBlank()
	}
	_ = p.bar.Set(min(int(done*progressSteps), progressSteps-1))
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// Package runner runs the vectors, or the paper's claims, against a program and reports on it.
package runner

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// Config holds what the two kinds of run share.
type Config struct {
	// Command is the program under test, with its arguments.
	Command []string
	Timeout time.Duration
	Strict  bool
	// FailUnsupported fails a case that the program declines, in place of skipping it.
	FailUnsupported bool
	// MaxSize pins the sizes. Where it does not, Patience multiplies the time that trial requests may take.
	MaxSize  judge.MaxSize
	Patience float64
	// AcceptBeyondRadius counts that kind of wrong decoding apart, in place of failing it.
	AcceptBeyondRadius bool
	// KeepGoing goes on however much time crashes and hangs cost.
	KeepGoing bool
	// MaxFailures, if positive, stops the run after so many.
	MaxFailures int
	// Replay starts every replay command: the tool, its subcommand, and the flags that bear on a verdict.
	Replay []string
	// Whole holds the further flags that repeat the whole run.
	Whole []string
	// Progress is told the fraction that is done, and the failures so far.
	Progress func(done float64, failed int)
	// Announce is told what the user should know before the run ends.
	Announce func(string)

	ceilings *judge.Ceilings // once the program has said hello
}

// Crashes and hangs may cost so many time limits, for one operation and in all.
const (
	patiencePerOp = 3
	patienceInAll = 6
)

// run starts the program, lets check fill in the report, and stops the program.
// A program without a usable hello is a failure; one that cannot start, an error.
func (c Config) run(ctx context.Context, suite string, check func(*client.Program, *report.Report) error) (*report.Report, error) {
	began, r := time.Now(), report.New(suite)
	c.Progress(0, 0)
	program, err := client.Start(ctx, c.Command, c.Timeout)
	switch {
	case err == nil:
		defer program.Stop()
		r.Implementation = program.Hello().Name
		r.Coverage.Declare(program.Hello())
		keys, names := program.Unknown()
		if len(keys) > 0 {
			r.Note("hello has keys that this dercheck does not know, and passes over: %.400s.", strings.Join(keys, ", "))
		}
		if len(names) > 0 {
			r.Note("hello declares names that this dercheck does not know: %.400s.", strings.Join(names, ", "))
		}
		err = check(program, r)
	case errors.As(err, new(*client.Fault)):
		f := newFailure(string(spec.OpHello), spec.OpHello, err)
		f.Request, f.Replay = spec.MarshalRequest(spec.HelloRequest{}), c.replay()
		r.Fail(f)
		err = nil
	}
	if ctx.Err() != nil {
		r.Stopped = "The run was interrupted."
	} else if err != nil {
		return nil, err
	}
	r.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	r.Finish()
	return r, nil
}

// conclude makes the checks that concern the run as a whole, and ends the program.
func (c Config) conclude(ctx context.Context, program *client.Program, r *report.Report) {
	silent := vectors.CheckDeclared(ctx, program, r.Coverage, vectors.Options{Timeout: c.Timeout})
	for _, op := range slices.Sorted(maps.Keys(silent)) {
		f := newFailure(string(op), op, silent[op].Err)
		f.Request, f.Got, f.Replay = silent[op].Line, responseJSON(silent[op].Got), c.replayWhole()
		r.Fail(f)
	}
	c.ceilings.NoteIn(&r.Coverage)
	r.Timeouts, r.MaxSize = c.ceilings.Timeouts(), c.ceilings.MaxSize().String()
	r.Incomplete, r.DemandsComplete = judge.Incomplete(r.Coverage, r.Timeouts), c.FailUnsupported
	if r.MaxSize != c.MaxSize.String() {
		r.Note("Timing chose the ceilings. For the same cases on any machine, pass --max-size %s", r.MaxSize)
	}
	if stderr, remark, fault := program.Finish(ctx); fault != nil {
		f := newFailure("exit", "", fault)
		f.Replay = c.replayWhole()
		r.Fail(f)
	} else if remark != "" {
		r.Notes, r.Stderr = append(r.Notes, remark), stderr
	}
}

func (c Config) replay(flags ...string) string {
	return shellCommand(slices.Concat(c.Replay, flags, []string{"--"}, c.Command))
}

// replayCases repeats some cases of one operation, whose largest request has so many elements.
func (c Config) replayCases(op spec.Op, largest int, flags ...string) string {
	return c.replay(append(flags, "--max-size", strconv.Itoa(c.ceilings.ToReplay(largest, op)))...)
}

// replayWhole repeats the run, with its ceilings pinned, or with these flags in place of its own.
func (c Config) replayWhole(flags ...string) string {
	if flags == nil {
		flags = c.Whole
	}
	pinned := c.ceilings.MaxSize().String()
	if pinned == "" { // no request was large, and none will be
		pinned = strconv.Itoa(spec.MaxValues)
	}
	return c.replay(append(slices.Clip(flags), "--max-size", pinned)...)
}

func (c Config) outOfPatience(lost time.Duration, limits int) bool {
	return !c.KeepGoing && lost/time.Duration(limits) >= c.Timeout
}

func gaveUp(what string) string {
	return "Gave up on " + what + " after repeated crashes, hangs or stray output; --keep-going goes on regardless."
}

func newFailure(id string, op spec.Op, err error) report.Failure {
	f := report.Failure{ID: id, Op: op, Kind: report.WrongAnswer, Message: err.Error()}
	if fault, ok := errors.AsType[*client.Fault](err); ok {
		f.Kind, f.Stderr = string(fault.Kind), fault.Stderr
	} else if isDeclined(err) {
		f.Kind = report.Declined
	} else if kind, ok := errors.AsType[paper.ListFault](err); ok && op == spec.OpDecode {
		f.Decoding = string(kind)
	}
	return f
}

func isDeclined(err error) bool {
	return errors.Is(err, judge.ErrDeclined) || errors.Is(err, judge.ErrUnanswered)
}

func responseJSON(resp spec.Response) json.RawMessage {
	if resp == nil {
		return nil
	}
	return spec.MarshalResponse(resp)
}

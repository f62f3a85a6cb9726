// Package client presents a program that speaks the line protocol as a
// spec.Handler, and survives whatever that program does.
package client

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// startFactor times the time limit is allowed for starting up and answering hello.
const startFactor = 3

var helloLine = spec.MarshalRequest(spec.HelloRequest{})

// Program is the program under test. After a [Fault], the next request starts
// it again. It is for one goroutine.
type Program struct {
	limit        judge.Limit
	command      []string
	startTimeout time.Duration
	hello        spec.Hello
	unknownKeys  []string // of hello
	// A response carries no id, so one line too many would shift every later
	// answer. If the program can repeat its hello, that is asked for after each
	// response, and any other line is blamed on the request just answered.
	repeatsHello bool
	session      *session // nil when not running
	lost         time.Duration
	faulted      bool
}

// Start runs command and greets it. The error is a [*Fault] if the program
// started but gave no usable hello.
func Start(ctx context.Context, command []string, timeout time.Duration) (*Program, error) {
	p := &Program{limit: judge.Limit{Time: timeout}, command: command, startTimeout: startFactor * timeout}
	var err error
	if p.hello, err = p.start(ctx); err != nil {
		return nil, err
	}
	again, _ := p.session.ask(ctx, spec.OpHello, helloLine, timeout)
	if p.repeatsHello = isHello(again); !p.repeatsHello {
		p.Stop()
	}
	return p, nil
}

func (p *Program) start(ctx context.Context) (spec.Hello, error) {
	s, err := startSession(p.command)
	if err != nil {
		return spec.Hello{}, fmt.Errorf("cannot start %s: %w", inert.Line(p.command[0]), err)
	}
	resp, err := s.ask(ctx, spec.OpHello, helloLine, p.startTimeout)
	if err != nil {
		return spec.Hello{}, err
	}
	// To check a declared field can take long, and heeds no context.
	check := func(context.Context, judge.Subject) string { return helloDefect(resp) }
	if defect, err := judge.Start(ctx, judge.Subject{}, nil, check).Finish(); err != nil {
		s.stop(0)
		return spec.Hello{}, err
	} else if defect != "" {
		return spec.Hello{}, s.fault(BadOutput, "%s", defect)
	}
	p.session, p.unknownKeys = s, unknownKeys(s.latest)
	return resp.(spec.Hello), nil
}

// unknownKeys returns those of a hello that spec passes over.
func unknownKeys(line []byte) []string {
	var members map[string]json.RawMessage
	_ = json.Unmarshal(line, &members) // spec has read the line
	delete(members, "error")           // which may be there as null
	for field := range reflect.TypeFor[spec.Hello]().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		delete(members, key)
	}
	return slices.Sorted(maps.Keys(members))
}

// isHello compares nothing, because a name or an order may vary from one hello to the next.
func isHello(resp spec.Response) bool {
	_, ok := resp.(spec.Hello)
	return ok
}

func helloDefect(resp spec.Response) string {
	hello, ok := resp.(spec.Hello)
	switch {
	case !ok:
		return "refused hello, which every program must answer: " + quote(spec.MarshalResponse(resp))
	case hello.Protocol != spec.Protocol:
		return fmt.Sprintf("declared protocol %d, but this dercheck speaks protocol %d", hello.Protocol, spec.Protocol)
	case hello.MaxFieldBits < 0:
		return fmt.Sprintf("declared max_field_bits %d, which is negative", hello.MaxFieldBits)
	}
	if _, err := plan.DomainOf(hello); err != nil {
		return "made a declaration that cannot be used: " + inert.Line(err.Error())
	}
	return ""
}

// Hello returns what the program declared when it first started.
func (p *Program) Hello() spec.Hello { return p.hello }

// Unknown returns the keys of hello, and the declared operations and families, that spec lacks.
// They are misspelt, or come from a later release.
func (p *Program) Unknown() (keys, names []string) {
	for _, op := range p.hello.Ops {
		if op != spec.OpHello && op != spec.OpReach && !slices.Contains(spec.Ops(), op) {
			names = append(names, string(op))
		}
	}
	for _, family := range p.hello.Families {
		if alg.FamilyOf(family) == nil {
			names = append(names, string(family))
		}
	}
	clip := func(name string) string { return inert.Clip(name, 40) }
	return seq.Map(p.unknownKeys, clip), seq.Map(names, clip)
}

// SetLimit sets the time limit on the requests that follow. One of no time leaves it as it is.
func (p *Program) SetLimit(limit judge.Limit) {
	p.limit = judge.Limit{Time: cmp.Or(limit.Time, p.limit.Time), Excusable: limit.Excusable}
}

// Handle sends one request. The error is a [*Fault], or the context's.
func (p *Program) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	return p.HandleLine(ctx, req.Op(), spec.MarshalRequest(req))
}

// HandleLine is Handle for a request as text, which may be malformed.
func (p *Program) HandleLine(ctx context.Context, op spec.Op, line []byte) (spec.Response, error) {
	began := time.Now()
	if err := p.ensureRunning(ctx); err != nil {
		p.lost, p.faulted = p.lost+time.Since(began), true
		return nil, err
	}
	asked := time.Now()
	resp, err := p.session.ask(ctx, op, line, p.limit.Time)
	if err == nil && p.repeatsHello {
		err = p.checkNothingFollows(ctx)
	}
	if err != nil {
		if p.session = nil; ctx.Err() == nil && (!p.limit.Excusable || !os.IsTimeout(err)) {
			p.lost, p.faulted = p.lost+time.Since(began), true
		}
		return nil, err
	}
	p.lost += asked.Sub(began)
	return resp, nil
}

// Lost returns the time spent so far on restarts, and on requests that got no answer and have no excuse.
func (p *Program) Lost() time.Duration { return p.lost }

// Faulted reports whether there has been such a request.
func (p *Program) Faulted() bool { return p.faulted }

func (p *Program) ensureRunning(ctx context.Context) error {
	if p.session != nil || ctx.Err() != nil {
		return ctx.Err()
	}
	_, err := p.start(ctx)
	if err == nil || ctx.Err() != nil {
		return err
	}
	fault, ok := errors.AsType[*Fault](err)
	if !ok {
		fault = &Fault{Kind: Crash, Message: err.Error()}
	}
	fault.Message = "on being restarted: " + fault.Message
	return fault
}

func (p *Program) checkNothingFollows(ctx context.Context) error {
	line, err := p.session.exchange(ctx, helloLine, p.limit.Time)
	if fault, ok := errors.AsType[*Fault](err); ok {
		fault.Message = "answered, but at the hello that followed: " + fault.Message
	}
	if err != nil {
		return err
	}
	if resp, _ := spec.ParseResponse(spec.OpHello, line); !isHello(resp) {
		return p.session.fault(BadOutput, "printed an extra line after its response: %s", quote(line))
	}
	return nil
}

// Finish is Stop for the end of a run: it waits out the time limit, and looks at
// how the program ends, which is where a sanitizer reports. A bad end is a
// [*Fault]. One that is only untidy gives a remark.
func (p *Program) Finish(ctx context.Context) (stderr []string, remark string, fault *Fault) {
	s := p.session
	if s == nil {
		return nil, "", nil
	}
	defer context.AfterFunc(ctx, func() { s.stop(0) })()
	_ = s.Stdin.Close()
	exited := await(s.Done(), p.startTimeout/startFactor)
	status, stderr := s.Kill(), p.Stop()
	// Runtimes exit so on an uncaught error, as when a right program reads past the end of its input.
	uncaught := slices.Contains([]string{"exit status 1", "exit status 2", "exit status 101"}, status)
	switch alarmed := s.log.alarmed(); {
	case ctx.Err() != nil:
	case !exited:
		remark = "The program did not exit at the end of its input, and was killed."
	case status == "exit status 0" && alarmed:
		remark = "The program exited with status 0, but its log holds a sanitizer's report."
	case uncaught && !alarmed:
		remark = "At the end of its input the program gave " + status + ", where it should give 0."
	case status != "exit status 0":
		fault = &Fault{Kind: Crash, Message: "failed at the end of its input (" + status + ")", Stderr: stderr}
	}
	return stderr, remark, fault
}

// Stop ends the program's input, gives it a moment to exit, and kills whatever
// is left. It returns the last lines of standard error, as inert text. Another
// request would start the program afresh.
func (p *Program) Stop() (stderr []string) {
	s := p.session
	if s == nil {
		return nil
	}
	p.session = nil
	s.stop(4 * grace)
	return s.log.lines()
}

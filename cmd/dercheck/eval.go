package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/explain"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/userfile"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// refPatience is how long ref gets for a response, and again for each step of an explanation that only it computes.
const refPatience = 500 * time.Millisecond

type evalFlags struct {
	impl    *implFlag
	dir     string
	explain bool
	request bool
	timeout time.Duration
}

func evalCommand() *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval [flags] FILE|-|ID [-- COMMAND [ARG...]]",
		Short: "Answer one request, and explain the answer",
		Long: `Print the response to one request: from a file, from standard input (-), or
from the vector with this id. A file may also hold a whole vector case, or one
failure from a JSON report. With a COMMAND, that program answers instead.
An element or a modulus may be written as 0x11d.

Without --impl, ref answers. If it declines, or takes more than half a second,
and fast takes the request, fast answers, and standard error says so.`,
		Example: `  dercheck eval request.json
  dercheck eval --explain request.json
  echo '{"op":"apply_d","field":{"p":7},"q":[[1,2],[3]]}' | dercheck eval -
  dercheck eval request.json -- python3 decoder.py`,
		Args: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); len(args) == 0 || len(args) > 1 && dash != 1 {
				return wrongCall(cmd, "eval takes one file, - for standard input, or a vector's id")
			}
			if len(args) > 1 && (f.explain || f.request || cmd.Flag("impl").Changed) {
				return wrongCall(cmd, "--explain, --request and --impl do not go with a COMMAND")
			}
			return nil
		},
		RunE: f.run,
	}
	f.impl = addImplFlag(cmd)
	cmd.Flags().BoolVar(&f.explain, "explain", false, "print each intermediate value on standard error")
	cmd.Flags().BoolVar(&f.request, "request", false, "print the request as one line, in place of the response")
	cmd.Flags().DurationVar(&f.timeout, "timeout", defaultTimeout, "time limit for COMMAND")
	addDirFlag(cmd, &f.dir)
	cmd.MarkFlagsMutuallyExclusive("explain", "request")
	return cmd
}

func (f *evalFlags) run(cmd *cobra.Command, args []string) error {
	req, err := f.read(cmd, args[0])
	switch refusal, refused := errors.AsType[*spec.Error](err); {
	case refused:
		return respond(cmd, refusal)
	case err != nil:
		return err
	case f.request:
		return printJSON(cmd, spec.MarshalRequest(req))
	case len(args) > 1:
		return f.askProgram(cmd, args[1:], req)
	}
	impl, either := f.impl.Implementation, &refOrFast{deadline: time.Now().Add(refPatience)}
	if !cmd.Flag("impl").Changed {
		impl = either
	}
	resp, err := spec.Call(cmd.Context(), impl, req)
	if either.whyFast != "" {
		cmd.PrintErrf("dercheck: %s, so the response is that of fast\n", either.whyFast)
	}
	if err == nil && f.explain {
		patience := refPatience
		if cmd.Flag("impl").Changed || either.waited {
			patience = 0
		}
		err = explain.Write(cmd.Context(), cmd.ErrOrStderr(), impl, req, resp, patience)
	}
	if err != nil {
		return failure{err}
	}
	return respond(cmd, resp)
}

// refOrFast prefers ref, the plainer of the two, until a deadline, and fast from then on.
type refOrFast struct {
	deadline time.Time
	whyFast  string // set once fast has answered
	waited   bool   // set once ref has been slow on a request that fast declines
}

func (*refOrFast) Hello() spec.Hello { return spec.Describe(ref.Implementation{}) }

func (r *refOrFast) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	hurried, cancel := context.WithDeadline(ctx, r.deadline)
	defer cancel()
	var resp spec.Response
	err := hurried.Err()
	if err == nil {
		resp, err = spec.Call(hurried, ref.Implementation{}, req)
	}
	slow, why := errors.Is(err, context.DeadlineExceeded), "this is past the limits of ref"
	if slow {
		why = "ref is slow on this"
	} else if !declines(resp) {
		return resp, err
	}
	other, otherErr := spec.Call(ctx, fast.Implementation{}, req)
	switch {
	case slow && declines(other):
		r.waited = true
		return spec.Call(ctx, ref.Implementation{}, req)
	case refuses(other, spec.Unsupported):
		return resp, nil
	}
	r.whyFast = why
	return other, otherErr
}

// declines reports a refusal that finds no fault with the request, so that another implementation may answer.
func declines(resp spec.Response) bool {
	return refuses(resp, spec.TooLarge) || refuses(resp, spec.Unsupported)
}

func refuses(resp spec.Response, code spec.ErrorCode) bool {
	refusal, ok := resp.(*spec.Error)
	return ok && refusal.Code == code
}

// read returns the request in a file or, if there is no such file, in the case with that id.
func (f *evalFlags) read(cmd *cobra.Command, name string) (spec.Request, error) {
	text, err := userfile.Read(name, cmd.InOrStdin())
	switch {
	case err == nil && len(bytes.TrimSpace(text)) == 0:
		return nil, spec.Errorf(spec.BadRequest, "the input is empty")
	case err == nil:
		return userfile.Request(text)
	case !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR):
		return nil, err
	}
	cases, err := loadCases(f.dir)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(cases, func(c vectors.Case) bool { return c.ID == name })
	if i < 0 {
		return nil,
			fmt.Errorf("%.200q is neither a file nor the id of a vector; dercheck vectors --list prints the ids", name)
	}
	if cases[i].Requests > 1 {
		cmd.PrintErrf("dercheck: this is the first of the case's %d requests\n", cases[i].Requests)
	}
	return spec.ParseRequest(cases[i].Exchange().Line)
}

func (f *evalFlags) askProgram(cmd *cobra.Command, command []string, req spec.Request) error {
	if f.timeout <= 0 {
		return wrongCall(cmd, "--timeout must be positive")
	}
	var resp spec.Response
	var logged []string
	var ending *client.Fault
	program, err := client.Start(cmd.Context(), command, f.timeout)
	if err == nil {
		resp, err = program.Handle(cmd.Context(), req)
		var remark string
		if logged, remark, ending = program.Finish(cmd.Context()); remark != "" {
			defer cmd.PrintErrln("dercheck:", remark)
		}
	}
	if fault, ok := errors.AsType[*client.Fault](err); ok {
		logged, err = fault.Stderr, failure{fmt.Errorf("the program gave no answer: %w", fault)}
	}
	if len(logged) > 0 {
		cmd.PrintErrln("| " + strings.Join(logged, "\n| "))
	}
	if err == nil {
		err = respond(cmd, resp)
	}
	if ending != nil {
		return failure{fmt.Errorf("the program %w", ending)}
	}
	return err
}

func respond(cmd *cobra.Command, resp spec.Response) error {
	err := printJSON(cmd, spec.MarshalResponse(resp))
	if _, refused := resp.(*spec.Error); refused && err == nil {
		return errFailed
	}
	return err
}

func printJSON(cmd *cobra.Command, data []byte) error {
	if _, err := cmd.OutOrStdout().Write(append(inert.JSON(data), '\n')); err != nil {
		return failure{err}
	}
	return nil
}

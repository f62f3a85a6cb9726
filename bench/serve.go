package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/spec"
)

// served is cold decoding by a new dercheck serve, from its start until the whole answer is read.
const served task = "served"

// serverVariable, in the environment, tells a worker where dercheck is.
const serverVariable = "DERIVCODES_BENCH_DERCHECK"

func serveRows() []row {
	inProcess := reedSolomon(cold, 1<<16)
	return []row{{"serve", seconds, inProcess.doing(served), inProcess, "in process", 1.5}}
}

// buildServer compiles dercheck in dir, if a row needs it. It builds in dercheck's own module, as a user would.
func buildServer(ctx context.Context, dir string, rows []row) error {
	if !slices.ContainsFunc(rows, func(r row) bool { return r.subject.Task == served }) {
		return nil
	}
	program := filepath.Join(dir, "dercheck.exe") // Windows needs the suffix
	root, err := output(exec.CommandContext(ctx, "go", "list", "-m", "-f", "{{.Dir}}",
		"github.com/derivcodes/derivcodes"))
	if err == nil {
		_, err = output(exec.CommandContext(ctx, "go", "build", "-C", strings.TrimSpace(string(root)),
			"-o", program, "./cmd/dercheck"))
	}
	if err != nil {
		return fmt.Errorf("cannot build dercheck, which needs go and a working directory in the repository: %w", err)
	}
	return os.Setenv(serverVariable, program)
}

func (in *inputs) timeServed(ctx context.Context) (result, error) {
	_, plants, err := in.plant(ctx, 1)
	if err != nil {
		return result{}, err
	}
	request := append(spec.MarshalRequest(spec.ListDecodeRequest{
		Code: spec.Code{Field: spec.Field{P: spec.FromUint64(in.P)}, M: in.M, K: in.K, Points: spec.Ints(in.points...)},
		S:    in.S, Received: intRows(plants[0].word),
	}), '\n')
	want := intRows(plants[0].list)
	return clock(
		func() (exchange, error) { return ask(ctx, request) },
		func(e exchange) bool {
			resp, err := spec.ParseResponse(spec.OpListDecode, e.answer)
			got, isList := resp.(spec.ListResponse)
			return errors.Join(err, e.end()) == nil && isList && slices.EqualFunc(got.List, want, slices.Equal)
		})
}

// exchange is the answer of a server that is still running.
type exchange struct {
	answer []byte
	end    func() error // closes its input and waits for it
}

// ask starts a server, which inherits the job's thread count and kernels, and sends it one line through a pipe.
func ask(ctx context.Context, request []byte) (e exchange, err error) {
	server := exec.CommandContext(ctx, os.Getenv(serverVariable), "serve", "--impl", "fast")
	server.Stderr = os.Stderr
	stdin, inErr := server.StdinPipe()
	stdout, outErr := server.StdoutPipe()
	if err := errors.Join(inErr, outErr, server.Start()); err != nil {
		return e, err
	}
	e.end = func() error { return errors.Join(stdin.Close(), server.Wait()) }
	if _, err = stdin.Write(request); err == nil {
		e.answer, err = bufio.NewReaderSize(stdout, 1<<16).ReadBytes('\n')
	}
	if err != nil {
		return e, errors.Join(err, e.end())
	}
	return e, nil
}

func intRows(rows [][]uint64) (out [][]spec.Int) {
	for _, row := range rows {
		out = append(out, spec.Ints(row...))
	}
	return out
}

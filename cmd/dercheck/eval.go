package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/internal/inert"
	"github.com/derivcodes/derivcodes/internal/server"
	"github.com/derivcodes/derivcodes/internal/userfile"
	"github.com/derivcodes/derivcodes/spec"
)

func evalCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "eval FILE|-", Short: "Answer one request", Args: cobra.ExactArgs(1)}
	impl := addImplFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		text, err := userfile.Read(args[0], cmd.InOrStdin())
		if refusal, ok := errors.AsType[*spec.Error](err); ok {
			return respond(cmd, refusal)
		} else if err != nil {
			return err
		}
		_, resp, err := server.Answer(cmd.Context(), impl.Implementation, userfile.Request(text))
		if err != nil {
			return failure{err}
		}
		return respond(cmd, resp)
	}
	return cmd
}

func respond(cmd *cobra.Command, resp spec.Response) error {
	if _, err := cmd.OutOrStdout().Write(append(inert.JSON(spec.MarshalResponse(resp)), '\n')); err != nil {
		return failure{err}
	}
	if _, refused := resp.(*spec.Error); refused {
		return errFailed
	}
	return nil
}

// Bench times package fast beside NTL and FLINT, checks every timed result, and
// prints each figure with its ratio, target and verdict as a Markdown table.
//
//	go run -C bench . [-rows REGEXP] [-runs N] [-plot FILE.svg] [-list]
//
// A missed target is reported in the table. Only a wrong result or a failure to
// measure makes the command fail.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"regexp"
	"slices"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	if encoded, ok := os.LookupEnv(jobVariable); ok {
		if err := work(encoded, os.Stdout); err != nil {
			log.Fatal(err)
		}
		return
	}
	pattern := flag.String("rows", "", "run only the rows whose names match this `regexp`")
	plotFile := flag.String("plot", "", "also plot time against size, into this SVG `file`")
	runs := flag.Int("runs", 3, "run each measurement `n` times, and keep the best")
	list := flag.Bool("list", false, "name the rows and run nothing")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q; select rows with -rows", flag.Arg(0))
	}
	if *runs < 1 {
		log.Fatalf("-runs is %d; it must be at least 1", *runs)
	}
	rows, err := selectRows(*pattern)
	if err != nil {
		log.Fatal(err)
	}
	if *list {
		for _, r := range rows {
			fmt.Printf("%-26s %v\n", r.name, r.subject)
		}
		return
	}
	if err := run(os.Stdout, rows, *runs, *plotFile); err != nil {
		log.Fatal(err)
	}
}

func selectRows(pattern string) ([]row, error) {
	matcher, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-rows: %w", err)
	}
	rows := slices.DeleteFunc(allRows(), func(r row) bool { return !matcher.MatchString(r.name) })
	if len(rows) == 0 {
		return nil, fmt.Errorf("no row matches %q; -list names them", pattern)
	}
	return rows, nil
}

func run(out io.Writer, rows []row, runs int, plotFile string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := checkPlotFile(plotFile); err != nil {
		return err
	}
	var jobs []job
	for _, r := range rows {
		jobs = append(jobs, r.baseline)
	}
	if plotFile != "" {
		for _, c := range curves {
			jobs = append(jobs, c.job(smallestPlotted))
		}
	}
	dir, err := os.MkdirTemp("", "derivcodes-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	r := &runner{runs: runs, drivers: map[string]string{}, results: map[job][]result{}}
	if err = errors.Join(r.buildPeers(ctx, dir, jobs), buildServer(ctx, dir, rows)); err == nil {
		err = report(ctx, out, r, rows)
	}
	if err == nil && plotFile != "" {
		err = plotSizes(ctx, r, plotFile)
	}
	if ctx.Err() != nil {
		return errors.New("interrupted")
	}
	return err
}

package main

import (
	"fmt"
	"math/bits"
	"strings"
)

const (
	p60        = 1<<60 - 93
	p64        = 1<<64 - 59
	goldilocks = 1<<64 - 1<<32 + 1
	babyBear   = 15<<27 + 1
)

var primeNames = map[uint64]string{p60: "2^60-93", p64: "2^64-59", goldilocks: "Goldilocks", babyBear: "BabyBear",
	gf256: "2^8", gf65536: "2^16", fermat: "65537", gf59049: "3^10", complex31: "(2^31-1)^2"}

// task is what a job times. The peers know the first four, for m = 1.
type task string

const (
	product task = "product" // of two polynomials of length N
	encode  task = "encode"  // with the work on the points done
	warm    task = "warm"    // decoding, likewise
	cold    task = "cold"    // decoding, with building the field and the code
	batch   task = "batch"   // warm decoding of batchSize words in one call

	encodeInto task = "encode into" // a buffer
)

const batchSize = 64

// job is one measurement, made in a process of its own.
type job struct {
	Peer       string // a key of peers, or empty for package fast
	Task       task
	P          uint64
	N, M, K, S int
	Errors     int    // if S is 0, what Decode is asked for
	Word       string // a key of words; empty is a codeword with errors at full radius
	Path       string // a key of pathSettings, or empty for the best
	Subgroup   bool   // the points are one, and not random
	Threads    int
}

// result is what a job measured. A peer gives only the time.
type result struct {
	Seconds     float64
	PeakBytes   float64 // resident, up to the end of the first call
	Allocations float64 // in one call
}

func code(t task, n, m, k, s int) job {
	return job{Task: t, P: p60, N: n, M: m, K: k, S: s, Threads: 1}
}

func (j job) by(peer string) job   { j.Peer = peer; return j }
func (j job) doing(t task) job     { j.Task = t; return j }
func (j job) over(p uint64) job    { j.P = p; return j }
func (j job) on(path string) job   { j.Path = path; return j }
func (j job) word(kind string) job { j.Word = kind; return j }
func (j job) upTo(errors int) job  { j.S, j.Errors = 0, errors; return j }
func (j job) twoThreads() job      { j.Threads = 2; return j }

func (j job) String() string {
	text := fmt.Sprintf("%s %s, p=%s, n=%s", j.Peer, j.Task, primeNames[j.P], size(j.N))
	if j.Errors > 0 {
		text += fmt.Sprintf(", m=%d, k=%s, %d errors", j.M, size(j.K), j.Errors)
	} else if j.Task != product {
		text += fmt.Sprintf(", m=%d, k=%s, s=%d", j.M, size(j.K), j.S)
	}
	if j.Subgroup {
		text += ", on a subgroup"
	}
	if j.Word != "" {
		text += ", " + j.Word + " word"
	}
	if j.Path != "" {
		text += ", " + j.Path
	}
	if j.Threads > 1 {
		text += fmt.Sprintf(", %d threads", j.Threads)
	}
	return strings.TrimSpace(text)
}

func size(n int) string {
	if n < 1<<14 || n&(n-1) != 0 {
		return fmt.Sprint(n)
	}
	return fmt.Sprint("2^", bits.TrailingZeros(uint(n)))
}

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// jobVariable, in the environment, makes the program a worker for that job.
const jobVariable = "DERIVCODES_BENCH_JOB"

func work(encoded string, out io.Writer) error {
	var j job
	if err := json.Unmarshal([]byte(encoded), &j); err != nil {
		return fmt.Errorf("%s: %w", jobVariable, err)
	}
	if j.Path != "" && j.Path != kernel.Best().String() {
		return fmt.Errorf("asked for the %s kernels, but got %v", j.Path, kernel.Best())
	}
	in := newInputs(j)
	timeTask := map[task]func(context.Context) (result, error){
		product: in.timeProduct, encode: in.timeEncode, warm: in.timeDecode, cold: in.timeDecode, batch: in.timeBatch,
		encodeInto: in.timeEncode, erasures: in.timeErasures, gnarkFFT: in.timeGnark,
		foldedWarm: in.timeFolded, foldedCold: in.timeFolded, served: in.timeServed,
	}[j.Task]
	measured, err := timeTask(context.Background())
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(measured)
}

// timeProduct checks each product by its value at a random point.
func (in *inputs) timeProduct(context.Context) (result, error) {
	a, b, at := in.elements(in.N), in.elements(in.N), in.Uint64N(in.P)
	want, dst := in.mulAdd(in.horner(a, at), in.horner(b, at), 0), make([]uint64, 2*in.N-1)
	return clock(
		func() ([]uint64, error) { in.convolver.Mul(dst, a, b); return dst, nil },
		func(got []uint64) bool { defer clear(got); return in.horner(got, at) == want })
}

// codeword returns the job's code, and a message with its codeword. It confirms
// that by the definition in some columns, and in all by decoding it with no error allowed.
func (in *inputs) codeword(ctx context.Context) (c *fast.Code, message []uint64, word [][]uint64, err error) {
	if c, err = in.newCode(); err != nil {
		return nil, nil, nil, err
	}
	message = in.elements(in.K)
	if word, err = c.Encode(ctx, message); err != nil {
		return nil, nil, nil, err
	}
	list, err := c.ListDecode(ctx, 1, word, fast.MaxErrors(0))
	right := equal(list, [][]uint64{message})
	for i := 0; i < in.N; i += in.N/8 + 1 {
		right = right && slices.Equal(word[i], in.column(message, in.points[i]))
	}
	if err == nil && !right {
		err = errors.New("the codeword is wrong")
	}
	return c, message, word, err
}

func (in *inputs) timeEncode(ctx context.Context) (result, error) {
	c, message, want, err := in.codeword(ctx)
	if err != nil {
		return result{}, err
	}
	if in.Task == encodeInto {
		flat, word := slices.Concat(want...), make([]uint64, in.N*in.M)
		return clock(
			func() ([]uint64, error) { return word, c.EncodeInto(ctx, word, message) },
			func(got []uint64) bool { defer clear(got); return slices.Equal(got, flat) })
	}
	return clock(
		func() ([][]uint64, error) { return c.Encode(ctx, message) },
		func(got [][]uint64) bool { return equal(got, want) })
}

func (in *inputs) timeDecode(ctx context.Context) (result, error) {
	c, plants, err := in.plant(ctx, 1)
	if err != nil {
		return result{}, err
	}
	current := in.newCode
	if in.Task == warm {
		current = func() (*fast.Code, error) { return c, nil }
	}
	return clock(
		func() ([][]uint64, error) {
			c, err := current()
			if err != nil {
				return nil, err
			}
			if in.S == 0 {
				return c.Decode(ctx, plants[0].word, in.Errors)
			}
			return c.ListDecode(ctx, in.S, plants[0].word)
		},
		plants[0].isList)
}

func (in *inputs) timeBatch(ctx context.Context) (result, error) {
	c, plants, err := in.plant(ctx, batchSize)
	if err != nil {
		return result{}, err
	}
	var received [][][]uint64
	for _, p := range plants {
		received = append(received, p.word)
	}
	return clock(
		func() ([][][]uint64, error) { return c.ListDecodeBatch(ctx, in.S, received) },
		func(lists [][][]uint64) bool { return slices.EqualFunc(plants, lists, planted.isList) })
}

func equal(a, b [][]uint64) bool { return slices.EqualFunc(a, b, slices.Equal) }

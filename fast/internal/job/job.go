// Package job runs one call of the library: it carries the call's context,
// spreads loops over the cores, and keeps values that are computed once.
//
// A job ends early by a panic that [Run] recovers, so the deep recursions of
// the algorithms need no error results.
package job

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Job is one call in progress. Any of its goroutines may use it.
type Job struct{ ctx context.Context }

// aborted is the panic that ends a job.
type aborted struct{ err error }

// Run returns the result of work, or the error that ended it early. A nil
// context is never cancelled.
func Run[T any](ctx context.Context, work func(Job) T) (result T, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case aborted:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	if ctx == nil {
		ctx = context.Background()
	}
	j := Job{ctx}
	j.Check()
	return work(j), nil
}

// Abort ends the job, and makes [Run] return err.
func (Job) Abort(err error) { panic(aborted{err}) }

// Check ends the job if its context is done.
func (j Job) Check() {
	if err := j.ctx.Err(); err != nil {
		j.Abort(err)
	}
}

// Each calls body for 0 to n-1 in order, checking the context before each.
func (j Job) Each(n int, body func(i int)) {
	for i := range n {
		j.Check()
		body(i)
	}
}

// Parallel is [Job.Each] on up to GOMAXPROCS goroutines, in any order. None of
// them outlives the call, and a panic in one goes to the caller.
func (j Job) Parallel(n int, body func(i int)) {
	var shared struct {
		next    atomic.Int64
		failure atomic.Pointer[any]
		helpers sync.WaitGroup
	}
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				shared.failure.CompareAndSwap(nil, &cause)
			}
		}()
		for shared.failure.Load() == nil {
			i := int(shared.next.Add(1)) - 1
			if i >= n {
				return
			}
			j.Check()
			body(i)
		}
	}
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		shared.helpers.Go(work)
	}
	work()
	shared.helpers.Wait()
	if cause := shared.failure.Load(); cause != nil {
		panic(*cause)
	}
}

package judge

import (
	"context"
	"sync"
)

// Job is a case that runs on a goroutine of its own. So it can be built while another is answered, and be
// given up at once, however long its arithmetic takes. Its requests still go out from the owner's goroutine.
type Job[T any] struct {
	// Ready is closed at its first request, or at its end.
	Ready <-chan struct{}

	ctx    context.Context
	cancel context.CancelFunc
	calls  chan func() // closed at its end
	result T
}

// Start begins a job once the channel after, if there is one, is closed. The job is to use the subject that it is given.
func Start[T any](ctx context.Context, s Subject, after <-chan struct{}, run func(context.Context, Subject) T) *Job[T] {
	ready, calls := make(chan struct{}), make(chan func())
	j := &Job[T]{Ready: ready, calls: calls}
	j.ctx, j.cancel = context.WithCancel(ctx)
	makeWay := sync.OnceFunc(func() { close(ready) })
	s.owner = func(call func()) bool {
		makeWay()
		done := make(chan struct{})
		select {
		case calls <- func() { defer close(done); call() }:
			<-done
			return true
		case <-j.ctx.Done():
			return false
		}
	}
	go func() {
		defer close(calls)
		defer makeWay()
		if after != nil {
			<-after
		}
		if j.ctx.Err() == nil {
			j.result = run(j.ctx, s)
		}
	}()
	return j
}

// Finish sends the job's requests, and returns its result, or the error of the context.
func (j *Job[T]) Finish() (none T, _ error) {
	defer j.cancel()
	for j.ctx.Err() == nil {
		select {
		case call, isOpen := <-j.calls:
			if !isOpen {
				return j.result, j.ctx.Err()
			}
			call()
		case <-j.ctx.Done():
		}
	}
	return none, j.ctx.Err()
}

// Cancel ends a job, which may be nil, without sending anything.
func (j *Job[T]) Cancel() {
	if j != nil {
		j.cancel()
	}
}

// onOwner runs call where the implementation may be used. It reports false if the job has been given up.
func (s Subject) onOwner(ctx context.Context, call func()) bool {
	if ctx.Err() != nil {
		return false
	} else if s.owner != nil {
		return s.owner(call)
	}
	call()
	return true
}

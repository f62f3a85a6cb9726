package job

import (
	"sync"
	"sync/atomic"
)

// Lazy is a value that the first job to need it computes. Unlike with
// sync.Once, a job that ends early leaves the work to the next one, and a job
// that waits can be cancelled. The zero value is ready for use.
type Lazy[T any] struct {
	value atomic.Pointer[T]
	once  sync.Once
	turn  chan struct{} // full while a job computes
}

// Get returns the value, from compute if no job has finished it yet.
func (l *Lazy[T]) Get(j Job, compute func() *T) *T {
	if v := l.value.Load(); v != nil {
		return v
	}
	l.once.Do(func() { l.turn = make(chan struct{}, 1) })
	select {
	case l.turn <- struct{}{}:
	default:
		l.await(j)
	}
	defer func() { <-l.turn }()
	if l.value.Load() == nil {
		l.value.Store(compute())
	}
	return l.value.Load()
}

// await takes the turn, and lends its core to the rest of the job meanwhile.
func (l *Lazy[T]) await(j Job) {
	j.crew.locked(func() { j.crew.extra-- })
	defer j.crew.locked(func() { j.crew.extra++ })
	select {
	case l.turn <- struct{}{}:
	case <-j.ctx.Done():
		j.Abort(j.ctx.Err())
	}
}

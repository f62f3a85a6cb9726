package job

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Parallel calls body for 0 to n-1 in any order, checking the context before
// each. It starts goroutines while fewer than GOMAXPROCS are at work in the
// whole job. None outlives the call, and a panic in one goes to the caller.
func (j Job) Parallel(n int, body func(i int)) {
	l := &loop{Job: j, n: n, body: body}
	l.work()
	j.wait(l.started.Wait)
	if cause := l.failure.Load(); cause != nil {
		panic(*cause)
	}
}

// HasIdleCore reports whether [Job.Parallel] would now start a goroutine.
func (j Job) HasIdleCore() bool { return int(j.helpers.Load())+1 < runtime.GOMAXPROCS(0) }

// wait lends the caller's core to the rest of the job while it blocks.
func (j Job) wait(block func()) {
	j.helpers.Add(-1)
	defer j.helpers.Add(1)
	block()
}

type loop struct {
	Job
	n       int
	body    func(i int)
	next    atomic.Int64
	failure atomic.Pointer[any]
	started sync.WaitGroup
}

// work runs iterations until none is left or one has failed.
func (l *loop) work() {
	defer func() {
		if cause := recover(); cause != nil {
			l.failure.CompareAndSwap(nil, new(cause))
		}
	}()
	for l.failure.Load() == nil {
		i := int(l.next.Add(1)) - 1
		if i >= l.n {
			return
		}
		l.Check()
		if i+1 < l.n && l.HasIdleCore() {
			l.recruit()
		}
		l.body(i)
	}
}

func (l *loop) recruit() {
	l.helpers.Add(1)
	l.started.Go(func() {
		defer l.helpers.Add(-1)
		l.work()
	})
}

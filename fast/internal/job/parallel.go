package job

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// crew shares the cores among the loops of a job, however they nest. A core
// with nothing to do gets a helper, which joins the oldest loop that has
// iterations left.
type crew struct {
	mu      sync.Mutex
	open    []*loop // oldest first
	extra   int     // how many goroutines are at work, less one
	helpers sync.WaitGroup
}

type loop struct {
	job     Job
	n       int
	body    func(i int)
	next    atomic.Int64
	failure atomic.Pointer[any]

	guests int           // the helpers in it
	done   chan struct{} // set if its caller waits for them
}

// Parallel calls body for 0 to n-1 in any order, checking the context before
// each. It starts goroutines while fewer than GOMAXPROCS are at work in the
// whole job. A panic in one of them goes to the caller.
func (j Job) Parallel(n int, body func(i int)) {
	c, l := j.crew, &loop{job: j, n: n, body: body}
	c.locked(func() { c.open = append(c.open, l) })
	l.work()
	c.locked(func() {
		c.open = slices.DeleteFunc(c.open, func(other *loop) bool { return other == l })
		if l.guests > 0 {
			l.done = make(chan struct{})
			c.extra--
		}
	})
	if l.done != nil {
		<-l.done
	}
	if cause := l.failure.Load(); cause != nil {
		panic(*cause)
	}
}

// HasIdleCore reports whether [Job.Parallel] would now start a goroutine.
func (j Job) HasIdleCore() bool {
	j.crew.mu.Lock()
	defer j.crew.mu.Unlock()
	return j.crew.idleCores() > 0
}

func (c *crew) idleCores() int { return runtime.GOMAXPROCS(0) - 1 - c.extra }

// locked makes a change, and then starts a helper if there is a core and work for one.
func (c *crew) locked(change func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change()
	if c.oldest() != nil && c.idleCores() > 0 {
		c.extra++
		c.helpers.Go(c.help)
	}
}

func (c *crew) oldest() *loop {
	for _, l := range c.open {
		if l.failure.Load() == nil && int(l.next.Load()) < l.n {
			return l
		}
	}
	return nil
}

func (c *crew) help() {
	for l := c.move(nil); l != nil; l = c.move(l) {
		l.work()
	}
}

// move takes a helper out of its last loop, if any, and into its next. It
// returns nil to dismiss it. The last to leave gives its core to a waiting caller.
func (c *crew) move(last *loop) (next *loop) {
	c.locked(func() {
		if last != nil {
			if last.guests--; last.guests == 0 && last.done != nil {
				close(last.done)
				return
			}
		}
		if l := c.oldest(); l != nil && c.idleCores() >= 0 {
			l.guests++
			next = l
		} else {
			c.extra--
		}
	})
	return next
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
		l.job.Check()
		l.body(i)
	}
}

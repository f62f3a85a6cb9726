package job

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// onCores runs a job in a bubble, which fails if a goroutine is left blocked.
// Time there passes only when every goroutine waits, so it counts rounds of work.
func onCores(t *testing.T, cores int, work func(*testing.T, Job)) (took time.Duration, err error) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		_, err = Run(t.Context(), func(j Job) bool {
			defer func() {
				if synctest.Wait(); j.crew.extra != 0 {
					t.Errorf("the job ends with %d helpers", j.crew.extra)
				}
			}()
			work(t, j)
			return true
		})
		took = time.Since(start)
	})
	return took, err
}

func TestConcurrentLoopsFillTheCoresAndNoMore(t *testing.T) {
	for _, cores := range []int{1, 2, 4} {
		var visits [8][3]atomic.Int32
		took, err := onCores(t, cores, func(_ *testing.T, j Job) {
			j.Parallel(8, func(outer int) {
				time.Sleep(time.Second)
				j.Parallel(3, func(inner int) {
					visits[outer][inner].Add(1)
					time.Sleep(time.Second)
				})
			})
		})
		if want := 32 * time.Second / time.Duration(cores); took != want || err != nil {
			t.Errorf("on %d cores 32 tasks took %v with error %v, want %v", cores, took, err, want)
		}
		for i := range 24 {
			if count := visits[i/3][i%3].Load(); count != 1 {
				t.Errorf("on %d cores task %d ran %d times", cores, i, count)
			}
		}
	}
}

func TestConcurrentWorkTakesTheCoreOfOneThatWaits(t *testing.T) {
	took, _ := onCores(t, 2, func(_ *testing.T, j Job) {
		j.Parallel(2, func(i int) {
			time.Sleep(time.Duration(1+i) * time.Second)
			j.Parallel(10*i, func(int) { time.Sleep(time.Second) })
		})
	})
	if took != 7*time.Second {
		t.Errorf("took %v, want 2s and then 10 tasks on both cores", took)
	}
}

func TestConcurrentLazyValueGetsTheCoreOfOneThatAwaitsIt(t *testing.T) {
	var lazy Lazy[int]
	took, _ := onCores(t, 2, func(_ *testing.T, j Job) {
		j.Parallel(2, func(int) {
			lazy.Get(j, func() *int {
				time.Sleep(time.Second)
				j.Parallel(10, func(int) { time.Sleep(time.Second) })
				return new(0)
			})
		})
	})
	if took != 6*time.Second {
		t.Errorf("took %v, want 1s and then 10 tasks on both cores", took)
	}
}

func TestConcurrentCoresAreIdleOnlyOutsideLoops(t *testing.T) {
	for cores := 1; cores <= 3; cores++ {
		_, _ = onCores(t, cores, func(t *testing.T, j Job) {
			if j.HasIdleCore() != (cores > 1) {
				t.Errorf("on %d cores, before any loop: idle is %v", cores, j.HasIdleCore())
			}
			j.Parallel(2, func(i int) {
				if time.Sleep(time.Duration(1+i) * time.Second); i == 0 && j.HasIdleCore() != (cores > 2) {
					t.Errorf("on %d cores, with two tasks: idle is %v", cores, j.HasIdleCore())
				}
			})
			if len(j.crew.open) > 0 {
				t.Error("the crew keeps a loop that has ended")
			}
		})
	}
}

func TestConcurrentLoopStopsAtAnAbort(t *testing.T) {
	stop := errors.New("stop")
	took, err := onCores(t, 2, func(t *testing.T, j Job) {
		j.Parallel(100, func(i int) {
			if time.Sleep(time.Duration(2-i%2) * time.Second); i == 1 {
				j.Abort(stop)
			}
		})
		t.Error("the job went on")
	})
	if !errors.Is(err, stop) || took != 2*time.Second {
		t.Errorf("got %v after %v; want the abort once the task in progress ends", err, took)
	}
}

func TestOtherPanicsReachTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("recovered %v", cause)
		}
	}()
	_, err := Run(t.Context(), func(j Job) bool {
		j.Parallel(4, func(int) { panic("bug") })
		return true
	})
	t.Errorf("the panic became the error %v", err)
}

func TestConcurrentJobsComputeALazyValueOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lazy Lazy[int]
		var attempts int
		var group sync.WaitGroup
		start := func(patience time.Duration, want int, wantErr error) {
			ctx, cancel := context.WithTimeout(t.Context(), patience)
			group.Go(func() {
				defer cancel()
				got, err := Run(ctx, func(j Job) int {
					return *lazy.Get(j, func() *int {
						attempts++
						time.Sleep(time.Minute)
						j.Check()
						return new(attempts)
					})
				})
				if got != want || !errors.Is(err, wantErr) {
					t.Errorf("with a patience of %v: got %d and %v", patience, got, err)
				}
			})
			synctest.Wait()
		}
		start(2*time.Second, 0, context.DeadlineExceeded) // gives up while computing
		start(time.Second, 0, context.DeadlineExceeded)   // gives up while waiting
		start(time.Hour, 2, nil)
		start(time.Hour, 2, nil)
		group.Wait()
	})
}

func TestALoopWithNothingLeftWantsNoHelper(t *testing.T) {
	spent, open := &loop{n: 3}, &loop{n: 3}
	spent.next.Store(3)
	open.next.Store(2)
	if c := (&crew{open: []*loop{spent, open}}); c.oldest() != open {
		t.Error("a helper would join a loop whose iterations are all taken")
	}
}

package poly

import (
	"math/rand/v2"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/field"
)

var oracle = arithtest.Ring{P: 1<<31 - 1}

// bench is a ring in a job, with a source of polynomials and a count of steps.
type bench struct {
	*Ring
	*rand.Rand
	steps *arithtest.Steps
}

// onRing runs work on a ring that multiplies factors of up to schoolbook
// coefficients without transforms.
func onRing(t *testing.T, schoolbook int, work func(bench)) {
	ring, steps := NewRing(field.NewPrime(oracle.P), 0), &arithtest.Steps{Context: t.Context()}
	ring.Schoolbook, ring.Unsegmented = schoolbook, 8*schoolbook
	_, err := Run(steps, ring, func(r *Ring) bool {
		work(bench{r, rand.New(rand.NewPCG(uint64(schoolbook), 1)), steps})
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
}

func (b bench) draw(n int) []uint64 {
	a := make([]uint64, n)
	for i := range a {
		a[i] = 1 + b.Uint64N(oracle.P-1)
	}
	return a
}

func (b bench) matrix(rows, cols, n int) Matrix {
	return Matrix{cols, Cut(b.draw(rows*cols*n), rows*cols)}
}

// product returns a*b from math/big, with one zero after it.
func product(a, b []uint64) []uint64 {
	return oracle.Cyclic(len(a)+len(b), [][]uint64{a}, [][]uint64{b})
}

// Time in a bubble passes only when every goroutine waits, so it counts rounds of work.
func TestConcurrentLoopsSpreadFromTheGrainOn(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	synctest.Test(t, func(t *testing.T) {
		onRing(t, 1, func(b bench) {
			for size, want := range map[int]time.Duration{b.Grain - 1: 2 * time.Second, b.Grain: time.Second} {
				start, task := time.Now(), func() { time.Sleep(time.Second) }
				if b.Both(size, task, task); time.Since(start) != want {
					t.Errorf("two tasks of size %d took %v, want %v", size, time.Since(start), want)
				}
				synctest.Wait()
			}
			if allocations := testing.AllocsPerRun(1, func() { b.For(1, b.Grain, func(int) {}) }); allocations > 0 {
				t.Errorf("a loop of one iteration made %v allocations", allocations)
			}
		})
	})
}

func TestCrossoversAreInOrder(t *testing.T) {
	prime := NewRing(field.NewPrime(7), 0)
	square := NewRing(field.NewExtension(prime.F, []uint64{1, 0, 1}), 0)
	ascending := []int{1, prime.PointBlock, prime.Schoolbook, prime.BasisLeaf, prime.Unsegmented, prime.Grain, square.KeptSpectra, prime.KeptSpectra}
	for i, size := range ascending[1:] {
		if size <= ascending[i] {
			t.Fatalf("the sizes %v do not ascend", ascending)
		}
	}
	if prime.Schoolbook < prime.Conv.Schoolbook() {
		t.Errorf("the ring would transform factors of %d, which the convolver would not", prime.Conv.Schoolbook())
	}
}

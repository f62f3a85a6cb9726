package main

import (
	"errors"
	"runtime"
	"slices"
	"time"
)

// The timing rule, which peers/driver.h shares. After one untimed call come
// rounds of calls. A round's figure is its mean, so that it carries its share
// of garbage collection. The result is the best round, since whatever else the
// machine does can only add time. A long call gets several rounds too, or it
// alone would be timed while the heap still grows.
const (
	roundTime = 40 * time.Millisecond
	totalTime = 400 * time.Millisecond
	minRounds = 3
)

var errWrong = errors.New("a timed result is wrong")

// clock times call, and gives each of its results to right, off the clock.
func clock[T any](call func() (T, error), right func(T) bool) (result, error) {
	var failure error
	once := func() time.Duration {
		start := time.Now()
		value, err := call()
		took := time.Since(start)
		if err == nil && !right(value) {
			err = errWrong
		}
		failure = errors.Join(failure, err)
		return took
	}
	runtime.GC()
	once()
	measured := result{PeakBytes: peakBytes()}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	var rounds []float64
	var total time.Duration
	allCalls := 0
	for total < totalTime || len(rounds) < minRounds {
		spent, calls := time.Duration(0), 0
		for ; spent < roundTime; calls++ {
			if failure != nil {
				return result{}, failure
			}
			spent += once()
		}
		rounds, total, allCalls = append(rounds, spent.Seconds()/float64(calls)), total+spent, allCalls+calls
	}
	runtime.ReadMemStats(&after)
	measured.Seconds, measured.Allocations = slices.Min(rounds), float64(after.Mallocs-before.Mallocs)/float64(allCalls)
	return measured, failure
}

package arithtest

import (
	"context"
	"sync/atomic"
)

// Steps is a context that is never done, and counts how often it is asked. The
// algorithms ask once a step, so tests can compare work without a clock.
type Steps struct {
	context.Context
	count atomic.Int64
}

// Err counts a step.
func (s *Steps) Err() error {
	s.count.Add(1)
	return nil
}

// During returns the steps that work takes.
func (s *Steps) During(work func()) int {
	before := s.count.Load()
	work()
	return int(s.count.Load() - before)
}

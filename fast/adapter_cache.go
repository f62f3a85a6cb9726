package fast

import (
	"slices"
	"sync"
)

// Requests repeat their field and their code, so the adapter keeps a few. The
// weights bound memory: a code of MaxSymbols pushes out every other.
var (
	recentFields = recent[*Field]{room: 32, weight: func(*Field) int { return 1 }}
	recentCodes  = recent[*Code]{room: 8, weight: func(c *Code) int { return 1 + c.n*c.m>>17 }}
)

// recent holds the values used last: the newest, and older ones while the
// total weight fits the room.
type recent[T any] struct {
	room   int
	weight func(T) int

	mu     sync.Mutex
	values []T // newest first
}

// get returns a held value that matches, or else builds one and holds it.
func (c *recent[T]) get(matches func(T) bool, build func() (T, error)) (T, error) {
	if value, ok := c.find(matches); ok {
		return value, nil
	}
	value, err := build()
	if err == nil {
		c.add(value)
	}
	return value, err
}

func (c *recent[T]) find(matches func(T) bool) (value T, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	i := slices.IndexFunc(c.values, matches)
	if i < 0 {
		return value, false
	}
	value = c.values[i]
	copy(c.values[1:], c.values[:i])
	c.values[0] = value
	return value, true
}

func (c *recent[T]) add(value T) {
	c.mu.Lock()
	defer c.mu.Unlock()
	total := c.weight(value)
	older := slices.DeleteFunc(c.values, func(old T) bool {
		total += c.weight(old)
		return total > c.room
	})
	c.values = slices.Insert(older, 0, value)
}

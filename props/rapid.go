package props

import (
	"encoding/binary"
	"flag"
	"fmt"
	"hash/fnv"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/spec"
)

// rapidSettings guards rapid's settings, which are global flags. Drawing a case
// reads them; shrinking changes them, and then puts them back.
var rapidSettings sync.RWMutex

var tapeByte = rapid.Byte()

// rapidSeed gives each claim its own cases. It is positive and fits a 32-bit
// int, because Example takes an int, and Check takes zero to mean a random seed.
func rapidSeed(cl claim.Claim, seed uint64) int {
	h := fnv.New64a()
	h.Write(append(binary.LittleEndian.AppendUint64(nil, seed), cl.Name...))
	return int(h.Sum64()%(1<<31-1)) + 1
}

// drawCase has rapid write the tape of a claim's case, and returns both.
func drawCase(cl claim.Claim, hello spec.Hello, seed uint64) (c claim.Case, tape []byte) {
	rapidSettings.RLock()
	defer rapidSettings.RUnlock()
	var bug any
	rapid.Custom(func(t *rapid.T) bool {
		defer func() { bug = recover() }() // Example would hide it, by trying another tape
		c = cl.Draw(gen.New(hello, func() byte {
			tape = append(tape, tapeByte.Draw(t, "tape"))
			return tape[len(tape)-1]
		}))
		return true
	}).Example(rapidSeed(cl, seed))
	if bug != nil {
		panic(fmt.Sprintf("props: generating %s from seed %d: %v", cl.Name, seed, bug))
	}
	return c, tape
}

// shrinkCase has rapid draw the same case again, and then shrink its tape for
// as long as fails holds.
func shrinkCase(cl claim.Claim, hello spec.Hello, seed uint64, limit time.Duration, fails func(claim.Case) bool) {
	rapidSettings.Lock()
	defer rapidSettings.Unlock()
	if !flag.Parsed() || flag.Lookup("test.short") == nil {
		// Check calls testing.Short, which panics without these.
		testing.Init()
		_ = flag.CommandLine.Parse(append([]string{"--"}, flag.Args()...)) // sets no flag, so cannot fail
	}
	for name, value := range map[string]any{
		"seed": rapidSeed(cl, seed), "checks": 5, "shrinktime": limit, "failfile": "", "nofailfile": true, "debugvis": false,
	} {
		setting := flag.Lookup("rapid." + name).Value
		defer func(old string) { _ = setting.Set(old) }(setting.String())
		_ = setting.Set(fmt.Sprint(value)) // each value has its flag's type
	}
	known := tapes{}
	rapid.Check(silent{}, func(t *rapid.T) {
		if known.judge(func() byte { return tapeByte.Draw(t, "tape") }, func(next func() byte) bool {
			return fails(cl.Draw(gen.New(hello, next)))
		}) {
			t.FailNow()
		}
	})
}

// tapes remembers the verdict on each tape, as a tree. rapid spends most of its
// tries on changes that leave the bytes as they were, and needs steady verdicts.
type tapes struct {
	next        map[byte]*tapes
	done, fails bool
}

func (root *tapes) judge(draw func() byte, fails func(next func() byte) bool) bool {
	node := root
	advance := func() byte {
		b := draw()
		if node.next == nil {
			node.next = map[byte]*tapes{}
		}
		if node.next[b] == nil {
			node.next[b] = &tapes{}
		}
		node = node.next[b]
		return b
	}
	var read []byte
	for node.next != nil {
		read = append(read, advance())
	}
	if !node.done {
		verdict := fails(func() (b byte) {
			if len(read) == 0 {
				return advance()
			}
			b, read = read[0], read[1:]
			return b
		})
		node.done, node.fails = true, verdict
	}
	return node.fails
}

// silent stands in for a test. What rapid would print is already in the report.
type silent struct{ rapid.TB }

func (silent) Helper()               {}
func (silent) Name() string          { return "derivcodes-props" }
func (silent) Logf(string, ...any)   {}
func (silent) Errorf(string, ...any) {}
func (silent) Failed() bool          { return false }

//go:build amd64 || arm64

package server

import (
	"math"
	"runtime"
	"runtime/debug"
	"testing"
)

func TestOnlyOneCollectionIsPutOff(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	room := func() (megabytes int64) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.NextGC>>20) - int64(stats.HeapAlloc>>20)
	}
	prepareHeap()
	if got := room(); got < 128 || got > 192 {
		t.Errorf("the first collection is %d MiB away", got)
	}
	runtime.GC()
	if got := room(); got > 16 {
		t.Errorf("the second collection is %d MiB away", got)
	}
}

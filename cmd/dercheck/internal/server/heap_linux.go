package server

import (
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

// prepareHeap spares a new process two costs that can exceed its first long request's own: faulting memory in 4 KiB at
// a time, as Go never asks for larger pages, and collecting each time the heap doubles. It touches no memory.
func prepareHeap() {
	// Go dies when it is refused memory, so a process under a cap goes without.
	spare, err := unix.Mmap(-1, 0, 2<<30-1, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil || unix.Munmap(spare) != nil {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	// Go clears the whole of an allocation that overlaps used memory, so each is small.
	const pieces, pieceSize = 20, 8 << 20
	var room, ballast [pieces][]byte
	for _, half := range []*[pieces][]byte{&room, &ballast} {
		for i := range half {
			half[i] = make([]byte, pieceSize)
			_ = unix.Madvise(half[i], unix.MADV_HUGEPAGE) // only a hint
		}
	}
	clear(room[:])
	// This frees the room and finds the ballast live, so the next collection waits until the room is nearly full.
	// That one frees the ballast, and the usual pace returns.
	runtime.GC()
	runtime.KeepAlive(&room)
	runtime.KeepAlive(&ballast)
}

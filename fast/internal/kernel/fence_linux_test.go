package kernel

import (
	"os"
	"syscall"
	"testing"
	"unsafe"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// fenced returns n words that end where readable memory does.
func fenced(t *testing.T, n int) []uint64 {
	page := os.Getpagesize()
	end := (8*n/page + 1) * page
	memory, err := syscall.Mmap(-1, 0, end+page, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err == nil {
		t.Cleanup(func() { _ = syscall.Munmap(memory) })
		err = syscall.Mprotect(memory[end:], syscall.PROT_NONE)
	}
	if err != nil {
		t.Fatal(err)
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(&memory[0])), end/8)[end/8-n:]
}

// Guard words catch stray writes. A stray read crashes this test.
func TestNothingIsReadPastTheEnd(t *testing.T) {
	place := func(n int) []uint64 { return fenced(t, n) }
	for _, n := range []int{5, 8, 15, 33} {
		for _, p := range []uint64{arithtest.BabyBear, arithtest.P64} {
			checkSlices(t, p, arithtest.SliceCase{N: n, Terms: 2, Stride: 3, Place: place})
			convolution{p: p, size: 48, lengths: [2]int{n, 48}, from: 48 - n, terms: 1, place: place}.check(t)
			convolution{p: p, size: 64, lengths: [2]int{n, 64}, from: 64 - n, terms: 1, place: place}.check(t)
		}
		packed := convolution{p: greatestPacked, direct: true, size: 96, terms: 1, place: place}
		packed.lengths, packed.from = [2]int{48 + n, n}, 96-n
		packed.check(t)
		for _, p := range fourierPrimes {
			checkFourier(t, 1, p, 8, n, 1, place)
		}
	}
}

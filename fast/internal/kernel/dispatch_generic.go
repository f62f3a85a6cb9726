//go:build !amd64 || purego

package kernel

const best = Portable

func sliceKernelsFor(Path, uint64) *sliceKernels { return &portableSlices }

func transformKernelsFor(_ Path, p uint64) *transformKernels { return portableKernelsFor(p) }

func fourierKernelsFor(Path, uint64, int) *transformKernels { return &portableFourier }

//go:build !purego

package kernel

import (
	"math"

	"golang.org/x/sys/cpu"
)

var best = bestOf(
	cpu.X86.HasAVX2 && cpu.X86.HasFMA,
	cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512IFMA,
)

// bestOf never skips a path, so that Paths has no gap.
func bestOf(avx2, avx512 bool) Path {
	if !avx2 {
		return Portable
	}
	if !avx512 {
		return AVX2
	}
	return AVX512
}

var (
	avx512Slices = sliceKernels{
		addAVX512, subAVX512, negAVX512, mulAVX512, mulAddAVX512, scaleAVX512, axpyAVX512,
		dotAVX512, linCombAVX512, vecMatAVX512, mulSumAVX512,
	}
	// avx512NarrowSlices need p < 2^52, where an element is one limb.
	avx512NarrowSlices = sliceKernels{
		addAVX512, subAVX512, negAVX512, mulAVX512Narrow, mulAddAVX512Narrow, scaleAVX512Narrow, axpyAVX512Narrow,
		dotAVX512Narrow, linCombAVX512Narrow, vecMatAVX512Narrow, mulSumAVX512Narrow,
	}
	// avx2Slices leave products to the scalar multiplier: AVX2 would have to
	// build each from 32-bit pieces.
	avx2Slices = sliceKernels{
		addAVX2, subAVX2, negAVX2, mulPortable, mulAddPortable, scalePortable, axpyPortable,
		dotPortable, linCombPortable, vecMatPortable, mulSumPortable,
	}
	// avx2NarrowSlices need p < 2^50, where doubles multiply exactly.
	avx2NarrowSlices = sliceKernels{
		addAVX2, subAVX2, negAVX2, mulAVX2, mulAddAVX2, scaleAVX2, axpyAVX2,
		dotAVX2, linCombAVX2, vecMatAVX2, mulSumAVX2,
	}

	avx512Transforms = transformKernels{
		tail: 16, radixBits: limbBits, multiplier: multiplierAVX512,
		load: loadAVX512, pointwise: pointwiseAVX512,
		forward: steps{forward2AVX512, forward4AVX512, forwardTailAVX512, forward3AVX512},
		inverse: steps{inverse2AVX512, inverse4AVX512, inverseTailAVX512, inverse3AVX512},
	}
	avx2Transforms = transformKernels{
		tail: 8, radixBits: 0, multiplier: multiplierAVX2,
		load: loadAVX2, pointwise: pointwiseAVX2, digits: digitsAVX2,
		forward: steps{forward2AVX2, forward4AVX2, forwardTailAVX2, forward3AVX2},
		inverse: steps{inverse2AVX2, inverse4AVX2, inverseTailAVX2, inverse3AVX2},
	}
)

func sliceKernelsFor(path Path, p uint64) *sliceKernels {
	switch {
	case path == Portable:
		return &portableSlices
	case path == AVX2 && p>>maxPrimeBits == 0:
		return &avx2NarrowSlices
	case path == AVX2:
		return &avx2Slices
	case p>>limbBits == 0:
		return &avx512NarrowSlices
	}
	return &avx512Slices
}

func transformKernelsFor(path Path) *transformKernels {
	return [...]*transformKernels{&portableTransforms, &avx2Transforms, &avx512Transforms}[path]
}

func combineFor(path Path, p uint64) combineKernel {
	if path != AVX512 {
		return combineDigits
	}
	combine := combineAVX512
	if p>>limbBits == 0 {
		combine = combineAVX512Narrow
	}
	return func(c *CRT, dst, residues []uint64, stride int) {
		combine(c.mod, dst, residues, stride, c.terms, c.cofactors[len(c.terms)])
	}
}

// multiplierAVX512 returns c and floor(c * 2^52 / P).
func multiplierAVX512(m *Modulus, c uint64) (w, quotient uint64) {
	w, quotient = multiplierPortable(m, c)
	return w, quotient >> (64 - limbBits)
}

// multiplierAVX2 returns the residue of c nearest zero and its ratio to P, as doubles.
func multiplierAVX2(m *Modulus, c uint64) (w, quotient uint64) {
	centered := float64(int64(m.Add(c, m.p/2) - m.p/2))
	return math.Float64bits(centered), math.Float64bits(centered / m.float)
}

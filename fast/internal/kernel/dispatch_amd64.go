//go:build !purego

package kernel

import (
	"math"
	"slices"

	"golang.org/x/sys/cpu"
)

var best = bestOf(cpu.X86.HasAVX2, cpu.X86.HasFMA, cpu.X86.HasAVX512F, cpu.X86.HasAVX512DQ, cpu.X86.HasAVX512IFMA)

// bestOf takes which instructions the processor has. It never skips a path, so
// that Paths has no gap.
func bestOf(avx2, fma, avx512f, avx512dq, ifma bool) Path {
	return Path(slices.Index([]bool{avx2 && fma, avx512f && avx512dq, ifma, false}, false))
}

const (
	halfBits = 32
	ifmaBits = 52
	// A reduction divides by two limbs, which for the small kernels is 2^32.
	smallLimbBits = halfBits / 2
)

// Narrow kernels take an element whole: as one limb of IFMA, or below 2^50 as a double.
// Small ones take it as half a word.
var (
	avx2Slices = sliceKernels{
		halfBits, addAVX2, subAVX2, negAVX2, mulAVX2, mulAddAVX2, scaleAVX2, axpyAVX2,
		dotAVX2, linCombAVX2, vecMatAVX2, mulSumAVX2,
	}
	avx2NarrowSlices = sliceKernels{
		0, addAVX2, subAVX2, negAVX2, mulAVX2Narrow, mulAddAVX2Narrow, scaleAVX2Narrow, axpyAVX2Narrow,
		dotAVX2Narrow, linCombAVX2Narrow, vecMatAVX2Narrow, mulSumAVX2Narrow,
	}
	avx2SmallSlices = sliceKernels{
		smallLimbBits, addAVX2, subAVX2, negAVX2, mulAVX2Small, mulAddAVX2Small, scaleAVX2Small, axpyAVX2Small,
		dotAVX2Small, linCombAVX2Small, vecMatAVX2Small, mulSumAVX2Small,
	}
	avx512Slices = sliceKernels{
		halfBits, addAVX512, subAVX512, negAVX512, mulAVX512, mulAddAVX512, scaleAVX512, axpyAVX512,
		dotAVX512, linCombAVX512, vecMatAVX512, mulSumAVX512,
	}
	avx512NarrowSlices = sliceKernels{
		0, addAVX512, subAVX512, negAVX512, mulAVX512Narrow, mulAddAVX512Narrow, scaleAVX512Narrow, axpyAVX512Narrow,
		dotAVX512Narrow, linCombAVX512Narrow, vecMatAVX512Narrow, mulSumAVX512Narrow,
	}
	avx512SmallSlices = sliceKernels{
		smallLimbBits, addAVX512, subAVX512, negAVX512, mulAVX512Small, mulAddAVX512Small, scaleAVX512Small, axpyAVX512Small,
		dotAVX512Small, linCombAVX512Small, vecMatAVX512Small, mulSumAVX512Small,
	}
	ifmaSlices = sliceKernels{
		ifmaBits, addAVX512, subAVX512, negAVX512, mulIFMA, mulAddIFMA, scaleIFMA, axpyIFMA,
		dotIFMA, linCombIFMA, vecMatIFMA, mulSumIFMA,
	}
	ifmaNarrowSlices = sliceKernels{
		ifmaBits, addAVX512, subAVX512, negAVX512, mulIFMANarrow, mulAddIFMANarrow, scaleIFMANarrow, axpyIFMANarrow,
		dotIFMANarrow, linCombIFMANarrow, vecMatIFMANarrow, mulSumIFMANarrow,
	}
)

var (
	avx2Transforms = transformKernels{
		tail: 8, multiplier: multiplierFloat,
		load: loadAVX2, pointwise: pointwiseAVX2, combine: withTerms(combineAVX2), combineBits: halfBits,
		forward: steps{forward2AVX2, forward4AVX2, forwardTailAVX2, forward3AVX2},
		inverse: steps{inverse2AVX2, inverse4AVX2, inverseTailAVX2, inverse3AVX2},
	}
	avx512Transforms = transformKernels{
		tail: 16, multiplier: multiplierFloat,
		load: loadAVX512, pointwise: pointwiseAVX512, combine: withTerms(combineAVX512), combineBits: halfBits,
		forward: steps{forward2AVX512, forward4AVX512, forwardTailAVX512, forward3AVX512},
		inverse: steps{inverse2AVX512, inverse4AVX512, inverseTailAVX512, inverse3AVX512},
	}
	ifmaTransforms = transformKernels{
		tail: 16, radixBits: ifmaBits, multiplier: multiplierIFMA,
		load: loadIFMA, pointwise: pointwiseIFMA, combine: combineEitherIFMA, combineBits: 2 * ifmaBits,
		forward: steps{forward2IFMA, forward4IFMA, forwardTailIFMA, forward3IFMA},
		inverse: steps{inverse2IFMA, inverse4IFMA, inverseTailIFMA, inverse3IFMA},
	}
)

var (
	avx2Packed = transformKernels{
		tail: 8, radixBits: halfBits, multiplier: multiplierPacked, packed: &packedKernels{wrapAVX2Packed, unpackAVX2Packed},
		load: loadAVX2Packed, pointwise: pointwiseAVX2Packed, unshuffle: unshuffleAVX2Packed,
		forward: steps{forward2AVX2Packed, forward4AVX2Packed, forwardTailAVX2Packed, forward3AVX2Packed},
		inverse: steps{inverse2AVX2Packed, inverse4AVX2Packed, inverseTailAVX2Packed, inverse3AVX2Packed},
	}
	avx512Packed = transformKernels{
		tail: 16, radixBits: halfBits, multiplier: multiplierPacked, packed: &packedKernels{wrapAVX512Packed, unpackAVX512Packed},
		load: loadAVX512Packed, pointwise: pointwiseAVX512Packed, unshuffle: unshuffleAVX512Packed,
		forward: steps{forward2AVX512Packed, forward4AVX512Packed, forwardTailAVX512Packed, forward3AVX512Packed},
		inverse: steps{inverse2AVX512Packed, inverse4AVX512Packed, inverseTailAVX512Packed, inverse3AVX512Packed},
	}
	wideFourier = transformKernels{
		tail: 8, zero: 1 << 63, load: loadWide, unshuffle: unshuffleWide,
		forward: steps{radix2: forward2Wide, radix4: forward4Wide, tail: forwardTailWide},
	}
	goldilocksFourier = transformKernels{
		tail: 8, zero: 1 << 63, load: loadGoldilocks, unshuffle: unshuffleWide,
		forward: steps{radix2: forward2Goldilocks, radix4: forward4Goldilocks, tail: forwardTailGoldilocks},
	}
)

var byPath = [...]struct {
	wide, narrow, small *sliceKernels
	narrowBits          uint
	transforms, packed  *transformKernels
}{
	Portable: {wide: &portableSlices, small: &portableSlices},
	AVX2:     {&avx2Slices, &avx2NarrowSlices, &avx2SmallSlices, maxPrimeBits, &avx2Transforms, &avx2Packed},
	AVX512:   {&avx512Slices, &avx512NarrowSlices, &avx512SmallSlices, maxPrimeBits, &avx512Transforms, &avx512Packed},
	IFMA:     {&ifmaSlices, &ifmaNarrowSlices, &ifmaNarrowSlices, ifmaBits, &ifmaTransforms, &avx512Packed},
}

func sliceKernelsFor(path Path, p uint64) *sliceKernels {
	switch {
	case p>>packedBits == 0:
		return byPath[path].small
	case p>>byPath[path].narrowBits == 0:
		return byPath[path].narrow
	}
	return byPath[path].wide
}

func transformKernelsFor(path Path, p uint64) *transformKernels {
	switch {
	case path == Portable:
		return portableKernelsFor(p)
	case p>>packedBits == 0:
		return byPath[path].packed
	}
	return byPath[path].transforms
}

// fourierKernelsFor gives every vector path the wide kernels of AVX2.
func fourierKernelsFor(path Path, p uint64, n int) *transformKernels {
	switch {
	case path == Portable || n < 2*avx2Packed.tail:
		return &portableFourier
	case p>>packedBits == 0 && n < path.MinSize(p):
		return &avx2Packed
	case p>>packedBits == 0:
		return byPath[path].packed
	case p == 1<<64-1<<32+1:
		return &goldilocksFourier
	}
	return &wideFourier
}

// withTerms adapts the assembly, which takes the parts of a CRT one by one.
func withTerms(combine func(m *Modulus, dst, residues []uint64, stride int, terms []crtTerm, wrap uint64)) combineKernel {
	return func(c *CRT, dst, residues []uint64, stride int) {
		combine(c.mod, dst, residues, stride, c.terms, c.wrap)
	}
}

func combineEitherIFMA(c *CRT, dst, residues []uint64, stride int) {
	if c.mod.slices == &ifmaNarrowSlices {
		combineIFMANarrow(c.mod, dst, residues, stride, c.terms, c.wrap)
	} else {
		combineIFMA(c.mod, dst, residues, stride, c.terms, c.wrap)
	}
}

// multiplierIFMA returns c and floor(c * 2^52 / P).
func multiplierIFMA(m *Modulus, c uint64) (w, quotient uint64) {
	w, quotient = multiplierPortable(m, c)
	return w, quotient >> (64 - ifmaBits)
}

// multiplierFloat returns the residue of c nearest zero and its ratio to P, as doubles.
func multiplierFloat(m *Modulus, c uint64) (w, quotient uint64) {
	centered := float64(int64(m.Add(c, m.p/2) - m.p/2))
	return math.Float64bits(centered), math.Float64bits(centered / m.float)
}

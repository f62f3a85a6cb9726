//go:build !purego

package kernel

import (
	"math/big"
	"testing"
)

func TestBestOfSkipsNoPath(t *testing.T) {
	for missing, want := range []Path{Portable, Portable, AVX2, AVX2, AVX512, IFMA} {
		if got := bestOf(missing != 0, missing != 1, missing != 2, missing != 3, missing != 4); got != want {
			t.Errorf("without feature %d the path is %v, want %v", missing, got, want)
		}
	}
}

// Every table gives the same answers, so only this shows that the quick one is chosen.
func TestKernelsChosen(t *testing.T) {
	for _, c := range []struct {
		path Path
		p    uint64
		want *sliceKernels
	}{
		{Portable, 3, &portableSlices},
		{AVX2, 1<<31 - 1, &avx2SmallSlices}, {AVX2, 1<<31 + 1, &avx2NarrowSlices}, {AVX512, 3, &avx512SmallSlices},
		{AVX2, 1<<50 - 1, &avx2NarrowSlices}, {AVX2, 1<<50 + 1, &avx2Slices},
		{AVX512, 1<<50 - 1, &avx512NarrowSlices}, {AVX512, 1<<50 + 1, &avx512Slices},
		{IFMA, 1<<52 - 1, &ifmaNarrowSlices}, {IFMA, 1<<52 + 1, &ifmaSlices},
	} {
		m := NewModulus(c.p, c.path)
		if m.kernels(minVector) != c.want || m.kernels(minVector-1) != &portableSlices {
			t.Errorf("p = %d on %v has the wrong kernels", c.p, c.path)
		}
	}
}

func TestTransformsChosen(t *testing.T) {
	for i, c := range [][2]*transformKernels{
		{transformKernelsFor(AVX2, 1<<31-1), &avx2Packed}, {transformKernelsFor(AVX2, 1<<31+1), &avx2Transforms},
		{transformKernelsFor(AVX512, 1<<31-1), &avx512Packed}, {transformKernelsFor(IFMA, 1<<31-1), &avx512Packed},
		{transformKernelsFor(Portable, 1<<50-1), &portableTransforms}, {transformKernelsFor(Portable, 1<<50+1), &portableWide},
		{fourierKernelsFor(IFMA, 97, 8), &portableFourier}, {fourierKernelsFor(IFMA, 97, 16), &avx2Packed},
		{fourierKernelsFor(IFMA, 97, 32), &avx512Packed}, {fourierKernelsFor(IFMA, 1<<31+1, 16), &wideFourier},
		{fourierKernelsFor(AVX2, 1<<64-1<<32+1, 16), &goldilocksFourier},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d has the wrong kernels", i)
		}
	}
}

func TestOnlyLongDotProductsTakeTheVectorKernel(t *testing.T) {
	m, kernels := NewModulus(7, Portable), portableSlices
	kernels.dot = func(*Modulus, []uint64, []uint64) uint64 { return 1 }
	m.slices = &kernels
	if zeros := make([]uint64, minVectorDot); m.Dot(zeros, zeros) != 1 || m.Dot(zeros[1:], zeros) != 0 {
		t.Errorf("the vector kernel does not start at length %d", minVectorDot)
	}
}

// Only IFMA's assembly reads these, so without this test other processors would not check them.
func TestWhatIFMAIsGiven(t *testing.T) {
	for _, p := range []uint64{1<<52 - 47, 1<<52 + 21} {
		m, c := NewModulus(p, IFMA), p/3
		if m.negated+p != 0 || m.doubled-p != p || m.negatedInverse*p+1 != 0 {
			t.Errorf("p = %d: -p, 2p and -1/p are %d, %d and %d", p, m.negated, m.doubled, m.negatedInverse)
		}
		want := new(big.Int).Lsh(new(big.Int).SetUint64(c), 52)
		want.Div(want, new(big.Int).SetUint64(p))
		if w, quotient := multiplierIFMA(&m, c); w != c || quotient != want.Uint64() {
			t.Errorf("p = %d: the multiplier of %d is %d with quotient %d, want %d", p, c, w, quotient, want)
		}

	}
}

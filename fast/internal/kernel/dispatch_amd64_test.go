//go:build !purego

package kernel

import "testing"

func TestBestOfSkipsNoPath(t *testing.T) {
	for has, want := range map[[3]bool]Path{
		{false, false, false}: Portable, {false, true, true}: Portable, {true, false, false}: AVX2,
		{true, false, true}: AVX2, {true, true, false}: AVX512, {true, true, true}: IFMA,
	} {
		if got := bestOf(has[:]...); got != want {
			t.Errorf("bestOf(%v) = %v, want %v", has, got, want)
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

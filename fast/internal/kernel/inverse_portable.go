package kernel

// On the way back, a level resets the upper half of a block to below 2P and
// doubles the bound on the lower half. So only the first few lanes grow large.
// In a block of up to 64 lanes, or past the first 1/128 of a longer one, a lane
// has doubled at most six times since it was below 2P. Each step reduces that
// first 1/128, so it leaves the whole block below 128P.
//
// Block 0 is the exception. Its twiddle is 1, so past eight lanes it takes no
// product and is not reset. But only its first part is a block 0, so a level adds
// at most 192P to its bound, which stays below 2^13 P for 40 levels.
const settled = 128

// merge returns x + y, and (x - y)w in [0, 2p), for y below 2 * settled * p.
func (s *shoup) merge(x, y, p uint64) (uint64, uint64) {
	t := s.times(x-y+2*settled*p, p)
	return x + y, t
}

// settle reduces the lanes of a block that may have passed settled * P.
func settle(m *Modulus, x []uint64) {
	if n := len(x) / settled; n > 0 {
		loadPortable(m, x, x[:n])
	}
}

func inverse2Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	copy(dst, src)
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		if x, w := dst[at:at+span], tw.at(block); block == 0 {
			mergeFirstHalves(x, m.p)
		} else {
			mergeHalves(x, &w, m.p)
			settle(m, x)
		}
	}
}

func mergeHalves(x []uint64, w *shoup, p uint64) {
	a, b := halves(x)
	for i := range a {
		a[i], b[i] = w.merge(a[i], b[i], p)
	}
}

func mergeFirstHalves(x []uint64, p uint64) {
	a, b := halves(x)
	for i := range a {
		a[i], b[i] = a[i]+b[i], a[i]-b[i]+settled*p
	}
}

func inverse4Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	copy(dst, src)
	if span == 8 {
		mergeEights(dst, tw, block, m.p)
		return
	}
	var f fork
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		f.set(tw, block)
		if x := dst[at : at+span]; block == 0 {
			mergeFirstQuarters(x, &f.high, m.p)
		} else {
			mergeQuarters(x, &f, m.p)
			settle(m, x)
		}
	}
}

func mergeQuarters(x []uint64, f *fork, p uint64) {
	a, b, c, d := quarters(x)
	for i := len(a) - 1; i >= 0; i-- {
		s, u := f.low.merge(a[i], b[i], p)
		t, v := f.high.merge(c[i], d[i], p)
		a[i], c[i] = f.whole.merge(s, t, p)
		b[i], d[i] = f.whole.merge(u, v, p)
	}
}

func mergeFirstQuarters(x []uint64, high *shoup, p uint64) {
	a, b, c, d := quarters(x)
	for i := len(a) - 1; i >= 0; i-- {
		s, u := a[i]+b[i], a[i]-b[i]+settled*p
		t, v := high.merge(c[i], d[i], p)
		a[i], c[i] = s+t, s-t+2*settled*p
		b[i], d[i] = u+v, u-v+2*p
	}
}

// mergeEights is mergeQuarters for blocks too short to pay for a call each.
func mergeEights(x []uint64, tw *twiddles, block int, p uint64) {
	var f fork
	for ; len(x) >= 8; x, block = x[8:], block+1 {
		f.set(tw, block)
		for i := range 2 {
			s, u := f.low.merge(x[i], x[i+2], p)
			t, v := f.high.merge(x[i+4], x[i+6], p)
			x[i], x[i+4] = f.whole.merge(s, t, p)
			x[i+2], x[i+6] = f.whole.merge(u, v, p)
		}
	}
}

func inverseTailPortable(m *Modulus, dst, src []uint64, tw *twiddles, block, _ int) {
	copy(dst, src)
	p, w, quotient := m.p, tw.w[block:][:len(dst)/2], tw.quotient[block:][:len(dst)/2]
	for j := range w {
		s, x := shoup{w[j], quotient[j]}, dst[2*j:2*j+2]
		x[0], x[1] = s.merge(x[0], x[1], p)
	}
}

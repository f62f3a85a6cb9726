package kernel

// On the way forward, block 0 has the twiddle 1 and needs no product. It stays
// below 4P until it is down to eight lanes, and the blocks that it sheds start
// below 16P. Every other level adds at most 2P, so 2^k lanes end below (12 + 2k)P.

// split returns x + wy and x - wy, each at most x + 2p.
func (s *shoup) split(x, y, p uint64) (uint64, uint64) {
	t := s.times(y, p)
	return x + t, x - t + 2*p
}

func forward2Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	copy(dst, src)
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		if x, w := dst[at:at+span], tw.at(block); block == 0 {
			splitFirstHalves(x, m.p)
		} else {
			splitHalves(x, &w, m.p)
		}
	}
}

func splitHalves(x []uint64, w *shoup, p uint64) {
	a, b := halves(x)
	for i := range a {
		a[i], b[i] = w.split(a[i], b[i], p)
	}
}

func splitFirstHalves(x []uint64, p uint64) {
	a, b := halves(x)
	for i := range a {
		a[i], b[i] = shrink(a[i]+b[i], 4*p), a[i]-b[i]+4*p
	}
}

func forward4Portable(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	copy(dst, src)
	if span == 8 {
		splitEights(dst, tw, block, m.p)
		return
	}
	var f fork
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		f.set(tw, block)
		if x := dst[at : at+span]; block == 0 {
			splitFirstQuarters(x, &f.high, m.p)
		} else {
			splitQuarters(x, &f, m.p)
		}
	}
}

// splitQuarters counts down, which frees the register that would hold the limit.
func splitQuarters(x []uint64, f *fork, p uint64) {
	a, b, c, d := quarters(x)
	for i := len(a) - 1; i >= 0; i-- {
		s, u := f.whole.split(a[i], c[i], p)
		t, v := f.whole.split(b[i], d[i], p)
		a[i], b[i] = f.low.split(s, t, p)
		c[i], d[i] = f.high.split(u, v, p)
	}
}

func splitFirstQuarters(x []uint64, high *shoup, p uint64) {
	a, b, c, d := quarters(x)
	for i := len(a) - 1; i >= 0; i-- {
		s, u := a[i]+c[i], a[i]-c[i]+4*p
		t, v := b[i]+d[i], b[i]-d[i]+4*p
		a[i], b[i] = shrink(shrink(s+t, 8*p), 4*p), s-t+8*p
		c[i], d[i] = high.split(u, v, p)
	}
}

// splitEights is splitQuarters for blocks too short to pay for a call each.
func splitEights(x []uint64, tw *twiddles, block int, p uint64) {
	var f fork
	for ; len(x) >= 8; x, block = x[8:], block+1 {
		f.set(tw, block)
		for i := range 2 {
			s, u := f.whole.split(x[i], x[i+4], p)
			t, v := f.whole.split(x[i+2], x[i+6], p)
			x[i], x[i+2] = f.low.split(s, t, p)
			x[i+4], x[i+6] = f.high.split(u, v, p)
		}
	}
}

func forwardTailPortable(m *Modulus, dst, src []uint64, tw *twiddles, block, _ int) {
	copy(dst, src)
	p, w, quotient := m.p, tw.w[block:][:len(dst)/2], tw.quotient[block:][:len(dst)/2]
	for j := range w {
		s, x := shoup{w[j], quotient[j]}, dst[2*j:2*j+2]
		x[0], x[1] = s.split(x[0], x[1], p)
	}
}

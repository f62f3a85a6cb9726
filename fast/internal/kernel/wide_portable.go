package kernel

// portableWide serves a Prime that is too wide for lazy values. It goes forward
// as a Fourier does, so its twiddles are in Montgomery's form.
var portableWide = transformKernels{
	tail: portableFourier.tail, radixBits: 64, multiplier: multiplierExact,
	load: portableFourier.load, pointwise: pointwiseExact, combine: combineExact,
	forward: steps{forward2Exact, forward4Exact, forwardTailExact, forward3Exact},
	inverse: steps{inverse2Exact, inverse4Exact, inverseTailExact, inverse3Exact},
}

func portableKernelsFor(p uint64) *transformKernels {
	if p>>maxPrimeBits != 0 {
		return &portableWide
	}
	return &portableTransforms
}

// multiplierExact returns the two constants of mulMontgomery.
func multiplierExact(m *Modulus, c uint64) (w, ratio uint64) {
	w = m.reduceWide(c, 0)
	return w, w * m.inverse
}

func (tw *twiddles) mulExact(j int, x, p uint64) uint64 {
	return mulMontgomery(x, tw.w[j], tw.quotient[j], p)
}

func inverse2Exact(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	for at := 0; at < len(dst); at, block = at+span, block+1 {
		mergeExact(dst[at:at+span], src[at:at+span], tw.w[block], tw.quotient[block], m.p)
	}
}

func mergeExact(dst, src []uint64, w, ratio, p uint64) {
	x, y := halves(dst)
	u, v := halves(src[:len(dst)])
	for i := range x {
		x[i], y[i] = minus(u[i], p-v[i], p), mulMontgomery(minus(u[i], v[i], p), w, ratio, p)
	}
}

func inverse4Exact(m *Modulus, dst, src []uint64, tw *twiddles, block, span int) {
	inverse2Exact(m, dst, src, tw, 2*block, span/2)
	inverse2Exact(m, dst, dst, tw, block, span)
}

func inverseTailExact(m *Modulus, dst, src []uint64, tw *twiddles, block, _ int) {
	p, ratios := m.p, tw.quotient[block:]
	for j, w := range tw.w[block:][:len(dst)/2] {
		u, v := src[2*j], src[2*j+1]
		dst[2*j], dst[2*j+1] = minus(u, p-v, p), mulMontgomery(minus(u, v, p), w, ratios[j], p)
	}
}

// threePointExact is threePoint on canonical values.
func threePointExact(m *Modulus, x, y, z uint64, cube *twiddles) (uint64, uint64, uint64) {
	t := cube.mulExact(1, m.Sub(y, z), m.p)
	return m.Add(m.Add(x, y), z), m.Add(m.Sub(x, z), t), m.Sub(m.Sub(x, y), t)
}

func forward3Exact(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	for i := range x {
		u, v, w := threePointExact(m, x[i], y[i], z[i], cube)
		x[i], y[i], z[i] = u, cube.mulExact(i%3, v, m.p), conjugate.mulExact(i%3, w, m.p)
	}
}

func inverse3Exact(m *Modulus, x, y, z []uint64, cube, conjugate *twiddles) {
	for i := range x {
		v, w := cube.mulExact(i%3, y[i], m.p), conjugate.mulExact(i%3, z[i], m.p)
		x[i], y[i], z[i] = threePointExact(m, x[i], v, w, cube)
	}
}

func pointwiseExact(m *Modulus, dst []uint64, pairs []Pair, offset int) {
	clear(dst)
	for _, pair := range pairs {
		a, b := pair.A[offset:][:len(dst)], pair.B[offset:][:len(dst)]
		for i, x := range a {
			dst[i] = m.Add(dst[i], m.montgomery(product(x, b[i])))
		}
	}
}

func combineExact(c *CRT, dst, residues []uint64, _ int) {
	w, ratio, p := c.terms[0].w, c.terms[0].quotient, c.mod.p
	for i, x := range residues[:len(dst)] {
		dst[i] = mulMontgomery(x, w, ratio, p)
	}
}

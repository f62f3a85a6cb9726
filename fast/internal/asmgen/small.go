package main

import "github.com/mmcloughlin/avo/reg"

// smallProducts multiplies modulo an odd p < 2^31, with one VPMULUDQ for each product.
type smallProducts struct{ e *emitter }

// carryPeriod is none: a sum shrinks with each term, which costs less than a branch.
func (smallProducts) carryPeriod() int { return 0 }

func (smallProducts) factor(words vec) factor { return factor{words} }

func (p smallProducts) product(modulus reg.Register, a, b factor) product {
	return newSmallSum(p.e, modulus, p.e.mulHalves(a[0], b[0]))
}

func (p smallProducts) newSum(modulus reg.Register, batch int) runningSum {
	return newSmallSum(p.e, modulus, p.e.zeros(batch))
}

// smallSum is an integer whose high half is below p.
type smallSum struct {
	e             *emitter
	modulus       reg.Register
	total, raised vec // raised is p * 2^32
}

func newSmallSum(e *emitter, modulus reg.Register, total vec) smallSum {
	return smallSum{e, modulus, total, e.up(e.broadcast(member(modulus, "Modulus_p")))}
}

func (s smallSum) add(a, b factor) {
	e := s.e
	e.update(e.VPADDQ, s.total, s.total, e.mulHalves(a[0], b[0]))
	e.update(e.VPMINUD, s.total, s.total, e.apply(e.VPSUBD, s.raised, s.total))
}

func (smallSum) carry() {}

// montgomery returns the canonical value of the sum over 2^32, in the high half of each word.
func (s smallSum) montgomery() vec {
	e := s.e
	q := e.mulHalves(s.total, e.broadcast(member(s.modulus, "Modulus_inverse")))
	difference := e.apply(e.VPSUBD, e.mulHalves(q, e.broadcast(member(s.modulus, "Modulus_p"))), s.total)
	return e.apply(e.VPMINUD, difference, e.apply(e.VPADDD, s.raised, difference))
}

func (s smallSum) scaledResult() vec { return s.e.down(s.montgomery()) }

// result makes up for two reductions with a product by 2^64.
func (s smallSum) result() vec {
	s.total = s.e.mulHalves(s.scaledResult(), s.e.broadcast(fold(s.modulus, 2)))
	return s.scaledResult()
}

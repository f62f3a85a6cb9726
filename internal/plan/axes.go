package plan

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// axes lists the ladders of each operation.
var axes = map[spec.Op][]Axis{
	spec.OpParams: {axisN.weighted(1)},
	spec.OpEncode: append([]Axis{
		axisN.weighted(12), axisK.weighted(12), axisM.weighted(6), axisTransforms, axisFalling,
		axisK.sweeping("encode-widths", usualWidths, termCounts(2047), cases.AllLargest, cases.NearLargest),
		axisM.densely("every-m", 132, 3, cases.NearLargest), axisN.densely("every-n", 1057, 1, cases.NearLargest),
		axisRegular.claimed("progressions", fieldSearch.anyOfWidth, cases.Geometric, cases.NearLargest),
		axisRegular.claimed("cosets", fieldSearch.friendly, cases.Coset, cases.BitReversed, cases.NearLargest),
		axisBinary("binary"), axisBinaryDegrees("binary-degrees"), axisBrokenPoints("broken-points", 1024),
		axisLargestValues, axisLongTransforms("long-transforms", 4097),
		axisWideDegrees, axisCharacteristic, axisWrapping,
	}, codeHistories(4097)...),
	spec.OpApplyD:      {axisDegree.weighted(2), axisVariables},
	spec.OpInterpolate: slices.Concat([]Axis{axisN, axisK, axisM, axisS, axisManyTerms}, decoderHistories(1025)),
	spec.OpSolve: {
		axisUnknowns, axisDegree, axisOrder, axisSums, axisUnknownsFalling,
		axisSums.sweeping("widths", usualWidths, termCounts(4095), axisSums.with...),
		axisProduct.densely("every-product", 2081, 1, cases.DenseTerms, cases.SolvedBy(cases.NearLargest)),
		axisOrder.densely("every-s", 40, 3, cases.DenseTerms), axisLargestSums,
		axisUnknowns.running(1025, (*cases.Instance).Siblings),
	},
	spec.OpListDecode: append([]Axis{
		axisColumns, axisK.weighted(8), axisM, axisOrders, axisErrors,
		axisN.sweeping("decode-widths", usualWidths, termCounts(511), atRadius...),
		axisN.densely("every-word", 289, 1, atRadius...), axisWholeCosets, axisBrokenPoints("broken-words", 256),
		axisLongTransforms("decode-transforms", 1025), axisOneTooMany, axisEqualAtFirst,
	}, decoderHistories(4097, atRadius...)...),
	spec.OpSideDecode: append([]Axis{
		axisN.weighted(2), axisK.weighted(2), axisM.weighted(1), axisS, axisLongValues, axisAlphaZero("alpha-zero"),
		axisLargestSide,
	}, decoderHistories(257, atRadius...)...),
	spec.OpPinDecode:      {axisK.weighted(2), axisS, axisAlphaZero("pin-alpha-zero")},
	spec.OpShortcutDecode: {axisN.weighted(2), axisS},
	spec.OpErasureDecode: append([]Axis{
		axisN, axisK.weighted(2), axisM.weighted(1), axisErasures, axisFoldedErasures, axisThinned("thinned"),
		axisOtherErasures,
	}, decoderHistories(1025, atRadius...)...),
	spec.OpListRecover: append([]Axis{axisN, axisM.weighted(1), axisS, axisCandidates},
		decoderHistories(257, atRadius...)...),
	spec.OpDecode: slices.Concat(seq.Map([]Axis{axisN, axisK, axisM, axisErrors, axisErasures}, asFarAsJohnson), []Axis{
		axisJohnson, axisBinary("binary-decode"), axisBinaryDegrees("binary-degrees-decode"),
		axisBrokenPoints("broken-decode", 256), axisThinned("thinned-decode"), axisOtherErasures,
	}, codeHistories(257, atRadius...)),
	spec.OpEvasiveSample:   {axisSetK.upTo(17), axisSetDegree},
	spec.OpEvasiveContains: {axisSetK, axisSetDegree},
	spec.OpEvasiveEncode:   {axisSetK.upTo(9), axisSetDegree.upTo(9)},
	spec.OpEvasiveExtract:  {axisSetK, axisSetDegree},
	spec.OpEvasiveDecode:   {axisK.weighted(1).upTo(17)},
}

// The counts of widths of prime: from 25 bits, and from those at which a short sum passes 32.
const usualWidths, allWidths = 40, 52

var atRadius = []cases.Structure{cases.AtRadius, cases.ExactBound}

// asFarAsJohnson returns a lesser share of the axis, which ends where Johnson's ladder takes over.
func asFarAsJohnson(a Axis) Axis {
	a.claim, a.weight, a.last = "", 1, middleTop+1
	return a
}

// codeHistories are for an operation that is worth a cache.
func codeHistories(top int, with ...cases.Structure) []Axis {
	n, k := axisN.claimed("", nil, with...), axisK.claimed("", nil, with...)
	return []Axis{
		n.running(top, (*cases.Instance).Siblings), k.running(top, (*cases.Instance).ManyCodes),
		n.running(top, (*cases.Instance).ManyWords),
	}
}

// decoderHistories adds more values of s than a cache holds, and changes that meet an empty cache.
func decoderHistories(top int, with ...cases.Structure) []Axis {
	everyS := Axis{grows: sizeN, wish: wish{with: with}, size: func(n int, choose Chooser) sizes.Size {
		m := min(n, OneOf(choose, 6, 10, 12, 18), max(4000/n, 6))
		return shaped(n, m, max(m, n*sixteenths(choose)/16), 1)
	}}
	return append(codeHistories(top, with...), everyS.running(min(top, 513), (*cases.Instance).EveryS),
		axisLowRate.claimed("", nil, with...).running(0, (*cases.Instance).SiblingsFirst).at(1, 6, 9, 12, 14).aimed())
}

var (
	axisN = Axis{grows: sizeN, top: mainTop, weight: 6, size: bySizeN}
	axisK = Axis{grows: sizeK, top: mainTop, weight: 4, size: bySizeK}
	axisM = Axis{grows: sizeM, top: mainTop, weight: 3, size: func(m int, choose Chooser) sizes.Size {
		return withK(shaped(OneOf(choose, 2, 3, 3, 4, 5, 7, 12), m, 0, OneOf(choose, 1, 1, 2, 2, 3)), choose)
	}}
	// fast's limit on work ends this axis soon after.
	axisS = Axis{grows: sizeS, top: 129, weight: 1, size: bySizeS}

	axisColumns    = axisN.weighted(mainWeight).claimed("columns", nil)
	axisOrders     = axisS.weighted(3).claimed("orders", nil)
	axisTransforms = axisK.weighted(8).claimed("transforms", fieldSearch.friendly)

	// The products of matrices in an interpolation add up s + 1 terms more.
	axisManyTerms = func() Axis {
		a := Axis{grows: sizeN, size: func(n int, _ Chooser) sizes.Size { return shaped(n, 40, max(6*n, 40), 11) }}
		a = a.sweeping("order-widths", usualWidths, termCounts(63), cases.AtRadius)
		a.work = func(n int) int { return 300 * n }
		return a
	}()
	// Codes on regular points have methods of their own, which a top step would seldom meet by chance.
	axisRegular = Axis{grows: sizeN, top: mainTop, size: func(n int, choose Chooser) sizes.Size {
		return withK(shaped(n, 1, 0, 1), choose)
	}}
	// Interpolation on a whole coset may work through long rows a part at a time.
	axisWholeCosets = Axis{grows: sizeM, top: 9, weight: 2, size: func(m int, choose Chooser) sizes.Size {
		return withK(shaped(2048, m, 0, 1+choose(2)), choose)
	}}.claimed("decode-cosets", fieldSearch.friendly, cases.Coset, cases.BitReversed, cases.AtRadius, cases.ExactBound)

	// Erasures break the pattern of Definition 1's points, which a method made for them must mend.
	axisFoldedErasures = Axis{grows: sizeN, top: 1025, weight: 1, size: func(n int, choose Chooser) sizes.Size {
		z := shaped(n, 2+choose(3), 0, 1+choose(2))
		z.Erasures = max(OneOf(choose, 1, n/8, n/3), 1)
		return withK(z, choose)
	}}.claimed("folded-erasures", fieldSearch.anyOfWidth, cases.Definition1).of(alg.Folded)
	// A table for one pattern of erasures may be kept, and taken for another's.
	axisOtherErasures = Axis{grows: sizeN, size: func(n int, choose Chooser) sizes.Size {
		z := shaped(n+choose(n/2), OneOf(choose, 1, 1, 2), 0, 1)
		z.Erasures = OneOf(choose, 1, 1, 2, 3)
		z.K = max(z.Present()*z.M*OneOf(choose, 2, 4, 6)/8, z.M+1)
		return z
	}}.claimed("", nil, atRadius...).running(257, (*cases.Instance).OtherErasures).aimed()

	// A long sum in an extension field may be taken in pieces.
	axisLongValues = Axis{grows: sizeK, size: func(k int, choose Chooser) sizes.Size {
		return shaped(k+2+choose(3), 2, k, 2)
	}}.extended("extension-values", 2049, fieldSearch.extension, cases.NearLargest, cases.AlphaRandom, cases.AtRadius,
		cases.ExactBound)

	axisErrors = Axis{grows: errorCount, top: mainTop, weight: 3, size: bySizeErrors}.
			claimed("errors", nil, cases.ExactErrors, cases.ExactBound, cases.ShortBound)
	axisErasures = Axis{grows: erasureCount, top: mainTop, weight: 4, size: func(erasures int, choose Chooser) sizes.Size {
		z := bySizeN(max(OneOf(choose, 2, 9, erasures/8, erasures/2, erasures), 2), choose)
		z.N, z.Erasures = z.N+erasures, erasures
		return z
	}}
	axisCandidates = Axis{grows: candidateCount, top: cases.MostCandidates, weight: 4,
		size: func(count int, choose Chooser) sizes.Size {
			z := columns(choose)
			z.N, z.Extra, z.Length = 3+count*OneOf(choose, 1, 2, 3), count-1, count
			return withK(z, choose)
		}}.claimed("", nil, cases.PiledUp)

	// At such a rate the radius is well past half the distance, so no quicker decoder answers first.
	axisLowRate = Axis{grows: sizeN, size: func(n int, choose Chooser) sizes.Size {
		entries := 1 + choose(3)
		return shaped(n, 8*entries+2, max(entries*n+1+choose(3), 8*entries+4), 2+choose(2))
	}}
	axisEqualAtFirst = axisLowRate.claimed("equal-at-first", nil, cases.EqualAtFirst, cases.ExactBound).
				at(6, 6, 9, 17).aimed()

	// The word solves its equation, so only a count of all the columns keeps its message out.
	axisOneTooMany = Axis{grows: sizeN, size: func(n int, choose Chooser) sizes.Size {
		m := 1 + choose(2)
		return shaped(n, m, max(n/OneOf(choose, 4, 16), m), 1+choose(m))
	}}.claimed("one-too-many", nil, cases.AtRadius, cases.ShortBound).at(3, 23, 47, 95, 191, 383, 767).aimed()

	// Codes of low rate pass half the distance.
	axisJohnson = Axis{grows: sizeN, claim: "johnson", top: mainTop, weight: 3, size: func(n int, choose Chooser) sizes.Size {
		m := OneOf(choose, 1, 1, 1, 2)
		z := shaped(n, m, max(n*m/OneOf(choose, 3, 4, 4, 6, 8, 12), m), 1)
		z.Multiplicity = OneOf(choose, 1, 2, 2, 2, 3, 4)
		return z
	}}

	// Tables for a long row split an element into digits, whatever the degree leaves over.
	axisWideDegrees = Axis{grows: fieldDegree, size: func(_ int, choose Chooser) sizes.Size {
		n := 70 + choose(60)
		return shaped(n, 1, n-1-choose(6), 1)
	}}.extended("wide-degrees", 0, fieldSearch.binaryOfDegree).of(alg.Hasse).
		at(1, seq.Indices(64)[mostSmallBinary+1:]...).aimed()
	// A Taylor shift by factorials needs p above k, and not only above m.
	axisCharacteristic = Axis{grows: sizeM, size: func(m int, choose Chooser) sizes.Size {
		return shaped(3, m, 2*m+choose(m), 1)
	}}.claimed("characteristic", fieldSearch.justAboveM).of(alg.Hasse).at(2, powersOfTwo(513, 1)...).aimed()
	// With k > n a message wraps around a transform on the points.
	axisWrapping = Axis{grows: sizeN, size: func(n int, choose Chooser) sizes.Size {
		m := 2 + choose(3)
		return shaped(n, m, n+1+choose((m-1)*n-1), 1)
	}}.claimed("wrapping", fieldSearch.friendly, cases.RegularPoints...).
		at(len(cases.RegularPoints), powersOfTwo(256, 0)...).aimed()
	// A value at alpha is a sum of k products, which a narrow prime lets pile up in one word.
	axisLargestSide = Axis{grows: sizeK, size: func(k int, _ Chooser) sizes.Size { return shaped(k/14+2, 16, k, 2) }}.
			sweeping("side-widths", usualWidths, []int{127, 1023}, cases.NearLargest, cases.AlphaRandom).aimed()

	// The powers of q - 1 are 1 and q - 1, so half the terms of its value are as large as can be.
	axisLargestValues = Axis{grows: sizeK, size: func(k int, _ Chooser) sizes.Size { return shaped(k+1, 1, k, 1) }}.
				sweeping("largest-values", allWidths, []int{31, 127}, cases.DescendingPoints, cases.AllLargest).aimed()
)

// The axes of an equation, or of a set.
var (
	axisUnknowns = Axis{grows: sizeK, top: mainTop, weight: 14, size: func(k int, choose Chooser) sizes.Size {
		return equation(k, order(choose), OneOf(choose, 1, 2, 3, 8, k/4, k/2, k, k+1))
	}}
	// With so many rows, a falling factorial of k just fills a word, or just passes it.
	axisUnknownsFalling = Axis{grows: sizeK, claim: "factorials", top: mainTop, weight: 2,
		size: func(k int, choose Chooser) sizes.Size { return equation(k, fallingRows(k, choose), 1+choose(3)) }}
	axisFalling = Axis{grows: sizeK, claim: "rows", top: mainTop, weight: 2, size: func(k int, choose Chooser) sizes.Size {
		m := min(fallingRows(k, choose), k)
		return shaped(k/m+1+choose(3), m, k, 1)
	}}
	axisDegree = Axis{grows: termLength, top: mainTop, weight: 4, size: func(length int, choose Chooser) sizes.Size {
		return equation(max(OneOf(choose, 1, 3, 17, length/8, length/2, length), 1), order(choose), length)
	}}
	axisOrder = Axis{grows: sizeS, top: cases.MostS, weight: 3, size: func(s int, choose Chooser) sizes.Size {
		return equation(OneOf(choose, s/2+1, s, s+1, 2*s, 4*s), s, OneOf(choose, 1, 2, 5, min(s, 40)))
	}}
	axisSums = Axis{grows: sizeK, top: mainTop, weight: 3, size: func(k int, choose Chooser) sizes.Size {
		return equation(k, 1+choose(2), k)
	}}.claimed("sums", fieldSearch.topOfWidth, cases.LargestTerms, cases.SolvedBy(cases.AllLargest),
		cases.SolvedBy(cases.NearLargest))
	// With s = 1, every product in the equation is (q - 1)^2.
	axisLargestSums = Axis{grows: sizeK, size: func(k int, _ Chooser) sizes.Size { return equation(k, 1, k) }}.
			sweeping("largest-sums", allWidths, []int{7, 15, 31, 63, 127, 255, 1023}, cases.LargestTerms,
			cases.SolvedBy(cases.AllLargest)).aimed()
	axisProduct = Axis{grows: productLength, size: func(length int, choose Chooser) sizes.Size {
		k := length/2 + choose(2)
		return equation(k, 1, length-k+1)
	}}
	axisVariables = Axis{grows: sizeM, top: mainTop, weight: 1, size: func(m int, choose Chooser) sizes.Size {
		return equation(1, m, 1+choose(3))
	}}

	// The work on a set is cubic in k.
	axisSetK = Axis{grows: sizeK, top: 33, weight: 1, size: func(k int, choose Chooser) sizes.Size {
		return equation(k, 1, 1+choose(3))
	}}
	axisSetDegree = Axis{grows: setDegree, top: 65, weight: 1, size: func(degree int, choose Chooser) sizes.Size {
		return equation(1+choose(4), 1, degree)
	}}
)

// axisBinary takes the binary fields around 32 bits to lengths at which products need transforms.
func axisBinary(claim string) Axis {
	return Axis{grows: sizeN, size: shortColumns}.extended(claim, 513, fieldSearch.wideBinary).of(alg.Hasse)
}

// axisBinaryDegrees has each binary field that a table of logarithms would serve, and a short one in full.
func axisBinaryDegrees(claim string) Axis {
	a := Axis{grows: fieldDegree, size: func(degree int, choose Chooser) sizes.Size {
		return shortColumns(min(1<<degree-choose(2), OneOf(choose, 12, 20, 32)), choose)
	}}
	a = a.extended(claim, 0, fieldSearch.binaryOfDegree).of(alg.Hasse)
	return a.at(2, seq.Indices(mostSmallBinary + 1)[2:]...).aimed()
}

// axisLongTransforms has dense messages over the primes whose transforms never run out of roots.
func axisLongTransforms(claim string, top int) Axis {
	a := Axis{grows: sizeK, size: func(k int, choose Chooser) sizes.Size {
		m := min(OneOf(choose, 1, 2, 16), k)
		return shaped((k+k/4)/m+2, m, k, 1)
	}}
	return a.claimed(claim, fieldSearch.manyRoots).at(3, powersOfTwo(top, 1)...).aimed()
}

// axisBrokenPoints has the lengths at which a whole subgroup would be recognised.
func axisBrokenPoints(claim string, top int) Axis {
	a := Axis{grows: sizeN, size: shortColumns}.claimed(claim, fieldSearch.friendly, cases.BrokenAtAnEnd...)
	return a.at(len(cases.BrokenAtAnEnd), powersOfTwo(top, 0)...).aimed()
}

// axisThinned erases regular points until a power of two is left, which may be a whole coset or only look like one.
func axisThinned(claim string) Axis {
	a := Axis{grows: columnsLeft, size: func(left int, choose Chooser) sizes.Size {
		z := shaped(left+OneOf(choose, 1, 1, left/2, left, left, left, 3*left), OneOf(choose, 1, 1, 2), 0, 1)
		z.Erasures, z.K = z.N-left, max(left*z.M*OneOf(choose, 1, 2, 3)/4, z.M+1)
		return z
	}}
	a = a.claimed(claim, fieldSearch.friendly, slices.Concat(cases.RegularPoints, cases.ErasedRegularly)...)
	return a.at(3*len(cases.RegularPoints), powersOfTwo(256, 0)...).aimed()
}

// axisAlphaZero has long messages, whose values at alpha may come from a shift that divides by it.
func axisAlphaZero(claim string) Axis {
	a := Axis{grows: sizeK, size: func(k int, choose Chooser) sizes.Size {
		m := 2 + choose(3)
		return shaped(k/(m-1)+k/4+3, m, max(k, m), 2)
	}}
	return a.claimed(claim, nil, cases.AlphaZero).at(2, powersOfTwo(2049, 1)...).aimed()
}

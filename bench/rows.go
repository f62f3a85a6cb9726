package main

import (
	"cmp"
	"slices"
)

// row compares a quantity of its subject with the same of a baseline.
type row struct {
	name     string
	quantity quantity
	subject  job
	baseline job     // the zero job for none
	against  string  // names the baseline
	target   float64 // the most that the ratio may be, or without a baseline the quantity; 0 for none
}

func (row row) obstacle() string { return cmp.Or(row.subject.obstacle(), row.baseline.obstacle()) }

func polynomials(n int) job { return code(product, n, 0, 0, 0) }

// reedSolomon and listCode take the number of symbols. Their rates are 1/2 and 1/4.
func reedSolomon(t task, symbols int) job { return code(t, symbols, 1, symbols/2, 1) }
func listCode(t task, symbols int) job    { return code(t, symbols/16, 16, symbols/4, 4) }

func allRows() []row {
	main := headlineRows()
	return slices.Concat(main, variantRows(main), structuredRows(), extensionRows(),
		scalingRows(), johnsonRows(), otherCodeRows(), hardWordRows(), serveRows())
}

// headlineRows set fast against NTL, which is the faster peer in Debian 12.
func headlineRows() []row {
	const n = 1 << 16
	gao, evaluation := reedSolomon(cold, n).by(ntl), code(encode, n, 1, n/4, 1).by(ntl)
	return []row{
		{"product-14", seconds, polynomials(1 << 14), polynomials(1 << 14).by(ntl), "NTL", 0.25},
		{"product-18", seconds, polynomials(1 << 18), polynomials(1 << 18).by(ntl), "NTL", 0.25},
		{"rs-cold", seconds, reedSolomon(cold, n), gao, "NTL Gao, cold", 0.5},
		{"rs-warm", seconds, reedSolomon(warm, n), gao.doing(warm), "NTL Gao, warm", 0.5},
		{"list-cold", seconds, listCode(cold, n), gao, "NTL Gao, cold", 0.2},
		{"encode", seconds, listCode(encode, n), evaluation, "NTL evaluation", 0.5},
	}
}

// variantRows repeat the headline rows with another peer, prime or path.
func variantRows(headlines []row) (rows []row) {
	add := func(suffix string, change func(r *row)) {
		for _, r := range headlines {
			r.name, r.target = r.name+"/"+suffix, 0
			change(&r)
			rows = append(rows, r)
		}
	}
	over := func(p uint64, target float64) func(*row) {
		return func(r *row) {
			r.subject, r.baseline, r.against, r.target = r.subject.over(p), r.subject, "p=2^60-93", target
		}
	}
	add("flint", func(r *row) { r.baseline, r.against = r.baseline.by(flint), flint+r.against[len(ntl):] })
	add("p64", over(p64, 1.3))
	add("goldilocks", over(goldilocks, 1.3))
	add("babybear", over(babyBear, 0))
	for _, path := range narrowerPaths {
		add(path, func(r *row) { r.subject = r.subject.on(path) })
	}
	for i, r := range rows {
		rows[i].target = cmp.Or(variantTargets[r.name], r.target)
	}
	return rows
}

var variantTargets = map[string]float64{
	"list-cold/babybear": 0.25, "product-14/portable": 1, "product-18/portable": 1, "list-cold/portable": 1.3,
}

func scalingRows() []row {
	base, longer, longest := listCode(cold, 1<<16), listCode(cold, 1<<19), listCode(cold, 1<<20)
	words := code(batch, 256, 16, 1024, 4)
	return []row{
		{"8x/time", seconds, longer, base, "n=4096", 14},
		{"8x/memory", memory, longer, base, "n=4096", 11},
		{"2^20/memory", memory, longest, job{}, "", 2e9},
		{"2^20/memory-two-cores", memory, longest.twoThreads(), job{}, "", 2e9},
		{"2^20/two-cores", seconds, longest.twoThreads(), longest, "one core", 1 / 1.6},
		{"batch/two-cores", seconds, words.twoThreads(), words, "one core", 0},
	}
}

// johnsonRows decode a Reed-Solomon code of rate 1/4 past half its distance, with multiplicities 2 and 4.
func johnsonRows() (rows []row) {
	gao := reedSolomon(cold, 1<<16).by(ntl)
	unique, long := code(cold, 4096, 1, 1024, 1), code(cold, 8*4096, 1, 8*1024, 1)
	add := func(name string, errors int, target float64) {
		base, longer := unique.upTo(errors), long.upTo(8*errors-8) // 8 times as many would raise the multiplicity
		rows = append(rows,
			row{name, seconds, base, gao, "NTL Gao, cold", target},
			row{name + "/8x-time", seconds, longer, base, "n=4096", 14},
			row{name + "/8x-memory", memory, longer, base, "n=4096", 11})
	}
	add("johnson-r2", 1844, 0.25)
	add("johnson-r4", 1935, 1)
	few, short := unique.word("few"), code(cold, 256, 1, 64, 1).upTo(116)
	return append(rows,
		row{"johnson-few-errors", seconds, few.upTo(1935), few, "unique decoding", 1.2},
		row{"johnson-sage", seconds, short, short.by(sage), sage, 0.01})
}

func otherCodeRows() []row {
	gao, small := reedSolomon(cold, 1<<16).by(ntl), code(warm, 16, 4, 16, 2)
	return []row{
		{"list-warm", seconds, listCode(warm, 1<<16), gao.doing(warm), "NTL Gao, warm", 0},
		{"s8", seconds, code(cold, 1024, 64, 16384, 8), gao, "NTL Gao, cold", 0},
		{"n256", seconds, code(cold, 256, 16, 1024, 4).over(p64), job{}, "", 1},
		{"small/decode", seconds, small, job{}, "", 0},
		{"small/decode-allocations", allocations, small, job{}, "", 0},
		{"small/encode", seconds, small.doing(encode), job{}, "", 0},
		{"small/encode-allocations", allocations, small.doing(encode), job{}, "", 0},
		{"small/into-allocations", allocations, small.doing(encodeInto), job{}, "", 0},
	}
}

// hardWordRows lower the rate where a list of s members needs the room.
func hardWordRows() (rows []row) {
	usual, roomy := listCode(warm, 1<<16), code(warm, 4096, 16, 2048, 4)
	add := func(name string, j job, kind string) {
		rows = append(rows, row{"hard/" + name, seconds, j.word(kind), j, "random errors", 0})
	}
	for _, kind := range []string{"zero", "clean", "noise", "spliced", "shared"} {
		add(kind, usual, kind)
	}
	add("spliced-list-of-s", roomy, "spliced")
	add("shared-list-of-s", roomy, "shared")
	return rows
}

// Asmgen writes the amd64 assembly of package kernel, and its declarations,
// into the folder given as its argument. Run it with go generate in ../kernel.
//
// Each algorithm is written once, against a machine (AVX-512 or AVX2) and an
// arithmetic. Lazy values carry their bounds, so the generator places the
// reductions itself and stops if a bound cannot be kept.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: asmgen FOLDER")
	}
	if err := generateCarryless().write(filepath.Join(os.Args[1], "carryless", "avx2_amd64")); err != nil {
		log.Fatalf("carryless: %v", err)
	}
	for name, e := range map[string]*emitter{
		"avx2": generateAVX2(), "avx512": generateAVX512(), "ifma": generateIFMA(), "fourier": generateFourier(),
	} {
		if err := e.write(filepath.Join(os.Args[1], name+"_amd64")); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func generateAVX2() *emitter {
	e := newEmitter(4, fmaArithmetic)
	e.machine = avx2{e}
	e.withoutIFMA("AVX2", 1)
	return e
}

func generateAVX512() *emitter {
	e := newEmitter(8, fmaArithmetic)
	e.machine = avx512{e}
	e.withoutIFMA("AVX512", 2)
	return e
}

// withoutIFMA emits a whole path for a machine of 16*room registers.
func (e *emitter) withoutIFMA(suffix string, room int) {
	e.additions(suffix)
	e.multiplications(suffix, halvesProducts{e}, room, room)
	e.multiplications(suffix+"Narrow", fmaProducts{e}, 2*room, 2*room)
	e.transforms(suffix, 2*room)
	e.combineDoubles(suffix, 2*room)
	e.multiplications(suffix+"Small", smallProducts{e}, 2*room, 4)
	e.packedTransforms(suffix+"Packed", 2*room)
}

// generateIFMA leaves additions to the AVX-512 path.
func generateIFMA() *emitter {
	e := newEmitter(8, ifmaArithmetic)
	e.machine = avx512{e}
	e.multiplications("IFMA", ifmaProducts{e, true}, 4, 2)
	e.multiplications("IFMANarrow", ifmaProducts{e, false}, 4, 4)
	e.transforms("IFMA", 4)
	e.combine("IFMA", ifmaProducts{e, true})
	e.combine("IFMANarrow", ifmaProducts{e, false})
	return e
}

// generateFourier uses AVX2, which serves every vector path.
func generateFourier() *emitter {
	e := newEmitter(4, nil)
	e.machine = avx2{e}
	e.fourier("Wide", wideArithmetic, 1)
	e.fourier("Goldilocks", goldilocksArithmetic, 1)
	e.unshuffle("AVX2Packed", 8, true)
	e.unshuffle("AVX512Packed", 16, true)
	e.unshuffle("Wide", 8, false)
	return e
}

// write compiles what was emitted into stem.s and stem.go.
func (e *emitter) write(stem string) error {
	e.ConstraintExpr("!purego")
	file, err := e.Result()
	if err != nil {
		return err
	}
	file.Includes = append(file.Includes, "go_asm.h")
	if err := pass.Compile.Execute(file); err != nil {
		return err
	}
	config := printer.Config{Name: "asmgen", Pkg: filepath.Base(filepath.Dir(stem))}
	for suffix, p := range map[string]printer.Printer{".s": printer.NewGoAsm(config), ".go": printer.NewStubs(config)} {
		text, err := p.Print(file)
		if err != nil {
			return err
		}
		if err := os.WriteFile(stem+suffix, text, 0o666); err != nil {
			return err
		}
	}
	return nil
}

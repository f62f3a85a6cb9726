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
	for name, e := range map[string]*emitter{"avx512": generateAVX512(), "avx2": generateAVX2()} {
		if err := e.write(filepath.Join(os.Args[1], name+"_amd64")); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func generateAVX512() *emitter {
	e := newEmitter(8)
	m := avx512{e}
	e.machine = m
	e.additions("AVX512")
	e.multiplications("AVX512", ifmaProducts{e, true}, 2)
	e.multiplications("AVX512Narrow", ifmaProducts{e, false}, 4)
	e.transforms("AVX512", 4)
	m.combine("AVX512", ifmaProducts{e, true})
	m.combine("AVX512Narrow", ifmaProducts{e, false})
	return e
}

func generateAVX2() *emitter {
	e := newEmitter(4)
	m := avx2{e}
	e.machine = m
	e.additions("AVX2")
	e.multiplications("AVX2", fmaProducts{e}, 2)
	e.transforms("AVX2", 2)
	m.digits()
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
	config := printer.Config{Name: "asmgen", Pkg: "kernel"}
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

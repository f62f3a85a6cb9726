package recipes

import (
	"fmt"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// All returns every case, in the order of publication.
func All() []Case {
	var c catalogue
	for _, add := range []func(){
		c.params, c.encode, c.arithmetic, c.applyD, c.interpolate, c.solve, c.listDecode, c.sideInformation,
		c.erasures, c.listRecovery, c.chooseParams, c.findModulus, c.evasive, c.sequences, c.defects,
		c.hasse, c.decode, c.reedSolomon, c.subgroups, c.longSequences,
	} {
		add()
	}
	return c.cases
}

type catalogue struct{ cases []Case }

func (c *catalogue) add(op spec.Op, F *Field, name string, s Structure, draw func(*Instance) (*Instance, spec.Request)) {
	id := string(op) + "/" + F.Name + "/" + name
	c.cases = append(c.cases, Case{ID: id, Comment: s.Comment, Op: op, flag: s.Flag, field: F, draw: draw})
}

// prefix marks the ids of cases outside the default family.
func prefix(family *Family) string {
	if family == Derivative {
		return ""
	}
	return string(family.Name) + "-"
}

// onCodes adds a case for each code of the grids.
func (c *catalogue) onCodes(op spec.Op, s Structure, grids ...Grid) {
	for _, g := range grids {
		g.Each(func(F *Field, z Shape) {
			name := fmt.Sprintf("%s%s-n%d-m%d-k%d", prefix(g.Family), s.Name, z.N, z.M, z.K)
			if request.Takes(op, has.S) {
				name += fmt.Sprint("-s", z.S)
			}
			c.add(op, F, name, s, func(in *Instance) (*Instance, spec.Request) {
				return in.DrawCode(g.Family, Size{Shape: z}).With(s), nil
			})
		})
	}
}

// onFields adds a case for each field. The structure starts from an instance without a code.
func (c *catalogue) onFields(op spec.Op, fields []*Field, s Structure) {
	for _, F := range fields {
		c.add(op, F, s.Name, s, func(in *Instance) (*Instance, spec.Request) { return in.With(s), nil })
	}
}

// defects gives each defect to each operation that can have it, on each code of its grid.
func (c *catalogue) defects() {
	for _, op := range spec.Ops() {
		for _, d := range Defects(op) {
			d.Each(func(F *Field, z Shape) {
				c.add(op, F, prefix(d.Family)+d.Name, d.Structure, func(in *Instance) (*Instance, spec.Request) {
					repaired := in.Valid(d.Family, z).Request(op)
					in.Refusal = d.Refusal
					return in.With(d.Structure), repaired
				})
			})
		}
	}
}

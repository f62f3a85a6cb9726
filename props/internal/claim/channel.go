package claim

import (
	"fmt"
	"maps"
	"slices"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/commands"
	values "github.com/leanovate/gopter/gen"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// damage is the model of a channel: the set of columns that are corrupt.
type damage map[int]bool

// channel is the system under test: a codeword in transit.
type channel struct {
	*cases.Instance
	probe      *Probe
	sent, word ref.Word
	skip       *error
}

// checkChannel has gopter run a random sequence of corruptions, repairs and decodings.
func checkChannel(p *Probe) error {
	in := p.draw(p.Domain, spec.OpListDecode, cases.Clean, short)
	in.Errors = nil
	words, err := p.encode(in, in.Message)
	if err != nil {
		return err
	}
	var skip error
	base := channel{Instance: in, probe: p, sent: words[0], skip: &skip}
	column, entry := values.IntRange(0, base.N-1), values.IntRange(0, base.M-1)
	model := &commands.ProtoCommands{
		InitialStateGen: values.Const(damage{}),
		NewSystemUnderTestFunc: func(commands.State) commands.SystemUnderTest {
			c := base
			c.word = slices.Clone(c.sent)
			return &c
		},
		GenCommandFunc: func(commands.State) gopter.Gen {
			corruption := gopter.CombineGens(column, entry).Map(func(at []any) commands.Command {
				return corrupt(at[0].(int), at[1].(int))
			})
			return values.OneGenOf(corruption, corruption, column.Map(repair), values.Const(base.decode()),
				values.Const(base.decode()))
		},
	}
	if err := p.run(commands.Prop(model), 5, 16); err != nil {
		return err
	}
	return skip
}

// change returns the command that replaces column i, and leaves it corrupt or not.
func change(name string, i int, isCorrupt bool, column func(*channel) ref.Column) commands.Command {
	return &commands.ProtoCommand{
		Name: fmt.Sprint(name, " ", i),
		RunFunc: func(system commands.SystemUnderTest) commands.Result {
			c := system.(*channel)
			c.word[i] = column(c)
			return nil
		},
		NextStateFunc: func(state commands.State) commands.State {
			next := maps.Clone(state.(damage))
			if delete(next, i); isCorrupt {
				next[i] = true
			}
			return next
		},
	}
}

func corrupt(i, j int) commands.Command {
	return change("corrupt", i, true, func(c *channel) ref.Column {
		column := slices.Clone(c.word[i])
		column[j] = c.Add(c.sent[i][j], alg.Int(1))
		return column
	})
}

func repair(i int) commands.Command {
	return change("repair", i, false, func(c *channel) ref.Column { return c.sent[i] })
}

type decoded struct {
	list []ref.Poly
	err  error
}

func (c channel) decode() commands.Command {
	radius := c.Radius()
	return &commands.ProtoCommand{
		Name: "decode",
		RunFunc: func(system commands.SystemUnderTest) commands.Result {
			received := *c.Instance
			received.Word = system.(*channel).word
			list, err := c.probe.list(&received, spec.OpListDecode)
			return decoded{list, err}
		},
		PostConditionFunc: func(state commands.State, outcome commands.Result) *gopter.PropResult {
			got, corrupt := outcome.(decoded), len(state.(damage))
			if found := alg.Has(got.list, c.Message); got.err == nil && found != (corrupt <= radius) {
				got.err = fmt.Errorf("with %d corrupt columns and the radius %d, listing the message is %t",
					corrupt, radius, found)
			}
			return result(got.err, c.skip)
		},
	}
}

package claim

import (
	"fmt"
	"maps"
	"slices"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/commands"
	values "github.com/leanovate/gopter/gen"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
)

// damage is the model of a channel: the set of columns that are corrupt.
type damage map[int]bool

// channel is the system under test: a codeword in transit.
type channel struct {
	encoded
	probe      *Probe
	sent, word ref.Word
	skip       *error
}

// checkChannel has gopter run a random sequence of corruptions, repairs and decodings.
func checkChannel(p *Probe, t trial[encoded]) error {
	words, err := p.encode(t.on.Code, t.on.messages[0])
	if err != nil {
		return err
	}
	var skip error
	base := channel{encoded: t.on, probe: p, sent: words[0], skip: &skip}
	column, entry := values.IntRange(0, base.N-1), values.IntRange(0, base.M-1)
	model := &commands.ProtoCommands{
		InitialStateGen: values.Const(damage{}),
		NewSystemUnderTestFunc: func(commands.State) commands.SystemUnderTest {
			c := base
			c.word = slices.Clone(c.sent)
			return &c
		},
		GenCommandFunc: func(commands.State) gopter.Gen {
			corruption := gopter.CombineGens(column, entry).Map(func(at []any) commands.Command { return corrupt(at[0].(int), at[1].(int)) })
			return values.OneGenOf(corruption, corruption, column.Map(repair), values.Const(base.decode()), values.Const(base.decode()))
		},
	}
	if err := run(commands.Prop(model), t.seed, 1, 16); err != nil {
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
		column[j] = c.F.Add(c.sent[i][j], gen.Int(1))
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
	radius := c.N - c.Agreement(c.N)
	return &commands.ProtoCommand{
		Name: "decode",
		RunFunc: func(system commands.SystemUnderTest) commands.Result {
			list, err := c.probe.list(c.WithWord(system.(*channel).word).ListDecode())
			return decoded{list, err}
		},
		PostConditionFunc: func(state commands.State, result commands.Result) *gopter.PropResult {
			got, corrupt := result.(decoded), len(state.(damage))
			if found := listed(got.list, c.messages[0]); got.err == nil && found != (corrupt <= radius) {
				got.err = fmt.Errorf("with %d corrupt columns and the radius %d, listing the message is %t", corrupt, radius, found)
			}
			return verdict(got.err, c.skip)
		},
	}
}

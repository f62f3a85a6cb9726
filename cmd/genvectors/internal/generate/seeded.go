package generate

import (
	"context"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// seededTest is an accumulated case, which has a stream, a large one, which has a recipe, or a step of a ladder.
type seededTest struct {
	test
	Stream    *stream         `json:"stream,omitempty"`
	Recipe    *recipe         `json:"recipe,omitempty"`
	Build     *cases.Written  `json:"build,omitempty"`
	Confirmed string          `json:"confirmed,omitempty"`
	Digests   vectors.Digests `json:"sha256"`

	op spec.Op
}

// The kinds of seeded file, which are also the flags of their cases.
const (
	accumulated = "accumulated"
	large       = "large"
	ladder      = "ladder"
)

var seededNotes = map[string]string{
	ladder: "A hard structure at a size on or next to a power of two, where implementations change their method. " +
		"The id gives the size that grows. The answer is fast's, and meets the paper's claims by arithmetic that fast does not share.",
	accumulated: "Many small random requests, to catch a fault too rare for the cases that are spelt out. The request and response here are the first of them.",
	large:       "A code large enough to reach transforms, remainder trees and divide-and-conquer steps, which small cases never do.",
}

func seededCases() []seededTest {
	return slices.Concat(accumulatedCases(), largeCases(), ladderCases())
}

func seededFiles(tests []seededTest) map[string][]byte {
	files := folder{}
	for _, t := range tests {
		kind := t.Flags[0]
		files.add("seeded/"+string(t.op)+"-"+kind+".json", kind, t.op, t.Flags, func(flag string) string {
			return seededNotes[flag]
		}, t)
	}
	return files.render()
}

func (g generator) complete(ctx context.Context, t *seededTest) error {
	if t.Stream != nil {
		return g.completeAccumulated(ctx, t)
	}
	if t.Build != nil {
		return g.completeStep(ctx, t)
	}
	return g.completeLarge(ctx, t)
}

// draft loads a case whose answers are not known yet, so that package vectors,
// which defines how a seed expands, can produce its requests.
func draft(t seededTest) (vectors.Case, error) {
	blank := strings.Repeat("0", 64)
	t.Digests = vectors.Digests{Requests: blank, Responses: blank}
	t.Request, t.Response = []byte(`{}`), []byte(`{"error":"bad_request"}`)
	fsys := fstest.MapFS{}
	for path, data := range seededFiles([]seededTest{t}) {
		fsys[path] = &fstest.MapFile{Data: data}
	}
	cases, err := vectors.Load(fsys)
	if err != nil {
		return vectors.Case{}, err
	}
	return cases[0], nil
}

// answerer is an implementation made of one function.
type answerer func(context.Context, spec.Request) (spec.Response, error)

func (answerer) Hello() spec.Hello { return spec.Hello{Ops: spec.Ops()} }

func (answer answerer) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	return answer(ctx, req)
}

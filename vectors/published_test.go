package vectors_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(name string) []byte { return must(fs.ReadFile(vectors.Files(), name)) }

func glob(pattern string) []string { return must(fs.Glob(vectors.Files(), pattern)) }

func TestFastPassesStrictly(t *testing.T) {
	t.Parallel()
	vectors.Test(t, fast.Implementation{}, vectors.Options{Strict: true})
}

// The ladders are most of the large tier's time, and genvectors --check holds fast to every step.
func TestFastPassesTheLargeTierWithASampleOfTheLadders(t *testing.T) {
	if t.Parallel(); testing.Short() {
		t.Skip("the large tier is not short")
	}
	for i, c := range must(vectors.Published()) {
		if c.Tier != vectors.Large || slices.Contains(c.Flags, "ladder") && i%13 != 0 {
			continue
		}
		result := c.Check(t.Context(), fast.Implementation{}, vectors.Options{Strict: true})
		if result.Status == vectors.Failed {
			t.Errorf("%s: %v", c.ID, result.Err)
		}
	}
}

func TestEveryOperationHasValidAndInvalidCasesWithNotes(t *testing.T) {
	counts := map[string]int{}
	for _, c := range must(vectors.Published()) {
		counts[fmt.Sprint(c.Op, slices.Contains(c.Flags, "invalid"))]++
		counts[string(c.Op)]++
		for _, flag := range c.Flags {
			if c.Notes[flag] == "" {
				t.Errorf("%s: the flag %s has no note", c.ID, flag)
			}
		}
	}
	core := 0
	for i, op := range spec.Ops() {
		if counts[fmt.Sprint(op, true)] == 0 || counts[fmt.Sprint(op, false)] == 0 {
			t.Errorf("%s lacks valid or invalid cases", op)
		}
		if i <= slices.Index(spec.Ops(), spec.OpListDecode) {
			core += counts[string(op)]
		}
	}
	if core < 3000 {
		t.Errorf("the operations up to list_decode have only %d cases", core)
	}
}

func TestChecksumsAndSizes(t *testing.T) {
	var want strings.Builder
	total := 0
	for _, name := range slices.Concat(glob("schema/*"), glob("seeded/*"), glob("v1/*")) {
		data := read(name)
		fmt.Fprintf(&want, "%x  %s\n", sha256.Sum256(data), name)
		if total += len(data); len(data) >= 2<<20 {
			t.Errorf("%s has %d bytes", name, len(data))
		}
	}
	if string(read("SHA256SUMS")) != want.String() {
		t.Error("SHA256SUMS does not match the files")
	}
	if total >= 25e6 {
		t.Errorf("the files have %d bytes", total)
	}
}

func validator(name string) func([]byte) error {
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json",
		must(jsonschema.UnmarshalJSON(bytes.NewReader(read(name))))); err != nil {
		panic(err)
	}
	schema := must(compiler.Compile("schema.json"))
	return func(data []byte) error { return schema.Validate(must(jsonschema.UnmarshalJSON(bytes.NewReader(data)))) }
}

func TestFilesMeetTheirSchemas(t *testing.T) {
	t.Parallel()
	for schema, names := range map[string][]string{
		"schema/vectors.schema.json": slices.Concat(glob("v1/*"), glob("template/*")),
		"schema/seeded.schema.json":  glob("seeded/*"),
	} {
		validate := validator(schema)
		for _, name := range names {
			if err := validate(read(name)); err != nil {
				t.Errorf("%s: %.2000s", name, err)
			}
		}
	}
}

func TestSchemaIsStrict(t *testing.T) {
	validate := validator("schema/vectors.schema.json")
	for _, change := range [][2]string{
		{`"version": 1`, `"version": 2`},
		{`"version": 1`, `"version": 1, "extra": 1`},
		{`"comment"`, `"coment"`},
		{`["mine"]`, `[]`},
		{`"m": 2`, `"m": "2"`},
		{`"m": 2,`, ``},
		{`"k": 3`, `"k": 3, "n": 2`},
		{`["1", "2", "3"]`, `[1, 2, 3]`},
		{`"6"`, `"06"`},
		{`"6"`, `"-1"`},
		{`"codeword"`, `"list"`},
		{`{"codeword": [["1", "2"], ["6", "1"]]}`, `{"error": "unsupported"}`},
	} {
		if validate([]byte(edited(t, template(), change[0], change[1]))) == nil {
			t.Errorf("the schema allows %s in place of %s", change[1], change[0])
		}
	}
}

package mistakes

import (
	"bytes"
	stdcmp "cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

var update = flag.Bool("update", false, "search at the default settings, and rewrite the matrix in "+matrixPage)

const (
	matrixPage    = "../../docs/mistakes.md"
	matrixHeading = "\n## The matrix\n"
)

// catchers names a vector and a claim that each expose a mistake.
type catchers struct{ vector, claim, seed string }

// The matrix in the docs says where to look, which keeps this test quick. It cannot
// make a mistake count as caught: the vector and the claim are both run.
func TestVectorsAloneAndPropertiesAloneCatchEveryMistake(t *testing.T) {
	cases, err := vectors.Published()
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(matrixPage)
	if err != nil {
		t.Fatal(err)
	}
	hints, mistakes := readMatrix(page), Catalogue()
	if len(mistakes) < 50 {
		t.Fatalf("the catalogue has only %d mistakes", len(mistakes))
	}
	found := each(mistakes, func(m Mistake) catchers { return hints[m.Name] })
	t.Run("mistake", func(t *testing.T) {
		for i, m := range mistakes {
			t.Run(m.Name, func(t *testing.T) {
				t.Parallel()
				found[i].vector = firstVector(t, m, cases, found[i].vector)
				found[i].claim, found[i].seed = firstClaim(t, m, found[i])
				t.Log(found[i])
			})
		}
	})
	for i, m := range mistakes { // a long search is not lost for the sake of one that failed
		found[i].vector = stdcmp.Or(found[i].vector, hints[m.Name].vector)
		found[i].claim = stdcmp.Or(found[i].claim, hints[m.Name].claim)
	}
	if t.Failed() && !*update || slices.Contains(found, catchers{}) { // -run may have left some out
		return
	}
	preface, _, _ := bytes.Cut(page, []byte(matrixHeading))
	switch want := slices.Concat(preface, writeMatrix(mistakes, found)); {
	case *update:
		if err := os.WriteFile(matrixPage, want, 0o666); err != nil {
			t.Fatal(err)
		}
	case !bytes.Equal(page, want):
		t.Errorf("the matrix is stale: run go test ./internal/mistakes -update\n%s",
			cmp.Diff(strings.Split(string(page), "\n"), strings.Split(string(want), "\n")))
	}
}

// firstVector tries the hinted vector, then the quick ones, then the large ones. Each
// file starts afresh, so that what a case catches does not depend on where the search began.
func firstVector(t *testing.T, m Mistake, cases []vectors.Case, hint string) string {
	at, op := slices.IndexFunc(cases, func(c vectors.Case) bool { return c.ID == hint }), m.tunedOp()
	from := max(at, 0)
	if m.Layer == stateLayer && cases[from].Tier == vectors.Quick {
		from = slices.IndexFunc(cases, func(c vectors.Case) bool { return c.File == cases[from].File })
	} else if m.Layer == stateLayer {
		from = max(from-maxHistory, 0)
	}
	for pass, stretch := range [][]vectors.Case{cases[from : at+1], cases, cases} {
		impl, file := m.New(), ""
		for _, c := range stretch {
			if pass > 0 && (c.Tier != vectors.Tier(pass-1) || op != "" && c.Op != op) {
				continue
			}
			if c.File != file {
				impl, file = m.New(), c.File
			}
			if c.Check(t.Context(), impl, vectors.Options{}).Status == vectors.Failed {
				return c.ID
			}
		}
	}
	t.Error("no vector catches it; add the family of cases that catches its whole kind")
	return ""
}

func isLadder(claim string) bool {
	return strings.HasPrefix(claim, "large/") || strings.HasPrefix(claim, "history/")
}

// firstClaim runs parts of a campaign at the default settings: the hinted round, the hinted claim, the small claims,
// and the ladders. It returns a seed if the claim is a ladder, and that round fails on its own.
func firstClaim(t *testing.T, m Mistake, hint catchers) (claim, seed string) {
	failures := func(seed uint64, rounds int, claims ...string) []props.Failure {
		opts := props.Options{Seed: seed, Checks: rounds, Claims: claims, MaxFailures: 1, ShrinkTime: -1}
		// A replay is pinned, as a report's is, so that a busy machine fails no test.
		if rounds == 1 || !*update && slices.Equal(claims, []string{hint.claim}) {
			opts.MaxSize = 1 << 20
		}
		report, _ := props.Run(t.Context(), m.New(), opts) // a hint that names no claim finds nothing
		return report.Failures
	}
	if round, err := strconv.ParseUint(hint.seed, 10, 64); err == nil && len(failures(round, 1, hint.claim)) > 0 {
		return hint.claim, hint.seed
	}
	searches, op := [][]string{{hint.claim}, nil, nil}, m.tunedOp()
	for _, c := range props.Claims() {
		if op != "" && !slices.Equal(c.Ops, []spec.Op{op}) {
			continue
		}
		if isLadder(c.Name) == (op != "") { // a tuned mistake is sought on the ladders first
			searches[1] = append(searches[1], c.Name)
		} else {
			searches[2] = append(searches[2], c.Name)
		}
	}
	// Most mistakes show early, and the late rounds cost the most.
	const early, all = props.DefaultChecks / 8, props.DefaultChecks
	for _, search := range []struct{ rounds, part int }{{all, 0}, {early, 1}, {early, 2}, {all, 1}, {all, 2}} {
		if found := failures(0, search.rounds, searches[search.part]...); len(found) > 0 {
			f := found[0]
			if isLadder(f.Claim) && len(failures(f.Seed, 1, f.Claim)) > 0 {
				seed = strconv.FormatUint(f.Seed, 10)
			}
			return f.Claim, seed
		}
	}
	t.Error("no property catches it; teach a generator its whole kind")
	return "", ""
}

var matrixRow = regexp.MustCompile("(?m)^\\| `(.+?)` \\| .* \\| `(.+?)` \\| `(.+?)`(?:, seed (\\d+))? \\|$")

func readMatrix(page []byte) map[string]catchers {
	rows := map[string]catchers{}
	for _, row := range matrixRow.FindAllSubmatch(page, -1) {
		rows[string(row[1])] = catchers{string(row[2]), string(row[3]), string(row[4])}
	}
	return rows
}

func writeMatrix(mistakes []Mistake, found []catchers) []byte {
	text := fmt.Appendf(nil, "%s\nAll %d mistakes are caught by the vectors alone, and by the properties alone.\n",
		matrixHeading, len(mistakes))
	for i, m := range mistakes {
		if i == 0 || m.Layer != mistakes[i-1].Layer {
			text = fmt.Appendf(text,
				"\n### %s%s\n\n| Mistake | What the program does | A vector that fails | A claim that fails |\n| --- | --- | --- | --- |\n",
				bytes.ToUpper([]byte(m.Layer[:1])), m.Layer[1:])
		}
		seed := strings.TrimSuffix(", seed "+found[i].seed, ", seed ")
		text = fmt.Appendf(text, "| `%s` | %s | `%s` | `%s`%s |\n", m.Name, m.Description, found[i].vector,
			found[i].claim, seed)
	}
	return text
}

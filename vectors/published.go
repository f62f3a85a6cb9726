package vectors

import (
	"embed"
	"io/fs"
	"slices"
	"sync"
)

// Each pattern also matches a file that is written by hand, README.md or the
// template, so that the generator still builds when its output has been deleted.
//
//go:embed */*.json [A-Z]*
var files embed.FS

// Files returns the published files as they are laid out for vendoring: v1/,
// seeded/, schema/, template/, SHA256SUMS and README.md.
func Files() fs.FS { return files }

var loadPublished = sync.OnceValues(func() ([]Case, error) { return Load(files) })

// Published returns every published case, in the order in which to run them.
func Published() ([]Case, error) {
	cases, err := loadPublished()
	return slices.Clone(cases), err
}

package vectors

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// Load reads the .json files at the top of fsys, then those in v1/ and seeded/.
// So it takes a copy of [Files], its v1/ alone, or a folder of one's own cases.
// A file may have a byte-order mark, be in UTF-16, and be laid out in any way.
// Errors name the file and the case.
//
// Cases keep their files' order, which some rely on to expose state that an
// implementation carries from one request to the next.
func Load(fsys fs.FS) ([]Case, error) {
	names, err := vectorFiles(fsys)
	if err != nil {
		return nil, err
	}
	var all []Case
	fileOf := map[string]string{}
	for _, name := range names {
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return nil, err
		}
		cases, err := parseFile(data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for _, c := range cases {
			if first, seen := fileOf[c.ID]; seen {
				return nil, fmt.Errorf("%s: case %q: the id is already used in %s", name, c.ID, first)
			}
			c.File, fileOf[c.ID] = name, name
			all = append(all, c)
		}
	}
	return all, nil
}

func vectorFiles(fsys fs.FS) ([]string, error) {
	if fsys == nil {
		return nil, errors.New("the file system is nil")
	}
	var names []string
	for _, dir := range []string{".", "v1", "seeded"} {
		entries, err := fs.ReadDir(fsys, dir)
		if err != nil && (dir == "." || !errors.Is(err, fs.ErrNotExist)) {
			return nil, err
		}
		for _, entry := range entries {
			if !entry.IsDir() && isVectorFile(entry.Name()) {
				names = append(names, path.Join(dir, entry.Name()))
			}
		}
	}
	if len(names) == 0 {
		return nil, errors.New("no vector files: there is no .json file in the folder, or in its v1/ or seeded/")
	}
	return names, nil
}

// isVectorFile passes over schemas, and the hidden files that editors and archivers leave.
func isVectorFile(name string) bool {
	name = strings.ToLower(name)
	return strings.HasSuffix(name, ".json") && !strings.HasSuffix(name, ".schema.json") && !strings.HasPrefix(name, ".")
}

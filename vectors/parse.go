package vectors

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/derivcodes/derivcodes/spec"
)

// version is the only version of the file format.
const version = 1

// file is a vector file of any kind. Unknown keys are ignored, so that the format can grow.
type file struct {
	Kind  string            `json:"kind"`
	Op    spec.Op           `json:"op"`
	Notes map[string]string `json:"notes"`
	Tests []json.RawMessage `json:"tests"`
}

// entry is one test of a file. Which of its last keys it needs depends on the file's kind.
type entry struct {
	ID          string          `json:"id"`
	Comment     string          `json:"comment"`
	Flags       []string        `json:"flags"`
	Request     json.RawMessage `json:"request"`
	Response    json.RawMessage `json:"response"`
	Accumulated *accumulated    `json:"stream"`
	Large       *large          `json:"recipe"`
	Step        *step           `json:"build"`
	Digests     Digests         `json:"sha256"`
}

func parseFile(data []byte) ([]Case, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, fmt.Errorf("the text does not match its byte-order mark: %w", err)
	}
	if err := checkVersion(data); err != nil {
		return nil, err
	}
	var f file
	if err := unmarshal(data, &f); err != nil {
		return nil, err
	}
	switch {
	case !slices.Contains(spec.Ops(), f.Op):
		return nil, fmt.Errorf(`"op" is %.60q, but must be one of %v`, f.Op, spec.Ops())
	case f.Tests == nil:
		return nil, errors.New(`the key "tests" is missing`)
	}
	cases := make([]Case, len(f.Tests))
	for i, raw := range f.Tests {
		var e entry
		if err = unmarshal(raw, &e); err == nil {
			cases[i], err = f.caseOf(e)
		}
		if err != nil {
			return nil, fmt.Errorf("case %.200q (tests[%d]): %w", e.ID, i, err)
		}
	}
	return cases, nil
}

// checkVersion comes first, because another version may have another shape.
func checkVersion(data []byte) error {
	var header struct {
		Version json.RawMessage `json:"version"`
	}
	switch err := unmarshal(data, &header); {
	case err != nil:
		return err
	case header.Version == nil:
		return errors.New(`the key "version" is missing, so this is not a vector file`)
	case string(header.Version) != fmt.Sprint(version):
		return fmt.Errorf("the file has version %.40s, but this release reads only version %d, written just so",
			header.Version, version)
	}
	return nil
}

// unmarshal restates encoding/json's errors in terms of the file rather than of Go.
func unmarshal(data []byte, target any) error {
	err := json.Unmarshal(data, target)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if bytes.IndexByte(data, 0) >= 0 {
			return errors.New("not JSON: it has zero bytes, as UTF-16 without a byte-order mark does; save it as UTF-8")
		}
		if !utf8.Valid(data) {
			err = fmt.Errorf("%w; the file is not UTF-8, so save it as that", err)
		}
		return fmt.Errorf("not JSON at line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if mismatch.Field == "" {
			return fmt.Errorf("want a JSON object, found a JSON %s", mismatch.Value)
		}
		return fmt.Errorf("%q cannot hold a JSON %.60s", mismatch.Field, mismatch.Value)
	}
	return err
}

func (f file) caseOf(e entry) (Case, error) {
	c := Case{ID: e.ID, Op: f.Op, Comment: e.Comment, Flags: e.Flags, Notes: f.Notes, Requests: 1}
	var err error
	switch {
	case e.ID == "":
		err = errors.New(`the key "id" is missing`)
	case f.Kind == "":
		c.body, err = parseSpelt(f.Op, e)
	case f.Kind == "accumulated" && e.Accumulated != nil:
		c.body, c.Tier, c.Requests = e.Accumulated, e.Accumulated.tier(), e.Accumulated.Count
		err = e.Accumulated.prepare(f.Op, e)
	case f.Kind == "large" && e.Large != nil:
		c.body, c.Tier = e.Large, Large
		err = e.Large.prepare(f.Op, e)
	case f.Kind == "ladder" && e.Step != nil:
		c.body, c.Tier = e.Step, Large
		err = e.Step.prepare(f.Op, e)
	default:
		err = fmt.Errorf(`the file's "kind" is %.60q, but must be absent, "accumulated" with a "stream" in each case, `+
			`"large" with a "recipe", or "ladder" with a "build"`, f.Kind)
	}
	return c, err
}

func parseSpelt(op spec.Op, e entry) (spelt, error) {
	if e.Request == nil || e.Response == nil {
		return spelt{}, errors.New(`a case needs both "request" and "response"`)
	}
	want, err := spec.ParseResponse(op, e.Response)
	if err != nil {
		return spelt{}, err
	}
	var line bytes.Buffer
	if err := json.Compact(&line, e.Request); err != nil {
		return spelt{}, err
	}
	req, err := spec.ParseRequest(line.Bytes())
	switch refusal, _ := want.(*spec.Error); {
	case err != nil && (refusal == nil || refusal.Code != spec.BadRequest):
		return spelt{}, fmt.Errorf("malformed request: %w", err)
	case err == nil && req.Op() != op:
		return spelt{}, fmt.Errorf("the request's op is %s, but the file's is %s", req.Op(), op)
	}
	return spelt{Line: line.Bytes(), Request: req, Want: want}, nil
}

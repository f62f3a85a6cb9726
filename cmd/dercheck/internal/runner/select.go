package runner

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/vectors"
)

// Filter names cases by id glob, by operation and by flag.
type Filter struct{ IDs, Ops, Flags []string }

// Selection chooses the cases that meet each part of Only that is given, and no
// part of Skip. A case above Tier is chosen only if Only has its exact id.
type Selection struct {
	Only, Skip Filter
	Tier       vectors.Tier
}

// criterion is one part of a filter.
type criterion struct {
	noun   string
	wanted []string
	of     func(vectors.Case) []string
}

func (f Filter) criteria() []criterion {
	return []criterion{
		{"id", f.IDs, func(c vectors.Case) []string { return []string{c.ID} }},
		{"operation", f.Ops, func(c vectors.Case) []string { return []string{string(c.Op)} }},
		{"flag", f.Flags, func(c vectors.Case) []string { return c.Flags }},
	}
}

func (k criterion) has(c vectors.Case, pattern string) bool {
	return slices.ContainsFunc(k.of(c), func(name string) bool { return matches(pattern, name) })
}

func (k criterion) holds(c vectors.Case) bool {
	return slices.ContainsFunc(k.wanted, func(pattern string) bool { return k.has(c, pattern) })
}

// check refuses a pattern that matches nothing, which is nearly always a slip.
func (k criterion) check(all []vectors.Case) error {
	for _, pattern := range k.wanted {
		if slices.ContainsFunc(all, func(c vectors.Case) bool { return k.has(c, pattern) }) {
			continue
		}
		if k.noun == "id" {
			return fmt.Errorf("no case has an id that matches %q; write * for any text, and see the ids with --list",
				pattern)
		}
		names := map[string]bool{}
		for _, c := range all {
			for _, name := range k.of(c) {
				names[inert.Line(name)] = true
			}
		}
		return fmt.Errorf("no case has the %s %q; there are: %s", k.noun, pattern,
			strings.Join(slices.Sorted(maps.Keys(names)), ", "))
	}
	return nil
}

// matches is path.Match, except that a wildcard also matches a slash.
func matches(pattern, name string) bool {
	if pattern == name || !strings.ContainsAny(pattern, "*?[") {
		return pattern == name
	}
	ok, _ := path.Match(strings.ReplaceAll(pattern, "/", "\x00"), strings.ReplaceAll(name, "/", "\x00"))
	return ok
}

// Apply returns the chosen cases in their order, and how many more a higher tier would add.
func (s Selection) Apply(all []vectors.Case) (chosen []vectors.Case, costlier int, err error) {
	only, skip := s.Only.criteria(), s.Skip.criteria()
	for _, k := range slices.Concat(only, skip) {
		if err := k.check(all); err != nil {
			return nil, 0, err
		}
	}
	for _, c := range all {
		switch {
		case slices.ContainsFunc(only, func(k criterion) bool { return len(k.wanted) > 0 && !k.holds(c) }):
		case slices.ContainsFunc(skip, func(k criterion) bool { return k.holds(c) }):
		case c.Tier > s.Tier && !slices.Contains(s.Only.IDs, c.ID):
			costlier++
		default:
			chosen = append(chosen, c)
		}
	}
	return chosen, costlier, nil
}

// Costly counts the cases that would be chosen, had their cost not put them in the next tier.
func (s Selection) Costly(all []vectors.Case) int {
	higher := s
	higher.Tier = max(s.Tier, vectors.Large)
	chosen, _, _ := higher.Apply(all)
	return len(seq.Filter(chosen, func(c vectors.Case) bool {
		return c.Tier > s.Tier && slices.Contains(c.Flags, "costly") && !slices.Contains(s.Only.IDs, c.ID)
	}))
}

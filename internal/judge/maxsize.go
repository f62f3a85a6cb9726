package judge

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/derivcodes/derivcodes/spec"
)

// MaxSize pins the sizes of a run, in elements. The zero value leaves them to timing. It is a flag's value.
type MaxSize struct {
	// All, if positive, bounds every request.
	All int
	// ByOp holds the ceilings that timing would otherwise choose, which bound only the large requests.
	ByOp map[spec.Op]int
}

// Set reads a count, or a list such as "encode=768,solve=1536".
func (m *MaxSize) Set(text string) error {
	*m = MaxSize{ByOp: map[spec.Op]int{}}
	for item := range strings.SplitSeq(text, ",") {
		op, count, isByOp := strings.Cut(strings.TrimSpace(item), "=")
		if !isByOp {
			count = op
		}
		size, err := strconv.Atoi(count)
		switch {
		case err != nil || size < 1:
			return fmt.Errorf("want a positive count of elements, or a list such as encode=768,solve=1536; found %.60q", item)
		case !isByOp:
			m.All = size
		case !slices.Contains(spec.Ops(), spec.Op(op)):
			return fmt.Errorf("%.60q is no operation", op)
		default:
			m.ByOp[spec.Op(op)] = size
		}
	}
	return nil
}

// String undoes Set.
func (m MaxSize) String() string {
	var items []string
	if m.All > 0 {
		items = append(items, strconv.Itoa(m.All))
	}
	for _, op := range spec.Ops() {
		if size := m.ByOp[op]; size > 0 {
			items = append(items, fmt.Sprintf("%s=%d", op, size))
		}
	}
	return strings.Join(items, ",")
}

// Type names the value in a flag's help.
func (*MaxSize) Type() string { return "size" }

// MaxSizeVariable pins the size of a Go test from its environment.
const MaxSizeVariable = "DERIVCODES_MAX_SIZE"

// ReadMaxSize overrides a size with that variable, if it is set.
func ReadMaxSize(size *int) error {
	text := os.Getenv(MaxSizeVariable)
	if text == "" {
		return nil
	}
	count, err := strconv.Atoi(text)
	if *size = count; err != nil || count < 1 {
		return fmt.Errorf("%s=%q must be a positive integer", MaxSizeVariable, text)
	}
	return nil
}

// RunPattern returns the argument of go test -run, within single quotes, that selects one test.
func RunPattern(name string) string {
	pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
	return strings.ReplaceAll(pattern, "'", `'\''`)
}

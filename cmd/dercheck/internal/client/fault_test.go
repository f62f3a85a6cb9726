package client

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func numbered(format string, from, to int) (lines []string) {
	for i := from; i < to; i++ {
		lines = append(lines, fmt.Sprintf(format, i))
	}
	return lines
}

func TestTailKeepsTheFramesAfterAnAlarm(t *testing.T) {
	type lines = []string
	alarm, gap := lines{"==7==ERROR: AddressSanitizer: heap-use-after-free"}, lines{"..."}
	summary := lines{"", "SUMMARY: AddressSanitizer: heap-use-after-free"}
	frames := func(from, to int) lines { return numbered("    #%d in decode", from, to) }
	noise := func(from, to int) lines { return numbered("noise %d", from, to) }
	half := strings.Repeat("x", tailLineBytes/2)
	long := strings.Repeat(half, 9)
	for name, c := range map[string]struct{ log, want []lines }{
		"nothing":  {},
		"no alarm": {[]lines{noise(0, 30), make(lines, 99)}, []lines{noise(18, 30)}},
		"a whole report": {[]lines{noise(0, 30), {""}, alarm, frames(0, 20), summary, noise(0, 30)},
			[]lines{alarm, frames(0, 20), summary, gap, noise(18, 30)}},
		"a deep stack": {[]lines{alarm, frames(0, 999)},
			[]lines{alarm, frames(0, reportLines-1), gap, frames(987, 999)}},
		"the end follows at once": {[]lines{alarm, summary, noise(0, 12)}, []lines{alarm, summary, noise(0, 12)}},
		"the end overlaps":        {[]lines{noise(0, 5), alarm, frames(0, 50)}, []lines{alarm, frames(0, 50)}},
		"the end holds it all": {[]lines{noise(0, 30), alarm, frames(0, 2)},
			[]lines{noise(21, 30), alarm, frames(0, 2)}},
		"an alarm deep in a line": {[]lines{{long + alarm[0] + long}, frames(0, 20)},
			[]lines{{half + " ... " + half}, frames(0, 20)}},
	} {
		log := []byte(strings.Join(slices.Concat(c.log...), "\n"))
		for _, size := range []int{1, 7, len(log) + 1} {
			var kept tail
			for piece := range slices.Chunk(log, size) {
				_, _ = kept.Write(piece)
				kept.lines() // which must change nothing
			}
			if got, want := kept.lines(), slices.Concat(c.want...); !slices.Equal(got, want) {
				t.Errorf("%s, in writes of %d bytes:\ngot  %q\nwant %q", name, size, got, want)
			}
		}
	}
}

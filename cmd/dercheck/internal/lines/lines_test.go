package lines

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestLinesAroundTheBufferAndTheLimit(t *testing.T) {
	for _, limit := range []int{3, 1<<16 - 1, 1 << 16, 1 << 17} {
		full := strings.Repeat("x", limit)
		in := full + "\r\n" + full + "y\n\n" + full + full + full + "\na\n" + full
		r := NewReader(iotest.HalfReader(strings.NewReader(in)))
		var got []string
		for {
			line, err := r.Next(limit)
			if errors.Is(err, io.EOF) {
				break
			}
			if errors.Is(err, ErrTooLong) {
				line = []byte("long")
			}
			got = append(got, string(line))
		}
		if !slices.Equal(got, []string{full, "long", "", "long", "a", full}) {
			t.Errorf("limit %d: got %.8q", limit, got)
		}
	}
}

func TestGrowthIsToldForEachLineAlone(t *testing.T) {
	r := NewReader(strings.NewReader(strings.Repeat("a\n"+strings.Repeat("x", 1<<17+1)+"\n", 2)))
	var sizes []int
	r.Growing = func(size int) { sizes = append(sizes, size) }
	for err := error(nil); err == nil; {
		_, err = r.Next(1 << 20)
	}
	if !slices.Equal(sizes, []int{1 << 16, 1 << 17, 1 << 16, 1 << 17}) {
		t.Errorf("got %v", sizes)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestEndlessLineIsReportedAtTheLimit(t *testing.T) {
	if _, err := NewReader(endless{}).Next(1 << 20); !errors.Is(err, ErrTooLong) {
		t.Errorf("got %v", err)
	}
}

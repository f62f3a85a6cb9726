package fuzz

import (
	"flag"
	"os"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/props"
)

// TestMain keeps the fuzzer from stopping for a minute to shorten each new input. They are short as they are.
func TestMain(m *testing.M) {
	testing.Init()
	_ = flag.Set("test.fuzzminimizetime", "10x") // the command line still overrides it
	os.Exit(m.Run())
}

// maxSize passes every threshold of fast, and keeps an input well within the ten seconds that go test allows.
const maxSize = 1<<16 + 1<<12

// differential holds fast strictly to ref or, past the sizes at which that is quick, to the paper's claims.
// The bytes drive the generators of these claims, which cover every family and extension fields.
func differential(f *testing.F, claims ...string) {
	f.Helper()
	props.Fuzz(f, fast.Implementation{}, props.Options{Strict: true, Claims: claims, Checks: 2, MaxSize: maxSize})
}

// FuzzField reaches products, sums and inverses through the operations, since fast exports no scalar arithmetic.
func FuzzField(f *testing.F) {
	differential(f, "arithmetic", "agree/apply_d", "agree/find_modulus", "large/apply_d")
}

func FuzzEncode(f *testing.F) {
	differential(f, "agree/params", "agree/encode", "refuse/encode", "large/encode", "large/transforms")
}

func FuzzCosets(f *testing.F) { differential(f, "large/cosets", "large/progressions") }

// FuzzFieldsAtSize meets the kernels of every width of prime, and those of extensions.
func FuzzFieldsAtSize(f *testing.F) {
	differential(f, "large/widths", "large/decode-widths", "large/binary", "large/extension-values")
}

func FuzzInterpolate(f *testing.F) {
	differential(f, "agree/interpolate", "paper/lemma2", "large/interpolate")
}

func FuzzSolve(f *testing.F) {
	differential(f, "agree/solve", "exhaustive/solve", "paper/lemma4", "large/solve", "large/sums")
}

// FuzzListDecode has long messages too, without which it would never leave the quadratic methods.
func FuzzListDecode(f *testing.F) {
	differential(f, "agree/list_decode", "exhaustive/list_decode", "large/list_decode", "large/decode-transforms")
}

func FuzzDecode(f *testing.F) {
	differential(f, "agree/decode", "exhaustive/decode", "refuse/decode", "paper/one-list", "large/decode",
		"large/johnson", "large/binary-decode")
}

func FuzzHasse(f *testing.F) {
	differential(f, "paper/hasse*")
}

func FuzzLargeLists(f *testing.F) {
	differential(f, "large/list_decode", "large/columns", "large/orders", "large/errors")
}

func FuzzHistories(f *testing.F) { differential(f, "history") }

func FuzzSideInformation(f *testing.F) {
	differential(f, "agree/side_decode", "agree/pin_decode", "agree/shortcut_decode",
		"large/side_decode", "large/pin_decode", "large/shortcut_decode")
}

func FuzzRecovery(f *testing.F) {
	differential(f, "agree/erasure_decode", "agree/list_recover", "large/erasure_decode", "large/list_recover",
		"large/folded-erasures")
}

func FuzzEvasive(f *testing.F) {
	differential(f, "agree/evasive_*", "agree/choose_params", "large/evasive_*")
}

package main

import (
	"os"
	"strings"
	"testing"
)

const ownCode = `{"code": {"family": "hasse", "field": {"p": 2, "modulus": 0xb}, "m": 1, "k": 2,
	"points": [1, 2, 3, "0x7"]}, "s": 1}`

func writeCode(t *testing.T, text string) {
	t.Helper()
	if err := os.WriteFile("code.json", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestTheSeedDecidesTheBytesForOneCode(t *testing.T) {
	t.Chdir(t.TempDir())
	writeCode(t, "\uFEFF"+ownCode)
	expect(t, "", 0, "n = 4, m = 1, k = 2 and s = 1", "--code", "code.json", "--out", "own")
	expect(t, "", 0, "own: up to date", "--code", "code.json", "--out", "own", "--check")
	expect(t, "", exitFailed, "stale: own/hex/decode.hex",
		"--code", "code.json", "--out", "own", "--check", "--seed", "2")
}

func TestOneCodeLeavesThePublishedVectorsAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeCode(t, ownCode)
	expect(t, twoCases, 0, "2 files changed")
	expect(t, "", exitWrongCall, "--code needs --out", "--code", "code.json")
	expect(t, "", exitFailed, "nothing was changed", "--code", "code.json", "--out", "vectors")
	expect(t, twoCases, 0, "up to date", "--check")
}

func TestABadCodeIsNamedAndNothingIsWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	long := `{"field": {"p": "0x1000000000000000d"}, "m": 600, "k": 600, "points": [0, 1, 2, 3]}`
	for _, c := range [][3]string{
		{`"k": 2`, `"k": 5`, "k = 5"}, {`"k": 2,`, ``, `"k" is missing`}, {`"s": 1`, `"s": 2`, "s = 2"},
		{`0xb`, `0xf`, "modulus"}, {`0x7`, `0x8`, "points[3]"}, {ownCode, long, "too large to answer"},
	} {
		writeCode(t, strings.Replace(ownCode, c[0], c[1], 1))
		expect(t, "", exitWrongCall, c[2], "--code", "code.json", "--out", "own")
	}
	if _, err := os.Stat("own"); err == nil {
		t.Error("the folder was made")
	}
}

package spec_test

import (
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/spec"
)

func TestIntsBehaveAsBigInts(t *testing.T) {
	texts := []string{
		"0", "-0", "00", "1", "-1", "-01", "9", "10", "18446744073709551615", "18446744073709551616",
		"018446744073709551616", "-18446744073709551616", strings.Repeat("9", spec.MaxDigits),
	}
	read := func(text string) (spec.Int, *big.Int) {
		x, err := spec.ParseInt(text)
		if err != nil {
			t.Fatal(err)
		}
		want, _ := new(big.Int).SetString(text, 10)
		return x, want
	}
	for _, text := range texts {
		x, want := read(text)
		if x != spec.FromBig(want) || x.Big().Cmp(want) != 0 || x.String() != want.String() {
			t.Errorf("%s was read as %v", text, x)
		}
		if word, ok := x.Uint64(); ok != want.IsUint64() ||
			ok && (word != want.Uint64() || spec.FromUint64(word) != x) {
			t.Errorf("%s as a word: %d, %t", text, word, ok)
		}
		var back spec.Int
		if data, _ := json.Marshal(x); json.Unmarshal(data, &back) != nil || back != x {
			t.Errorf("%s came back from JSON as %v", text, back)
		}
		for _, other := range texts {
			if y, wantY := read(other); x.Cmp(y) != want.Cmp(wantY) || x.Equal(y) != (want.Cmp(wantY) == 0) {
				t.Errorf("%s against %s: Cmp gives %d", text, other, x.Cmp(y))
			}
		}
	}
}

func TestIntsOfEveryLengthCrossTheWire(t *testing.T) {
	for _, base := range []int64{2, 7, 10} {
		for power := big.NewInt(1); power.BitLen() < 1100; power.Mul(power, big.NewInt(base)) {
			for _, v := range []*big.Int{power, new(big.Int).Sub(power, big.NewInt(1))} {
				x, want := spec.FromBig(v), `{"q":[["`+v.String()+`"],["1"]]}`
				resp, err := spec.ParseResponse(spec.OpApplyD, []byte(want))
				if err != nil {
					t.Fatal(err)
				}
				q := resp.(spec.QResponse).Q
				q[0] = append(q[0], x)[:1] // must not reach the next row
				if got := string(spec.MarshalResponse(resp)); got != want || q[0][0] != x || x.Big().Cmp(v) != 0 {
					t.Fatalf("%v became %v, %v and %s", v, x, x.Big(), got)
				}
			}
		}
	}
}

func TestRowsOfAnyLengthCrossTheWire(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, longest := range []int{1, 3, 40, 3000} {
		rows := [][]spec.Int{{}}
		for total := 0; total < 10000; total += len(rows[len(rows)-1]) {
			row := make([]spec.Int, random.IntN(longest+1))
			for i := range row {
				row[i] = spec.FromUint64(random.Uint64() >> random.IntN(64))
			}
			rows = append(rows, row)
		}
		want := spec.QResponse{Q: rows}
		got, err := spec.ParseResponse(spec.OpApplyD, spec.MarshalResponse(want))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("rows of up to %d elements came back changed, or with the error %v", longest, err)
		}
	}
}

func TestOnlyDecimalDigitsAreInts(t *testing.T) {
	for _, text := range []string{"", "-", "--1", "+1", " 1", "1_000", "1.0", "/", ":", "٣"} {
		if x, err := spec.ParseInt(text); !errors.Is(err, spec.BadRequest) {
			t.Errorf("%q: got %v, %v", text, x, err)
		}
	}
	for _, text := range []string{"", "1e3", "null"} {
		if err := new(spec.Int).UnmarshalJSON([]byte(text)); !errors.Is(err, spec.BadRequest) {
			t.Errorf("JSON %q: got %v", text, err)
		}
	}
}

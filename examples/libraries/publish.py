"""Runs every adapter and every reproduction, and prints docs/libraries.md.

Usage: publish.py FOLDER, where FOLDER holds what .ci/libraries has built.
It fails if a library fails in a way that no finding explains, or if a finding no longer shows on its own.
"""
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, NamedTuple

HERE, BUILT = Path(__file__).resolve().parent, Path(sys.argv[1]).resolve()
GAP = "gap -q -A -T"
GUAVA = f"python3 debian/loop.py {GAP} debian/guava.g"
SAGE = "sage -python debian/sagemath.py"


class Adapter(NamedTuple):
    name: str
    package: str  # a Go module has a slash
    command: str
    checked: str


class Finding(NamedTuple):
    title: str
    adapters: list[str]
    failures: str  # matches the kind or the message of each failure that it explains
    source: str
    command: str
    shows: str  # in what the reproduction prints
    verdict: str


ADAPTERS = [
    Adapter("gnark-crypto", "github.com/consensys/gnark-crypto", f"{BUILT}/golang gnark",
            "FFT on subgroups and cosets of BabyBear, Goldilocks and BN254"),
    Adapter("klauspost/reedsolomon", "github.com/klauspost/reedsolomon", f"{BUILT}/golang klauspost",
            "`Reconstruct` and `Verify`"),
    Adapter("storj/infectious", "storj.io/infectious", f"{BUILT}/golang infectious", "`Decode`, with erasures"),
    Adapter("libfec", "libfec-dev", f"{BUILT}/libfec", "`decode_rs_char`, with erasures, at full length"),
    Adapter("NTL", "libntl-dev", f"{BUILT}/ntl", "Derivative codes by `diff` and `eval`"),
    Adapter("FLINT", "libflint-dev", f"{BUILT}/flint", "Evaluation and interpolation in `nmod_poly`"),
    Adapter("PARI/GP", "pari-gp", "python3 debian/loop.py gp -q -f -s 1G debian/pari.gp",
            "Evaluation and interpolation, also of an Ethereum blob"),
    Adapter("GUAVA, Gao", "gap-guava", f"env GUAVA_DECODER=gao {GUAVA}", "`GeneralizedReedSolomonDecoderGao`"),
    Adapter("GUAVA, interpolation", "gap-guava", f"env GUAVA_DECODER=interpolation {GUAVA}",
            "`Decodeword` on a `GeneralizedReedSolomonCode`"),
    Adapter("GUAVA, BCH", "gap-guava", f"env GUAVA_DECODER=cyclic {GUAVA}",
            "`BCHDecoder`, through `Decodeword` on a `ReedSolomonCode`"),
    Adapter("Sage, Gao", "sagemath", f"{SAGE} gao", "`GRSGaoDecoder`"),
    Adapter("Sage, erasures", "sagemath", f"{SAGE} erasures", "`GRSErrorErasureDecoder`"),
    Adapter("Sage, Guruswami-Sudan", "sagemath", f"{SAGE} guruswami-sudan",
            "`GRSGuruswamiSudanDecoder`, to multiplicity 2"),
]

FINDINGS = [
    Finding("Sage: a wrong message at n - k erasures", ["Sage, erasures"], "missed|beyond_radius",
            "erasures.sage", "sage -c \"load('{}')\"", "(0)",
            "**A bug**, [reported](https://github.com/sagemath/sage/issues/38918) and since fixed. The message is (3). "
            "With exactly k symbols left, the decoder reads the erased ones as well. A note in this version's manual "
            "does call the output unspecified there."),
    Finding("Sage: the wrong exception past the radius", ["Sage, Gao", "Sage, erasures"], "must have degree at most",
            "gao.sage", "sage -c \"load('{}')\"", "ValueError",
            "**A bug.** The manual shows a `DecodingError` for a word that is too far from every codeword, so a caller "
            "who catches that misses this. Gao's decoder encodes its quotient without checking the degree."),
    Finding("Sage: no message when k = n", ["Sage, Guruswami-Sudan"], "dimension must be a positive integer",
            "full-rate.sage", "sage -c \"load('{}')\"", "ValueError",
            "**A bug**, in a code without redundancy. Sage builds the code and the decoder, and then cannot return the "
            "message of a codeword. Its Gao decoder can."),
    Finding("GUAVA: the interpolation decoder corrects nothing", ["GUAVA, interpolation"],
            "missed|no_codeword|beyond_radius|Denominator evaluates as zero",
            "interpolation.g", GAP + " < {}", "[ 3 3 3 ]",
            "**A bug**, [reported](https://github.com/gap-packages/guava/issues/12) and since fixed. It evaluates the "
            "reciprocal of the message. That gives another codeword, or no codeword, or a division by zero."),
    Finding("GUAVA: `BCHDecoder` past the radius", ["GUAVA, BCH"],
            "no_codeword|must not be zero|MaximumList",
            "cyclic.g", GAP + " < {}", "is in the code: false",
            "**A bug**, [reported](https://github.com/gap-packages/guava/issues/41) and since fixed. The manual "
            "promises the closest codeword. Past the radius the result may be no codeword, or an internal error."),
    Finding("GUAVA: Gao's decoder picks one of several closest codewords", ["GUAVA, Gao"], "beyond_radius",
            "gao.g", GAP + " < {}", "[ 0 0 ]",
            "**Documented behaviour.** The manual promises a codeword closest to the word, and names no radius."),
    Finding("libfec: a correction past the radius", ["libfec"], "beyond_radius",
            "libfec.c", f"{BUILT}/libfec-finding", "corrected 1",
            "**Not documented.** `rs(3)` promises a negative count for a block that cannot be corrected. When an odd "
            "number of parity symbols is left beside the erasures, the decoder may correct one error more than it can "
            "locate. The result is a codeword, but others may be as close."),
    Finding("infectious: a correction past the radius", ["storj/infectious"], "beyond_radius",
            "infectious/main.go", f"{BUILT}/infectious", "[1] <nil>",
            "**Not documented**, and no promise is broken: the documentation names no radius. When the shares less k "
            "are odd, Berlekamp and Welch's equations leave out the last share, and the result is not checked by it."),
]

INTRODUCTION = """# Real libraries

`.ci/libraries page` installs these libraries, runs `dercheck vectors` on each, and writes this page. It needs Debian,
and the right to install packages. The [adapters](../examples/libraries) only convert values: the library does the work.
Each [declares](protocol.md#declarations) what its library takes, so most of its cases are made to fit. The sizes are
the largest that were answered rightly, each on its own, and the adapter's declaration sets them, not the library.

| Library | Version | Checked | Cases | Sizes | Result |
| --- | --- | --- | --- | --- | --- |"""

FAILURES = """
## Failures

Each program below runs without `dercheck` or an adapter, and is followed by what it printed. An exception other than
the library's own way to give up fails its case. A codeword from beyond the radius is a failure only for a caller who
relies on the radius: `--accept-beyond-radius` counts those apart."""


def output(command: str, errors: int | None = None) -> str:
    run = subprocess.run(command, shell=True, cwd=HERE, stdout=subprocess.PIPE, stderr=errors, text=True)
    return run.stdout.strip()


def kind(failure: Any) -> str:
    return str(failure.get("decoding", "exception" if "exception: " in failure["message"] else failure["kind"]))


def row(adapter: Adapter) -> str:
    print("checking", adapter.name, file=sys.stderr)
    report = json.loads(output(f"{BUILT}/dercheck vectors --json --timeout 2m -- {adapter.command}"))
    failures, cases = report["failures"], report["passed"] + report["failed"]
    for f in failures:
        if not any(adapter.name in x.adapters and re.search(x.failures, kind(f) + f["message"]) for x in FINDINGS):
            sys.exit(f"{adapter.name}: no finding explains {f['id']}: {f['message']}\n{f['replay']}")
    if cases < 300 or "stopped" in report:
        sys.exit(f"{adapter.name}: only {cases} cases were answered. {report.get('stopped', '')}")
    query = "go list -m -f '{{.Version}}'" if "/" in adapter.package else "dpkg-query -W -f '${Version}'"
    largest = [reach["largest"] for reach in report["coverage"].values()]
    sizes = {key: max(z.get(key, 0) for z in largest) for key in ("n", "m", "k", "erasures", "list", "field_bits")}
    kinds = [kind(f) for f in failures]
    counts = ", ".join(f"{kinds.count(k)} {k.replace('_', ' ')}" for k in sorted(set(kinds)))
    cells = [adapter.name, output(f"{query} {adapter.package}"), adapter.checked, str(cases),
             ", ".join(f"{key} {z}" for key, z in sizes.items() if z > 1).replace("field_bits ", "q < 2^"),
             f"Fails: {counts}" if failures else "Passes"]
    return "| " + " | ".join(cells) + " |"


def section(finding: Finding) -> str:
    source = HERE / "findings" / finding.source
    printed = output(finding.command.format(f"findings/{finding.source}"), subprocess.STDOUT)
    if finding.shows not in printed:
        sys.exit(f"findings/{finding.source} no longer shows {finding.shows!r}; it printed:\n{printed}")
    language = {".sage": "python", ".g": "gap"}.get(source.suffix, source.suffix[1:])
    program = f"```{language}\n{source.read_text()}```"
    return f"\n### {finding.title}\n\n{finding.verdict}\n\n{program}\n\n```\n{printed}\n```"


sections = [section(finding) for finding in FINDINGS]
print(INTRODUCTION, *map(row, ADAPTERS), FAILURES, *sections, sep="\n")

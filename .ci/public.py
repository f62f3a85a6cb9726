"""Lists for .ci/baseline, one to a line, the things that users rely on.

    public.py commands DIR    the subcommands, flags and operations of the programs in DIR
    public.py vectors DIR     each case's id, with a hash of what it asks and expects
"""
import hashlib
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

PROSE = {"comment", "flags", "confirmed"}  # keys of a case that may be reworded


def usage(program: Path, words: list[str]) -> Iterator[str]:
    """What the help of one command offers, and that of its subcommands."""
    name = " ".join([program.name, *words])
    text = subprocess.check_output([program, *words, "--help"], text=True)
    yield name
    for short, long, value in re.findall(r"^  (?:(-\w), |    )(--[\w-]+)( \S)?", text, re.M):
        yield from (f"{name} {flag}{' VALUE' if value else ''}" for flag in (short, long) if flag)
    for section in re.findall(r"Commands:\n((?:  .*\n)+)", text):
        for subcommand in re.findall(r"^  (\S+)", section, re.M):
            yield from usage(program, [*words, subcommand])


def commands(folder: Path) -> Iterator[str]:
    for program in folder.iterdir():
        yield from usage(program, [])
    for impl in "ref", "fast":
        hello = json.loads(subprocess.check_output([folder / "dercheck", "serve", "--impl", impl],
                                                   input=b'{"op":"hello"}\n'))
        yield from (f"{impl} offers {name}" for name in hello["ops"] + hello["families"])


def vectors(folder: Path) -> Iterator[str]:
    for path in [*folder.glob("v1/*.json"), *folder.glob("seeded/*.json")]:
        for case in json.loads(path.read_bytes())["tests"]:
            promise = {key: value for key, value in case.items() if key not in PROSE}
            promise.get("response", {}).pop("detail", None)
            digest = hashlib.sha256(json.dumps(promise, sort_keys=True).encode())
            yield f"{case['id']} {digest.hexdigest()[:12]}"


if __name__ == "__main__":
    for line in {"commands": commands, "vectors": vectors}[sys.argv[1]](Path(sys.argv[2])):
        print(line)

"""Recomputes the accumulated digests as docs/vectors.md defines them, with no help from dercheck.

    python3 examples/accumulated.py [MOST]    the digests of up to MOST requests (default 100)
"""
import hashlib
import json
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE / "complete"))

from algebra import Vector, derivatives_at  # noqa: E402
from codes import Code, list_decode  # noqa: E402


class Stream:
    def __init__(self, seed: str) -> None:
        self.shake, self.data, self.used = hashlib.shake_128(seed.encode()), b"", 0

    def below(self, bound: int) -> int:
        while True:
            self.used += 8
            if self.used > len(self.data):  # hashlib can only start again from the first byte
                self.data = self.shake.digest(2 * self.used)
            word = int.from_bytes(self.data[self.used - 8:self.used], "little")
            if (x := word % (1 << (bound - 1).bit_length())) < bound:
                return x

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)

    def element(self, p: int) -> int:
        kind = self.below(8)
        return self.below(4) if kind == 0 else p - 1 - self.below(4) if kind == 1 else self.below(p)

    def message(self, code: Code) -> Vector:
        return [self.element(code.p) for _ in range(code.k)]

    def code(self, primes: list[int]) -> Code:
        p = primes[self.below(len(primes))]
        n = m = k = 0
        while not k < n * m <= p:
            n, m = self.between(2, 6), self.between(1, 3)
            k = self.between(m, m + 2)
        points: Vector = []
        while len(points) < n:
            if (a := self.element(p)) not in points:
                points.append(a)
        return Code(p, m, k, points)


def strings(value: Any) -> Any:
    return [strings(x) for x in value] if isinstance(value, list) else str(value)


def exchange(op: str, stream: Stream, primes: list[int]) -> tuple[Any, Any]:
    """The next request of the stream, and its response."""
    code = stream.code(primes)
    request = {"op": op, "code": {"field": {"p": str(code.p)}, "m": code.m, "k": code.k,
                                  "points": strings(code.points)}}
    if op == "encode":
        f = stream.message(code)
        return request | {"message": strings(f)}, {"codeword": strings(code.encode(f))}
    s = stream.between(1, code.m)
    while code.k > code.n * (code.m - s + 1):
        s -= 1
    f, g, word = stream.message(code), stream.message(code), []
    for a in code.points:
        choice = stream.below(8)
        word.append(derivatives_at(g if choice >= 5 else f, a, code.m, code.p))
        if choice == 0:
            row = stream.below(code.m)
            word[-1][row] = stream.element(code.p)
    found = list_decode(code, s, word, code.radius(s))
    return request | {"s": s, "received": strings(word)}, {"list": strings(found)}


def digests(op: str, seed: str, primes: list[str], count: int) -> dict[str, str]:
    stream, hashes = Stream(seed), {"requests": hashlib.sha256(), "responses": hashlib.sha256()}
    for _ in range(count):
        for digest, value in zip(hashes.values(), exchange(op, stream, [int(p) for p in primes])):
            digest.update(json.dumps(value, separators=(",", ":")).encode() + b"\n")
    return {name: digest.hexdigest() for name, digest in hashes.items()}


if __name__ == "__main__":
    most, verdicts = int(sys.argv[1]) if sys.argv[1:] else 100, []
    for path in sorted(HERE.parent.glob("vectors/seeded/*-accumulated.json")):
        file = json.loads(path.read_bytes())
        for case in file["tests"]:
            if case["stream"]["count"] <= most:
                verdicts.append(digests(file["op"], **case["stream"]) == case["sha256"])
                print("ok  " if verdicts[-1] else "FAIL", case["id"])
    sys.exit(not verdicts or not all(verdicts))

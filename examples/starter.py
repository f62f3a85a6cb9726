"""The least that dercheck can check: an encoder. Copy it and add one operation at a time."""
import json
import sys
from functools import reduce
from math import perm
from typing import Any


def is_prime(p: int) -> bool:
    """Miller-Rabin with the bases that make it exact below 2^64."""
    twos = ((p - 1) & (1 - p)).bit_length() - 1
    return p > 1 and all(
        a % p == 0 or pow(a, (p - 1) >> twos, p) == 1
        or any(pow(a, (p - 1) >> i, p) == p - 1 for i in range(1, twos + 1))
        for a in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37))


def derivative(f: list[int], j: int, a: int, p: int) -> int:
    return reduce(lambda y, i: (y * a + perm(i, j) * f[i]) % p, reversed(range(j, len(f))), 0)


def encode(code: Any, message: Any) -> Any:
    p, m, k = int(code["field"]["p"]), code["m"], code["k"]
    points, f = [int(a) for a in code["points"]], [int(c) for c in message]
    for error, valid in (
            ("bad_field", is_prime(p)),
            ("bad_code", 1 <= m <= k < len(points) * m <= p and len(set(points)) == len(points)),
            ("bad_shape", len(f) == k),
            ("bad_element", all(0 <= x < p for x in points + f))):
        if not valid:
            return {"error": error}
    return {"codeword": [[str(derivative(f, j, a, p)) for j in range(m)] for a in points]}


HELLO = {"protocol": 1, "name": "starter", "ops": ["encode"], "max_field_bits": 64}
for request in map(json.loads, sys.stdin):
    response = HELLO if request["op"] == "hello" else encode(request["code"], request["message"])
    print(json.dumps(response), flush=True)

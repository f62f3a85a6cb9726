"""From a request's JSON to valid values, or to the refusal that docs/protocol.md names."""
import json
import re
from typing import Any

from algebra import Vector, is_prime
from codes import Code, Q, Word

Object = dict[str, Any]

# The algorithms are quadratic, so a larger request would look like a hang.
MAX_LENGTH = 2048
MAX_DIGITS = 1000


class Refusal(Exception):
    """Its arguments are the error code and the detail."""


def require(holds: object, error: str, detail: str) -> None:
    if not holds:
        raise Refusal(error, detail)


def parse(line: bytes) -> Object:
    def without_repeats(pairs: list[tuple[str, Any]]) -> Object:
        require(len(dict(pairs)) == len(pairs), "bad_request", "a key is repeated")
        return dict(pairs)

    try:
        request: Object = json.loads(line, object_pairs_hook=without_repeats, parse_int=decimal)
    except (ValueError, RecursionError) as problem:
        raise Refusal("bad_request", f"not JSON: {problem}") from None
    require(isinstance(request, dict) and isinstance(request.get("op"), str),
            "bad_request", "a request is an object with a string under op")
    return request


def keys(value: Any, name: str, required: str, optional: str = "") -> None:
    require(isinstance(value, dict), "bad_request", f"{name} must be an object")
    for key in required.split():
        require(key in value, "bad_request", f"{name} lacks the key {key}")
    for key in value:
        require(key in f"{required} {optional}".split(), "bad_request", f"unknown key {key!r}")


def decimal(text: str) -> int:
    require(len(text) <= MAX_DIGITS, "too_large", f"a number has over {MAX_DIGITS} digits")
    require(re.fullmatch("-?[0-9]+", text), "bad_request", f"{text!r} is not a decimal integer")
    return int(text)


def count(value: Any, name: str) -> int:
    require(type(value) is int, "bad_request", f"{name} must be an integer, not {value!r}")
    return int(value)


def integer(value: Any, name: str) -> int:
    return decimal(value) if isinstance(value, str) else count(value, name)


def parameter(value: Any, name: str, least: int, most: int) -> int:
    x = count(value, name)
    require(least <= x <= most, "bad_parameter", f"{name} = {x} is outside {least}..{most}")
    return x


def array(value: Any, name: str, length: int | None = None) -> list[Any]:
    require(isinstance(value, list), "bad_request", f"{name} must be an array")
    require(length in (None, len(value)), "bad_shape",
            f"{name} has {len(value)} entries, not {length}")
    return list(value)


def element(value: Any, name: str, p: int) -> int:
    x = integer(value, name)
    require(0 <= x < p, "bad_element", f"{name} = {x} is outside [0, {p})")
    return x


def elements(value: Any, name: str, p: int, length: int | None = None) -> Vector:
    return [element(x, f"{name}[{i}]", p) for i, x in enumerate(array(value, name, length))]


def within_limit(length: int, name: str) -> None:
    require(length <= MAX_LENGTH, "too_large", f"{name} = {length} is above {MAX_LENGTH}")


def family(value: Object) -> None:
    name = value.get("family")
    require(name is None or isinstance(name, str), "bad_request", "family must be a string")
    require(name in (None, "derivative"), "unsupported", f"the family {name!r}")
    require(value.get("gamma") is None, "bad_request", "only folded codes have a gamma")


def field(value: Any) -> int:
    keys(value, "field", "p", "modulus")
    require(value.get("modulus") is None, "unsupported", "extension fields")
    p = integer(value["p"], "p")
    require(is_prime(p), "bad_field", f"p = {p} is not prime")
    return p


def code(value: Any) -> Code:
    keys(value, "code", "field m k points", "family gamma")
    family(value)
    p, m, k = field(value["field"]), count(value["m"], "m"), count(value["k"], "k")
    n = len(array(value["points"], "points"))
    require(1 <= m <= k < n * m <= p, "bad_code",
            f"1 <= m <= k < nm <= p fails for m = {m}, k = {k}, n = {n}, p = {p}")
    points = elements(value["points"], "points", p)
    require(len(set(points)) == n, "bad_code", "a point is repeated")
    return Code(p, m, k, points)


def usable_s(value: Any, c: Code) -> int:
    """k <= n (m - s + 1) bounds s from above."""
    return parameter(value, "s", 1, c.m - (c.k - 1) // c.n)


def word(value: Any, c: Code) -> Word:
    columns = array(value, "received", c.n)
    return [elements(column, f"received[{i}]", c.p, c.m) for i, column in enumerate(columns)]


def q(value: Any, p: int) -> Q:
    require(len(array(value, "q")) >= 2, "bad_shape", "q needs at least two polynomials")
    return [elements(poly, f"q[{j}]", p) for j, poly in enumerate(value)]

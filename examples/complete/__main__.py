"""A complete implementation for prime fields. Check it with

    dercheck vectors --strict -- python3 examples/complete
"""
import json
import sys
from typing import Any

import codes
import reading as read
from algebra import Vector, derivatives_at
from reading import Object, Refusal, require


def strings(value: Any) -> Any:
    """Elements are written as strings, however deep in arrays they lie."""
    return [strings(x) for x in value] if isinstance(value, list) else str(value)


def hello(request: Object) -> Object:
    return {"protocol": 1, "name": "complete", "ops": [op for op in OPS if op != "hello"]}


def params(request: Object) -> Object:
    code = read.code(request["code"])
    s = read.usable_s(request["s"], code)
    w = code.m - s + 1
    return {"d": code.d(s),
            "radius": code.radius(s),
            "theorem6_radius": s * (code.n * w - code.k) // ((s + 1) * w),
            "distance": code.n - (code.k - 1) // code.m}


def encode(request: Object) -> Object:
    code = read.code(request["code"])
    message = read.elements(request["message"], "message", code.p, code.k)
    read.within_limit(code.n * code.m, "nm")
    return {"codeword": strings(code.encode(message))}


def apply_d(request: Object) -> Object:
    p = read.field(request["field"])
    return {"q": strings(codes.apply_d(read.q(request["q"], p), p))}


def interpolate(request: Object) -> Object:
    return {"q": strings(codes.interpolate(*decoding_problem(request)))}


def solve(request: Object) -> Object:
    read.family(request)
    p = read.field(request["field"])
    k = read.parameter(request["k"], "k", 1, p - 1)
    q = read.q(request["q"], p)
    require(any(map(any, q)), "bad_parameter", "q is zero")
    read.within_limit(k, "k")
    space = codes.solve(q, k, p)
    return {"space": space and {"offset": strings(space.offset), "basis": strings(space.basis)}}


def list_decode(request: Object) -> Object:
    return {"list": strings(decode(*decoding_problem(request), request.get("errors")))}


def side_decode(request: Object) -> Object:
    code, s, received = decoding_problem(request)
    alpha = read.element(request["alpha"], "alpha", code.p)
    values = read.elements(request["values"], "values", code.p)
    require(len(values) in (s - 1, s), "bad_shape", f"values needs {s - 1} or {s} entries")
    return {"list": strings([f for f in decode(code, s, received, request.get("errors"))
                             if derivatives_at(f, alpha, len(values), code.p) == values])}


def decoding_problem(request: Object) -> tuple[codes.Code, int, codes.Word]:
    code = read.code(request["code"])
    s = read.usable_s(request["s"], code)
    received = read.word(request["received"], code)
    read.within_limit(code.n * code.m, "nm")
    return code, s, received


def decode(code: codes.Code, s: int, received: codes.Word, errors: Any) -> list[Vector]:
    radius = code.radius(s)
    errors = radius if errors is None else read.parameter(errors, "errors", 0, radius)
    return codes.list_decode(code, s, received, errors)


# Each operation, with its required and its optional keys.
OPS = {
    "hello": (hello, "", ""),
    "params": (params, "code s", ""),
    "encode": (encode, "code message", ""),
    "apply_d": (apply_d, "field q", ""),
    "interpolate": (interpolate, "code s received", ""),
    "solve": (solve, "field k q", "family gamma"),
    "list_decode": (list_decode, "code s received", "errors"),
    "side_decode": (side_decode, "code s received alpha values", "errors"),
}


def answer(line: bytes) -> Object:
    try:
        request = read.parse(line)
        require(request["op"] in OPS, "unsupported", f"the operation {request['op']!r}")
        operation, required, optional = OPS[request["op"]]
        read.keys(request, "the request", "op " + required, optional)
        return operation(request)
    except Refusal as refusal:
        return dict(zip(("error", "detail"), refusal.args))


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        print(json.dumps(answer(line)), flush=True)

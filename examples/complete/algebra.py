"""Polynomials and vectors over a prime field. Both are lists of integers in [0, p)."""
import random
from functools import lru_cache
from itertools import zip_longest

Vector = list[int]
Poly = list[int]  # Low degree first. Zero is [], and no result here ends in a zero.


@lru_cache(maxsize=64)
def is_prime(n: int) -> bool:
    """Miller-Rabin. The bases depend on n, since composites exist that fool any fixed set."""
    if n < 4 or n % 2 == 0:
        return n in (2, 3)
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    bases = random.Random(n)
    for _ in range(40):
        x = pow(bases.randrange(2, n - 1), odd, n)
        if x != 1 and all(pow(x, 1 << i, n) != n - 1 for i in range(twos)):
            return False
    return True


def add_multiple(u: Vector, c: int, v: Vector, p: int) -> Vector:
    """u + c v, as long as the longer of the two."""
    return [(x + c * y) % p for x, y in zip_longest(u, v, fillvalue=0)]


def divide(v: Vector, c: int, p: int) -> Vector:
    return add_multiple([], pow(c, -1, p), v, p)


def trim(f: Vector) -> Poly:
    length = len(f)
    while length and f[length - 1] == 0:
        length -= 1
    return f[:length]


def derivative(f: Poly, p: int) -> Poly:
    return trim([i * f[i] % p for i in range(1, len(f))])


def evaluate(f: Poly, a: int, p: int) -> int:
    value = 0
    for c in reversed(f):
        value = (value * a + c) % p
    return value


def derivatives_at(f: Poly, a: int, count: int, p: int) -> Vector:
    """f(a), f'(a), f''(a), ...: formal derivatives, with no division by factorials."""
    values = []
    for _ in range(count):
        values.append(evaluate(f, a, p))
        f = derivative(f, p)
    return values

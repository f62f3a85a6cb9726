"""Derivative codes and their list decoder, after Guruswami and Wang. Inputs must be valid."""
from dataclasses import dataclass
from math import comb, perm
from typing import Iterator

from algebra import Poly, Vector, add_multiple, derivative, derivatives_at, divide, trim

Word = list[Vector]
Q = list[Poly]  # [A_0, A_1, ...] stands for A_0 + A_1 Y_1 + ...


@dataclass
class Code:
    """Definition 2."""
    p: int
    m: int
    k: int
    points: Vector

    @property
    def n(self) -> int:
        return len(self.points)

    def encode(self, f: Vector) -> Word:
        return [derivatives_at(f, a, self.m, self.p) for a in self.points]

    def d(self, s: int) -> int:
        """Equation 8."""
        return (self.n * (self.m - s + 1) - self.k + 1) // (s + 1)

    def radius(self, s: int) -> int:
        """The most errors that Lemma 3 covers."""
        return self.n - (self.d(s) + self.k - 1) // (self.m - s + 1) - 1


@dataclass
class Space:
    """The vectors offset + span(basis)."""
    offset: Vector
    basis: list[Vector]


def apply_d(q: Q, p: int) -> Q:
    """Equations 4 and 5: each A_j Y_j leaves A_j' at Y_j and hands A_j on, from Y_m to Y_1."""
    handed_on: Q = [[], q[-1], *q[1:-1]]
    return [trim(add_multiple(derivative(a, p), 1, b, p)) for a, b in zip(q, handed_on)]


def conditions(q: Q, a: int, column: Vector, w: int, p: int) -> Vector:
    """The w values that (7) wants to be zero at one column: D^t Q there, by Leibniz's rule."""
    at = [derivatives_at(poly, a, w, p) for poly in q]
    return [(at[0][t] + sum(comb(t, u) * at[j][u] * column[j - 1 + t - u]
                            for j in range(1, len(q)) for u in range(t + 1))) % p
            for t in range(w)]


def interpolate(code: Code, s: int, received: Word) -> Q:
    """Lemma 2's Q, the canonical one, by Koetter's iteration over the conditions (7).

    rows[j] is always a least solution, of the conditions so far, whose leading monomial is in A_j.
    """
    p, w = code.p, code.m - s + 1
    rows: list[Q] = [[[1] if i == j else [] for i in range(s + 1)] for j in range(s + 1)]

    def leading_monomial(j: int) -> tuple[int, int]:
        return len(rows[j][j]) - 1 + (code.k - 1 if j else 0), j

    for a, column in zip(code.points, received):
        misses = [conditions(row, a, column, w, p) for row in rows]
        for t in range(w):
            failing = sorted((j for j in range(s + 1) if misses[j][t]), key=leading_monomial)
            if not failing:
                continue
            least, *others = failing
            for j in others:
                c = -misses[j][t] * pow(misses[least][t], -1, p) % p
                rows[j] = [trim(add_multiple(x, c, y, p)) for x, y in zip(rows[j], rows[least])]
                misses[j] = add_multiple(misses[j], c, misses[least], p)
            # At X = a, D^u((X - a) Q) = u D^(u-1) Q.
            rows[least] = [trim(add_multiple([0, *x], -a, x, p)) for x in rows[least]]
            misses[least] = [0] + [u * misses[least][u - 1] % p for u in range(1, w)]
    best = min(range(s + 1), key=leading_monomial)
    return [divide(poly, rows[best][best][-1], p) for poly in rows[best]]


def solve(q: Q, k: int, p: int) -> Space | None:
    """The solutions of equation 10, in canonical form.

    This is Gaussian elimination on the images of X^(k-1), ..., X, 1 under f -> sum A_j f^(j-1).
    It needs neither Lemma 4's shift nor a nonzero A_s. An image that reduces to zero gives a
    basis vector, and in this order those come out in reduced row echelon form.
    """
    by_length: dict[int, tuple[Poly, Vector]] = {}

    def reduce(image: Poly, f: Vector) -> tuple[Poly, Vector]:
        while len(image) in by_length:
            other_image, other_f = by_length[len(image)]
            c = -image[-1] * pow(other_image[-1], -1, p) % p
            image, f = trim(add_multiple(image, c, other_image, p)), add_multiple(f, c, other_f, p)
        return image, f

    basis: list[Vector] = []
    for i in reversed(range(k)):
        image: Poly = []
        for order, poly in enumerate(q[1:i + 2]):
            image = add_multiple(image, perm(i, order), [0] * (i - order) + poly, p)
        image, f = reduce(trim(image), [int(j == i) for j in range(k)])
        if image:
            by_length[len(image)] = image, f
        else:
            basis.insert(0, f)
    remainder, offset = reduce(trim(q[0]), [0] * k)
    return None if remainder else Space(offset, basis)


def restrict(space: Space, start: int, values: Vector, p: int) -> Space | None:
    """The members whose entries from start on begin with these values."""
    offset, basis = space.offset, space.basis
    for i, value in enumerate(values, start):
        pivot = next((v for v in basis if v[i]), None)
        if pivot:
            unit = divide(pivot, pivot[i], p)
            offset = add_multiple(offset, value - offset[i], unit, p)
            basis = [add_multiple(v, -v[i], unit, p) for v in basis if v is not pivot]
        elif offset[i] != value:
            return None
    return Space(offset, basis)


def prune(code: Code, space: Space, received: Word, first: int, errors: int) -> Iterator[Vector]:
    """The messages that miss at most `errors` of the columns from `first` on, maybe repeated.

    A member of the space is a message followed by its codeword. Two messages cannot share as many
    columns as the list demands, so each list member agrees with a column that shrinks the space.
    """
    for i in range(first, code.n):
        agreeing = restrict(space, code.k + i * code.m, received[i], code.p)
        if agreeing and len(agreeing.basis) == len(space.basis):
            continue
        if agreeing:
            yield from prune(code, agreeing, received, i + 1, errors)
        errors -= 1
        if errors < 0:
            return
    yield space.offset[:code.k]


def list_decode(code: Code, s: int, received: Word, errors: int) -> list[Vector]:
    """Theorem 6, and from its space the exact list, without enumerating the field."""
    def with_codeword(f: Vector) -> Vector:
        return f + [y for column in code.encode(f) for y in column]

    space = solve(interpolate(code, s, received), code.k, code.p)
    if space is None:
        return []
    space = Space(with_codeword(space.offset), [with_codeword(f) for f in space.basis])
    found = {tuple(f) for f in prune(code, space, received, 0, errors)}
    return sorted(list(f) for f in found)

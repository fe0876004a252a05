"""Derives the coefficients of the normal's inversion, and the answers that test it. It needs mpmath.

Run it from the root of the repository. The draws are promised, so the coefficients must come out as they are.
"""

import random
from collections.abc import Callable
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60

COEFFICIENTS = Path("crates/leaprand-generators/src/draws/coefficients.rs")
ANSWERS = Path("crates/leaprand/tests/data/inversion.tsv")

# A draw has 52 bits, and the tails are the first and the last 2^44 of their values.
BITS = 52
TAIL = mp.mpf(2) ** -8
LEAST = mp.mpf(2) ** -(BITS + 1)

NODES = 120
ROUNDS = 4


def quantile(p: mp.mpf) -> mp.mpf:
    """The x below which a standard normal has the probability p."""
    return mp.sqrt(2) * mp.erfinv(2 * p - 1)


def central(r: mp.mpf) -> mp.mpf:
    """x / q, as a function of r = 1/4 - q^2, where q = p - 1/2."""
    q = mp.sqrt(mp.mpf(1) / 4 - r)
    return quantile(mp.mpf(1) / 2 + q) / q


def tail(w: mp.mpf) -> mp.mpf:
    """|x|, as a function of w = ln(TAIL / p)."""
    return -quantile(TAIL * mp.exp(-w))


def fit(function: Callable[[mp.mpf], mp.mpf], points: list[mp.mpf], degree: int) -> list[list[mp.mpf]]:
    """The numerator and the denominator, lowest term first, with the least squares of the relative errors.

    N - f D is linear in the coefficients. Dividing it by f and the last round's D makes it the relative error.
    """
    values = [function(x) for x in points]
    numerator, denominator = [mp.mpf(1)], [mp.mpf(1)]
    for _ in range(ROUNDS):
        weights = [1 / (f * mp.polyval(denominator[::-1], x)) for x, f in zip(points, values)]
        rows = [
            [weight * x**k for k in range(degree + 1)] + [-weight * f * x**k for k in range(1, degree + 1)]
            for x, f, weight in zip(points, values, weights)
        ]
        targets = [weight * f for f, weight in zip(values, weights)]
        with mp.workdps(150):
            solution = list(mp.lu_solve(mp.matrix(rows), mp.matrix(targets)))
        numerator, denominator = solution[: degree + 1], [mp.mpf(1), *solution[degree + 1 :]]
    ratios = [mp.polyval(numerator[::-1], x) / mp.polyval(denominator[::-1], x) for x in points]
    print(f"degree {degree}: relative error {mp.nstr(max(abs(r / f - 1) for r, f in zip(ratios, values)), 2)}")
    return [numerator, denominator]


def nodes(low: mp.mpf, high: mp.mpf) -> list[mp.mpf]:
    """Chebyshev's nodes on a logarithmic scale, which crowds them towards the singularity near 0."""
    shares = [(1 - mp.cos(mp.pi * (i + mp.mpf(1) / 2) / NODES)) / 2 for i in range(NODES)]
    return [low * (high / low) ** share for share in shares]


def write_coefficients() -> None:
    ln_tail = mp.log(TAIL)
    fits = {
        "CENTRAL": fit(central, nodes(TAIL * (1 - TAIL), mp.mpf(1) / 4), 12),
        "TAIL": fit(tail, [w + ln_tail for w in nodes(-ln_tail, -mp.log(LEAST))], 9),
    }
    text = "//! Written by `xtask/inversion/fit.py`. Each polynomial has its constant term first.\n"
    for name, polynomials in fits.items():
        for part, terms in zip(["NUMERATOR", "DENOMINATOR"], polynomials):
            lines = "".join(f"    {float(term)!r},\n" for term in terms)
            text += f"\npub(super) const {name}_{part}: [f64; {len(terms)}] = [\n{lines}];\n"
    COEFFICIENTS.write_text(text)


def write_answers() -> None:
    """Both ends, the middle and the edges of the tails, at every scale, and a spread between them."""
    chance = random.Random(1)
    half, edge = 2 ** (BITS - 1), int(TAIL * 2**BITS)
    offsets = [0, 1, 2] + [chance.randrange(2**bits, 2 ** (bits + 1)) for bits in range(1, BITS - 1) for _ in range(2)]
    lower = offsets + [half - 1 - k for k in offsets] + [edge - 1, edge] + [chance.randrange(half) for _ in range(40)]
    text = f"k\tnormal\texponential\torigin: mpmath {mp.__version__}, at u = (k + 1/2) / 2^52\n"
    for k in sorted({*lower, *(2 * half - 1 - k for k in lower)}):
        u = (k + mp.mpf(1) / 2) / 2**BITS
        text += f"{k}\t{mp.nstr(quantile(u), 18)}\t{mp.nstr(-mp.log(1 - u), 18)}\n"
    ANSWERS.write_text(text)


if __name__ == "__main__":
    write_coefficients()
    write_answers()

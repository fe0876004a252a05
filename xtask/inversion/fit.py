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

# A draw has 52 bits. The table covers 16 octaves of the probability below 1/2, and each tail what is left.
BITS = 52
OCTAVES = 16
PIECES = 16
TERMS = 8
TAIL = mp.mpf(2) ** -(OCTAVES + 1)
LEAST = mp.mpf(2) ** -(BITS + 1)

# The fit of the tails.
TAIL_DEGREE = 7
NODES = 120
ROUNDS = 4


def quantile(p: mp.mpf) -> mp.mpf:
    """The x below which a standard normal has the probability p."""
    return mp.sqrt(2) * mp.erfinv(2 * p - 1)


def piece(start: mp.mpf, width: mp.mpf) -> list[mp.mpf]:
    """x / (p - 1/2), as a polynomial in p - start with its lowest term first, through Chebyshev's nodes."""

    def slope(share: mp.mpf) -> mp.mpf:
        p = start + share * width
        q = p - mp.mpf(1) / 2
        return quantile(p) / q if q else mp.sqrt(2 * mp.pi)

    terms = mp.chebyfit(slope, [0, 1], TERMS)[::-1]
    return [term / width**power for power, term in enumerate(terms)]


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


def listed(terms: list[mp.mpf]) -> str:
    return "[" + ", ".join(repr(float(term)) for term in terms) + "]"


def write_coefficients() -> None:
    rows = {}
    for exponent in range(-OCTAVES - 1, -1):
        width = mp.mpf(2) ** exponent / PIECES
        for i in range(PIECES):
            # As the bits of a double have it: the low four of the biased exponent, and the top four of the fraction.
            rows[(exponent + 1023) % OCTAVES * PIECES + i] = piece((PIECES + i) * width, width)
    text = "//! Written by `xtask/inversion/fit.py`. Each polynomial has its constant term first.\n\n"
    text += f"#[rustfmt::skip]\npub(super) const PIECES: [[f64; {TERMS}]; {len(rows)}] = [\n"
    text += "".join(f"    {listed(rows[index])},\n" for index in sorted(rows)) + "];\n"

    depths = [w + mp.log(TAIL) for w in nodes(-mp.log(TAIL), -mp.log(LEAST))]
    for part, terms in zip(["NUMERATOR", "DENOMINATOR"], fit(tail, depths, TAIL_DEGREE)):
        text += f"\n#[rustfmt::skip]\npub(super) const TAIL_{part}: [f64; {len(terms)}] = {listed(terms)};\n"
    COEFFICIENTS.write_text(text)


def write_answers() -> None:
    """Both ends, the middle and the edges of the tails, at every scale, and the last value of every piece."""
    chance = random.Random(1)
    half, edge = 2 ** (BITS - 1), int(TAIL * 2**BITS)
    offsets = [0, 1, 2] + [chance.randrange(2**bits, 2 ** (bits + 1)) for bits in range(1, BITS - 1) for _ in range(2)]
    starts = [(edge << octave) * (PIECES + i) // PIECES for octave in range(OCTAVES) for i in range(PIECES)]
    lower = offsets + [half - 1 - k for k in offsets] + [edge - 1]
    text = f"k\tnormal\texponential\torigin: mpmath {mp.__version__}, at u = (k + 1/2) / 2^52\n"
    for k in sorted({*lower, *(2 * half - 1 - k for k in lower), *(k - 1 for k in starts), edge}):
        u = (k + mp.mpf(1) / 2) / 2**BITS
        text += f"{k}\t{mp.nstr(quantile(u), 18)}\t{mp.nstr(-mp.log(1 - u), 18)}\n"
    ANSWERS.write_text(text)


if __name__ == "__main__":
    write_coefficients()
    write_answers()

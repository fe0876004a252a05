"""Distances, plans, plain seeds and probabilities."""

import math
from dataclasses import dataclass
from decimal import Decimal

from . import _arguments, _bit_generator, _native, _objects
from ._native import Rng
from ._objects import AnyRng

#: The bits of the greatest number that a plan prints in full.
_PRINTED_BITS = 256


def _named_or_given(generator: str | AnyRng) -> Rng:
    return _bit_generator.specimen(generator) if isinstance(generator, str) else _objects.read(generator)


def names() -> list[str]:
    """The names of the generators."""
    return _native.names()


def distance(start: AnyRng, to: AnyRng, within: float | None = None) -> int | None:
    """The steps that `advance` needs to take `start` to `to`, or None if there are none within reach.

    For PCG, Philox and the LCGs the whole cycle is covered, and the answer is the way forward. Any other generator is
    searched in both directions, as far as a few seconds reach, and the answer is negative if `to` is behind. With
    `within`, it is the shorter way of at most so many steps. Cached values make no difference.
    """
    window = None if within is None else _arguments.length("within", within)
    found = _native.distance(_objects.read(start), _objects.read(to), window)
    if found is None:
        return None
    steps, is_behind = found
    return -steps if is_behind else steps


@dataclass(frozen=True, repr=False)
class Plan:
    """A spacing at which streams cannot overlap, and at which the neighbours are not related."""

    #: For `streams`.
    spacing: int
    #: Whether `streams` would choose it anyway.
    is_default: bool
    #: How many streams fit in the period.
    capacity: int
    #: The spectral test of 2, 3 and more neighbouring streams, where 1 is best. It is empty if there is no lattice.
    merits: list[float]

    def __repr__(self) -> str:
        return (
            f"Plan(spacing={_brief(self.spacing)}, is_default={self.is_default}, "
            f"capacity={_brief(self.capacity)}, merits={self.merits})"
        )


def _brief(number: int) -> str:
    """Python refuses to print an integer of thousands of digits, such as the capacity of a twister."""
    return str(number) if number.bit_length() <= _PRINTED_BITS else f"<about 2**{round(math.log2(number))}>"


def plan(generator: str | AnyRng, streams: int, length: float) -> Plan:
    """A plan for so many `streams` of `length` steps. If there is none, the ValueError says why."""
    count = _arguments.natural("streams", streams, 64)
    return Plan(*_native.plan(_named_or_given(generator), count, _arguments.length("length", length)))


def seeds(name: str, root: int, count: int, length: float, seeding: str | None = None) -> list[int]:
    """`count` plain integers, for programs that apply `seeding` to one and then take `length` steps.

    They follow from `root` by fixed rules, and a longer list begins with the shorter. The list is then audited, and
    whatever is found becomes a warning, since no rule can mend a weak seeding.
    """
    system = _arguments.seeding(seeding)
    root = _arguments.natural("root", root, 64)
    count = _arguments.natural("count", count, 32)
    return _native.seeds(_arguments.text("name", name), system, root, count, _arguments.length("length", length))


def overlap_probability(generator: str | AnyRng | int, streams: int, length: float) -> Decimal:
    """The chance that some two of so many `streams` of `length` steps overlap, if each starts at random (Vigna 2021).

    `generator` may also be a period. The answer has 12 correct digits, and is a Decimal because it is often far below
    the range of a float. Seeds of 32 bits are not random starts: their risk is that two are equal.
    """
    if isinstance(generator, str | AnyRng):
        period = _named_or_given(generator).period_divisor()
    else:
        period = _arguments.length("a period", generator)
    if period is None:
        raise ValueError("the generator's period is unknown")
    count = _arguments.natural("streams", streams, 128)
    return Decimal(_native.overlap_probability(period, count, _arguments.length("length", length)))

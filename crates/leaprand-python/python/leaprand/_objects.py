"""The generators that a program already has: reading them, moving them, and making more of their type."""

import random
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from . import _arguments, _numpy_states
from ._bit_generator import BitGenerator, declared_type
from ._native import Rng

#: What the functions of this module take.
AnyRng = np.random.Generator | np.random.RandomState | np.random.BitGenerator | random.Random
R = TypeVar("R", bound=AnyRng)

#: The version of Python's state, which has been the same since Python 2.6.
_PYTHON_STATE_VERSION = 3


def _bits_of(rng: object) -> np.random.BitGenerator:
    if isinstance(rng, np.random.Generator):
        return rng.bit_generator
    if isinstance(rng, np.random.RandomState):
        # NumPy has no public name for it.
        return rng._bit_generator
    if isinstance(rng, np.random.BitGenerator):
        return rng
    raise TypeError(
        f"expected a Generator, a RandomState, a bit generator or a random.Random, not {type(rng).__name__}"
    )


def _python_state(rng: random.Random) -> tuple[Rng, float | None]:
    """Its twister, and its cached normal deviate."""
    # A subclass that draws in its own way never uses the twister that it inherits.
    if any(getattr(type(rng), name) is not getattr(random.Random, name) for name in ("random", "getrandbits")):
        raise TypeError(f"leaprand has no jump for {type(rng).__name__}, which does not draw from Python's twister")
    _, (*words, position), deviate = rng.getstate()
    return Rng.from_block(words, position), deviate


def _put_in_python(target: random.Random, rng: Rng, deviate: float | None) -> None:
    words, position = rng.block()
    target.setstate((_PYTHON_STATE_VERSION, (*words, position), deviate))


def read(rng: object) -> Rng:
    """The generator at its next native output. A cached value is not one of those."""
    if isinstance(rng, random.Random):
        return _python_state(rng)[0]
    bits = _bits_of(rng)
    if isinstance(bits, BitGenerator):
        return bits._get()[0]
    with bits.lock:
        return _numpy_states.state_of(bits)


def advance(rng: R, steps: int) -> R:
    """Moves `rng` by any number of steps, in place, and returns it. A negative number goes back.

    It is left exactly as drawing so many native outputs would leave it. So a cached half of a word, or a cached normal
    deviate, is kept.
    """
    steps = _arguments.integer("steps", steps)
    if isinstance(rng, random.Random):
        twister, deviate = _python_state(rng)
        _put_in_python(rng, twister.moved(abs(steps), steps < 0), deviate)
        return rng
    bits = _bits_of(rng)
    if isinstance(bits, BitGenerator):
        bits._move(steps, keeps_half_word=True)
        return rng
    with bits.lock:
        moved = _numpy_states.state_of(bits).moved(abs(steps), steps < 0)
        _numpy_states.put(bits, moved, bits.state)
    return rng


def refuse_cached(rng: object) -> None:
    """Refuses a generator that holds a value which is drawn and not yet used. Every stream would begin with it."""
    if isinstance(rng, random.Random):
        has_deviate = _python_state(rng)[1] is not None
    else:
        has_deviate = isinstance(rng, np.random.RandomState) and bool(rng.get_state(legacy=False)["has_gauss"])
    if has_deviate:
        raise ValueError("the generator has a cached normal deviate, which every stream would repeat; draw one more")
    if not isinstance(rng, random.Random) and _bits_of(rng).state.get("has_uint32"):
        raise ValueError(
            "the generator has a cached half of a word, which every stream would repeat; draw one more 32-bit value"
        )


@dataclass(frozen=True)
class Kind:
    """The type of a generator, which is enough to make another."""

    #: Any of the types of `AnyRng`.
    outer: Any
    #: The type of the bit generator that it is or holds. Python's generator has none.
    bits: Any

    @classmethod
    def of(cls, rng: object) -> "Kind":
        return cls(declared_type(rng), None if isinstance(rng, random.Random) else declared_type(_bits_of(rng)))

    def make(self, rng: Rng) -> Any:
        if self.bits is None:
            made = self.outer()
            _put_in_python(made, rng, None)
            return made
        if issubclass(self.bits, BitGenerator):
            bits = self.bits._at(rng)
        else:
            bits = self.bits(_numpy_states.seed_sequence(rng))
            _numpy_states.put(bits, rng, {})
        return bits if self.outer is self.bits else self.outer(bits)

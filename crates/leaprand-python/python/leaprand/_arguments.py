"""The checks of numbers and seeds. Each error names the argument."""

import operator
from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np

#: The numbers of a seed, and whether its one number is negated.
Numbers = tuple[list[int], bool]


def integer(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def natural(name: str, value: Any, bits: int | None = None) -> int:
    """An integer from 0 on, and below 2**bits if that is given."""
    number = integer(name, value)
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    if bits is not None and number >> bits:
        raise ValueError(f"{name} must be below 2**{bits}")
    return number


def length(name: str, value: Any) -> int:
    """A number of steps that only has to be large enough, and so may be written as 1e9."""
    if isinstance(value, float):
        if not value.is_integer():
            raise ValueError(f"{name} must be a whole number, not {value}")
        value = int(value)
    return natural(name, value)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    return value


def seeding(value: Any) -> str | None:
    return None if value is None else text("seeding", value)


def numbers(seed: Any) -> Numbers:
    """One integer of either sign, or a sequence of integers that are not negative."""
    is_array = isinstance(seed, np.ndarray) and seed.ndim > 0
    if is_array or (isinstance(seed, Sequence) and not isinstance(seed, str | bytes)):
        return [natural("each number of a seed", number, 128) for number in seed], False
    if not isinstance(seed, SupportsIndex):
        raise TypeError(f"a seed must be an integer or a sequence of them, not {type(seed).__name__}")
    number = integer("a seed", seed)
    return [natural("the size of a seed", abs(number), 128)], number < 0

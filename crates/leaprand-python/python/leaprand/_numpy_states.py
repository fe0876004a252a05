"""NumPy's four bit generators that can jump, and their states."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._native import Rng, numpy_classes

#: Each class, by the name of its generator here.
CLASSES: dict[str, Any] = {name: getattr(np.random, cls) for name, cls, _ in numpy_classes()}

#: Those that make two draws of 32 bits from one output.
HALVING = [name for name, _, caches_half_word in numpy_classes() if caches_half_word]


def name_of(bits: object) -> str:
    for name, cls in CLASSES.items():
        if isinstance(bits, cls):
            return name
    raise TypeError(
        f"leaprand has no jump for {type(bits).__name__}; of NumPy's bit generators it takes "
        "MT19937, PCG64, PCG64DXSM and Philox"
    )


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"a state cannot hold a {type(value).__name__}")


def as_json(state: Mapping[str, Any]) -> str:
    return json.dumps(state, default=_plain)


def read(name: str, state: Mapping[str, Any]) -> Rng:
    """The generator of a `state`. Any value that is cached in it is no part of that."""
    return Rng.parse(name, as_json(state))


def state_of(bits: np.random.BitGenerator) -> Rng:
    name = name_of(bits)
    # A subclass puts its own name in the state.
    return read(name, {**bits.state, "bit_generator": CLASSES[name].__name__})


def put(bits: np.random.BitGenerator, rng: Rng, kept: Mapping[str, Any]) -> None:
    """Moves `bits` to `rng`, with the cached half of a word that the state `kept` has, if any."""
    if isinstance(bits, np.random.MT19937):
        key, pos = rng.block()
        state: dict[str, Any] = {"state": {"key": key, "pos": pos}}
    else:
        state = json.loads(rng.for_numpy())
        state.update((field, kept[field]) for field in ("has_uint32", "uinteger") if field in kept)
    target: np.random.BitGenerator = bits
    target.state = {**state, "bit_generator": type(bits).__name__}


def seed_sequence(rng: Rng) -> np.random.SeedSequence:
    """What a generator spawns from if no sequence seeded it: the same in every run, and another in each stream."""
    return np.random.SeedSequence(np.array(rng.fingerprint(), dtype=np.uint32))

"""Any generator of the catalog as a bit generator of NumPy."""

from __future__ import annotations

import functools
import json
import threading
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.random.bit_generator import ISeedSequence, ISpawnableSeedSequence

from . import _arguments, _native, _numpy_states
from ._key import Key
from ._native import Rng

if TYPE_CHECKING:
    from typing_extensions import Self

#: What a state calls its bit generator.
_STATE_NAME = "leaprand.BitGenerator"


def specimen(name: str) -> Rng:
    """Some state of the generator with this name."""
    return Rng.seeded(_arguments.text("name", name), None, ([1], False))


def start(name: str, seed: Any, seeding: str | None) -> tuple[Rng, Any]:
    """The generator that `BitGenerator` makes of its arguments, and the seed sequence that seeded it, if any did."""
    name = specimen(name).name
    system, by_sequence = _arguments.seeding(seeding), False
    if system is not None:
        system, by_sequence = _native.seeding_of(name, system)
    if isinstance(seed, Key) and seeding is None:
        return Rng.keyed(name, bytes(seed)), None
    if isinstance(seed, Key | ISeedSequence | None) and seeding is not None and not by_sequence:
        raise ValueError(f"the seeding {system} of {name} takes numbers, not {type(seed).__name__}")
    if not (by_sequence or isinstance(seed, ISeedSequence | None)):
        return Rng.seeded(name, system, _arguments.numbers(seed)), None

    sequence: Any = seed if isinstance(seed, ISeedSequence) else np.random.SeedSequence(seed)
    if name in _numpy_states.CLASSES:
        return _numpy_states.state_of(_numpy_states.CLASSES[name](sequence)), sequence
    return Rng.keyed(name, sequence.generate_state(8, np.uint32).astype("<u4").tobytes()), sequence


class BitGenerator(np.random.BitGenerator):
    """Any of leaprand's generators, for ``numpy.random.default_rng``, ``RandomState`` and SciPy.

    Parameters
    ----------
    name
        One of `names`, another system's name for it, or ``"lcg:A,C,M"``.
    seed
        The numbers of the seeding, a `Key`, or a ``SeedSequence``. With none, fresh entropy is taken.
    seeding
        Whose seeding to apply to numbers, such as ``"r"`` or ``"seed-sequence"``. The default is the generator's
        reference, so ``BitGenerator("pcg64", 42)`` is not NumPy's ``PCG64(42)``.

    Seeded as NumPy seeds them, its four generators give NumPy's own numbers for every distribution. Any other gives the
    words and floats that it does in Rust.
    """

    _draws: _native.Draws
    _name: str
    #: These two are set only on the classes of `_of_one_generator`.
    _default_name: ClassVar[str | None] = None
    _declared: ClassVar[type[BitGenerator] | None] = None
    _own_lock: Any

    def __init__(self, name: Any = None, seed: Any = None, seeding: str | None = None) -> None:
        if self._default_name is not None and not isinstance(name, str):
            name, seed = self._default_name, seed if name is None else name
        self._attach(*start(name, seed, seeding))

    def _attach(self, rng: Rng, sequence: Any) -> None:
        # A Generator may hold a pointer to the present state, which therefore has to stay.
        if hasattr(self, "_draws"):
            raise TypeError("a BitGenerator is seeded only once; assign its state instead")
        super().__init__(_numpy_states.seed_sequence(rng) if sequence is None else sequence)
        self._name = rng.name
        declared: type = declared_type(self)
        self.__class__ = _of_one_generator(declared, self._name)
        self._own_lock = threading.RLock()
        self._draws = _native.Draws(rng, self.capsule)

    @classmethod
    def _at(cls, rng: Rng, sequence: Any = None) -> Self:
        bits = cls.__new__(cls)
        bits._attach(rng, sequence)
        return bits

    @property
    def name(self) -> str:
        """The name of the generator."""
        return self._name

    @property
    def lock(self) -> Any:  # type: ignore[override]
        """Held during every draw. Unlike that of older versions of NumPy, it is reentrant."""
        return self._own_lock

    def _get(self) -> tuple[Rng, int | None]:
        with self.lock:
            return self._draws.get()

    def _move(self, steps: int, *, keeps_half_word: bool) -> None:
        with self.lock:
            rng, half_word = self._draws.get()
            self._draws.set(rng.moved(abs(steps), steps < 0), half_word if keeps_half_word else None)

    @property
    def state(self) -> dict[str, Any]:
        """leaprand's versioned state, with any cached half of a word. The state of NumPy's own class can be set too."""
        rng, half_word = self._get()
        return {
            "bit_generator": _STATE_NAME,
            "state": json.loads(rng.saved()),
            "has_uint32": int(half_word is not None),
            "uinteger": half_word or 0,
        }

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        if not isinstance(value, Mapping):
            raise TypeError(f"a state must be a dict, not {type(value).__name__}")
        if "state" not in value:
            raise ValueError("the dict has no 'state'")
        is_ours = value.get("bit_generator") == _STATE_NAME
        rng = _numpy_states.read(self._name, value["state"] if is_ours else value)
        half_word = _arguments.natural("uinteger", value.get("uinteger"), 32) if value.get("has_uint32") else None
        if half_word is not None and self._name not in _numpy_states.HALVING:
            raise ValueError(f"{self._name} never caches half of a word, so has_uint32 must be 0")
        with self.lock:
            self._draws.set(rng, half_word)

    def random_raw(self, size: Any = None, output: Any = True) -> Any:
        """Native outputs, one for each step: an integer, or an array of ``uint64`` of this `size`."""
        with self.lock:
            return super().random_raw(size, output)

    def advance(self, delta: int) -> Self:
        """Moves `delta` steps on, or back if that is negative, and returns this bit generator.

        As in NumPy, a cached half of a word is dropped. `leaprand.advance` keeps it.
        """
        self._move(_arguments.integer("delta", delta), keeps_half_word=False)
        return self

    def jumped(self, jumps: int = 1) -> Self:
        """A new bit generator, so many of the default spacings ahead. It is that stream of `leaprand.streams`."""
        rng, _ = self._get()
        return self._at(_native.Streams(rng, None).get(_arguments.natural("jumps", jumps, 64)))

    def spawn(self, n_children: int) -> list[Self]:
        """New bit generators, seeded by the next children of ``seed_seq``."""
        count = _arguments.natural("n_children", n_children, 31)
        if not isinstance(self.seed_seq, ISpawnableSeedSequence):
            raise TypeError("the seed sequence cannot spawn")
        return [self._at(*start(self._name, child, None)) for child in self.seed_seq.spawn(count)]

    # NumPy 1.26 pickles a Generator from these three parts. It passes one argument on, and sets the state itself.
    def __reduce__(self) -> Any:
        return _blank, ((declared_type(self), self._name, self.seed_seq),), self.state

    def __getstate__(self) -> Any:
        return self.state

    def __setstate__(self, state: Any) -> None:
        self.state = state

    def __repr__(self) -> str:
        return f"<leaprand.BitGenerator {self._name}>"


@functools.cache
def _of_one_generator(declared: Any, name: str) -> Any:
    """The subclass whose constructor needs no name, since SciPy makes a child as ``type(bits)(seed)``."""
    looks = {"__module__": declared.__module__, "__doc__": declared.__doc__}
    return type(declared.__name__, (declared,), {"_default_name": name, "_declared": declared, **looks})


def declared_type(value: object) -> type[Any]:
    """The type of `value`, as a pickle can name it."""
    return (isinstance(value, BitGenerator) and value._declared) or type(value)


def _blank(recipe: tuple[type[BitGenerator], str, Any]) -> BitGenerator:
    """A bit generator whose state is about to be set. Pickles name this function, so it can never move."""
    cls, name, sequence = recipe
    return cls._at(specimen(name), sequence)

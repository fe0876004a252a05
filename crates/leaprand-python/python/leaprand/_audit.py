"""Whether streams are safe together."""

from __future__ import annotations

import html
import itertools
import json
import random
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from . import _arguments, _bit_generator, _native, _objects
from ._native import Rng
from ._objects import AnyRng

_MAX_STREAMS = 100_000

#: The most characters of a seed that a report repeats.
_SHOWN = 60


@dataclass(frozen=True)
class Finding:
    """One fault, and the streams that have it. It prints as a sentence."""

    #: A fixed word, such as ``"duplicate"``, ``"overlap"`` or ``"ratio"``.
    kind: str
    #: Their places in the list, in rising order.
    streams: list[int]
    #: The steps that the stream `behind` has to take before the fault shows. That is None if there are none.
    lag: int
    behind: int | None
    message: str
    remedy: str
    #: Its grade, by its effect on the outputs.
    severity: Literal["severe", "minor"] = "severe"
    #: What was measured in the outputs of a relation of states, as a sentence. Any other has its measure in `message`.
    effect: str | None = None

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, repr=False)
class Report:
    """The result of `audit`. It prints as the command's report does, and shows its plot too in a notebook."""

    #: The gravest first.
    findings: list[Finding]
    #: Whether every search covered the whole length.
    complete: bool
    #: The steps between the two nearest streams, if any distance was found.
    least_separation: int | None
    #: What was looked for, and what was not, in words.
    checked: list[str]
    unchecked: list[str]
    #: The other seedings under which the same seeds would be unsafe.
    warnings: list[str]
    text: str
    #: The gravest finding, or else the first two streams. A single stream without a finding has no plot.
    svg: str | None = field(compare=False)
    #: The text with more findings, and with all that was checked.
    verbose_text: str = ""

    @property
    def severity(self) -> Literal["severe", "minor"] | None:
        """That of the gravest finding, or None if there is no finding. A minor finding is still not clean."""
        return self.findings[0].severity if self.findings else None

    @property
    def clean(self) -> bool:
        """Whether nothing was found, in a search of the whole length. That is no proof of independence."""
        return self.complete and not self.findings

    def __bool__(self) -> bool:
        # Any object is true by default, which would read as "safe".
        raise TypeError("a report is neither true nor false; use its `clean` or its `findings`")

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return f'<pre style="white-space: pre-wrap">{html.escape(self.text)}</pre>{self.svg or ""}'


def _finding(found: dict[str, Any]) -> Finding:
    as_given = {name: found[name] for name in ("kind", "streams", "behind", "message", "remedy", "severity", "effect")}
    return Finding(lag=int(found["lag"]), **as_given)


def _report(outcome: tuple[str, str, str, str]) -> Report:
    as_json, text, verbose_text, svg = outcome
    report = json.loads(as_json)
    findings = [_finding(found) for found in report["findings"]]
    least = None if report["least_separation"] is None else int(report["least_separation"])
    as_given = {name: report[name] for name in ("complete", "checked", "unchecked", "warnings")}
    return Report(
        findings=findings,
        least_separation=least,
        text=text.rstrip(),
        verbose_text=verbose_text.rstrip(),
        svg=svg if findings or report["count"] > 1 else None,
        **as_given,
    )


def audit(
    streams: Iterable[Any],
    length: float | None = None,
    *,
    name: str | None = None,
    seeding: str | None = None,
    within: float | None = None,
) -> Report:
    """Checks whether streams overlap, share or correlate their outputs, or are related in a way known for their kind.

    Parameters
    ----------
    streams
        Up to 100,000 generators, which are not changed. Or seeds, if `name` is given. Or arrays of outputs from
        anywhere, which get all the tests of outputs, and none of states.
    length
        The steps that each stream will take. Arrays take none.
    name, seeding
        The generator that the seeds are for, and whose seeding applies, as for `BitGenerator`.
    within
        The greatest lag to search. By default that is the length, if it is quick enough. If it is not, a warning says
        so at the start, and the report is never clean.
    """
    if isinstance(streams, str | bytes | Mapping) or not isinstance(streams, Iterable):
        raise TypeError(f"expected a list of generators, seeds or arrays, not {type(streams).__name__}")
    items = list(itertools.islice(streams, _MAX_STREAMS + 1))
    if not 0 < len(items) <= _MAX_STREAMS:
        raise ValueError(f"an audit takes from 1 to {_MAX_STREAMS} streams")
    if name is None and seeding is not None:
        raise TypeError("a seeding needs the name of a generator")
    if name is None and not isinstance(items[0], AnyRng):
        if length is not None or within is not None or np.ndim(items[0]) == 0:
            raise TypeError("seeds need the name of their generator, and arrays of outputs take no length")
        return _of_arrays(items)

    if length is None:
        raise TypeError("give the length: the steps that each stream will take")
    steps = _arguments.length("length", length)
    window = None if within is None else _arguments.length("within", within)
    if name is None:
        starts = [_objects.read(rng) for rng in items]
        _refuse_mixed(starts)
        objects = [(start, type(rng).__name__, None) for start, rng in zip(starts, items)]
        return _report(_native.audit(objects, None, steps, window, isinstance(items[0], random.Random)))

    seeded = [
        (_seeded(name, stream, seed, seeding), f"seed {seed!s:.{_SHOWN}}", _plain(seed))
        for stream, seed in enumerate(items)
    ]
    return _report(_native.audit(seeded, seeding, steps, window, False))


def _seeded(name: str, stream: int, seed: Any, seeding: str | None) -> Rng:
    if seed is None:
        raise TypeError(f"stream {stream}: None is no seed")
    try:
        return _bit_generator.start(name, seed, seeding)[0]
    except TypeError as error:
        raise TypeError(f"stream {stream}: {error}") from None
    except ValueError as error:
        raise ValueError(f"stream {stream}: {error}") from None


def _plain(seed: Any) -> _arguments.Numbers:
    """The numbers of a seed, or none if it is a key, a sequence, or a number that only NumPy takes."""
    try:
        return _arguments.numbers(seed)
    except (TypeError, ValueError):
        return [], False


def _refuse_mixed(starts: list[Rng]) -> None:
    first = starts[0].name
    for stream, rng in enumerate(starts):
        if rng.name != first:
            raise ValueError(f"stream {stream} is {rng.name} and stream 0 is {first}; audit each generator by itself")


def _of_arrays(items: list[Any]) -> Report:
    arrays = [np.asarray(item) for item in items]
    for stream, array in enumerate(arrays):
        if array.ndim != 1 or array.dtype.kind not in "iuf" or array.dtype.itemsize > 8:
            raise TypeError(f"stream {stream} must be one row of integers or floats of up to 64 bits")
    kinds = {array.dtype.kind for array in arrays}
    # NumPy makes a list of integers signed if it can. Converting through floats would lose their low bits.
    if kinds == {"i", "u"} and all(array.min(initial=0) >= 0 for array in arrays):
        kinds = {"u"}
    if len(kinds) > 1:
        raise TypeError("the arrays must be all signed, all unsigned or all floats")
    (kind,) = kinds
    if kind == "f" and len({array.dtype.itemsize for array in arrays}) > 1:
        raise TypeError("floats of different widths are never equal; convert all the arrays to the narrowest")
    return _report(_native.audit_outputs([array.astype(f"={kind}8").tobytes() for array in arrays], kind))

"""The audit, and the other questions."""

import os
import random
import signal
import subprocess
import threading
import time
from decimal import Decimal
from xml.etree import ElementTree

import numpy as np
import pytest

import leaprand
from leaprand import BitGenerator, Key


def found(report):
    return [(finding.kind, finding.streams) for finding in report.findings]


def test_generators():
    rngs = [np.random.default_rng(seed) for seed in (1, 2, 1, 3, 3)]
    rngs[4].bit_generator.advance(10**9)
    report = leaprand.audit(rngs, length=10**12)
    assert found(report) == [("duplicate", [0, 2]), ("overlap", [3, 4])]
    assert (report.findings[1].behind, report.findings[1].lag, report.clean) == (3, 10**9, False)
    assert rngs[0].random() == np.random.default_rng(1).random()
    assert leaprand.audit(leaprand.streams(random.Random(1), 20), 1e6).clean
    with pytest.raises(TypeError, match="clean"):
        bool(report)


def test_seeds_and_their_seeding():
    # Savage et al. (1994).
    report = leaprand.audit([100_000, 200_000], 1e6, name="minstd0")
    assert found(report)[0] == ("ratio", [0, 1]) and report.least_separation == 2**31 - 2 - 1_385_473_320
    assert ElementTree.fromstring(report.svg).tag.endswith("svg") and report.svg in report._repr_html_()
    scrambled = leaprand.audit(np.arange(1, 4), 1e6, name="mrg32k3a")
    assert scrambled.clean and 'seeding="repeat"' in scrambled.warnings[0]
    assert not leaprand.audit(range(1, 4), 1e6, name="mrg32k3a", seeding="repeat").clean
    assert found(leaprand.audit([2**32 + 5, [5, 1]], 9, name="pcg64", seeding="numpy")) == [("duplicate", [0, 1])]


@pytest.mark.skipif("LEAPRAND_COMMAND" not in os.environ, reason="it needs the path of the command")
def test_the_report_is_the_commands():
    command = [os.environ["LEAPRAND_COMMAND"], "audit", "minstd0", "-", "--length", "1e6"]
    theirs = subprocess.run(command, input="100000\n200000\n", capture_output=True, text=True, check=False).stdout
    ours = str(leaprand.audit([100_000, 200_000], 1e6, name="minstd0"))

    def without_places(text):
        return [line for line in text.splitlines()[:1] + text.splitlines()[2:] if not line.startswith("  stream")]

    assert without_places(ours) == without_places(theirs)


def test_arrays():
    values = np.random.Generator(np.random.SFC64(1)).standard_normal((3, 5000))
    assert leaprand.audit(values).clean
    report = leaprand.audit([values[0], values[1], values[0, 100:]])
    assert found(report) == [("shared-outputs", [0, 2])] and report.findings[0].lag == 100 and "<svg" in report.svg
    words = np.random.PCG64(1).random_raw(2000) >> np.uint64(1)
    assert not leaprand.audit([words, words.tolist()]).clean


def test_findings_are_graded():
    minor = leaprand.audit([(42, 1), (42, 2), (42, 3)], 1e6, name="pcg64")
    assert (minor.severity, minor.clean) == ("minor", False) and "No effect" in minor.findings[0].effect
    assert leaprand.audit(range(1, 1001), 4000, name="mt19937", seeding="r").severity == "minor"
    severe = leaprand.audit([1, 34, 67], 1e6, name="mrg32k3a", seeding="r")
    assert severe.severity == severe.findings[0].severity == "severe" and severe.findings[0].effect in severe.text
    assert leaprand.audit(range(12345, 13345), 1e6, name="ranlux24", seeding="cpp").severity == "severe"
    assert leaprand.audit([12345, 23456, 45678], 1e6, name="mrg32k3a", seeding="repeat").severity == "severe"


def test_a_clean_report_is_brief_and_has_no_severity():
    report = leaprand.audit([random.Random(1), random.Random(2)], 1000)
    assert report.severity is None and len(report.text.splitlines()) <= 5
    assert all(line in report.verbose_text and line not in report.text for line in report.checked)


def advised(report):
    """The value of each expression in a report's advice."""
    code = [line.split(": ", 1)[1] for line in report.text.splitlines() if line.startswith("  streams by")]
    return [eval(expression, {"leaprand": leaprand, "np": np, "random": random}) for expression in code]


@pytest.mark.parametrize(
    ("seeds", "length", "options"),
    [
        ([100_000, 200_000, 7], 1e8, {"name": "minstd0"}),
        ([1, 34, 67], 1e6, {"name": "mrg32k3a", "seeding": "r"}),
        ([5, -5], 1e5, {"name": "mt19937", "seeding": "python"}),
    ],
)
def test_the_advised_code_runs_and_passes_the_audit(seeds, length, options):
    streams, new_seeds = advised(leaprand.audit(seeds, length, **options))
    assert len(streams) == len(new_seeds) == len(seeds)
    assert leaprand.audit(streams, length).clean and leaprand.audit(new_seeds, length, **options).clean


def test_the_advice_for_objects_and_arrays():
    (streams,) = advised(leaprand.audit([random.Random(3), random.Random(3)], 1e5))
    assert isinstance(streams[1], random.Random) and leaprand.audit(streams, 1e5).clean
    x, y = np.random.default_rng(5).random((2, 3000))
    report = leaprand.audit([x, y, (x + y) % 1])
    assert found(report)[0] == ("planes", [0, 1, 2]) and "seen along their planes" in report.svg
    (streams,) = advised(report)
    assert leaprand.audit([stream.random(3000) for stream in streams]).clean and len(streams) == 3


def test_a_partial_search_warns_and_is_not_clean():
    with pytest.warns(RuntimeWarning, match="cannot be complete"):
        report = leaprand.audit([random.Random(1), random.Random(2)], 10**9, within=1000)
    assert not report.findings and not report.clean and str(report).startswith("Incomplete")


@pytest.mark.parametrize(
    ("streams", "options", "error", "cause"),
    [
        ([], {"length": 1}, ValueError, "from 1"),
        (range(10**18), {"length": 1, "name": "pcg64"}, ValueError, "100000"),
        (5, {}, TypeError, "int"),
        ([1, 2], {"length": 5}, TypeError, "name"),
        ([1, 0], {"length": 5, "name": "minstd"}, ValueError, "stream 1.*zero"),
        ([1, None], {"length": 5, "name": "pcg64"}, TypeError, "stream 1"),
        ([random.Random(1)], {}, TypeError, "length"),
        ([random.Random(1)], {"length": 0}, ValueError, "at least 1"),
        ([random.Random(1)], {"length": float("nan")}, ValueError, "whole"),
        ([random.Random(1), np.random.PCG64(1)], {"length": 5}, ValueError, "pcg64"),
        ([[0.5, float("nan")], [0.1, 0.2]], {}, ValueError, "not a number"),
        ([[0.5, 0.2], [1, 2]], {}, TypeError, "floats"),
        ([np.arange(9, dtype="f4"), np.arange(9, dtype="f8")], {}, TypeError, "narrowest"),
        ([["a"], ["b"]], {}, TypeError, "stream 0"),
    ],
)
def test_bad_input_is_refused(streams, options, error, cause):
    with pytest.raises(error, match=cause):
        leaprand.audit(streams, **options)


@pytest.mark.parametrize(
    "work",
    [
        lambda a, b: leaprand.distance(a, b, within=2**62),
        lambda a, b: leaprand.audit([a, b], 2**62, within=2**62),
    ],
)
def test_ctrl_c_stops_a_search_of_minutes(work):
    # A shell starts a job in the background with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can run only if the GIL is released.
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        work(random.Random(1), random.Random(2))
    # The threads of the search end too. That takes moments, so the deadline only keeps a failure from hanging.
    deadline = time.monotonic() + 20
    while True:
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.02:
            break
        assert time.monotonic() < deadline


def test_plans_seeds_and_probabilities():
    plan = leaprand.plan("minstd", 6, 1e8)
    assert leaprand.audit(leaprand.streams(BitGenerator("minstd", 1), 6, plan.spacing), 1e8).least_separation >= 1e8
    with pytest.raises(ValueError, match="period"):
        leaprand.plan("minstd", 100, 1e8)
    seeds = leaprand.seeds("mt19937", 42, 5, 1e5, seeding="python")
    assert leaprand.audit(map(random.Random, seeds), 1e5).clean and len(seeds) == 5
    with pytest.warns(RuntimeWarning):
        leaprand.seeds("xoshiro256++", 1, 30, 9, seeding="repeat")
    # Two streams of 10 on a cycle of 100 overlap at 19 of its offsets.
    assert leaprand.overlap_probability(100, 2, 10) == Decimal("0.19")
    assert 0 < leaprand.overlap_probability(random.Random(), 10_000, 1e9) < Decimal("1e-5984")


def test_keys_are_those_of_their_definition():
    # From the blake3 package, by the definition on the page of Key in Rust.
    assert str(Key(42).child("dropout").child(-1)) == "9f421ed3ba390631c83b073207dfbe99868f13f5c0de0440360316dc00535bb2"
    assert Key.fromhex(str(Key(1))) == Key(1) != Key(1).child(0)
    for call, argument in [(Key, -1), (Key(1).child, 2**128), (Key(1).child, "\ud800"), (Key.fromhex, "12")]:
        with pytest.raises(ValueError):
            call(argument)


def test_a_plan_prints_whatever_the_period():
    # The period is 2**19937 - 1, and the default spacing 2**128.
    assert "capacity=<about 2**19809>" in str(leaprand.plan("mt19937", 2, 10))
    assert "capacity=1265," in str(leaprand.plan("minstd", 2, 10))

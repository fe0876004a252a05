"""Exports states from the real systems, moves them with leaprand and loads them back. Run by `.ci/interop`."""

import json
import subprocess
import sys

import numpy as np
from peers import PEERS, Cpp, NumPy, Peer, Python, R, rscript, run, squeeze

# More than a twister's block.
COUNT = 700
checks = 0


def leaprand(command: str, generator: str, state: str | None, *options: object) -> str:
    start = ("--state", "-") if state else ()
    return run(sys.argv[1], command, generator, *start, *map(str, options), text=state)


def expect(ours: object, theirs: object, *what: object) -> None:
    global checks
    checks += 1
    if ours != theirs:
        sys.exit(f"FAILED {what}:\n  leaprand {str(ours)[:300]}\n  expected {str(theirs)[:300]}")


def outputs(peer: Peer, state: str | None, steps: int = 0) -> list[int]:
    return peer.step(state, steps, COUNT)[1]


def round_trips(peer: Peer) -> None:
    name, form = peer.generator, peer.form
    for draws, cached, steps in [(0, False, 1), (1, True, 623), (7, False, 1248), (624, True, 1_000_003)]:
        case = (peer.origin, name, draws, cached, steps)
        start = peer.start(1234 + draws, draws, cached)
        stepped, following = peer.step(start, steps, COUNT)
        jumped = leaprand("jump", name, start, "--by", steps, "--format", form)
        expect(squeeze(jumped), squeeze(stepped), "text", *case)
        expect(outputs(peer, jumped), following, "loaded", *case)
        back = leaprand("jump", name, jumped, f"--by=-{steps}", "--format", form)
        expect(outputs(peer, back), outputs(peer, start), "rewound", *case)
        emitted = leaprand("emit", name, start, "--skip", steps, "--count", COUNT)
        expect([int(word) for word in emitted.split()], following, "emitted", *case)

    start = peer.start(99, 3)
    lines = leaprand("streams", name, start, "--first", 2, "--count", 2, "--spacing", 100_003, "--format", form)
    ours = [outputs(peer, line) for line in lines.splitlines()]
    expect(ours, [outputs(peer, start, 100_003 * i) for i in (2, 3)], "streams", peer.origin, name)
    for other in PEERS:
        if other.generator == name and not getattr(other, "legacy", False):
            moved = leaprand("jump", name, start, "--by", 0, "--format", other.form)
            expect(outputs(other, moved), outputs(peer, start), "converted", name, peer.origin, other.origin)


def seedings() -> None:
    systems = [(Python(), 2**70 + 1), (Python(), -3), (NumPy("mt19937", legacy=True), 2**32 - 1)]
    for peer, seed in systems + [(R(name), seed) for name in R.KINDS for seed in (42, -7)]:
        words = leaprand("emit", peer.generator, None, f"--seed={seed}", "--seeding", peer.form, "--count", COUNT)
        expect([int(word) for word in words.split()], outputs(peer, peer.start(seed, 0)), "seeding", peer.origin, seed)


def seeded(generator: str, seed: object, seeding: str) -> list[int]:
    words = leaprand("emit", generator, None, f"--seed={seed}", "--seeding", seeding, "--count", COUNT)
    return [int(word) for word in words.split()]


def seed_sequences() -> None:
    for peer in map(NumPy, NumPy.KINDS):
        for entropy in ([0], [42], [2**127 + 5], [1, 2**40, 0, 7, 8]):
            ours = seeded(peer.generator, ",".join(map(str, entropy)), "seed-sequence")
            expect(ours, peer.kind(entropy).random_raw(COUNT).tolist(), "SeedSequence", peer.generator, entropy)
        # A printed child, and the state that NumPy makes of it, must be one stream.
        child = np.random.SeedSequence(42).spawn(4)[3].spawn(2)[1]
        both = f"{child}\n{peer.kind(child).state}\n"
        audit = [sys.argv[1], "audit", peer.generator, "-", "--length=1", "--seeding=seed-sequence", "--json"]
        report = json.loads(subprocess.run(audit, input=both, stdout=subprocess.PIPE, text=True, check=False).stdout)
        expect([finding["kind"] for finding in report["findings"]], ["duplicate"], "spawn", peer.generator)


def constructors() -> None:
    standard = ["minstd0", "minstd", "mt19937", "mt19937-64", "lcg:69069,0,2^31", "lcg:69069,1,2^31"]
    engines = [(Cpp(name), "cpp") for name in standard] + [(Cpp("mt11213b", "cpp-std"), "cpp")]
    engines += [(Cpp("lecuyer88", "cpp-std"), seeding) for seeding in ("cpp", "repeat")]
    for peer, seeding in engines:
        for seed in (0, 1, 2**31 - 1, 2_147_483_399, 2_147_483_563, 2**31, 2**32 + 1, 2**64 - 1, -5):
            theirs = [int(word) for word in peer.call(0, COUNT, seed)[1].split()]
            expect(seeded(peer.generator, seed, seeding), theirs, seeding, peer.generator, seed)


def repeated() -> None:
    """ns-3 sets all six words of MRG32k3a to the seed. R runs the same generator from them."""
    for seed in (1, 12345):
        state = f"c(10407L{f', {seed}L' * 6})"
        expect(seeded("mrg32k3a", seed, "repeat"), outputs(R("mrg32k3a"), state), "repeat", seed)


def floats() -> None:
    def ours(name: str, start: str) -> list[float]:
        return [float(u) for u in leaprand("emit", name, start, "--format", "f64", "--count", COUNT).split()]

    for peer in map(NumPy, NumPy.KINDS):
        theirs = np.random.Generator(peer.kind(5)).random(COUNT).tolist()
        expect(ours(peer.generator, peer.start(5, 0)), theirs, "floats", peer.generator)
    for peer in map(R, R.KINDS):
        start = peer.start(5, 0)
        expect(ours(peer.generator, start), peer.floats(start, 0, COUNT)[1], "floats", peer.generator)


def long_jumps() -> None:
    for name, steps_per_unit in [("pcg64", 1), ("pcg64dxsm", 1), ("philox4x64", 4)]:
        peer, units = NumPy(name), 3**79
        jumped = leaprand("jump", name, peer.start(5, 0), "--by", units * steps_per_unit, "--format", "numpy")
        bits = peer.kind()
        bits.state = json.loads(jumped)
        expect(bits.random_raw(COUNT).tolist(), peer.kind(5).advance(units).random_raw(COUNT).tolist(), "advance", name)
    start = R("mrg32k3a").start(5, 0)
    theirs = rscript(R.LOAD + "s <- .Random.seed; for (i in 1:50) { dput(s); s <- parallel::nextRNGStream(s) }", start)
    ours = leaprand("streams", "mrg32k3a", start, "--count", 50, "--format", "r")
    expect(squeeze(ours), squeeze(theirs), "nextRNGStream")


for peer in PEERS:
    round_trips(peer)
    print(f"ok: {peer.generator} in {peer.origin}", flush=True)
seedings()
seed_sequences()
constructors()
repeated()
floats()
long_jumps()
print(f"ok: {checks} comparisons")

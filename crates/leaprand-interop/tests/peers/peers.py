"""The other systems, behind one interface.

`start` gives the text of a state as a user would export it. `step` loads a text, takes plain steps there, and gives
the new text in leaprand's notation for that form and the next outputs.
"""

import ast
import json
import os
import random
import subprocess
import sys
from typing import ClassVar

import numpy as np

np.set_printoptions(threshold=sys.maxsize)


def run(*command: str, text: str | None = None) -> str:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def rscript(code: str, text: str | None = None) -> str:
    return run("Rscript", "--vanilla", "-e", code, text=text)


def squeeze(text: str) -> str:
    return "".join(text.split())


class NumPy:
    form, origin = "numpy", f"NumPy {np.__version__}"
    KINDS: ClassVar = {"mt19937": "MT19937", "pcg64": "PCG64", "pcg64dxsm": "PCG64DXSM", "philox4x64": "Philox"}

    def __init__(self, generator: str, legacy: bool = False) -> None:
        self.generator, self.legacy = generator, legacy
        self.kind = getattr(np.random, self.KINDS[generator])

    def start(self, seed: int, draws: int, cached: bool = False) -> str:
        if self.legacy:
            rng = np.random.RandomState(seed)
            rng.random_sample(draws)
            rng.normal(size=int(cached))
            return repr(rng.get_state())
        bits = self.kind(seed)
        bits.random_raw(draws)
        np.random.Generator(bits).integers(2**32, size=int(cached), dtype=np.uint32)
        return repr(bits.state)

    def step(self, text: str, steps: int, count: int) -> tuple[str, list[int]]:
        names = {"array": np.array, "uint32": np.uint32, "uint64": np.uint64}
        state = json.loads(text) if text.startswith('{"') else eval(text, names)
        bits = self.kind()
        holder = np.random.RandomState(bits)
        holder.set_state(state)
        bits.random_raw(steps)
        state = holder.get_state(legacy=False) if self.legacy else bits.state
        return json.dumps(state, default=np.ndarray.tolist), bits.random_raw(count).tolist()


class Python:
    form, origin, generator = "python", f"Python {sys.version.split()[0]}", "mt19937"

    def start(self, seed: int, draws: int, cached: bool = False) -> str:
        rng = random.Random(seed)
        rng.randbytes(4 * draws)
        if cached:
            rng.gauss(0, 1)
        return repr(rng.getstate())

    def step(self, text: str, steps: int, count: int) -> tuple[str, list[int]]:
        rng = random.Random()
        rng.setstate(ast.literal_eval(text))
        for _ in range(steps):
            rng.getrandbits(32)
        return repr(rng.getstate()), [rng.getrandbits(32) for _ in range(count)]


class R:
    form, origin = "r", "R " + rscript("cat(format(getRversion()))")
    # R has only floats. Each is a native output over this denominator.
    KINDS: ClassVar = {
        "mt19937": ("Mersenne-Twister", 2**32),
        "mrg32k3a": ("L'Ecuyer-CMRG", 4294967088),
        "wichmann-hill": ("Wichmann-Hill", 30269 * 30307 * 30323),
    }
    LOAD = """text <- readLines("stdin", warn = FALSE)
        .Random.seed <- if (startsWith(text[1], "c(")) eval(parse(text = text)) else scan(text = text, what = 0L, quiet = TRUE)
    """

    def __init__(self, generator: str, printer: str = "dput") -> None:
        self.generator, self.printer = generator, printer
        self.kind, self.denominator = self.KINDS[generator]

    def start(self, seed: int, draws: int, cached: bool = False) -> str:
        normal = "Ahrens-Dieter" if cached else "Inversion"
        return rscript(f'set.seed({seed}, "{self.kind}", "{normal}"); x <- runif({draws}); {self.printer}(.Random.seed)')

    def floats(self, text: str, steps: int, count: int) -> tuple[str, list[float]]:
        code = f'x <- runif({steps}); dput(.Random.seed); cat(sprintf("%.17g", runif({count})))'
        state, floats = rscript(self.LOAD + code, text).split(")")
        return state + ")", [float(u) for u in floats.split()]

    def step(self, text: str, steps: int, count: int) -> tuple[str, list[int]]:
        state, floats = self.floats(text, steps, count)
        return state, [round(u * self.denominator) for u in floats]


class Cpp:
    def __init__(self, generator: str, form: str = "cpp") -> None:
        self.generator, self.form = generator, form
        compiler = "g++ " + run("g++", "-dumpfullversion").strip()
        self.origin = compiler if form == "cpp" else f"Boost.Random, {compiler}"

    def call(self, *numbers: int, text: str | None = None) -> list[str]:
        return run(os.environ["CPP_PEER"], self.form, self.generator, *map(str, numbers), text=text).split("\n")

    def start(self, seed: int, draws: int, cached: bool = False) -> str:
        return self.call(draws, 0, seed)[0]

    def step(self, text: str, steps: int, count: int) -> tuple[str, list[int]]:
        state, outputs, _ = self.call(steps, count, text=text + "\n")
        return state, [int(word) for word in outputs.split()]


Peer = NumPy | Python | R | Cpp
PEERS: list[Peer] = [
    *map(NumPy, NumPy.KINDS),
    NumPy("mt19937", legacy=True),
    Python(),
    R("mt19937", "cat"),
    R("mrg32k3a"),
    R("wichmann-hill"),
    *map(Cpp, ["minstd0", "minstd", "mt19937", "mt19937-64"]),
    Cpp("mt19937", "cpp-std"),
    Cpp("mt19937-64", "cpp-std"),
]

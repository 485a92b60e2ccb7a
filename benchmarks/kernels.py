"""Show that the fibre loops use vector instructions, time them, and time the start of the command.

    python benchmarks/kernels.py

It compiles into an empty cache, since cached machine code cannot be inspected.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CACHE = tempfile.TemporaryDirectory()
os.environ["PIERFIBRE_CACHE_DIR"] = CACHE.name
PIER = str(Path(__file__).parent / "piers" / "box-filled.toml")
COMMAND = [sys.executable, "-c", "from pierfibre.cli.app import main; main()"]
LAYERS, CALLS = 32, 200_000


def best(run, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def process(arguments, repeats):
    return best(lambda: subprocess.run(arguments, capture_output=True, check=True), repeats)


def start_up():
    first, bare = process([*COMMAND, "pushover", PIER], 1), process([sys.executable, "-c", "import numba"], 7)
    warm = process([*COMMAND, "pushover", PIER], 7)
    print(f"pushover: first run {first:.1f} s; later {warm:.2f} s, {warm / bare:.1f} times importing numba")


def fibre_loops():
    import numba
    import numpy as np

    from pierfibre.conventions.jit import new_structs
    from pierfibre.material import Concrete, Steel, bundle
    from pierfibre.material.concrete import Casing, concrete_law
    from pierfibre.material.layers import MEMORY, STATE, pack
    from pierfibre.material.steel import steel_law

    @numba.njit
    def repeat(bundles, states, memories):
        total = 0.0
        for call in range(CALLS):
            total += sum(bundle.sum_bundle(bundles[0], states, memories, 0, -1e-9 * call, 0.02, (0.0, 0.0)))
        bundle.commit_bundle(bundles[0], states, memories, 0, 0.0, 0.0)
        return total

    steel, casing = Steel(grade="SM490"), Casing(True, 2000, 30, 315, 0.08)
    laws = {name.replace("-", "_"): steel_law(steel, name) for name in ("bilinear", "plateau", "two-surface")}
    for name, law in (("parabola", "parabola"), ("confined", "sakino")):
        laws[name] = concrete_law(Concrete(strength_MPa=21, law=law), casing)
    print(f"{'law':12} ns per fibre  packed instructions: summing, committing")
    for name, law in laws.items():
        bundles = pack([(law, np.linspace(-1, 1, LAYERS), np.ones(LAYERS))])
        states = new_structs(1, STATE), new_structs(1, MEMORY)
        taken = best(lambda: repeat(bundles, *states), 9)  # noqa: B023
        counts = []
        for loop in (getattr(bundle, f"sum_{name}"), getattr(bundle, f"commit_{name}")):
            code = loop.inspect_asm(loop.signatures[0])
            counts.append(
                len(
                    re.findall(
                        r"(?:add|sub|mul|div|min|max)\w*pd\b.*%[yz]mm|\bf\w+\.2d\b|\bf\w+\s+v\d+\.2d", code
                    )
                )
            )
        print(f"{name:12} {taken / (CALLS * LAYERS) * 1e9:12.2f}  {counts[0]}, {counts[1]}")


if __name__ == "__main__":
    start_up()
    fibre_loops()

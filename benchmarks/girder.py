"""Cost of a girder analysis with ten times the panels. Run: python benchmarks/girder.py

Each analysis runs in a fresh process. Time is the best of three runs, in processor seconds. Memory is the
growth of the peak resident size, which includes the sparse factors that tracemalloc cannot see (Linux).
"""

import multiprocessing
import os
import resource
import sys
import time
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples" / "girder"
LIMIT = 15.0
SPANS = 3
MODELS = (
    ("plane, staged cases", "three-spans", False, 150),
    ("plane, with live load", "three-spans", True, 100),
    ("deck, staged cases", "twin-girder", False, 50),
    ("deck, with live load", "twin-girder", True, 50),
)


def measure(example: str, live: bool, per_span: int) -> tuple[int, float, float]:
    """Panels, seconds and megabytes."""
    from pierfibre.composite.girder import analyse_girder, load_girder

    girder = load_girder(EXAMPLES / f"{example}.toml")
    girder = girder.replace({"mesh.panels_per_span": per_span} | ({} if live else {"lanes": None}))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    seconds, peaks = [], []
    for _ in range(3):
        start = time.process_time()
        panels = len(analyse_girder(girder).x_mm) // 2
        seconds.append(time.process_time() - start)
        peaks.append(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    return panels, min(seconds), (peaks[0] - before) / 1024


def main() -> int:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    worst = 0.0
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for title, example, live, per_span in MODELS:
            small = pool.apply(measure, (example, live, per_span))
            large = pool.apply(measure, (example, live, 10 * small[0] // SPANS))
            panels, seconds, memory = (after / before for before, after in zip(small, large, strict=True))
            worst = max(worst, 10 * seconds / panels, 10 * memory / panels)
            print(
                f"{title:22} {small[0]:4} to {large[0]:4} panels: time ×{seconds:4.1f} "
                f"({small[1]:.2f} to {large[1]:.2f} s), memory ×{memory:4.1f} ({small[2]:.0f} to {large[2]:.0f} MB)"
            )
    print(f"Worst ratio for exactly ten times the panels: {worst:.1f} (limit {LIMIT:g})")
    return int(worst > LIMIT)


if __name__ == "__main__":
    sys.exit(main())

"""How the time and memory of reading a record grow with its length.

Run ``python benchmarks/reading.py``. Each ratio compares 200,000 samples with 20,000.
"""

import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np

from pierfibre.records import Record, export_records, read_record


def cost(path: Path) -> tuple[float, int]:
    """The least processor time of five readings, and the peak memory of one."""
    times = []
    for _ in range(5):
        start = time.process_time()
        read_record(path)
        times.append(time.process_time() - start)
    tracemalloc.start()
    read_record(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return min(times), peak


def main() -> None:
    noise = np.random.default_rng(0).normal(scale=100, size=200_000)
    records = [Record("short", 0.01, noise[:20_000]), Record("long", 0.01, noise)]
    print("format  time ratio  memory ratio  long record")
    with tempfile.TemporaryDirectory() as folder:
        for form in ("at2", "csv"):
            (short_s, short_bytes), (long_s, long_bytes) = map(cost, export_records(records, folder, form))
            print(
                f"{form:6}  {long_s / short_s:10.1f}  {long_bytes / short_bytes:12.1f}  "
                f"{long_s:.2f} s, {long_bytes / 1e6:.0f} MB"
            )


if __name__ == "__main__":
    main()

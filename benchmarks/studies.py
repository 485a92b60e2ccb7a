"""How studies scale: two cores against one, for 6400 pushovers, 44 records at 20 intensities, and ten times each.

    python benchmarks/studies.py [--repeats 3] [--skip-large]

It needs the records extra, psutil (which the cluster extra brings), and two idle cores. Each study runs in a
process of its own and keeps a checkpoint. "Call" is the library call, with the records and the solver loaded.
"Command" is all of `pierfibre sweep --out` or `pierfibre ida --out`: start-up, records, analyses, tables and
plots. A tenfold study is run as one pair. Memory is the largest sum of the resident sizes of the command and
its workers. It overstates, since the pages that they share are counted in each.
"""

import argparse
import contextlib
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

EXAMPLES = Path(__file__).resolve().parents[1] / "examples" / "studies"
SWEEP = """pier = "pier.toml"
[grid]
Rf = {{ start = 0.3, stop = 0.5, count = {} }}
slenderness = {{ start = 0.25, stop = 0.6, count = 80 }}
"""
COMMAND = "from pierfibre.cli.app import main; main()"


def timed_call(kind: str, file: str, workers: str) -> None:
    """Print the seconds that one library call takes."""
    from pierfibre.column import pushover
    from pierfibre.dynamics import time_history
    from pierfibre.records import far_field_records, response_spectrum
    from pierfibre.studies import batch

    study = getattr(batch, f"load_{kind}")(file)
    record = far_field_records()[0]
    pushover(study.pier)
    time_history(study.pier, record)
    response_spectrum(record, 1.0)
    with tempfile.TemporaryDirectory() as folder:
        execution = batch.Execution(workers=int(workers), checkpoint=Path(folder) / "checkpoint")
        start = time.perf_counter()
        getattr(batch, kind)(study, execution)
        print(time.perf_counter() - start)


def call(kind: str, file: Path, workers: int) -> float:
    return float(subprocess.check_output([sys.executable, __file__, "--call", kind, file, str(workers)]))


class Run(NamedTuple):
    seconds: float
    megabytes: float
    counts: str


def command(kind: str, file: Path, workers: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        arguments = [sys.executable, "-c", COMMAND, kind, file, "--out", folder, "--workers", str(workers)]
        start, peak, text = time.perf_counter(), 0, None
        process = subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        while text is None:
            with contextlib.suppress(psutil.Error):
                driver = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in (driver, *driver.children())))
            # This returns as soon as the command ends, where a sleep would round its time up.
            with contextlib.suppress(subprocess.TimeoutExpired):
                text = process.communicate(timeout=0.2)[0].decode(errors="replace")
        seconds = time.perf_counter() - start
    if process.returncode:
        sys.exit(text)
    counts = next(line for line in text.splitlines() if "collapsed," in line).split(": ")[-1]
    return Run(seconds, peak / 1e6, counts)


def compare(label: str, pairs: list[tuple[float, float]]) -> None:
    one, two = map(statistics.median, zip(*pairs, strict=True))
    ratios = [first / second for first, second in pairs]
    print(
        f"{label:28} one core {one:6.1f} s, two {two:6.1f} s, speed-up {statistics.median(ratios):.2f} "
        f"({min(ratios):.2f} to {max(ratios):.2f})",
        flush=True,
    )


def measure(label: str, kind: str, file: Path, repeats: int) -> float:
    """Compare one core with two for the whole command, and return its seconds on two."""
    runs = [(command(kind, file, 1), command(kind, file, 2)) for _ in range(repeats)]
    compare(f"{label}, command", [(one.seconds, two.seconds) for one, two in runs])
    print(
        f"{'':28} on two cores {max(two.megabytes for _, two in runs):.0f} MB; {runs[0][1].counts}",
        flush=True,
    )
    return statistics.median(two.seconds for _, two in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--repeats", type=int, default=3, help="pairs of runs behind each speed-up")
    parser.add_argument("--skip-large", action="store_true", help="leave out the tenfold studies")
    parser.add_argument("--call", nargs=3, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.call:
        return timed_call(*options.call)
    headline = (EXAMPLES / "ida.toml").read_text("utf-8")
    studies = [
        ("sweep", "80 × 80", SWEEP.format(80), "800 × 80", SWEEP.format(800)),
        ("ida", "44 × 20", headline, "44 × 200", headline.replace("count = 20", "count = 200")),
    ]
    print(f"{psutil.cpu_count()} cores, load average {psutil.getloadavg()[0]:.1f}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(EXAMPLES / "pier.toml", folder)
        file = Path(folder) / "study.toml"
        for kind, size, text, large_size, large_text in studies:
            file.write_text(text, "utf-8")
            calls = [(call(kind, file, 1), call(kind, file, 2)) for _ in range(options.repeats)]
            compare(f"{kind} {size}, call", calls)
            seconds = measure(f"{kind} {size}", kind, file, options.repeats)
            if options.skip_large:
                continue
            file.write_text(large_text, "utf-8")
            growth = measure(f"{kind} {large_size}", kind, file, 1) / seconds
            call_growth = call(kind, file, 2) / statistics.median(two for _, two in calls)
            print(
                f"{'':28} on two cores the command grows × {growth:.1f}, the call × {call_growth:.1f}",
                flush=True,
            )


if __name__ == "__main__":
    main()

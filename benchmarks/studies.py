"""How studies scale: two cores against one, 44 records at 20 intensities, and ten times that.

    python benchmarks/studies.py [--repeats 3] [--skip-large]

It needs the records extra, psutil (which the cluster extra brings), and two idle cores. Each study runs in a
process of its own and keeps a checkpoint. "Call" is the library call, with the records and the solver loaded.
"Command" is all of `pierfibre ida --out`: start-up, records, analyses, tables and plots. Memory is the
largest sum of the resident sizes of the command and its workers. It overstates, since the pages that they
share are counted in each.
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

import psutil

EXAMPLES = Path(__file__).resolve().parents[1] / "examples" / "studies"
SWEEP = """pier = "pier.toml"
[grid]
Rf = { start = 0.3, stop = 0.5, count = 80 }
slenderness = { start = 0.25, stop = 0.6, count = 80 }
"""
COMMAND = "from pierfibre.cli.app import main; main()"


def timed_call(kind: str, file: str, workers: str) -> None:
    """Print the seconds that one library call takes."""
    from pierfibre.dynamics import time_history
    from pierfibre.records import far_field_records
    from pierfibre.studies import batch

    study = getattr(batch, f"load_{kind}")(file)
    time_history(study.pier, far_field_records()[0])
    with tempfile.TemporaryDirectory() as folder:
        execution = batch.Execution(workers=int(workers), checkpoint=Path(folder) / "checkpoint")
        start = time.perf_counter()
        getattr(batch, kind)(study, execution)
        print(time.perf_counter() - start)


def call(kind: str, file: Path, workers: int) -> float:
    return float(subprocess.check_output([sys.executable, __file__, "--call", kind, file, str(workers)]))


def command(file: Path, workers: int) -> tuple[float, float, str]:
    """Seconds, peak megabytes and the count of each status."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+", encoding="utf-8") as log:
        arguments = [sys.executable, "-c", COMMAND, "ida", file, "--out", folder, "--workers", str(workers)]
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(arguments, stdout=log, stderr=log)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        log.seek(0)
        text = log.read()
    if process.returncode:
        sys.exit(text)
    return (
        seconds,
        peak / 1e6,
        next(line for line in text.splitlines() if "collapsed," in line).split(": ")[-1],
    )


def compare(label: str, pairs: list[tuple[float, float]]) -> None:
    one, two = map(statistics.median, zip(*pairs, strict=True))
    ratios = [first / second for first, second in pairs]
    print(
        f"{label:28} one core {one:6.1f} s, two {two:6.1f} s, speed-up {statistics.median(ratios):.2f} "
        f"({min(ratios):.2f} to {max(ratios):.2f})",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--repeats", type=int, default=3, help="pairs of runs behind each speed-up")
    parser.add_argument("--skip-large", action="store_true", help="leave out the tenfold study")
    parser.add_argument("--call", nargs=3, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.call:
        return timed_call(*options.call)
    repeats = range(options.repeats)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(EXAMPLES, Path(name) / "studies"))
        headline, large, sweep = folder / "ida.toml", folder / "large.toml", folder / "sweep.toml"
        large.write_text(headline.read_text("utf-8").replace("count = 20", "count = 200"), "utf-8")
        sweep.write_text(SWEEP, "utf-8")
        print(f"{psutil.cpu_count()} cores, load average {psutil.getloadavg()[0]:.1f}", flush=True)
        compare("sweep of 6400, call", [(call("sweep", sweep, 1), call("sweep", sweep, 2)) for _ in repeats])
        calls = [(call("ida", headline, 1), call("ida", headline, 2)) for _ in repeats]
        compare("ida 44 × 20, call", calls)
        runs = [(command(headline, 1), command(headline, 2)) for _ in repeats]
        compare("ida 44 × 20, command", [(one[0], two[0]) for one, two in runs])
        seconds, memory, counts = sorted(two for _, two in runs)[len(runs) // 2]
        print(f"headline, two cores: command {seconds:.1f} s, {memory:.0f} MB; {counts}", flush=True)
        if not options.skip_large:
            longer, memory, counts = command(large, 2)
            print(
                f"44 × 200, two cores: command {longer:.1f} s (× {longer / seconds:.1f}), {memory:.0f} MB; {counts}"
            )
            longer, seconds = call("ida", large, 2), statistics.median(two for _, two in calls)
            print(f"44 × 200, two cores: call {longer:.1f} s (× {longer / seconds:.1f})")


if __name__ == "__main__":
    main()

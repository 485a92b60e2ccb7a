"""Compare pierfibre at its defaults with a finely meshed OpenSeesPy model of each pier in benchmarks/piers.

    python benchmarks/agreement.py [--write] [--pier NAME]

Exits with 1 if a figure is beyond its allowance: 1 % for the period and Hu, 1 % of the peak for a residual, and
3 % for the rest.
"""

import argparse
import json
import sys
from importlib.metadata import version
from pathlib import Path

import peer
from peer_cases import ANALYSES, PIERS, allowance, named_pier, our_figures, synthetic_motion

from pierfibre.column import Pier

STORED = Path(__file__).resolve().parents[1] / "tests" / "peer" / "opensees.json"
_TIME_STEP_S = 0.0025
_FREE_VIBRATION_S = 10.0
_STEP_DRIFT = 1e-4


def peer_figures(pier: Pier, analysis: str) -> peer.Figures:
    if analysis == "history":
        return peer.time_history(pier, peer.FINE_HISTORY, synthetic_motion(), _TIME_STEP_S, _FREE_VIBRATION_S)
    return peer.pushover(pier, peer.FINE_PUSHOVER, ANALYSES[analysis] * _STEP_DRIFT * pier.height_mm)


def agrees(ours: peer.Figures, theirs: peer.Figures) -> bool:
    """Print the figures side by side."""
    beyond = [key for key, value in theirs.items() if not abs(ours[key] - value) <= allowance(key, theirs)]
    for key, value in theirs.items():
        gap = ours[key] - value
        if value or gap:
            difference = (
                f"{gap:+.2f} mm" if key.startswith("residual") or not value else f"{gap / value:+.2%}"
            )
            note = "  DISAGREES" if key in beyond else ""
            print(f"  {key:34}{ours[key]:11.5g}{value:11.5g}{difference:>11}{note}")
    return not beyond


def main() -> int:
    names = sorted(path.stem for path in PIERS.glob("*.toml"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--pier", choices=names, metavar="NAME", help="only this pier: " + ", ".join(names))
    which.add_argument("--write", action="store_true", help="store the peer's figures for the tests")
    arguments = parser.parse_args()
    stored: dict[str, dict[str, peer.Figures]] = {}
    verdicts = []
    print(f"{'pierfibre':>47}{'OpenSeesPy':>11}{'difference':>11}")
    for name in [arguments.pier] if arguments.pier else names:
        pier = named_pier(name)
        for analysis in ANALYSES:
            print(f"{name}, {analysis}", flush=True)
            theirs = peer_figures(pier, analysis)
            verdicts.append(agrees(our_figures(pier, analysis), theirs))
            stored.setdefault(name, {})[analysis] = {
                key: float(f"{value:.6g}") for key, value in theirs.items()
            }
    if arguments.write:
        source = f"OpenSeesPy {version('openseespy')}, by python benchmarks/agreement.py --write"
        STORED.write_text(json.dumps({"source": source, "piers": stored}, indent=2) + "\n", encoding="utf-8")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())

"""The piers and the ground motion on which pierfibre is compared with OpenSeesPy, which this does not import."""

import math
import random
from pathlib import Path
from typing import Any

import numpy as np

from pierfibre.column import Pier, load_pier, pushover
from pierfibre.dynamics import time_history
from pierfibre.records import Record

PIERS = Path(__file__).parent / "piers"
# With the direction of each pushover.
ANALYSES = {"history": 0, "pushover +": 1, "pushover -": -1}


def named_pier(name: str) -> Pier:
    return load_pier(PIERS / f"{name}.toml")


def synthetic_motion() -> Record:
    """40 s at 0.01 s: 60 sines from 0.3 to 10 Hz, strongest near 1.2 Hz, under an envelope that peaks at 8 s."""
    phases = random.Random(1995)  # Python promises this sequence in every version; NumPy does not.
    time = np.arange(4001) * 0.01
    waves = np.zeros_like(time)
    for frequency in np.geomspace(0.3, 10.0, 60):
        amplitude = 1 / math.hypot(frequency / 1.2, 1.2 / frequency)
        waves += amplitude * np.sin(2 * math.pi * (frequency * time + phases.random()))
    envelope = (time / 8 * np.exp(1 - time / 8)) ** 2
    return Record("synthetic", 0.01, 110.0 * envelope * waves)


def our_figures(pier: Pier, analysis: str) -> dict[str, Any]:
    """pierfibre's summary of one of ``ANALYSES``, at its default settings."""
    if analysis == "history":
        return time_history(pier, synthetic_motion()).summary()
    return pushover(pier, ANALYSES[analysis]).summary()


def allowance(key: str, figures: dict[str, float]) -> float:
    """How far pierfibre may lie from one of the peer's figures."""
    if key.startswith("residual"):
        # A residual may be near zero, so it is judged against the peak.
        return 0.01 * figures[key.replace("residual", "peak")]
    return (0.01 if key in ("period_s", "Hu_kN") else 0.03) * abs(figures[key])

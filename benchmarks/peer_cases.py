"""The piers and the ground motion on which pierfibre is compared with OpenSeesPy, which this does not import."""

import math
import random
from pathlib import Path

import numpy as np

from pierfibre.column import Pier, load_pier
from pierfibre.records import Record

PIERS = Path(__file__).parent / "piers"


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

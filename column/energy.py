"""The energy of a chain that its sections do not hold."""

import numpy as np

from .chain import Chain


def gravity_and_spring_energy(chain: Chain) -> tuple[float, float]:
    """The potential of the vertical loads, from an arbitrary datum, and the energy in shear and sway."""
    top, stations = chain.top[0], chain.stations
    turns = stations["weight"] * stations["curvature"]
    angles = np.cumsum(turns) - turns
    across = top["force"] * np.cos(angles) + stations["load"] * np.sin(angles)
    stretches = stations["weight"] * stations["strain"] / 2
    lengths = stations["link"] + stretches
    lengths[1:] += stretches[:-1]
    rises = lengths * np.cos(angles) - stations["shear"] * across * np.sin(angles) - stations["link"]
    potential = stations["load"] @ rises - top["top_moment"] * angles[-1]
    return float(potential), float(stations["shear"] @ across**2 + top["sway"] * top["force"] ** 2) / 2

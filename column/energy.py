"""The energy that a chain holds."""

import numpy as np

from .chain import Chain


def gravity_and_strain_energy(chain: Chain) -> tuple[float, float]:
    """The potential of the vertical loads, from an arbitrary datum, and the work done on sections and springs."""
    top, blocks = chain.top[0], chain.blocks
    link, load, shear = (np.append(blocks[key], top[key]) for key in ("link", "load", "shear"))
    angles = np.cumsum(np.append(top["rocking"] * top["base_moment"], blocks["weight"] * blocks["curvature"]))
    sines, cosines = np.sin(angles), np.cos(angles)
    across = top["force"] * cosines + load * sines
    lengths = link + np.convolve((blocks["weight"] * blocks["strain"]).ravel(), (0.5, 0.5))
    potential = load @ (lengths * cosines - shear * across * sines - link) - top["top_moment"] * angles[-1]
    springs = shear @ across**2 + top["sway"] * top["force"] ** 2 + top["rocking"] * top["base_moment"] ** 2
    return float(potential), float(blocks["work"].sum() + springs / 2)

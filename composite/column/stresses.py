"""Stress distributions over the filled section: cracked elastic, and rigid-plastic."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from ...conventions.errors import ConvergenceError
from .formulas import STRESS_MODULAR_RATIO
from .geometry import Geometry, Pair
from .regions import heights, moments


@dataclass(frozen=True)
class CrackedStresses:
    """The greatest stresses, each positive in its own sense, and the depth of compressed concrete."""

    steel_compression_MPa: float
    steel_tension_MPa: float
    concrete_MPa: float
    compressed_depth_mm: float


def cracked_stresses(shape: Geometry, axial: float, bending: Pair) -> CrackedStresses:
    """Plane sections, with n = 15 and no concrete in tension. The neutral axis may be inclined."""
    forces = np.array([axial, *bending])
    steel = moments(shape.steel)
    # The steel stress is a plane. Solving again with the concrete that it compresses is Newton's method.
    plane = np.array([1.0, 0.0, 0.0])
    for _ in range(100):
        previous = heights(shape.steel, plane)
        plane = np.linalg.solve(steel + moments(shape.core, plane) / STRESS_MODULAR_RATIO, forces)
        stress = heights(shape.steel, plane)
        if np.abs(stress - previous).max() <= 1e-10 * np.abs(stress).max():
            break
    else:
        raise ConvergenceError("the neutral axis of the cracked section did not settle")
    core, slope = heights(shape.core, plane), float(np.hypot(*plane[1:]))
    peak = max(0.0, float(core.max()))
    cracked = core.min() < 0 and slope > 0
    direction = np.array([0.0, *plane[1:] / slope]) if any(bending) else np.array([0.0, 1.0, 0.0])
    depth = peak / slope if cracked else float(np.ptp(heights(shape.core, direction)))
    return CrackedStresses(
        float(stress.max()), max(0.0, -float(stress.min())), peak / STRESS_MODULAR_RATIO, depth
    )


def block_moment(shape: Geometry, axis: int, compression: float, tension: float, concrete: float) -> float:
    """The moment of rigid-plastic blocks at these stresses and no axial force, about ``axis`` 0 or 1."""

    def resultants(neutral: float) -> tuple[float, float]:
        plane = np.array([-neutral, axis == 0, axis == 1], dtype=np.float64)
        blocks = (compression + tension) * moments(shape.steel, plane) + concrete * moments(shape.core, plane)
        return float(blocks[0, 0]) - tension * shape.steel_area, float(blocks[0, 1 + axis])

    edge = shape.fibre[axis]
    return resultants(brentq(lambda neutral: resultants(neutral)[0], -edge, edge))[1]

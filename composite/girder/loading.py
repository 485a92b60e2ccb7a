"""Dead loads, turned into node loads and fixed-end forces."""

import numpy as np

from ...conventions.units import KN, FloatArray
from .actions import Load
from .layout import nearest
from .model import Model


def interpolation(grid: FloatArray, positions: FloatArray) -> FloatArray:
    """Weights (position, grid line) of linear interpolation, continued beyond the outer lines."""
    if len(grid) == 1:
        return np.ones((len(positions), 1))
    left = np.clip(np.searchsorted(grid, positions) - 1, 0, len(grid) - 2)
    part = ((positions - grid[left]) / np.diff(grid)[left])[:, None]
    unit = np.eye(len(grid))
    return np.asarray(unit[left] * (1 - part) + unit[left + 1] * part)


def cut(grid: FloatArray, start: float, end: float) -> FloatArray:
    """``start``, the grid points between, and ``end``."""
    return np.unique(np.concatenate(([start, end], grid[(grid > start) & (grid < end)])))


def trapezoid_shares(points: FloatArray) -> FloatArray:
    """The share of each point in the mean of a function that is straight between them."""
    if len(points) == 1:
        return np.ones(1)
    return np.convolve(np.diff(points), (0.5, 0.5)) / float(np.ptp(points))


def add_load(model: Model, given: FloatArray, load: Load) -> None:
    """Across the deck a load goes to the slab lines, or before hardening to the girders, by the lever rule.

    Along a girder it acts on the steel. Along any other line it is shared between the nodes.
    """
    layout = model.layout
    lines = np.arange(len(layout.y)) if model.hardened else layout.girder_lines
    across = cut(layout.y[lines], *load.y_range_mm)
    share = np.zeros(len(layout.y))
    share[lines] = trapezoid_shares(across) @ interpolation(layout.y[lines], across)

    if load.x_mm is not None and load.force_kN is not None:
        node = nearest(layout.x, load.x_mm)[0]
        if abs(layout.x[node] - load.x_mm) < 1e-6:
            given[model.node_load[:, node]] += share * load.force_kN * KN
            return
        x, force = np.array([load.x_mm]), np.array([load.force_kN * KN])
    else:
        # Two Gauss points in each panel integrate the cubic shape functions exactly.
        stops = cut(layout.x, load.from_mm or 0.0, load.to_mm or layout.girder.length_mm)
        x = (stops[:-1] + np.diff(stops) * (0.5 + np.array([[-1], [1]]) / np.sqrt(12))).ravel()
        force = np.tile(np.diff(stops) / 2 * (load.intensity_kN_per_m or 0.0), 2)

    panel = np.searchsorted(layout.x[1:-1], x)
    length = layout.length[panel]
    ahead = (x - layout.x[panel]) / length
    behind = 1 - ahead
    shapes = (
        behind**2 * (1 + 2 * ahead),
        ahead**2 * (1 + 2 * behind),
        length * ahead * behind**2,
        length * behind * ahead**2,
    )
    for variables, shape in zip(model.fixed_end, shapes, strict=True):
        np.add.at(given, variables[:, panel], np.outer(share[layout.girder_lines], force * shape))
    share[layout.girder_lines] = 0.0
    for nodes, part in ((panel, behind), (panel + 1, ahead)):
        np.add.at(given, model.node_load[:, nodes], np.outer(share, force * part))

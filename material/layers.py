"""The memory layout that the compiled laws work on.

Fibres of equal depth are merged into layers. A *bundle* holds up to ``LANES`` layers of one law with the
law's constants, and is shared by all the stations that have that section. Each station keeps its own *state*
for each bundle, and a *memory* as well if the steel is two-surface. Arrays of fixed length inside one struct
cannot overlap, which lets the compiler use vector instructions.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..conventions.jit import Structs, new_structs
from ..conventions.units import FloatArray

LANES = 32
SLIDERS = 5

# Stress, tangent, and a number that is positive only if committing the trial would change the history.
Response = tuple[float, float, float]

BILINEAR, PLATEAU, TWO_SURFACE, PARABOLA, SUSANTHA, SAKINO = range(6)


class Law(NamedTuple):
    """The constants of one law, in the order of the ``LAW`` struct.

    Steel: ``onset`` is the strain at which hardening starts, ``hardening`` its first slope (against plastic
    strain, if two-surface), and ``decay`` the rate at which that slope fades with strain.
    Concrete: ``onset`` is the strain at peak stress, and ``hardening`` the slope from there to the strain
    ``end``; ``curve`` is Susantha's r or Sakino's W.
    """

    kind: int
    modulus: float
    strength: float
    onset: float = 0.0
    hardening: float = 0.0
    decay: float = 0.0
    end: float = 0.0
    curve: float = 0.0
    surfaces: tuple[Any, ...] | None = None


def scalars(*names: str) -> list[tuple[str, str]]:
    """Fields of a struct that each hold one float."""
    return [(name, "f8") for name in names]


def _per_layer(*names: str) -> list[tuple[str, str, int]]:
    return [(name, "f8", LANES) for name in names]


LAW = np.dtype([("kind", "i8"), *scalars(*Law._fields[1:-1])])

# The constants of two-surface steel, in the order in which ``two_surface_constants`` returns them.
SURFACES = np.dtype(
    [
        *scalars("slow_share", "slow_rate", "fast_share", "fast_rate"),
        *scalars("first_bound", "final_bound", "bound_rate", "bound_slope", "slope_fading"),
        *scalars("approach", "plateau", "plateau_wear"),
        ("stiffness", "f8", SLIDERS),
        ("share", "f8", SLIDERS),
    ]
)

BUNDLE = np.dtype(
    [*_per_layer("y", "area"), ("edge", "f8"), ("layers", "i8"), ("law", LAW), ("surfaces", SURFACES)]
)

# ``plastic`` is the strain at zero stress. Concrete also keeps the largest compressive strain that it has
# reached, and the slope of its unloading line.
STATE = np.dtype(_per_layer("plastic", "reach", "slope"))

# Every field is zero for virgin steel. ``two_surface_law`` says what each one means.
MEMORY = np.dtype(
    [
        *_per_layer("plastic", "highest", "lowest", "work", "centre", "growth", "shrinkage"),
        *_per_layer("centre_change", "growth_change", "middle"),
        ("back", "f8", SLIDERS * LANES),
    ]
)


def pack(laws: Sequence[tuple[Law, FloatArray, FloatArray]]) -> Structs:
    """The bundles that hold, for each law, the layers with the given depths and areas."""
    pieces = [
        (law, y[start : start + LANES], area[start : start + LANES])
        for law, y, area in laws
        for start in range(0, len(y), LANES)
    ]
    bundles = new_structs(len(pieces), BUNDLE)
    for index, (law, y, area) in enumerate(pieces):
        bundle = bundles[index]
        bundle["y"][: len(y)] = y
        bundle["area"][: len(y)] = area
        bundle["layers"], bundle["edge"] = len(y), max(map(abs, y.tolist()))
        bundle["law"] = law[:-1]
        if law.surfaces is not None:
            bundle["surfaces"] = law.surfaces
    return bundles

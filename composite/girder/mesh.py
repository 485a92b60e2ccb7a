"""Where the nodes go along the girder, and what a mesh, along or across, cannot resolve."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid

from ...conventions.units import FloatArray
from .girder import Girder
from .layout import Layout, cracked_zones, cross_beam_positions, nearest, span_ends
from .members import MOST_STRIPS


class _Grading(NamedTuple):
    """α·l at the girder's ends and at other disturbances, growth of l with distance, and span over l."""

    end: float
    inner: float
    growth: float
    per_span: int


_PLANE = _Grading(0.05, 0.2, 0.3, 40)
_DECK = _Grading(0.1, 0.3, 0.6, 20)
_FINEST = 1 / 5000
"""Of the longest span. Points closer than this share a node."""
_STRAINED_END = 0.15
"""The greatest α·l that passes where a free strain makes the shear flow peak."""
_STRIPS_PER_BAY = 8
"""The fewest between two girders that follow a cross beam's shear flow under loads."""


def nodes(girder: Girder) -> FloatArray:
    """The mesh that the file asks for, or else the graded one."""
    if girder.mesh is None:
        return graded_nodes(girder)
    required = _required(girder)
    count = girder.mesh.panels_per_span
    if count is None:
        return _merged(required, girder.mesh.nodes_mm, _finest(girder))
    even = [np.linspace(start, end, count + 1) for start, end in pairwise(span_ends(girder))]
    return _merged(required, np.concatenate(even), _finest(girder))


def graded_nodes(girder: Girder) -> FloatArray:
    """Panels that start at a fraction of the decay length at each disturbance, and grow away from it."""
    grading = _DECK if girder.deck else _PLANE
    ends = np.array(span_ends(girder))
    required = _merged(_required(girder), (ends[:-1] + ends[1:]) / 2, 25 * _finest(girder))
    layout = Layout(girder, required)
    spans = np.diff(ends)
    overhang = (ends[:-1] < girder.supports[0].x_mm) | (ends[1:] > girder.supports[-1].x_mm)
    spans[overhang] = spans.max()
    coarsest = np.maximum(spans[np.searchsorted(ends, layout.middle) - 1] / grading.per_span, _finest(girder))

    disturbed = np.unique(nearest(required, _disturbances(girder)))
    rate = np.pad(layout.decay_rate(), 1)
    rate = np.maximum(rate[:-1], rate[1:])[disturbed]
    target = np.where(np.isin(disturbed, (0, len(required) - 1)), grading.end, grading.inner)
    # Panels far shorter than they are high would lose their shear in round-off.
    shortest = max(_finest(girder), layout.lever.min() / 100)
    first = np.clip(target / np.maximum(rate, 1e-30), shortest, spans.max() / grading.per_span / 2)

    x = [required[:1]]
    for (start, end), longest in zip(pairwise(required), coarsest, strict=True):
        samples = start + (end - start) * (1 - np.cos(np.linspace(0, np.pi, 201))) / 2
        distance = np.abs(samples[:, None] - required[disturbed])
        size = np.minimum((first * (1 - grading.growth / 2) + grading.growth * distance).min(axis=1), longest)
        panels = cumulative_trapezoid(1 / size, samples, initial=0)
        steps = np.linspace(0, panels[-1], max(math.ceil(panels[-1] - 1e-6), 1) + 1)
        x += [np.interp(steps[1:-1], panels, samples), np.array([end])]
    return np.concatenate(x)


def mesh_warnings(layout: Layout) -> Iterator[str]:
    girder, x = layout.girder, layout.x
    coarseness = layout.decay_rate() * layout.length
    remedy = "refine the mesh there" if girder.mesh else "the connection is too stiff for any mesh to follow"

    def coarsest_beside(places: ArrayLike) -> int:
        node = nearest(x, places)
        panels = np.clip(np.concatenate((node - 1, node)), 0, len(coarseness) - 1)
        return int(panels[coarseness[panels].argmax()])

    if (fewest := np.diff(layout.support_nodes).min()) < 6:
        yield f"a span has only {fewest} panel(s); results exist at nodes alone, so its extremes may be missed"
    strained = girder.temperature or girder.shrinkage
    for where, places, limit in (
        (
            "from temperature or shrinkage at an end of the girder",
            x[[0, -1]] if strained else (),
            _STRAINED_END,
        ),
        ("at an end of a cracked zone", np.ravel(cracked_zones(girder)), 0.5),
    ):
        if len(places) and (found := coarseness[coarsest_beside(places)]) > limit:
            yield (
                f"the peak shear flow {where} is underestimated by about "
                f"{_shortfall(found):.0%}, as α·l is {found:.2g} there; {remedy}"
            )
    worst = coarsest_beside(_disturbances(girder))
    if coarseness[worst] > 2.5:
        yield (
            f"α·l is {coarseness[worst]:.2g} in the panel from {x[worst]:.0f} to {x[worst + 1]:.0f} mm; "
            f"above 2.5 the axial forces overshoot and oscillate near a disturbance; {remedy}"
        )


def strip_warnings(layout: Layout) -> Iterator[str]:
    """Whether the slab's strips, which are also the panels of the cross beams, cut off their shear flow."""
    girder, deck = layout.girder, layout.girder.deck
    assert deck and deck.cross_beams
    beams, width = deck.cross_beams, girder.slab.width_mm
    bays, counts = np.diff(deck.girders_y_mm), np.diff(layout.girder_lines)
    fault = f"the cross beams' shear flow is not converged with deck.strips = {deck.strips}"

    def remedy(longest: float) -> str:
        needed = math.ceil(width / longest - 1e-9)
        if needed <= MOST_STRIPS:
            return f"set deck.strips = {needed} or more before using it"
        return f"more strips reduce the error, but the most allowed, {MOST_STRIPS}, are still too few"

    if deck.transverse_strain and (girder.temperature or girder.shrinkage):
        # The slab is nearly rigid beside a cross beam. However soft the connection, the flow rises from
        # nothing to its peak in half the beam's length.
        softness = 1 / beams.area_mm2 + beams.centroid_distance_mm**2 / beams.inertia_mm4
        decay = math.sqrt(beams.slip_modulus_MPa * softness / girder.materials.steel_modulus_MPa)
        rate = math.hypot(decay, 2 / bays.sum())
        if (found := rate * (bays / counts)[[0, -1]].max()) > _STRAINED_END:
            yield (
                f"{fault}: its peak from temperature or shrinkage, at the outer girders, is underestimated "
                f"by roughly {_shortfall(found):.0%} of the true value; "
                f"{remedy(min(_STRAINED_END / rate, bays.min() / _STRIPS_PER_BAY))}"
            )
            return
    if counts.min() < _STRIPS_PER_BAY:
        yield (
            f"{fault}: with only {counts.min()} strip(s) between two girders its peak may be much too low; "
            f"{remedy(bays.min() / _STRIPS_PER_BAY)}"
        )


def _shortfall(coarseness: float) -> float:
    """The share of a fading peak that its mean over a panel of this α·l misses."""
    return 1 + math.expm1(-coarseness) / coarseness


def _finest(girder: Girder) -> float:
    return float(np.diff(span_ends(girder)).max() * _FINEST)


def _disturbances(girder: Girder) -> list[float]:
    """Where the shear flow changes quickly."""
    return [
        *span_ends(girder),
        *(x for zone in cracked_zones(girder) for x in zone),
        *(piece.to_mm for piece in girder.sections if piece.to_mm),
        *(piece.to_mm for piece in girder.connections if piece.to_mm),
        *(load.x_mm for load in girder.loads if load.x_mm is not None),
    ]


def _required(girder: Girder) -> FloatArray:
    load_ends = [x for load in girder.loads for x in (load.from_mm, load.to_mm) if x is not None]
    x = np.array(span_ends(girder))
    for wanted in (_disturbances(girder), cross_beam_positions(girder), load_ends):
        x = _merged(x, wanted, _finest(girder))
    return x


def _merged(kept: FloatArray, wanted: ArrayLike, gap: float) -> FloatArray:
    """``kept``, and those of ``wanted`` that are at least ``gap`` from any other node."""
    points = np.unique(np.asarray(wanted, dtype=float))
    added = [-math.inf]
    for x in points[np.abs(points - kept[nearest(kept, points)]) >= gap]:
        if x - added[-1] >= gap:
            added.append(x)
    return np.union1d(kept, added[1:])

"""The staged analysis of a composite girder."""

import functools
from collections.abc import Iterator, Mapping
from itertools import pairwise
from types import MappingProxyType

import numpy as np

from ...conventions.errors import InputError
from ...conventions.units import FloatArray
from ..connectors import resistance
from .forms import IntArray
from .girder import Girder
from .layout import Layout, nearest, slab_modulus, span_ends
from .live import live_envelope, points_at
from .mesh import graded_nodes, mesh_warnings, nodes, strip_warnings
from .model import Model
from .pitch import design_pitch
from .reactions import support_reactions
from .response import ALONG_BRIDGE, Envelope, Response, read_only
from .result import GirderResult
from .stages import DEAD_CASES, case_moduli, solve_cases


def analyse_girder(girder: Girder) -> GirderResult:
    """Solve every load case, envelope the live load, and find the connector pitch and the pier loads."""
    if not (case_moduli(girder) or girder.lanes):
        raise InputError(
            "nothing acts on the girder: give loads, lanes, temperature, shrinkage or settlement"
        )
    layout = Layout(girder, nodes(girder))
    model_for = functools.cache(lambda modulus: Model(layout, modulus))
    cases = solve_cases(girder, model_for)

    x = np.repeat(layout.x, 2)[1:-1]
    stations = _stations(layout)
    points = points_at(stations, len(layout.length))
    live = None
    if girder.lanes:
        bounds = live_envelope(model_for(slab_modulus(girder)), girder.lanes, stations)
        live = Envelope(read_only(x[points]), *bounds)
    total = Envelope(read_only(x[points]), *(_total(cases, live, points, sign) for sign in (-1.0, 1.0)))

    connector = girder.connector
    return GirderResult(
        girder,
        read_only(x),
        read_only(layout.y[layout.girder_lines]),
        read_only(layout.y),
        read_only(layout.x[layout.cross_beam_nodes]),
        MappingProxyType(cases),
        live,
        total,
        support_reactions(girder, cases, total),
        design_pitch(girder, connector, total, layout.connection[points // 2]) if connector else None,
        (*mesh_warnings(layout), *_warnings(layout, total)),
    )


def _stations(layout: Layout) -> IntArray:
    """The nodes of the envelopes. A live load gets no more than the default mesh has, to keep cost linear."""
    if layout.girder.lanes and len(default := graded_nodes(layout.girder)) < len(layout.x):
        return np.unique(nearest(layout.x, default))
    return np.arange(len(layout.x))


def _total(cases: Mapping[str, Response], live: Envelope | None, points: IntArray, sign: float) -> Response:
    """The upper side of the total envelope for a ``sign`` of 1, the lower for −1."""
    total: dict[str, FloatArray | float] = (
        dict(vars(live.maximum if sign > 0 else live.minimum)) if live else {}
    )
    for name, case in cases.items():
        for quantity, everywhere in vars(case).items():
            values = everywhere[:, points] if quantity in ALONG_BRIDGE else everywhere
            if name not in DEAD_CASES:
                values = sign * (np.abs(values) if name == "temperature" else np.maximum(sign * values, 0.0))
            total[quantity] = total.get(quantity, 0.0) + values
    return Response(**{quantity: np.asarray(values) for quantity, values in total.items()})


def _warnings(layout: Layout, total: Envelope) -> Iterator[str]:
    girder = layout.girder
    names = girder.support_names
    if layout.unconnected:
        yield (
            "connections: the slab is connected to nothing, so it is a mechanism, free to slide along the "
            "steel; it was held at one point, which takes no force, and slab and steel bend as separate beams"
        )
    # Cross beams have no shear flow in the plane model, before hardening, or without a connection.
    if any(side.cross_beam_shear_flow_kN_per_m.any() for side in (total.minimum, total.maximum)):
        yield from strip_warnings(layout)
    if girder.loads:
        for name, least in zip(names, total.minimum.bearing_reaction_kN.min(axis=0), strict=True):
            if least < -1e-3:
                yield f"support {name}: a bearing lifts with {-least:.4g} kN; it is taken to be held down"
    longest = max(end - start for start, end in pairwise(span_ends(girder)))
    overhangs = (girder.supports[0].x_mm, girder.length_mm - girder.supports[-1].x_mm)
    for name, overhang in zip((names[0], names[-1]), overhangs, strict=True):
        if overhang > 0.05 * longest:
            yield f"support {name}: the overhang puts the slab in tension there, but it is taken as uncracked"
    if girder.connector:
        yield from (f"connector: {warning}" for warning in resistance(girder.connector).warnings)

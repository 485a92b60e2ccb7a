"""The members that run along the bridge: all of the plane model, and the spine of a deck."""

from dataclasses import dataclass

import numpy as np

from ...conventions.units import KN, KNM, FloatArray
from .elements import Ends, beam, connection_panel, edge_member
from .forms import Form, both_ends
from .layout import Layout
from .system import Assembly


@dataclass(frozen=True)
class Lengthwise:
    """Variables of the slab lines and the girders, and the results that they give.

    ``rise`` is the upward displacement, which the posts make common to slab and steel. Each steel node
    lies ``node_lever`` below the slab's centroid. ``fixed_end`` holds the two forces and the two hogging
    moments that span loads would cause in clamped steel members.
    """

    rise: Form
    slab_shift: Form
    slab_mean: Form
    slab_slope: Form
    steel_shift: Form
    steel_slope: Form
    node_lever: FloatArray
    free_strain: Form
    node_load: Form
    fixed_end: tuple[Form, ...]
    elastic_strain: Form
    results: dict[str, Form]


def add_lengthwise(assembly: Assembly, layout: Layout, modulus: float) -> Lengthwise:
    """Add slab lines, girders and the panels between them. A ``modulus`` of zero leaves the slab out."""
    length, above = layout.length, layout.girder_lines
    lines, girders, panels = len(layout.y), len(above), len(length)
    steel_modulus = layout.girder.materials.steel_modulus_MPa
    rise, slab_shift, slab_slope = (assembly.unknown(lines, panels + 1) for _ in range(3))
    steel_shift, steel_slope = (assembly.unknown(girders, panels + 1) for _ in range(2))
    slab_mean, free_strain = assembly.unknown(lines, panels), assembly.given(lines, panels)
    steel_rise = rise.on(above)

    axial, bending = layout.slab_rigidities(modulus)
    # Inside a cracked zone the slab has no rotation to carry a rigid bar, so its nodes lie on the bars.
    cracked = np.pad(layout.cracked, 1)
    node_height = np.append(layout.bar_height, 0.0) * (cracked[:-1] & cracked[1:])
    slab_ends = Ends.of(slab_shift).raised(layout.bar_height, node_height, slab_slope)
    slab_force = edge_member(assembly, slab_ends, slab_mean, axial, length, free_strain)
    slab_moment, slab_shear = beam(assembly, rise.change, slab_slope, bending, length)

    lever = layout.lever + layout.bar_height
    lean = steel_rise.change * (lever / length)
    steel_mean, flow = connection_panel(
        assembly, slab_mean.on(above) if modulus else None, lean, layout.slip_modulus, length
    )
    node_lever = np.append(layout.lever, layout.lever[-1])
    steel_ends = Ends.of(steel_shift).raised(-layout.lever, -node_lever, steel_slope)
    steel_force = edge_member(assembly, steel_ends, steel_mean, steel_modulus * layout.area, length, None)
    moment, shear = beam(assembly, steel_rise.change, steel_slope, steel_modulus * layout.inertia, length)

    node_load = assembly.given(lines, panels + 1)
    assembly.load(node_load, rise * -1.0)
    fixed_end = tuple(assembly.given(girders, panels) for _ in range(4))
    moved = (steel_rise.start, steel_rise.end, steel_slope.start, steel_slope.end * -1.0)
    for force, displacement in zip(fixed_end, moved, strict=True):
        assembly.load(force, displacement * -1.0)
    moment -= both_ends(fixed_end[2], fixed_end[3])
    shear += both_ends(fixed_end[0], fixed_end[1] * -1.0)

    assembly.hold(steel_rise.at(layout.support_nodes))
    assembly.hold(steel_shift.on([0]).at(layout.fixed_node))
    if layout.unconnected:
        assembly.hold(slab_shift.on(above[:1]).at(layout.fixed_node))

    shares = _slab_shares(layout)
    own_slab_moment = slab_moment.gathered(shares)
    results = {
        "slab_force_kN": slab_force.gathered(shares) * (1 / KN),
        "steel_force_kN": steel_force * (1 / KN),
        "slab_moment_kNm": own_slab_moment * (1 / KNM),
        "steel_moment_kNm": moment * (1 / KNM),
        "moment_kNm": (moment + own_slab_moment + steel_force * _twice(lever)) * (1 / KNM),
        "shear_kN": (shear + slab_shear.gathered(shares) + both_ends(flow * lever)) * (1 / KN),
        "shear_flow_kN_per_m": both_ends(flow),
        "deflection_mm": both_ends(steel_rise.start, steel_rise.end) * -1.0,
        **_stresses(layout, slab_force, slab_moment, steel_force, moment),
    }
    elastic_strain = (slab_ends.end - slab_ends.start) * (1 / length) - free_strain
    return Lengthwise(
        rise,
        slab_shift,
        slab_mean,
        slab_slope,
        steel_shift,
        steel_slope,
        node_lever,
        free_strain,
        node_load,
        fixed_end,
        elastic_strain,
        results,
    )


def _stresses(
    layout: Layout, slab_force: Form, slab_moment: Form, steel_force: Form, steel_moment: Form
) -> dict[str, Form]:
    concrete = _twice(~layout.cracked / layout.slab_area)
    slab_mean = slab_force * concrete
    slab_bending = slab_moment * (6 * concrete / layout.girder.slab.thickness_mm)
    steel_mean = steel_force * _twice(1 / layout.area)
    bars = layout.cracked / np.where(layout.cracked, layout.bar_area, 1.0)
    return {
        "steel_top_MPa": steel_mean - steel_moment * _twice(layout.top / layout.inertia),
        "steel_bottom_MPa": steel_mean + steel_moment * _twice(layout.bottom / layout.inertia),
        "slab_mean_MPa": slab_mean,
        "slab_top_MPa": slab_mean - slab_bending,
        "slab_bottom_MPa": slab_mean + slab_bending,
        "cracked_bars_MPa": slab_force * _twice(bars),
    }


def _slab_shares(layout: Layout) -> FloatArray:
    """The part of each slab line that counts with each girder: all for the nearest, halves on a tie."""
    distance = np.abs(layout.y[layout.girder_lines, None] - layout.y)
    closest = distance < distance.min(axis=0) + 1e-6
    return np.asarray(closest / closest.sum(axis=0))


def _twice(per_panel: FloatArray) -> FloatArray:
    return np.repeat(per_panel, 2, axis=-1)

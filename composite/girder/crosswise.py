"""What a deck adds: transverse slab members, slab panels, cross beams and the girders' sideways stiffness."""

from dataclasses import dataclass

import numpy as np

from ...conventions.units import KN, KNM
from .elements import Ends, beam, connection_panel, edge_member
from .forms import Form, both_ends
from .layout import Layout, nearest, tributary
from .lengthwise import Lengthwise
from .members import CrossBeams, Deck
from .system import Assembly


@dataclass(frozen=True)
class Crosswise:
    """Free and elastic strain of the transverse slab members, and the results for the cross beams."""

    free_strain: Form
    elastic_strain: Form
    results: dict[str, Form]


def add_crosswise(
    assembly: Assembly, layout: Layout, along: Lengthwise, deck: Deck, modulus: float
) -> Crosswise:
    assert deck.cross_beams
    rows, strips = len(layout.x), len(layout.y) - 1
    width, thickness = np.diff(layout.y), layout.girder.slab.thickness_mm
    sway, tilt = (assembly.unknown(rows, strips + 1) for _ in range(2))
    mean, free_strain = assembly.unknown(rows, strips), assembly.given(rows, strips)
    area = tributary(layout.x)[:, None] * thickness
    edge_member(assembly, Ends.of(sway), mean, modulus * area, width, free_strain)
    beam(assembly, along.rise.turned.change, tilt, modulus * area * thickness**2 / 12, width)

    shear_modulus = modulus / deck.modulus_over_shear_modulus
    cracking = layout.girder.cracking
    kept = np.where(layout.cracked, cracking.shear_stiffness_factor if cracking else 1.0, 1.0)
    shear_strain = (along.slab_mean.turned.change * (1 / width)).turned
    shear_strain += mean.turned.change * (1 / layout.length)
    assembly.spring(shear_strain, shear_modulus * kept * thickness * width[:, None] * layout.length)
    if deck.slab_torsion:
        # As in a grillage, each direction takes t³/6 per unit width. Cracked lengths take none.
        rigidity, sound = shear_modulus * thickness**2 / 6, ~layout.cracked
        assembly.spring(tilt.turned.change, rigidity * layout.slab_area * sound / layout.length)
        sound_length = np.convolve(layout.length * sound, (0.5, 0.5))[:, None]
        assembly.spring(along.slab_slope.turned.change, rigidity * sound_length * thickness / width)

    beam_length = len(layout.cross_beam_nodes) * np.ptp(deck.girders_y_mm)
    if layout.is_loose(deck.cross_beams.slip_modulus_MPa * beam_length):
        # Nothing pushes the slab sideways, so holding it takes no force.
        assembly.hold(sway.on([0, -1] if layout.unconnected else [0]).at([0]))
    results = _add_steel(assembly, layout, along, deck.cross_beams, mean if modulus else None)
    return Crosswise(free_strain, sway.change * (1 / width) - free_strain, results)


def _add_steel(
    assembly: Assembly, layout: Layout, along: Lengthwise, beams: CrossBeams, slab_mean: Form | None
) -> dict[str, Form]:
    """``sway`` is the displacement in y, ``tilt`` the slope across the bridge and ``yaw`` that in plan."""
    materials, above, rows = layout.girder.materials, layout.girder_lines, layout.cross_beam_nodes
    young, shear = materials.steel_modulus_MPa, materials.steel_shear_modulus_MPa
    sway, tilt, yaw = (assembly.unknown(len(above), len(layout.x)) for _ in range(3))
    ends = Ends.of(sway).raised(-layout.lever, -along.node_lever, tilt)
    beam(assembly, ends.end - ends.start, yaw, young * layout.lateral_inertia, layout.length)
    assembly.spring(tilt.change, shear * layout.torsion / layout.length)
    assembly.hold(sway.on([0]).at(layout.support_nodes[[0, -1]]))

    lines = np.arange(above[0], above[-1] + 1)
    joint, closest = np.isin(lines, above), nearest(layout.y[above], layout.y[lines])

    def joined(of_girders: Form) -> Form:
        """A displacement of the cross beams' nodes: the girder's where they meet one, else their own."""
        own = assembly.unknown(len(rows), len(lines))
        return of_girders.at(rows).on(closest).turned * joint + own * ~joint

    height = along.node_lever - beams.centroid_distance_mm
    shift, sway = joined(along.steel_shift - along.steel_slope * height), joined(sway - tilt * height)
    length, rise = np.diff(layout.y[lines]), along.rise.turned.on(rows).at(lines).change
    mean, flow = connection_panel(
        assembly,
        slab_mean.on(rows).at(lines[:-1]) if slab_mean else None,
        rise * (beams.centroid_distance_mm / length),
        beams.slip_modulus_MPa,
        length,
    )
    force = edge_member(assembly, Ends.of(sway), mean, np.array(young * beams.area_mm2), length, None)
    moment, _ = beam(assembly, rise, joined(tilt), young * beams.inertia_mm4, length)
    beam(assembly, shift.change, joined(yaw) * -1.0, young * beams.lateral_inertia_mm4, length)
    assembly.spring(joined(along.steel_slope).change, shear * beams.torsion_constant_mm4 / length)
    return {
        "cross_beam_force_kN": force * (1 / KN),
        "cross_beam_moment_kNm": moment * (1 / KNM),
        "cross_beam_shear_flow_kN_per_m": both_ends(flow),
    }

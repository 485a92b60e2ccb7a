"""The faults of a girder file that show only when its tables are read together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from ..connectors.kinds import ConcreteDowel
from ..connectors.strength import footprint
from .actions import Across
from .members import ConnectionZone, Section

if TYPE_CHECKING:
    from .girder import Girder


def faults_of(girder: Girder) -> Iterator[str]:
    yield from _support_faults(girder)
    yield from _coverage_faults("sections", girder.sections, girder.length_mm)
    yield from _coverage_faults("connections", girder.connections, girder.length_mm)
    yield from _section_faults(girder)
    yield from _connector_faults(girder)
    yield from _position_faults(girder)
    yield from _deck_faults(girder)
    if girder.creep and not any(load.stage == "after-hardening" for load in girder.loads):
        yield 'creep: there is no load with stage = "after-hardening" to cause it'


def _support_faults(girder: Girder) -> Iterator[str]:
    supports, names = girder.supports, girder.support_names
    if len(supports) < 2:
        yield "supports: with fewer than two the girder is a mechanism, free to rotate"
    fixed = [name for name, support in zip(names, supports, strict=True) if support.fixed]
    if not fixed:
        yield "supports: none has fixed = true, so the girder is a mechanism, free to slide along its axis"
    elif len(fixed) > 1:
        yield f"supports: only one may be fixed along the bridge, but {' and '.join(fixed)} are"
    if len(set(names)) < len(names):
        yield "supports: two have the same name"
    for n, (before, after) in enumerate(pairwise(supports), start=1):
        if after.x_mm < before.x_mm + 1:
            yield f"supports.{n} ({names[n]}): x_mm must lie beyond the previous one, at {before.x_mm:g} mm"
    if len(supports) > 2 and girder.cracking is None:
        yield "cracking: a continuous girder needs bar_area_mm2 here, or span_fraction = 0 for no cracks"


def _coverage_faults(key: str, pieces: Sequence[Section | ConnectionZone], length: float) -> Iterator[str]:
    if not pieces:
        yield f"{key}: at least one is required"
    reached = 0.0
    for n, piece in enumerate(pieces):
        last = n == len(pieces) - 1
        if piece.to_mm is None and not last:
            yield f"{key}.{n}.to_mm: required on all but the last"
            return
        end = piece.to_mm or length
        if end <= reached:
            yield f"{key}.{n}: ends at {end:g} mm, which is not beyond its start at {reached:g} mm"
        elif end > length or (last and end < length):
            yield f"{key}.{n}.to_mm: {end:g} mm, but the girder ends at {length:g} mm"
        reached = end


def _section_faults(girder: Girder) -> Iterator[str]:
    for n, section in enumerate(girder.sections):
        steel = section._profile(girder.slab)
        if steel.top <= 0 or steel.bottom <= 0:
            yield (
                f"sections.{n}: centroid_distance_mm puts the centroid outside the steel, whose top lies "
                f"{steel.lever - steel.top:g} mm below the slab's centroid"
            )
        elif steel.inertia > steel.area * steel.top * steel.bottom:
            yield f"sections.{n}: inertia_mm4 is more than any section of this area and depth can have"
        elif steel.top + steel.bottom > girder.length_mm:
            yield f"sections.{n}: the section is deeper than the girder is long; length_mm is in millimetres"
        if girder.deck and not (steel.lateral_inertia and steel.torsion):
            yield f"sections.{n}: with a deck, lateral_inertia_mm4 and torsion_constant_mm4 are required"
        if girder.deck and section.slab_width_mm:
            yield f"sections.{n}.slab_width_mm: only for the plane model; a deck acts with its whole width"
    if girder.cracking and abs(girder.cracking.bar_offset_mm) > girder.slab.thickness_mm / 2:
        yield "cracking.bar_offset_mm: puts the bars outside the slab"


def _connector_faults(girder: Girder) -> Iterator[str]:
    connector = girder.connector
    for n, zone in enumerate(girder.connections):
        if connector is None:
            if (zone.per_row or zone.pitch_mm) and not zone.connector_stiffness_kN_per_mm:
                yield f"connections.{n}: per_row and pitch_mm need a [connector] table to be of any use"
        elif zone.slip_modulus_MPa and not zone.per_row:
            yield f"connections.{n}.per_row: required, to find the pitch of the [connector]"
        elif zone.pitch_mm and zone.pitch_mm <= footprint(connector):
            yield f"connections.{n}.pitch_mm: the connectors would touch"
        elif isinstance(connector, ConcreteDowel) and zone.pitch_mm not in (None, connector.hole_pitch_mm):
            yield f"connections.{n}.pitch_mm: differs from connector.hole_pitch_mm"


def _position_faults(girder: Girder) -> Iterator[str]:
    length = girder.length_mm
    places: list[tuple[str, float | None]] = []
    for n, (name, support) in enumerate(zip(girder.support_names, girder.supports, strict=True)):
        places.append((f"supports.{n} ({name}): x_mm", support.x_mm))
        if 0 < min(support.x_mm, length - support.x_mm) < 1:
            yield f"supports.{n} ({name}): x_mm is less than 1 mm from the end of the girder; make them equal"
    for n, load in enumerate(girder.loads):
        label = _label("loads", n, load)
        places += [(f"{label}: {key}", getattr(load, key)) for key in ("x_mm", "from_mm", "to_mm")]
        if (load.from_mm or 0.0) >= (length if load.to_mm is None else load.to_mm):
            yield f"{label}: from_mm must lie before to_mm, or before the end of the girder"
    if girder.mesh:
        places += [("mesh: nodes_mm", x) for x in girder.mesh.nodes_mm]
    if girder.deck and girder.deck.cross_beams:
        places += [("deck.cross_beams: x_mm", x) for x in girder.deck.cross_beams.x_mm]
    for label, x in places:
        if x is not None and not 0 <= x <= length:
            yield f"{label} = {x:.12g} is off the girder, which runs from 0 to {length:.12g} mm"


def _deck_faults(girder: Girder) -> Iterator[str]:
    deck, edge = girder.deck, girder.slab.width_mm / 2
    off = f"is off the slab, which runs from y = {-edge:g} to {edge:g} mm"
    for key, actions in (("loads", girder.loads), ("lanes", girder.lanes)):
        for n, action in enumerate(actions):
            label = _label(key, n, action)
            if deck is None and action.y_mm is not None:
                yield f"{label}: y_mm needs a [deck] table; the plane model has no width"
            elif deck and action.y_mm is None:
                yield f"{label}: with a deck, y_mm is required: a position, or [from, to]"
            elif (y := max(action.y_range_mm, key=abs)) and abs(y) > edge:
                yield f"{label}: y_mm = {y:g} {off}"
    if deck is None:
        return
    if len(deck.girders_y_mm) < 2:
        yield "deck.girders_y_mm: on fewer than two girders the deck is a mechanism, free to tip sideways"
    if any(after < before + 100 for before, after in pairwise(deck.girders_y_mm)):
        yield "deck.girders_y_mm: must increase, by at least 100 mm each"
    yield from (f"deck.girders_y_mm: {y:g} {off}" for y in deck.girders_y_mm if abs(y) > edge)
    if deck.cross_beams is None:
        yield "deck.cross_beams: without them the steel is a mechanism, free to twist and to sway sideways"


def _label(key: str, position: int, action: Across) -> str:
    return f"{key}.{position}" + (f" ({action.name})" if action.name else "")

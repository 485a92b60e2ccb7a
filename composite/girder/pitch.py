"""The connector pitch that the shear flow calls for, on the allowable basis."""

import math
from dataclasses import dataclass

import numpy as np

from ...conventions.check import Check
from ...conventions.units import KN, FloatArray
from ..connectors import Connector, required_pitch, resistance
from .forms import IntArray
from .girder import Girder
from .response import Envelope, read_only


@dataclass(frozen=True)
class ZoneDemand:
    """The worst place in one connection zone. A required pitch of ``None`` means that none will do."""

    from_mm: float
    to_mm: float
    per_row: int
    shear_flow_kN_per_m: float
    at_x_mm: float
    required_pitch_mm: float | None
    provided_pitch_mm: float | None


@dataclass(frozen=True, eq=False)
class Pitch:
    """``required_mm`` is shaped like the total envelope: infinite without flow, NaN where none will do."""

    allowable_kN: float
    required_mm: FloatArray
    zones: tuple[ZoneDemand, ...]
    checks: tuple[Check, ...]


def design_pitch(girder: Girder, connector: Connector, total: Envelope, zone_of_point: IntArray) -> Pitch:
    flow = np.maximum(total.maximum.shear_flow_kN_per_m, -total.minimum.shear_flow_kN_per_m)
    required = np.full(flow.shape, math.inf)
    allowable = resistance(connector).allowable
    zones, checks, end = [], [], 0.0
    for number, zone in enumerate(girder.connections):
        start, end = end, zone.to_mm or girder.length_mm
        points = np.flatnonzero(zone_of_point == number)
        if not (zone.per_row and zone.slip_modulus_MPa and points.size):
            continue
        for line in range(len(flow)):
            pitches = (
                required_pitch(connector, value, zone.per_row) for value in flow[line, points].tolist()
            )
            required[line, points] = [pitch or math.nan for pitch in pitches]
        worst = points[flow[:, points].max(axis=0).argmax()]
        demand, at = float(flow[:, worst].max()), float(total.x_mm[worst])
        widest = required_pitch(connector, demand, zone.per_row)
        zones.append(ZoneDemand(start, end, zone.per_row, demand, at, widest, zone.pitch_mm))
        name = f"connectors from {start:.0f} to {end:.0f} mm"
        if zone.pitch_mm:
            capacity = zone.per_row * allowable / zone.pitch_mm
            numbers = f"{demand:.4g} ≤ {zone.per_row}·{allowable:.0f}/{zone.pitch_mm:g}"
            checks.append(Check(name, demand, capacity, "kN/m", "|H| ≤ n·Qa/p", numbers, f"x = {at:.0f} mm"))
        elif widest is None:
            checks.append(Check(name, demand, 0.0, "kN/m", note="no pitch carries this; put more in a row"))
    return Pitch(allowable / KN, read_only(required), tuple(zones), tuple(checks))

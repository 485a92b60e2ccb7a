"""Finding equilibrium for one step, and committing it.

Newton's method settles almost every step. When it does not, as on the yield plateau, the step starts again
and goes downhill in energy with a line search, which cannot cycle and ends on a stable branch.
"""

import math

from ..conventions.jit import Struct, Structs, inlined, inner
from ..section.response import commit_section
from .chain import Chain, Restraint
from .linearise import assume_elastic, correct, evaluate_sections, linearise

_NEWTON_ITERATIONS = 8
_DESCENTS = 200
_LINE_SEARCHES = 30
# No iteration may change a fibre's strain by more. A longer leap can land on an equilibrium that the pier would
# never reach, such as a station turned through a full circle.
_LONGEST_LEAP = 0.01


@inlined
def _force_step(top: Struct, restraint: Restraint) -> float:
    missing = restraint.value - restraint.on_force * top.force - restraint.on_x * top.free_x
    return float(missing / (restraint.on_force + restraint.on_x * top.flexibility))


@inlined
def _balanced(top: Struct, restraint: Restraint) -> bool:
    missing = restraint.value - restraint.on_force * top.force - restraint.on_x * top.x
    allowed = top.tolerance * (restraint.on_x * top.reach + restraint.on_force * top.yield_force)
    return bool(top.imbalance < top.tolerance**2 and abs(missing) < allowed)


@inlined
def _stable(top: Struct, restraint: Restraint) -> bool:
    """The free chain may have one unstable mode, provided that the restraint holds it."""
    held = restraint.on_force + restraint.on_x * top.flexibility < 0.0
    return bool(top.unstable_modes == 0 or (top.unstable_modes == 1 and held))


@inner
def _refresh(chain: Chain) -> None:
    evaluate_sections(chain.stations, chain.fibres)
    linearise(chain.top[0], chain.stations, 1.0)
    chain.top[0].iterations += 1


@inner
def restore(top: Struct, stations: Structs) -> None:
    """Drop the trial, and stand at the last committed step with elastic tangents."""
    top.force, top.base_moment = top.kept_force, top.kept_base_moment
    for index in range(len(stations)):
        station = stations[index]
        station.strain, station.curvature = station.kept_strain, station.kept_curvature
        station.axial, station.moment = station.kept_axial, station.kept_moment
        station.flowing = 0
        assume_elastic(station)
    linearise(top, stations, 1.0)


@inner
def _energy_slope(top: Struct, stations: Structs) -> float:
    """The rate at which the step's energy changes along the current direction."""
    slope = 0.0
    for index in range(len(stations)):
        station = stations[index]
        bending = (station.moment_residual - top.top_residual) * station.curvature_step
        slope -= station.weight * (station.axial_residual * station.strain_step + bending)
    return slope


@inner
def _slide(top: Struct, stations: Structs, share: float) -> None:
    """Move by a share of the current direction."""
    top.force += share * top.force_step
    top.base_moment += share * top.base_step
    for index in range(len(stations)):
        station = stations[index]
        station.strain += share * station.strain_step
        station.curvature += share * station.curvature_step


@inner
def _descend(chain: Chain, restraint: Restraint) -> bool:
    top, stations = chain.top[0], chain.stations
    restore(top, stations)
    correct(top, stations, _force_step(top, restraint))
    _refresh(chain)
    for _ in range(_DESCENTS):
        if _balanced(top, restraint):
            return True
        if not top.imbalance < math.inf:
            break
        if not _stable(top, restraint):
            linearise(top, stations, 0.0)
        leap = correct(top, stations, _force_step(top, restraint))
        first = _energy_slope(top, stations)
        longest = min(_LONGEST_LEAP / leap, 8.0)
        share = min(1.0, longest)
        _slide(top, stations, share - 1.0)
        low, low_slope, high, high_slope = 0.0, first, math.inf, 0.0
        for _ in range(_LINE_SEARCHES):
            _refresh(chain)
            slope = _energy_slope(top, stations)
            if first >= 0.0 or abs(slope) < -0.4 * first or (slope < 0.0 and share >= longest):
                break
            if slope < 0.0:
                low, low_slope = share, slope
            else:
                high, high_slope = share, slope
            if high == math.inf:
                better = min(2.0 * share, longest)
            else:
                better = low + (high - low) * min(max(low_slope / (low_slope - high_slope), 0.15), 0.85)
            _slide(top, stations, better - share)
            share = better
        else:
            _refresh(chain)
    return False


@inner
def equilibrate(chain: Chain, restraint: Restraint) -> bool:
    """Seek equilibrium under the restraint. On failure, the chain stands at its last committed step."""
    top, stations = chain.top[0], chain.stations
    for _ in range(_NEWTON_ITERATIONS):
        if not correct(top, stations, _force_step(top, restraint)) < _LONGEST_LEAP:
            break
        _refresh(chain)
        if _balanced(top, restraint):
            if _stable(top, restraint):
                return True
            break
    if _descend(chain, restraint):
        return True
    restore(top, stations)
    return False


@inlined
def mean_deformation(zone: Struct, stations: Structs) -> tuple[float, float]:
    """The mean compressive strain at the centre of a failure length, and its mean curvature."""
    squeeze = curvature = 0.0
    for index in range(zone.first, zone.stop):
        squeeze -= stations[index].weight * stations[index].strain
        curvature += stations[index].weight * stations[index].curvature
    return squeeze / zone.length, curvature / zone.length


@inlined
def damage_indices(zone: Struct, squeeze: float, curvature: float) -> tuple[float, float]:
    """Ds and Dc, on whichever side is compressed."""
    return (
        (squeeze + abs(curvature) * zone.steel_edge) / zone.steel_limit,
        (squeeze + abs(curvature) * zone.concrete_edge) / zone.concrete_limit,
    )


@inlined
def _lost_share(zone: Struct, squeeze: float) -> float:
    if squeeze <= zone.onset:
        return 0.0
    return float(1.0 - max((zone.onset / squeeze) ** zone.exponent, zone.residual))


@inlined
def _buckle(zone: Struct, stations: Structs, negative: float, positive: float) -> None:
    """Weaken a failure length for the steps to come, if either side has been squeezed further."""
    if negative <= max(zone.onset, zone.squeeze_negative) and positive <= max(
        zone.onset, zone.squeeze_positive
    ):
        return
    zone.squeeze_negative = max(zone.squeeze_negative, negative)
    zone.squeeze_positive = max(zone.squeeze_positive, positive)
    lost = _lost_share(zone, zone.squeeze_negative), _lost_share(zone, zone.squeeze_positive)
    for index in range(zone.first, zone.stop):
        station = stations[index]
        station.lost_negative, station.lost_positive = lost
        station.linear_strain = 0.0


@inner
def commit(chain: Chain) -> None:
    """Make the trial part of the history, and bring the damage up to date."""
    top, stations = chain.top[0], chain.stations
    work = 0.0
    for index in range(len(stations)):
        station = stations[index]
        stretching = (station.axial + station.kept_axial) * (station.strain - station.kept_strain)
        bending = (station.moment + station.kept_moment) * (station.curvature - station.kept_curvature)
        work += station.weight * (stretching + bending)
        station.kept_strain, station.kept_curvature = station.strain, station.curvature
        station.kept_axial, station.kept_moment = station.axial, station.moment
        if station.flowing:
            span = (station.bundle, station.slot, station.bundles)
            commit_section(chain.fibres, span, station.strain, station.curvature, station.flowing)
            station.linear_strain = 0.0
    top.work += 0.5 * work
    top.kept_x, top.kept_force, top.kept_base_moment = top.x, top.force, top.base_moment
    for index in range(len(chain.zones)):
        zone = chain.zones[index]
        squeeze, curvature = mean_deformation(zone, stations)
        Ds, Dc = damage_indices(zone, squeeze, curvature)
        zone.Ds, zone.Dc = max(zone.Ds, Ds), max(zone.Dc, Dc)
        top.Ds, top.Dc = max(top.Ds, Ds), max(top.Dc, Dc)
        _buckle(zone, stations, squeeze - curvature * zone.steel_edge, squeeze + curvature * zone.steel_edge)

"""One Newton iteration on the chain, in three passes up its height. There is no global matrix."""

import math

from ..conventions.jit import Struct, Structs, inlined, inner
from ..section.response import Fibres, section_response

# A fully yielded or softening section has no stiffness to invert, so it counts with this share of the elastic
# one. That affects the path of the iteration, not its result.
_STIFFNESS_FLOOR = 1e-5


@inlined
def assume_elastic(station: Struct) -> None:
    station.f_axial, station.f_coupling, station.f_bending = station.per_EA, 0.0, station.per_EI


@inner
def evaluate_sections(stations: Structs, fibres: Fibres) -> None:
    """Set each station's forces and tangent flexibility from its trial deformation."""
    for index in range(len(stations)):
        station = stations[index]
        strain, curvature = station.strain, station.curvature
        if abs(strain) + abs(curvature) * station.edge < station.linear_strain:
            station.axial, station.moment = station.EA * strain, station.EI * curvature
            station.flowing = 0
            assume_elastic(station)
            continue
        span = (station.bundle, station.slot, station.bundles)
        lost = (station.lost_negative, station.lost_positive)
        station.axial, station.moment, stretching, coupling, bending, station.flowing = section_response(
            fibres, span, strain, curvature, lost
        )
        stretching = max(stretching, _STIFFNESS_FLOOR * station.EA)
        determinant = max(
            stretching * bending - coupling * coupling, _STIFFNESS_FLOOR * station.EI * stretching
        )
        inverse = 1.0 / (determinant * stretching)
        station.f_axial = (determinant + coupling * coupling) * inverse
        inverse *= stretching
        station.f_bending = stretching * inverse
        station.f_coupling = -coupling * inverse


@inlined
def _sine_cosine(angle: float) -> tuple[float, float]:
    """By series at the angles that piers reach, where they are exact to 1e-13."""
    if abs(angle) > 0.2:
        return math.sin(angle), math.cos(angle)
    q = angle * angle
    sine = angle * (1.0 + q * (-1 / 6 + q * (1 / 120 + q * (-1 / 5040 + q * (1 / 362880)))))
    return sine, 1.0 + q * (-1 / 2 + q * (1 / 24 + q * (-1 / 720 + q * (1 / 40320))))


@inner
def linearise(top: Struct, stations: Structs, geometric: float) -> None:
    """Walk up the deformed shape, finding what is out of balance and the correction that would remove it.

    The corrections of rotation (``turn``), moment (``bend``) and position (``shift``) are each carried as a
    constant, a multiple of the base moment's correction, and a multiple of the force's. The moment at the top
    then fixes the first of these two, and the caller's restraint the second. ``geometric`` is 1 for the true
    tangent, or 0 to leave out the destabilising effect of the loads.
    """
    force, moment = top.force, top.base_moment
    angle = imbalance = stretch_below = 0.0
    x = top.sway * force - top.origin
    turn_0 = turn_m = turn_h = bend_0 = bend_h = shift_0 = shift_m = 0.0
    bend_m, shift_h = 1.0, top.sway
    crossings = 0
    for index in range(len(stations)):
        station = stations[index]
        sine, cosine = _sine_cosine(angle)
        weight, load = station.weight, station.load
        across, along = force * cosine + load * sine, force * sine - load * cosine
        stretch = 0.5 * weight * station.strain
        length, slip = station.link + stretch_below + stretch, station.shear * across
        stretch_below = stretch
        run, rise = length * sine + slip * cosine, length * cosine - slip * sine
        x += run
        moment -= force * rise + load * run

        # Per unit turn of this link: the change in its run, and in the moment that it takes off.
        slipping = geometric * station.shear * along
        swing = rise - slipping * cosine
        lever = geometric * (load * rise - force * run) + slipping * along
        pull = geometric * across
        was_positive = bend_m > 0.0
        bend_0 -= lever * turn_0
        bend_m -= lever * turn_m
        bend_h -= lever * turn_h + rise - slipping * cosine
        crossings += was_positive != (bend_m > 0.0)

        station.axial_residual = along - station.axial
        station.moment_residual = moment - station.moment
        imbalance += (station.axial_residual * station.per_squash) ** 2
        imbalance += (station.moment_residual * station.per_yield_moment) ** 2
        axial_0, axial_m, axial_h = (
            station.axial_residual + pull * turn_0,
            pull * turn_m,
            sine + pull * turn_h,
        )
        moment_0 = station.moment_residual + bend_0
        f_axial, f_coupling, f_bending = station.f_axial, station.f_coupling, station.f_bending
        station.strain_0 = strain_0 = f_axial * axial_0 + f_coupling * moment_0
        station.strain_m = strain_m = f_axial * axial_m + f_coupling * bend_m
        station.strain_h = strain_h = f_axial * axial_h + f_coupling * bend_h
        station.curvature_0 = curvature_0 = f_coupling * axial_0 + f_bending * moment_0
        station.curvature_m = curvature_m = f_coupling * axial_m + f_bending * bend_m
        station.curvature_h = curvature_h = f_coupling * axial_h + f_bending * bend_h

        shift_0 += swing * turn_0 + weight * sine * strain_0
        shift_m += swing * turn_m + weight * sine * strain_m
        shift_h += swing * turn_h + weight * sine * strain_h + station.shear * cosine * cosine
        bend_0 -= weight * pull * strain_0
        bend_m -= weight * pull * strain_m
        bend_h -= weight * pull * strain_h
        turn_0 += weight * curvature_0
        turn_m += weight * curvature_m
        turn_h += weight * curvature_h
        angle += weight * station.curvature

    top.x = x
    top.top_residual = moment - top.top_moment
    top.imbalance = imbalance + (top.top_residual * top.per_yield_moment) ** 2
    top.base_0, top.base_h = -(top.top_residual + bend_0) / bend_m, -bend_h / bend_m
    top.free_x = x + shift_0 + shift_m * top.base_0
    top.flexibility = shift_h + shift_m * top.base_h
    top.unstable_modes = crossings


@inner
def correct(top: Struct, stations: Structs, force_step: float) -> float:
    """Apply Newton's correction for this change of force, and keep it as the current direction.

    Returns the largest change of strain in any fibre.
    """
    largest = 0.0
    base_step = top.base_0 + top.base_h * force_step
    top.force_step, top.base_step = force_step, base_step
    top.force += force_step
    top.base_moment += base_step
    for index in range(len(stations)):
        station = stations[index]
        station.strain_step = station.strain_0 + station.strain_m * base_step + station.strain_h * force_step
        station.curvature_step = (
            station.curvature_0 + station.curvature_m * base_step + station.curvature_h * force_step
        )
        station.strain += station.strain_step
        station.curvature += station.curvature_step
        largest = max(largest, abs(station.strain_step) + abs(station.curvature_step) * station.edge)
    return largest

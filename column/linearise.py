"""One Newton iteration on the chain, in three passes up its height. There is no global matrix."""

from typing import NamedTuple

from ..conventions.jit import inlined, inner
from ..conventions.pack_maths import running_sum, sine_cosine
from ..conventions.packs import Pack, larger, largest, last, shifted, spread, total, where
from ..conventions.structs import Struct, Structs, overlay
from ..material.layers import Fibres
from ..section.response import section_response
from .chain import BLOCK

# A fully yielded or softening section has no stiffness to invert, so it counts with this share of the elastic
# one. That affects the path of the iteration, not its result.
_STIFFNESS_FLOOR = 1e-5


class _Form(NamedTuple):
    """A correction as a linear form: of the corrections to rotation and moment below, of 1, and of the force's."""

    turn: Pack
    bend: Pack
    one: Pack
    force: Pack


@inlined
def assume_elastic(block: Struct) -> None:
    block.f_axial, block.f_coupling, block.f_bending = (
        block.live * block.per_EA,
        0.0,
        block.live * block.per_EI,
    )


@inner
def evaluate_sections(blocks: Structs, fibres: Fibres) -> None:
    """Set each station's forces and tangent flexibility from its trial deformation."""
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        block.axial, block.moment, stretching, coupling, bending = section_response(fibres, block)
        stretching = larger(stretching, _STIFFNESS_FLOOR * block.EA)
        least = _STIFFNESS_FLOOR * block.steel_EI * stretching
        determinant = larger(stretching * bending - coupling * coupling, least)
        inverse = block.live / (determinant * stretching)
        block.f_axial = (determinant + coupling * coupling) * inverse
        block.f_bending = stretching * stretching * inverse
        block.f_coupling = -coupling * stretching * inverse


@inlined
def _link(
    link: Struct, length: Pack, angle: Pack, force: float, geometric: float
) -> tuple[Pack, Pack, Pack, Pack, Pack, Pack, Pack, Pack]:
    """A link's sine, its forces, its run and the moment that it takes off, then three rates.

    Per unit turn, the run changes by ``swing`` and that moment by ``lever``. Per unit force, the run changes by
    the last value and that moment by ``swing``.
    """
    sine, cosine = sine_cosine(angle)
    load = link.load
    across, along = force * cosine + load * sine, force * sine - load * cosine
    slip, slipping = link.shear * across, geometric * link.shear * along
    run, rise = length * sine + slip * cosine, length * cosine - slip * sine
    lever = geometric * (load * rise - force * run) + slipping * along
    swing = rise - slipping * cosine
    return sine, across, along, run, force * rise + load * run, swing, lever, link.shear * cosine * cosine


@inlined
def _substitute(form: _Form, turn: _Form, bend: _Form) -> _Form:
    """The form in terms of what ``turn`` and ``bend`` are in terms of."""
    return _Form(
        form.turn * turn.turn + form.bend * bend.turn,
        form.turn * turn.bend + form.bend * bend.bend,
        form.one + form.turn * turn.one + form.bend * bend.one,
        form.force + form.turn * turn.force + form.bend * bend.force,
    )


@inlined
def _from_below(form: _Form, places: int, below: _Form) -> _Form:
    return _Form(
        shifted(form.turn, places, below.turn),
        shifted(form.bend, places, below.bend),
        shifted(form.one, places, below.one),
        shifted(form.force, places, below.force),
    )


@inlined
def _reach_down(turn: _Form, bend: _Form, places: int) -> tuple[_Form, _Form]:
    """From forms that span ``places`` stations, those that span twice as many, or all down to the first."""
    zero, one = spread(0.0), spread(1.0)
    turn_below = _from_below(turn, places, _Form(one, zero, zero, zero))
    bend_below = _from_below(bend, places, _Form(zero, one, zero, zero))
    return _substitute(turn, turn_below, bend_below), _substitute(bend, turn_below, bend_below)


@inlined
def _topmost(form: _Form) -> _Form:
    return _Form(spread(0.0), spread(last(form.bend)), spread(last(form.one)), spread(last(form.force)))


@inner
def linearise(top: Struct, blocks: Structs, geometric: float) -> None:
    """Walk up the deformed shape, finding what is out of balance and the correction that would remove it.

    The corrections of rotation (``turn``), moment (``bend``) and position (``shift``) are each carried as a
    constant, a multiple of the base moment's correction, and a multiple of the force's. The moment at the top
    then fixes the first of these two, and the caller's restraint the second. ``geometric`` is 1 for the true
    tangent, or 0 to leave out the destabilising effect of the loads.
    """
    force, zero = top.force, spread(0.0)
    angle_below, moment_below = spread(top.rocking * top.base_moment), spread(top.base_moment)
    turn, bend = _Form(zero, spread(top.rocking), zero, zero), _Form(zero, spread(1.0), zero, zero)
    stretch_below = runs = imbalance = crossings = shift_0 = shift_m = shift_h = zero
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        weight = block.weight
        turning, stretch = weight * block.curvature, 0.5 * weight * block.strain
        angle_above = angle_below + running_sum(turning)
        length = block.link + shifted(stretch, 1, stretch_below) + stretch
        sine, across, along, run, taken, swing, lever, give = _link(
            block, length, angle_above - turning, force, geometric
        )
        moment = moment_below - running_sum(taken)
        angle_below, moment_below, stretch_below = spread(last(angle_above)), spread(last(moment)), stretch
        runs = runs + run

        block.axial_residual = axial_residual = along - block.axial
        block.moment_residual = moment_residual = moment - block.moment
        axial_share, moment_share = (
            axial_residual * block.per_squash,
            moment_residual * block.per_yield_moment,
        )
        imbalance = imbalance + block.live * (axial_share * axial_share + moment_share * moment_share)

        # Each station's corrections, in terms of those that reach its link from below.
        pull, f_axial, f_coupling, f_bending = (
            geometric * across,
            block.f_axial,
            block.f_coupling,
            block.f_bending,
        )
        strain = _Form(
            f_axial * pull - f_coupling * lever,
            f_coupling,
            f_axial * axial_residual + f_coupling * moment_residual,
            f_axial * sine - f_coupling * swing,
        )
        curvature = _Form(
            f_coupling * pull - f_bending * lever,
            f_bending,
            f_coupling * axial_residual + f_bending * moment_residual,
            f_coupling * sine - f_bending * swing,
        )
        relief = -weight * pull
        turn_above = _Form(
            1.0 + weight * curvature.turn,
            weight * f_bending,
            weight * curvature.one,
            weight * curvature.force,
        )
        bend_above = _Form(
            relief * strain.turn - lever,
            1.0 + relief * f_coupling,
            relief * strain.one,
            relief * strain.force - swing,
        )

        # The same in terms of those that reach the block, and so of those at the base.
        turn_above, bend_above = _reach_down(turn_above, bend_above, 1)
        turn_above, bend_above = _reach_down(turn_above, bend_above, 2)
        turn_above, bend_above = _reach_down(turn_above, bend_above, 4)
        turn_above, bend_above = _substitute(turn_above, turn, bend), _substitute(bend_above, turn, bend)
        turn, bend = _from_below(turn_above, 1, turn), _from_below(bend_above, 1, bend)
        _, block.strain_m, block.strain_0, block.strain_h = strain = _substitute(strain, turn, bend)
        _, block.curvature_m, block.curvature_0, block.curvature_h = _substitute(curvature, turn, bend)

        crossings = crossings + where(bend.bend * bend_above.bend < 0.0, 1.0, 0.0)
        shift_0 = shift_0 + swing * turn.one + weight * sine * strain.one
        shift_m = shift_m + swing * turn.bend + weight * sine * strain.bend
        shift_h = shift_h + swing * turn.force + weight * sine * strain.force + give
        turn, bend = _topmost(turn_above), _topmost(bend_above)

    _, _, _, run, taken, swing, lever, give = _link(
        top, top.link + stretch_below, angle_below, force, geometric
    )
    bend_0, bend_m = last(bend.one - lever * turn.one), last(bend.bend - lever * turn.bend)
    bend_h = last(bend.force - lever * turn.force - swing)
    top.x = x = top.sway * force - top.origin + total(runs) + last(run)
    top.top_residual = residual = last(moment_below - taken) - top.top_moment
    top.imbalance = total(imbalance) + (residual * top.per_yield_moment) ** 2
    top.base_0, top.base_h = base_0, base_h = -(residual + bend_0) / bend_m, -bend_h / bend_m
    per_base_moment = total(shift_m) + last(swing * turn.bend)
    top.free_x = x + total(shift_0) + last(swing * turn.one) + per_base_moment * base_0
    top.flexibility = top.sway + total(shift_h) + last(swing * turn.force + give) + per_base_moment * base_h
    top.unstable_modes = int(total(crossings)) + (bend_m * last(bend.bend) < 0.0)


@inner
def correct(top: Struct, blocks: Structs, force_step: float) -> float:
    """Apply Newton's correction for this change of force, and keep it as the current direction.

    Returns the largest change of strain in any fibre.
    """
    leap = spread(0.0)
    base_step = top.base_0 + top.base_h * force_step
    top.force_step, top.base_step = force_step, base_step
    top.force += force_step
    top.base_moment += base_step
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        block.strain_step = block.strain_0 + block.strain_m * base_step + block.strain_h * force_step
        block.curvature_step = (
            block.curvature_0 + block.curvature_m * base_step + block.curvature_h * force_step
        )
        block.strain += block.strain_step
        block.curvature += block.curvature_step
        leap = larger(abs(block.strain_step) + abs(block.curvature_step) * block.edge, leap)
    return largest(leap)

"""Finding equilibrium for one step, and committing it.

Newton's method settles almost every step. When it does not, as on the yield plateau, the step starts again
and goes downhill in energy with a line search, which cannot cycle and ends on a stable branch.
"""

import math

from ..conventions.jit import inlined, inner
from ..conventions.packs import spread, total
from ..conventions.structs import Struct, Structs, overlay
from ..section.response import commit_section
from .chain import BLOCK, Chain, Restraint
from .indices import commit_damage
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
    evaluate_sections(chain.blocks, chain.fibres)
    linearise(chain.top[0], chain.blocks, 1.0)
    chain.top[0].iterations += 1


@inner
def restore(top: Struct, blocks: Structs) -> None:
    """Drop the trial, and stand at the last committed step with elastic tangents."""
    top.force, top.base_moment = top.kept_force, top.kept_base_moment
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        block.strain, block.curvature = block.kept_strain, block.kept_curvature
        block.axial, block.moment = block.kept_axial, block.kept_moment
        block.steel_flows = block.concrete_flows = 0
        assume_elastic(block)
    linearise(top, blocks, 1.0)


@inner
def _energy_slope(top: Struct, blocks: Structs) -> float:
    """The rate at which the step's energy changes along the current direction."""
    gain = spread(0.0)
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        bending = (block.moment_residual - top.top_residual) * block.curvature_step
        gain += block.weight * (block.axial_residual * block.strain_step + bending)
    return float(top.top_residual * top.rocking * top.base_step - total(gain))


@inner
def _slide(top: Struct, blocks: Structs, share: float) -> None:
    """Move by a share of the current direction."""
    top.force += share * top.force_step
    top.base_moment += share * top.base_step
    for index in range(len(blocks)):
        block = overlay(BLOCK, blocks, index)
        block.strain += share * block.strain_step
        block.curvature += share * block.curvature_step


@inner
def _descend(chain: Chain, restraint: Restraint) -> bool:
    top, blocks = chain.top[0], chain.blocks
    restore(top, blocks)
    correct(top, blocks, _force_step(top, restraint))
    _refresh(chain)
    for _ in range(_DESCENTS):
        if _balanced(top, restraint):
            return True
        if not top.imbalance < math.inf:
            break
        if not _stable(top, restraint):
            linearise(top, blocks, 0.0)
        leap = correct(top, blocks, _force_step(top, restraint))
        first = _energy_slope(top, blocks)
        longest = min(_LONGEST_LEAP / leap, 8.0)
        share = min(1.0, longest)
        _slide(top, blocks, share - 1.0)
        low, low_slope, high, high_slope = 0.0, first, math.inf, 0.0
        for _ in range(_LINE_SEARCHES):
            _refresh(chain)
            slope = _energy_slope(top, blocks)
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
            _slide(top, blocks, better - share)
            share = better
        else:
            _refresh(chain)
    return False


@inner
def equilibrate(chain: Chain, restraint: Restraint) -> bool:
    """Seek equilibrium under the restraint. On failure, the chain stands at its last committed step."""
    top, blocks = chain.top[0], chain.blocks
    for _ in range(_NEWTON_ITERATIONS):
        if not correct(top, blocks, _force_step(top, restraint)) < _LONGEST_LEAP:
            break
        _refresh(chain)
        if _balanced(top, restraint):
            if _stable(top, restraint):
                return True
            break
    if _descend(chain, restraint):
        return True
    restore(top, blocks)
    return False


@inner
def commit(chain: Chain) -> None:
    """Make the trial part of the history, and bring the damage up to date."""
    top = chain.top[0]
    for index in range(len(chain.blocks)):
        block = overlay(BLOCK, chain.blocks, index)
        stretching = (block.axial + block.kept_axial) * (block.strain - block.kept_strain)
        bending = (block.moment + block.kept_moment) * (block.curvature - block.kept_curvature)
        block.work += 0.5 * block.weight * (stretching + bending)
        block.kept_strain, block.kept_curvature = block.strain, block.curvature
        block.kept_axial, block.kept_moment = block.axial, block.moment
        commit_section(chain.fibres, block)
    top.kept_x, top.kept_force, top.kept_base_moment = top.x, top.force, top.base_moment
    commit_damage(chain)

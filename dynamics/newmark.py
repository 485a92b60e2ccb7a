"""Newmark's average acceleration method on the fibre chain, compiled.

The top of the pier (x) has a mass and a dashpot to the ground. With a bearing, the deck (u) is a second mass
on a bilinear spring above it. On any one branch of that spring the deck can be eliminated, so each step is
one linear restraint on the chain. Motion is relative to the ground.
"""

import math

import numpy as np

from ..column.chain import Chain, Restraint
from ..column.equilibrium import commit, equilibrate
from ..conventions.jit import inlined, inner, lean_kernel
from ..conventions.structs import Struct, Structs, scalars
from ..conventions.units import FloatArray

OSCILLATOR = np.dtype(
    [
        *scalars("mass", "damping", "deck_mass", "bearing_stiffness", "bearing_slope", "bearing_strength"),
        # The drift that counts as collapse, and the half-swing below which the motion has died down.
        *scalars("furthest", "calm"),
        *scalars("x", "v", "a", "deck_x", "deck_v", "deck_a", "ground", "bearing_force", "branch"),
        *scalars("input_energy", "damping_energy", "bearing_energy"),
    ]
)

# The rows of a trace. The last two are written only with a bearing.
X, FORCE, VELOCITY, ABSOLUTE_ACCELERATION, GROUND, DS, DC, BEARING_X, BEARING_FORCE = range(9)
DIED_DOWN, STILL_MOVING, COLLAPSED, NOT_CONVERGED = range(4)

_SHORTEST_SUBSTEP = 1 / 1024


@inlined
def _bearing_line(state: Struct, branch: float) -> tuple[float, float]:
    """Intercept and slope of the bearing's force against its displacement. Branch 0 is the elastic one."""
    if branch == 0.0:
        return state.bearing_force - state.bearing_stiffness * (
            state.deck_x - state.x
        ), state.bearing_stiffness
    return branch * state.bearing_strength, state.bearing_slope


@inlined
def _bearing_branch(state: Struct, stretch: float) -> float:
    intercept, slope = _bearing_line(state, 0.0)
    trial = intercept + (slope - state.bearing_slope) * stretch
    return math.copysign(1.0, trial) if abs(trial) > state.bearing_strength else 0.0


@inner
def _step(chain: Chain, state: Struct, dt: float, ground: float) -> bool:
    """Advance by ``dt`` to this ground acceleration, or change nothing."""
    top = chain.top[0]
    to_velocity, to_acceleration = 2.0 / dt, 4.0 / (dt * dt)
    spring = state.mass * to_acceleration + state.damping * to_velocity
    load = (
        spring * state.x
        + state.mass * (2.0 * to_velocity * state.v + state.a - ground)
        + state.damping * state.v
    )
    # Where the deck would go without its bearing, and how far a unit bearing force holds it back.
    coasting = state.deck_x + (2.0 * to_velocity * state.deck_v + state.deck_a - ground) / to_acceleration
    give = 1.0 / (state.deck_mass * to_acceleration) if state.deck_mass > 0.0 else 0.0
    branch = state.branch
    for attempt in range(3):
        intercept, slope = _bearing_line(state, branch)
        share = 1.0 / (1.0 + slope * give)
        restraint = Restraint(1.0, spring + slope * share, load + (intercept + slope * coasting) * share)
        if not equilibrate(chain, restraint):
            return False
        # The chain stands here only to within its tolerance, which the inertia would magnify into a large force.
        x = (restraint.value - top.force) / restraint.on_x
        bearing_force = (intercept + slope * (coasting - x)) * share
        deck_x = coasting - bearing_force * give
        found = _bearing_branch(state, deck_x - x)
        # A third disagreement means that the answer lies on a corner, where both branches give it.
        if found == branch or attempt == 2:
            break
        branch = found if branch == 0.0 else 0.0
    commit(chain)

    moved, deck_moved = x - state.x, deck_x - state.deck_x
    velocity, deck_velocity = to_velocity * moved - state.v, to_velocity * deck_moved - state.deck_v
    state.input_energy -= 0.5 * (ground + state.ground) * (state.mass * moved + state.deck_mass * deck_moved)
    state.damping_energy += 0.5 * state.damping * (velocity + state.v) * moved
    state.bearing_energy += 0.5 * (bearing_force + state.bearing_force) * (deck_moved - moved)
    state.a = to_velocity * (velocity - state.v) - state.a
    state.x, state.v, state.ground = x, velocity, ground
    if state.deck_mass > 0.0:
        state.deck_a = to_velocity * (deck_velocity - state.deck_v) - state.deck_a
        state.deck_x, state.deck_v = deck_x, deck_velocity
        state.bearing_force, state.branch = bearing_force, branch
    return True


@inlined
def _advance(chain: Chain, state: Struct, dt: float, ground: float) -> bool:
    """One time step, in as many pieces as equilibrium needs."""
    start, done, share = state.ground, 0.0, 1.0
    while done < 1.0:
        if _step(chain, state, share * dt, start + (done + share) * (ground - start)):
            done += share
        elif share > _SHORTEST_SUBSTEP:
            share *= 0.5
        else:
            return False
    return True


@inlined
def _collapsing(top: Struct, state: Struct) -> bool:
    """Too far over, or yielding outwards with neither a restoring force nor the stiffness to regain one."""
    lean = top.x + top.origin
    yielding_outwards = top.unstable_modes > 0 and lean * top.base_moment > 0.0 and lean * state.v > 0.0
    overturning = yielding_outwards and lean * top.force < 0.0
    return bool(abs(lean) >= state.furthest or (overturning and abs(lean) > top.reach))


@inlined
def _record(top: Struct, state: Struct, trace: FloatArray, column: int) -> None:
    trace[X, column], trace[FORCE, column], trace[VELOCITY, column] = state.x, top.force, state.v
    trace[GROUND, column], trace[DS, column], trace[DC, column] = state.ground, top.Ds, top.Dc
    if state.deck_mass > 0.0:
        trace[ABSOLUTE_ACCELERATION, column] = state.deck_a + state.ground
        trace[BEARING_X, column], trace[BEARING_FORCE, column] = state.deck_x - state.x, state.bearing_force
    else:
        trace[ABSOLUTE_ACCELERATION, column] = state.a + state.ground


@lean_kernel
def integrate(
    chain: Chain,
    states: Structs,
    samples: FloatArray,
    steps: tuple[float, float],
    window: int,
    trace: FloatArray,
) -> tuple[int, int]:
    """Run through the ground accelerations, then on until the motion over ``window`` steps is calm.

    ``steps`` are the time step of the analysis and that of the samples. Returns how many columns of the
    trace were filled, and why the run ended.
    """
    top, state = chain.top[0], states[0]
    dt, last = steps[0], len(samples) - 1
    state.a -= samples[0] - state.ground
    state.deck_a -= (samples[0] - state.ground) * (state.deck_mass > 0.0)
    state.ground = samples[0]
    _record(top, state, trace, 0)
    free = 0
    low = deck_low = math.inf
    high = deck_high = -math.inf
    for column in range(1, trace.shape[1]):
        position = column * dt / steps[1]
        index = int(position)
        before = samples[index] if index <= last else 0.0
        after = samples[index + 1] if index < last else 0.0
        if not _advance(chain, state, dt, before + (position - index) * (after - before)):
            return column, NOT_CONVERGED
        _record(top, state, trace, column)
        if _collapsing(top, state):
            return column + 1, COLLAPSED
        if index > last:
            low, high = min(low, state.x), max(high, state.x)
            deck_low, deck_high = min(deck_low, state.deck_x), max(deck_high, state.deck_x)
            free += 1
            if free == window:
                if max(high - low, deck_high - deck_low) < 2.0 * state.calm:
                    return column + 1, DIED_DOWN
                free = 0
                low = deck_low = math.inf
                high = deck_high = -math.inf
    return trace.shape[1], STILL_MOVING

"""The two-surface law of one steel layer. Tension is positive.

An inner yield surface moves inside an outer surface. The outer one has its middle at ``centre`` and the
half-size σy + ``growth``; the inner one has the half-size σy − ``shrinkage``. The room between them is
shared by nested sliders, whose back stresses (``back``) trace the transition curve piece by piece. They
remember every reversal, so a small loop closes where it began, and the stress update is in closed form.

``middle`` is E times the strain at the middle of the elastic range.
``highest`` and ``lowest`` are the extremes of the plastic strain, and ``work`` is the plastic work.
Once the plateau is over, the outer surface moves and grows with plastic strain, at rates that start from
the steel's own hardening slope and have since changed by ``centre_change`` and ``growth_change``. Rates and
sizes are constant within a step.
"""

from ..conventions.jit import Struct, inlined
from .layers import LANES, SLIDERS, Response
from .steel_laws import fade

# The outer surface moves and grows only while this slider is at its stop, which after a reversal takes about
# one yield strain of plastic flow. Smaller loops therefore close exactly.
_GATE = 2


@inlined
def _plateau_left(law: Struct, surfaces: Struct, memory: Struct, layer: int, sign: float) -> float:
    """The plastic strain that can still flow in this direction before hardening starts."""
    highest, lowest, plastic = memory.highest[layer], memory.lowest[layer], memory.plastic[layer]
    wear = surfaces.plateau_wear
    slack = (1.0 + wear) * surfaces.plateau - (highest - lowest) - wear * memory.work[layer] / law.strength
    revisited = highest - plastic if sign > 0.0 else plastic - lowest
    return max(min((slack + revisited) / (1.0 + wear), slack / wear), 0.0)


@inlined
def _flow(bundle: Struct, memory: Struct, layer: int, strain: float) -> tuple[float, float, float, float]:
    """The direction and size of this step's plastic strain, the part of it that hardens, and the tangent."""
    law, surfaces = bundle.law, bundle.surfaces
    relative = law.modulus * strain - memory.middle[layer]
    sign = 1.0 if relative > 0.0 else -1.0
    excess = abs(relative) - (law.strength - memory.shrinkage[layer])
    gap = memory.growth[layer] + memory.shrinkage[layer]

    room = surfaces.share[_GATE] * gap - sign * memory.back[_GATE * LANES + layer]
    left = max(_plateau_left(law, surfaces, memory, layer, sign), room / surfaces.stiffness[_GATE])
    absorbed = law.modulus * left
    stiffness = law.modulus
    for k in range(SLIDERS):
        room = surfaces.share[k] * gap - sign * memory.back[k * LANES + layer]
        absorbed += min(surfaces.stiffness[k] * left, room)
        stiffness += surfaces.stiffness[k]
    outer_slope = law.hardening + memory.centre_change[layer] + memory.growth_change[layer]
    outer_slope = outer_slope if excess > absorbed else 0.0

    # The plastic strain is load/stiffness. Sliders reach their stops in order, and each then drops out.
    load = excess + outer_slope * left
    stiffness += outer_slope
    for k in range(SLIDERS):
        room = surfaces.share[k] * gap - sign * memory.back[k * LANES + layer]
        stopped = load * surfaces.stiffness[k] > room * stiffness
        load -= room if stopped else 0.0
        stiffness -= surfaces.stiffness[k] if stopped else 0.0
    compliance = 1.0 / stiffness if excess > 0.0 else 0.0
    flow = load * compliance
    return sign, flow, max(flow - left, 0.0), law.modulus * (1.0 - law.modulus * compliance)


@inlined
def two_surface_stress(bundle: Struct, memory: Struct, layer: int, strain: float) -> Response:
    """Stress and consistent tangent."""
    sign, flow, _, tangent = _flow(bundle, memory, layer, strain)
    return bundle.law.modulus * (strain - memory.plastic[layer] - sign * flow), tangent, flow


@inlined
def elastic_stress(bundle: Struct, memory: Struct, layer: int, strain: float) -> Response:
    """The response if the layer does not flow, which is right if the last value is zero."""
    modulus = bundle.law.modulus
    excess = abs(modulus * strain - memory.middle[layer]) - (bundle.law.strength - memory.shrinkage[layer])
    return modulus * (strain - memory.plastic[layer]), modulus, max(excess, 0.0)


@inlined
def remember_two_surface(bundle: Struct, memory: Struct, layer: int, strain: float) -> None:
    """Commit the step, and resize both surfaces in a way that leaves the stress as it is."""
    law, surfaces = bundle.law, bundle.surfaces
    sign, flow, hardened, _ = _flow(bundle, memory, layer, strain)
    plastic = memory.plastic[layer] + sign * flow
    highest, lowest = max(memory.highest[layer], plastic), min(memory.lowest[layer], plastic)
    span = highest - lowest
    work = memory.work[layer] + abs(law.modulus * (strain - plastic)) * flow
    first_growth_slope = law.hardening - surfaces.bound_slope
    growth = memory.growth[layer] + (first_growth_slope + memory.growth_change[layer]) * hardened
    slow, fast = fade(surfaces.slow_rate * span), fade(surfaces.fast_rate * span)
    shrinkage = law.strength * (surfaces.slow_share * (1.0 - slow) + surfaces.fast_share * (1.0 - fast))

    gap = memory.growth[layer] + memory.shrinkage[layer]
    middle = law.modulus * plastic
    for k in range(SLIDERS):
        forward = sign * memory.back[k * LANES + layer] + surfaces.stiffness[k] * flow
        forward = min(forward, surfaces.share[k] * gap) + surfaces.share[k] * (growth + shrinkage - gap)
        memory.back[k * LANES + layer] = sign * forward
        middle += sign * forward

    unreached = (surfaces.final_bound - surfaces.first_bound) * fade(surfaces.bound_rate * span * span)
    distance = surfaces.final_bound - unreached - law.strength - growth
    memory.centre[layer] += sign * (surfaces.bound_slope + memory.centre_change[layer]) * hardened
    memory.centre_change[layer] = surfaces.bound_slope * (1.0 / (1.0 + surfaces.slope_fading * work) - 1.0)
    memory.growth_change[layer] = surfaces.approach * max(distance, 0.0) - first_growth_slope
    memory.middle[layer] = middle + memory.centre[layer]
    memory.plastic[layer] = plastic
    memory.highest[layer] = highest
    memory.lowest[layer] = lowest
    memory.work[layer] = work
    memory.growth[layer] = growth
    memory.shrinkage[layer] = shrinkage

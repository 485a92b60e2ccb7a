"""The laws of one concrete layer. None carries tension, and all unload by Karsan and Jirsa's rule.

Arguments and results count tension as positive; the state and the envelopes count compression as positive.
"""

from ..conventions.jit import Struct, inlined
from .layers import SUSANTHA, Response


@inlined
def _on_envelope_or_line(
    state: Struct, layer: int, squeeze: float, stress: float, tangent: float
) -> Response:
    slope = state.slope[layer]
    line = slope * (squeeze - state.plastic[layer])
    if squeeze < state.reach[layer]:
        stress = max(line, 0.0)
        tangent = slope if line > 0.0 else 0.0
    return -stress, tangent, max(squeeze - state.reach[layer], 0.0)


@inlined
def parabola_stress(law: Struct, state: Struct, layer: int, strain: float) -> Response:
    """Stress and tangent of a parabola that turns flat at its peak."""
    x = min(-strain / law.onset, 1.0)
    return _on_envelope_or_line(state, layer, -strain, law.strength * x * (2.0 - x), law.modulus * (1.0 - x))


@inlined
def _susantha(law: Struct, squeeze: float) -> tuple[float, float]:
    if squeeze >= law.onset:
        stress = law.strength + law.hardening * (min(squeeze, law.end) - law.onset)
        return stress, law.hardening if squeeze < law.end else 0.0
    x, r = squeeze / law.onset, law.curve
    power = x**r
    below = r - 1.0 + power
    return law.strength * x * r / below, law.strength / law.onset * r * (r - 1.0) * (1.0 - power) / below**2


@inlined
def _sakino(law: Struct, squeeze: float) -> tuple[float, float]:
    x, v, w = squeeze / law.onset, law.modulus * law.onset / law.strength, law.curve
    above = v * x + (w - 1.0) * x * x
    below = 1.0 + (v - 2.0) * x + w * x * x
    slope = ((v + 2.0 * (w - 1.0) * x) * below - above * (v - 2.0 + 2.0 * w * x)) / below**2
    # In a stocky box the curve starts out convex. Unloading at the first tangent would then yield energy.
    if above > v * x * below:
        return law.modulus * squeeze, law.modulus
    return law.strength * above / below, law.strength / law.onset * slope


@inlined
def confined_stress(law: Struct, state: Struct, layer: int, strain: float) -> Response:
    """Stress and tangent of Susantha's or Sakino's law."""
    stress = tangent = 0.0
    if -strain >= state.reach[layer]:
        stress, tangent = _susantha(law, -strain) if law.kind == SUSANTHA else _sakino(law, -strain)
        if stress < 0.0:
            stress = tangent = 0.0
    return _on_envelope_or_line(state, layer, -strain, stress, tangent)


@inlined
def remember_concrete(law: Struct, state: Struct, layer: int, strain: float, stress: float) -> None:
    squeeze = -strain
    eta = squeeze / law.onset
    ratio = eta * (0.145 * eta + 0.13) if eta < 2.0 else 0.707 * (eta - 2.0) + 0.834
    plastic = min(ratio * law.onset, squeeze + stress / law.modulus)
    slope = -stress / max(squeeze - plastic, 1e-300)
    further = squeeze > state.reach[layer]
    state.plastic[layer] = plastic if further else state.plastic[layer]
    state.slope[layer] = slope if further else state.slope[layer]
    state.reach[layer] = squeeze if further else state.reach[layer]

"""The bilinear and plateau laws of one steel layer. Tension is positive.

Both are an elastic trial stress held between two bounds that depend on the strain alone, so a response is
a pure function of the committed plastic strain and the trial strain.
"""

from ..conventions.jit import Struct, inlined
from .layers import Response


@inlined
def fade(x: float) -> float:
    """exp(−x) for x ≥ 0, to within 1e-7. Unlike the library's exponential, it vectorises."""
    t = min(x, 24.0) * (-1.0 / 16.0)
    q = t * t
    value = (1.0 + t) + q * ((1 / 2 + t * (1 / 6)) + q * ((1 / 24 + t * (1 / 120)) + q * (1 / 720)))
    for _ in range(4):
        value *= value
    return value


@inlined
def bilinear_stress(law: Struct, state: Struct, layer: int, strain: float) -> Response:
    """Stress and tangent with linear kinematic hardening."""
    trial = law.modulus * (strain - state.plastic[layer])
    centre = law.hardening * strain
    radius = law.strength * (1.0 - law.hardening / law.modulus)
    stress = min(max(trial, centre - radius), centre + radius)
    return stress, law.modulus if stress == trial else law.hardening, abs(trial - stress)


@inlined
def plateau_stress(law: Struct, state: Struct, layer: int, strain: float) -> Response:
    """Stress and tangent with a yield plateau, then hardening that fades exponentially."""
    trial = law.modulus * (strain - state.plastic[layer])
    beyond = (strain if trial > 0.0 else -strain) - law.onset
    remaining = fade(law.decay * max(beyond, 0.0))
    bound = law.strength + law.hardening / law.decay * (1.0 - remaining)
    stress = min(max(trial, -bound), bound)
    flowing = law.hardening * remaining if beyond > 0.0 else 0.0
    return stress, law.modulus if stress == trial else flowing, abs(trial - stress)


@inlined
def flat_stress(law: Struct, state: Struct, layer: int, strain: float) -> Response:
    """The plateau law where the strain is known to be short of hardening."""
    trial = law.modulus * (strain - state.plastic[layer])
    stress = min(max(trial, -law.strength), law.strength)
    return stress, law.modulus if stress == trial else 0.0, abs(trial - stress)


@inlined
def remember_steel(law: Struct, state: Struct, layer: int, strain: float, stress: float) -> None:
    state.plastic[layer] = strain - stress / law.modulus

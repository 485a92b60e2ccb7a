"""The bilinear and plateau laws of one steel layer. Tension is positive.

Both are an elastic trial stress held between two bounds that depend on the strain alone, so a response is
a pure function of the committed plastic strain and the trial strain.
"""

from ..conventions.jit import Struct, inlined


@inlined
def fade(x: float) -> float:
    """exp(−x) for x ≥ 0, to 1e-11. Unlike the library's exponential, it vectorises."""
    t = min(x, 40.0) * (-1.0 / 64.0)
    tail = 1 / 24 + t * (1 / 120 + t * (1 / 720 + t * (1 / 5040)))
    value = 1.0 + t * (1.0 + t * (1 / 2 + t * (1 / 6 + t * tail)))
    for _ in range(6):
        value *= value
    return value


@inlined
def bilinear_stress(law: Struct, state: Struct, layer: int, strain: float) -> tuple[float, float]:
    """Stress and tangent with linear kinematic hardening."""
    trial = law.modulus * (strain - state.plastic[layer])
    centre = law.hardening * strain
    radius = law.strength * (1.0 - law.hardening / law.modulus)
    stress = min(max(trial, centre - radius), centre + radius)
    return stress, law.modulus if stress == trial else law.hardening


@inlined
def plateau_stress(law: Struct, state: Struct, layer: int, strain: float) -> tuple[float, float]:
    """Stress and tangent with a yield plateau, then hardening that fades exponentially."""
    trial = law.modulus * (strain - state.plastic[layer])
    beyond = (strain if trial > 0.0 else -strain) - law.onset
    remaining = fade(law.decay * max(beyond, 0.0))
    bound = law.strength + law.hardening / law.decay * (1.0 - remaining)
    stress = min(max(trial, -bound), bound)
    flowing = law.hardening * remaining if beyond > 0.0 else 0.0
    return stress, law.modulus if stress == trial else flowing


@inlined
def remember_steel(law: Struct, state: Struct, layer: int, strain: float, stress: float) -> None:
    state.plastic[layer] = strain - stress / law.modulus

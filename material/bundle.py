"""The loops over the layers of a bundle. The strain at depth y is ``strain − curvature·y``."""

from collections.abc import Callable

from ..conventions.jit import Struct, Structs, inlined, inner
from .concrete_laws import confined_stress, parabola_stress, remember_concrete
from .layers import BILINEAR, PARABOLA, PLATEAU, TWO_SURFACE, Response
from .steel_laws import bilinear_stress, flat_stress, plateau_stress, remember_steel
from .two_surface_law import elastic_stress, remember_two_surface, two_surface_stress

# Σσa, Σσay, ΣEa, ΣEay and ΣEay², where E is the tangent, and a sum that is positive if any layer flows.
Sums = tuple[float, float, float, float, float, float]
Stress = Callable[[Struct, Struct, int, float], Response]
Remember = Callable[[Struct, Struct, int, float, float], None]

_NOTHING = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@inlined
def _add_layer(sums: Sums, y: float, area: float, response: Response) -> Sums:
    force, stiffness = response[0] * area, response[1] * area
    lever = stiffness * y
    stiffnesses = sums[2] + stiffness, sums[3] + lever, sums[4] + lever * y
    return (sums[0] + force, sums[1] + force * y, *stiffnesses, sums[5] + response[2])


def _loops(
    name: str, stress_at: Stress, remember: Remember
) -> tuple[Callable[[Struct, Struct, float, float], Sums], Callable[[Struct, Struct, float, float], None]]:
    """Compile the summing loop and the committing loop around one law, so that neither holds a branch."""

    def total(bundle: Struct, state: Struct, strain: float, curvature: float) -> Sums:
        sums = _NOTHING
        for layer in range(bundle.layers):
            y = bundle.y[layer]
            response = stress_at(bundle.law, state, layer, strain - curvature * y)
            sums = _add_layer(sums, y, bundle.area[layer], response)
        return sums

    def commit(bundle: Struct, state: Struct, strain: float, curvature: float) -> None:
        for layer in range(bundle.layers):
            local = strain - curvature * bundle.y[layer]
            remember(bundle.law, state, layer, local, stress_at(bundle.law, state, layer, local)[0])

    total.__qualname__, commit.__qualname__ = f"sum_{name}", f"commit_{name}"
    return inner(total), inner(commit)


sum_bilinear, commit_bilinear = _loops("bilinear", bilinear_stress, remember_steel)
sum_flat, commit_flat = _loops("flat", flat_stress, remember_steel)
sum_plateau, commit_plateau = _loops("plateau", plateau_stress, remember_steel)
sum_parabola, commit_parabola = _loops("parabola", parabola_stress, remember_concrete)
sum_confined, commit_confined = _loops("confined", confined_stress, remember_concrete)


def _buckling_loop(
    name: str, stress_at: Stress
) -> Callable[[Struct, Struct, float, float, tuple[float, float]], Sums]:
    """The summing loop of two-surface steel, whose buckled share carries no compression."""

    def total(
        bundle: Struct, memory: Struct, strain: float, curvature: float, lost: tuple[float, float]
    ) -> Sums:
        sums = _NOTHING
        for layer in range(bundle.layers):
            y = bundle.y[layer]
            response = stress_at(bundle, memory, layer, strain - curvature * y)
            buckled = lost[1] if y > 0.0 else lost[0]
            working = 1.0 - buckled if response[0] < 0.0 else 1.0
            sums = _add_layer(sums, y, working * bundle.area[layer], response)
        return sums

    total.__qualname__ = f"sum_{name}"
    return inner(total)


sum_elastic = _buckling_loop("elastic", elastic_stress)
sum_two_surface = _buckling_loop("two_surface", two_surface_stress)


@inlined
def _short_of_hardening(bundle: Struct, strain: float, curvature: float) -> bool:
    return bool(abs(strain) + abs(curvature) * bundle.edge <= bundle.law.onset)


@inner
def commit_two_surface(bundle: Struct, memory: Struct, strain: float, curvature: float) -> None:
    for layer in range(bundle.layers):
        remember_two_surface(bundle, memory, layer, strain - curvature * bundle.y[layer])


@inlined
def sum_bundle(
    bundle: Struct,
    states: Structs,
    memories: Structs,
    slot: int,
    strain: float,
    curvature: float,
    lost: tuple[float, float],
) -> Sums:
    """The response to a trial deformation. It changes no state.

    ``lost`` is the share of two-surface steel that has buckled, on the negative and on the positive side of
    the section. That share carries no compression.
    """
    kind = bundle.law.kind
    if kind == BILINEAR:
        return sum_bilinear(bundle, states[slot], strain, curvature)
    if kind == PARABOLA:
        return sum_parabola(bundle, states[slot], strain, curvature)
    if kind == PLATEAU and _short_of_hardening(bundle, strain, curvature):
        return sum_flat(bundle, states[slot], strain, curvature)
    if kind == PLATEAU:
        return sum_plateau(bundle, states[slot], strain, curvature)
    if kind == TWO_SURFACE:
        sums = sum_elastic(bundle, memories[slot], strain, curvature, lost)
        return sum_two_surface(bundle, memories[slot], strain, curvature, lost) if sums[5] > 0.0 else sums
    return sum_confined(bundle, states[slot], strain, curvature)


@inlined
def commit_bundle(
    bundle: Struct, states: Structs, memories: Structs, slot: int, strain: float, curvature: float
) -> None:
    """Make a trial deformation part of the history."""
    kind = bundle.law.kind
    if kind == BILINEAR:
        commit_bilinear(bundle, states[slot], strain, curvature)
    elif kind == PARABOLA:
        commit_parabola(bundle, states[slot], strain, curvature)
    elif kind == PLATEAU and _short_of_hardening(bundle, strain, curvature):
        commit_flat(bundle, states[slot], strain, curvature)
    elif kind == PLATEAU:
        commit_plateau(bundle, states[slot], strain, curvature)
    elif kind == TWO_SURFACE:
        commit_two_surface(bundle, memories[slot], strain, curvature)
    else:
        commit_confined(bundle, states[slot], strain, curvature)

"""The compiled response of a fibre section.

Axial force is positive in tension. Positive moment and curvature compress the side of positive depth y.
"""

from typing import NamedTuple

from ..conventions.jit import Structs, inlined
from ..material.bundle import commit_bundle, sum_bundle


class Fibres(NamedTuple):
    """The layers of every section of a model, and their history at every station."""

    bundles: Structs
    states: Structs
    memories: Structs


@inlined
def section_response(
    fibres: Fibres, span: tuple[int, int, int], strain: float, curvature: float, lost: tuple[float, float]
) -> tuple[float, float, float, float, float, int]:
    """N, M, ∂N/∂ε, ∂N/∂κ, ∂M/∂κ, and a bit for each bundle that flows.

    ``span`` is the first bundle, the first state, and the number of each.
    """
    flowing = 0
    first, slot, count = span
    axial = moment = stretching = coupling = bending = 0.0
    for index in range(count):
        bundle = fibres.bundles[first + index]
        sums = sum_bundle(bundle, fibres.states, fibres.memories, slot + index, strain, curvature, lost)
        axial += sums[0]
        moment -= sums[1]
        stretching += sums[2]
        coupling -= sums[3]
        bending += sums[4]
        flowing |= int(sums[5] > 0.0) << index
    return axial, moment, stretching, coupling, bending, flowing


@inlined
def commit_section(
    fibres: Fibres, span: tuple[int, int, int], strain: float, curvature: float, flowing: int
) -> None:
    first, slot, count = span
    for index in range(count):
        if flowing >> index & 1:
            bundle = fibres.bundles[first + index]
            commit_bundle(bundle, fibres.states, fibres.memories, slot + index, strain, curvature)

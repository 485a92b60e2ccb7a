"""The damage indices of the compiled chain, and the local buckling that follows the same mean strains."""

from ..conventions.jit import inlined, inner
from ..conventions.packs import spread, total, where
from ..conventions.structs import Struct, Structs, overlay
from .chain import BLOCK, Chain


@inlined
def _mean_deformation(zone: Struct, blocks: Structs) -> tuple[float, float]:
    """The mean compressive strain at the centre of a failure length, and its mean curvature."""
    strain = curvature = spread(0.0)
    for index in range(zone.first, zone.stop):
        block = overlay(BLOCK, blocks, index)
        strain, curvature = strain + block.gauge * block.strain, curvature + block.gauge * block.curvature
    return -total(strain), total(curvature)


@inlined
def _indices(zone: Struct, squeeze: float, curvature: float) -> tuple[float, float]:
    """Ds and Dc, on whichever side is compressed."""
    return (
        (squeeze + abs(curvature) * zone.steel_edge) / zone.steel_limit,
        (squeeze + abs(curvature) * zone.concrete_edge) / zone.concrete_limit,
    )


@inner
def worst_index(chain: Chain) -> float:
    """The largest index of the trial."""
    worst = 0.0
    for index in range(len(chain.zones)):
        zone = chain.zones[index]
        squeeze, curvature = _mean_deformation(zone, chain.blocks)
        Ds, Dc = _indices(zone, squeeze, curvature)
        worst = max(worst, Ds, Dc)
    return worst


@inlined
def _lost_share(zone: Struct, squeeze: float) -> float:
    if squeeze <= zone.onset:
        return 0.0
    return float(1.0 - max((zone.onset / squeeze) ** zone.exponent, zone.residual))


@inner
def _buckle(zone: Struct, blocks: Structs, negative: float, positive: float) -> None:
    """Weaken a failure length for the steps to come."""
    zone.squeeze_negative = max(zone.squeeze_negative, negative)
    zone.squeeze_positive = max(zone.squeeze_positive, positive)
    lost = _lost_share(zone, zone.squeeze_negative), _lost_share(zone, zone.squeeze_positive)
    for index in range(zone.first, zone.stop):
        block = overlay(BLOCK, blocks, index)
        block.lost_negative = where(block.gauge > 0.0, lost[0], 0.0)
        block.lost_positive = where(block.gauge > 0.0, lost[1], 0.0)
        block.linear_strain = 0.0


@inlined
def commit_damage(chain: Chain) -> None:
    """Bring the largest indices and the buckling up to date with the trial."""
    top = chain.top[0]
    for index in range(len(chain.zones)):
        zone = chain.zones[index]
        squeeze, curvature = _mean_deformation(zone, chain.blocks)
        Ds, Dc = _indices(zone, squeeze, curvature)
        zone.Ds, zone.Dc = max(zone.Ds, Ds), max(zone.Dc, Dc)
        top.Ds, top.Dc = max(top.Ds, Ds), max(top.Dc, Dc)
        negative, positive = squeeze - curvature * zone.steel_edge, squeeze + curvature * zone.steel_edge
        if negative > max(zone.onset, zone.squeeze_negative) or positive > max(
            zone.onset, zone.squeeze_positive
        ):
            _buckle(zone, chain.blocks, negative, positive)

"""The energy that a chain holds."""

from ..conventions.jit import inlined, lean_kernel
from ..conventions.pack_maths import running_sum, sine_cosine
from ..conventions.packs import Pack, last, shifted, spread, total
from ..conventions.structs import Struct, overlay
from .chain import BLOCK, Chain


@inlined
def _link_energies(link: Struct, stretch: Pack, angle: Pack, force: float) -> tuple[Pack, Pack]:
    sine, cosine = sine_cosine(angle)
    across = force * cosine + link.load * sine
    rise = (link.link + stretch) * cosine - link.shear * across * sine
    return link.load * (rise - link.link), 0.5 * link.shear * across * across


@lean_kernel
def gravity_and_strain_energy(chain: Chain) -> tuple[float, float]:
    """The potential of the vertical loads, from an arbitrary datum, and the work done on sections and springs."""
    top = chain.top[0]
    angle, stretch_below = top.rocking * top.base_moment, spread(0.0)
    potential, work = 0.0, 0.5 * (top.sway * top.force**2 + top.rocking * top.base_moment**2)
    for index in range(len(chain.blocks)):
        block = overlay(BLOCK, chain.blocks, index)
        turning, stretch = block.weight * block.curvature, 0.5 * block.weight * block.strain
        angles, stretches = angle + running_sum(turning), shifted(stretch, 1, stretch_below) + stretch
        raised, sheared = _link_energies(block, stretches, angles - turning, top.force)
        potential += total(raised)
        work += total(sheared + block.work)
        angle, stretch_below = last(angles), stretch
    raised, sheared = _link_energies(top, stretch_below, spread(angle), top.force)
    return potential + last(raised) - top.top_moment * angle, work + last(sheared)

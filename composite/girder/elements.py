"""The three kinds of element: edge members in tension, beams in bending, and connection panels."""

from typing import NamedTuple

from ...conventions.units import FloatArray
from .forms import Form, both_ends
from .system import Assembly


class Ends(NamedTuple):
    """A quantity at the start and at the end of each member."""

    start: Form
    end: Form

    @classmethod
    def of(cls, nodal: Form) -> "Ends":
        return cls(nodal.start, nodal.end)

    def raised(self, height: FloatArray, node_height: FloatArray, slope: Form) -> "Ends":
        """Displacements carried by rigid bars from the level of each node to the level of each member."""
        return Ends(
            self.start - slope.start * (height - node_height[:-1]),
            self.end - slope.end * (height - node_height[1:]),
        )


def edge_member(
    assembly: Assembly, ends: Ends, mean: Form, rigidity: FloatArray, length: FloatArray, strain: Form | None
) -> Form:
    """A member under constant shear flow, with the mean displacement ``mean`` and the free ``strain``.

    Returns the axial force at both ends. Its two springs add up to EA/l·[4 −6 2; −6 12 −6; 2 −6 4].
    """
    stretch = ends.end - ends.start
    middle = assembly.spring(stretch - strain * length if strain else stretch, rigidity / length)
    half_drop = assembly.spring(mean - (ends.start + ends.end) * 0.5, 12 * rigidity / length) * 0.5
    return both_ends(middle + half_drop, middle - half_drop)


def beam(
    assembly: Assembly, rise: Form, slope: Form, rigidity: FloatArray | float, length: FloatArray
) -> tuple[Form, Form]:
    """Euler-Bernoulli bending. Returns the moment and the shear at both ends, without span loads."""
    middle = assembly.spring(slope.change, rigidity / length)
    half_gain = assembly.spring(slope.start + slope.end - rise * (2 / length), 3 * rigidity / length)
    return both_ends(middle - half_gain, middle + half_gain), both_ends(half_gain * (2 / length))


def connection_panel(
    assembly: Assembly, slab_mean: Form | None, lean: Form, stiffness: FloatArray | float, length: FloatArray
) -> tuple[Form, Form]:
    """The panel between slab and steel. Returns the steel's mean displacement and the shear flow.

    ``lean`` is the lever arm times the chord's slope, and ``slab_mean`` is ``None`` before hardening. The
    unknown is the slip itself, so that no stiffness of the connection, however great, costs accuracy.
    """
    slip = assembly.unknown(*lean.shape)
    if slab_mean is None:
        return slip, slip * 0.0
    assembly.spring(slip, stiffness * length)
    return slip + slab_mean + lean, slip * stiffness

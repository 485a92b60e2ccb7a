"""The interaction of axial force and moment in a filled column."""

import math

from matplotlib.axes import Axes

from ...composite.column import ColumnResult
from ...conventions.units import KN, KNM
from ..figure import BLUE, GREY

_MARKERS = "osD^v<>PX*h"


def plot_interaction(result: ColumnResult, axes: Axes) -> Axes:
    """The guideline's curve over the fibre section's, with each case at ν·P and ν·M.

    A transverse moment counts as the moment in the direction of loading that uses the same share of Mu.
    """
    fibre, guideline = result.fibre_curve, result.guideline_curve
    axes.plot(fibre.moment_kNm, fibre.axial_kN, "--", color=GREY, label="fibre section")
    axes.plot(guideline.moment_kNm, guideline.axial_kN, color=BLUE, linewidth=2, label="guideline member")
    along, across = result.strength.ultimate_moment
    for index, each in enumerate(result.cases):
        moment = each.moments[0] + each.moments[1] * along / across
        if math.isfinite(moment):
            point = each.case.safety * moment / KNM, each.case.safety * each.case.axial / KN
            axes.plot(*point, _MARKERS[index % len(_MARKERS)], label=each.case.title)
    axes.set(xlabel="Moment (kN·m)", ylabel="Axial compression (kN)")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=None if any(each.case.axial < 0 for each in result.cases) else 0)
    axes.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1))
    return axes

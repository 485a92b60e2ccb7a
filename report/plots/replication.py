"""Plots of our analyses against the published pier tests."""

from matplotlib.axes import Axes

from ...studies.replication import Replication, SpecimenComparison
from ..figure import BLUE, GREEN, GREY, RED


def plot_specimen(comparison: SpecimenComparison, axes: Axes) -> Axes:
    """The design pushover and the predicted envelope, with the paper's ultimate point and the test's."""
    printed, loops, design = comparison.published.figures, comparison.cyclic.loops, comparison.design
    Hy0, dy0 = printed["Hy0_kN"], printed["dy0_mm"]
    axes.plot(
        loops.envelope_displacement_mm / dy0,
        loops.envelope_force_kN / Hy0,
        color=BLUE,
        label="Cyclic prediction",
    )
    axes.plot(design.displacement_mm / dy0, design.force_kN / Hy0, color=GREEN, label="Design method")
    if "paper_du_over_dy0" in printed:
        point = printed["paper_du_over_dy0"], printed["paper_Hu_over_Hy0"]
        axes.plot(*point, "s", color=GREY, fillstyle="none", label="Published analysis")
        axes.plot(
            printed["test_dmax_over_dy0"], printed["test_Hmax_over_Hy0"], "o", color=RED, label="Test, peak"
        )
    if "test_d95_over_dy0" in printed:
        point = printed["test_d95_over_dy0"], 0.95 * printed["test_Hmax_over_Hy0"]
        axes.plot(*point, "v", color=RED, label="Test, δ95")
    axes.set(title=design.pier.name, xlabel="δ/δy0", ylabel="H/Hy0", xlim=(0, 20), ylim=(0, 2.1))
    axes.legend(loc="lower right", fontsize="x-small")
    return axes


def plot_parity(replication: Replication, axes: Axes, load: bool) -> Axes:
    """Predicted against measured Hmax, or δ95, with the lines of 20 % error."""
    key, design, name = ("Hmax_over_Hy0", "design_Hu_over_Hy0", "Hmax/Hy0")
    if not load:
        key, design, name = ("d95_over_dy0", "design_du_over_dy0", "δ95/δy0")
    rows = [row for specimen in replication.specimens if (row := specimen.row())[f"test_{key}"] is not None]
    series = (
        (f"cyclic_{key}", "Fitted", "o", BLUE),
        (f"unseen_{key}", "Left out", "x", RED),
        (design, "Design method", "s", GREEN),
    )
    for column, label, marker, colour in series:
        pairs = [(float(row[f"test_{key}"] or 0), float(row[column] or "nan")) for row in rows]
        axes.plot(*zip(*pairs, strict=True), marker, color=colour, fillstyle="none", label=label)
    top = 1.05 * max(axes.get_xlim()[1], axes.get_ylim()[1])
    for slope, style in ((1.0, "-"), (0.8, ":"), (1.2, ":")):
        axes.plot((0, top), (0, slope * top), color=GREY, linestyle=style, linewidth=0.8)
    axes.set(
        xlabel=f"Measured {name}", ylabel=f"Predicted {name}", xlim=(0, top), ylim=(0, top), aspect="equal"
    )
    axes.legend(loc="upper left")
    return axes

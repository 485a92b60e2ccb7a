"""The strength of a socket joint against its proportions, and the method against its tests."""

from matplotlib.axes import Axes

from ...composite.socket import SocketReplication, SocketResult
from ...composite.socket.ranges import diameter_range, insertion_range
from ...composite.socket.variation import StrengthCurve
from ...conventions.units import KN, KNM
from ..figure import BLUE, GREEN, GREY, ORANGE, RED


def plot_against_diameter(result: SocketResult, axes: Axes) -> Axes:
    """Ultimate shear against D/d, with only the socket's diameter varied."""
    joint = result.joint
    _strength(result, result.against_diameter, joint.socket_diameter_mm, diameter_range(joint), axes)
    axes.set_xlabel("Socket diameter over column diameter, D/d")
    axes.legend(fontsize="small", ncols=2)
    return axes


def plot_against_insertion(result: SocketResult, axes: Axes) -> Axes:
    """Ultimate shear against L/d, with only the insertion varied."""
    joint = result.joint
    _strength(result, result.against_insertion, joint.insertion_mm, insertion_range(joint), axes)
    if (shortest := result.shortest_insertion_mm) is not None:
        label = f"shortest insertion, {shortest:.0f} mm"
        axes.axvline(shortest / joint.column_diameter_mm, color=RED, linestyle=":", label=label)
    axes.set_xlabel("Insertion over column diameter, L/d")
    axes.legend(fontsize="small", ncols=2)
    return axes


def plot_socket_tests(replication: SocketReplication, axes: Axes) -> Axes:
    """Test against predicted shear, by the failure mode observed."""
    top = 1.1 * max(max(specimen.test_kN, specimen.predicted_kN) for specimen in replication.specimens)
    axes.plot([0, top], [0, top], color=GREY, linewidth=1, label="test = prediction")
    for mode, marker, colour in (("bond", "o", BLUE), ("cone", "^", ORANGE)):
        group = [specimen for specimen in replication.specimens if specimen.observed_mode == mode]
        predicted, tested = [each.predicted_kN for each in group], [each.test_kN for each in group]
        axes.plot(predicted, tested, marker, color=colour, label=f"{mode} failure")
    for pick, side in ((min, "left"), (max, "right")):
        extreme = pick(replication.specimens, key=lambda specimen: specimen.ratio)
        place = extreme.predicted_kN, extreme.test_kN
        axes.annotate(f"  {extreme.joint.name}  ", place, ha=side, va="center", fontsize="small")
    axes.set(xlim=(0, top), ylim=(0, top), xlabel="Predicted Qu (kN)", ylabel="Test Qu (kN)")
    axes.set_title(
        f"Socket joints: test/prediction {replication.mean_ratio:.3f}, "
        f"variation {100 * replication.coefficient_of_variation:.1f} %",
        fontsize="medium",
    )
    axes.legend(fontsize="small")
    return axes


def _strength(
    result: SocketResult, curve: StrengthCurve, size: float, tested: tuple[float, float], axes: Axes
) -> None:
    joint = result.joint
    axes.axvspan(*tested, color=GREY, alpha=0.1, linewidth=0, label="tested range")
    axes.plot(curve.ratio, curve.Qu_kN, color=BLUE, linewidth=2.5, label=f"Qu, {joint.chosen_method} method")
    if joint.chosen_method == "final" and joint.surface == "ribbed":
        axes.plot(curve.ratio, curve.by_bond_kN, "--", color=GREEN, linewidth=1, label="by bond")
        axes.plot(curve.ratio, curve.by_cone_kN, "-.", color=ORANGE, linewidth=1, label="by cone")
    if result.required_moment_kNm is not None:
        required = result.required_moment_kNm * KNM / joint.shear_span_mm / KN
        axes.axhline(required, color=RED, linewidth=1, label="required")
    axes.plot(size / joint.column_diameter_mm, result.Qu_kN, "o", color="black", label="this joint")
    axes.set_ylabel("Ultimate shear Qu (kN)")
    axes.set_ylim(bottom=0)

"""Plots of a time history."""

from matplotlib.axes import Axes

from ...conventions.numbers import readable
from ...dynamics.response import Response
from ..figure import BLUE, GREEN, GREY, ORANGE, RED
from .capacity import draw_indices


def _time_axis(response: Response, axes: Axes) -> Axes:
    axes.set(xlabel="Time (s)", xlim=(0, max(response.time_s[-1], response.dt_s)))
    return axes


def plot_ground_motion(response: Response, axes: Axes) -> Axes:
    label = f"Peak {readable(response.pga_gal)} gal"
    axes.plot(response.time_s, response.ground_acceleration_gal, color=GREY, linewidth=0.6, label=label)
    axes.set_ylabel("Ground acceleration (gal)")
    axes.legend(loc="upper right")
    return _time_axis(response, axes)


def plot_displacement(response: Response, axes: Axes) -> Axes:
    """The top of the pier relative to the ground, and the bearing if there is one."""
    time, x = response.time_s, response.displacement_mm
    if response.bearing_displacement_mm is not None:
        label = f"Bearing, peak {readable(response.peak_bearing_displacement_mm)} mm"
        axes.plot(time, response.bearing_displacement_mm, color=ORANGE, linewidth=0.8, label=label)
    axes.plot(time, x, color=BLUE, linewidth=0.9)
    ending = "" if response.status == "completed" else f", {response.status}"
    label = f"Pier top, peak {readable(response.peak_displacement_mm)} mm{ending}"
    axes.plot(response.peak_time_s, x[abs(x).argmax()], "o", color=RED, label=label, clip_on=False)
    if (residual := response.residual_displacement_mm) is not None:
        label = f"Residual {readable(round(residual, 2))} mm"
        axes.axhline(residual, color=GREEN, linestyle="--", linewidth=1, label=label)
    axes.set_ylabel("Displacement (mm)")
    axes.legend()
    return _time_axis(response, axes)


def plot_damage_history(response: Response, axes: Axes) -> Axes:
    draw_indices(axes, response.time_s, response.Ds_curve, response.Dc_curve)
    return _time_axis(response, axes)


def plot_hysteresis(response: Response, axes: Axes) -> Axes:
    """The restoring force of the pier, and of the bearing if there is one."""
    axes.plot(response.displacement_mm, response.force_kN, color=BLUE, linewidth=0.8, label="Pier", zorder=3)
    if response.bearing_displacement_mm is not None and response.bearing_force_kN is not None:
        stretch, force = response.bearing_displacement_mm, response.bearing_force_kN
        axes.plot(stretch, force, color=ORANGE, linewidth=0.8, label="Bearing")
        axes.legend()
    axes.set(xlabel="Displacement (mm)", ylabel="Restoring force (kN)")
    return axes

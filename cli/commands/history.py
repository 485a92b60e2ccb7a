"""``pierfibre history``: the response to one record."""

from functools import partial
from typing import Annotated

import typer

from ..options import (
    PIER_PANEL,
    AnalysisStep,
    Component,
    Json,
    Out,
    PierFile,
    RecordName,
    RecordStep,
    Store,
    Unit,
)
from ..output import NOT_CONVERGED, emit, facts

Scale = Annotated[float, typer.Option("--scale", metavar="F", help="Multiply the record by this factor.")]


def register(app: typer.Typer) -> None:
    app.command("history", rich_help_panel=PIER_PANEL)(_history)


def _history(
    path: PierFile,
    name: RecordName,
    unit: Unit = None,
    dt: RecordStep = None,
    component: Component = None,
    scale: Scale = 1.0,
    step: AnalysisStep = None,
    store: Store = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Peak and residual displacement, and damage, under a ground motion."""
    from ...column import load_pier
    from ...dynamics import time_history
    from ...records import find_record

    pier = load_pier(path)
    record = find_record(name, store=store, unit=unit, dt=dt, component=component).scaled(scale)
    result = time_history(pier, record, step)
    summary = result.summary()
    if out is not None:
        from ...report.figure import compose
        from ...report.plots import history as plots
        from ..saving import save_analysis

        painters = (plots.plot_ground_motion, plots.plot_displacement, plots.plot_damage_history)
        figures = {
            "history": compose(*(partial(paint, result) for paint in painters), panel=(9, 2.8)),
            "hysteresis": compose(partial(plots.plot_hysteresis, result), panel=(7, 5)),
        }
        inputs = {"pier": pier.to_dict(), "record": record.summary(), "dt_s": result.dt_s}
        save_analysis(out, "history", inputs, summary, {"history": result.table()}, figures)
    rows = [
        ("Status", result.status, ""),
        ("Peak ground acceleration", result.pga_gal, f"gal ({summary['pga_g']:.3f} g)"),
        ("Period", result.period_s, "s"),
        ("Peak displacement", result.peak_displacement_mm, f"mm, at {result.peak_time_s:.2f} s"),
        ("Residual displacement", result.residual_displacement_mm, "mm"),
        ("Peak force", result.peak_force_kN, "kN"),
        ("Ds", result.Ds, ""),
        ("Dc", result.Dc, ""),
        ("Energy imbalance", f"{result.energy.error:.3%}", ""),
    ]
    if pier.bearing:
        rows.append(("Peak bearing displacement", result.peak_bearing_displacement_mm, "mm"))
    emit(summary, as_json, f"{pier.name} under {record.name}", facts(rows))
    if result.status == "not-converged":
        raise typer.Exit(NOT_CONVERGED)

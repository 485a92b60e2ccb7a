"""``pierfibre composite-column``."""

from pathlib import Path
from typing import Annotated

import typer

from ..options import COMPANION_PANEL, Json, Out, PierFile
from ..output import CHECK_FAILED, announce, checks_table, emit, facts


def composite_column(
    pier_file: PierFile,
    design_file: Annotated[Path, typer.Argument(metavar="DESIGN", help="Loads and construction (TOML).")],
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Check a filled column by the Hanshin Expressway guideline."""
    from ...column import load_pier
    from ...composite.column import check_column, load_column_design

    result = check_column(load_pier(pier_file), load_column_design(design_file))
    if out is not None:
        from ...report.sheets.composite_column import write_column

        announce(write_column(result, out))
    summary = result.summary()
    rows = [
        ("Local buckling strength", summary["local_buckling_MPa"], "MPa"),
        ("Steel share", summary["steel_share"], ""),
        ("Axial strength Pu", summary["Pu_kN"], "kN"),
        ("Ultimate moment Mu", summary["Mu_kNm"], "kN·m"),
        ("Ultimate moment, transverse", summary["transverse_Mu_kNm"], "kN·m"),
    ]
    checks = checks_table(result.checks)
    emit(summary, as_json, result.pier.name, facts(rows), checks, result.verdict, *result.notes)
    if not result.passed:
        raise typer.Exit(CHECK_FAILED)


def register(app: typer.Typer) -> None:
    app.command("composite-column", rich_help_panel=COMPANION_PANEL)(composite_column)

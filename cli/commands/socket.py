"""``pierfibre socket``."""

from pathlib import Path
from typing import Annotated

import typer
from rich.console import RenderableType

from ..options import COMPANION_PANEL, Json, Out
from ..output import CHECK_FAILED, announce, checks_table, emit, facts


def socket(
    file: Annotated[Path, typer.Argument(metavar="JOINT", help="The socket file (TOML).")],
    pier_file: Annotated[
        Path | None,
        typer.Option("--pier", metavar="PIER", help="Check the joint against this pier's ultimate moment."),
    ] = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Find the ultimate strength of a socket joint between filled steel tubes."""
    from ...composite.socket import check_socket, load_socket

    joint, pier = load_socket(file), None
    if pier_file is not None:
        from ...column import load_pier

        pier = load_pier(pier_file)
    result = check_socket(joint, pier)
    if out is not None:
        from ...report.sheets.socket import write_socket

        announce(write_socket(result, out))
    rows: list[tuple[str, object, str]] = [
        ("Ultimate shear Qu", result.Qu_kN, "kN"),
        ("Ultimate moment Mu", result.Mu_kNm, "kN·m"),
        ("Failure mode", result.mode, ""),
    ]
    if result.required_moment_kNm is not None:
        rows.append(("Shortest insertion that passes", result.shortest_insertion_mm, "mm"))
    if (plate := result.base_plate) is not None:
        rows += [("Least base plate", plate.diameter_mm, "mm"), ("Its thickness", plate.thickness_mm, "mm")]
    parts: list[RenderableType] = [f"{joint.name or file.name}: {joint.chosen_method} method", facts(rows)]
    if result.checks:
        parts += [checks_table(result.checks), result.verdict]
    emit(result.summary(), as_json, *parts, *result.notes)
    if result.passed is False:
        raise typer.Exit(CHECK_FAILED)


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=COMPANION_PANEL)(socket)

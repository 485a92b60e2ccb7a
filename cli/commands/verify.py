"""``pierfibre verify``."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import RenderableType

from ...conventions.errors import InputError
from ..options import PIER_PANEL, Component, Json, Out, PierFile, RecordStep, Store, Unit
from ..output import CHECK_FAILED, NOT_CONVERGED, announce, checks_table, emit, facts, table

if TYPE_CHECKING:
    from ...studies.verification import VerificationResult
    from ...studies.verification.motions import MotionChoice


class Motions(StrEnum):
    KOBE = "kobe"
    ARTIFICIAL = "artificial"
    NONE = "none"


class Language(StrEnum):
    EN = "en"
    JA = "ja"


def verify(
    file: PierFile,
    names: Annotated[
        list[str] | None,
        typer.Option("--record", metavar="RECORD", help="A file or a record's name to run; repeat it."),
    ] = None,
    motions: Annotated[
        Motions | None,
        typer.Option(case_sensitive=False, help="What to run without --record; none is estimates only."),
    ] = None,
    match: Annotated[
        bool | None,
        typer.Option("--match/--as-recorded", help="Whether to match records to the design spectrum."),
    ] = None,
    scale: Annotated[float, typer.Option(metavar="F", help="Multiply each --record by this.")] = 1.0,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Other artificial motions.")] = None,
    unit: Unit = None,
    dt: RecordStep = None,
    component: Component = None,
    store: Store = None,
    lang: Annotated[Language, typer.Option(case_sensitive=False, help="Of the HTML report.")] = Language.EN,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Verify a pier at Level 1, Level 2a and Level 2b, and write its report.

    A --record is run as recorded, unless you add --match. Without one, real Kobe records are matched to the design spectrum; or, where the records extra is not installed, three artificial motions.
    """  # noqa: E501
    from ...column import load_pier
    from ...records import find_record
    from ...studies import verification

    pier = load_pier(file)
    choice: MotionChoice = motions.value if motions else "auto"
    if names and motions:
        raise InputError("give --record or --motions, not both")
    if names:
        found = (find_record(name, store=store, unit=unit, dt=dt, component=component) for name in names)
        choice = [record.scaled(scale) for record in found]
    elif (unit, dt, component, scale) != (None, None, None, 1.0):
        raise InputError("--unit, --dt, --component and --scale describe a --record, and none is given")
    result = verification.verify(pier, choice, match=match, seed=seed)
    if out is not None:
        from ...report.sheets.verification import write_verification

        announce(write_verification(result, out, lang.value))
    emit(result.summary(), as_json, *_readable(result))
    if not result.passed:
        raise typer.Exit(CHECK_FAILED if result.converged else NOT_CONVERGED)


def _readable(result: "VerificationResult") -> list[RenderableType]:
    structure, site, optimum = result.structure, result.spectra[2], result.optimal_fill
    rows: list[tuple[str, object, str]] = [("Natural period T", structure.period_s, "s")]
    for push in structure.pushes:
        capacity = push.capacity
        place = f"mm, {capacity.failure} at z = {capacity.failure_height_mm:.0f} mm"
        rows.append((f"Ultimate load Hu{push.suffix}", capacity.Hu_kN, "kN"))
        rows.append((f"Ultimate displacement δu{push.suffix}", capacity.du_mm, place))
    rows.append(("Fill height", structure.parameters.fill_height_mm, "mm"))
    rows.append(("Optimal fill height", optimum and optimum.fill_height_mm, "mm"))
    rows.append(("Damage rank at Level 2b", result.damage_rank, ""))
    parts: list[RenderableType] = [
        f"{result.pier.name}: zone {site.zone}, ground {site.ground}, edition {site.edition}",
        facts(rows),
        f"\nMotions: {result.motions.description}",
    ]
    if result.shakings:
        header = ("Motion", "PGA gal", "δmax mm", "Ds", "Dc", "δR mm", "δR spec.", "δR Usami", "Rank", "Run")
        keys = (
            "record",
            "pga_gal",
            "peak_displacement_mm",
            "Ds",
            "Dc",
            "history_mm",
            "specification_mm",
            "usami_mm",
        )
        figures = [each.figures() for each in result.shakings]
        parts.append(table(header, [[row[key] for key in (*keys, "rank", "status")] for row in figures]))
    return [*parts, checks_table(result.checks), result.verdict, *result.remedies]


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=PIER_PANEL)(verify)

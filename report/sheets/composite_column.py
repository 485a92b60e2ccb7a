"""The calculation sheet of a filled column."""

from functools import partial
from pathlib import Path

from ...composite.column import ColumnResult
from ..figure import compose
from ..page import Block, Bullets, Checks, Heading, Paragraph, Picture, render_page
from ..plots.composite_column import plot_interaction
from .outcome import inputs, opening, step_table, write_outcome

_CAPTION = (
    "Cases are drawn at ν·P and ν·M, with any transverse moment scaled by Mu/Mu′ and added. "
    "The fibre section has the full concrete strength, and neither hardening nor buckling."
)
_LEGEND = (
    "The checks follow the Hanshin Expressway draft guideline for filled columns. "
    "A prime marks the transverse direction. "
    "χ(λ, α) is 1 up to λ = 0.2, then η − √(η² − 1/λ²) with η = (1 + (1 + α·√(λ·(λ − 0.2)))/λ²)/2. "
    "blocks(…) is the rigid-plastic moment without axial force, at the stresses shown for compressed steel, "
    "stretched steel and compressed concrete. Cracked sections use n = 15."
)


def column_sheet(result: ColumnResult) -> str:
    """The sheet as one HTML page."""
    blocks: list[Block] = [
        *opening(result),
        Picture(compose(partial(plot_interaction, result), panel=(7.2, 4.2)), _CAPTION),
        Paragraph(_LEGEND),
        *inputs(result.pier, "Pier"),
        *inputs(result.design, "Design input"),
    ]
    for stage in result.stages:
        blocks.append(Heading(stage.title))
        blocks += [step_table(stage.steps)] if stage.steps else []
        blocks += [Checks(stage.checks)] if stage.checks else []
    return render_page(
        f"Filled column: {result.pier.name}", [*blocks, Heading("Notes"), Bullets(result.notes)]
    )


def write_column(result: ColumnResult, directory: Path) -> list[Path]:
    """Write the sheet and the result files."""
    given = {"pier": result.pier.to_dict(), "design": result.design.to_dict()}
    tables = {"guideline_curve": vars(result.guideline_curve), "fibre_curve": vars(result.fibre_curve)}
    return write_outcome(directory, "composite-column", column_sheet(result), result, given, tables)

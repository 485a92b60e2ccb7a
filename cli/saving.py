"""What ``--out`` writes for an analysis that has tables and plots."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ..files.results import Columns, write_result
from ..report.figure import save
from .output import announce


def save_analysis(
    out: Path,
    kind: str,
    inputs: Mapping[str, Any],
    summary: Mapping[str, Any],
    tables: Mapping[str, Columns],
    figures: Mapping[str, Figure],
) -> None:
    """Write ``<kind>.h5``, a CSV file for each table and a PNG file for each figure."""
    paths = write_result(out, kind, inputs, summary, tables)
    announce([*paths, *(save(figure, out / f"{name}.png") for name, figure in figures.items())])

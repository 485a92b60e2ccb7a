"""What ``--out`` writes for an analysis that has tables and plots."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ..files.results import Columns, write_result
from ..report.figure import png_files
from .output import announce


def save_analysis(
    out: Path,
    kind: str,
    inputs: Mapping[str, Any],
    summary: Mapping[str, Any],
    tables: Mapping[str, Columns],
    figures: Mapping[str, Figure],
    texts: Mapping[str, str] | None = None,
) -> None:
    """Write ``<kind>.h5``, a CSV file for each table, a PNG file for each figure, and texts by file name."""
    attachments = png_files(figures) | {name: text.encode() for name, text in (texts or {}).items()}
    announce(write_result(out, kind, inputs, summary, tables, attachments))

"""CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """Rows as UTF-8. Text that would pass for a formula gets a leading apostrophe; ``None`` is left empty."""
    stream = io.StringIO(newline="")
    csv.writer(stream).writerows([_as_text(cell) for cell in row] for row in rows)
    text = stream.getvalue()
    # Without the mark, Excel reads Japanese in the local code page.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")


def _as_text(cell: object) -> object:
    if isinstance(cell, str) and (cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r"))):
        return f"'{cell}"
    return cell

"""PEER AT2: three lines of text, the count and the step, then the samples."""

import re

from ...conventions.errors import InputError
from ...files.cells import BLANKS, split
from .trace import NUMBER, Trace, free_samples, header_count, header_number, header_unit, not_acceleration

FORMAT = "PEER AT2"

_LABELS_FIRST = re.compile(rf"\s*NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({NUMBER})", re.I)
_NUMBERS_FIRST = re.compile(rf"\s*(\d+)[\s,]+({NUMBER})[\s,]+NPTS[\s,]*DT", re.I)


def recognises(head: list[str]) -> bool:
    return _size_line(head) is not None


def _size_line(head: list[str]) -> tuple[int, re.Match[str]] | None:
    for index, line in enumerate(head[:12]):
        size = _LABELS_FIRST.match(line[:200]) or _NUMBERS_FIRST.match(line[:200])
        # A table may quote the same line, but not beneath PEER's own titles.
        if size and re.search(r"PEER|TIME (SERIES|HISTORY)|UNITS OF", " ".join(head[:index]), re.I):
            return index, size
    return None


def read(lines: list[str]) -> list[Trace]:
    found = _size_line(lines)
    assert found is not None
    index, size = found
    titles = [line.strip() for line in lines[:index] if line.strip()]
    # The line that names the quantity may go on to quote peaks in other units.
    quantity = re.split(r"[.,] |\bPG[AVD]", titles[-1][:200])[0]
    if other := re.match(r"VELOCITY|DISPLACEMENT", quantity, re.I):
        raise InputError(not_acceleration(other[0].lower()) + "; use the AT2 file of this record")
    unit = header_unit(quantity)
    values = free_samples(lines, index + 1, header_count(float(size[1])))
    *_, before, last = ["", "", *(split(" ".join(lines[-2:]), BLANKS) if lines[-1].strip() else [])]
    if re.search(r"[ED][-+]\d\d$", before, re.I) and not re.search(r"[ED][-+]\d\d$", last, re.I):
        raise InputError(
            f"the file is cut short inside its last number: expected {values.size} samples, "
            f"found {values.size - 1}"
        )
    description = titles[-2] if len(titles) > 1 else ""
    return [Trace(values, header_number(size[2], "DT"), unit, description=description)]

"""Tables of numbers in text, CSV and xlsx files."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..conventions.arrays import frozen
from ..conventions.errors import InputError
from ..conventions.units import FloatArray
from .cells import BLANKS, find_delimiter, is_number, number, plain, split, uses_decimal_comma
from .text import decode, read_bytes
from .workbook import is_workbook, sheet_text

MAX_LINES = 2_100_000
MAX_VALUES = 10_000_000
MAX_LINE_LENGTH = 1_000_000

_SAMPLE_LINES = 200
_COMMENT = re.compile(r"""\s*"?(?:#(?![A-Z/0]+[!?]|N/A)|[%!]|//|;+(?=\s*[^\W\d]))""")
_MISSING = re.compile(r"n/?a|null|#\S+", re.I)
_NEARLY_DATA = re.compile(r'[\s",;]*(?:[-+]?[.,]?\d|[^\s=:]{1,12} ?[-+]?\d{1,9}\.\d+"?\s*$)')
_EMPTY = re.compile(r'[\s,;|"]*')


@dataclass(frozen=True, eq=False)
class Table:
    """The numeric columns of a file.

    ``names`` are empty where the file has no headings. ``preamble`` is every line above the numbers, and
    ``lines`` the line number of each row. ``remainder`` is a last row that is shorter than the others.
    """

    names: tuple[str, ...]
    values: FloatArray
    lines: NDArray[np.int64]
    preamble: tuple[str, ...]
    remainder: tuple[float, ...]
    warnings: tuple[str, ...]

    def require_whole_rows(self) -> None:
        if self.remainder:
            raise InputError(
                f"the last line is cut short: expected {len(self.names)} values, found {len(self.remainder)}"
            )


def read_table(path: str | Path) -> Table:
    """Read a text, CSV or xlsx file whose rows all have the same numeric columns."""
    text, warnings = file_text(read_bytes(path), str(path))
    try:
        table = parse_table(text, warnings)
        table.require_whole_rows()
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return table


def file_text(data: bytes, source: str) -> tuple[str, tuple[str, ...]]:
    """A text file or a workbook as text with half-width characters, and any warnings."""
    try:
        text, warnings = sheet_text(data) if is_workbook(data) else (None, ())
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    text = decode(data, source) if text is None else text
    if text.count("\n") > MAX_LINES:
        raise InputError(f"{source}: too many lines; the limit is {MAX_LINES:,}")
    if max(map(len, text.split("\n"))) > MAX_LINE_LENGTH:
        raise InputError(f"{source}: a line is too long; the limit is {MAX_LINE_LENGTH:,} characters")
    return plain(text), warnings


def parse_table(text: str, warnings: tuple[str, ...] = ()) -> Table:
    """Find the delimiter, the decimal mark, the headings and the numbers. No line is dropped silently."""
    lines = text.split("\n")
    used = [index for index, line in enumerate(lines) if not (_EMPTY.fullmatch(line) or _COMMENT.match(line))]
    # The later lines are the least likely to be titles.
    later = used[len(used) // 3 :]
    sample = [lines[index] for index in later[:: len(later) // _SAMPLE_LINES + 1]]
    sample = sample[:: sum(map(len, sample)) // MAX_LINE_LENGTH + 1]
    delimiter = find_delimiter(sample)
    rows = [split(line, delimiter) for line in sample]
    shapes = Counter(shape for shape in map(_numeric_cells, rows) if shape)
    if not shapes:
        raise InputError("no table of numbers was found" if text.strip() else "the file is empty")
    # The widest common shape, so that a column with faulty cells is reported and not left out.
    columns = max(
        shapes, key=lambda shape: (4 * shapes[shape] >= max(shapes.values()), len(shape), shapes[shape])
    )
    if len(columns) * (len(used) - 1) > MAX_VALUES:
        raise InputError(f"too many values; the limit is {MAX_VALUES:,}")
    comma = uses_decimal_comma(cell for row in rows for cell in row)

    notes = list(warnings)
    body = _body(lines, used, delimiter, columns, notes)
    values = _values(lines, body, delimiter, columns, comma, notes)
    whole = len(values) // len(columns)
    if len(columns) == 1 and body[-1] - body[0] >= len(body):
        notes.append("empty or comment lines between the values were skipped; check that none is missing")
    preamble = [line for line in lines[: body[0]] if not _EMPTY.fullmatch(line)]
    table = np.array(values[: whole * len(columns)]).reshape(whole, len(columns))
    numbers = np.array(body[:whole], dtype=np.int64) + 1
    return Table(
        _headings(preamble, delimiter, columns, split(lines[body[0]], delimiter)),
        frozen(table),
        frozen(numbers),
        tuple(line.strip() for line in preamble),
        tuple(values[table.size :]),
        tuple(notes),
    )


def _numeric_cells(cells: Sequence[str]) -> tuple[int, ...]:
    return tuple(position for position, cell in enumerate(cells) if is_number(cell))


def _shown(text: str) -> str:
    return repr(text.strip()[:60])


def _body(
    lines: list[str], used: list[int], delimiter: str, columns: tuple[int, ...], notes: list[str]
) -> list[int]:
    """The lines between the titles and any closing words."""
    rows = ((position, split(lines[index], delimiter)) for position, index in enumerate(used))
    # Between blanks, "4096 points" is a title; between commas, a word beside the numbers is a remark.
    starts = (
        position
        for position, cells in rows
        if _numeric_cells(cells) == columns and (delimiter != BLANKS or len(cells) == columns[-1] + 1)
    )
    first = next(starts, None)
    if first is None:
        raise InputError("no table of numbers was found")
    width = len(split(lines[used[first]], delimiter))
    while first and _is_faulty_row(split(lines[used[first - 1]], delimiter), width):
        first -= 1
    for index in used[max(first - 5, 0) : first]:
        if _NEARLY_DATA.match(lines[index]):
            notes.append(f"line {index + 1}, {_shown(lines[index])}, was taken as a title, not as data")
    last = len(used)
    while re.match(r"[\W_]*$|\W*[^\W\d]{3}", line := lines[used[last - 1]]) and last - 1 > first:
        if _numeric_cells(split(line, delimiter)[:1]) or (
            columns[0] and _numeric_cells(split(line, delimiter))
        ):
            break
        last -= 1
    if last < len(used):
        notes.append(f"the closing text from line {used[last] + 1}, {_shown(lines[used[last]])}, was skipped")
    return used[first:last]


def _is_faulty_row(cells: list[str], width: int) -> bool:
    """Whether a line just above the numbers is one of them, damaged, rather than a heading."""
    filled = [cell for cell in cells if cell]
    numbers = [cell for cell in filled if is_number(cell)]
    if all(map(_MISSING.fullmatch, filled)):
        return True
    measured = any(re.search(r"[.,]|^0$", cell) for cell in numbers)
    labelled = any(re.search(r"[=:]|^dt|^time", cell, re.I) for cell in filled[:1])
    return len(cells) == width and measured and not labelled


def _values(
    lines: list[str], body: list[int], delimiter: str, columns: tuple[int, ...], comma: bool, notes: list[str]
) -> "array[float]":
    values = array("d")
    wanted = set(columns)
    remark = ""
    for index in body:
        cells = split(lines[index], delimiter)
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) != len(columns):
            others = [cell for position, cell in enumerate(cells) if cell and position not in wanted]
            short = len(cells) <= columns[-1] and index != body[-1]
            if short or any(map(is_number, others)) or len(cells) <= columns[0]:
                found = len(_numeric_cells(cells))
                raise InputError(
                    f"line {index + 1}, {_shown(lines[index])}: expected {len(columns)} values, found {found}"
                )
            if others and not remark:
                remark = f"text beside the numbers was skipped, as {_shown(others[0])} on line {index + 1}"
        for position in columns:
            if position < len(cells):
                value = number(cells[position], comma)
                if value is None or not math.isfinite(value):
                    cause = f"{_shown(cells[position])} is not a finite number"
                    raise InputError(f"line {index + 1}: {cause if cells[position] else 'a cell is empty'}")
                values.append(value)
    if remark:
        notes.append(remark)
    return values


def _headings(
    preamble: list[str], delimiter: str, columns: tuple[int, ...], row: list[str]
) -> tuple[str, ...]:
    """The last line of titles that fits the columns, joined to the line above where it gives only units."""
    fitting: list[list[str]] = []
    for line in preamble[-2:]:
        line = line[:10_000] if delimiter == ";" else line[:10_000].lstrip(";")
        line = re.sub(r"^\s*(?:[#%!]+|//) *", "", line)
        choices = [split(line, delimiter)]
        if delimiter == BLANKS:
            spaced = re.split(r"\s{2,}|\t|,\s*", line.strip())
            choices = [spaced, split(re.sub(r"(?<=[^\s)\]])\s+(?=[(\[])", "", line), BLANKS), *choices]
        for cells in choices:
            fits = len(cells) > columns[-1] and (delimiter != BLANKS or len(cells) == len(row))
            if fits and all(cells[position] for position in columns[1:]):
                fitting.append([cells[position] for position in columns])
                break
    if not fitting:
        return ("",) * len(columns)
    unit = re.compile(r"[(\[].*[)\]]|m?s|sec|gal|g|[kM]?N|[cm]?m(/.*)?|-?", re.I)
    if len(fitting) == 2 and all(map(unit.fullmatch, fitting[1])):
        pairs = zip(fitting[0], (cell.strip("()[]") for cell in fitting[1]), strict=True)
        return tuple(f"{name} ({cell})" if cell else name for name, cell in pairs)
    return tuple(fitting[-1])

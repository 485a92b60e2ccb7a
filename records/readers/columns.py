"""Text, CSV and xlsx tables: one column, time and components, or several samples a line."""

import re
from dataclasses import replace

import numpy as np

from ...conventions.errors import InputError
from ...conventions.units import FloatArray
from ...files.table import Table, parse_table
from ..record import check_points
from ..units import other_quantity, units_in
from . import timing
from .titles import Titles, is_quoted, read_titles
from .trace import Trace, check_count, not_acceleration

FORMAT = "table"
ROWS = "rows"
MAX_COLUMNS = 1000

_TIME = re.compile(r"(?:time|t|sec|seconds?|zeit|temps|時刻|時間|経過時間|秒)(?![a-z])", re.I)
_MILLISECONDS = re.compile(r"(?<![a-z])(?:ms|msec|milliseconds?)(?![a-z])|ミリ秒", re.I)
_COUNTER = re.compile(r"(?:no|n|i|index|step|sample|row|番号|ステップ)\.?$", re.I)


def read(text: str, dt: float | None, component: str | None) -> list[Trace]:
    """The components of a table. ``dt`` settles uneven stamps, and ``component="rows"`` the layout."""
    table = parse_table(text)
    titles = read_titles(table.preamble)
    with np.errstate(all="ignore"):
        traces = _traces(table, titles, dt, (component or "").casefold() == ROWS)
    description = table.preamble[0].lstrip("#;%! ")[:200] if table.preamble else ""
    return [replace(t, description=description, warnings=table.warnings + t.warnings) for t in traces]


def _traces(table: Table, titles: Titles, dt: float | None, by_rows: bool) -> list[Trace]:
    columns = list(range(len(table.names)))
    counter = len(columns) > 1 and _counts_rows(table)
    if counter:
        columns.pop(0)
    clock = _time_column(table, columns)
    if by_rows or (clock is None and not counter and _is_wrapped(table, titles)):
        if clock is not None and table.lines.size > 20:
            raise InputError(f"column {clock + 1} holds time, so --component {ROWS} does not apply")
        values = np.concatenate([table.values.ravel(), table.remainder])
        check_count(titles.count or values.size, values.size)
        steps = (f"read as {len(table.names)} successive samples a line",)
        return [replace(_trace(values, "", titles), component=ROWS if by_rows else "", steps=steps)]
    check_count(titles.count or table.lines.size, table.lines.size)
    if table.remainder and clock is None:
        raise InputError(
            f"the last line is cut short: expected {len(table.names)} values, found {len(table.remainder)}; "
            f"give --component {ROWS} if each line holds successive samples"
        )
    table.require_whole_rows()
    check_points(table.lines.size, "the table")
    if len(columns) > MAX_COLUMNS:
        raise InputError(
            f"has {len(columns):,} columns, and the limit is {MAX_COLUMNS:,}; samples must run down the columns"
        )
    if clock is not None:
        columns = _beside_time(table, columns, clock)
    if not columns:
        raise InputError("holds a column of time, but none of acceleration")
    # Each heading speaks for its own column only.
    headed = {unit for name in table.names for unit in units_in(name[:200])}
    titles = replace(titles, stated_units=titles.stated_units - headed)
    traces = [_trace(table.values[:, column], table.names[column], titles) for column in columns]
    if len(table.names) == 1 and " " in traces[0].component:
        traces = [replace(traces[0], component="")]
    if clock is None:
        _check_single_column(table, titles)
        return traces
    times = table.values[:, clock] / (1000 if _MILLISECONDS.search(table.names[clock]) else 1)
    return _timed(traces, times, table, dt)


def _trace(values: FloatArray, heading: str, titles: Titles) -> Trace:
    heading = heading[:200]
    units = [] if is_quoted(heading) else units_in(heading)
    quantity = other_quantity(heading) if heading else ""
    quantity = quantity or ("" if units else titles.quantity)
    unit = titles.unit
    if len(units) == 1:
        unit = units[0] if titles.stated_units <= set(units) else None
    name = re.sub(r"\s*[(\[][^()\[\]]*[)\]]", "", heading).strip()
    refusal = not_acceleration(quantity) if quantity else ""
    return Trace(values, titles.dt, unit, name, doubt=titles.doubt, refusal=refusal)


def _counts_rows(table: Table) -> bool:
    """Whether the first column numbers the rows. If it does, no number may be missing."""
    first, name = table.values[:, 0], table.names[0]
    steps = np.diff(first)
    if _TIME.match(name) or not steps.size or np.any(first != first.round()):
        return False
    if not (_COUNTER.match(name) or np.mean(steps == 1) > 0.9):
        return False
    if (gaps := np.flatnonzero(steps != 1)).size:
        gap = gaps[0]
        raise InputError(
            f"line {table.lines[gap + 1]}: sample number {first[gap]:.0f} is followed by {first[gap + 1]:.0f}"
        )
    return True


def _time_column(table: Table, columns: list[int]) -> int | None:
    """The column headed as time, or else a first or second column that keeps rising."""
    headed = [column for column in columns if _TIME.match(table.names[column])]
    if len(columns) == 1:
        return headed[0] if headed and _rises(table, headed[0]) else None
    for column in headed:
        # A column that does not rise is faulty time only if plainly headed so: T may mean transverse.
        words = table.names[column].partition("(")[0].split()
        if _rises(table, column) or (len(words) == 1 and len(words[0]) > 1):
            return column
    return next(
        (column for column in columns[: 1 if table.lines.size < 20 else 2] if _rises(table, column)), None
    )


def _rises(table: Table, column: int) -> bool:
    steps = np.diff(table.values[:, column])
    return bool(steps.size and np.mean(steps < 0) <= 0.1 and np.mean(steps > 0) >= 0.4)


def _beside_time(table: Table, columns: list[int], clock: int) -> list[int]:
    """The columns that are not time. Time may be repeated beside each component."""
    times = table.values[:, clock]
    others = [column for column in columns if column != clock]
    if len(others) < 3:
        return others
    others = [column for column in others if not np.array_equal(table.values[:, column], times)]
    for column in others:
        lag = table.values[:-1, column] - times[:-1]
        if np.all((lag > 0) & (lag < np.diff(times))):
            raise InputError("holds several pairs of time and acceleration a line; put one pair on each")
    return others


def _is_wrapped(table: Table, titles: Titles) -> bool:
    """Whether each line continues the one before, as a short last line or the header's count shows."""
    if len(table.names) == 1:
        return False
    if table.lines.size < 2:
        return True
    if titles.count == table.values.size + len(table.remainder):
        return True
    too_few_lines = titles.count > table.lines.size + 1 if titles.count else bool(table.remainder)
    return too_few_lines and not any(table.names) and not _runs_down(table)


def _runs_down(table: Table) -> bool:
    """Whether values follow on clearly better down the columns than along the lines."""
    down, along = np.diff(table.values, axis=0), np.diff(table.values.ravel())
    return bool(np.abs(down).mean() < 0.7 * np.abs(along).mean())


def _check_single_column(table: Table, titles: Titles) -> None:
    first = table.values[0, 0]
    if len(table.names) == 1 and table.lines.size > 20 and not titles.count and first == table.lines.size - 1:
        raise InputError(
            f"line {table.lines[0]} seems to count the samples; if so, write it as NPTS={first:.0f}"
        )


def _timed(traces: list[Trace], times: FloatArray, table: Table, dt: float | None) -> list[Trace]:
    step = timing.even_step(times)
    if dt is not None and timing.rounds_to(times, dt) and step is None:
        step = dt
    if step is not None:
        stated = traces[0].dt
        if stated is not None and dt is None and abs(stated - step) > 0.01 * step:
            raise InputError(
                f"the header gives a step of {stated:g} s, but the time column {step:g} s; "
                f"give --dt {step:g} if the time column is right"
            )
        steps = (f"time counted from the stamp {times[0]:.10g} s",) if times[0] else ()
        return [replace(trace, dt=step, steps=steps) for trace in traces]
    if dt is None or np.diff(times).min() <= 0:
        raise timing.uneven(times, table.lines)
    even = timing.even_times(times, dt)
    note = (f"uneven time stamps interpolated linearly at a step of {dt:g} s",)
    return [
        replace(trace, values=np.interp(even, times, trace.values), dt=dt, steps=note, warnings=note)
        for trace in traces
    ]

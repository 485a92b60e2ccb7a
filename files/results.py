"""Result files: one HDF5 file for an analysis, and a CSV file for each of its tables."""

import contextlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import h5py
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..conventions.arrays import frozen
from ..conventions.errors import InputError
from .atomic import differs, locked, replacing, set_aside
from .csv_text import csv_bytes
from .hdf5 import Layout, LockedError, fixed_text, get_text, member_name, open_draft, open_hdf5, to_json
from .names import distinct_names, safe_name

Columns = Mapping[str, ArrayLike | Sequence[float | str | None]]

_LAYOUT = Layout("result", 1)


@dataclass(frozen=True, eq=False)
class StoredResult:
    """The content of a result file. Each table maps its headings to read-only arrays."""

    kind: str
    program_version: str
    inputs: Mapping[str, Any]
    summary: Mapping[str, Any]
    tables: Mapping[str, Mapping[str, NDArray[Any]]]


def write_result(
    directory: Path,
    kind: str,
    inputs: Mapping[str, Any],
    summary: Mapping[str, Any],
    tables: Mapping[str, Columns],
) -> list[Path]:
    """Write ``<kind>.h5`` and one ``<table>.csv`` for each table, and return the paths written.

    Earlier files are replaced only by a rerun of the same inputs with the same version of the program.
    Otherwise they are kept under numbered names.
    """
    path = Path(directory) / f"{safe_name(kind)}.h5"
    cells = {
        name: {heading: _cells(values) for heading, values in columns.items()}
        for name, columns in tables.items()
    }
    sheets = _csv_paths(path, list(tables))
    with locked(path), contextlib.ExitStack() as stack:
        drafts = {target: stack.enter_context(replacing(target)) for target in [path, *sheets]}
        with open_draft(drafts[path], _LAYOUT) as file:
            file.attrs["kind"] = fixed_text(kind)
            file["inputs"] = fixed_text(to_json(inputs))
            file["summary"] = fixed_text(to_json(summary))
            group = file.create_group("tables", track_order=True)
            for (name, columns), sheet in zip(cells.items(), sheets, strict=True):
                _write_table(group.create_group(member_name(name), track_order=True), columns)
                drafts[sheet].write_bytes(csv_bytes([list(columns), *zip(*columns.values(), strict=True)]))
        set_aside(_worth_keeping(path, inputs, {sheet: drafts[sheet] for sheet in sheets}))
    return list(drafts)


def read_result(path: str | Path) -> StoredResult:
    """Read a result file that any command's ``--out`` wrote."""
    with open_hdf5(path, _LAYOUT) as file:
        return StoredResult(
            get_text(file.attrs["kind"]),
            get_text(file.attrs["program_version"]),
            json.loads(file["inputs"][()]),
            json.loads(file["summary"][()]),
            {
                unquote(name): {unquote(heading): _read_column(column) for heading, column in table.items()}
                for name, table in file["tables"].items()
            },
        )


def _csv_paths(path: Path, tables: list[str]) -> list[Path]:
    return [path.with_name(f"{name}.csv") for name in distinct_names(tables)]


def _worth_keeping(path: Path, inputs: Mapping[str, Any], sheets: Mapping[Path, Path]) -> list[Path]:
    """The earlier files that the new result does not simply repeat."""
    own: list[Path] = []
    rerun = False
    try:
        earlier = read_result(path)
    except LockedError:
        raise
    except InputError:
        pass
    else:
        own = _csv_paths(path, list(earlier.tables))
        before, now = (json.dumps(json.loads(to_json(x)), sort_keys=True) for x in (earlier.inputs, inputs))
        rerun = before == now and earlier.program_version == version("pierfibre")
    foreign = [sheet for sheet, draft in sheets.items() if sheet not in own and differs(sheet, draft)]
    superseded = [sheet for sheet in own if sheet not in sheets] if rerun else [path, *own]
    return [file for file in (*superseded, *foreign) if file.is_file()]


def _cells(values: Any) -> list[Any]:
    """A column as plain Python values."""
    cells = values.tolist() if isinstance(values, np.ndarray) else values
    return [cell.item() if isinstance(cell, np.generic) else cell for cell in cells]


def _write_table(group: h5py.Group, columns: Mapping[str, list[Any]]) -> None:
    for heading, cells in columns.items():
        if any(isinstance(cell, str) for cell in cells):
            texts = [("" if cell is None else str(cell)).encode(errors="replace") for cell in cells]
            data = np.array(texts, dtype=h5py.string_dtype(length=max(1, *map(len, texts))))
        else:
            data = np.array([np.nan if cell is None else cell for cell in cells])
        group.create_dataset(member_name(heading), data=data, fletcher32=bool(cells))


def _read_column(column: h5py.Dataset) -> NDArray[Any]:
    values: NDArray[Any] = column[()]
    if values.dtype.kind == "S":
        values = np.char.decode(values, "utf-8")
    return frozen(values)

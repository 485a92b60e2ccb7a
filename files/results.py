"""Result files: one HDF5 file for an analysis, and a CSV file for each of its tables."""

import csv
import json
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import ArrayLike

Columns = Mapping[str, ArrayLike]


def write_result(
    directory: Path,
    kind: str,
    inputs: Mapping[str, Any],
    summary: Mapping[str, Any],
    tables: Mapping[str, Columns],
) -> list[Path]:
    """Write ``<kind>.h5`` and one ``<table>.csv`` for each table, and return the paths written."""
    directory.mkdir(parents=True, exist_ok=True)
    paths = [directory / f"{kind}.h5"]
    with h5py.File(paths[0], "w") as file:
        file.attrs.update(format_version=1, kind=kind, program_version=version("pierfibre"))
        file["inputs"] = json.dumps(inputs)
        file["summary"] = json.dumps(summary)
        for name, columns in tables.items():
            paths.append(directory / f"{name}.csv")
            arrays = {key: np.asarray(values) for key, values in columns.items()}
            for key, values in arrays.items():
                file[f"tables/{name}/{key}"] = values.tolist() if values.dtype.kind == "U" else values
            with paths[-1].open("w", newline="", encoding="utf-8") as stream:
                csv.writer(stream).writerows([list(arrays), *zip(*arrays.values(), strict=True)])
    return paths

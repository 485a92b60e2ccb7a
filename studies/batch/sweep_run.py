"""A sweep over variants of a pier, and its result."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...column import pushover
from ...conventions.errors import InputError, PierfibreError
from ...dynamics import time_history
from ...records import Record
from .analyses import STILL, VariantCase
from .cases import Table, columns_of, count_statuses, gather_warnings, read_only, rows_of, texts
from .execution import Execution, run_cases
from .study_file import read_source, record_identity
from .sweep_study import FIGURES, SweepStudy, case_values, charted
from .values import Value
from .variants import DERIVED, variant

# About 50 ms of work each, which dwarfs the cost of sending it and is little to lose.
_BATCH_SIZE = {"pushover": 80, "fill": 4, "history": 10}
_PERCENTILES = (5, 16, 50, 84, 95)


@dataclass(frozen=True, eq=False)
class SweepResult:
    """``cases`` maps each column to a read-only array, with NaN for a figure that a case does not have.

    ``statistics`` describes the completed samples at each point of the grid; it is ``None`` without samples.
    ``inputs`` is all that the cases depend on. ``resumed`` of them came from a checkpoint.
    """

    study: SweepStudy
    inputs: Mapping[str, Any]
    cases: Table
    statistics: Table | None
    resumed: int
    warnings: tuple[str, ...]

    @property
    def counts(self) -> dict[str, int]:
        """The number of cases with each status."""
        return count_statuses(self.cases)

    def summary(self) -> dict[str, Any]:
        """The counts and the statistics, ready for JSON."""
        return {
            "name": self.study.name,
            "analysis": self.study.analysis,
            "varied": [*self.study.grid, *self.study.random],
            "cases": len(self.cases["case"]),
            "resumed": self.resumed,
            "counts": self.counts,
            "statistics": rows_of(self.statistics or {}),
            "warnings": list(self.warnings),
        }

    def tables(self) -> dict[str, Table]:
        """The tables, by the names of their files."""
        return {"sweep-cases": self.cases} | (
            {"sweep-statistics": self.statistics} if self.statistics else {}
        )


def sweep(study: SweepStudy, execution: Execution | None = None) -> SweepResult:
    """Analyse every variant, by default on all cores. A case that goes wrong is marked in ``status``."""
    values, record = case_values(study), _record(study)
    _require_a_valid_variant(study, values)
    # Loads or compiles the solver once, rather than in every worker.
    with contextlib.suppress(PierfibreError):
        _ = time_history(study.pier, STILL) if record else pushover(study.pier)
    given = study.to_dict()
    inputs = {
        "pier": given["pier"],
        "analysis": study.analysis,
        "record": record and record_identity(record),
    }
    cases = [VariantCase(study.pier, each, study.analysis == "fill", record) for each in values]
    varied = {key: [each[key] for each in values] for key in values[0]}
    outcomes, resumed = run_cases(
        cases, _BATCH_SIZE[study.analysis], inputs | {"the values varied": varied}, execution or Execution()
    )

    columns = {"case": np.arange(len(cases)), **{key: _column(cells) for key, cells in varied.items()}}
    found = columns_of(outcomes, [key for key in FIGURES[study.analysis] if key not in varied])
    columns["status"] = found.pop("status")
    if record is None:
        columns["failure"] = texts(outcome.get("failure", "") for outcome in outcomes)
    table = read_only(columns | found)
    warnings = [*_idle_keys(study, table), *gather_warnings(outcomes)]
    if collapsed := count_statuses(table)["collapsed"]:
        warnings.insert(
            0, f"{collapsed} of {len(cases)} cases collapsed; charts and statistics leave them out"
        )
    follows = study.pier.load.axial_ratio and "load.axial_force_kN" not in varied
    if follows and any(key == "steel.fy_MPa" or key.startswith("section.") for key in study.random):
        warnings.append(
            "the load is given as axial_ratio, so it scatters with the sampled steel or section; "
            "give load.axial_force_kN to hold it"
        )
    statistics = _statistics(study, table) if study.random else None
    return SweepResult(study, given | inputs, table, statistics, resumed, tuple(warnings))


def _record(study: SweepStudy) -> Record | None:
    if study.record is None:
        return None
    records = read_source(study.record, "record")
    if len(records) != 1:
        raise InputError(f"record: a sweep takes one record, and this names {len(records)}")
    return records[0]


def _require_a_valid_variant(study: SweepStudy, values: list[dict[str, Value]]) -> None:
    """Refuse a misspelt key at once, rather than report it for each of thousands of cases."""
    first = None
    for each in values:
        try:
            variant(study.pier, each)
        except InputError as error:
            if "unknown key" in str(error) or "no such table" in str(error):
                hint = f"a sweep varies the keys of the pier file, and {', '.join(DERIVED)}"
                raise InputError(f"{error}\n{hint}") from None
            first = first or error
        else:
            return
    raise InputError(f"no case of the sweep is a valid pier; in the first: {first}")


def _column(cells: list[Value]) -> Any:
    return texts(cells) if any(isinstance(cell, str) for cell in cells) else np.array(cells)


def _idle_keys(study: SweepStudy, cases: Table) -> list[str]:
    """Keys along which nothing changes, as when a number in the pier file overrides a varied grade."""
    figures = [cases[key] for key in FIGURES[study.analysis] if key not in (*study.grid, *study.random)]
    results = np.stack(figures, axis=-1).reshape(*study.shape, -1)
    warnings = []
    for axis, key in enumerate([*study.grid, " or ".join(study.random)]):
        first = np.broadcast_to(results.take([0], axis=axis), results.shape)
        if study.shape[axis] > 1 and np.isfinite(results).any() and np.array_equal(results, first, True):
            warnings.append(
                f"no result changes with {key}: this analysis ignores it, or another key overrides it"
            )
    return warnings


def _statistics(study: SweepStudy, cases: Table) -> Table:
    rows = []
    for start in range(0, len(cases["case"]), study.shape[-1]):
        part = slice(start, start + study.shape[-1])
        for quantity in charted(study):
            values = cases[quantity][part][cases["status"][part] == "completed"].astype(float)
            values = values[np.isfinite(values)]
            enough = values if values.size > 1 else np.full(2, np.nan)
            point = [cases[key][start : start + 1].tolist()[0] for key in study.grid]
            spread = [enough.mean(), enough.std(ddof=1), *np.percentile(enough, _PERCENTILES)]
            rows.append([*point, quantity, values.size, *spread])
    names = [*study.grid, "quantity", "samples", "mean", "sd", *(f"p{each}" for each in _PERCENTILES)]
    return read_only({name: _column(list(cells)) for name, *cells in zip(names, *rows, strict=True)})

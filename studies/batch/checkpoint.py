"""The file in which a study keeps each finished case, so that it can resume."""

import contextlib
import hashlib
import json
import sqlite3
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ...conventions.errors import InputError
from ...files.atomic import locked, set_aside
from .cases import Outcome

_APPLICATION_ID = int.from_bytes(b"PFck")
_VERSION = 1
_REMEDY = "choose another place for the results, or give --restart to set it aside"
_SCHEMA = f"""
    BEGIN;
    PRAGMA application_id = {_APPLICATION_ID};
    PRAGMA user_version = {_VERSION};
    CREATE TABLE inputs (name TEXT PRIMARY KEY, sha256 TEXT NOT NULL);
    CREATE TABLE cases (number INTEGER PRIMARY KEY, outcome TEXT NOT NULL);
"""


class Checkpoint:
    """An SQLite database, whose transactions survive a kill at any moment. Only the driver writes it."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def finished(self) -> dict[int, Outcome]:
        rows = self._database.execute("SELECT number, outcome FROM cases")
        try:
            return {number: json.loads(outcome) for number, outcome in rows}
        except ValueError:
            raise sqlite3.DatabaseError("a stored case is damaged") from None

    def keep(self, outcomes: Mapping[int, Outcome]) -> None:
        """Store the outcomes, except failures of the machine or the program, which deserve another try."""
        rows = [(n, json.dumps(outcome)) for n, outcome in outcomes.items() if outcome["status"] != "failed"]
        with self._database:
            self._database.executemany("INSERT INTO cases VALUES (?, ?)", rows)


@contextlib.contextmanager
def open_checkpoint(path: Path, inputs: Mapping[str, Any], restart: bool) -> Iterator[Checkpoint]:
    """Create the file, or open one that was made from the same ``inputs``, which are plain values by name."""
    digests = {
        name: hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
        for name, value in inputs.items()
    }
    with locked(path):
        if restart and path.is_file():
            # Reading lets SQLite undo an unfinished transaction, which it can do only under this name.
            with contextlib.suppress(sqlite3.Error), contextlib.closing(sqlite3.connect(path)) as database:
                _is_empty(database)
            set_aside([path])
        try:
            with contextlib.closing(sqlite3.connect(path, timeout=30)) as database:
                if _is_empty(database):
                    with database:
                        database.executescript(_SCHEMA)
                        database.executemany("INSERT INTO inputs VALUES (?, ?)", digests.items())
                _check(path, database, digests)
                yield Checkpoint(database)
        except sqlite3.OperationalError as error:
            raise InputError(f"{path}: cannot be used as a checkpoint: {error}") from None
        except sqlite3.DatabaseError as error:
            raise InputError(f"{path}: corrupt, or not a checkpoint ({error}); {_REMEDY}") from None


def _is_empty(database: sqlite3.Connection) -> bool:
    return database.execute("SELECT 1 FROM sqlite_master").fetchone() is None


def _check(path: Path, database: sqlite3.Connection, digests: Mapping[str, str]) -> None:
    if database.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise sqlite3.DatabaseError("another program made it")
    if (found := database.execute("PRAGMA user_version").fetchone()[0]) > _VERSION:
        raise InputError(f"{path}: has format version {found}, which needs a newer pierfibre")
    stored = dict(database.execute("SELECT name, sha256 FROM inputs"))
    if changed := [name for name, digest in digests.items() if stored.get(name) != digest]:
        raise InputError(f"{path}: cannot resume, because of a change in: {', '.join(changed)}; {_REMEDY}")

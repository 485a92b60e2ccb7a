"""HDF5 files that carry a format version, and that a failed or concurrent write cannot damage."""

import contextlib
import errno
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from ..conventions.errors import InputError
from .atomic import locked, replacing

# From this generation of the file format on, HDF5 checksums its own structure.
_GENERATION = ("v110", "v110")
_DAMAGE = (OSError, KeyError, RuntimeError, ValueError, TypeError, AttributeError, OverflowError)


class LockedError(InputError):
    """Another program has the file open for writing."""


@dataclass(frozen=True)
class Layout:
    """A kind of file, such as ``"record store"``, and the newest version of it that this program knows."""

    name: str
    version: int


@contextlib.contextmanager
def open_hdf5(path: str | Path, layout: Layout) -> Iterator[h5py.File]:
    """Open for reading. Damage met inside the block becomes an :class:`InputError`, so keep it to reading."""
    if not Path(path).is_file():
        raise InputError(f"{path}: there is no such {layout.name}")
    try:
        with h5py.File(path, "r") as file:
            if get_text(file.attrs.get("format", b"")) != f"pierfibre {layout.name}":
                raise InputError(f"{path}: an HDF5 file, but not a pierfibre {layout.name}")
            found = int(file.attrs["format_version"])
            if found > layout.version:
                raise InputError(
                    f"{path}: has format version {found}, newer than the version {layout.version} that this "
                    "program reads; upgrade pierfibre"
                )
            yield file
    except InputError:
        raise
    except _DAMAGE as error:
        if getattr(error, "errno", None) == errno.EAGAIN or "unable to lock" in str(error).lower():
            raise LockedError(f"{path}: locked by another program; close it there and try again") from None
        if isinstance(error, PermissionError):
            raise InputError(f"{path}: cannot be read: permission denied") from None
        raise InputError(f"{path}: corrupt, or not a pierfibre {layout.name} ({error})") from None


@contextlib.contextmanager
def update_hdf5(path: str | Path, layout: Layout) -> Iterator[h5py.File]:
    """Open for changing, or create. All the changes in the block take effect together, or none does.

    The block works on a copy, so its cost grows with the file. Other writers wait; readers see the earlier
    content meanwhile.
    """
    path = Path(os.path.realpath(path)) if Path(path).is_symlink() else Path(path)
    if path.is_dir():
        raise InputError(f"{path}: a folder, not a {layout.name}")
    with locked(path), replacing(path) as draft:
        if path.exists():
            if not os.access(path, os.W_OK):
                raise InputError(f"{path}: is read-only")
            with open_hdf5(path, layout) as earlier:
                earlier.visit(lambda _: None)
            shutil.copyfile(path, draft)
        with open_draft(draft, layout) as file:
            yield file


def open_draft(draft: Path, layout: Layout) -> h5py.File:
    """Open a file that nobody else can see yet, and stamp it with its format."""
    file = h5py.File(draft, "a", libver=_GENERATION)
    file.attrs["format"] = fixed_text(f"pierfibre {layout.name}")
    file.attrs["format_version"] = layout.version
    file.attrs["program_version"] = fixed_text(version("pierfibre"))
    return file


def member_name(text: str) -> str:
    """``text`` as the name of one group or dataset. ``urllib.parse.unquote`` reverses it."""
    escaped = text.replace("%", "%25").replace("/", "%2F").replace("\0", "%00")
    return {".": "%2E", "": "%20"}.get(escaped, escaped)


def fixed_text(text: str) -> Any:
    """Text of fixed length. Text of variable length has no checksum, and damage to it can hang HDF5."""
    data = text.encode(errors="replace")
    return np.array(data, dtype=h5py.string_dtype(length=max(len(data), 1)))


def get_text(value: Any) -> str:
    return value.decode() if isinstance(value, bytes) else str(value)


def to_json(value: Any) -> str:
    """JSON of plain values, numpy values and paths. Infinity and NaN are spelt as Python spells them."""

    def convert(item: Any) -> Any:
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        if isinstance(item, Mapping):
            return dict(item)
        return os.fspath(item)

    return json.dumps(value, default=convert, ensure_ascii=False)

"""Writing a file all at once, one writer at a time."""

import contextlib
import filecmp
import itertools
import logging
import os
import shutil
import uuid
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..conventions.errors import InputError

LOCK_WAIT_S = 30.0

log = logging.getLogger("pierfibre")


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Be the only writer of ``path``, creating its folder. The lock ends with the process that holds it."""
    import filelock

    with contextlib.ExitStack() as stack:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(filelock.FileLock(path.with_name(f".{path.name}.lock"), timeout=LOCK_WAIT_S))
        except filelock.Timeout:
            raise InputError(
                f"{path}: locked by another writer for over {LOCK_WAIT_S:g} s; try again when it has finished"
            ) from None
        except OSError as error:
            cause = f"{path.parent} is not a folder" if path.parent.is_file() else error.strerror
            raise InputError(f"{path}: cannot be written: {cause}") from None
        # Drafts that a killed writer left behind.
        for other in path.parent.glob(".*.draft"):
            if other.name.rsplit(".", 2)[0] == f".{path.name}":
                other.unlink(missing_ok=True)
        yield


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a draft to write. It takes the place of ``path`` if the block ends well, else it is deleted."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.draft")
    try:
        yield draft
        with draft.open("r+b") as stream:
            os.fsync(stream.fileno())
        if path.is_file():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise InputError(f"{path}: cannot be written, and is unchanged: {cause}") from None
    finally:
        draft.unlink(missing_ok=True)


def set_aside(paths: Sequence[Path]) -> None:
    """Rename files from ``name.ext`` to ``name.N.ext``, with the first N that is free for them all."""
    for number in itertools.count(1):
        targets = [path.with_name(f"{path.stem}.{number}{path.suffix}") for path in paths]
        if not any(map(os.path.lexists, targets)):
            break
    for path, target in zip(paths, targets, strict=True):
        path.rename(target)
    if paths:
        kept = ", ".join(target.name for target in targets)
        log.warning("%s held earlier files that differ; they are kept as %s", paths[0].parent, kept)


def write_keeping(path: Path, content: bytes) -> Path:
    """Write a file at once. An earlier file with other content is set aside, so hold a lock meanwhile."""
    with replacing(path) as draft:
        draft.write_bytes(content)
        if differs(path, draft):
            set_aside([path])
    return path


def differs(earlier: Path, draft: Path) -> bool:
    """Whether putting ``draft`` in the place of ``earlier`` would lose anything."""
    return earlier.is_file() and not filecmp.cmp(earlier, draft, shallow=False)

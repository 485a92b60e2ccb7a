"""Text files as people save them."""

from pathlib import Path

from ..conventions.errors import InputError


def read_text(path: str | Path) -> str:
    """The text of a file, with LF line ends."""
    try:
        return Path(path).read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: cannot be read: {error}") from None

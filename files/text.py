"""Text files as people save them."""

import codecs
import contextlib
import logging
import re
from pathlib import Path

from ..conventions.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 100 * MEGABYTE

log = logging.getLogger("pierfibre")

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file of at most ``limit`` bytes."""
    try:
        size = Path(path).stat().st_size
        if size <= limit:
            with Path(path).open("rb") as stream:
                # A pipe reports no size.
                data = stream.read() if size else stream.read(limit + 1)
            if len(data) <= limit:
                return data
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    raise InputError(f"{path}: too large; the limit is {limit / MEGABYTE:g} MB")


def read_text(path: str | Path, limit: int = MAX_FILE_BYTES) -> str:
    """The text of a file, with LF line ends."""
    return decode(read_bytes(path, limit), str(path))


def decode(data: bytes, source: str) -> str:
    """Text in UTF-8, UTF-16, Shift_JIS or Windows-1252, with LF line ends and no closing Ctrl-Z."""
    try:
        text = _characters(data, source)
    except UnicodeDecodeError as error:
        raise InputError(
            f"{source}: not text in UTF-8, UTF-16 or Shift_JIS, or damaged near byte {error.start}"
        ) from None
    if "\0" in text:
        raise InputError(f"{source}: holds binary data, not text")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    body, mark, rest = text.partition("\x1a")
    return body if mark and not rest.replace("\x1a", "").strip() else text


def _characters(data: bytes, source: str) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:2000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 8:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    with contextlib.suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    with contextlib.suppress(UnicodeDecodeError):
        text = data.decode("cp932")
        if _is_japanese(text):
            return text
    text = data.decode("cp1252")
    if "\0" not in text:
        log.warning("%s is neither Unicode nor Shift_JIS, and was read as Windows-1252", source)
    return text


def _is_japanese(text: str) -> bool:
    """Western accents also decode as Shift_JIS, but only to rare characters that stand alone."""
    runs = (match[0] for match in re.finditer(r"[^\x00-\x7f]+", text))
    return any(len(run) > 1 or run.encode("cp932", "replace")[0] < 0x99 for run in runs)

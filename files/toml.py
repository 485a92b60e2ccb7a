"""TOML input files."""

import re
import tomllib
from pathlib import Path
from typing import Any, TypeVar

from ..conventions.errors import InputError
from ..conventions.inputs import InputModel
from .text import MEGABYTE, read_text

Model = TypeVar("Model", bound=InputModel)

MAX_TOML_BYTES = 5 * MEGABYTE

_MAX_FAULTS = 10
_HINTS = (
    (r"[\u3000\uff01-\uff5e]", "it has full-width characters; type them as half-width"),
    (r"[“”‘’]", 'use straight quotation marks (")'),
    (r'=\s*\[?\s*"[^"]*\\', "write a path with / or between single quotation marks"),
    (r"=\s*[-+]?\d+,\d", "write a number with a decimal point and no commas"),
    (r"=\s*[-+]?(\.\d|\d+\.(?!\d))", "a decimal point needs a digit on each side"),
    (r"=\s*[-+]?[\d.]+\s*(?![eE][-+\d])[a-zA-Z%]", "write the number alone; the key gives its unit"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true or false in lower case"),
    (r"=\s*(?!true|false)[^\W\d]", "text needs quotation marks"),
)


def read_toml(path: str | Path) -> dict[str, Any]:
    """The tables of a TOML file."""
    # Japanese input and word processors leave wide and non-breaking spaces, which look like any other.
    lines = [_plain_spaces(line) for line in read_text(path, MAX_TOML_BYTES).split("\n")]
    faults: list[str] = []
    while len(faults) < _MAX_FAULTS:
        try:
            tables = tomllib.loads("\n".join(lines) + "\n")
        except (ValueError, RecursionError) as error:
            place = re.search(r"at line (\d+)", str(error))
            line = lines[int(place[1]) - 1].strip() if place else ""
            faults.append(_explain(error, line))
            # Only a whole "key = value" line can be left out without upsetting the lines after it.
            if not place or "=" not in line or line.count("[") != line.count("]") or '"""' in line:
                break
            lines[int(place[1]) - 1] = ""
        else:
            if not faults:
                return tables
            break
    raise InputError(f"{path}: not valid TOML:" + (" " if len(faults) == 1 else "\n  ") + "\n  ".join(faults))


def load_model(model: type[Model], path: str | Path) -> Model:
    """Read a TOML file as ``model``, reporting all its faults together."""
    return model.from_dict(read_toml(path), source=str(path))


def _plain_spaces(line: str) -> str:
    return re.sub(r"""("(?:[^"\\]|\\.)*"?|'[^']*'?)|[\u3000\xa0]""", lambda match: match[1] or " ", line)


def _explain(error: Exception, line: str) -> str:
    if isinstance(error, RecursionError):
        return "nested too deeply"
    if not line:
        return str(error)
    line = line[:100]
    hints = (hint for pattern, hint in _HINTS if re.search(pattern, line.partition("#")[0]))
    return "; ".join(filter(None, (f"{error}: {line}", next(hints, ""))))

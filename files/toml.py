"""TOML input files."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar

from ..conventions.errors import InputError
from ..conventions.inputs import InputModel
from .text import read_text

Model = TypeVar("Model", bound=InputModel)


def read_toml(path: str | Path) -> dict[str, Any]:
    """The tables of a TOML file."""
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None


def load_model(model: type[Model], path: str | Path) -> Model:
    """Read a TOML file as ``model``, reporting all its faults together."""
    return model.from_dict(read_toml(path), source=str(path))

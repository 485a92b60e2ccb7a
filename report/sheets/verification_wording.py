"""The report in another language.

The library speaks English. A catalogue in ``templates`` maps each of its sentences to a translation, with
``{a}``, ``{b}``… for parts that are translated in turn and ``{name}`` for the user's own words, which never are.
A sentence that the catalogue lacks stays in English, so no warning is ever lost.
"""

import functools
import re
import tomllib
from collections.abc import Sequence
from dataclasses import replace
from importlib.resources import files

from matplotlib.figure import Figure
from matplotlib.text import Text

from ...conventions.errors import InputError
from ..figure import font_families
from ..page import Block, Bullets, Checks, Picture, Table

_SLOT = re.compile(r"\{(\w+)\}")


class Wording:
    """Call it on English text to get the text of the report."""

    def __init__(self, lang: str) -> None:
        if lang not in ("en", "ja"):
            raise InputError(f'lang should be "en" or "ja" (got {lang!r})')
        self._phrases, self._patterns = _catalogue() if lang == "ja" else ({}, [])

    def __call__(self, text: str) -> str:
        if text in self._phrases:
            return self._phrases[text]
        for pattern, translation in self._patterns:
            if found := pattern.fullmatch(text):
                parts = found.groupdict().items()
                return translation.format(
                    **{key: part if key == "name" else self(part) for key, part in parts}
                )
        return text

    def block(self, block: Block) -> Block:
        """The block in this language. A figure is changed in place."""
        if isinstance(block, Bullets):
            return Bullets([self(item) for item in block.items])
        if isinstance(block, Table):
            # The keys and values of the pier file are quoted as they were typed.
            rows = block.rows if block.header[0] == "Key" else [self._cells(row) for row in block.rows]
            return Table([self(title) for title in block.header], rows)
        if isinstance(block, Checks):
            return Checks(
                [replace(check, name=self(check.name), note=self(check.note)) for check in block.checks]
            )
        if isinstance(block, Picture):
            self._relabel(block.figure)
            return Picture(block.figure, self(block.caption))
        return replace(block, text=self(block.text))

    def _cells(self, row: Sequence[object]) -> list[object]:
        return [self(cell) if isinstance(cell, str) else cell for cell in row]

    def _relabel(self, figure: Figure) -> None:
        """Figures are pictures, so without a Japanese font they keep their English labels."""
        if not self._phrases or not (fonts := japanese_fonts()):
            return
        for label in figure.findobj(Text):
            text = "\n".join(map(self, label.get_text().split("\n")))
            if text != label.get_text():
                label.set(text=text, fontfamily=["DejaVu Sans", fonts[0]])


def japanese_fonts() -> list[str]:
    """Those that are installed."""
    return font_families()[1:]


@functools.cache
def _catalogue() -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    """The fixed phrases, and the patterns in the order of the file."""
    phrases = tomllib.loads((files("pierfibre.report") / "templates" / "ja.toml").read_text(encoding="utf-8"))
    patterns = []
    for english, japanese in phrases.items():
        if len(pieces := _SLOT.split(english)) > 1:
            source = "".join(
                f"(?P<{piece}>.+?)" if odd % 2 else re.escape(piece) for odd, piece in enumerate(pieces)
            )
            patterns.append((re.compile(source), japanese))
    return phrases, patterns

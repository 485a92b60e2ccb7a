"""A calculation sheet: blocks of content, rendered as one self-contained HTML page for A4."""

import base64
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.metadata import version

import jinja2
from matplotlib.figure import Figure

from ..conventions.check import Check
from ..conventions.numbers import readable
from .figure import to_png


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Verdict:
    text: str
    passed: bool


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], int | float) for row in self.rows)


@dataclass(frozen=True)
class Checks:
    checks: Sequence[Check]


@dataclass(frozen=True)
class Picture:
    figure: Figure
    caption: str


Block = Heading | Paragraph | Verdict | Bullets | Table | Checks | Picture


def render_page(
    title: str, blocks: Sequence[Block], lang: str = "en", translate: Callable[[str], str] = str
) -> str:
    """The HTML of a sheet. All text is escaped. ``translate`` is given the page's own fixed words."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("pierfibre.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["readable"] = lambda value: "∞" if value == math.inf else readable(value)
    environment.filters["ratio"] = lambda ratio: "–" if ratio is None else f"{ratio:.3f}".replace("inf", "∞")
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["png"] = lambda figure: base64.b64encode(to_png(figure)).decode()
    return environment.get_template("page.html").render(
        title=title, blocks=blocks, lang=lang, _=translate, version=version("pierfibre")
    )

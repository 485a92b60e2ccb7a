"""What the free text above a table says about its numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..units import other_quantity, units_in
from .trace import NUMBER, header_number, step_of_rate

_IS = r"\s*(?:[(\[](m?s|sec|hz)[)\]])?[\s=:,;]+"
_VALUE = rf"(0,\d+|{NUMBER})\s*(ms|hz)?"
_STEP = re.compile(
    rf"(?:(?<![a-z])(?:dt|δt|delta[ _]?t|time[ _]?(?:step|interval|increment)"
    rf"|sampling[ _](?:interval|period))(?:_s)?|時間刻み|刻み時間|時間間隔|サンプリング間隔){_IS}{_VALUE}"
)
_RATE = re.compile(rf"(?:sampl(?:e|ing)[ _](?:rate|freq\w*)|サンプリング周波数){_IS}{_VALUE}")
_COUNT = re.compile(
    r"(?:npts|ndata|number of (?:points|samples|data)|データ数|データ個数)[\s=:,;]+(\d{1,12})"
)
# A unit beside a peak or a factor need not be the unit of the samples.
_QUOTED = re.compile(r"peak|max|pga|最大|scale|factor|倍率|(?<![a-z])[x×] ?10|\d ?(?:gal|g\b|[cm]?m/s)")


@dataclass(frozen=True)
class Titles:
    """Each field is ``None`` or empty unless the text is clear about it."""

    dt: float | None
    count: int | None
    unit: str | None
    stated_units: frozenset[str]
    doubt: str
    quantity: str


def read_titles(preamble: Sequence[str]) -> Titles:
    lines = [line[:500].casefold() for line in preamble[:200]]
    text = "\n".join(lines)
    steps = {
        _value(match) / (1000 if "ms" in (match[1], match[3]) else 1) for match in _STEP.finditer(text)
    } | {step_of_rate(_value(match)) for match in _RATE.finditer(text) if "hz" in (match[1], match[3])}
    count = _COUNT.search(text)
    units = list(dict.fromkeys(unit for line in lines for unit in units_in(line)))
    clauses = (clause for line in lines for clause in re.split(r"[,;\t]", line))
    stated = frozenset(unit for clause in clauses if not is_quoted(clause) for unit in units_in(clause))
    declared = len(units) == 1 and bool(stated)
    if len(units) > 1:
        doubt = f"the header names more than one unit ({' and '.join(units)})"
    else:
        doubt = "the file names no unit" + (
            f" for its samples, though it mentions {units[0]}" if units else ""
        )
    # A site's depth or shear-wave velocity says nothing of the samples.
    about_samples = [line for line in lines if not re.search(r"vs|shear|depth|elev|height|標高|深", line)]
    quantities = [other_quantity(line) for line in about_samples if not is_quoted(line)]
    accelerations = declared or re.search(r"(?<![a-z])acc|加速度", text)
    return Titles(
        steps.pop() if len(steps) == 1 else None,
        int(count[1]) if count else None,
        units[0] if declared else None,
        stated,
        doubt,
        "" if accelerations else next(filter(None, quantities), ""),
    )


def is_quoted(text: str) -> bool:
    """Whether any unit in the text belongs to a peak or a factor."""
    return bool(_QUOTED.search(text.casefold()))


def _value(match: re.Match[str]) -> float:
    return header_number(match[2].replace(",", "."), "step")

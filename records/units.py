"""Units of acceleration, as files and people spell them."""

import re

from ..conventions.errors import InputError
from ..files.cells import plain
from .record import GAL_PER_G

GAL_PER_UNIT = {
    "gal": 1.0,
    "g": GAL_PER_G,
    "m/s2": 100.0,
    "mm/s2": 0.1,
    "in/s2": 2.54,
    "ft/s2": 30.48,
    "%g": GAL_PER_G / 100,
    "mg": GAL_PER_G / 1000,
}

_SECOND = r"s(?:ec(?:ond)?)?"
_PER_SECOND_SQUARED = (
    rf"(?: ?/ ?{_SECOND} ?(?:(?:\^|\*\*)? ?2(?!\.?\d)|[/*] ?{_SECOND}|s)|[ .·*]?s\^?-2|[_/]s_?2|ps2)"
)
_WORD = re.compile(rf"(?<![a-z/])(?:(mm|cm|m|in|ft){_PER_SECOND_SQUARED}|gals?|ガル)(?![a-z/])")
# A lone g is a unit only where the text sets it apart as one.
_GRAVITY = re.compile(
    r"(?:^|[(\[_,/]|\bin |\bof |units?\W{1,4}|単位\W{0,3}|\d ?|acc[a-z.]* ?[:=]? )"
    r" ?([%m]?g)(?:'?s)?(?![\w/-])"
)


def units_in(text: str) -> list[str]:
    """Every unit of acceleration that a line names, each once."""
    text = text.casefold()
    named = ["gal" if match[1] in (None, "cm") else f"{match[1]}/s2" for match in _WORD.finditer(text)]
    return list(dict.fromkeys([*named, *_GRAVITY.findall(text)]))


def unit_named(text: str) -> str:
    """The standard spelling of a unit that a user gave."""
    spelt = plain(text).strip().casefold()
    if spelt in GAL_PER_UNIT:
        return spelt
    if _WORD.fullmatch(spelt):
        return units_in(spelt)[0]
    raise InputError(f"--unit {text} is not a unit of acceleration; use gal, g or m/s2")


def other_quantity(text: str) -> str:
    """``"velocity"`` or ``"displacement"`` where a heading names one and no acceleration, else nothing."""
    text = text.casefold()
    if re.search(r"(?<![a-z])acc|加速度", text) or units_in(text):
        return ""
    as_unit = r"(?:[(\[_]|units?(?: of)?\W{1,4}|単位\W{0,3}|\bin |^) ?"
    if re.search(rf"(?<![a-z])(?:vel(?:oc\w*)?|kine)(?![a-z])|速度|{as_unit}[cm]?m[/_]{_SECOND}\b", text):
        return "velocity"
    if re.search(rf"(?<![a-z])dis(?:p|pl|placements?)?(?![a-z])|変位|{as_unit}[cm]?m ?(?:[)\]]|$)", text):
        return "displacement"
    return ""

"""The tables of a pier file that only verification reads."""

from typing import Literal

from ..conventions.inputs import InputModel, Positive


class Site(InputModel):
    """Where the pier stands."""

    ground: Literal["I", "II", "III"] | None = None


class Verification(InputModel):
    """The criteria that the pier is verified against."""

    residual_drift: Positive = 0.01

"""A result as the headers and rows of the tables that the terminal and the sheet both show."""

from typing import TypeAlias

from .pitch import Pitch
from .response import TITLES, unit_of
from .result import GirderResult

Rows: TypeAlias = tuple[list[str], list[list[object]]]


def reaction_rows(result: GirderResult) -> Rows:
    rows = [[name, *case.reaction_kN[0].round(3).tolist()] for name, case in result.cases.items()]
    for name, envelope in (("live", result.live), ("total", result.total)):
        if envelope:
            rows.append([f"{name}, least", *envelope.minimum.reaction_kN[0].round(3).tolist()])
            rows.append([f"{name}, greatest", *envelope.maximum.reaction_kN[0].round(3).tolist()])
    return ["Case", *result.girder.support_names], rows


def pier_rows(result: GirderResult) -> Rows:
    return ["Support", "Shaking", "axial_force_kN", "weight_kN", "eccentricity_mm"], [
        [support.name, direction, *load.values()]
        for support in result.supports
        for direction, load in support.pier_loads().items()
    ]


def extreme_rows(result: GirderResult) -> Rows:
    axes = "xy" if result.girder.deck else "x"
    rows = []
    for quantity, found in result.extremes().items():
        row: list[object] = [TITLES[quantity], unit_of(quantity)]
        for side in ("min", "max"):
            row += [round(found[side], 4), *(round(found[f"{side}_{axis}_mm"]) for axis in axes)]
        if row[2] or row[-1 - len(axes)]:
            rows.append(row)
    places = [f"{axis}, mm" for axis in axes]
    return ["Quantity", "Unit", "Least", *places, "Greatest", *places], rows


def pitch_rows(pitch: Pitch) -> Rows:
    return ["From, mm", "To, mm", "Per row", "|H|, kN/m", "At x, mm", "Widest pitch, mm", "Provided, mm"], [
        [
            zone.from_mm,
            zone.to_mm,
            zone.per_row,
            zone.shear_flow_kN_per_m,
            round(zone.at_x_mm),
            zone.required_pitch_mm or "none will do",
            zone.provided_pitch_mm,
        ]
        for zone in pitch.zones
    ]

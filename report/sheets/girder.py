"""The calculation sheet of a composite girder, and its result files."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from ...composite.girder import Girder, GirderResult, Influence
from ...composite.girder.layout import cracked_zones
from ...composite.girder.stages import case_moduli
from ...composite.girder.tabulation import extreme_rows, pier_rows, pitch_rows, reaction_rows
from ...files.results import write_result
from ..figure import Painter, compose, png_files
from ..page import Block, Bullets, Checks, Heading, Paragraph, Picture, Table, Verdict, render_page
from ..plots.girder import plot_cases, plot_influence, plot_pitch, plot_shear_lag, plot_total

_PANEL = (8.6, 2.4)
_DIAGRAMS = {
    "members": ("steel_force_kN", "steel_moment_kNm", "slab_force_kN", "slab_moment_kNm"),
    "section": ("moment_kNm", "shear_kN", "shear_flow_kN_per_m", "deflection_mm"),
}


def write_girder(result: GirderResult, directory: Path) -> list[Path]:
    """Write the tables, diagrams and sheet, and a ``[load]`` table for each pier and direction."""
    pictures = _pictures(result)
    files = png_files({f"girder-{name}": picture.figure for name, picture in pictures.items()})
    files["girder.html"] = _page(result, pictures).encode()
    for number, support in enumerate(result.supports, start=1):
        for direction, load in support.pier_loads().items():
            lines = [f"# Dead load on support {json.dumps(support.name)}, for {direction} shaking", "[load]"]
            lines += [f"{key} = {value:.6g}" for key, value in load.items()]
            files[f"support-{number}-{direction}.toml"] = "\n".join([*lines, ""]).encode()
    return write_result(
        directory, "girder", result.girder.to_dict(), result.summary(), result.tables(), files
    )


def write_influence(girder: Girder, influence: Influence, directory: Path, side: str = "right") -> list[Path]:
    x, y = np.meshgrid(influence.x_mm, influence.y_mm)
    ordinates = influence.ordinates_per_kN.ravel()
    table = {"x_mm": x.ravel(), "y_mm": y.ravel(), f"{influence.quantity}_per_kN": ordinates}
    name = "girder-influence"
    plot = png_files({name: compose(partial(plot_influence, influence), panel=(8.6, 3.2))})
    asked = {"quantity": influence.quantity, "x_mm": influence.at_x_mm, "y_mm": influence.at_y_mm}
    given = girder.to_dict() | {"influence": asked | {"side": side}}
    return write_result(directory, name, given, influence.summary(), {name: table}, plot)


def _page(result: GirderResult, pictures: dict[str, Picture]) -> str:
    blocks: list[Block] = []
    if result.passed is not None:
        verdict = "carry" if result.passed else "do not carry"
        blocks.append(Verdict(f"The connectors that were checked {verdict} the shear flow.", result.passed))
    blocks.append(
        Paragraph(
            "Linear elastic analysis by constant shear flow panels (Akehoshi, Kumagai and Oshita, 1996): "
            f"{'three-dimensional' if result.girder.deck else 'plane'} model, {len(result.x_mm) // 2} panels "
            "along the bridge. Tension, sagging, downward deflection and upward reactions are positive. "
            "Stresses and deflections are reported, not checked against limits."
        )
    )
    if result.warnings:
        blocks += [Heading("Warnings"), Bullets(result.warnings)]
    blocks += [*_structure(result), *_actions(result.girder)]
    blocks += [Heading("Reactions, kN"), Table(*reaction_rows(result))]
    if (piers := pier_rows(result))[1]:
        blocks += [Heading("Dead load for the pier files", 3), Table(*piers)]
    blocks += [
        Heading("Total envelope"),
        Paragraph(
            "Dead load always; every other action where it is adverse, and temperature of either sign."
        ),
        Table(*extreme_rows(result)),
    ]
    if result.pitch and result.girder.connector:
        described = ", ".join(f"{key} = {value}" for key, value in result.girder.connector.to_dict().items())
        blocks += [
            Heading("Connectors"),
            Paragraph(f"Allowable force of one, Qa = {result.pitch.allowable_kN:.4g} kN ({described})."),
            Paragraph("Widest pitch = number per row × Qa / |H|, before any detailing limit."),
            Table(*pitch_rows(result.pitch)),
            *([Checks(result.checks)] if result.checks else []),
        ]
    return render_page(result.girder.name, [*blocks, Heading("Diagrams"), *pictures.values()])


def _structure(result: GirderResult) -> Iterator[Block]:
    girder = result.girder
    slab, materials = girder.slab, girder.materials
    supports = (f"{each.name} at {each.x_mm:.0f}" for each in result.supports)
    fixed = next(each.name for each in result.supports if each.longitudinal_weight_kN is not None)
    facts = [
        f"Length {girder.length_mm:.0f} mm. Supports: {', '.join(supports)} mm; {fixed} is fixed.",
        f"Slab {slab.width_mm:g} × {slab.thickness_mm:g} mm, haunch {slab.haunch_mm:g} mm.",
        f"Es = {materials.steel_modulus_MPa:.0f} MPa, n = {materials.modular_ratio:g}.",
    ]
    if girder.cracking and (zones := cracked_zones(girder)):
        where = " and ".join(f"from {start:.0f} to {end:.0f}" for start, end in zones)
        facts.append(
            f"Cracked {where} mm (shaded in the diagrams): {girder.cracking.bar_area_mm2:g} mm² of bars, "
            f"{girder.cracking.bar_offset_mm:g} mm above the slab's centroid."
        )
    for number, section in enumerate(girder.sections, start=1):
        if own := section.model_dump(include={"slab_width_mm", "bar_area_mm2"}, exclude_none=True):
            facts.append(f"Section {number} has its own {', '.join(f'{k} = {v:g}' for k, v in own.items())}.")
    if (deck := girder.deck) and (beams := deck.cross_beams):
        facts += [
            f"Girders at y = {', '.join(f'{y:g}' for y in deck.girders_y_mm)} mm; "
            f"{len(result.slab_y_mm) - 1} slab strips, G = Ec/{deck.modulus_over_shear_modulus:g}, "
            f"{'with' if deck.slab_torsion else 'no'} slab torsion.",
            f"{len(result.cross_beam_x_mm)} cross beams: A = {beams.area_mm2:g} mm², "
            f"I = {beams.inertia_mm4:g} mm⁴, h = {beams.centroid_distance_mm:g} mm, "
            f"C = {beams.slip_modulus_MPa:.4g} MPa.",
        ]
    yield from (Heading("Structure"), Bullets(facts))
    rows: list[tuple[object, ...]] = []
    for number, section in enumerate(girder.sections, start=1):
        steel = section._profile(slab)
        end = section.to_mm or girder.length_mm
        rows.append((number, end, steel.area, steel.inertia, steel.lever, steel.top, steel.bottom))
    yield Table(("Section", "To, mm", "As, mm²", "Is, mm⁴", "h, mm", "To top, mm", "To bottom, mm"), rows)
    yield Table(
        ("Connection zone", "To, mm", "C, MPa"),
        [(n, z.to_mm or girder.length_mm, z.slip_modulus_MPa) for n, z in enumerate(girder.connections, 1)],
    )


def _actions(girder: Girder) -> Iterator[Block]:
    short_term = girder.materials.steel_modulus_MPa / girder.materials.modular_ratio
    moduli = case_moduli(girder) | {"live": short_term}
    given: list[tuple[str, str | None, dict[str, object]]] = [
        *((load.stage, load.name, load.to_dict()) for load in girder.loads),
        *(("live", lane.name, lane.model_dump(exclude_none=True)) for lane in girder.lanes),
        *(
            ("settlement", name, {"settlement_mm": support.settlement_mm})
            for name, support in zip(girder.support_names, girder.supports, strict=True)
            if support.settlement_mm
        ),
    ]
    for case in ("temperature", "shrinkage", "creep"):
        if table := getattr(girder, case):
            given.append((case, None, table.model_dump()))
    rows = []
    for case, name, values in given:
        numbers = ", ".join(f"{k} = {v}" for k, v in values.items() if k not in ("name", "stage"))
        rows.append((case, moduli[case], f"{name}: {numbers}" if name else numbers))
    yield from (Heading("Actions"), Table(("Case", "Slab modulus, MPa", "Action"), rows))


def _pictures(result: GirderResult) -> dict[str, Picture]:
    def picture(caption: str, *painters: Painter) -> Picture:
        return Picture(compose(*painters, panel=_PANEL), caption)

    def total(*quantities: str) -> Painter:
        return lambda axes: plot_total(result, axes, *quantities)

    deck, pictures = result.girder.deck, {}
    stresses = [total("steel_top_MPa", "steel_bottom_MPa"), total("slab_top_MPa", "slab_bottom_MPa")]
    if cracked_zones(result.girder):
        stresses.append(total("cracked_bars_MPa"))
    pictures["stresses"] = picture("Stresses: total envelope", *stresses)
    if result.pitch:
        flow = total("shear_flow_kN_per_m")
        pictures["pitch"] = picture("Total shear flow, and its pitch", flow, partial(plot_pitch, result))
    for line, y in enumerate(result.girder_y_mm):
        suffix, where = (f"-{line + 1}", f", girder at y = {y:g} mm") if deck else ("", "")
        for name, quantities in _DIAGRAMS.items():
            painters = (partial(plot_cases, result, quantity=each, line=line) for each in quantities)
            pictures[name + suffix] = picture(f"Results for the {name}, case by case{where}", *painters)
    if deck:
        start, end = max(pairwise(each.x_mm for each in result.supports), key=lambda span: span[1] - span[0])
        places = (partial(plot_shear_lag, result, x_mm=start + part * (end - start)) for part in (0.2, 0.5))
        pictures["shear-lag"] = picture(
            "Slab stress across the deck, at 0.2 and 0.5 of the main span", *places
        )
    return pictures

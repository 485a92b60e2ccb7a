"""Finding the fastest OpenSeesPy model that is still accurate."""

import math
import time
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

from peer import Figures
from peer_model import Options, cells_of
from peer_section import parts_of

from pierfibre.column import Pier

ACCURACY = 0.02
_MOST_POINTS = 20  # In one element: the limit of OpenSees.
_FINALISTS = 4
_CHOICES: dict[str, tuple[Any, ...]] = {
    "tolerance": (1e-2, 1e-3, 1e-4, 1e-5),
    "element_tolerance": (1e-1, 1e-2, 1e-3, 1e-4, 1e-6),
    "geometry": ("PDelta", "Corotational"),
    "system": ("BandGeneral", "BandSPD", "ProfileSPD", "FullGeneral", "SparseGeneral"),
    "algorithm": ("Newton", "ModifiedNewton", "KrylovNewton"),
    "test": ("NormUnbalance", "NormDispIncr"),
}


def seconds(run: Callable[[], object], budget: float, repeats: int = 1) -> float:
    """The least processor time of one run, in at least ``repeats`` runs and ``budget`` seconds."""
    times: list[float] = []
    while len(times) < repeats or sum(times) < budget:
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return min(times)


def error(found: Figures, converged: Figures) -> float:
    """The largest relative error, with its sign, among the keys of ``converged``."""
    return max((found[key] / value - 1 for key, value in converged.items()), key=abs)


def _meshes(pier: Pier, with_damage: bool) -> Iterator[tuple[int, Options]]:
    """Every mesh, with its number of fibres."""
    parts = parts_of(pier)
    grid: dict[str, tuple[Any, ...]] = {
        "elements": ("pier", "part", "cell", "displacement"),
        "zone_cells": (1, 2) if with_damage else (0, 1),
        "cells": (1, 2, 3),
        "rule": ("Legendre", "Radau", "Lobatto"),
        "points": (2, 3, 4, 5),
        "layers": (2, 4, 6, 10),
        "gyration": (False, True),
        "elastic_top": (False, True),
    }
    for values in product(*grid.values()):
        options = Options(**dict(zip(grid, values, strict=True)), tolerance=1e-3, element_tolerance=1e-3)
        cells = cells_of(parts, options)
        yielding = cells[: len(cells) - options.elastic_top]
        repeated = options.elements == "part" and len(parts) == 1
        repeated |= options.elements == "cell" and len(cells) == 1
        too_many = options.elements in ("pier", "part") and len(cells) * options.points > _MOST_POINTS
        if yielding and not repeated and not too_many:
            layers = sum(options.layers * (2 if parts[cell.part].fill else 1) + 2 for cell in yielding)
            yield layers * options.points, options


def search(pier: Pier, run: Callable[[Options], Figures], converged: Figures, with_damage: bool) -> Options:
    """Try meshes from the leanest up to twice the fibres of the first accurate one, then tune the fastest few."""

    def cost(options: Options, repeats: int) -> float:
        try:
            if abs(error(run(options), converged)) <= ACCURACY:
                return seconds(lambda: run(options), 0.01 * repeats, repeats)
        except ArithmeticError:
            pass
        return math.inf

    def tune(options: Options) -> Options:
        for key, values in (_CHOICES | {"knots": (1, 2, 4)} if with_damage else _CHOICES).items():
            options = min(
                (options._replace(**{key: value}) for value in values), key=lambda each: cost(each, 3)
            )
        return options

    accurate, most = [], math.inf
    for fibres, options in sorted(_meshes(pier, with_damage)):
        if fibres > most:
            break
        if (taken := cost(options, 1)) < math.inf:
            accurate.append((taken, options))
            most = min(most, 2 * fibres)
    if not accurate:
        raise ArithmeticError(f"no model of {pier.name} is within {ACCURACY:.0%}")
    return min(
        (tune(options) for _, options in sorted(accurate)[:_FINALISTS]), key=lambda each: cost(each, 7)
    )

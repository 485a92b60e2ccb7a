"""Fit the four constants of the cyclic prediction to the nine cyclic tests, and again leaving each test out.

    python benchmarks/calibrate.py > studies/replication/data/leave_one_out.csv

Every combination on a coarse grid is tried. The best has the least sum of squared logarithmic errors, those of
Hmax in units of 8 % and those of δ95 in units of 20 %. The fit to all nine goes to standard error: it gives the
defaults of the pier file.
"""

import itertools
import math
import sys

import numpy as np
from rich.console import Console
from rich.progress import track

from pierfibre.column import cyclic_test
from pierfibre.studies.replication import published_specimens
from pierfibre.studies.replication.cyclic_tests import misfit
from pierfibre.studies.replication.specimens import as_tested

GRID = {
    "steel.two_surface.zeta_factor": (1.0, 4.0, 8.0, 16.0, 32.0),
    "buckling.onset_factor": (1.0, 1.25, 1.5, 1.75, 2.0),
    "buckling.softening": (0.2, 0.3, 0.45, 0.65),
    "buckling.fill_delay": (1.25, 1.5, 2.0, 3.0),
}


def cost(specimen, constants):
    pier = as_tested(specimen.pier).replace(dict(zip(GRID, constants, strict=True)))
    ratio, error = misfit(specimen.figures, cyclic_test(pier))
    return (math.log(ratio) / 0.08) ** 2 + (math.log1p(error or 0.0) / 0.2) ** 2


def main():
    tested = {name: s for name, s in published_specimens().items() if "test_Hmax_over_Hy0" in s.figures}
    points = list(itertools.product(*GRID.values()))
    shown = track(points, "Fitting", console=Console(stderr=True))
    costs = np.array([[cost(specimen, point) for specimen in tested.values()] for point in shown])
    total = costs.sum(axis=1)
    print("all nine:", dict(zip(GRID, points[total.argmin()], strict=True)), file=sys.stderr)
    print("specimen", *GRID, sep=",")
    for index, name in enumerate(tested):
        print(name, *points[(total - costs[:, index]).argmin()], sep=",")


if __name__ == "__main__":
    main()

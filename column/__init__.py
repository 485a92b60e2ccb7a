"""The pier and its file, and the static analyses of the large-displacement cantilever."""

from .capacity import pushover
from .cyclic import CyclicTest, cyclic_test
from .damage import Damage
from .design import Site, Verification
from .fill_search import OptimalFill, optimal_fill, resolve_fill
from .loops import Comparison, Loops, analyse_loops, compare_loops
from .loops_file import read_displacements, read_loops
from .parameters import PierParameters, SegmentParameters, section_parameters
from .pier import Pier
from .pier_file import load_pier
from .specimen import Specimen
from .tables import Analysis, Bearing, Buckling, Fill, Foundation, Limits, Load, Segment
from .ultimate import Capacity

__all__ = [
    "Analysis",
    "Bearing",
    "Buckling",
    "Capacity",
    "Comparison",
    "CyclicTest",
    "Damage",
    "Fill",
    "Foundation",
    "Limits",
    "Load",
    "Loops",
    "OptimalFill",
    "Pier",
    "PierParameters",
    "Segment",
    "SegmentParameters",
    "Site",
    "Specimen",
    "Verification",
    "analyse_loops",
    "compare_loops",
    "cyclic_test",
    "load_pier",
    "optimal_fill",
    "pushover",
    "read_displacements",
    "read_loops",
    "resolve_fill",
    "section_parameters",
]

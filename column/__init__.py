"""The pier and its file, and the static analyses of the large-displacement cantilever."""

from .capacity import pushover
from .damage import Damage
from .design import Site, Verification
from .fill_search import OptimalFill, optimal_fill, resolve_fill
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
    "Damage",
    "Fill",
    "Foundation",
    "Limits",
    "Load",
    "OptimalFill",
    "Pier",
    "PierParameters",
    "Segment",
    "SegmentParameters",
    "Site",
    "Specimen",
    "Verification",
    "load_pier",
    "optimal_fill",
    "pushover",
    "resolve_fill",
    "section_parameters",
]

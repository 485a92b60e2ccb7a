"""Composite girders by constant shear flow panels: slab and steel joined by flexible connectors."""

from .actions import Creep, Lane, Load, Shrinkage, Temperature
from .analysis import analyse_girder
from .girder import Girder, load_girder
from .members import (
    ConnectionZone,
    Cracking,
    CrossBeams,
    Deck,
    Materials,
    Mesh,
    Section,
    Slab,
    Support,
    panel_thickness,
)
from .newmark import SimpleSpan
from .ordinates import Influence, influence
from .response import Envelope, Response
from .result import GirderResult

__all__ = [
    "ConnectionZone",
    "Cracking",
    "Creep",
    "CrossBeams",
    "Deck",
    "Envelope",
    "Girder",
    "GirderResult",
    "Influence",
    "Lane",
    "Load",
    "Materials",
    "Mesh",
    "Response",
    "Section",
    "Shrinkage",
    "SimpleSpan",
    "Slab",
    "Support",
    "Temperature",
    "analyse_girder",
    "influence",
    "load_girder",
    "panel_thickness",
]

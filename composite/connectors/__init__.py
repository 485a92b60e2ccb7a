"""Shear connectors and steel-to-concrete joints. Forces are in N and lengths in mm."""

from .kinds import AngleDowel, ConcreteDowel, Connector, PerforatedPlate, Stud
from .modes import Resistance
from .strength import required_pitch, resistance

__all__ = [
    "AngleDowel",
    "ConcreteDowel",
    "Connector",
    "PerforatedPlate",
    "Resistance",
    "Stud",
    "required_pitch",
    "resistance",
]

"""Stress-strain laws and steel grades."""

from .concrete import Concrete
from .steel import Steel
from .two_surface import TwoSurface
from .uniaxial import StressHistory, steel_response

__all__ = ["Concrete", "Steel", "StressHistory", "TwoSurface", "steel_response"]

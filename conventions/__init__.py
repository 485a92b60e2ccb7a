"""What every layer agrees on: errors, units, input tables and the check result."""

from .check import Check
from .errors import ConvergenceError, InputError, PierfibreError
from .inputs import InputModel

__all__ = ["Check", "ConvergenceError", "InputError", "InputModel", "PierfibreError"]

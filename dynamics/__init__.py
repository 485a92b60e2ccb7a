"""Newmark time histories, with or without a bearing, and pseudo-dynamic tests."""

from .history import time_history
from .response import Energy, Response

__all__ = ["Energy", "Response", "time_history"]

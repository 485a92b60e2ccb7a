"""The seismic verification of a pier."""

from .idealise import Bilinear, idealise
from .residual import damage_rank, specification_residual_mm, usami_residual_mm

__all__ = ["Bilinear", "damage_rank", "idealise", "specification_residual_mm", "usami_residual_mm"]

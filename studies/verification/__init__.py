"""The seismic verification of a pier."""

from .artificial import artificial_motions
from .flow import verify
from .idealise import Bilinear, idealise
from .matching import match_spectrum
from .residual import damage_rank, specification_residual_mm, usami_residual_mm
from .residual_study import ResidualResult, residual_displacement
from .result import VerificationResult
from .spectra import DesignSpectrum, design_spectrum

__all__ = [
    "Bilinear",
    "DesignSpectrum",
    "ResidualResult",
    "VerificationResult",
    "artificial_motions",
    "damage_rank",
    "design_spectrum",
    "idealise",
    "match_spectrum",
    "residual_displacement",
    "specification_residual_mm",
    "usami_residual_mm",
    "verify",
]

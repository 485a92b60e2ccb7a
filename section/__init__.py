"""Cross-sections: geometry, buckling parameters, fibres and moment-curvature."""

from .bending import MomentCurvature, concrete_response, moment_curvature
from .box import Box
from .plastic import plastic_moment_kNm
from .tube import Tube

__all__ = ["Box", "MomentCurvature", "Tube", "concrete_response", "moment_curvature", "plastic_moment_kNm"]

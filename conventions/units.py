"""Factors into the internal system: N, mm, s, tonne, MPa.

Multiply to come in (``force_kN * KN``) and divide to go out.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]

KN = 1.0e3
KNM = 1.0e6
METRE = 1.0e3
GAL = 10.0
GRAVITY = 9806.65

"""Numbers as an engineer reads them."""

import math


def readable(value: object, digits: int = 4) -> str:
    """A value for a table: ``digits`` significant figures, and no exponent at everyday sizes."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if math.isfinite(value) and 10**digits <= abs(value) + 0.5 < 1e8:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"

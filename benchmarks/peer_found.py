"""The fastest OpenSeesPy models found so far with the synthetic motion. ``speed.py --search`` looks for better."""

from peer_model import Options

_LEAN = Options(rule="Legendre", gyration=True, geometry="PDelta", tolerance=1e-3, element_tolerance=0.1)
_HISTORY = _LEAN._replace(elements="pier", zone_cells=0, points=2)
_PUSHOVER = _LEAN._replace(elements="pier", rule="Radau", points=3, elastic_top=True, tolerance=1e-2)

# The fastest model, then the robust one.
FOUND = {
    ("history", "box-hollow"): (
        _HISTORY._replace(elements="displacement", points=3, layers=2, system="ProfileSPD", tolerance=1e-2),
        _HISTORY._replace(elements="cell", zone_cells=1, layers=4),
    ),
    ("history", "box-filled"): (
        _HISTORY._replace(layers=2, elastic_top=True, system="ProfileSPD", element_tolerance=1e-2),
        _HISTORY._replace(cells=2, layers=4, elastic_top=True),
    ),
    ("pushover", "box-hollow"): (
        _PUSHOVER._replace(
            cells=2,
            layers=6,
            gyration=False,
            knots=2,
            algorithm="ModifiedNewton",
            system="ProfileSPD",
        ),
        _PUSHOVER._replace(cells=2, rule="Legendre", layers=10, system="ProfileSPD"),
    ),
    ("pushover", "box-filled"): (
        _PUSHOVER._replace(zone_cells=2, points=2, layers=2),
        _PUSHOVER._replace(
            elements="cell",
            zone_cells=4,
            cells=2,
            rule="Legendre",
            points=2,
            layers=10,
            system="ProfileSPD",
            test="NormDispIncr",
        ),
    ),
}

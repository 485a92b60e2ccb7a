import math

import numpy as np
import pytest

from pierfibre.conventions import InputError
from pierfibre.material import Concrete, Steel
from pierfibre.section import Box, Tube, concrete_response

STEEL = Steel(grade="SM490")
TUBE = Tube(diameter_mm=300, thickness_mm=5)
PLATES = {"flange_thickness_mm": 8, "web_thickness_mm": 8, "flange_ribs": 0, "web_ribs": 0}
SQUARE = Box(flange_width_mm=300, web_spacing_mm=292, web_depth_mm=284, **PLATES)


def squeeze(strains, law="parabola", section=TUBE, **keys):
    """Stresses with compression positive."""
    concrete = Concrete(strength_MPa=24, law=law, **keys)
    return -concrete_response(concrete, -np.array(strains), section, STEEL).stress_MPa


def test_the_parabola_turns_flat_and_carries_no_tension():
    assert squeeze([-0.001, 0.0005, 0.001, 0.002, 0.02]) == pytest.approx([0, 10.5, 18, 24, 24])
    assert squeeze([0.003], strength_factor=0.85) == pytest.approx([20.4])


@pytest.mark.parametrize(("eta", "ratio"), [(1, 0.275), (1.5, 0.52125), (4, 2.248)])
def test_unloading_and_reloading_follow_karsan_and_jirsa(eta, ratio):
    far, plastic = 0.002 * eta, 0.002 * ratio
    middle = (far + plastic) / 2
    assert squeeze([far, middle, plastic, 0, middle, far]) == pytest.approx([24, 12, 0, 0, 12, 24], abs=1e-9)


def test_unloading_is_never_steeper_than_the_first_tangent():
    top, lower = squeeze([0.0002, 0.0001])
    assert (top - lower) / 0.0001 == pytest.approx(24_000)


def test_susantha_in_a_box():
    Rf = 292 / 8 * math.sqrt(315 / 2e5 * 12 * 0.91 / (4 * math.pi**2))
    fcc = 24 + 4 * (-6.5 * Rf * 24**1.46 / 315 + 0.12 * 24**1.03)
    peak = 0.002 * (1 + 5 * (fcc / 24 - 1))
    modulus = 3320 * math.sqrt(24) + 6900
    r, F = modulus / (modulus - fcc / peak), Rf * 24 / 315
    end, Z = 14.5 * F**2 - 2.4 * F + 0.116, 23_400 * F - 91.26
    expected = [fcc * 0.5 * r / (r - 1 + 0.5**r), fcc, fcc - Z * 0.005, max(fcc - Z * (end - peak), 0)]
    assert squeeze([peak / 2, peak, peak + 0.005, 0.05], "susantha", SQUARE) == pytest.approx(expected)


def test_susantha_in_a_tube():
    s, base = 24 / 315, 0.881e-6 * 60**3 - 2.58e-4 * 60**2 + 1.953e-2 * 60 + 0.4011
    poisson = 0.2312 + 0.3582 * base - 0.1524 * s + 4.843 * base * s - 9.169 * s**2
    fcc = 24 + 4 * (poisson - 0.5) * 2 * 5 * 315 / 290
    # Rt·fc/σy = 0.0058, so the strength is kept.
    assert squeeze([0.002 * (1 + 5 * (fcc / 24 - 1)), 0.03], "susantha") == pytest.approx([fcc, fcc])


@pytest.mark.parametrize("section", [TUBE, SQUARE])
def test_sakino(section):
    fcp = 1.67 * 300**-0.112 * 24
    fcc, peak, effective = fcp, 0.94e-3 * fcp**0.25, 2 * 64 * 292 * 315 / 284**3
    if section is TUBE:
        pressure = 0.38 * 5 * 315 / 290
        fcc, effective = fcp + 4.1 * pressure, 4.1 * pressure / 23
        peak *= 1 + 4.7 * (fcc / fcp - 1)
    V, W = (6900 + 3320 * math.sqrt(fcp)) * peak / fcc, 1.5 - 0.0171 * fcp + 2.39 * math.sqrt(effective)
    X = np.array([0.3, 0.7, 1, 4])
    expected = fcc * np.minimum((V * X + (W - 1) * X**2) / (1 + (V - 2) * X + W * X**2), V * X)
    assert squeeze(X * peak, "sakino", section) == pytest.approx(expected)


@pytest.mark.parametrize("law", ["parabola", "susantha", "sakino"])
@pytest.mark.parametrize("section", [TUBE, SQUARE])
def test_tangents_and_dissipation(law, section):
    random = np.random.default_rng(2)
    concrete = Concrete(strength_MPa=24, law=law)
    for _ in range(60):
        history = -random.uniform(-0.001, 10 ** random.uniform(-3, -1.6), 3)
        above, below = (squeeze(-history - [0, 0, nudge], law, section)[-1] for nudge in (1e-9, -1e-9))
        tangent = concrete_response(concrete, history, section, STEEL).tangent_MPa[-1]
        assert tangent == pytest.approx((below - above) / 2e-9, rel=1e-4, abs=1e-3)
        loop = np.interp(np.linspace(0, 3, 3001), range(4), [*-history, -history[0]])
        stress = squeeze(loop, law, section)
        assert (stress[1:] + stress[:-1]) @ np.diff(loop) / 2 > -3e4 * np.abs(np.diff(loop)).max() ** 2


def test_susantha_is_refused_where_its_fit_turns_round():
    with pytest.raises(InputError, match="150"):
        squeeze([0.001], "susantha", Tube(diameter_mm=3000, thickness_mm=12))

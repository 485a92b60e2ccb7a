import math

import numpy as np
import pytest
from scipy.optimize import brentq

from pierfibre.column import Pier, Specimen, pushover, section_parameters
from pierfibre.conventions import InputError
from pierfibre.section import plastic_moment_kNm

E, H = 2e5, 10120


def rigidity(pier):
    return E * pier.section.inertia_mm4


def beam_column_stiffness(pier):
    """kN/mm, with the shortening under the axial load allowed for."""
    load = pier.axial_force_kN * 1e3
    stretch = 1 - load / (E * pier.section.area_mm2)
    wave = math.sqrt(load * stretch / rigidity(pier))
    return load * wave / (stretch * (math.tan(wave * pier.height_mm) - wave * pier.height_mm)) / 1e3


@pytest.mark.parametrize(("height", "ratio"), [(H, 0.15), (H, 0.6), (30_000, 0.3)])
def test_elastic_beam_column(hollow, height, ratio):
    pier = hollow.replace({"height_mm": height, "load.axial_ratio": ratio})
    specimen = Specimen(pier)
    assert specimen.stiffness_kN_per_mm == pytest.approx(beam_column_stiffness(pier), rel=0.005)
    assert specimen.impose(5) == pytest.approx(5 * beam_column_stiffness(pier), rel=0.005)


def test_the_mesh_converges_at_second_order(hollow):
    pier = hollow.replace({"height_mm": 30_000, "load.axial_ratio": 0.5})
    found = [Specimen(pier.replace({"analysis.refinement": n})).stiffness_kN_per_mm for n in (2, 4, 8)]
    errors = np.array(found) - beam_column_stiffness(pier)
    assert errors[:-1] / errors[1:] == pytest.approx(4, rel=0.1)


# PL²/EI against δ/L, from Mattiasson's (1981) table of the elliptic-integral solution.
@pytest.mark.parametrize(("load", "deflection"), [(1, 0.30172), (2, 0.49346), (5, 0.71379)])
def test_elastica(load, deflection):
    tube = {"shape": "circular", "diameter_mm": 100, "thickness_mm": 5}
    steel = {"fy_MPa": 3000, "monotonic": "bilinear"}
    pier = Pier(
        height_mm=20_000, load={"axial_ratio": 0}, section=tube, steel=steel, analysis={"refinement": 6}
    )
    force = Specimen(pier).impose(deflection * 20_000) * 1e3
    assert force * 20_000**2 / rigidity(pier) == pytest.approx(load, rel=1e-3)


def test_springs_shear_and_segments_add_their_flexibilities(hollow):
    upper = hollow.section.replace({"flange_thickness_mm": 25, "web_thickness_mm": 22})
    pier = hollow.replace(
        {
            "load.axial_ratio": 0,
            "analysis.shear_deformation": True,
            "foundation": {"sway_stiffness_kN_per_mm": 900, "rocking_stiffness_kNm_per_rad": 4e7},
            "segments": [{"bottom_mm": 4000, "section": {"flange_thickness_mm": 25, "web_thickness_mm": 22}}],
        }
    )
    top = H - 4000
    bending = (H**3 - top**3) / (3 * rigidity(hollow)) + top**3 / (3 * E * upper.inertia_mm4)
    shear = (4000 / 38 + top / 22) / (2 * 1576 * E / 2.6)
    assert 1e-3 / Specimen(pier).stiffness_kN_per_mm == pytest.approx(bending + shear + 1 / 9e5 + H**2 / 4e13)


def test_an_eccentric_load_follows_the_secant_formula(hollow):
    pier = hollow.replace({"load.eccentricity_mm": 500})
    wave = math.sqrt(pier.axial_force_kN * 1e3 / rigidity(pier))
    towards, away = pushover(pier), pushover(pier, direction=-1)
    assert towards.dead_load_displacement_mm == pytest.approx(500 * (1 / math.cos(wave * H) - 1), rel=2e-3)
    assert towards.Hmax_kN < away.Hmax_kN
    assert any("direction -1" in warning for warning in towards.warnings)


def test_own_weight_buckles_a_column_at_greenhills_load(hollow):
    pier = hollow.replace({"height_mm": 100_000, "load.axial_ratio": 0, "analysis.refinement": 4})
    critical = 7.837 * rigidity(pier) / 100_000**3 / pier.section.area_mm2 * 1e6
    heavy = pier.replace({"load.self_weight": True, "load.steel_unit_weight_kN_per_m3": 0.99 * critical})
    assert 0 < Specimen(heavy).stiffness_kN_per_mm < 0.02 * Specimen(pier).stiffness_kN_per_mm
    with pytest.raises(InputError, match="buckling"):
        Specimen(heavy.replace({"load.steel_unit_weight_kN_per_m3": 1.01 * critical}))


def test_own_weight_and_its_lumped_share(filled):
    result = section_parameters(filled.replace({"load.self_weight": True}))
    steel, concrete = 77e-9 * filled.section.area_mm2 * H, 23e-9 * filled.section.core_area_mm2 * 2400
    assert result.base.axial_force_kN == pytest.approx(filled.axial_force_kN + steel + concrete)
    lumped = (steel + concrete * (2400 / H) ** 2) / 3
    assert result.horizontal_weight_kN == pytest.approx(filled.axial_force_kN + lumped)


def test_euler_load_with_and_without_a_spring(hollow):
    assert section_parameters(hollow).euler_load_kN == pytest.approx(
        math.pi**2 * rigidity(hollow) / (4e3 * H**2)
    )
    root = brentq(lambda x: x * math.tan(x) - 4e13 * H / rigidity(hollow), 0, 1.57)
    sprung = hollow.replace({"foundation.rocking_stiffness_kNm_per_rad": 4e7})
    assert section_parameters(sprung).euler_load_kN == pytest.approx(
        root**2 * rigidity(hollow) / (1e3 * H**2)
    )


@pytest.mark.parametrize("fill", [None, {"height_mm": H, "strength_MPa": 24}])
def test_the_base_moment_tends_to_the_plastic_moment(hollow, fill):
    flat = {"steel.monotonic": "bilinear", "steel.second_slope_ratio": 0, "limits.steel_strain": 0.01}
    pier = hollow.replace(flat | {"fill": fill, "load.axial_ratio": 0.05})
    result = pushover(pier)
    expected = plastic_moment_kNm(pier.section, pier.steel, pier.fill, pier.axial_force_kN)
    assert result.Mu_kNm == pytest.approx(expected, rel=0.01)
    statics = (result.Hu_kN * H + pier.axial_force_kN * result.du_mm) / 1e3
    assert result.base_moment_kNm[-1] == pytest.approx(statics, rel=0.005)


def test_ds_is_the_mean_flange_strain_over_the_failure_length(hollow):
    result = pushover(hollow.replace({"load.axial_ratio": 0, "limits.steel_strain": 0.001}))
    strain = result.Hu_kN * 1e3 * (H - 0.35 * 2424) * (1576 + 38) / 2 / rigidity(hollow)
    assert strain == pytest.approx(0.001, rel=1e-4)

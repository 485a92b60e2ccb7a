import numpy as np
import pytest
from scipy import stats

from pierfibre.column import section_parameters
from pierfibre.conventions import InputError
from pierfibre.studies.batch import Distribution
from pierfibre.studies.batch.values import draw
from pierfibre.studies.batch.variants import variant

TUBE = {"shape": "circular", "diameter_mm": 2000, "thickness_mm": 30}


def test_derived_quantities_are_all_met_whatever_else_changes(pier):
    wanted = {"slenderness": 0.5, "Rf": 0.38, "gamma_ratio": 3, "rib_slenderness": 0.22}
    changed = variant(pier, wanted | {"fill_ratio": 0.3, "steel.fy_MPa": 355, "section.web_depth_mm": 1900})
    found = section_parameters(changed).summary()
    assert {key: found[key] for key in wanted} == pytest.approx(wanted)
    assert changed.fill.height_mm == pytest.approx(0.3 * changed.height_mm)
    thickness = 2424 / 0.38 * np.sqrt(355 / 204000 * 12 * (1 - 0.263**2) / (np.pi**2 * 4 * 9))
    box = changed.section
    assert [box.flange_thickness_mm, box.web_thickness_mm, box.rib_thickness_mm] == pytest.approx(
        [thickness] * 3
    )


def test_a_rigidity_out_of_reach_is_refused(pier):
    with pytest.raises(InputError, match="no rib height"):
        variant(pier, {"gamma_ratio": 30, "rib_slenderness": 0.3})


def test_a_thickness_that_is_varied_itself_is_not_scaled(pier):
    box = variant(pier, {"Rf": 0.3, "section.web_thickness_mm": 30}).section
    assert (box.web_thickness_mm, box.flange_width_mm) == (30, 2568)


def test_a_flange_without_overhang_still_covers_thicker_webs(pier):
    box = variant(pier.replace({"section.flange_width_mm": 2424 + 37.68}), {"Rf": 0.3}).section
    assert box.flange_width_mm == pytest.approx(2424 + box.web_thickness_mm)


def test_fill_and_segments_keep_their_proportions(pier):
    stepped = pier.replace({"segments": [{"bottom_mm": 5060, "section": {"flange_thickness_mm": 18.84}}]})
    changed = variant(stepped, {"Rf": 0.35, "slenderness": 0.6})
    upper = changed.segments[0]
    assert (changed.fill.height_mm, upper.bottom_mm) == pytest.approx(
        np.array([0.2, 0.5]) * changed.height_mm
    )
    assert upper.section.flange_thickness_mm == pytest.approx(changed.section.flange_thickness_mm / 2)


def test_a_tube_takes_rt(pier):
    tube = pier.replace({"section": TUBE})
    thickness = variant(tube, {"Rt": 0.06}).section.thickness_mm
    assert (2000 - thickness) / 2 / thickness * 299 / 204000 * np.sqrt(3 * (1 - 0.263**2)) == pytest.approx(
        0.06
    )
    for base, key in ((tube, "Rf"), (tube, "gamma_ratio"), (pier, "Rt")):
        with pytest.raises(InputError, match=key):
            variant(base, {key: 0.1})


def test_a_force_takes_the_place_of_a_ratio(pier):
    assert variant(pier, {"load.axial_force_kN": 9000}).axial_force_kN == 9000


@pytest.mark.parametrize("stratified", [True, False])
@pytest.mark.parametrize(
    ("keys", "reference"),
    [
        ({"distribution": "normal", "mean": 20, "cov": 0.1}, stats.norm(20, 2)),
        ({"distribution": "normal", "mean": 20, "sd": 2, "low": 18}, stats.truncnorm(-1, np.inf, 20, 2)),
        ({"distribution": "uniform", "low": -3, "high": 5}, stats.uniform(-3, 8)),
        # A cov of 0.75 makes 1 + cov² = 1.25².
        (
            {"distribution": "lognormal", "mean": 10, "cov": 0.75},
            stats.lognorm(np.sqrt(2 * np.log(1.25)), 0, 8),
        ),
    ],
)
def test_draws_follow_their_distribution(keys, reference, stratified):
    test = stats.kstest(draw(Distribution(**keys), "key", 2000, 1, stratified), reference.cdf)
    assert test.statistic <= 1 / 2000 + 1e-12 if stratified else test.pvalue > 0.01


def test_draws_depend_on_the_seed_and_the_key_alone():
    uniform = Distribution(distribution="uniform", low=0, high=1)
    first = draw(uniform, "a", 1000, 1, True)
    assert first == draw(uniform, "a", 1000, 1, True)
    for other in (draw(uniform, "b", 1000, 1, True), draw(uniform, "a", 1000, 2, True)):
        assert abs(np.corrcoef(first, other)[0, 1]) < 0.1

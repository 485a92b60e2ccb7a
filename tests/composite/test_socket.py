"""The socket joint in design: ranges, refusals, the pier, and the command."""

import numpy as np
import pytest

from pierfibre.column import load_pier, pushover
from pierfibre.composite.socket import check_socket, load_socket, replicate_socket_tests
from pierfibre.conventions import InputError
from pierfibre.report.figure import compose
from pierfibre.report.plots.socket import plot_socket_tests

PLATE = {"lowest_rib_offset_mm": None, "base_plate_diameter_mm": 270}


@pytest.fixture
def joint(examples):
    return lambda changes=None, name="ribbed": load_socket(examples / "socket" / f"{name}.toml").replace(
        changes or {}
    )


def test_the_specimens_lie_within_the_tested_range():
    for specimen in replicate_socket_tests().specimens:
        outside = [warning for warning in check_socket(specimen.joint).warnings if "tested range" in warning]
        assert len(outside) == (specimen.joint.name == "S-5"), outside


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"socket_diameter_mm": 900}, "D/d"),
        ({"insertion_mm": 100}, "L/d"),
        ({"insertion_mm": 450}, "fail in bending"),
        ({"socket_thickness_mm": 9}, "D/t"),
        ({"concrete_strength_MPa": 50}, "concrete_strength_MPa"),
        ({"socket_fy_MPa": 235}, "socket_fy_MPa"),
        ({"rib_pitch_mm": 30}, "rib height over pitch"),
        ({"bond_strength_MPa": 20}, "bond_strength_MPa"),
        ({"shear_span_mm": 2000}, "shear span"),
        (PLATE | {"base_plate_diameter_mm": 400}, "base plate over d"),
        (PLATE | {"insertion_mm": 150}, "good accuracy"),
        ({"column_shape": "square"}, "square"),
        ({"method": "original"}, "cone mode"),
    ],
)
def test_warnings(joint, changes, words):
    assert any(words in warning for warning in check_socket(joint(changes)).warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"column_diameter_mm": 418}, "column_diameter_mm"),
        ({"column_diameter_mm": 300, "column_shape": "square"}, "across its corners"),
        ({"socket_thickness_mm": 0}, "socket_thickness_mm"),
        ({"lowest_rib_offset_mm": -1}, "lowest_rib_offset_mm"),
        ({"lowest_rib_offset_mm": 324}, "less than insertion_mm"),
        ({"lowest_rib_offset_mm": None}, "not covered"),
        ({"base_plate_diameter_mm": 270}, "not both"),
        (PLATE | {"base_plate_diameter_mm": 216}, "must exceed column_diameter_mm"),
        (PLATE | {"base_plate_diameter_mm": 418}, "base_plate_diameter_mm: 418"),
        (PLATE | {"method": "original"}, "not covered by the original"),
        ({"rib_pitch_mm": None}, "rib_pitch_mm"),
        ({"rib_pitch_mm": 6}, "less than rib_pitch_mm"),
        ({"surface": "plain"}, "rib_height_mm is not covered"),
        ({"socket_thickness_mm": 1}, "not covered: the resisting couple"),
        ({"method": "original", "socket_diameter_mm": 900, "socket_thickness_mm": 1}, "bearing force"),
    ],
)
def test_refusals(joint, changes, words):
    with pytest.raises(InputError, match=words):
        check_socket(joint(changes))


@pytest.mark.parametrize("name", ["ribbed", "base-plate", "plain"])
@pytest.mark.parametrize("moment", [20, 160, 300])
def test_the_shortest_insertion_passes_and_a_shorter_one_does_not(joint, name, moment):
    loaded = joint({"column_moment_kNm": moment, "base_plate": None}, name)
    result = check_socket(loaded)
    assert result.required_moment_kNm == pytest.approx(1.68 * moment)
    for less, passed in ((0, True), (1, False)):
        assert (
            check_socket(loaded.replace({"insertion_mm": result.shortest_insertion_mm - less})).passed
            is passed
        )


def test_a_moment_that_no_insertion_gives(joint):
    result = check_socket(joint({"column_moment_kNm": 5000}))
    assert (result.passed, result.shortest_insertion_mm) == (False, None)
    assert "no insertion" in result.warnings[0]


def test_a_longer_insertion_outgrows_its_range_and_its_base_plate(joint):
    warnings = " ".join(check_socket(joint({"column_moment_kNm": 260}, "base-plate")).warnings)
    assert "at the shortest insertion, L/d" in warnings
    assert "projection falls short" in warnings


def test_the_plate_that_bent_in_its_test_is_too_thin(joint):
    result = check_socket(joint({"base_plate.thickness_mm": 12}, "base-plate"))
    assert (result.passed, result.governing.name) == (False, "base plate thickness")


def test_curves_have_gaps_where_the_column_does_not_fit(joint):
    curve = check_socket(joint(name="base-plate")).against_diameter
    assert (np.isnan(curve.Qu_kN) == (curve.ratio * 216 - 12 <= 280)).all()


def test_against_a_pier(joint, examples):
    pier = load_pier(examples / "socket" / "pier.toml")
    result = check_socket(joint(name="pile-head"), pier)
    assert result.required_moment_kNm == pytest.approx(1.68 * pushover(pier).Mu_kNm)
    assert result.passed
    assert any("no axial force" in warning for warning in result.warnings)
    assert any("column_diameter_mm = 216" in warning for warning in check_socket(joint(), pier).warnings)
    with pytest.raises(InputError, match="column_moment_kNm"):
        check_socket(joint({"column_moment_kNm": 1}), pier)


def test_a_rectangular_pier_is_not_covered(joint, examples):
    pier = load_pier(examples / "composite-column" / "pier.toml").replace({"section.web_depth_mm": 1000})
    assert "not covered" in [check.status for check in check_socket(joint(), pier).checks]


def test_the_command(run, examples, tmp_path):
    folder = examples / "socket"
    done = run("socket", folder / "ribbed.toml", "--json").json
    assert (done["Qu_kN"], done["Mu_kNm"]) == pytest.approx((320.71, 311.09), rel=5e-4)
    assert (done["mode"], done["passed"], done["warnings"]) == ("bond", None, [])
    for name in ("plain", "base-plate"):
        assert run("socket", folder / f"{name}.toml").status == 0
    assert run("socket", folder / "ribbed.toml", "--pier", folder / "pier.toml").status == 1
    assert (
        run("socket", folder / "pile-head.toml", "--pier", folder / "pier.toml", "--out", tmp_path).status
        == 0
    )
    assert "overstrength against the column" in (tmp_path / "socket.html").read_text(encoding="utf-8")


def test_the_plot_shows_every_test():
    replication = replicate_socket_tests()
    (axes,) = compose(lambda axes: plot_socket_tests(replication, axes)).axes
    assert [len(line.get_xdata()) for line in axes.lines[1:]] == [13, 4]

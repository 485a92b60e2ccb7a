"""Connector files. The sources have no worked example: the values were computed apart from this code."""

import pytest

from pierfibre.composite.connectors import Connection, check_connection, load_connection
from pierfibre.conventions import InputError

STUD = 24.919


def near(value):
    return pytest.approx(value, rel=5e-4)


@pytest.fixture
def check(examples):
    def check(name, changes=None):
        return check_connection(
            load_connection(examples / "connector" / f"{name}.toml").replace(changes or {})
        )

    return check


def checks(result):
    return {check.name: check for check in result.checks}


def steps(result):
    return {step.symbol: step.value for step in result.steps}


def test_a_shear_flow_is_checked_at_the_pitch_given(check):
    result = check("stud")
    assert result.governing.ratio == near(400 * 0.150 / (3 * STUD))
    assert result.required_pitch_mm == near(3 * STUD / 0.4)
    assert check("stud", {"shear.pitch_mm": 190}).status == "failed"


def test_option_names_ignore_letter_case(check):
    assert check("stud", {"connector.type": "Anchor-Bolt"}).connection.connector.type == "anchor-bolt"


def test_sizing_alone_is_no_pass(check):
    result = check("stud", {"shear.pitch_mm": None})
    assert (result.passed, result.status) == (None, "not checked")
    assert check("stud", {"shear.pitch_mm": None, "shear.flow_kN_per_m": 5000}).status == "failed"


def test_an_exact_number_is_not_rounded_up(check):
    for force, count in ((129.6, 3), (129.7, 4)):
        result = check("perforated-plate", {"joint": None, "shear": {"force_kN": force}})
        assert result.required_counts == {"count": count}


@pytest.mark.parametrize(
    ("basis", "moments"),
    [("allowable", (8.932, 14.299, 8.000, 16.932)), ("ultimate", (17.120, 27.407, 12.800, 29.920))],
)
def test_transverse_moment_of_an_angle(check, basis, moments):
    found = steps(check("angle-dowel", {"basis": basis}))
    assert [found[symbol] for symbol in ("Mi", "Mut", "Mub", "Mr")] == near(moments)


def test_the_pitch_of_angles_suits_both_shear_and_moment(check):
    assert check("angle-dowel").required_pitch_mm == near(293.06 / 0.8)
    result = check("angle-dowel", {"transverse.moment_kNm_per_m": -50})
    assert result.required_pitch_mm == near(16.932 / 0.050)
    assert "through bars alone" in result.warnings[0]
    assert "185 to 600" in check("angle-dowel", {"shear.pitch_mm": 150}).warnings[0]


def test_ten_dowels(check):
    result = check("concrete-dowel", {"basis": "ultimate"})
    assert [c.capacity for c in result.checks] == near([1440.0, 1017.88, 1964.15])
    assert result.ductile
    assert check("concrete-dowel").required_counts == {"count": 9}
    assert check("concrete-dowel", {"connector.bar_diameter_mm": 32}).ductile is False


def test_stud_joint(check):
    result = check("stud-joint")
    assert [c.capacity for c in result.checks[:2]] == near([160 * STUD, 80 * STUD * 1.5])
    assert result.governing.ratio == near(1600 / (80 * STUD))
    assert result.required_counts == {"count": 130, "flange_count": 65}
    for on_flange, passed in ((65, True), (64, False)):
        fewer = {"joint.count": 2 * on_flange, "joint.flange_count": on_flange}
        assert check("stud-joint", fewer).passed is passed


def test_perforated_joint(check):
    assert check("perforated-plate").required_counts == {
        "count": 66,
        "flange_count": 33,
        "diaphragm_count": 10,
    }


def test_an_end_plate_in_tension_takes_the_weaker_capacity(check):
    pulled = {"axial_kN": -300, "anchor_steel_capacity_kN": 500, "anchor_bond_capacity_kN": 250}
    result = check("anchor-bolt-end-plate", {f"joint.{key}": value for key, value in pulled.items()})
    assert (result.governing.name, result.governing.ratio) == ("tension: anchor bond", near(1.2))
    assert checks(result)["shear"].capacity == near(16 * STUD)
    assert checks(result)["tension with shear"].status == "not covered"


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("stud", {"basis": "ultimate"}),
        ("stud", {"basis": "ultimate", "shear": {"force_kN": 1}}),
        ("stud-joint", {"basis": "ultimate"}),
        ("stud-joint", {"joint.shear_kN": 1}),
        ("anchor-bolt-end-plate", {"joint.moment_kNm": 1}),
        ("anchor-bolt-end-plate", {"basis": "ultimate"}),
        ("anchor-bolt-end-plate", {"joint": {"type": "splice-plates", "shear_kN": 1}}),
        ("stud-joint", {"connector": None, "joint": {"type": "embedded-member", "axial_kN": 1}}),
        ("corrugated-web", {"basis": "ultimate"}),
    ],
)
def test_no_formula_is_never_a_pass(check, name, changes):
    result = check(name, changes)
    assert (result.passed, result.status) == (False, "not covered")


def test_corrugated_web(check):
    result = check("corrugated-web")
    found = steps(result)
    assert [found[s] for s in ("M12", "M13", "M14", "V6", "V7")] == near([36.0, 25.447, 23.328, 96.0, 960.0])
    assert "bar shear" not in checks(result)
    assert checks(result)["sideways bearing"].demand == near(2.667)
    assert checks(result)["compression panel"].demand == near(35.0)
    assert checks(result)["tension panel"].demand == near(25.0 * 20000 / 12800)
    assert checks(result)["bearing on the embedded edge"].capacity == near(320.0)
    assert result.required_counts == {"holes": 6}
    halved = check("corrugated-web", {"corrugated_web.bending_fibre": "half-depth"})
    assert checks(halved)["compression panel"].demand == near(20.0)
    assert "embedded edge" in check("corrugated-web", {"corrugated_web.cover_mm": 100}).warnings[0]


def test_a_web_without_bars_relies_on_plain_dowels(check):
    result = check("corrugated-web", {"connector.bar_diameter_mm": None, "connector.bar_fy_MPa": None})
    assert checks(result)["dowel shear"].capacity == near(125.66 * 0.075)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("stud", {"basis": None}, "basis"),
        ("stud", {"connector": None}, "connector"),
        ("stud", {"connector.type": "nail"}, "needs the key type"),
        ("stud", {"shear.pitch_mm": 22}, "shear.pitch_mm"),
        ("stud", {"shear.force_kN": 1}, "exactly one"),
        ("stud", {"shear.count": 5}, "count goes with force_kN"),
        ("stud-joint", {"joint.flange_count": 81}, "flange_count"),
        ("stud-joint", {"joint.depth_mm": None}, "depth_mm is needed"),
        ("stud-joint", {"joint.diaphragm_count": 4}, "diaphragm_count has no use"),
        ("stud-joint", {"shear.force_kN": 4}, "only one of"),
        (
            "perforated-plate",
            {"joint": {"type": "stud-plates", "axial_kN": 1, "count": 1}},
            "needs a connector",
        ),
        ("angle-dowel", {"shear": None}, "transverse"),
        ("angle-dowel", {"shear.first_moment_mm3": None}, "first_moment_mm3"),
        ("corrugated-web", {"corrugated_web.corrugation_depth_mm": 0}, "corrugation_depth_mm"),
        ("corrugated-web", {"corrugated_web.embedment_mm": 50}, "embedment_mm"),
        ("corrugated-web", {"corrugated_web.holes": 28}, "holes"),
        ("corrugated-web", {"corrugated_web.periods": 4}, "periods"),
        ("corrugated-web", {"corrugated_web.second_moment_mm4": 7.5e8}, "second_moment_mm4"),
    ],
)
def test_refusals_name_the_key(check, name, changes, words):
    with pytest.raises(InputError, match=words):
        check(name, changes)


def test_every_example_passes_and_writes_its_sheet(run, examples, tmp_path):
    files = sorted((examples / "connector").glob("*.toml"))
    assert {load_connection(file).connector.type for file in files} == {
        "stud",
        "anchor-bolt",
        "angle-dowel",
        "perforated-plate",
        "concrete-dowel",
    }
    for file in files:
        assert "Passed" in run("connector", file).out
        done = run("connector", file, "--json", "--out", tmp_path)
        assert (done.status, done.json["passed"], done.json["warnings"]) == (0, True, [])
        assert done.json["governing_check"] in (tmp_path / "connector.html").read_text(encoding="utf-8")


def test_the_command_fails_on_what_is_not_covered(run, tmp_path):
    file = tmp_path / "splice.toml"
    file.write_text('basis = "allowable"\n[joint]\ntype = "splice-plates"\nmoment_kNm = 10\n')
    done = run("connector", file, "--out", tmp_path)
    assert done.status == 1
    assert "Not covered" in done.out


def test_a_connection_survives_its_own_dictionary(examples):
    connection = load_connection(examples / "connector" / "angle-dowel.toml")
    assert Connection.from_dict(connection.to_dict()) == connection

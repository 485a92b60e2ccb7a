import csv

import numpy as np
import pytest
from matplotlib.figure import Figure

from pierfibre.column import optimal_fill, pushover, section_parameters
from pierfibre.dynamics import time_history
from pierfibre.files import read_result
from pierfibre.report.plots.sweep import plot_design_chart, sweep_figures
from pierfibre.studies.batch import Execution, SweepStudy, load_sweep, sweep

SERIAL = Execution(workers=1)
NORMAL = '{ distribution = "normal", mean = 300, sd = 20 }'


def test_each_row_is_the_pushover_of_its_own_values(pier):
    grid = {
        "fill.height_mm": [0, 3000, "optimal"],
        "section.flange_ribs": {"start": 2, "stop": 3, "count": 2},
    }
    cases = sweep(SweepStudy(pier=pier, grid=grid), SERIAL).cases
    assert cases["fill.height_mm"].tolist() == [0, 0, 3000, 3000, "optimal", "optimal"]
    for row in cases["case"]:
        alone = pushover(pier.replace({key: cases[key].tolist()[row] for key in grid}))
        assert [cases[key][row] for key in ("Hu_kN", "du_mm", "failure")] == [
            alone.Hu_kN,
            alone.du_mm,
            alone.failure,
        ]
    with pytest.raises(ValueError, match="read-only"):
        cases["du_mm"][0] = 0


@pytest.mark.parametrize(
    "changes", [{}, {"section": {"shape": "circular", "diameter_mm": 2000, "thickness_mm": 30}}]
)
def test_the_parameters_are_those_of_the_section_command(pier, changes):
    pier = pier.replace(changes)
    cases = sweep(SweepStudy(pier=pier, grid={"name": ["P1"]}), SERIAL).cases
    expected = section_parameters(pier).summary()
    for key in [
        "Rf",
        "Rt",
        "slenderness",
        "rib_slenderness",
        "gamma_ratio",
        "area_mm2",
        "axial_force_kN",
        "Hy0_kN",
        "dy0_mm",
    ]:
        np.testing.assert_allclose(cases[key], np.array(expected[key], dtype=float))


def test_a_fill_sweep_finds_the_optimum(pier):
    cases = sweep(SweepStudy(pier=pier, analysis="fill", grid={"height_mm": [12000]}), SERIAL).cases
    assert cases["fill_ratio"][0] == optimal_fill(pier.replace({"height_mm": 12000})).fill_height_mm / 12000


def test_a_history_sweep_shakes_each_variant(study_file, motions, pier, tmp_path):
    np.savetxt(tmp_path / "motion.txt", motions[0].acceleration_gal)
    path = study_file(
        'analysis = "history"\nrecord = { file = "motion.txt", unit = "gal", dt_s = 0.02, scale = 2 }\n'
        "[grid]\nanalysis.damping_ratio = [0.02, 0.1]\nanalysis.collapse_drift = [0.2, 0.001]"
    )
    result = sweep(load_sweep(path), SERIAL)
    alone = time_history(pier.replace({"analysis.damping_ratio": 0.1}), motions[0].scaled(2))
    assert result.cases["status"].tolist() == ["completed", "collapsed"] * 2
    assert result.cases["peak_displacement_mm"][2] == alone.peak_displacement_mm
    assert np.isnan(result.cases["peak_displacement_mm"][1])
    assert "collapsed at" in result.cases["message"][1]
    assert "2 of 4 cases collapsed" in result.warnings[0]


def test_a_bad_case_is_marked_and_the_rest_run(run, study_file):
    outcome = run("sweep", study_file("[grid]\nload.axial_ratio = [1.5, 0.1, 0.15]"), "--json")
    rows = outcome.json["results"]
    assert outcome.status == 0
    assert [row["status"] for row in rows] == ["invalid", "completed", "completed"]
    assert rows[0]["du_mm"] is None and "squash load" in rows[0]["message"]
    assert "1 of 3 cases had input that cannot be analysed" in outcome.err


def test_statistics_are_those_of_the_samples_at_each_point(study_file):
    path = study_file(
        f"samples = 30\nseed = 4\n[grid]\nslenderness = [0.3, 0.5]\n[random]\nsteel.fy_MPa = {NORMAL}"
    )
    result = sweep(load_sweep(path), SERIAL)
    strengths, forces = (result.cases[key].reshape(2, 30) for key in ("steel.fy_MPa", "Hu_kN"))
    assert (strengths[0] == strengths[1]).all()
    rows = result.statistics["quantity"] == "Hu_kN"
    assert result.statistics["slenderness"][rows].tolist() == [0.3, 0.5]
    assert result.statistics["sd"][rows] == pytest.approx(forces.std(axis=1, ddof=1))
    assert result.statistics["p50"][rows] == pytest.approx(np.median(forces, axis=1))
    assert any("scatters with the sampled steel" in warning for warning in result.warnings)
    assert list(dict(sweep_figures(result))) == ["sweep-by-slenderness", "sweep-samples"]


def test_a_key_without_effect_is_pointed_out(pier):
    result = sweep(SweepStudy(pier=pier, grid={"steel.grade": ["SM400", "SM570"], "Rf": [0.4, 0.5]}), SERIAL)
    idle = [warning for warning in result.warnings if "no result changes" in warning]
    assert len(idle) == 1 and "steel.grade" in idle[0]


def test_a_chart_draws_the_cases_that_it_names(pier):
    grid = {"Rf": [0.5, 0.4], "load.axial_ratio": [0.1, 0.2], "slenderness": [0.5, 0.3, 0.4]}
    result = sweep(SweepStudy(pier=pier, grid=grid), SERIAL)
    axes = plot_design_chart(
        result, Figure().add_subplot(), "slenderness", "du_mm", {"load.axial_ratio": 0.2}
    )
    line = next(line for line in axes.lines if line.get_label() == "0.4")
    assert line.get_xdata().tolist() == [0.3, 0.4, 0.5]
    assert line.get_ydata().tolist() == result.cases["du_mm"][[10, 11, 9]].tolist()


def test_the_design_chart_example_writes_its_files(run, examples, tmp_path):
    outcome = run("sweep", examples / "studies" / "design-chart.toml", "--out", tmp_path, "--workers", 1)
    assert outcome.status == 0 and "40 completed" in outcome.out
    stored = read_result(tmp_path / "sweep.h5").tables["sweep-cases"]
    with (tmp_path / "sweep-cases.csv").open(encoding="utf-8-sig") as stream:
        assert [float(row["ductility"]) for row in csv.DictReader(stream)] == stored["ductility"].tolist()
    assert {path.name for path in tmp_path.glob("*.png")} == {"sweep-by-Rf.png", "sweep-by-slenderness.png"}


def test_the_scatter_example_runs(run, examples):
    outcome = run("sweep", examples / "studies" / "scatter.toml", "--json", "--workers", 1)
    assert outcome.json["counts"]["completed"] == 900


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "keys to vary"),
        ("[grid]\nsteel.fy_Mpa = [300]", "did you mean fy_MPa"),
        ("[grid]\nlambda = [0.3]", "slenderness"),
        ("[grid]\nRf = 0.3", "should be a list"),
        ("[grid]\nRf = []", "at least one"),
        ("[grid]\nRf = [0.3, 0.3]", "twice"),
        ("[grid]\nRf = [nan]", "finite"),
        ("[grid]\nRf = [-1, 0]", "above zero"),
        ("[grid]\nRf = { start = 0.3, stop = 0.5, step = 0.1 }", "count: required"),
        ('[grid]\nsteel.xi = [1]\n"steel.xi" = [2]', "given twice"),
        ("[grid]\nslenderness = [0.3]\nheight_mm = [9000]", "not both"),
        ("[grid]\nload.axial_ratio = [2, 3]", "no case of the sweep is a valid pier"),
        (
            "[grid]\nRf = {start=1, stop=2, count=999}\nslenderness = {start=1, stop=2, count=999}",
            "the limit",
        ),
        ('analysis = "fill"\n[grid]\nfill_ratio = [0.2]', "cannot be varied"),
        ('analysis = "history"\n[grid]\nRf = [0.4]', "[record]"),
        ('charts = ["mass"]\n[grid]\nRf = [0.4]', "mass is not among"),
        (f"samples = 5\n[random]\nsteel.fy_MPa = {NORMAL}", "seed: required"),
        ('samples = 5\nseed = 1\n[random]\nRf = { distribution = "normal", mean = 1 }', "one of sd and cov"),
    ],
)
def test_bad_input_names_its_cause(run, study_file, text, cause):
    outcome = run("sweep", study_file(text))
    assert outcome.status == 2 and cause in outcome.err

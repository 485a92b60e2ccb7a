import pytest

from pierfibre.column import cyclic_test
from pierfibre.records import read_record
from pierfibre.studies.replication import published_specimens, replicate
from pierfibre.studies.replication.specimens import as_tested


@pytest.fixture(scope="module")
def replication():
    return replicate()


def test_the_cyclic_tests_are_predicted(replication):
    errors = replication.errors()["fitted"]
    assert sum(specimen.unseen is not None for specimen in replication.specimens) == 9
    assert 0.92 <= errors["Hmax_ratio_mean"] <= 1.08
    assert 0.8 <= errors["Hmax_ratio_least"] <= errors["Hmax_ratio_greatest"] <= 1.2
    assert errors["d95_error_mean"] <= 0.2


def test_both_periods_are_within_five_percent_and_the_rest_waits_for_records(replication):
    assert [finding.reproduced for finding in replication.findings[:8]] == [True, True, *[None] * 6]


@pytest.mark.parametrize("name", published_specimens())
def test_halving_the_mesh_moves_d95_by_under_three_percent(name):
    pier = as_tested(published_specimens()[name].pier)
    finer = cyclic_test(pier.replace({"analysis.refinement": 2}))
    assert cyclic_test(pier).d95_mm == pytest.approx(finer.d95_mm, rel=0.03)


def test_the_hybrid_findings_under_jr_takatori(recordings):
    takatori = read_record(recordings / "kobe" / "takatori.NS", unit="gal")
    hollow, filled = (test.stages[-1] for test in replicate(takatori=takatori).hybrid)
    assert hollow.buckled_share > filled.buckled_share == 0
    assert hollow.strength_retained < filled.strength_retained
    assert hollow.model.Ds > 1
    assert abs(filled.model.residual_displacement_mm) < abs(hollow.model.residual_displacement_mm)


def test_the_command_writes_tables_and_plots(run, tmp_path):
    done = run("replicate", "--out", tmp_path)
    assert done.status == 0
    assert all(name in done.out for name in ("SC45-35-20H[05]", "leave one out", "BS-3"))
    written = {path.name for path in tmp_path.iterdir()}
    assert written >= {
        "replicate.h5",
        "replicate.md",
        "specimens.csv",
        "sockets.csv",
        "specimens.png",
        "parity.png",
    }

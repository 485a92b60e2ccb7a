import numpy as np
import pytest

from pierfibre.files import read_result
from pierfibre.records import read_record


def test_info_and_spectrum(run, write, texts, motion, tmp_path):
    arguments = (write(texts["column"]), "--unit", "gal", "--dt", 0.01, "--out", tmp_path / "out")
    info = run("records", "info", *arguments, "--json").json
    assert (info["dt_s"], info["points"], info["pga_gal"]) == (0.01, 200, np.abs(motion).max())
    assert {"pgv_cm_s", "arias_intensity_m_s", "significant_duration_s", "si_cm_s"} < set(info)
    spectrum = run("records", "spectrum", *arguments, "--period", 1, "--period", 0, "--json").json
    assert (spectrum["periods_s"], spectrum["psa_gal"][1]) == ([1, 0], info["pga_gal"])
    assert (
        list(read_result(tmp_path / "out/spectrum.h5").tables["spectrum"]["psa_gal"]) == spectrum["psa_gal"]
    )
    assert {path.name for path in (tmp_path / "out").glob("*.png")} == {"record.png", "spectrum.png"}
    assert "SI value" in run("records", "info", *arguments[:5]).out
    assert "5 % damping" in run("records", "spectrum", *arguments[:5]).out


def test_the_life_of_a_stored_record(run, write, texts, motion, tmp_path):
    store = ("--store", tmp_path / "store.h5")
    files = (write(texts["at2"], "a.AT2"), write(texts["knet"], "b.NS"))
    imported = run("records", "import", *files, *store, "--json").json["records"]
    assert [(record["name"], record["outcome"]) for record in imported] == [("a", "added"), ("b-NS", "added")]
    assert "unchanged" in run("records", "import", *files, *store).out
    assert run("records", "process", "a", "--scale", 2, "--name", "../../=二倍", *store).status == 0
    assert run("records", "remove", "a", "b-NS", *store).status == 0
    (left,) = run("records", "list", *store, "--json").json["records"]
    assert (left["name"], left["provenance"]["steps"]) == ("../../=二倍", ["scaled by 2"])
    assert run("records", "export", *store, "--out", tmp_path / "out").status == 0
    assert read_record(tmp_path / "out/二倍.csv").acceleration_gal == pytest.approx(2 * motion, abs=1e-5)


def test_processing_can_start_a_store(run, write, texts, tmp_path):
    source, store = write(texts["at2"]), tmp_path / "new.h5"
    assert run("records", "process", source, "--end", 1, "--store", store).status == 0
    assert run("records", "info", "wave_processed", "--store", store, "--json").json["points"] == 101


def test_an_export_keeps_an_earlier_file(run, write, texts, tmp_path):
    source = write(texts["csv"], "wave.csv")
    assert "kept as wave.1.csv" in run("records", "export", source, "--out", tmp_path).err
    assert (tmp_path / "wave.1.csv").read_text() == texts["csv"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["info", "wave.txt"], "--unit"),
        (["info", "wavy.txt"], "did you mean wave.txt"),
        (["info", "."], "folder"),
        (["import", "wave.txt"], "--store"),
        (["list", "--store", "absent.h5"], "no such record store"),
        (["list", "--store", "wave.txt"], "not a pierfibre record store"),
        (["process", "wave.txt", "--out", "out"], "name a step"),
        (["process", "wave.txt", "--scale", "2"], "--store or --out"),
    ],
)
def test_bad_input_exits_with_2(run, write, texts, monkeypatch, arguments, message):
    monkeypatch.chdir(write(texts["column"]).parent)
    monkeypatch.delenv("PIERFIBRE_STORE", raising=False)
    outcome = run("records", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err

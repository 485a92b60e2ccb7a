import shutil

import numpy as np
import pytest

from pierfibre.column import load_pier
from pierfibre.records import Record


@pytest.fixture(scope="session")
def pier(examples):
    return load_pier(examples / "studies" / "pier.toml")


@pytest.fixture(scope="session")
def motions():
    """Six bursts of smoothed noise, 6 s long."""
    noise = np.random.default_rng(3).normal(size=(6, 300))
    envelope = np.hanning(300)
    smooth = [np.convolve(row, np.hanning(12), "same") * envelope * 100 for row in noise]
    return [Record(f"burst-{number}", 0.02, row) for number, row in enumerate(smooth)]


@pytest.fixture
def study_file(tmp_path, examples):
    """Write a study beside a copy of the example pier."""
    shutil.copy(examples / "studies" / "pier.toml", tmp_path)

    def write(text):
        path = tmp_path / "study.toml"
        path.write_text(f'pier = "pier.toml"\n{text}', encoding="utf-8")
        return path

    return write


@pytest.fixture
def ida_file(tmp_path, study_file, motions):
    """Six record files at twenty levels."""
    text = "[intensity]\npsa_gal = { start = 300, stop = 6000, count = 20 }\n"
    for record in motions:
        np.savetxt(tmp_path / f"{record.name}.txt", record.acceleration_gal)
        text += f'[[records]]\nfile = "{record.name}.txt"\nunit = "gal"\ndt_s = 0.02\n'
    return study_file(text)


@pytest.fixture(scope="session")
def assert_same():
    """Every cell of two results is equal. Freshly compiled and cached code may order their sums differently."""

    def check(one, other):
        assert one.warnings == other.warnings
        for name, table in one.tables().items():
            twin = other.tables()[name]
            assert list(table) == list(twin)
            for key, column in table.items():
                if np.asarray(column).dtype.kind == "f":
                    np.testing.assert_allclose(column, twin[key], rtol=1e-9, atol=1e-9, err_msg=key)
                else:
                    np.testing.assert_equal(column, twin[key], err_msg=key)

    return check

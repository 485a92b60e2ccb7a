import numpy as np
import pytest

from pierfibre.column import load_pier
from pierfibre.records import Record


@pytest.fixture(scope="session")
def pier(examples):
    return load_pier(examples / "pier.toml")


@pytest.fixture(scope="session")
def pulse():
    """Three cycles of a sine under a smooth envelope, by peak in gal."""

    def pulse(peak, name="pulse", period=0.8):
        time = np.arange(0, 3 * period, 0.01)
        return Record(name, 0.01, peak * np.sin(2 * np.pi * time / period) * np.sin(np.pi * time / time[-1]))

    return pulse


@pytest.fixture
def without_extra(monkeypatch):
    monkeypatch.setattr("pierfibre.records.library.is_installed", lambda: False)


@pytest.fixture
def stalled(monkeypatch):
    """The solver gives up on any record named "stall", after a response that is well within every limit."""
    from dataclasses import replace

    from pierfibre.dynamics import time_history

    def giving_up(pier, record):
        response = time_history(pier, record)
        stalls = record.name == "stall"
        return (
            replace(response, status="not-converged", residual_displacement_mm=None) if stalls else response
        )

    monkeypatch.setattr("pierfibre.studies.verification.shaking.time_history", giving_up)

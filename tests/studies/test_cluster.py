"""A real scheduler and two worker processes, on loopback."""

import contextlib
import json
import socket
import subprocess
import sys
import time

import numpy as np
import pytest

from pierfibre.studies.batch import Execution, SweepStudy, backends, ida, load_ida, sweep

distributed = pytest.importorskip("distributed", reason="needs the cluster extra")

# dask opens a status port even without its dashboard, by default on every interface.
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextlib.contextmanager
def dask(*arguments):
    with subprocess.Popen([sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]) as process:
        try:
            yield process
        finally:
            process.kill()


def address_in(path, scheduler):
    deadline = time.monotonic() + 120
    while scheduler.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError, ValueError):
            return json.loads(path.read_text())["address"]
        time.sleep(0.05)
    pytest.fail("the scheduler did not start")


@pytest.fixture
def cluster(tmp_path):
    with contextlib.ExitStack() as stack:
        file = tmp_path / "scheduler.json"
        scheduler = stack.enter_context(dask("scheduler", "--port", 0, "--scheduler-file", file))
        address = address_in(file, scheduler)
        options = ("--nthreads", 1, "--no-nanny", "--local-directory", tmp_path)
        workers = [stack.enter_context(dask("worker", address, *options)) for _ in range(2)]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, scheduler, workers


def killing(process, after):
    return lambda done, _: done >= after and process.kill()


def test_a_cluster_gives_the_same_results_while_it_falls_apart(
    cluster, run, pier, ida_file, tmp_path, assert_same
):
    """One test, since a cluster takes seconds to start."""
    address, scheduler, workers = cluster
    grid = {"Rf": np.linspace(0.3, 0.5, 12), "load.axial_ratio": [0, 0.1, 0.2, 2], "fill_ratio": [0, 0.2, 1]}
    variants = SweepStudy(pier=pier, grid=grid)
    assert_same(sweep(variants, Execution(scheduler=address)), sweep(variants, Execution(workers=1)))

    study = load_ida(ida_file)
    expected = ida(study, Execution(workers=1))
    assert (
        run("ida", ida_file, "--scheduler", address, "--json").json["fragility"]
        == expected.summary()["fragility"]
    )

    assert_same(ida(study, Execution(scheduler=address, progress=killing(workers[0], 10))), expected)
    assert workers[0].wait(10) != 0

    checkpoint = tmp_path / "checkpoint"
    with pytest.raises(ConnectionError, match="connection was lost"):
        ida(study, Execution(scheduler=address, checkpoint=checkpoint, progress=killing(scheduler, 10)))
    resumed = ida(study, Execution(workers=1, checkpoint=checkpoint))
    assert 10 <= resumed.resumed < 120
    assert_same(resumed, expected)


def test_an_address_without_a_scheduler_is_bad_input(run, study_file, monkeypatch):
    monkeypatch.setattr(backends, "CONNECT_WAIT_S", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        outcome = run("sweep", study_file("[grid]\nRf = [0.4]"), "--scheduler", address)
    assert outcome.status == 2 and "no dask scheduler answers" in outcome.err


def test_a_missing_extra_is_named(run, study_file, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = run("sweep", study_file("[grid]\nRf = [0.4]"), "--scheduler", "tcp://127.0.0.1:0")
    assert outcome.status == 2 and "pierfibre[cluster]" in outcome.err

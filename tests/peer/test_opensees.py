"""pierfibre against the stored figures of finely meshed OpenSeesPy models, which benchmarks/agreement.py writes."""

import json
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

HERE = Path(__file__).parent
PEER = json.loads((HERE / "opensees.json").read_text(encoding="utf-8"))["piers"]
cases = SimpleNamespace(**runpy.run_path(str(HERE.parents[1] / "benchmarks" / "peer_cases.py")))


@pytest.mark.parametrize("analysis", cases.ANALYSES)
@pytest.mark.parametrize("name", sorted(path.stem for path in cases.PIERS.glob("*.toml")))
def test_agrees_with_opensees(name, analysis):
    theirs = PEER[name][analysis]
    ours = cases.our_figures(cases.named_pier(name), analysis)
    expected = {key: pytest.approx(value, abs=cases.allowance(key, theirs)) for key, value in theirs.items()}
    assert {key: ours[key] for key in theirs} == expected

"""The final method against the 17 tests of Nozawa, Kinoshita, Tsukishima and Ishibashi."""

import csv
import statistics
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from ...conventions.units import KN
from .joint import SocketJoint
from .methods import FailureMode, strength


@dataclass(frozen=True)
class SocketSpecimen:
    """One test and its prediction."""

    joint: SocketJoint
    loading: str
    test_kN: float
    observed_mode: str
    predicted_kN: float
    predicted_mode: FailureMode

    @property
    def ratio(self) -> float:
        """Test over prediction: below 1, the method is on the unsafe side."""
        return self.test_kN / self.predicted_kN

    def summary(self) -> dict[str, Any]:
        return {
            "specimen": self.joint.name,
            "loading": self.loading,
            "test_kN": self.test_kN,
            "predicted_kN": self.predicted_kN,
            "test_over_predicted": self.ratio,
            "observed_mode": self.observed_mode,
            "predicted_mode": self.predicted_mode,
        }


@dataclass(frozen=True)
class SocketReplication:
    """All the specimens, with the statistics of test over prediction."""

    specimens: tuple[SocketSpecimen, ...]
    warnings: tuple[str, ...]

    @property
    def mean_ratio(self) -> float:
        return statistics.fmean(specimen.ratio for specimen in self.specimens)

    @property
    def coefficient_of_variation(self) -> float:
        return statistics.stdev(specimen.ratio for specimen in self.specimens) / self.mean_ratio

    @property
    def modes_right(self) -> int:
        return sum(specimen.observed_mode == specimen.predicted_mode for specimen in self.specimens)

    def summary(self) -> dict[str, Any]:
        """The comparison as plain values, ready for JSON."""
        return {
            "specimens": [specimen.summary() for specimen in self.specimens],
            "mean_ratio": self.mean_ratio,
            "coefficient_of_variation": self.coefficient_of_variation,
            "modes_right": self.modes_right,
            "warnings": list(self.warnings),
        }


def replicate_socket_tests() -> SocketReplication:
    """Predict each published test by the final method."""
    text = (files(__package__) / "data" / "nozawa_tests.csv").read_text(encoding="utf-8")
    return SocketReplication(
        tuple(_specimen(row) for row in csv.DictReader(text.splitlines())),
        (
            "S-5 keeps its printed yield stress of 430 MPa, which is probably a misprint",
            "the cone coefficient was fitted to S-4, S-7 and S-9, so these do not test it",
        ),
    )


def _specimen(row: dict[str, str]) -> SocketSpecimen:
    sizes = {key: float(cell) for key, cell in row.items() if cell and key in SocketJoint.model_fields}
    surface = "ribbed" if "rib_height_mm" in sizes else "plain"
    joint = SocketJoint.from_dict({"name": row["specimen"], "surface": surface, "method": "final", **sizes})
    found = strength(joint)
    test = float(row["test_kN"])
    return SocketSpecimen(joint, row["loading"], test, row["observed_mode"], found.shear / KN, found.mode)

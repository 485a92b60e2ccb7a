"""The whole comparison with published tests."""

from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Any

from ...composite.socket import SocketReplication, replicate_socket_tests
from ...conventions.errors import InputError
from ...dynamics.hybrid import HybridTest
from ...records.record import Record
from .cyclic_tests import SpecimenComparison, compare_specimens
from .findings import Finding, period_findings, run_hybrid_tests, takatori_findings, twin_finding


@dataclass(frozen=True, eq=False)
class Replication:
    """Our analyses of the ten pier specimens and of the socket joints, beside what was published."""

    specimens: tuple[SpecimenComparison, ...]
    findings: tuple[Finding, ...]
    hybrid: tuple[HybridTest, ...]
    sockets: SocketReplication
    warnings: tuple[str, ...]

    def errors(self) -> dict[str, dict[str, float]]:
        """Over the cyclic tests: measured/predicted Hmax, and the mean size of the error in δ95."""
        rows = [specimen.row() for specimen in self.specimens]
        errors = {}
        for label, prefix in (("fitted", "cyclic"), ("leave_one_out", "unseen")):
            ratios = [ratio for row in rows if isinstance(ratio := row[f"{prefix}_Hmax_ratio"], float)]
            misses = [abs(miss) for row in rows if isinstance(miss := row[f"{prefix}_d95_error"], float)]
            errors[label] = {
                "Hmax_ratio_mean": fmean(ratios),
                "Hmax_ratio_least": min(ratios),
                "Hmax_ratio_greatest": max(ratios),
                "d95_error_mean": fmean(misses),
                "d95_error_greatest": max(misses),
            }
        return errors

    def summary(self) -> dict[str, Any]:
        """Every figure, ready for JSON."""
        return {
            "specimens": [specimen.row() for specimen in self.specimens],
            "errors": self.errors(),
            "findings": [asdict(finding) for finding in self.findings],
            "hybrid": [test.summary() for test in self.hybrid],
            "sockets": self.sockets.summary(),
            "warnings": list(self.warnings),
        }


def replicate(
    *, takatori: Record | None = None, jma_kobe: Record | None = None, higashi_kobe: Record | None = None
) -> Replication:
    """Analyse every published test. With JR Takatori, the hybrid tests run too, after the other records given."""
    records = [record for record in (higashi_kobe, jma_kobe, takatori) if record is not None]
    if records and takatori is None:
        raise InputError("the hybrid findings are about JR Takatori, so that record is needed too")
    hybrid = run_hybrid_tests(records) if records else ()
    warnings = [warning for record in records for warning in record.warnings]
    if records and (higashi_kobe is None or jma_kobe is None):
        names = ", ".join(record.name for record in records)
        warnings.append(
            f"the tests ran Higashi-Kobe, JMA Kobe and JR Takatori in turn; this run has only {names}"
        )
    findings = (*period_findings(), *takatori_findings(hybrid, len(records)), twin_finding())
    return Replication(compare_specimens(), findings, hybrid, replicate_socket_tests(), tuple(warnings))

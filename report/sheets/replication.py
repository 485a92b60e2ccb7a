"""The tables that set our analyses beside the published tests."""

from collections.abc import Iterator, Sequence

from ...studies.replication import Replication

# A title, a header, and rows of finished text.
TextTable = tuple[str, Sequence[str], Sequence[Sequence[str]]]

_SPECIMEN_TABLES = {
    "Load, over Hy0": (
        ("Paper Hu", "paper_Hu_over_Hy0", ".2f"),
        ("Design Hu", "design_Hu_over_Hy0", ".2f"),
        ("Cyclic Hmax", "cyclic_Hmax_over_Hy0", ".2f"),
        ("Test Hmax", "test_Hmax_over_Hy0", ".2f"),
        ("Test/cyclic", "cyclic_Hmax_ratio", ".2f"),
        ("Left out", "unseen_Hmax_ratio", ".2f"),
    ),
    "Displacement, over δy0": (
        ("Paper δu", "paper_du_over_dy0", ".2f"),
        ("Design δu", "design_du_over_dy0", ".2f"),
        ("Cyclic δmax", "cyclic_dmax_over_dy0", ".1f"),
        ("Test δmax", "test_dmax_over_dy0", ".1f"),
        ("Cyclic δ95", "cyclic_d95_over_dy0", ".1f"),
        ("Test δ95", "test_d95_over_dy0", ".1f"),
        ("Error", "cyclic_d95_error", "+.0%"),
        ("Left out", "unseen_d95_error", "+.0%"),
    ),
    "Place of failure, and the indices when the first reaches 1": (
        ("Paper", "failure", ""),
        ("Design", "design_failure", ""),
        *(
            (f"{source.capitalize()} {index}", f"{source}_{index}", ".2f")
            for source in ("paper", "design", "cyclic", "test")
            for index in ("Ds", "Dc")
        ),
    ),
}


def replication_tables(replication: Replication) -> Iterator[TextTable]:
    specimens = [specimen.row() for specimen in replication.specimens]
    for title, columns in _SPECIMEN_TABLES.items():
        rows = [
            [
                str(row["specimen"]),
                *("–" if row[key] is None else format(row[key], form) for _, key, form in columns),
            ]
            for row in specimens
        ]
        yield title, ["Specimen", *(heading for heading, _, _ in columns)], rows
    header = ["Constants", "Test/cyclic Hmax, mean", "Least", "Greatest", "δ95 error, mean", "Greatest"]
    rows = [
        [
            label.replace("_", " "),
            *(format(value, ".1%" if "d95" in key else ".3f") for key, value in errors.items()),
        ]
        for label, errors in replication.errors().items()
    ]
    yield "Error of the cyclic prediction", header, rows
    verdicts = {True: "yes", False: "NO", None: "not run"}
    rows = [
        [finding.published, finding.ours, verdicts[finding.reproduced]] for finding in replication.findings
    ]
    yield "Findings", ["Published", "Ours", "Reproduced"], rows
    rows = [
        [
            s.joint.name,
            f"{s.test_kN:.4g}",
            f"{s.predicted_kN:.4g}",
            f"{s.ratio:.2f}",
            s.observed_mode,
            s.predicted_mode,
        ]
        for s in replication.sockets.specimens
    ]
    yield (
        "Socket joints",
        ["Specimen", "Test (kN)", "Ours (kN)", "Test/ours", "Mode seen", "Mode predicted"],
        rows,
    )


def replication_markdown(replication: Replication) -> str:
    lines = []
    for title, header, rows in replication_tables(replication):
        cells = [[cell.replace("|", r"\|") for cell in row] for row in (header, ["---"] * len(header), *rows)]
        lines += [f"### {title}", "", *(f"| {' | '.join(row)} |" for row in cells), ""]
    return "\n".join(lines)

"""``pierfibre replicate``: the comparison with published tests."""

from functools import partial
from typing import Annotated

import typer
from rich.console import RenderableType

from ..options import RESEARCH_PANEL, Json, Out, Store, Unit
from ..output import emit, table

Takatori = Annotated[
    str | None, typer.Option("--takatori", metavar="RECORD", help="JR Takatori NS, for the hybrid findings.")
]
JmaKobe = Annotated[
    str | None, typer.Option("--jma-kobe", metavar="RECORD", help="JMA Kobe NS, run before it.")
]
HigashiKobe = Annotated[
    str | None,
    typer.Option("--higashi-kobe", metavar="RECORD", help="Higashi-Kobe or a stand-in, run first."),
]


def register(app: typer.Typer) -> None:
    app.command("replicate", rich_help_panel=RESEARCH_PANEL)(_replicate)


def _replicate(
    takatori: Takatori = None,
    jma_kobe: JmaKobe = None,
    higashi_kobe: HigashiKobe = None,
    unit: Unit = None,
    store: Store = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Compare the design method and the cyclic prediction with ten pier tests, and the socket method with 17."""
    from ...records import find_record
    from ...report.sheets.replication import replication_markdown, replication_tables
    from ...studies.replication import replicate

    names = {"takatori": takatori, "jma_kobe": jma_kobe, "higashi_kobe": higashi_kobe}
    records = {
        role: find_record(name, store=store, unit=unit) for role, name in names.items() if name is not None
    }
    result = replicate(**records)
    summary = result.summary()
    if out is not None:
        from ...conventions.arrays import by_column
        from ...report.figure import compose
        from ...report.plots.loops import plot_hybrid_history, plot_loops
        from ...report.plots.replication import plot_parity, plot_specimen
        from ...report.plots.socket import plot_socket_tests
        from ..saving import save_analysis

        specimens = [partial(plot_specimen, specimen) for specimen in result.specimens]
        parity = [partial(plot_parity, result, load=load) for load in (True, False)]
        figures = {
            "specimens": compose(*specimens, columns=4, panel=(3.4, 2.9)),
            "parity": compose(
                *parity, partial(plot_socket_tests, result.sockets), columns=3, panel=(4.2, 4.2)
            ),
        }
        for test in result.hybrid:
            painters = partial(plot_hybrid_history, test), partial(plot_loops, test.loops)
            figures[f"hybrid-{test.pier.name}"] = compose(*painters, columns=2)
        listed = {"specimens": summary["specimens"], "sockets": summary["sockets"]["specimens"]}
        tables = {name: by_column(rows) for name, rows in listed.items()}
        inputs = {role: record.summary() for role, record in records.items()}
        texts = {"replicate.md": replication_markdown(result)}
        save_analysis(out, "replicate", inputs, summary, tables, figures, texts)
    shown: list[RenderableType] = []
    for title, header, rows in replication_tables(result):
        shown += [title, table(header, rows)]
    emit(summary, as_json, *shown)

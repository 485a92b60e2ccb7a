"""The calculation sheet of a socket joint."""

from functools import partial
from pathlib import Path

from ...composite.socket import SocketResult
from ...conventions.numbers import readable
from ..figure import compose
from ..page import Heading, Paragraph, Picture, render_page
from ..plots.socket import plot_against_diameter, plot_against_insertion
from .outcome import closing, inputs, opening, working, write_outcome


def socket_sheet(result: SocketResult) -> str:
    """The sheet as one HTML page."""
    joint = result.joint
    headline = (
        f"By the {joint.chosen_method} method of Nozawa, Kinoshita, Tsukishima and Ishibashi: "
        f"Qu = {readable(result.Qu_kN)} kN and Mu = {readable(result.Mu_kNm)} kN·m, in the {result.mode} mode."
    )
    if result.shortest_insertion_mm is not None:
        headline += f" The shortest insertion that will do is {result.shortest_insertion_mm:.0f} mm."
    figure = compose(partial(plot_against_diameter, result), partial(plot_against_insertion, result))
    blocks = [
        Paragraph(headline),
        *opening(result),
        *inputs(joint),
        *(inputs(result.pier, "Pier") if result.pier else []),
        *working(result.steps),
        *closing(result),
        Heading("Strength against the proportions"),
        Picture(figure, "One size is varied at a time. Everything else stays as given."),
    ]
    return render_page("Socket joint" + (f": {joint.name}" if joint.name else ""), blocks)


def write_socket(result: SocketResult, directory: Path) -> list[Path]:
    """Write the sheet and the result files."""
    given = {"joint": result.joint.to_dict(), "pier": result.pier and result.pier.to_dict()}
    tables = {
        "against_diameter": vars(result.against_diameter),
        "against_insertion": vars(result.against_insertion),
    }
    return write_outcome(directory, "socket", socket_sheet(result), result, given, tables)

"""A connector file as a whole: one connector, and one thing for it to carry."""

from collections.abc import Iterator
from pathlib import Path
from typing import Self

from pydantic import model_validator

from ...conventions.inputs import InputModel
from ...files.toml import load_model
from .kinds import AngleDowel, ConcreteDowel, Connector, PerforatedPlate, Stud
from .modes import Basis
from .strength import footprint
from .tables import CorrugatedWeb, Joint, Shear, Transverse


class Connection(InputModel):
    """``basis`` says whether the loads are service loads (allowable) or factored ones (ultimate)."""

    name: str = ""
    basis: Basis
    connector: Connector | None = None
    shear: Shear | None = None
    transverse: Transverse | None = None
    joint: Joint | None = None
    corrugated_web: CorrugatedWeb | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if faults := list(self._faults()):
            raise ValueError("\n".join(faults))
        return self

    def _faults(self) -> Iterator[str]:
        connector, shear = self.connector, self.shear
        if [shear, self.joint, self.corrugated_web].count(None) < 2:
            yield "give only one of [shear], [joint] and [corrugated_web]: no rule combines them"
        if self.joint is not None:
            yield from _joint_faults(self.joint, connector)
        elif connector is None:
            yield "connector: required, but missing"
        if self.transverse is not None:
            if not isinstance(connector, AngleDowel):
                yield "[transverse] needs a connector of type 'angle-dowel'"
            if shear is None or shear.force_kN is not None:
                yield "[transverse] needs a [shear] table with a shear flow, whose pitch it shares"
        if self.corrugated_web is not None:
            yield from _web_faults(self.corrugated_web, connector)
        if connector is not None and shear is not None and shear.pitch_mm is not None:
            if isinstance(connector, ConcreteDowel):
                yield "shear.pitch_mm: the pitch of concrete dowels is connector.hole_pitch_mm"
            elif shear.pitch_mm <= footprint(connector):
                yield f"shear.pitch_mm must exceed {footprint(connector):g} mm, or the connectors overlap"


def load_connection(path: str | Path) -> Connection:
    """Read a connector file."""
    return load_model(Connection, path)


def _joint_faults(joint: Joint, connector: Connector | None) -> Iterator[str]:
    if joint.type in ("stud-plates", "end-plate") and not isinstance(connector, Stud):
        yield f"joint.type {joint.type!r} needs a connector of type 'stud' or 'anchor-bolt'"
    if joint.type == "perforated-plates" and not isinstance(connector, PerforatedPlate):
        yield "joint.type 'perforated-plates' needs a connector of type 'perforated-plate'"


def _web_faults(web: CorrugatedWeb, dowel: Connector | None) -> Iterator[str]:
    if not isinstance(dowel, ConcreteDowel):
        yield "[corrugated_web] needs a connector of type 'concrete-dowel'"
        return
    if web.embedment_mm <= dowel.hole_diameter_mm:
        yield "corrugated_web.embedment_mm must exceed connector.hole_diameter_mm"
    if web.holes * dowel.hole_diameter_mm * dowel.plate_thickness_mm >= web.area_mm2:
        yield "corrugated_web.holes leave nothing of corrugated_web.area_mm2"
    if (
        web.second_moment_mm4
        > web.area_mm2 * ((web.corrugation_depth_mm + dowel.plate_thickness_mm) / 2) ** 2
    ):
        yield "corrugated_web.second_moment_mm4 is more than area_mm2 can give within corrugation_depth_mm"

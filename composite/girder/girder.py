"""A girder file."""

from pathlib import Path
from typing import Self

from pydantic import model_validator

from ...conventions.inputs import InputModel, Positive
from ...files.toml import load_model
from ..connectors.kinds import Connector
from .actions import Creep, Lane, Load, Shrinkage, Temperature
from .faults import faults_of
from .members import ConnectionZone, Cracking, Deck, Materials, Mesh, Section, Slab, Support


class Girder(InputModel):
    """A composite girder and its loads. With a ``deck`` the model is three-dimensional."""

    name: str = "Composite girder"
    length_mm: Positive
    supports: tuple[Support, ...]
    slab: Slab
    sections: tuple[Section, ...]
    connections: tuple[ConnectionZone, ...]
    connector: Connector | None = None
    materials: Materials = Materials()
    cracking: Cracking | None = None
    deck: Deck | None = None
    mesh: Mesh | None = None
    loads: tuple[Load, ...] = ()
    lanes: tuple[Lane, ...] = ()
    temperature: Temperature | None = None
    shrinkage: Shrinkage | None = None
    creep: Creep | None = None

    @property
    def support_names(self) -> tuple[str, ...]:
        return tuple(support.name or f"S{n}" for n, support in enumerate(self.supports, start=1))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if faults := list(faults_of(self)):
            raise ValueError("\n".join(faults))
        return self


def load_girder(path: str | Path) -> Girder:
    """Read a girder file."""
    return load_model(Girder, path)

"""The whole structure for one slab modulus: assembled, factorised, and ready for any number of cases."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...conventions.units import KN, FloatArray
from .crosswise import add_crosswise
from .forms import BoolArray, Form, IntArray, Matrix, times
from .layout import Layout
from .lengthwise import add_lengthwise
from .response import Response
from .system import Assembly, System


class Output(NamedTuple):
    """A result as a matrix on the variables. ``rows`` gives the matrix row of each entry of the result."""

    matrix: Matrix
    rows: IntArray


class SlabMembers(NamedTuple):
    """The slab members of one direction: their free strain variables, elastic strain, and material."""

    free_strain: IntArray
    elastic_strain: Form
    concrete: BoolArray


class Model:
    """A slab ``modulus`` of zero gives the steel alone."""

    def __init__(self, layout: Layout, modulus: float) -> None:
        self.layout, self.hardened = layout, modulus > 0
        assembly = Assembly()
        along = add_lengthwise(assembly, layout, modulus)
        results = along.results
        self.slab_members = [SlabMembers(along.free_strain.variables, along.elastic_strain, ~layout.cracked)]
        if deck := layout.girder.deck:
            across = add_crosswise(assembly, layout, along, deck, modulus)
            results = results | across.results
            if deck.transverse_strain:
                self.slab_members.append(
                    SlabMembers(across.free_strain.variables, across.elastic_strain, np.array(True))
                )
        self.node_load = along.node_load.variables
        self.fixed_end = np.array([form.variables for form in along.fixed_end])
        self.bearings = along.rise.on(layout.girder_lines).at(layout.support_nodes).variables
        self.system = System(assembly, probe=self.node_load[layout.girder_lines[0]])

        self.outputs = {
            name: Output(form.matrix(assembly.size), _numbered(form.shape)) for name, form in results.items()
        }
        reactions = [self.system.unbalance[line] / KN for line in self.bearings]
        self.outputs["bearing_reaction_kN"] = Output(
            sparse.csr_array(sparse.vstack(reactions)), _numbered(self.bearings.shape)
        )
        self.outputs["reaction_kN"] = Output(
            sum(reactions[1:], reactions[0]), _numbered(self.bearings[:1].shape)
        )

    def unloaded(self) -> FloatArray:
        """A vector of variables in which a case can set its loads."""
        return np.zeros(self.system.size)

    def response(self, state: FloatArray) -> Response:
        return Response(**{name: times(matrix, state)[rows] for name, (matrix, rows) in self.outputs.items()})


def _numbered(shape: tuple[int, ...]) -> IntArray:
    return np.arange(np.prod(shape)).reshape(shape)

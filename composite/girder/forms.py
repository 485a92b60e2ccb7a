"""Arrays of linear expressions in the variables of a model."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from ...conventions.units import FloatArray

IntArray: TypeAlias = NDArray[np.intp]
BoolArray: TypeAlias = NDArray[np.bool_]
Matrix: TypeAlias = "sparse.csr_array[np.float64, tuple[int, int]]"


@dataclass(frozen=True)
class Form:
    """A table of sums Σ weight·variable[index], with one row for each line of members.

    Both arrays are shaped (term, line, position along the line).
    """

    index: IntArray
    weight: FloatArray

    @property
    def shape(self) -> tuple[int, int]:
        return self.index.shape[1], self.index.shape[2]

    @property
    def variables(self) -> IntArray:
        """The numbers of the variables, for a form in which each entry is a single one."""
        (index,) = self.index
        return np.asarray(index)

    @property
    def start(self) -> "Form":
        """Of values at nodes: those at the start of each member."""
        return self.at(np.s_[:-1])

    @property
    def end(self) -> "Form":
        return self.at(np.s_[1:])

    @property
    def change(self) -> "Form":
        return self.end - self.start

    @property
    def turned(self) -> "Form":
        """The same entries, with lines running the other way."""
        return Form(self.index.swapaxes(1, 2), self.weight.swapaxes(1, 2))

    def at(self, positions: Any) -> "Form":
        return Form(self.index[:, :, positions], self.weight[:, :, positions])

    def on(self, lines: Any) -> "Form":
        return Form(self.index[:, lines], self.weight[:, lines])

    def gathered(self, shares: FloatArray) -> "Form":
        """New lines, each the sum of the old ones weighted by a row of ``shares``."""
        parts: list[Form] = [
            self.on([line] * len(shares)) * share[:, None] for line, share in enumerate(shares.T)
        ]
        return sum(parts[1:], parts[0])

    def __add__(self, other: "Form") -> "Form":
        return Form(np.concatenate((self.index, other.index)), np.concatenate((self.weight, other.weight)))

    def __sub__(self, other: "Form") -> "Form":
        return self + other * -1.0

    def __mul__(self, factor: ArrayLike) -> "Form":
        return Form(self.index, self.weight * np.asarray(factor, dtype=float))

    def matrix(self, size: int) -> Matrix:
        """The matrix that turns ``size`` variables into the entries, line after line."""
        count = self.index[0].size
        rows = np.tile(np.arange(count), len(self.index))
        weight = self.weight.ravel()
        used = weight != 0
        return sparse.coo_array((weight[used], (rows[used], self.index.ravel()[used])), (count, size)).tocsr()


def times(matrix: Matrix, values: FloatArray) -> FloatArray:
    return np.asarray(matrix @ values)


def both_ends(start: Form, end: Form | None = None) -> Form:
    """Values at the start and the end of each member in turn. One form alone serves for both."""
    end = end or start
    shape = (*start.index.shape[:2], -1)
    return Form(
        np.stack((start.index, end.index), axis=-1).reshape(shape),
        np.stack((start.weight, end.weight), axis=-1).reshape(shape),
    )

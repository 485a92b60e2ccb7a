"""Newton's corrections as linear forms, and carrying them up through a block in three steps rather than eight."""

from typing import NamedTuple

from ..conventions.jit import inlined
from ..conventions.packs import Pack, last, shifted, spread


class Form(NamedTuple):
    """A correction, as multiples of those to the rotation and moment at a place below, of 1, and of the force's."""

    turn: Pack
    bend: Pack
    one: Pack
    force: Pack


@inlined
def substitute(form: Form, turn: Form, bend: Form) -> Form:
    """The form in terms of a place further down, given the rotation and moment at its own in those terms."""
    return Form(
        form.turn * turn.turn + form.bend * bend.turn,
        form.turn * turn.bend + form.bend * bend.bend,
        form.one + form.turn * turn.one + form.bend * bend.one,
        form.force + form.turn * turn.force + form.bend * bend.force,
    )


@inlined
def from_below(form: Form, places: int, below: Form) -> Form:
    """Give each station the form of one further down, or ``below`` where that is outside the block."""
    return Form(
        shifted(form.turn, places, below.turn),
        shifted(form.bend, places, below.bend),
        shifted(form.one, places, below.one),
        shifted(form.force, places, below.force),
    )


@inlined
def _reach_down(turn: Form, bend: Form, places: int) -> tuple[Form, Form]:
    """From forms that span ``places`` stations, those that span twice as many, or all down to the first."""
    zero, one = spread(0.0), spread(1.0)
    turn_below = from_below(turn, places, Form(one, zero, zero, zero))
    bend_below = from_below(bend, places, Form(zero, one, zero, zero))
    return substitute(turn, turn_below, bend_below), substitute(bend, turn_below, bend_below)


@inlined
def through_block(turn: Form, bend: Form) -> tuple[Form, Form]:
    """From forms that each span their own station, those in terms of the foot of the block."""
    turn, bend = _reach_down(turn, bend, 1)
    turn, bend = _reach_down(turn, bend, 2)
    return _reach_down(turn, bend, 4)


@inlined
def topmost(form: Form) -> Form:
    """The last station's form in every lane. It must be in terms of the base, whose own turn is no unknown."""
    return Form(spread(0.0), spread(last(form.bend)), spread(last(form.one)), spread(last(form.force)))

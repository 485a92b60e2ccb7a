"""What the tests behind the method covered, and the warnings for a joint outside it."""

from collections.abc import Iterator

from .joint import SocketJoint

# The specimens miss their nominal ratios by up to 0.5 %: D/d = 2 stands for 430/216.
_SLACK = 0.01


def diameter_range(joint: SocketJoint) -> tuple[float, float]:
    """The tested D/d."""
    return (1.5, 2.0) if joint.surface == "plain" else (2.0, 4.0)


def insertion_range(joint: SocketJoint) -> tuple[float, float]:
    """The tested L/d."""
    return 0.5, 2.0 if joint.column_shape == "square" else 1.5


def range_warnings(joint: SocketJoint) -> Iterator[str]:
    socket, column = joint.socket_diameter_mm, joint.column_diameter_mm
    width, depth = socket / column, joint.insertion_mm / column
    ribs = None
    if joint.bond_strength_MPa is None and joint.rib_height_mm and joint.rib_pitch_mm:
        ribs = joint.rib_height_mm / joint.rib_pitch_mm
    plate = joint.base_plate_diameter_mm
    for name, value, low, high in (
        ("D/d", width, *diameter_range(joint)),
        ("L/d", depth, *insertion_range(joint)),
        ("D/t", socket / joint.socket_thickness_mm, 72, 144),
        ("socket_thickness_mm", joint.socket_thickness_mm, 6, 6),
        ("concrete_strength_MPa", joint.concrete_strength_MPa, 26, 40),
        ("socket_fy_MPa", joint.socket_fy_MPa, 325, 360),
        ("rib height over pitch", ribs, 0.1, 0.1),
        ("bond_strength_MPa", joint.bond_strength_MPa, 6.8, 9.6),
        ("shear span over d", joint.shear_span_mm / column, 4.25, 4.75),
        ("base plate over d", plate and plate / column, 1.2, 1.7),
    ):
        if value is not None and not low * (1 - _SLACK) <= value <= high * (1 + _SLACK):
            tested = f"only {low:g}" if low == high else f"{low:g} to {high:g}"
            yield f"{name} = {value:.3g} is outside the tested range ({tested})"
    if plate and (width > 3 * (1 + _SLACK) or depth < 1 - _SLACK):
        yield "with a base plate, the authors claim good accuracy only for D/d ≤ 3 and L/d ≥ 1"
    if depth > 2:
        yield "beyond L/d = 2 the socket tube is expected to fail in bending first, which is not checked"
    if joint.column_shape == "square":
        yield "the square-column tests were not published in full, so the method is unconfirmed for them"
    if joint.surface == "ribbed" and joint.chosen_method == "original":
        yield (
            "the original method ignores the cone mode and the lowest rib's offset: "
            "for ribbed tubes it gave 0.6 to 1.4 times the test load"
        )
    if joint.surface == "plain" and joint.chosen_method == "final":
        yield "for plain tubes the final method leaves out friction, so it is the lower estimate"

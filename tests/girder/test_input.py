import re

import numpy as np
import pytest

from pierfibre.composite.girder import Girder, analyse_girder
from pierfibre.conventions import InputError

LATER = {"stage": "after-hardening"}
UNIFORM = LATER | {"intensity_kN_per_m": 20}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"supports": [{"x_mm": 0, "fixed": True}]}, "mechanism, free to rotate"),
        ({"supports.0.fixed": False}, "mechanism, free to slide"),
        ({"supports.1.fixed": True}, "S1 and S2"),
        ({"supports.1.x_mm": 0}, "supports.1 (S2): x_mm must lie beyond"),
        ({"supports.1.x_mm": 31000, "supports.1.name": "A2"}, "(A2): x_mm = 31000 is off the girder"),
        ({"loads": [LATER | {"name": "crane", "force_kN": 1, "x_mm": -5}]}, "(crane): x_mm = -5 is off"),
        ({"loads": [UNIFORM | {"to_mm": 30001}]}, "loads.0: to_mm = 30001 is off the girder"),
        ({"loads": [UNIFORM | {"from_mm": 9, "to_mm": 8}]}, "from_mm must lie before"),
        ({"loads": [UNIFORM | {"x_mm": 5}]}, "give either force_kN"),
        ({"loads": [UNIFORM | {"y_mm": 5}]}, "y_mm needs a [deck]"),
        ({"lanes": [{"patch_kN_per_m": 5}]}, "go together"),
        ({"sections.0.to_mm": 20000}, "the girder ends at 30000"),
        ({"sections.0.centroid_distance_mm": 1.407}, "outside the steel"),
        ({"sections.0.inertia_mm4": 1.8e12}, "more than any section"),
        ({"sections.0.web_mm": [1800, 12]}, "give either top_flange_mm"),
        ({"length_mm": 30, "supports.1.x_mm": 30}, "length_mm is in millimetres"),
        ({"connections.0.stiffness_MPa": 5}, "give one of"),
        ({"connections.0.pitch_mm": 200}, "need a [connector]"),
        ({"supports": [{"x_mm": 0, "fixed": True}, {"x_mm": 9000}, {"x_mm": 30000}]}, "needs bar_area_mm2"),
        ({"cracking": {}}, "bar_area_mm2 is required"),
        ({"creep": {}}, "creep: there is no load"),
        ({}, "nothing acts"),
    ],
)
def test_plane_refusals(simple, changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        analyse_girder(simple.replace(changes))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"deck.cross_beams": None}, "mechanism, free to twist"),
        ({"deck.girders_y_mm": [0]}, "mechanism, free to tip"),
        ({"deck.girders_y_mm": [-4000, 6500]}, "6500 is off the slab"),
        ({"deck.cross_beams.spacing_mm": None, "deck.cross_beams.x_mm": [4e4]}, "40000 is off the girder"),
        ({"sections.0.torsion_constant_mm4": None}, "torsion_constant_mm4 are required"),
        ({"loads": [UNIFORM]}, "y_mm is required"),
        ({"lanes": [{"point_kN": 1, "y_mm": [0, 6001]}]}, "lanes.0: y_mm = 6001 is off the slab"),
    ],
)
def test_deck_refusals(twin, changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        twin.replace(changes)


def test_a_near_mechanism_is_named(simple):
    hinge = simple.sections[0].to_dict() | {"inertia_mm4": 1e-9, "to_mm": 16000}
    sections = [simple.sections[0].to_dict() | {"to_mm": 14000}, hinge, simple.sections[0].to_dict()]
    with pytest.raises(InputError, match="mechanism"):
        analyse_girder(
            simple.replace({"sections": sections, "loads": [UNIFORM | {"stage": "before-hardening"}]})
        )


def test_coarse_meshes_draw_warnings_and_the_default_none(simple, continuous):
    heated = simple.replace({"temperature": {}})
    assert analyse_girder(heated).warnings == ()
    assert analyse_girder(continuous.replace({"mesh": None})).warnings == ()
    (warning,) = analyse_girder(heated.replace({"mesh.panels_per_span": 96})).warnings
    assert "underestimated by about 25%" in warning
    assert "only 3 panel" in analyse_girder(heated.replace({"mesh.panels_per_span": 3})).warnings[0]
    end, crack, overshoot = analyse_girder(continuous).warnings
    assert "end of the girder" in end and "cracked zone" in crack and "oscillate" in overshoot


def test_uplift_and_an_uncracked_overhang_draw_warnings(simple):
    changes = {"supports.1.x_mm": 20000, "loads": [LATER | {"force_kN": 100, "x_mm": 30000}]}
    uplift, overhang = analyse_girder(simple.replace(changes)).warnings
    assert "S1: a bearing lifts with 50 kN" in uplift and "S2: the overhang" in overhang


def test_the_default_mesh_is_finest_at_supports_and_point_loads(simple):
    result = analyse_girder(simple.replace({"loads": [LATER | {"force_kN": 1, "x_mm": 11111}]}))
    x = np.unique(result.x_mm)
    length, load = np.diff(x), x.tolist().index(11111)
    assert max(length[[0, load - 1, load, -1]]) < length.max() / 5


def test_a_girder_survives_a_round_trip_and_its_result_is_read_only(twin):
    girder = twin.replace({"temperature": {}})
    assert Girder.from_dict(girder.to_dict()) == girder
    with pytest.raises(ValueError, match="read-only"):
        analyse_girder(girder).total.maximum.moment_kNm[0, 0] = 1

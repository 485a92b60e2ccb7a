"""Dividing a section into layers of fibres.

The depth is cut into bands, and each band becomes two equal layers that have its area, its centroid and its
second moment. The elastic stiffness is therefore exact however few the bands.
"""

import functools

import numpy as np

from ..conventions.units import FloatArray
from ..material.concrete import Concrete, concrete_law
from ..material.layers import Law
from ..material.steel import Steel, SteelLaw, steel_law
from .box import Box
from .shapes import Section, core_moments, steel_moments
from .slenderness import casing

# A law, with the depths and areas of its layers.
Layers = tuple[Law, FloatArray, FloatArray]


@functools.cache
def _even(bands: int) -> FloatArray:
    return np.linspace(-0.5, 0.5, bands + 1)


def _pair_off(moments: FloatArray) -> tuple[FloatArray, FloatArray]:
    area, first, second = moments[:, 1:] - moments[:, :-1]
    centroid = first / area
    spread = np.sqrt(np.abs(second / area - centroid * centroid))
    half = area / 2
    return np.concatenate((centroid - spread, centroid + spread)), np.concatenate((half, half))


def steel_layers(section: Section, steel: Steel, law: SteelLaw, count: int) -> Layers:
    """``count`` layers, a multiple of 4. Each flange of a box is a band of its own."""
    if isinstance(section, Box):
        edges = np.empty(count // 2 + 1)
        edges[1:-1] = section.web_depth_mm * _even(count // 2 - 2)
        edges[0], edges[-1] = -section.outer_depth_mm / 2, section.outer_depth_mm / 2
    else:
        # Between even depths, which would lump the crown, and even angles, which would starve the middle.
        even = _even(count // 2)
        edges = section.diameter_mm * (even / 2 + np.sin(np.pi * even) / 4)
    return steel_law(steel, law), *_pair_off(steel_moments(section, edges))


def concrete_layers(section: Section, steel: Steel, concrete: Concrete, count: int) -> Layers:
    edges = section.inner_depth_mm * _even(count // 2)
    confinement = None if concrete.law == "parabola" else casing(section, steel)
    return concrete_law(concrete, confinement), *_pair_off(core_moments(section, edges))

import math

import numpy as np
import pytest

from pierfibre.column import Pier
from pierfibre.conventions import InputError
from pierfibre.records import Record

BOX = {
    "shape": "box",
    "flange_width_mm": 2568,
    "web_spacing_mm": 2424,
    "web_depth_mm": 1576,
    "flange_thickness_mm": 38,
    "web_thickness_mm": 38,
    "flange_ribs": 2,
    "web_ribs": 1,
    "rib_height_mm": 344,
    "rib_thickness_mm": 38,
    "diaphragm_spacing_mm": 2424,
}


def draw_pier(random):
    """A pier of any kind that the program knows, in the range of real ones and somewhat beyond."""
    grade = str(random.choice(["SM400", "SM490", "SM490Y", "SM570"]))
    root = math.sqrt({"SM400": 235, "SM490": 315, "SM490Y": 355, "SM570": 450}[grade] / 2e5)
    b = random.uniform(1200, 3500)
    if random.random() < 0.25:
        section = {"shape": "circular", "diameter_mm": b, "thickness_mm": b / random.uniform(35, 110)}
        thickness, radius = "thickness_mm", 0.35 * b
    else:
        ribs = int(random.integers(0, 6))
        t = 0.526 * b * root / ((ribs + 1) * random.uniform(0.25, 0.55))
        depth = b * random.uniform(0.6, 1.2)
        section = BOX | {
            "flange_width_mm": b + t + random.uniform(0, 100),
            "web_spacing_mm": b,
            "web_depth_mm": depth,
            "flange_thickness_mm": t,
            "web_thickness_mm": t * random.uniform(0.7, 1),
            "flange_ribs": ribs,
            "web_ribs": int(random.integers(0, ribs + 1)),
            "rib_height_mm": t * random.uniform(6, 11),
            "rib_thickness_mm": t * random.uniform(0.8, 1.1),
            "diaphragm_spacing_mm": b * random.uniform(0.4, 1.2),
        }
        thickness, radius = "flange_thickness_mm", 0.42 * depth
    height = random.uniform(0.2, 0.75) * math.pi * radius / (2 * root)
    pier = {
        "height_mm": height,
        "load": {"axial_ratio": random.uniform(0.03, 0.3), "self_weight": bool(random.random() < 0.3)},
        "section": section,
        "steel": {"grade": grade},
        "analysis": {"shear_deformation": bool(random.random() < 0.3)},
    }
    if random.random() < 0.65:
        ratio = 1.0 if random.random() < 0.1 else random.uniform(0.12, 0.5)
        pier["fill"] = {"height_mm": ratio * height, "strength_MPa": random.uniform(16, 30)}
    if random.random() < 0.25:
        thinner = {thickness: section[thickness] * random.uniform(0.65, 0.9)}
        pier["segments"] = [{"bottom_mm": random.uniform(0.2, 0.6) * height, "section": thinner}]
    if random.random() < 0.25:
        pier["load"]["eccentricity_mm"] = random.uniform(-1, 1) * radius
    if random.random() < 0.25:
        pier["foundation"] = {
            "sway_stiffness_kN_per_mm": random.uniform(500, 5000),
            "rocking_stiffness_kNm_per_rad": random.uniform(1e7, 1e8),
        }
    return Pier.from_dict(pier)


def plausible(seed):
    random = np.random.default_rng(seed)
    while True:
        try:
            return draw_pier(random)
        except InputError as error:
            if "collide" not in str(error):
                raise


def quake(seed, pga_gal=700.0, duration=15.0):
    """A sum of sines under an envelope."""
    random = np.random.default_rng(seed)
    time = np.arange(0, duration, 0.01)
    waves = np.sin(np.outer(time, 2 * np.pi * np.geomspace(0.4, 6, 24)) + random.uniform(0, 7, 24)).sum(
        axis=1
    )
    waves *= time**2 * np.exp(-time / 1.6) * (1 - time / duration)
    return Record(f"sines-{seed}", 0.01, waves * pga_gal / np.abs(waves).max())


@pytest.fixture(scope="session")
def plausible_pier():
    return plausible


@pytest.fixture(scope="session")
def motion():
    return quake


@pytest.fixture(scope="session")
def hollow():
    return Pier(height_mm=10120, load={"axial_ratio": 0.15}, section=BOX, steel={"grade": "SM490"})


@pytest.fixture(scope="session")
def filled(hollow):
    return hollow.replace({"fill": {"height_mm": 2400, "strength_MPa": 21.0}})


def scale_lengths(table, factor):
    """The same stresses on a pier ``factor`` times the size."""
    powers = {"_kN_per_mm": 1, "_kNm_per_rad": 3, "_kN_per_m3": -1, "_mm": 1, "_kN": 2}
    if isinstance(table, list):
        return [scale_lengths(item, factor) for item in table]
    scaled = {}
    for key, value in table.items():
        power = next((power for unit, power in powers.items() if key.endswith(unit)), None)
        if isinstance(value, dict | list):
            value = scale_lengths(value, factor)
        scaled[key] = value if power is None else value * factor**power
    return scaled


@pytest.fixture(scope="session")
def enlarged():
    def enlarged(pier, factor):
        table = pier.to_dict() | {"load": pier.load.model_dump(exclude_none=True)}
        return Pier.from_dict(scale_lengths(table, factor))

    return enlarged

"""Replication of published tests."""

from .cyclic_tests import SpecimenComparison
from .findings import Finding
from .replication import Replication, replicate
from .specimens import PublishedSpecimen, published_specimens

__all__ = [
    "Finding",
    "PublishedSpecimen",
    "Replication",
    "SpecimenComparison",
    "published_specimens",
    "replicate",
]

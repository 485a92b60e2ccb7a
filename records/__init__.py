"""Accelerograms: reading, storing and processing them, and their spectra."""

from .export import export_records
from .library import far_field_records, kobe_records
from .lookup import find_record
from .measures import Intensity, intensity
from .processing import process
from .reading import read_record
from .record import Provenance, Record
from .spectrum import ResponseSpectrum, response_spectrum
from .store import RecordStore, StoreChange

__all__ = [
    "Intensity",
    "Provenance",
    "Record",
    "RecordStore",
    "ResponseSpectrum",
    "StoreChange",
    "export_records",
    "far_field_records",
    "find_record",
    "intensity",
    "kobe_records",
    "process",
    "read_record",
    "response_spectrum",
]

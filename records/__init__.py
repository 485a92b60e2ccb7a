"""Accelerograms: reading, storing and processing them, and their spectra."""

from .library import far_field_records, kobe_records
from .lookup import find_record
from .reading import read_record
from .record import Provenance, Record
from .spectrum import ResponseSpectrum, response_spectrum
from .store import RecordStore, StoreChange

__all__ = [
    "Provenance",
    "Record",
    "RecordStore",
    "ResponseSpectrum",
    "StoreChange",
    "far_field_records",
    "find_record",
    "kobe_records",
    "read_record",
    "response_spectrum",
]

"""Reading text, tables and TOML, and writing HDF5 and CSV without losing anything."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .results import StoredResult, read_result

__all__ = ["StoredResult", "read_result"]


def __getattr__(name: str) -> Any:
    # On demand, so that reading a text file does not load h5py.
    if name in __all__:
        from . import results

        return getattr(results, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""Plots and self-contained HTML calculation sheets."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .sheets.verification import verification_report, write_verification

__all__ = ["verification_report", "write_verification"]


def __getattr__(name: str) -> Any:
    # On first use only, so that the companion sheets do not wait for the pier solver to load.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .sheets import verification

    return getattr(verification, name)

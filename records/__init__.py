"""Accelerograms."""

__all__: list[str] = []

"""Seismic verification."""

__all__: list[str] = []

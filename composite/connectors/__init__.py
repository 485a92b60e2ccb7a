"""Shear connectors."""

__all__: list[str] = []

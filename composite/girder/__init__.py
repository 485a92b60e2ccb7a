"""Composite girders."""

__all__: list[str] = []

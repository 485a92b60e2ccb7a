"""Batch studies."""

__all__: list[str] = []

"""Guideline column checks."""

__all__: list[str] = []

"""Plots and self-contained HTML calculation sheets."""

__all__: list[str] = []

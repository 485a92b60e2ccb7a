"""Stress-strain laws and steel grades."""

__all__: list[str] = []

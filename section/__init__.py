"""Cross-sections."""

__all__: list[str] = []

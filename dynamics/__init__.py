"""Time histories."""

__all__: list[str] = []

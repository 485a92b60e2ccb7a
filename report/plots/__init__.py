"""Plot functions: each takes a result and an Axes, and returns the Axes."""

__all__: list[str] = []

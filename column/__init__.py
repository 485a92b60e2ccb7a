"""The pier and its static analyses."""

__all__: list[str] = []

"""One reader per accelerogram format."""

__all__: list[str] = []

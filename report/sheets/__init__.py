"""The content of each HTML calculation sheet."""

__all__: list[str] = []

"""Companion methods. Import from ``column``, ``socket``, ``connectors`` or ``girder``."""

__all__: list[str] = []

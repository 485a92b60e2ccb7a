"""Whole studies of a pier. Import from ``verification``, ``replication`` or ``batch``."""

__all__: list[str] = []

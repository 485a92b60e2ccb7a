"""Replication of tests."""

__all__: list[str] = []

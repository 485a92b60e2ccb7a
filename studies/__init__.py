"""Verification, replication of tests and batch studies."""

__all__: list[str] = []

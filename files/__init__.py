"""Reading text and TOML, and writing HDF5 and CSV without losing anything."""

__all__: list[str] = []

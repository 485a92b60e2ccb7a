"""The command line: arguments in, one library call, output out."""

__all__: list[str] = []

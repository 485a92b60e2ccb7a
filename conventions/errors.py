"""The errors that the library raises on purpose."""


class PierfibreError(Exception):
    """Base of every deliberate error. Its message is written for the user."""


class InputError(PierfibreError, ValueError):
    """The input cannot be used. The message names the key or file, and the cause."""


class ConvergenceError(PierfibreError):
    """The solver found no equilibrium. This says nothing about the safety of the structure."""

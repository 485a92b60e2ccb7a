"""Filled steel columns by the Hanshin Expressway guideline."""

from .design import ColumnDesign, load_column_design
from .result import ColumnResult, check_column

__all__ = ["ColumnDesign", "ColumnResult", "check_column", "load_column_design"]

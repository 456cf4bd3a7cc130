"""Fuzzy regression discontinuity designs with covariates. All statistics are computed by the wlate command."""

from ._analyses import Checks, Density, Sweep, Table
from ._command import check, density, estimate, plot, report, sweep, table
from ._display import Finding, Summary
from ._errors import WlateError, WlateWarning
from ._result import Result

__version__ = "0.2.0"

__all__ = [
    "Checks", "Density", "Finding", "Result", "Summary", "Sweep", "Table", "WlateError", "WlateWarning",
    "check", "density", "estimate", "plot", "report", "sweep", "table",
]

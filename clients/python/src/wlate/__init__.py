"""Fuzzy regression discontinuity designs with covariates. All statistics are computed by the wlate command."""

from ._command import WlateError, WlateWarning, estimate
from ._result import Result

__all__ = ["Result", "WlateError", "WlateWarning", "estimate"]

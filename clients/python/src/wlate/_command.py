"""Turns a frame and keyword arguments into a call of the command."""

from __future__ import annotations

import datetime
import json
import os
import shutil
import string
import subprocess
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from pandas.api import types

from ._result import Result

_LABELS = ["NA", "N/A", "n/a", "NaN", "nan", "NAN", "NULL", "null", "<NA>", "NaT", "#N/A", "."] + [f".{c}" for c in string.ascii_lowercase]

# The frame is typed already, so nothing is left for the command to guess, and only a blank is missing.
_AS_WRITTEN = ["--delimiter", "comma", "--decimal", "point", "--encoding", "utf-8", "--skip", "0", "--labels", "exact",
               "--not-na", ",".join(_LABELS), "--format", "json"]

_REPEATED = {"breaks", "quantiles", "clamp", "policy"}


class WlateError(Exception):
    """The command refused. `exit_code` is 2 for bad input, and 3 if nothing asked for can be estimated."""

    def __init__(self, message: str, exit_code: int | None = None) -> None:
        super().__init__(message)
        self.exit_code = exit_code


class WlateWarning(UserWarning):
    """A diagnostic that casts doubt on a number, or counts dropped rows. `code` is its stable name."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def estimate(
    data: pd.DataFrame,
    outcome: str,
    score: str,
    treatment: str | None = None,
    *,
    cutoff: float | str | datetime.date | None = None,
    cells: str | Sequence[str] = (),
    controls: str | Sequence[str] = (),
    weights: str | None = None,
    cluster: str | None = None,
    command: str | os.PathLike[str] | None = None,
    **options: object,
) -> Result:
    """Runs `wlate estimate` on a frame.

    Any other option of the command is a keyword with underscores for hyphens, such as `bias_bandwidth=8`.
    A table of cells, such as `policy`, may be a frame. Categorical and text columns are categorical controls.
    `command` is the wlate program; the default is the variable WLATE, or else wlate on the PATH.
    """
    cells, controls = ([names] if isinstance(names, str) else list(names) for names in (cells, controls))
    named = {outcome, score, treatment, weights, cluster, *cells, *(name.removeprefix("i.") for name in controls)} - {None}

    # A filter may name any column, and for a misspelt name the command suggests the nearest.
    if "where" not in options and not isinstance(cutoff, str) and named <= set(data.columns):
        data = data.loc[:, data.columns.isin(named)]
    controls = [f"i.{name}" if name in data and _is_categorical(data[name]) else name for name in controls]
    options = {"outcome": outcome, "score": score, "treatment": treatment, "cutoff": cutoff, "weights": weights, "cluster": cluster,
               "cells": [name.replace(",", r"\,") for name in cells], "controls": [name.replace(",", r"\,") for name in controls], **options}

    with tempfile.TemporaryDirectory() as folder:
        words = [word for name, value in options.items() for word in _words(name, value, Path(folder))]
        raw = _run(command, ["estimate", _write(data, Path(folder, "data.csv")), *words, *_AS_WRITTEN])
    for found in raw["diagnostics"]:
        if found["severity"] == "warning" or found["code"] == "missing_values":
            warnings.warn(WlateWarning(found["message"], found["code"]), stacklevel=2)
    return Result(raw)


def _is_categorical(column: pd.Series) -> bool:
    return types.infer_dtype(column) in ("categorical", "string")


def _words(name: str, value: object, folder: Path) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    if isinstance(value, pd.DataFrame):
        return [flag, _write(value, folder / f"{name}.csv")]
    items = [str(item) for item in (value if types.is_list_like(value) else [value])]
    if name in _REPEATED:
        return [word for item in items for word in (flag, item)]
    return [flag, ",".join(items)] if items else []


def _write(frame: pd.DataFrame, path: Path) -> str:
    """Floats get the shortest text that gives back the same number. The index keeps a row of missing values from being a blank line."""
    frame.reset_index(drop=True).to_csv(path, encoding="utf-8")
    return str(path)


def _run(command: str | os.PathLike[str] | None, words: list[str]) -> dict:
    name = os.fspath(command or os.environ.get("WLATE", "wlate"))
    program = shutil.which(name)
    if program is None:
        raise WlateError(f"The command '{name}' was not found. Put wlate on the PATH, or set WLATE to its path.")
    done = subprocess.run([program, *words], capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise WlateError(done.stderr.strip().removeprefix("wlate: error: "), done.returncode)
    return json.loads(done.stdout)

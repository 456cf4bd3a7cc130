"""Turns a frame and keyword arguments into a call of the command."""

from __future__ import annotations

import json
import os
import shlex
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd
from pandas.api import types

from . import _program
from ._columns import Column, columns_of, encode, is_frame, write
from ._errors import BAD_INPUT, WlateError
from ._selection import Selection

_ONE_COLUMN = {"outcome", "score", "treatment", "fuzzy", "cutoff", "weights", "cluster", "compliance", "by"}
_SEVERAL_COLUMNS = {"cells", "controls", "covs", "covariates", "balance"}
_FILTERS = {"where", "subset"}
_REPEATED = {"breaks", "quantiles", "clamp", "policy", "output", "variable_label", "spec", "compare"}


@dataclass(frozen=True)
class _CellTable:
    columns: list[Column]


@dataclass(frozen=True)
class Request:
    """The columns and options of an analysis, ready to be run by any of the program's commands."""

    columns: list[Column]
    options: dict[str, Any]
    command: str | os.PathLike[str] | None

    @staticmethod
    def of(data: Any, command: str | os.PathLike[str] | None, options: Mapping[str, Any], many_outcomes: bool = False) -> Request:
        if options.get("format") and not options.get("output"):
            raise WlateError("`format` is the form of a file. Name the file in `output`, or leave `format` out.", BAD_INPUT)
        selection = Selection(data)
        named = _named(options, selection, many_outcomes)
        return Request(selection.columns(), named, command)

    @property
    def categories(self) -> dict[str, pd.CategoricalDtype | None]:
        return {column.name: column.categories for column in self.columns}

    def copy(self) -> Request:
        """The same, sharing no column with the user's frame."""
        return replace(self, columns=[column.copy() for column in self.columns])

    def changed(self, **options: Any) -> Request:
        return replace(self, options={**self.options, **options})

    def as_call(self, verb: str) -> str:
        """The call as a reader of the report would type it."""
        shown = {name: "..." if isinstance(value, _CellTable) else repr(value) for name, value in self.options.items()}
        return f"wlate.{verb}(data, {', '.join(f'{name}={value}' for name, value in shown.items())})"

    def json(self, verb: str) -> dict[str, Any]:
        with self.run(verb, "result.json") as folder:
            return read_json(folder)

    @contextmanager
    def run(self, verb: str, *outputs: str) -> Iterator[Path]:
        """Runs a command, and gives the temporary folder in which it wrote `outputs`."""
        with tempfile.TemporaryDirectory(prefix="wlate") as name:
            folder = Path(name)
            words = _all_words(self.options, folder) + _words("output", [folder / output for output in outputs], folder)
            _program.run(self.command, [verb, write(self.columns, folder / "data"), "--caller", "python", *words])
            yield folder


def read_json(folder: Path) -> dict[str, Any]:
    raw: dict[str, Any] = json.loads((folder / "result.json").read_bytes())
    return raw


def _named(options: Mapping[str, Any], selection: Selection, many_outcomes: bool) -> dict[str, Any]:
    """The options with a name in place of each column. A table's specifications are options again."""
    named = {}
    for name, value in options.items():
        if value is None:
            continue
        if name in _SEVERAL_COLUMNS or (name == "outcome" and many_outcomes):
            value = selection.several(name, value)
        elif name in _ONE_COLUMN:
            value = selection.one(name, value)
        elif name in _FILTERS:
            selection.mentioned_in(_filter(name, value))
        elif name == "spec":
            value = {title: _named(spec, selection, many_outcomes) for title, spec in _specifications(value).items()}
        elif is_frame(value):
            value = _CellTable([encode(*column).copy() for column in columns_of(value)])
        named[name] = value
    return named


def _specifications(value: object) -> Mapping[str, Mapping[str, Any]]:
    if not isinstance(value, Mapping) or not all(isinstance(spec, Mapping) for spec in value.values()):
        raise WlateError('`spec` maps names to arguments, as in {"Baseline": {}, "Quadratic": {"order": 2}}.', BAD_INPUT)
    return value


def _filter(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise WlateError(f'`{name}` is a condition as text, such as "age >= 18". With a mask, give `data[mask]`.', BAD_INPUT)
    return value


def _all_words(options: Mapping[str, Any], folder: Path) -> list[str]:
    return [word for name, value in options.items() for word in _words(name, value, folder)]


def _words(name: str, value: Any, folder: Path) -> list[str]:
    flag = "--" + name.replace("_", "-")
    if value is None or types.is_bool(value):
        return [flag] if value else []
    if isinstance(value, _CellTable):
        return [flag, write(value.columns, folder / name)]
    items = _items(name, value, folder)
    if name in _REPEATED:
        return [word for item in items for word in (flag, item)]
    return [flag, ",".join(items)] if items else []


def _items(name: str, value: Any, folder: Path) -> list[str]:
    if name == "spec":
        return [f"{title}: {shlex.join(_all_words(spec, Path(tempfile.mkdtemp(dir=folder))))}" for title, spec in value.items()]
    if name == "compare":
        pairs = value if types.is_list_like(value) and all(map(types.is_list_like, value)) else [value]
        return [",".join(_texts(pair)) for pair in pairs]
    if isinstance(value, Mapping):
        return [f"{column}={','.join(_texts(setting))}" for column, setting in value.items()]
    return _texts(value)


def _texts(value: Any) -> list[str]:
    """A float gets the shortest text that gives back the same number. None is an open end."""
    return ["" if item is None else str(item) for item in (value if types.is_list_like(value) else [value])]

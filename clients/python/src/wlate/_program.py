"""Finds the wlate program and runs it."""

from __future__ import annotations

import inspect
import os
import re
import shutil
import subprocess
import warnings
from pathlib import Path

from ._errors import WlateError, WlateWarning

BUNDLED = Path(__file__).parent / "bin" / ("wlate.exe" if os.name == "nt" else "wlate")

_WARNING = re.compile(r"^wlate: (?:warning|note): (.*?)(?: \[(\w+)\])?$", re.MULTILINE)


def run(command: str | os.PathLike[str] | None, words: list[str]) -> None:
    """Raises the program's error, or else repeats its warnings."""
    done = subprocess.run(
        [find(command), *words],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    if done.returncode != 0:
        message = done.stderr.split("wlate: error: ", 1)[-1].strip()
        raise WlateError(message or f"The wlate program stopped with the code {done.returncode}.", done.returncode)
    for message, code in _WARNING.findall(done.stderr):
        warnings.warn(WlateWarning(message, code), stacklevel=_callers_level())


def find(command: str | os.PathLike[str] | None) -> str:
    name = os.fspath(command or os.environ.get("WLATE") or (BUNDLED if BUNDLED.exists() else "wlate"))
    program = shutil.which(name)
    if program is None:
        raise WlateError(
            f"The command '{name}' was not found. "
            "Install a wheel that carries it, put wlate on the PATH, or set WLATE to its path."
        )
    return program


def _callers_level() -> int:
    """The stack level of the first code outside this package, so that a warning points at the user's line.

    A request runs as a context manager, which puts a frame of contextlib between the package's own.
    """
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in (__package__, "contextlib"):
        level, frame = level + 1, frame.f_back
    return level

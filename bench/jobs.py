#!/usr/bin/env python3
"""Times the whole native command on the jobs that studies run, and prints that table of docs/performance.md.

Needs Linux, GNU time and the native program (scripts/build-native). Run nothing else meanwhile.
"""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from compare import DESIGN, MILLION, WLATE, run, show, table, whole

TURNS = 11
CELLS = [*DESIGN, "--cells", "w"]
CLUSTERED = [*CELLS, "--cluster", "cluster"]

# No row passes this filter, so the command stops once it has read and parsed its columns.
READ_ONLY = ["--where", "z > 1e9"]


def columns(count: int) -> str:
    return ",".join(f"c{k + 1}" for k in range(count))


# The job: how its file is generated, the command, and its options.
JOBS: dict[str, tuple[str, str, list[str]]] = {
    "plain, 2 cells": ("", "estimate", CELLS),
    "775 cells": ("--cells 775", "estimate", CELLS),
    "775 cells, 1,000 clusters": ("--cells 775 --clusters 1000", "estimate", CLUSTERED),
    "775 cells, 300,000 clusters": ("--cells 775 --clusters 300000", "estimate", CLUSTERED),
    "50,000 cells": ("--cells 50000", "estimate", CELLS),
    "20 controls": ("--covariates 20", "estimate", [*DESIGN, "--controls", columns(20)]),
    "learned score, 10 continuous covariates": ("--covariates 10", "estimate", [*DESIGN, "--covariates", columns(10)]),
    "`report`": ("", "report", [*CELLS, "--output", "report.html"]),
    "a table of 10 outcomes": ("--covariates 9", "table", ["--outcome", f"y,{columns(9)}", *DESIGN[2:]]),
    "plain, 10 million rows": ("--n 10000000", "estimate", CELLS),
}


def generate(design: str, file: str) -> None:
    rows = [] if "--n " in design else ["--n", MILLION]
    run(WLATE, "generate", *rows, "--beta", 2, *design.split(), "--output", file)
    os.sync()


def measure(job: str, previous: Path | None) -> list[str]:
    """A job takes turns with what it is compared to, so that a slow minute of the machine slows them alike."""
    design, command, options = JOBS[job]
    generate(design, "data.csv")
    words = [command, "data.csv", *options]
    rivals = [[WLATE, "estimate", "plain.csv", *CELLS], [WLATE, *words, *READ_ONLY]]
    if previous and subprocess.run([previous, *words], capture_output=True).returncode == 0:
        rivals.append([previous, *words])
    turns = [(whole(1, WLATE, *words), [whole(1, *rival, check=False)[0] for rival in rivals]) for _ in range(TURNS)]
    ratios = [median(seconds / theirs[rival] for (seconds, _), theirs in turns) for rival in range(len(rivals))]
    return [
        job,
        show(median(seconds for (seconds, _), _ in turns)),
        f"{ratios[0]:.1f}",
        f"{ratios[1]:.1f}",
        f"{ratios[2]:.2f}" if len(ratios) > 2 else "",
        f"{max(memory for (_, memory), _ in turns):.0f} MB",
    ]


def main(previous: Path | None) -> None:
    generate("", "plain.csv")
    header = ["job", "time", "against the plain job", "against reading alone", "against the other build", "peak memory"]
    table(header, [measure(job, previous) for job in JOBS])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--previous", type=lambda path: Path(path).resolve(), help="another build, timed on the jobs it has")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(arguments.previous)

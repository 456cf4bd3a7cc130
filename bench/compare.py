#!/usr/bin/env python3
"""Measures wlate beside rdrobust on the same data in one run, and prints the tables of docs/performance.md.

Needs Linux, GNU time, the native program (scripts/build-native), and R with rdrobust and data.table installed.
If the Python that runs it can import rdrobust too, the faster of the two peers counts. Run nothing else meanwhile.
"""

import importlib.util
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WLATE = ROOT / "artifacts/native/wlate"
PEERS = {"R": ["Rscript", ROOT / "bench/peer.R"]}
if importlib.util.find_spec("rdrobust"):
    PEERS["Python"] = [sys.executable, ROOT / "bench/peer.py"]
DESIGN = ["--outcome", "y", "--treatment", "x", "--score", "z"]
EXAMPLE = [ROOT / "examples/scholarship.csv", *"--outcome earnings --treatment enrolled --score test_score --cutoff 60 --cells income".split()]
SMALL, MILLION, LARGE = 5000, 1_000_000, 10_000_000


def run(*words):
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True).stdout


def whole(runs, *words):
    """The median seconds of a command, and its peak memory in MB."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        run(*words)
        seconds.append(time.perf_counter() - start)
    run("/usr/bin/time", "--format=%M", "--output=memory", *words)
    return statistics.median(seconds), int(Path("memory").read_text()) * 1024 / 1e6


def peer(rows, job, names=PEERS):
    """The fastest peer's seconds and name, once each peer is seen to give our answer."""
    ours = json.loads(run(WLATE, "estimate", f"{rows}.csv", *DESIGN, "--vce", job.replace("draw", "nn"), "--format", "json"))
    answer = [ours["estimates"][0]["estimate"], ours["estimates"][0]["std_error_robust"], ours["bandwidth"]["h_left"]]
    timings = []
    for name in names:
        seconds, *theirs = map(float, run(*PEERS[name], f"{rows}.csv", job, 21 if rows == SMALL else 3).split())
        if not all(math.isclose(a, b, rel_tol=1e-7) for a, b in zip(answer, theirs, strict=True)):
            sys.exit(f"rdrobust for {name} gives {theirs} on {rows} rows with {job}, and wlate gives {answer}.")
        timings.append((seconds, name))
    return min(timings)


def in_process():
    """BenchmarkDotNet's median seconds, by method and number of rows."""
    run("dotnet", "run", "--project", ROOT / "bench/Wlate.Benchmarks", "-c", "Release", "--", "--filter", "*", "--artifacts", Path.cwd())
    found = [each for path in Path("results").glob("*.json") for each in json.loads(path.read_text(encoding="utf-8-sig"))["Benchmarks"]]
    return {(each["Method"], int(each["Parameters"].partition("=")[2] or 0)): each["Statistics"]["Median"] / 1e9 for each in found}


def write_wide(source, rows, columns):
    """The first rows of a file alone, and again with unused columns added."""
    with open(source) as lines, open("narrow.csv", "w") as narrow, open("wide.csv", "w") as wide:
        for number, line in zip(range(rows + 1), lines):
            narrow.write(line)
            wide.write(line.rstrip() + ("".join(f",v{k}" for k in range(columns - 4)) if number == 0 else ",0.25" * (columns - 4)) + "\n")


def show(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(row), "|")
    print()


def main():
    for rows in (SMALL, MILLION, LARGE):
        run(WLATE, "generate", "--n", rows, "--beta", 2, "--output", f"{rows}.csv")
    run(WLATE, "generate", "--n", MILLION, "--beta", 2, "--cells", 775, "--output", "cells.csv")
    run("gzip", "--keep", "--fast", f"{MILLION}.csv")
    write_wide(f"{MILLION}.csv", 50_000, 2000)
    os.sync()

    ours = in_process()
    command = {name: whole(9, WLATE, "estimate", file, *DESIGN, "--cells", "w") for name, file in {
        "1 million rows": f"{MILLION}.csv", "1 million rows, gzipped": f"{MILLION}.csv.gz", "1 million rows, 775 cells": "cells.csv",
        "10 million rows": f"{LARGE}.csv", "50,000 rows of 4 columns": "narrow.csv", "50,000 rows of 2,000 columns": "wide.csv"}.items()}
    r_seconds, r_memory = whole(3, *PEERS["R"], f"{MILLION}.csv", "nn", 1)

    jobs = [(f"fuzzy, `{vce}`, {rows:,} rows", ours[vce.upper(), rows], *peer(rows, vce)) for rows in (SMALL, MILLION) for vce in ("nn", "hc1")]
    jobs.append(("a draw of the paper's tables, 5,000 rows", ours["Draw", 0], *peer(SMALL, "draw", ["R"])))
    jobs.append(("the whole command, 1,000,000 rows", command["1 million rows"][0], r_seconds, f"R, {r_memory:.0f} MB"))
    jobs.append(("the whole command, the README's example", whole(51, WLATE, "estimate", *EXAMPLE)[0], whole(21, "Rscript", "-e", "1")[0], "`Rscript -e 1`"))
    table(["job", "wlate", "peer", "ratio"], [[job, show(mine), f"{show(theirs)} ({name})", f"{theirs / mine:.0f}"] for job, mine, theirs, name in jobs])

    sizes = (SMALL, MILLION, LARGE)
    table(["job", *(f"{rows:,} rows" for rows in sizes)], [
        *([job, *(f"{show(ours[method, rows])} ({ours[method, rows] / ours['ArraySort', rows]:.2f})" for rows in sizes)]
          for job, method in {"`Array.Sort` of the scores": "ArraySort", "standard, `nn`": "NN", "standard, `hc1`": "HC1", "default table, 2 cells": "TwoCells"}.items()),
        ["default table, 775 cells", "", f"{show(ours['Cells775', 0])} ({ours['Cells775', 0] / ours['ArraySort', MILLION]:.2f})", ""]])

    table(["CSV file", "time", "peak memory"], [[name, show(seconds), f"{memory:.0f} MB"] for name, (seconds, memory) in command.items()])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()

#!/usr/bin/env python3
"""Measures wlate beside its peers on the same data in one run, and prints the first tables of docs/performance.md.

Needs Linux, GNU time, the native program (scripts/build-native), and R with data.table, rdrobust, rddensity and RDHonest.
If the Python that runs it can import rdrobust too, that gets rows of its own. Run nothing else meanwhile.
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
SMALL, MEDIUM, MILLION, LARGE = 5000, 100_000, 1_000_000, 10_000_000


def run(*words, check=True):
    return subprocess.run([str(word) for word in words], check=check, capture_output=True, text=True).stdout


def whole(runs, *words, check=True):
    """The median seconds of a command, and its peak memory in MB."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        run("/usr/bin/time", "--quiet", "--format=%M", "--output=memory", *words, check=check)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), int(Path("memory").read_text()) * 1024 / 1e6


def agree(peer_name, theirs, ours, tolerance=1e-7):
    if not all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(ours, theirs, strict=True)):
        sys.exit(f"{peer_name} gives {theirs}, and wlate gives {ours}.")


def file_of(rows, job):
    return f"{rows}-clustered.csv" if job == "cr1" else f"{rows}.csv"


def options_of(job):
    return [*DESIGN, *(["--cluster", "cluster"] if job == "cr1" else ["--vce", job.replace("draw", "nn")])]


def peers(rows, job, names):
    """Each peer's seconds and name, once it is seen to give our answer."""
    ours = json.loads(run(WLATE, "estimate", file_of(rows, job), *options_of(job), "--format", "json"))
    answer = [ours["estimates"][0]["estimate"], ours["estimates"][0]["std_error_robust"], ours["bandwidth"]["h_left"]]
    for name in names:
        runs = 21 if rows == SMALL else 1 if (job, name) == ("nn", "R") else 3
        seconds, *theirs = map(float, run(*PEERS[name], file_of(rows, job), job, runs).split())
        agree(f"rdrobust for {name}, on {rows} rows with {job},", theirs, answer)
        yield seconds, name


def referee(ours):
    """The density test and the honest interval. RDHonest's search for a bandwidth stops at about four digits."""
    density = json.loads(run(WLATE, "density", f"{MEDIUM}.csv", "--score", "z", "--format", "json"))
    seconds, *theirs = map(float, run("Rscript", ROOT / "bench/density.R", f"{MEDIUM}.csv", 1).split())
    agree("rddensity", theirs, [density["density"]["statistic"], density["bandwidth"]["h_left"]], 1e-5)
    yield "the density test, 100,000 rows", ours["Density", 0], seconds, "rddensity"
    honest = json.loads(run(WLATE, "estimate", f"{MEDIUM}.csv", *DESIGN, "--curvature", "auto", "--bwselect", "honest-mse", "--format", "json"))
    seconds, *theirs = map(float, run("Rscript", ROOT / "bench/honest.R", f"{MEDIUM}.csv", 1).split())
    agree("RDHonest", theirs, [honest["estimates"][0]["honest"]["conf_low"], honest["bandwidth"]["h_left"]], 1e-3)
    yield "the honest interval, 100,000 rows", ours["Honest", 0], seconds, "RDHonest"


def in_process(pattern="*"):
    """BenchmarkDotNet's median seconds, by method and number of rows."""
    run("dotnet", "run", "--project", ROOT / "bench/Wlate.Benchmarks", "-c", "Release", "--", "--filter", pattern, "--artifacts", Path.cwd())
    found = [each for path in Path("results").glob("*.json") for each in json.loads(path.read_text(encoding="utf-8-sig"))["Benchmarks"]]
    return {(each["Method"], int(each["Parameters"].partition("=")[2] or 0)): each["Statistics"]["Median"] / 1e9 for each in found}


def show(seconds):
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(row), "|")
    print()


def main():
    for rows in (SMALL, MEDIUM, MILLION):
        run(WLATE, "generate", "--n", rows, "--beta", 2, "--output", f"{rows}.csv")
    for rows in (SMALL, MILLION):
        run(WLATE, "generate", "--n", rows, "--beta", 2, "--clusters", min(rows // 25, 1000), "--output", file_of(rows, "cr1"))
    os.sync()

    ours = in_process()
    jobs = [(f"fuzzy, `{vce}`, {rows:,} rows", ours[vce.upper(), rows], *theirs)
            for rows in (SMALL, MILLION) for vce in ("nn", "hc1", "cr1") for theirs in peers(rows, vce, ["R"] if vce == "cr1" else PEERS)]
    jobs.append(("a draw of the paper's tables, 5,000 rows", ours["Draw", 0], *next(peers(SMALL, "draw", ["R"]))))
    jobs.extend(referee(ours))
    for vce in ("nn", "hc1", "cr1"):
        seconds, memory = whole(1 if vce == "nn" else 3, *PEERS["R"], file_of(MILLION, vce), vce, 1)
        mine, _ = whole(9, WLATE, "estimate", file_of(MILLION, vce), *options_of(vce))
        jobs.append((f"the whole command, `{vce}`, 1,000,000 rows", mine, seconds, f"R, {memory:.0f} MB"))
    jobs.append(("the whole command, the README's example", whole(51, WLATE, "estimate", *EXAMPLE)[0], whole(21, "Rscript", "-e", "1")[0], "`Rscript -e 1`"))
    table(["job", "wlate", "peer", "ratio"], [[job, show(mine), f"{show(theirs)} ({name})", f"{theirs / mine:.0f}"] for job, mine, theirs, name in jobs])

    sizes = (SMALL, MILLION, LARGE)
    methods = {"one pass": "OnePass", "standard, `nn`": "NN", "standard, `hc1`": "HC1", "standard, clusters": "CR1", "default rows, 2 cells": "TwoCells"}
    table(["job", *(f"{rows:,} rows" for rows in sizes)], [
        *([job, *(f"{show(ours[method, rows])} ({ours[method, rows] / ours['OnePass', rows]:.0f})" for rows in sizes)] for job, method in methods.items()),
        ["default rows, 775 cells", "", f"{show(ours['Cells775', 0])} ({ours['Cells775', 0] / ours['OnePass', MILLION]:.0f})", ""]])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()

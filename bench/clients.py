#!/usr/bin/env python3
"""Times a call of each client on a million rows in memory, beside the program's own work and rdrobust in the same session.

Needs the clients installed, with the native program in them or in WLATE, and R with rdrobust. If the Python that runs
this can import rdrobust, that is timed too. Run nothing else meanwhile. Prints the table of docs/performance.md.
"""

import importlib.util
import math
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
from compare import MILLION, in_process, run

import wlate
from wlate._program import find

RUNS, PEER_RUNS = 15, 3


def timed(runs, job):
    """The median seconds, after one run to warm up, and the job's answer."""
    answer, seconds = job(), []
    for _ in range(runs):
        start = time.perf_counter()
        job()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), answer


def in_python(file):
    """The seconds and the estimate of wlate, and then of rdrobust."""
    data = pd.read_csv(file, float_precision="round_trip")
    ours = timed(RUNS, lambda: wlate.estimate(data, "y", "z", "x", vce="hc1").raw["estimates"][0]["estimate"])
    if not importlib.util.find_spec("rdrobust"):
        return [*ours, math.nan, ours[1]]
    from rdrobust import rdrobust

    return [*ours, *timed(PEER_RUNS, lambda: rdrobust(data.y, data.z, fuzzy=data.x, vce="hc1").coef.iloc[0, 0])]


def in_r(file):
    return [float(word) for word in run("Rscript", Path(__file__).resolve().with_suffix(".R"), file, RUNS, PEER_RUNS).split()]


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        large, small = Path(folder, "large.csv"), Path(folder, "small.csv")
        for rows, file in ((MILLION, large), (500, small)):
            run(find(None), "generate", "--n", rows, "--beta", 2, "--output", file)
        design = ["--outcome", "y", "--treatment", "x", "--score", "z", "--format", "json"]
        start_up, _ = timed(51, lambda: run(find(None), "estimate", small, *design))
        library = in_process(f"*.HC1(Rows: {MILLION})")["HC1", MILLION]
        results = {"R": in_r(large), "Python": in_python(large)}

    print(f"The library takes {1000 * library:.0f} ms, and the whole command on 500 rows {1000 * start_up:.0f} ms.\n")
    print("| client | a call | over twice the library plus start-up | rdrobust | ratio |\n| --- | --- | --- | --- | --- |")
    for name, (seconds, estimate, peer_seconds, peer_estimate) in results.items():
        if not math.isclose(estimate, peer_estimate, rel_tol=1e-7):
            sys.exit(f"In {name}, wlate gives {estimate} and rdrobust {peer_estimate}.")
        peer = "not installed |" if math.isnan(peer_seconds) else f"{1000 * peer_seconds:.0f} ms | {peer_seconds / seconds:.1f}"
        print(f"| {name} | {1000 * seconds:.0f} ms | {seconds / (2 * library + start_up):.2f} | {peer} |")


if __name__ == "__main__":
    main()

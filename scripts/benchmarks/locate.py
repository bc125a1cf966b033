"""How often and how well locate finds holes in the benches of benches.py, and how often it sees one that is not there.

    python3 locate.py [--chladni LAUNCHER] [--first SEED] [--count N] [--keep FOLDER]

Each bench is recorded intact, with one hole, and with two holes 60 mm apart. It needs SciPy.
"""
import argparse
import csv
import os
import subprocess
import sys
import tempfile
from multiprocessing import Pool
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.dont_write_bytecode = True

import numpy as np

from benches import Bench

HERE = Path(__file__).resolve().parent
FOUND_WITHIN = 0.01
SCRIPT = """
sweep(bench: {seeds}, state: ["intact", "one", "two"]) {{
    def (material, thickness) = {plates}[bench - {first}]
    plate material, thickness: thickness
    measure on stations("${{bench}}.csv")
    load "${{bench}}-${{state}}.npy", baseline "${{bench}}-baseline.npy", rate 1.MHz
    save locate, to "${{bench}}-${{state}}.csv"
    defects.count
}}
save "counts.csv"
"""


def write(seed):
    """Records one bench, and returns what is stated of its plate and the true places."""
    bench = Bench(seed)
    first = bench.hole()
    second = bench.hole(first[0] - 0.06 * np.exp(1j * (np.angle(first[0]) + bench.random.uniform(-1, 1))))
    bench.save_stations(f"{seed}.csv")
    np.save(f"{seed}-baseline.npy", bench.baseline())
    for state, holes in ("intact", []), ("one", [first]), ("two", [first, second]):
        np.save(f"{seed}-{state}.npy", bench.later(holes))
    return [bench.material, bench.thickness], [first[0], second[0]]


def defects(seed, state):
    with open(f"{seed}-{state}.csv") as file:
        return [(float(row["x"]) + 1j * float(row["y"]), float(row["uncertainty"])) for row in csv.DictReader(file)]


def report(seeds, truths, state, holes):
    """A hole is found by the nearest defect within 10 mm; any other defect is a ghost."""
    errors, radii, ghosts, complete = [], [], 0, 0
    for seed, truth in zip(seeds, truths):
        listed = defects(seed, state)
        nearest = [min(((abs(z - place), radius) for z, radius in listed), default=(np.inf, 0)) for place in truth[:holes]]
        found = [pair for pair in nearest if pair[0] < FOUND_WITHIN]
        errors, radii = errors + [pair[0] for pair in found], radii + [pair[1] for pair in found]
        ghosts, complete = ghosts + (len(listed) > len(found)), complete + (len(found) == holes)
    print(f"{state:6} {ghosts} of {len(seeds)} with a ghost" + (
        f"; {complete} with all found; error {1000 * np.median(errors):.2f} mm in the median and {1000 * max(errors):.1f} mm"
        f" at most; median radius {1000 * np.median(radii):.1f} mm, which holds {100 * np.mean(np.less(errors, radii)):.0f} %"
        if errors else ""))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    checkout = HERE.parent.parent / "chladni"
    parser.add_argument("--chladni", default=checkout if checkout.exists() else HERE.parent.parent / "bin/chladni")
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--keep", help="a folder in which to leave the traces and the tables")
    options = parser.parse_args()
    launcher, seeds = os.path.abspath(options.chladni), list(range(options.first, options.first + options.count))
    with tempfile.TemporaryDirectory() as folder:
        os.makedirs(options.keep or folder, exist_ok=True)
        os.chdir(options.keep or folder)
        with Pool() as pool:
            plates, truths = zip(*pool.map(write, seeds))
        script = SCRIPT.format(seeds=seeds, plates=list(plates), first=options.first)
        subprocess.run([launcher, "--headless", "-e", script], check=True, stdout=subprocess.DEVNULL)
        for holes, state in enumerate(["intact", "one", "two"]):
            report(seeds, truths, state, holes)


if __name__ == "__main__":
    main()

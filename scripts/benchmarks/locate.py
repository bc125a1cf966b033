"""How often and how well locate finds holes in seeded benches, and how often it sees one that is not there.

    python3 locate.py STUDY [--chladni LAUNCHER] [--first SEED] [--count N] [--keep FOLDER]

endless   the benches of benches.py, with no shape stated: intact, with one hole, and with two holes 60 mm apart
finite    the plates of panels.py with one hole; every fifth is stepped in time, which takes a minute or two
intact    the same plates with no hole; every other one has a fault of faults.py
faulty    each has a hole and a fault
faint     each has a hole of the width that sensitivity states for its place, in 3 % noise

It needs SciPy, and gcc for the stepped plates. Benches that are already in the kept folder are not recorded again.
"""
import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from multiprocessing import Pool
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.dont_write_bytecode = True

import numpy as np

from benches import Bench
from faults import FAULTS
from panels import Panel

HERE = Path(__file__).resolve().parent
FOUND_WITHIN = 0.01
FAINT_NOISE = 0.03
SCRIPT = """
benches = {benches}
sweep(bench: 0..<benches.size()) {{
    def (name, material, thickness, sides, x, y) = benches[bench]
    if (sides) {{ plate material, thickness: thickness, shape: rectangle(sides[0], sides[1]) }} else {{ plate material, thickness: thickness }}
    measure on stations("${{name}}.csv")
    load "${{name}}-later.npy", baseline "${{name}}-baseline.npy", rate 1.MHz
    {work}
}}
save "table.csv"
"""
LOCATE = 'save locate, to "${name}-defects.csv"; [warnings: defects.warnings.size()]'


def save(name, bench, recordings, holes, fault=""):
    bench.save_stations(f"{name}.csv")
    for state, traces in zip(("baseline", "later"), recordings):
        np.save(f"{name}-{state}.npy", traces if traces.dtype.kind == "u" else np.float32(traces))
    places = [[centre.real, centre.imag] for centre, _ in holes]
    sides = bench.sides.tolist() if isinstance(bench, Panel) else []
    Path(f"{name}.json").write_text(json.dumps(dict(
        name=name, material=bench.material, thickness=bench.thickness, sides=sides, places=places, fault=fault)))


def record(study, seed, width=None):
    """Writes the recordings of one seed, unless they are there, and returns what is known of each."""
    names = [f"{study}-{seed}-{holes}" for holes in range(3)] if study == "endless" else [f"{study}-{seed}"]
    if width or not os.path.exists(f"{names[-1]}.json"):
        bench = Bench(seed) if study == "endless" else Panel(seed, stepped=study == "finite" and seed % 5 == 0)
        first = bench.hole()
        if study == "endless":
            holes = [first, bench.hole(first[0] - 0.06 * np.exp(1j * (np.angle(first[0]) + bench.random.uniform(-1, 1))))]
            baseline = bench.baseline()
            for count, name in enumerate(names):
                save(name, bench, (baseline, bench.later(holes[:count])), holes[:count])
        elif study == "faint":
            holes = [(first[0], width / 2)] if width else []
            save(names[0], bench, (bench.baseline(noise=FAINT_NOISE), bench.later(holes, noise=FAINT_NOISE)), [first])
        else:
            holes = [] if study == "intact" else [first]
            recordings = bench.baseline(), bench.later(holes)
            fault = FAULTS[seed // 2 % len(FAULTS)] if study == "faulty" or (study == "intact" and seed % 4 < 2) else None
            save(names[0], bench, fault(*recordings, bench.random) if fault else recordings, holes, fault.__name__ if fault else "")
    return [json.loads(Path(f"{name}.json").read_text()) for name in names]


def run(launcher, benches, work):
    """One row for each bench; that of a refused one has an error."""
    listed = [[b["name"], b["material"], b["thickness"], b["sides"], *(b["places"] or [[0, 0]])[0]] for b in benches]
    Path("study.chl").write_text(SCRIPT.format(benches=listed, work=work))
    subprocess.run([launcher, "study.chl", "--headless"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    with open("table.csv") as file:
        return list(csv.DictReader(file))


def defects(name):
    with open(f"{name}-defects.csv") as file:
        return [(float(row["x"]) + 1j * float(row["y"]), float(row["uncertainty"])) for row in csv.DictReader(file)]


def report(title, benches, rows):
    """A hole is found by the nearest defect within 10 mm, or within its radius; any other defect is a ghost."""
    errors, radii, ghosts, missed, refused, warned = [], [], [], [], Counter(), 0
    for bench, row in zip(benches, rows):
        if row.get("error"):
            refused[bench["fault"] or bench["name"]] += 1
            continue
        listed = defects(bench["name"])
        nearest = [min(((abs(z - complex(*place)), radius) for z, radius in listed), default=(np.inf, 0)) for place in bench["places"]]
        found = [(error, radius) for error, radius in nearest if error < max(FOUND_WITHIN, radius)]
        errors, radii, warned = errors + [pair[0] for pair in found], radii + [pair[1] for pair in found], warned + (float(row["warnings"]) > 0)
        ghosts += [bench["name"]] * (len(listed) > len(found))
        missed += [bench["name"]] * (len(found) < len(nearest))
    print(f"{title}: {len(benches)} benches; {len(ghosts)} with a ghost {ghosts}; {len(missed)} with a hole missed {missed};"
          f" {warned} with a warning; {refused.total()} refused {dict(refused)}" + (
        f"; error {1000 * np.median(errors):.2f} mm in the median and {1000 * max(errors):.1f} mm at most; median radius"
        f" {1000 * np.median(radii):.2f} mm, which holds {100 * np.mean(np.less(errors, radii)):.0f} %" if errors else ""))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    checkout = HERE.parent.parent / "chladni"
    parser.add_argument("study", choices=["endless", "finite", "intact", "faulty", "faint"])
    parser.add_argument("--chladni", default=checkout if checkout.exists() else HERE.parent.parent / "bin/chladni")
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--keep", help="a folder in which to leave the traces and the tables")
    options = parser.parse_args()
    launcher, study, seeds = os.path.abspath(options.chladni), options.study, range(options.first, options.first + options.count)
    with tempfile.TemporaryDirectory() as folder:
        os.makedirs(options.keep or folder, exist_ok=True)
        os.chdir(options.keep or folder)
        with Pool() as pool:
            benches = sum(pool.starmap(record, [(study, seed) for seed in seeds], 1), [])
            if study == "faint":
                widths = [float(row["width"]) for row in run(launcher, benches, "[width: sensitivity.at(x, y)]")]
                print(f"widths of {1000 * min(widths):.1f} to {1000 * max(widths):.1f} mm")
                benches = sum(pool.starmap(record, [(study, seed, width) for seed, width in zip(seeds, widths) if width < np.inf], 1), [])
                for bench in benches:
                    os.remove(f"{bench['name']}.json")
        rows = run(launcher, benches, LOCATE)
        for holes in sorted({len(bench["places"]) for bench in benches}):
            report(f"{study}, {holes} holes", *zip(*[pair for pair in zip(benches, rows) if len(pair[0]["places"]) == holes]))


if __name__ == "__main__":
    main()

"""How well refine sizes holes and thinned patches from the traces of flawed benches.

    python3 sizing.py [--chladni LAUNCHER] [--first SEED] [--count N] [--keep FOLDER]

The traces come from traces.py, which shares no code with Chladni and needs SciPy.
The arrays and their flaws are those of benches.py. Benches that are already in the kept folder are not recorded again.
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
from plates import Material, Thick
from traces import record

HERE = Path(__file__).resolve().parent
KINDS = ["hole", "patch"]
CLOSE, FAR_OFF = 0.05, 0.15
SCRIPT = """
sweep(kind: {kinds}, bench: {seeds}) {{
    def (material, thickness) = {plates}[bench - {first}]
    def (a, b, angle, x, y) = {ellipses}[kind][bench - {first}]
    plate material, thickness: thickness
    measure on stations("${{bench}}.csv")
    load "${{bench}}-${{kind}}.npy", baseline "${{bench}}-baseline.npy", rate 1.MHz, transpose true
    obstacle ellipse(a, b).rotated(angle).at(x, y)
    began = System.nanoTime()
    fit = refine
    ends = fit.edge ? [0, 0] : fit.interval
    [count: fit.count, long: fit.widths[0], short: fit.widths[1], band: fit.band, coverage: fit.coverage, failed: fit.failed,
     left: fit.edge ? 0 : fit.thickness ?: 0, low: ends[0], high: ends[1], misfit: fit.misfit, noise: fit.noise,
     seconds: (System.nanoTime() - began) / 1e9]
}}
save "fits.csv"
"""


def draw(seed):
    """A bench with an oval hole 8 to 20 mm long, and a patch 15 to 35 mm long that has lost 20 to 60 % of its thickness."""
    bench = Bench(seed)
    uniform, defects = bench.random.uniform, {}
    for kind, lengths in ("hole", (8e-3, 20e-3)), ("patch", (15e-3, 35e-3)):
        a, centre = uniform(*lengths) / 2, bench.hole()[0] * 0.8
        left = uniform(0.4, 0.8) * bench.plate.thickness if kind == "patch" else 0
        defects[kind] = [a, a * uniform(0.6, 1), uniform(0, np.pi), centre.real, centre.imag, left]
    return bench, defects


def write(seed):
    bench, defects = draw(seed)
    bench.save_stations(f"{seed}.csv")
    for number, state in enumerate(["baseline", *KINDS]):
        warmth, drift = bench.random.uniform(-5, 5) * (number > 0), 1 + bench.random.uniform(-0.03, 0.03, len(bench.gains)) * (number > 0)
        material = Material(bench.plate.youngs * (1 - 5e-4 * warmth), bench.plate.density, bench.plate.poisson)
        a, b, angle, x, y, left = defects.get(state, 6 * [0])
        curve = (lambda t: x + 1j * y + np.exp(1j * angle) * (a * np.cos(t) + 1j * b * np.sin(t))) if a else None
        if not os.path.exists(f"{seed}-{state}.npy"):
            np.save(f"{seed}-{state}.npy", record(
                bench.sensors, material, bench.plate.thickness, curve, lambda f: Thick(material, left, f) if left else "free",
                frequency=bench.frequency, samples=450, gains=bench.gains * drift, noise=0.003, seed=3 * seed + number, poles=48))


def report(kind, rows):
    close = held = unflagged = 0
    errors, fits = [], [row for row in rows if not row.get("error")]
    for row in fits:
        bench, defects = draw(int(row["bench"]))
        (a, b, *_, left), row = defects[kind], {name: float(value) for name, value in row.items() if name not in ("kind", "error")}
        misses = np.array([row["long"] - 2 * a, row["short"] - 2 * b])
        error = abs(row["left"] - left) / bench.plate.thickness if left else max(abs(misses) / [2 * a, 2 * b])
        withheld = left > 0 and not row["left"]
        errors += [] if withheld else [error]
        close += error < CLOSE and row["count"] == 1
        held += row["low"] <= left <= row["high"] if left else all(abs(misses) <= 2 * row["band"])
        unflagged += error > FAR_OFF and not row["failed"] and not withheld
    median = lambda name: np.median([float(row[name]) for row in fits])
    print(f"{kind:6} {close} of {len(rows)} within 5 %; {len(fits) - len(errors)} give only an interval; median error {100 * np.median(errors):.2f} %; the intervals hold {held};"
          f" the bands hold {100 * np.mean([float(row['coverage']) for row in fits]):.0f} % of the outlines;"
          f" {sum(row['failed'] == '1' for row in fits)} flagged, {len(rows) - len(fits)} refused, {unflagged} far off and not flagged;"
          f" {median('seconds'):.1f} s in the median")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--chladni", default=str(HERE.parent.parent / "chladni"))
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--count", type=int, default=20)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    launcher, seeds = os.path.abspath(options.chladni), list(range(options.first, options.first + options.count))
    with tempfile.TemporaryDirectory() as scratch:
        os.makedirs(options.keep or scratch, exist_ok=True)
        os.chdir(options.keep or scratch)
        with Pool() as pool:
            pool.map(write, seeds, 1)
        drawn = [draw(seed) for seed in seeds]
        ellipses = ", ".join(f"{kind}: {[[float(value) for value in defects[kind][:5]] for _, defects in drawn]}" for kind in KINDS)
        Path("sizing.chl").write_text(SCRIPT.format(kinds=KINDS, seeds=seeds, first=options.first, ellipses=f"[{ellipses}]",
                                                    plates=[[bench.material, bench.thickness] for bench, _ in drawn]))
        subprocess.run([launcher, "sizing.chl", "--headless"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
        with open("fits.csv") as file:
            rows = list(csv.DictReader(file))
        for kind in KINDS:
            report(kind, [row for row in rows if row["kind"] == kind])


if __name__ == "__main__":
    main()

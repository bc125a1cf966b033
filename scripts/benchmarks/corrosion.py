"""How well refine gives the least wall of pits in 3-D elasticity, and how often its intervals hold the truth.

    python3 corrosion.py [--chladni LAUNCHER] [--new N] [--first SEED] [--keep FOLDER] [SCENE ...]

The benches are those of pits.py, each with point forces and with bonded discs. With --new, that many scenes are drawn at
random and solved by solid.py in their place. The kept folder saves those solutions. It needs SciPy.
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

import pits

HERE = Path(__file__).resolve().parent
CLOSE, WIDE = 0.05, 0.015
SCRIPT = """
sweep(bench: {benches}) {{
    def (material, thickness) = {plates}[bench]
    plate material, thickness: thickness
    measure on stations("${{bench}}/sensors.csv")
    load "${{bench}}/damaged.npy", baseline "${{bench}}/intact.npy", rate 1.MHz
    refine
}}
save "fits.csv"
"""


def drawn(seed):
    random = np.random.default_rng(seed)
    plate, frequencies = [("al", (50, 111)), ("st", (40, 71))][random.integers(2)]
    profile = ["flat", "cap", "cosine", "cone"][seed % 4]
    width = random.integers(22, 41) if profile == "flat" else random.integers(16, 53)
    return f"{'sym' * (random.uniform() < 0.2)}{profile}{width}-{random.integers(15, 73)}-{plate}{random.integers(*frequencies)}"


def solved(name):
    if not os.path.exists(f"{name}.npy"):
        np.save(f"{name}.npy", pits.solve(name))
    return np.load(f"{name}.npy")


def report(rows):
    """A fit states a wall if it passes and finds a thinning."""
    counts = dict.fromkeys(["stated", "held", "above", "numbers", "due", "close", "widths held", "holes", "holes held"], 0)
    errors = []
    for row in rows:
        plate, defect, _ = pits.scene(row["bench"])
        value = lambda name: float(row.get(name) or "nan")
        least, passed = 1 - defect.loss, row.get("failed") == "0"
        error, low, high = (value(name) / plate.thickness - least for name in ("thickness", "thicknessLow", "thicknessHigh"))
        print(f"{row['bench']:28} {'passed' if passed else row.get('error') or 'failed'}  wall {error:+.3f} [{low:+.3f}, {high:+.3f}]"
              f"  width {1e3 * value('length'):.1f} ± {1e3 * value('lengthMargin'):.1f} mm")
        inside = abs(value("length") - 2 * defect.radius) <= value("lengthMargin")
        if defect.profile == "hole":
            counts["holes"] += 1
            counts["holes held"] += passed and np.isnan(low) and inside
            continue
        due = defect.profile == "flat" or defect.radius >= WIDE
        for name, met in (("stated", passed), ("held", passed and low <= 0 <= high), ("above", passed and low > 0), ("due", due),
                          ("numbers", passed and np.isfinite(error)), ("close", due and passed and abs(error) < CLOSE),
                          ("widths held", passed and np.isfinite(error) and inside)):
            counts[name] += met
        errors += [abs(error)] * bool(passed and np.isfinite(error))
    print(f"{len(rows) - counts['holes']} thinnings, of which {counts['stated']} pass. The interval holds the least wall in {counts['held']},"
          f" and lies wholly above it in {counts['above']}. {counts['numbers']} give a number, with a median error of"
          f" {100 * np.median(errors):.1f} % of the plate and a largest of {100 * max(errors):.1f} %; {counts['widths held']} of them hold the width."
          f" Of {counts['due']} flat bottoms and pits of 30 mm or more, {counts['close']} are within 5 %."
          f" {counts['holes held']} of {counts['holes']} holes are found as holes, with their widths.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--chladni", default=str(HERE.parent.parent / "chladni"))
    parser.add_argument("--new", type=int, default=0)
    parser.add_argument("--first", type=int, default=1)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("scenes", nargs="*", default=pits.SCENES)
    options = parser.parse_args()
    launcher = os.path.abspath(options.chladni)
    names = [drawn(options.first + i) for i in range(options.new)] or options.scenes
    with tempfile.TemporaryDirectory() as scratch:
        os.makedirs(options.keep or scratch, exist_ok=True)
        os.chdir(options.keep or scratch)
        cache = dict(np.load(pits.CACHE))
        missing = [name for name in names if name not in cache]
        with Pool() as pool:
            cache.update(zip(missing, pool.map(solved, missing, 1)))
        pits.CACHE = "solved.npz"
        np.savez(pits.CACHE, **cache)
        benches = [name + sensors for name in names for sensors in ("", "+piezo")]
        for bench in benches:
            pits.bench(bench, bench)
        materials = {plate: pits.MATERIALS[key] for key, plate in pits.PLATES.items()}
        plates = ", ".join(f"'{bench}': {[materials[pits.scene(bench)[0]], pits.scene(bench)[0].thickness]}" for bench in benches)
        Path("corrosion.chl").write_text(SCRIPT.format(benches=benches, plates=f"[{plates}]"))
        subprocess.run([launcher, "corrosion.chl", "--headless"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
        with open("fits.csv") as file:
            report(list(csv.DictReader(file)))


if __name__ == "__main__":
    main()

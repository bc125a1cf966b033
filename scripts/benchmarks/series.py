"""Times a series of recordings beside as many separate loads in one script, and compares their answers.

    python3 series.py [--chladni LAUNCHER] [--count N] [--keep FOLDER] [CASE ...]

intact, hole     eight sensors on an endless plate of benches.py; the hole grows from 4 to 12 mm
edged-intact     the same on a plate of panels.py, whose shape is stated
edged-hole
strength         how far the strength and the score of a hole of 8 mm vary as noise, warmth and gains change

Each recording has its own noise, temperature and gains. It needs SciPy.
"""
import argparse
import csv
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.dont_write_bytecode = True

import numpy as np

from benches import Bench
from panels import Panel

HERE = Path(__file__).resolve().parent
CASES = ["intact", "hole", "edged-intact", "edged-hole", "strength"]
SENSORS, SAMPLES = 8, 400
SERIES = 'load "day{recording}.npy", baseline "intact.npy", rate 1.MHz; locate; save defects, to "series.csv"'
SEPARATE = 'for (n in 1..COUNT) { load "day${n}.npy", baseline "intact.npy", rate 1.MHz; locate; save defects, to "alone${n}.csv" }'


def record(case, count):
    """Writes the recordings, unless they are there, and returns the settings."""
    edged = case.startswith("edged")
    bench = next(b for b in map(Panel if edged else Bench, range(1, 100)) if len(b.stated) == SENSORS)
    place, _ = bench.hole()
    if not os.path.exists(f"day{count}.npy"):
        bench.save_stations("sensors.csv")
        np.save("intact.npy", np.float32(bench.baseline(samples=SAMPLES)))
        for n, radius in enumerate(np.linspace(2e-3, 6e-3, count), 1):
            holes = [] if case.endswith("intact") else [(place, 4e-3 if case == "strength" else radius)]
            noise = 0.003 * 10 ** bench.random.uniform() if case == "strength" else 0.003
            np.save(f"day{n}.npy", np.float32(bench.later(holes, noise=noise, samples=SAMPLES)))
    shape = f", shape rectangle({bench.sides[0]}, {bench.sides[1]})" if edged else ""
    return f'plate {bench.material}, thickness {bench.thickness}{shape}; measure on stations("sensors.csv")\n'


def timed(launcher, script):
    """The seconds of a whole process, by the clock and of the processors."""
    Path("study.chl").write_text(script)
    before, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
    subprocess.run([launcher, "study.chl", "--headless"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return np.array([time.perf_counter() - start, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before])


def rows(name):
    with open(name) as file:
        return list(csv.DictReader(file))


def study(launcher, case, count):
    settings = record(case, count)
    series = timed(launcher, settings + SERIES)
    found = [row for row in rows("series.csv") if row["defect"]]
    if case == "strength":
        for name in "strength", "score":
            values = np.array([float(row[name]) for row in found if row["defect"] == "1"])
            print(f"{name}: {len(values)} recordings; from {values.min():.3g} to {values.max():.3g}; deviation {values.std() / values.mean():.1%}")
        return
    separate = timed(launcher, settings + SEPARATE.replace("COUNT", str(count)))
    alone = [dict(row, recording=str(n)) for n in range(1, count + 1) for row in rows(f"alone{n}.csv")]
    answers = [[[row[name] for name in ("recording", "x", "y", "uncertainty", "score")] for row in table] for table in (found, alone)]
    print(f"{case}: series {series[0]:.1f} s, separate {separate[0]:.1f} s, ratio {series[0] / separate[0]:.2f}; "
          f"of the processors {series[1]:.1f} s and {separate[1]:.1f} s, ratio {series[1] / separate[1]:.2f}; "
          f"{len(found)} defects, {'the same to the last digit' if answers[0] == answers[1] else 'NOT the same'}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--chladni", type=Path, default=HERE.parent.parent / "chladni")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--keep", type=Path)
    parser.add_argument("cases", nargs="*", default=CASES)
    options = parser.parse_args()
    launcher = options.chladni.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        root = (options.keep or Path(scratch)).resolve()
        for case in options.cases:
            (root / f"{case}-{options.count}").mkdir(parents=True, exist_ok=True)
            os.chdir(root / f"{case}-{options.count}")
            study(launcher, case, options.count)


if __name__ == "__main__":
    main()

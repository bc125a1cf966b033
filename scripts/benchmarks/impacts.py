"""How well `locate impact` locates, on seeded knocks from the finite differences of panel.py.

    python3 impacts.py FOLDER FIRST LAST [PROGRAM]    writes the plates of those seeds, if need be, and scores them

Each seed is a free rectangle of aluminium, steel or (every third) carbon fibre, with 5 to 8 sensors that stand 0.5 mm off.
By reciprocity one run for each sensor records knocks all over it. The stated thickness is 2.5 % off, the pushes last 20 to
150 µs, and the noise is 0.3 to 5 %. The script is not told the plate's shape.
"""
import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.signal import fftconvolve, lfilter

from panel import ALUMINIUM, STEEL, UNIDIRECTIONAL, Panel

RATE, SAMPLES, KNOCKS = 5e5, 400, 16
PLATES = [(ALUMINIUM, "aluminium", 2, 5), (STEEL, "steel", 3, 6),
          (UNIDIRECTIONAL, "laminate([0], e1: 130.GPa, e2: 9.GPa, g12: 5.GPa, nu12: 0.3, nu23: 0.45, density: 1570)", 2, 3)]


def push(duration):
    return lambda t: np.where(t < duration, np.sin(np.pi * t / duration) ** 2, 0)


def noise(random, kind, n):
    """White, coloured, hum, or a spike or a burst that is common to all channels."""
    white, t = random.normal(size=(n, SAMPLES)), np.arange(SAMPLES) - random.uniform(80, 300)
    common = 100 * random.normal(1, 0.3, (n, 1)) * random.choice([1, 1, -1], (n, 1))
    return [white, lfilter([1], [1, -random.uniform(0.9, 1)], white),
            white + 100 * np.sin(2 * np.pi * 10 ** random.uniform(1.7, 4) * t / RATE + random.uniform(0, 7, (n, 1))),
            white + common * (abs(t) < 0.5),
            white + common * (t > 0) * np.exp(-abs(t) / random.uniform(5, 40)) * np.sin(random.uniform(0.1, 1) * t)][kind % 5]


def write(folder, seed):
    random = np.random.default_rng([seed, 3])
    material, name, thinnest, thickest = PLATES[seed % 3]
    thickness, sides, n = random.uniform(thinnest, thickest) / 1000, random.uniform(0.36, 0.5, 2).round(2), random.integers(5, 9)
    angles = 2 * np.pi * (np.arange(n) + random.uniform() + random.uniform(-0.2, 0.2, n)) / n
    stated = random.uniform(0.3, 0.42, n) * (sides[0] * np.cos(angles) + 1j * sides[1] * np.sin(angles))
    sensors = stated + 0.5e-3 * random.normal(size=(n, 2)) @ [1, 1j]
    places = random.uniform(-0.4, 0.4, (KNOCKS, 2)) * sides @ [1, 1j]
    greens = Panel(material, thickness, *sides, dx=1.25e-3).record(sensors, places, push(8e-6), RATE, SAMPLES)
    knocks = []
    for green in greens:
        force = np.r_[np.zeros(random.integers(20, 80)), push(20e-6 * 7.5 ** random.uniform())(np.arange(80) / RATE)]
        records = np.gradient(fftconvolve(green, force[None])[:, :SAMPLES], axis=1) * random.normal(1, 0.15, (n, 1))
        knocks.append(records / records.std() + 0.003 * 17 ** random.uniform() * random.normal(size=records.shape))
    plate = f"plate {name}, thickness {thickness * random.normal(1, 0.025)}"
    for part, used in {"all": np.arange(n), "three": np.arange(3) * n // 3}.items():
        (folder / part).mkdir(parents=True, exist_ok=True)
        np.savetxt(folder / part / "sensors.csv", 1000 * np.c_[stated.real, stated.imag][used], "%.2f", ",", header="x (mm),y (mm)", comments="")
        for k, records in enumerate(knocks + [noise(random, kind, n) for kind in range(15)]):
            np.save(folder / part / f"hit{k}.npy", np.float32(records[used]))
        (folder / part / "locate.chl").write_text(f"""{plate}
measure receivers stations("sensors.csv")
load "hit{{recording}}.npy", rate {RATE}
locate impact
save defects, to "found.csv"
""")
    np.save(folder / "truth.npy", places)


def main(root, first, last, program):
    results, alarms = {}, []
    for seed in range(first, last + 1):
        folder = root / str(seed)
        if not (folder / "truth.npy").exists():
            write(folder, seed)
        truth = np.load(folder / "truth.npy")
        for part in "all", "three":
            subprocess.run([program, "locate.chl"], cwd=folder / part, check=True, capture_output=True)
            for row in csv.DictReader((folder / part / "found.csv").read_text().splitlines()):
                x, y, radius = (float(row[column] or "nan") for column in ("x", "y", "uncertainty"))
                if int(row["recording"]) >= KNOCKS:
                    alarms.append(np.isfinite(x))
                else:
                    key = ("laminate" if seed % 3 == 2 else "metal", part)
                    results.setdefault(key, []).append((abs(x + 1j * y - truth[int(row["recording"])]), radius))
    for (plate, part), rows in sorted(results.items()):
        errors, radii = 1000 * np.array([row for row in rows if np.isfinite(row[0])]).T
        print(f"{plate}, {part} sensors: {len(errors)} of {len(rows)} found; median error {np.median(errors):.1f} mm, nine in ten within"
              f" {np.percentile(errors, 90):.1f}; median radius {np.median(radii):.1f} mm; {(errors <= radii).sum()} inside it")
    print(f"{sum(alarms)} of {len(alarms)} recordings of noise gave an impact")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), (sys.argv[4:] or [Path(__file__).resolve().parents[2] / "chladni"])[0])

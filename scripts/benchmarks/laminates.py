"""How well `plate composite` locates, on seeded laminates from the finite differences of panel.py.

    python3 laminates.py FOLDER FIRST LAST      writes the benches of those seeds, if need be, and scores them

Each is a free rectangle with 7 to 10 sensors, whose coordinates are turned at random against its fibres. It is recorded
intact, 2 K warmer, and warmer with a mass or a hole. The script is told the thickness and the sensors, and nothing else.
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np

from panel import Laminate, Panel, burst

RATE, SAMPLES = 5e5, 300
CARBON, GLASS = Laminate(130e9, 3e9, 9e9, 5e9, 5e9, 3e9, 1570), Laminate(42e9, 3e9, 11e9, 4e9, 4e9, 3.5e9, 1900)
CHLADNI = Path(__file__).resolve().parents[2] / "chladni"


def stacked(ply, along, across, diagonal):
    """Plies at 0°, 90° and ±45°, with these shares of the bending stiffness."""
    q11, q12, q22, q66, g13, g23, density = ply
    mean, shear = (q11 + q22 + 2 * q12) / 4, (g13 + g23) / 2
    turned = [mean + q66, mean - q66, mean + q66, mean - q12, shear, shear, density]
    return Laminate(*np.array([along, across, diagonal]) @ [ply, [q22, q12, q11, q66, g23, g13, density], turned])


def write(folder, seed):
    random = np.random.default_rng([seed, 2])
    shares = random.dirichlet([1, 0.5, 0.4])
    laminate, sides = stacked(GLASS if seed % 5 == 4 else CARBON, *shares), random.uniform(0.38, 0.44, 2).round(3)
    thickness, frequency, n = round(random.uniform(1.6, 3), 1) / 1000, random.integers(28, 46) * 1e3, random.integers(7, 11)
    stated = random.uniform(0.12, 0.15, n) * np.exp(2j * np.pi * (np.arange(n) + random.uniform() + random.uniform(-0.2, 0.2, n)) / n)
    sensors, gains = stated + 0.5e-3 * random.normal(size=(n, 2)) @ [1, 1j], random.normal(1, 0.15, n)
    centre, width = 0.085 * np.sqrt(random.uniform()) * np.exp(2j * np.pi * random.uniform()), random.uniform(0.01, 0.018)
    turn, hole, level = np.exp(1j * np.pi * random.uniform()), seed % 3 == 2, None
    folder.mkdir(parents=True, exist_ok=True)
    for state in "intact", "warm", "defect":
        plate = Panel(laminate, thickness, *sides, dx=1.25e-3, damping=(300, 3000)[seed % 2])
        inside = (abs(plate.z - centre) < width / 2) & (state == "defect")
        plate.thickness[inside & hole], plate.load[inside] = 0, 15 * (not hole)
        drifted = gains * random.normal(1, 0.03, n)
        traces = plate.record(sensors, sensors, burst(frequency), RATE, SAMPLES, 1 if state == "intact" else 0.9992)
        traces *= np.outer(drifted, drifted)[..., None]
        level = level or np.median(abs(traces).max(-1))
        np.save(folder / f"{state}.npy", np.float32((traces / level + 0.003 * random.normal(size=traces.shape)) * (1 - np.eye(n))[..., None]))
    stated, centre = stated * turn, centre * turn
    np.savetxt(folder / "sensors.csv", 1000 * np.c_[stated.real, stated.imag], "%.2f", ",", header="x (mm),y (mm)", comments="")
    truth = dict(x=centre.real, y=centre.imag, width=width, hole=hole, thickness=thickness, frequency=frequency,
                 sides=list(sides), turn=np.angle(turn), laminate=list(laminate))
    (folder / "truth.json").write_text(json.dumps(truth))


def located(folder, truth, state):
    """The x, y and radius of each defect."""
    script = folder / "locate.chl"
    script.write_text(f"""plate composite, thickness {truth["thickness"]}
measure on stations("sensors.csv")
load "{state}.npy", baseline "intact.npy", rate {RATE}
locate
save defects, to "{state}.csv"
""")
    subprocess.run([CHLADNI, script.name], cwd=folder, check=True, capture_output=True)
    return [[float(cell) for cell in line.split(",")[1:4]] for line in (folder / f"{state}.csv").read_text().splitlines()[1:]]


def main(root, first, last):
    errors, held, extra, alarms = [], 0, 0, 0
    for seed in range(first, last + 1):
        folder = root / str(seed)
        if not (folder / "truth.json").exists():
            write(folder, seed)
        truth = json.loads((folder / "truth.json").read_text())
        found = located(folder, truth, "defect")
        x, y, radius = found[0] if found else (np.inf, np.inf, 0)
        errors.append(np.hypot(x - truth["x"], y - truth["y"]))
        held, extra, alarms = held + (errors[-1] <= radius), extra + (len(found) > 1), alarms + bool(located(folder, truth, "warm"))
        print(f"{seed}: {1000 * errors[-1]:.1f} mm off, radius {1000 * radius:.1f} mm", flush=True)
    print(f"median {1000 * np.median(errors):.1f} mm; of {len(errors)}, {np.sum(np.array(errors) <= 0.012)} within 12 mm, "
          f"{held} within their radius, {extra} with a further defect, {alarms} false alarms")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))

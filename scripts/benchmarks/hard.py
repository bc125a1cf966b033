"""Times the hard cases as whole processes, beside another build of Chladni if one is named.

    python3 hard.py [--chladni LAUNCHER] [--beside LAUNCHER] [--data FOLDER] [CASE ...]

The folder holds the data in fresnel/, chunkie/ and panels/; without it the cases that need them are left out.
"""
import argparse
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
CAVITY = "curve { t -> def r = 0.8 + 0.25 * cos(t); [r * cos(2.3 * sin(t)), r * sin(2.3 * sin(t))] }"
THREE = "disk(0.3).at(-0.8, 0.6), ellipse(0.45, 0.25).rotated(0.5).at(0.7, 0.5), kite().scaled(0.25).at(0, -0.8)"


def script(name, *flags):
    return [str(HERE / "hard" / f"{name}.chl"), *flags]


def fit(statements):
    return ["-e", f"{statements}; save boundary, to 'fit.csv'"]


CASES = {
    "many": script("many"),
    "more": script("many", "-Dcount=300"),
    "slender": script("slender"),
    "crack": script("crack"),
    "slot": script("slender-refine"),
    "rectangle": fit("load 'DATA/fresnel/rectTM_dece.txt'; refine edge soft"),
    "u": fit("load 'DATA/fresnel/uTM_shaped.txt'; refine edge soft"),
    "exact": fit("measure at infinity, points 64;"
                 " load 'DATA/chunkie/chunkie_clamped_kite_k5.mat', variable 'F', normalization coltonKress; refine"),
    "three": fit(f"obstacle {THREE}; wavenumber 4; noise 0.05; refine"),
    "cavity": fit(f"obstacle {CAVITY}; wavenumber 6; noise 0.05; refine"),
    "plastic": fit("load 'DATA/fresnel/twodielTM_8f.txt'; refine edge soft"),
    "edge": fit("obstacle star(), edge free; wavenumber 4; noise 0.05; refine edge simplySupported"),
    "patch": fit("plate aluminium, thickness 3.mm, shape rectangle(0.4, 0.4); measure on stations('DATA/panels/square/sensors.csv');"
                 " load 'DATA/panels/square/patch.npy', baseline 'DATA/panels/square/intact.npy', rate 500.kHz; refine"),
}


def timed(launcher, arguments):
    """Seconds, and a line with them, the peak memory and any overlap with the truth."""
    start = time.perf_counter()
    process = subprocess.Popen([launcher, "--headless", *arguments], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    seconds, found = time.perf_counter() - start, re.findall(r"FAILED|overlap [\d.]+", output)
    return (None, "refused") if status else (seconds, f"{seconds:6.1f} s {usage.ru_maxrss / 1024:5.0f} MB {' '.join(found)}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--chladni", type=Path, default=HERE.parent.parent / "chladni")
    parser.add_argument("--beside", type=Path)
    parser.add_argument("--data", type=Path)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    options = parser.parse_args()
    launchers = [launcher.resolve() for launcher in (options.chladni, options.beside) if launcher]
    data = options.data and options.data.resolve()
    for launcher in launchers:
        subprocess.run([launcher, "--prepare"], check=False)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in options.cases:
            if data or "DATA/" not in CASES[name][-1]:
                runs = [timed(launcher, [word.replace("DATA/", f"{data}/") for word in CASES[name]]) for launcher in launchers]
                gain = f"{runs[1][0] / runs[0][0]:.1f} times as fast" if len(runs) > 1 and runs[0][0] and runs[1][0] else ""
                print(f"{name:10}", *(f"{line:42}" for _, line in runs), gain, flush=True)


if __name__ == "__main__":
    main()

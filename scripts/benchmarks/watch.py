"""Times the wait from saving a script to its new picture under --watch, beside a whole process, and follows the memory.

    python3 watch.py [--chladni LAUNCHER] [--saves N] [CASE ...]

It reads the memory from /proc, and so needs Linux.
"""
import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from compare import CARD, HERE, timed

# The script after each edit.
CASES = {
    "noise": lambda edit: CARD.replace("0.05", f"0.05, seed {edit + 1}"),
    "wavenumber": lambda edit: f"wavenumber {2 + edit / 1000}; {CARD}",
    "groovy": lambda edit: f"def k = {2 + edit / 1000}; wavenumber k; {CARD}",
    "title": lambda edit: f"{CARD}; refine; plot boundary, title 'Fit {edit}'",
}


def watched(launcher, script, saves):
    """The seconds and the resident megabytes after each save."""
    Path("study.chl").write_text(script(0))
    with subprocess.Popen([launcher, "--headless", "--watch", "study.chl"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        runs = []
        for edit in range(1, saves + 2):
            start = time.perf_counter()
            next(line for line in process.stderr if line.startswith("Watching"))
            seconds = time.perf_counter() - start
            runs.append((seconds, int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]) / 1024))
            time.sleep(3 if edit == 1 else 0.05)
            Path("draft").write_text(script(edit))
            os.replace("draft", "study.chl")
        process.terminate()
    return runs[1:]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--chladni", type=Path, default=HERE.parent.parent / "chladni")
    parser.add_argument("--saves", type=int, default=200)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    options = parser.parse_args()
    launcher = options.chladni.resolve()
    subprocess.run([launcher, "--prepare"], check=False)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("case        process  first five saves  all saves  memory at a tenth, half and all of them")
        for name in options.cases:
            whole = statistics.median(timed([launcher, "--headless", "-e", f"{CASES[name](0)} // {time.time_ns()}"])[0] for _ in range(3))
            runs = watched(launcher, CASES[name], options.saves)
            first, every = (statistics.median(run[0] for run in part) / whole for part in (runs[:5], runs))
            memory = (runs[len(runs) * tenths // 10 - 1][1] for tenths in (1, 5, 10))
            print(f"{name:11} {whole:5.2f} s {first:17.2f} {every:10.2f} ", *(f"{each:.0f} MB" for each in memory), flush=True)


if __name__ == "__main__":
    main()

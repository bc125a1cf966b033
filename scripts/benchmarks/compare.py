"""Runs the NumPy baseline and Chladni in turn, and prints our time over its time.

    python3 compare.py [--chladni LAUNCHER] [--runs N] [CASE ...]

It needs SciPy and Matplotlib. The baseline runs on one thread and on all cores, and the better time counts.
"""
import argparse
import os
import pty
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
SETUP = "obstacle star(r: 1, a: 0.3, n: 5); measure on circle(2), points 40; noise 0.05"
CARD = SETUP + "; reconstruct with tikhonov(auto)"
LARGE = SETUP + "; wavenumber 40; measure on circle(2), points 256; reconstruct grid 600; save 'w.npy'"
BENCH = HERE.parent / "examples/bench"
LOCATE = (f"plate aluminium, thickness 2.mm; measure on stations('{BENCH}/sensors.csv');"
          f" load '{BENCH}/hole.npy', baseline '{BENCH}/intact.npy', rate 1.MHz; locate")
SWEEP = SETUP + "; sweep(seed: 1..1000) { reconstruct.mean }; save 'means.csv'"

# For each case: the baseline's arguments, our script, and the most that the ratio may be.
CASES = {
    "card": (["card", "b.png"], lambda: f"{CARD} // {time.time_ns()}", 0.85),
    "again": (["card", "b.png"], lambda: CARD, 1.25),
    "groovy": (["card", "b.png"], lambda: f"def unseen = {time.time_ns()}; {CARD}", None),
    "cached": (["card", "b.png"], lambda: f"def seen = 1; {CARD}", 1.3),
    "refine": (["card", "b.png"], lambda: CARD + "; refine", None),
    "locate": (["card", "b.png"], lambda: LOCATE, None),
    "warm": (["warm"], None, 0.5),
    "large": (["large", "b.npy"], lambda: LARGE, 0.35),
    "sweep": (["sweep", "b.txt"], lambda: SWEEP, 0.2),
    "own": (["own", "1"], None, 1.0),
    "owns": (["own", "15"], None, 1.0),
}


def timed(command, **environment):
    """Seconds, peak megabytes and output of a whole process."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, env={**os.environ, **environment})
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024, output


def baseline(arguments, threads):
    seconds, _, output = timed([sys.executable, "-B", HERE / "baseline.py", *arguments], OPENBLAS_NUM_THREADS=str(threads))
    return float(output) / 1000 if arguments[0] in ("warm", "own") else seconds


def warm(launcher):
    """As in the baseline, the median of the last 40 of 60 new wavenumbers; here from Enter to the summary's end."""
    pid, terminal = pty.fork()
    if pid == 0:
        os.execve(launcher, [launcher, "--headless"], {**os.environ, "TERM": "dumb", "CHLADNI_HISTORY": "history"})

    def ask(line, answer):
        start, heard = time.perf_counter(), b""
        os.write(terminal, line.encode() + b"\n")
        while not re.search(answer, heard, re.DOTALL):
            heard += os.read(terminal, 65536)
        return time.perf_counter() - start

    ask(CARD, rb"picture.*chladni> ")
    times = [ask(f"wavenumber {2 + step / 1000}; reconstruct", rb"picture.*chladni> ") for step in range(1, 61)]
    os.write(terminal, b"exit\n")
    os.waitpid(pid, 0)
    return statistics.median(times[20:]), 0


def own(launcher, passes):
    """The median time of a user's indicator, as the script itself measures it."""
    _, megabytes, output = timed([launcher, "--headless", "-D", f"count={passes}", HERE / "own-method.chl"])
    return float(output.split()[-1]), megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    checkout = HERE.parent.parent / "chladni"
    parser.add_argument("--chladni", default=checkout if checkout.exists() else HERE.parent.parent / "bin/chladni")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("cases", nargs="*", default=list(CASES))
    options = parser.parse_args()
    launcher = os.path.abspath(options.chladni)
    subprocess.run([launcher, "--prepare"], check=False)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("case    baseline  chladni  ratio  target  our memory")
        for name in options.cases:
            arguments, script, target = CASES[name]
            theirs, ours = {1: [], os.cpu_count(): []}, []
            if name == "cached":
                timed([launcher, "--headless", "-e", script()])
            for _ in range(options.runs):
                for threads, times in theirs.items():
                    times.append(baseline(arguments, threads))
                if script is None:
                    ours.append(own(launcher, arguments[1]) if arguments[0] == "own" else warm(launcher))
                else:
                    ours.append(timed([launcher, "--headless", "-e", script()])[:2])
            best = min(map(statistics.median, theirs.values()))
            seconds, megabytes = statistics.median(run[0] for run in ours), max(run[1] for run in ours)
            memory = f"{megabytes:7.0f} MB" if megabytes else ""
            print(f"{name:7} {best:6.3f} s {seconds:6.3f} s {seconds / best:6.2f} {target or '':>7} {memory}", flush=True)


if __name__ == "__main__":
    main()

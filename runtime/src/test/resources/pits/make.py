"""Writes the benches beside it: eight sensors of scripts/benchmarks/pits.py, at every second sample."""
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parents[4] / "scripts/benchmarks"))

import numpy as np
import pits

for scene in "cap50-50-st50", "flat30-60-st50+piezo", "cosine20-70-st50":
    pits.bench(scene, HERE / scene, count=8)
    for name in "intact.npy", "damaged.npy":
        np.save(HERE / scene / name, np.float32(np.load(HERE / scene / name)[..., :400:2]))

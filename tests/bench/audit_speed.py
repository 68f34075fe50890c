"""`scripts/audit speed` runs this: audit_speed.py OLD NEW [REGEX]

Times whole processes of two builds, in turns, and fails if NEW takes a quarter longer than OLD on any row.
"""

import os
import re
import subprocess
import sys
import tempfile
import time

SLOWEST = 1.25
TRIES, MOST_TRIES = 3, 9
BAD_INPUT = 2

# Each is long enough for its loops to outweigh the start of the process.
ROWS = {
    "dla": "dla --particles 1000000 --stats",
    "dla, one thread": "dla --particles 1000000 --threads 1 --stats",
    "dla in 3D": "dla --particles 1000000 --dimensions 3 --stats",
    "dla in 3D, one thread": "dla --particles 300000 --dimensions 3 --threads 1 --stats",
    "dla, stickiness 0.01": "dla --particles 100000 --stickiness 0.01 --stats",
    "dla, drift": "dla --particles 300000 --drift 0.02 --stats",
    "dla, floor": "dla --particles 300000 --grow-from floor --stats",
    "dla, crystal": "dla --particles 300000 --crystal square --stats",
    "measure": "measure dla --particles 200000 --runs 8",
    "terrain": "terrain --size 16385 --stats",
    "terrain, terraces": "terrain --size 16385 --shape terraces --stats",
    "terrain, cubic": "terrain --size 32769 --shape plain --stats",
    "terrain, linear": "terrain --size 32769 --shape plain --interpolation linear --stats",
    "continents": "terrain --size 4097 --shape continents --stats",
    "sketch": "sketch --size 4097 --stats",
    "plasma": "plasma --size 16384 --stats",
    "tree": "tree --stats",
    "swarm": "swarm --size 2048 --ticks 1000 --stats",
    "erosion": "terrain --size 1025 --erode 200 --stats",
    "carving": "terrain --size 2049 --carve 1 --stats",
    "PNG": "terrain --size 4097 -o a.png",
    "EXR": "terrain --size 4097 -o a.exr",
}


def seconds_of(program, line, folder):
    """None if the program does not know an option, as a release that is older than the row."""
    start = time.perf_counter()
    done = subprocess.run([program, *line.split(), "--backend", "cpu"], cwd=folder, capture_output=True, text=True)
    if done.returncode not in (0, BAD_INPUT):
        sys.exit(f"{program} {line}: {done.stderr}")
    return time.perf_counter() - start if done.returncode == 0 else None


def best_of_each(old, new, line, folder):
    """A row that seems slow gets more tries, on both sides, since a busy machine only ever adds time."""
    tries = []
    while True:
        tries.append([seconds_of(program, line, folder) for program in (old, new)])
        if None in tries[-1]:
            return tries[-1]
        before, after = map(min, zip(*tries))
        if len(tries) == MOST_TRIES or (len(tries) >= TRIES and after <= SLOWEST * before):
            return before, after


def main(old, new, pattern=""):
    failed = []
    with tempfile.TemporaryDirectory() as folder:
        for name in filter(re.compile(pattern).search, ROWS):
            before, after = best_of_each(os.path.abspath(old), os.path.abspath(new), ROWS[name], folder)
            if after is None or (before is not None and after > SLOWEST * before):
                failed.append(name)
            if None in (before, after):
                print(f"{name:24} {'refused' if after is None else 'skipped: the release lacks it'}", flush=True)
            else:
                print(f"{name:24} {before / after:5.2f} times as fast  ({before:.2f} s, now {after:.2f})", flush=True)
    if failed:
        sys.exit("Refused, or a quarter slower than the release: " + "; ".join(failed))


if __name__ == "__main__":
    main(*sys.argv[1:])

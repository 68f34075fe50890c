"""Runs clang-tidy on all cores, and skips each unit that passed before with the same inputs.

Usage: tidy.py CLANG_TIDY BUILD_FOLDER WINDOWS_FILES... -- WINDOWS_FLAGS...
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple


class Unit(NamedTuple):
    file: str
    flags: list[str]
    compiler: list[str]  # the command that lists its headers


def units_in(folder: Path) -> list[Unit]:
    units = []
    for entry in json.loads((folder / "compile_commands.json").read_text()):
        if entry["file"].endswith(("xx", "cpp")) and "brownian_embedded" not in entry["file"]:
            compiler, *flags = shlex.split(entry["command"])
            flags = flags[:flags.index("-o")]
            units.append(Unit(entry["file"], flags, [compiler, *flags]))
    return units[::-1]  # the tests take longest


def inputs_of(unit: Unit) -> bytes:
    """Its flags, and the text of every file that it includes."""
    rule = subprocess.run([*unit.compiler, "-M", unit.file], capture_output=True, text=True, check=True).stdout
    files = shlex.split(rule.replace("\\\n", " "))[1:]
    return repr(unit.flags).encode() + b"".join(Path(file).read_bytes() for file in files)


def passes(unit: Unit, tidy: str, records: Path, setup: bytes) -> bool:
    record = records / hashlib.sha256(unit.file.encode()).hexdigest()
    key = hashlib.sha256(setup + inputs_of(unit)).hexdigest()
    if record.exists() and record.read_text() == key:
        return True
    command = [tidy, "--quiet", "--config-file=.clang-tidy", unit.file, "--", *unit.flags, "-Wno-unknown-warning-option"]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print(re.sub(r".*warnings? generated.*\n", "", done.stdout), end="", flush=True)
    if done.returncode == 0:
        record.write_text(key)
    return done.returncode == 0


def main() -> int:
    tidy, folder, dashes = sys.argv[1], Path(sys.argv[2]), sys.argv.index("--")
    mingw = ["x86_64-w64-mingw32-g++-posix", "-std=c++20", "-Isrc", "-idirafter", "/usr/include"]
    units = units_in(folder) + [Unit(file, sys.argv[dashes + 1:], mingw) for file in sys.argv[3:dashes]]
    records = folder / "passed"
    records.mkdir(exist_ok=True)
    setup = subprocess.check_output([tidy, "--version"]) + Path(".clang-tidy").read_bytes()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(lambda unit: passes(unit, tidy, records, setup), units))) else 1


if __name__ == "__main__":
    sys.exit(main())

"""What each release saved, and what its manual said to type, still gives the same data.

A folder of tests/releases/ holds `commands.txt`, and what that release made of it. To record one, with that release's program:
    BROWNIAN=PROGRAM PYTHONPATH=tests/support python3 tests/cli/test_releases.py --record tests/releases/N
"""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path

from program import ROOT, ProgramTest, read_image

RELEASES = sorted((ROOT / "tests/releases").iterdir())
OF_THE_MACHINE = {"seconds", "walks", "device", "version", "cpu", "opengl", "software", "limits", "why_no_gpu"}


def fingerprint(data):
    return hashlib.sha256(data).hexdigest()[:16]


def without_machine(report):
    if not isinstance(report, dict):
        return report
    return {key: None if key in OF_THE_MACHINE else without_machine(value) for key, value in report.items()}


def contents(path):
    """Pictures may improve and packing may change, so those count by their shape and their samples."""
    if path.suffix in (".exr", ".gif"):
        decoded = subprocess.run(["ffmpeg", "-v", "error", "-i", path, "-fps_mode", "passthrough", "-f", "rawvideo", "-"], capture_output=True, check=True).stdout
        return {"bytes": len(decoded), "samples": None if path.suffix == ".gif" else fingerprint(decoded)}
    if path.suffix in (".png", ".tif"):
        samples = read_image(path)
        return {"shape": list(samples.shape), "samples": None if samples.dtype == "uint8" else fingerprint(samples.tobytes())}
    if path.suffix == ".glb":
        return {"binary chunk": fingerprint(path.read_bytes()[20 + int.from_bytes(path.read_bytes()[12:16], "little"):])}
    if path.suffix == ".toml":
        return tomllib.loads(path.read_text())
    return json.loads(path.read_text()) if path.suffix == ".json" else fingerprint(path.read_bytes())


class Releases(ProgramTest):
    def assert_keeps(self, old, new, place):
        """Keys may be added."""
        if not isinstance(old, dict):
            return self.assertEqual(new, old, place)
        for key, value in old.items():
            self.assertIn(key, new, place)
            self.assert_keeps(value, new[key], f"{place}: {key}")

    def observe(self, command):
        before = set(os.listdir())
        output = self.run_example(command)
        seen = {name: contents(Path(name)) for name in sorted(set(os.listdir()) - before) if not name.startswith(".")}
        seen["output"] = without_machine(json.loads(output)) if output.startswith(b"{") else output.decode()
        if (kept := Path(".state/brownian/last-scene.toml")).exists():
            seen["window"] = self.digest("open", kept)
            kept.unlink()
        return seen

    def readings(self, saved):
        """The digest of each file that opens, and of the pixels of each that is a heightmap with a scene in it."""
        found = {path.name: self.digest("open", path) for path in sorted(saved.iterdir()) if path.suffix not in (".json", ".stl")}
        return found | {f"{path.name}, as a heightmap": self.digest("open", path, "--as-heightmap") for path in sorted(saved.glob("heights*.png"))}

    def presets(self):
        manual = self.run_program("manual").stdout.decode()
        return [(model, name) for model, names in re.findall(r"^## (\w+)\n\n.*Presets: (.*)\.", manual, re.M) for name in names.split(", ")]

    def record(self, release):
        saving, typed = commands_of(release)
        expected = {"commands": {command: self.observe(command) for command in typed}}
        for folder in "saved", "presets":
            shutil.rmtree(release / folder, ignore_errors=True)
            (release / folder).mkdir()
        for model, name in self.presets():
            self.run_program(f"{model} --preset {name} -o", release / f"presets/{model}-{name}.toml")
        os.chdir(release / "saved")
        for command in saving:
            self.run_example(command)
        expected["saved"] = self.readings(release / "saved")
        (release / "expected.json").write_text("{\n" + ",\n".join(
            f'"{part}": {{\n' + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in items.items()) + "\n}"
            for part, items in expected.items()) + "\n}\n")

    def audit_its_commands_give_the_same_data(self):
        scratch = os.getcwd()
        for release in RELEASES:
            expected = json.loads((release / "expected.json").read_text())["commands"]
            self.assertEqual(list(expected), commands_of(release)[1])
            os.chdir(tempfile.mkdtemp(dir=scratch))
            self.environment["XDG_STATE_HOME"] = os.path.abspath(".state")
            for command, old in expected.items():
                with self.subTest(command):
                    self.assert_keeps(old, self.observe(command), command)

    def test_its_files_give_the_same_results(self):
        for release in RELEASES:
            self.assertEqual(self.readings(release / "saved"), json.loads((release / "expected.json").read_text())["saved"])

    def saved_again(self, folder, *arguments):
        self.run_program("", *arguments, "--format", "toml", "-o", folder / "again")
        return tomllib.loads((folder / "again").read_text())

    def test_its_scenes_open_whole(self):
        for release in RELEASES:
            shutil.copytree(release, release.name)
            scenes = sorted(Path(release.name).glob("*/*.toml"))
            self.assertGreater(len(scenes), 30)
            for scene in scenes:
                with self.subTest(scene):
                    self.assert_keeps(tomllib.loads(scene.read_text()), self.saved_again(scene.parent, "open", scene), scene)

    def test_its_presets_have_the_same_parameters(self):
        for scene in sorted(ROOT.glob("tests/releases/*/presets/*.toml")):
            model, name = scene.stem.split("-")
            old, new = self.saved_again(Path(), "open", scene), self.saved_again(Path(), model, "--preset", name)
            with self.subTest(scene):
                # Later steps join the order at its end, switched off.
                old_order, new_order = (each.get("steps", {}).pop("step-order", "") for each in (old, new))
                self.assertEqual(new_order[:len(old_order)], old_order)
                self.assertEqual((new["parameters"], new.get("steps")), (old["parameters"], old.get("steps")))


def commands_of(release):
    """Those that made `saved/`, and those of the manual."""
    parts = (release / "commands.txt").read_text().split("\n\n")
    return [[line for line in part.splitlines() if not line.startswith("#")] for part in parts]


if __name__ == "__main__":
    if sys.argv[1:2] == ["--record"]:
        recorder, folder = Releases(), Path(sys.argv[2]).resolve()
        recorder.setUp()
        recorder.record(folder)
        recorder.doCleanups()
    else:
        unittest.main()

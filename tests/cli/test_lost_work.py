"""No command destroys what it was not asked to replace, and one that cannot finish says so before it starts."""

import os
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

import numpy as np
from maps import HEIGHTS, MapTest, write_with_gdal
from program import PROGRAM, ROOT, SANITIZED, ProgramTest

# Far less than any of the refused commands would take.
QUICK = {resource.RLIMIT_CPU: 60 if SANITIZED else 5}


def folder_contents():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


class Videos(ProgramTest):
    LINE = "render plasma --resolution 128 --frames 12 --cycle 1 -o"

    def without_encoder(self, name):
        """The environment for an ffmpeg that lacks it."""
        os.makedirs("bin", exist_ok=True)
        Path("bin/ffmpeg").write_text(f'#!/bin/sh\ncase "$*" in *{name}*) exit 1 ;; esac\nexec {shutil.which("ffmpeg")} "$@"\n')
        os.chmod("bin/ffmpeg", 0o755)
        return {"PATH": f"{os.path.abspath('bin')}:{os.environ['PATH']}"}

    def codec_of(self, name):
        return self.tool("ffprobe", "-v", "error", "-of", "csv=p=0", "-show_entries", "stream=codec_name", name).strip()

    def test_a_disk_that_fills_at_any_point_leaves_the_earlier_video(self):
        for name in "v.mp4", "v.webm", "v.gif":
            self.run_program(self.LINE, name)
            before = folder_contents()
            for room in 200, len(before[name]) // 2, len(before[name]) - 20:
                done = self.run_program(self.LINE, name, status=3, limits={resource.RLIMIT_FSIZE: room})
                self.assertIn(name, done.message)
                self.assertEqual(folder_contents(), before)

    def test_a_missing_encoder_is_named(self):
        self.assertEqual((self.run_program(self.LINE, "a.mp4").message, self.codec_of("a.mp4")), ("", "h264"))
        self.assertRegex(self.run_program(self.LINE, "b.mp4", env=self.without_encoder("libx264")).message, "libx264.*MPEG-4 Part 2")
        self.assertEqual(self.codec_of("b.mp4"), "mpeg4")
        done = self.run_program("render dla --particles 50M -o c.webm", env=self.without_encoder("libvpx"), status=3, limits=QUICK)
        self.assertIn("libvpx-vp9", done.message)


class Sources(MapTest):
    def test_a_map_that_is_written_in_place_is_kept(self):
        self.run_program("terrain --size 65 -o a.tif")
        source, carved = Path("a.tif").read_bytes(), self.digest("open a.tif --carve 1")
        self.assertIn("a.original.tif", self.run_program("open a.tif --carve 1 -o ./a.tif -o a.toml -o b.png").message)
        self.assertEqual(Path("a.original.tif").read_bytes(), source)
        self.assertEqual([self.digest("open a.toml"), self.digest("open b.png")], [carved] * 2)
        np.testing.assert_array_equal(self.array("open a.tif"), self.array("open a.toml"))
        second = Path("a.tif").read_bytes()
        os.symlink("a.tif", "link.tif")
        self.assertIn("a.original-2.tif", self.run_program("open a.tif --refine 2 -o link.tif").message)
        self.assertEqual([Path(f"a.original{n}.tif").read_bytes() for n in ("", "-2")], [source, second])

    def test_sidecars_and_tiles_are_kept_with_it(self):
        self.run_program("terrain --size 40x30 -o a.r16")
        self.run_program("terrain --size 33 --tiles 2x1 -o t.tif")
        write_with_gdal("p.png", HEIGHTS, 2, "PNG", ["WORLDFILE=YES"], (5e5, 30, 0, 4e6, 0, -30), "EPSG:32631")
        for source, output in ("a.r16", "a.r16"), ("t_x0_y0.tif t_x1_y0.tif", "t.tif --tiles 2x1"), ("p.png", "p.png"):
            line = f"open {source} --refine 2"
            before = self.report(line, "--stats")
            self.run_program(f"{line} -o s.toml -o {output}")
            after = self.report("open s.toml --stats")
            self.assertEqual((after["digest"], after["spacing"]), (before["digest"], before["spacing"]), source)

    def test_pictures_seeds_containers_and_masks_are_kept(self):
        small = "--resolution 32 --quality low"
        for number, (command, scene, more) in enumerate([
            ("render", "{} --view map", small), ("render", "dla --particles 900 --seed-shape {}", small),
            ("", "dla --particles 300 --grow-from inside --container {}", ""), ("", "swarm --ticks 9 --mask {}", ""),
        ]):
            name = f"{number}.png"
            write_with_gdal(name, np.pad(np.full((20, 20), 255), 9), 1, "PNG")
            scene, source = scene.format(name), Path(name).read_bytes()
            digest = self.digest("open " + scene if scene.startswith(name) else scene)
            self.assertIn("is kept as", self.run_program(f"{command} {scene} {more} -o {name}").message)
            self.assertEqual((Path(f"{number}.original.png").read_bytes(), self.digest("open", name)), (source, digest))

    def test_other_files_need_no_backup(self):
        self.run_program("terrain --size 33 -o a.png -o a.toml -o a.tif")
        for line in "open a.png --seed 2 -o a.png", "open a.toml --seed 2 -o a.toml", "open a.tif -o a.png":
            self.run_program(line)
        self.run_program("open a.tif -o a.tif -o b.obj", status=3, limits={resource.RLIMIT_FSIZE: 9000})
        self.assertEqual(sorted(os.listdir()), ["a.png", "a.tif", "a.toml"])


class Refusals(ProgramTest):
    def assert_refused_at_once(self, line, says, status=2, limits=None):
        before = folder_contents()
        self.assertIn(says, self.run_program(line, status=status, limits={**QUICK, **(limits or {})}).message, line)
        self.assertEqual(folder_contents(), before, line)

    def test_limits_are_checked_before_the_work(self):
        np.save("wide.npy", np.random.default_rng(1).random((40, 4200)))
        slow = "--erode 100000"
        for line, says in [
            ("terrain --size 30000 --carve 1 -o a.png", "--carve takes up to"),
            (f"terrain --size 4097 {slow} --refine 8 --step-order erode,refine --stats", "--refine 8 would make"),
            (f"terrain --size 2049 {slow} --refine 4 -o a.png -o a.glb", "A mesh cannot be 8193x8193"),
            (f"open wide.npy {slow} -o a.stl", "A mesh cannot be 4200x40"),
            (f"open wide.npy {slow} --tiles 1x50 -o a.png", "cannot be cut"),
            (f"terrain {slow} --map water -o a.tif", "needs carving"),
            (f"terrain {slow} --refine 2 --step-order erode,refine --map rivers -o a.tif", "as the last step"),
            (f"terrain {slow} --spacing 500 --map plants -o a.csv", "square kilometres"),
            (f"terrain {slow} --format exr -o -", "pipe"),
            ("dla --particles 20M -o a.csv -o a.glb", "too many for tubes"),
            ("dla --particles 20M --min-thickness 99 -o a.stl", "--min-thickness"),
        ]:
            self.assert_refused_at_once(line, says)
        self.assert_refused_at_once(f"render terrain --size 20000x99 {slow} -o a.png", "textures end", 3)

    def test_growth_that_ends_early_is_judged_by_what_grew(self):
        self.assertIn("container is full", self.run_program("dla --particles 5M --container-text o --container-size 60 -o a.glb").message)

    @unittest.skipIf(SANITIZED, "memory cannot be capped under a sanitizer")
    def test_memory_is_checked_before_the_work(self):
        for line in "terrain --size 16384 --carve 1", "terrain --size 4097 --refine 4 --erode 9", "dla --particles 100M":
            self.assert_refused_at_once(line + " --backend cpu --stats", "it needs about", 3, {resource.RLIMIT_AS: 2 << 30})

    @unittest.skipIf(SANITIZED, "memory cannot be measured under a sanitizer")
    def test_the_estimate_of_memory_is_a_close_lower_bound(self):
        for step in "--carve 1", "--erode 1":
            line = f"terrain --size 2049 {step} --backend cpu --stats"
            message = self.run_program(line.replace("2049", "16384"), status=3, limits={resource.RLIMIT_AS: 3 << 30}).message
            estimate = float(message.split("about ")[1].split()[0]) * 1e9 / 64
            self.assertTrue(0.75 < estimate / (self.peak_megabytes(line) * 2**20) <= 1, (step, estimate))

    def test_outputs_are_checked_before_the_work(self):
        for name in "first.csv", "locked.npy", "f_0002.png", "t_x1_y0.r16.json":
            Path(name).write_text("earlier")
            os.chmod(name, 0o644 if name == "first.csv" else 0o444)
        slow = "dla --particles 50M"
        for line, says, status in [
            (f"{slow} -o first.csv -o locked.npy", "read-only", 2), (f"{slow} -o first.csv -o /proc/a.csv", "/proc/a.csv", 3),
            (f"{slow} -o {'n' * 300}.csv", "too long", 2), (f"render {slow} --frames 3 -o f.png", "f_0002.png", 2),
            (f"render {slow} -o /proc/a.png", "/proc/a.png", 3), ("check -o /proc/a.json", "/proc/a.json", 3),
            ("terrain --erode 100000 --tiles 2x1 -o t.r16", "t_x1_y0.r16.json", 2),
        ]:
            self.assert_refused_at_once(line, says, status)

    def test_outputs_appear_together(self):
        for name in "a.png", "a.toml", "a.jpg":
            Path(name).write_text("earlier")
        for line in "terrain --size 64 -o a.toml -o a.png -o b.r16 -o a.obj", "render plasma --resolution 200 -o a.jpg -o a.exr":
            self.assert_refused_at_once(line, "Cannot write", 3, {resource.RLIMIT_FSIZE: 40000})

    def test_a_closed_terminal_leaves_no_part_file_and_nohup_holds(self):
        for prefix, status, files in ([], 130, []), (["nohup"], 0, ["a.png"]):
            line = [*prefix, PROGRAM, *"terrain --size 8193 --range 0,1 -o a.png".split()]
            with subprocess.Popen(line, env=self.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                                  preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as process:
                while not os.listdir() and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(signal.SIGHUP)
            self.assertEqual((process.returncode, os.listdir()), (status, files))


class SlowGrowth(ProgramTest):
    def audit_it_says_so_with_the_remedy_while_it_goes_on(self):
        swirl = "dla --particles 6000 --threads 1 --container-text ai --drift 0.05 --drift-mode swirl"
        for line, remedy in (f"{swirl} --stats", "--drift"), (f"render {swirl} -o a.png", "--drift"), ("measure tree --size 8000", "--size"):
            with subprocess.Popen([PROGRAM, *line.split()], stderr=subprocess.PIPE, text=True, env=self.environment) as running:
                warning = running.stderr.readline()
                self.assertIsNone(running.poll())
                running.terminate()
            self.assertRegex(warning, f"Growth is slow.*lower {remedy}")


class Dependencies(ProgramTest):
    def library(self, name, source, *flags):
        Path("library.c").write_text(source)
        self.tool("gcc", "-shared", "-fPIC", "-o", name, "library.c", *flags)
        return os.path.abspath(name)

    def test_a_library_that_cannot_be_used_is_not_called_missing(self):
        write_with_gdal("a.img", HEIGHTS, driver="HFA")
        self.library("libgone.so", "int gone(void) { return 0; }")
        broken = self.library("broken.so", "int gone(void); int f(void) { return gone(); }", "-L.", "-lgone")
        os.remove("libgone.so")
        shutil.copy(broken, "libEGL.so.1")
        old = self.library("old.so", 'const char* GDALVersionInfo(const char* what) { return *what == 86 ? "3030200" : "3.3.2"; }')
        for line, env, says in [
            ("open a.img --stats", {"BROWNIAN_GDAL": broken}, "cannot be loaded.*libgone.so"),
            ("open a.img --stats", {"BROWNIAN_GDAL": old}, "GDAL 3.4 or later.*has 3.3.2"),
            ("open a.img --stats", {"BROWNIAN_GDAL": "absent.so"}, "GDAL 3.4 or later; install"),
            (f"dla --stats --seed-shape {ROOT}/tests/support/leaf.svg", {"BROWNIAN_RSVG": broken}, "cannot be loaded.*libgone.so"),
            ("plasma --stats --backend gpu", {"LD_LIBRARY_PATH": os.getcwd()}, "cannot be loaded.*libgone.so"),
        ]:
            self.assertRegex(self.run_program(line, status=3, env=env).message, says)

    def test_the_scripts_name_the_oldest_systems(self):
        for system, version, works in ("ubuntu", "22.04", False), ("debian", "11", False), ("ubuntu", "24.04", True), ("debian", "", True):
            Path("os-release").write_text(f'ID={system}\nVERSION_ID="{version}"\n')
            done = subprocess.run(["bash", "-ec", f"source '{ROOT}/scripts/packages.sh'; check_system"], capture_output=True, text=True,
                                  env={**self.environment, "OS_RELEASE": "./os-release"})
            self.assertEqual((done.returncode == 0, "Debian 12 or Ubuntu 24.04" in done.stderr), (works, not works))


if __name__ == "__main__":
    unittest.main()

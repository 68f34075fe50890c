"""Bad input gets a quick, clear refusal, and a failing machine leaves no half file."""

import os
import resource
import signal
import struct
import subprocess
import time
import unittest
import zipfile
import zlib
from pathlib import Path

from program import PROGRAM, ROOT, SANITIZED, ProgramTest

CAPS = {resource.RLIMIT_AS: 1 << 30, resource.RLIMIT_CPU: 5}
HEAD = 'format = 1\nmodel = "terrain"\n'


def png_claiming(width, height):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 16, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(99))) + chunk(b"IEND", b"")


def tiff_claiming(width, height):
    tags = {256: width, 257: height, 258: 16, 259: 8, 262: 1, 273: 8, 278: height, 279: 4}
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + b"".join(struct.pack("<HHII", t, 4, 1, v) for t, v in tags.items()) + bytes(4)


def npy_claiming(width, height):
    header = f"{{'descr': '<f4', 'fortran_order': False, 'shape': ({height}, {width}), }}".encode()
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + bytes(99)


class BadInput(ProgramTest):
    def refusal(self, line, *more):
        done = self.run_program(line, *more, status=2, limits=CAPS, timeout=60)
        self.assertEqual((done.stdout, done.message.count("\n")), (b"", 1), done.message)
        return done.message

    def test_numbers(self):
        for option in ("terrain --size", "terrain --spacing", "terrain --erode", "terrain --threads", "dla --particles",
                       "dla --stickiness", "profile --points", "profile --sigma", "swarm --density", "plasma --roughness"):
            for value in "nan", "inf", "-1", "1e99", "":
                self.assertIn(f"{option.split()[1]} cannot be '{value}'", self.refusal(option, value, "--stats"))

    def test_usage(self):
        for line, words in [("terrain -o a.xyz", ".png"), ("dla -o a.tif", ".ply"), ("terrain -o no/a.png", "folder"), ("open", "needs a file"),
                            ("terrain --size", "--size"), ("render terrain", "-o"), ("render terrain -o a.bmp", ".mp4"), ("open a.png", "a.png"),
                            ("terrain --stats -o -", "standard output"), ("terrain --range 5,5 -o a.png", "--range"), ("terrain stray", "stray"),
                            ("terrain -o a.csv", "--map plants"), ("terrain --map plants -o a.png", ".csv"), ("terrain --map splat -o a.tif", ".png"),
                            ("plasma --map plants -o a.csv", "--biome"), ("terrain --size 9 --spacing 1e5 --map plants -o a.csv", "square kilometres"),
                            ("render terrain --keys 1,2 -o a.png", "SECONDS,X"), ("render terrain --effects grass -o a.png", "plants=off"),
                            ("terrain --size 9999 -o a.obj", "--tiles"), ("open . --stats", "folder"), ("plasma --format tif -o -", "pipe")]:
            self.assertIn(words, self.refusal(line))
        self.assertEqual(os.listdir(), [])

    def test_headers_that_claim_gigapixels(self):
        self.run_program("terrain --size 8 -o small.exr")
        window = struct.pack("<4i", 0, 0, 7, 7)

        def exr_claiming(width, height):
            return Path("small.exr").read_bytes().replace(window, struct.pack("<4i", 0, 0, width - 1, height - 1))

        for name, make in ("a.png", png_claiming), ("a.tif", tiff_claiming), ("a.npy", npy_claiming), ("a.exr", exr_claiming):
            for side in 19000, 60000, 2**30:
                Path(name).write_bytes(make(side, side))
                self.assertIn(name, self.refusal("open", name, "--stats"))

    def test_truncated_and_mislabelled_files(self):
        names = ["a.png", "a.tif", "a.exr", "a.npy", "a.r16"]
        self.run_program("terrain --size 64 " + " ".join("-o " + name for name in names))
        for name in names:
            whole = Path(name).read_bytes()
            for length in 0, 5, 41, len(whole) // 2 + 1, len(whole) - 300:
                Path(name).write_bytes(whole[:length])
                self.assertIn(name, self.refusal("open", name, "--as-heightmap", "--stats"))
        for name in names + ["a.zip", "N42E001.hgt", "a.toml"]:
            Path(name).write_text("<html>Please sign in.</html>\n")
            self.assertIn(name, self.refusal("open", name, "--stats"))

    def test_zip_bomb(self):
        with zipfile.ZipFile("bomb.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("N42E001.hgt", "w") as tile:
            for _ in range(1100):
                tile.write(bytes(1 << 20))
        self.assertIn("neither 1201 nor 3601", self.refusal("open bomb.zip --stats"))

    def test_deep_and_huge_scenes(self):
        for text in ("size = " + "[" * 500000, "a = " + "{a = " * 200000, "a." * 500000 + "a = 1", "[" + "a." * 500000 + "a]", "# x\n" * 2000000,
                     "a = " + ("[{" + "a." * 200 + "a = [\n") * 80 + "1" + "]}]" * 80):
            Path("a.toml").write_text(HEAD + text)
            self.assertIn("a.toml", self.refusal("open a.toml --stats"))

    def test_what_the_fuzzer_found(self):
        findings = sorted((ROOT / "tests/fuzz/findings").glob("*"))
        self.assertTrue(findings)
        for finding in findings:
            self.assertIn(finding.name, self.refusal("open", finding, "--stats"))

    def test_a_shader_that_does_not_build(self):
        self.edit_shaders("kernels/plasma.glsl", "return", "retrun")
        self.assertIn("kernels/plasma.glsl", self.run_program("compare plasma --shader-dir shaders", status=2).message)


class FailingMachine(ProgramTest):
    def assert_only_the_earlier_file(self, name):
        self.assertEqual((os.listdir(), Path(name).read_text()), ([name], "earlier"))
        os.remove(name)

    def test_no_display(self):
        self.assertIn("brownian render", self.run_program("terrain", status=3).message)

    def test_no_opengl(self):
        no_gl = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"}
        for line in "render terrain -o a.png", "plasma --backend gpu --stats":
            self.assertIn("--backend cpu", self.run_program(line, status=3, env=no_gl).message)
        self.assertEqual(self.report("swarm --size 40 --ticks 9 -o a.png --stats", env=no_gl)["backend"], "cpu")
        self.assertIsNone(self.report("info", env=no_gl)["device"])

    def test_without_egl_a_hidden_window_draws_the_same(self):
        line = "render dla --particles 500 --backend gpu --resolution 64x40 -o"
        self.run_program(line, "egl.png")
        self.command = ["xvfb-run", "-a", *self.command]
        self.run_program(line, "window.png", env={"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"})
        self.assertEqual(Path("window.png").read_bytes(), Path("egl.png").read_bytes())

    def test_no_ffmpeg(self):
        self.assertIn("needs ffmpeg", self.run_program("render plasma -o a.mp4", status=3, env={"PATH": "/nonexistent"}).message)
        self.assertEqual(os.listdir(), [])

    def test_gpu_out_of_memory(self):
        for line in "render terrain -o a.png", "plasma --size 4000 --backend gpu -o a.png":
            self.assertIn("no memory", self.run_program(line, status=3, env={"BROWNIAN_GL_LARGEST_MB": "32"}).message)
        self.assertEqual(os.listdir(), [])

    @unittest.skipIf(SANITIZED, "memory cannot be capped under a sanitizer")
    def test_out_of_memory(self):
        self.assertIn("out of memory", self.run_program("terrain --size 40000 --erode 1 --stats", status=3, limits=CAPS).message)

    def test_full_disk(self):
        lines = [f"terrain --size 200 -o a.{kind}" for kind in "png npy r16 tif exr glb obj stl".split()]
        for line in lines + ["dla --particles 999 -o a.csv", "dla --particles 999 -o a.svg", "tree -o a.pbm"]:
            name = line.split()[-1]
            Path(name).write_text("earlier")
            self.assertIn(f"Cannot write '{name}'", self.run_program(line, status=3, limits={resource.RLIMIT_FSIZE: 9000}).message)
            self.assert_only_the_earlier_file(name)
        self.assertIn("No space left", self.run_program("profile --format csv -o /dev/full", status=3).message)

    def test_closed_pipe(self):
        with subprocess.Popen([PROGRAM, *"profile --points 999999 -o -".split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.close()
            self.assertIn(b"standard output", process.stderr.read())
        self.assertEqual(process.returncode, 3)

    def test_ctrl_c(self):
        for line in "terrain --size 16385 --range 0,1 -o a.png", "render plasma --frames 99999 --resolution 64 -o a.mp4":
            name = line.split()[-1]
            Path(name).write_text("earlier")
            with subprocess.Popen([PROGRAM, *line.split()], env=self.environment) as process:
                while len(os.listdir()) < 2 and process.poll() is None:
                    time.sleep(0.01)
                process.send_signal(signal.SIGINT)
            self.assertEqual(process.returncode, 130)
            self.assert_only_the_earlier_file(name)


if __name__ == "__main__":
    unittest.main()

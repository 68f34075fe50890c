"""The Windows build under Wine, beside the native one. `scripts/audit windows` runs this."""

import getpass
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np
from program import PROGRAM, ROOT, read_image
from window import WindowTest, bright, changed

NATIVE = Path(os.environ["BROWNIAN_NATIVE"]).resolve()
PREFIX = Path(os.environ["WINEPREFIX"])
JAPANESE = "𠮷野 ソ表"  # UTF-16 has two units for the first, and Shift JIS ends the last two with a backslash
CRASH = "wine: Unhandled"


class UnderWine(WindowTest):
    command = ["wine", PROGRAM]
    state = PREFIX / "drive_c/users" / getpass.getuser() / "AppData/Local/Brownian"

    def setUp(self):
        super().setUp()
        self.environment.update(WINEDEBUG="-all", LC_ALL="C.UTF-8", WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe,winedbg.exe=")
        self.environment["GALLIVM_PERF"] = "no_aos_sampling"  # what the program sets does not pass from Wine to Mesa
        shutil.rmtree(self.state, ignore_errors=True)
        # Its services hold on to the display, and would to the pipes of whichever program started them.
        PREFIX.mkdir(exist_ok=True)
        for command in ["wineserver", "-p"], ["wineboot"]:
            subprocess.run(command, env=self.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        self.addCleanup(subprocess.run, ["sh", "-c", "wineserver -k; wineserver -w"], env=self.environment)

    # A thread may crash while the main one ends the program with a status of 0. Then only Wine's message tells of it.
    def run_program(self, line, *more, **options):
        done = super().run_program(line, *more, **options)
        self.assertNotIn(CRASH, done.message, line)
        return done

    def tearDown(self):
        self.assertNotIn(CRASH, Path(".messages").read_text(errors="replace"))
        super().tearDown()

    def native(self, line, *more):
        return subprocess.run([NATIVE, *line.split(), *more], capture_output=True, check=True).stdout

    def test_it_needs_only_the_systems_libraries(self):
        needed = re.findall(r"dll name: (\w+)", self.tool("x86_64-w64-mingw32-objdump", "-p", PROGRAM).lower())
        self.assertIn("kernel32", needed)
        self.assertLessEqual(set(needed), {"kernel32", "msvcrt", "user32", "gdi32", "shell32", "imm32", "advapi32"})
        self.assertLessEqual({"README.md", "LICENSE", "NOTICES.md", "docs", "licences"}, set(os.listdir(PROGRAM.parent)))

    def test_the_pinned_digests_on_every_backend(self):
        self.assertEqual(self.report("info")["cpu"]["vectors"], re.search('"vectors": "(.*)"', self.native("info").decode())[1])
        for digest, scene in map(str.split, (ROOT / "tests/pinned/digests.txt").read_text().splitlines()):
            for backend in "reference", "cpu", "gpu":
                with self.subTest(scene=scene, backend=backend):
                    self.assertEqual(self.digest("open", ROOT / "tests/pinned" / scene, "--backend", backend), digest)
        for line in "dla --particles 300k", "dla --particles 100k --dimensions 3", "terrain --size 2049 --carve 1":
            self.assertIn(self.digest(line, "--threads", 3), self.native(line, "--stats").decode())

    def test_render_draws_what_it_does_natively(self):
        for scene in "terrain --preset continent", "dla --particles 3000 --dimensions 3", "profile":
            line = f"render {scene} --resolution 320x180 --quality medium --samples 2 -o"
            self.run_program(line, "windows.png")
            self.native(line, "native.png")
            self.assertGreater(read_image("windows.png").std(), 8)
            self.assertLess(np.abs(read_image("windows.png") - read_image("native.png").astype(int)).mean(), 0.5, scene)
        self.assertIn(" 0 differed, 0 failed and 0 skipped", self.report("check --only plasma -o -")["summary"])

    def test_a_pipe_passes_bytes_unchanged(self):
        line = "terrain --size 300 --format npy -o -"
        expected = self.native(line)
        self.assertTrue(b"\n" in expected[200:] and b"\x1a" in expected)
        self.assertEqual(self.run_program(line).stdout, expected)
        with subprocess.Popen([*self.command, *"terrain --size 2000 --format npy -o -".split()], env=self.environment,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as reader_leaves:
            reader_leaves.stdout.read(10)
            reader_leaves.stdout.close()
            self.assertEqual(reader_leaves.wait(), 3)

    def test_every_format_under_a_japanese_name(self):
        os.mkdir(JAPANESE)
        for scene, formats in [("terrain --size 65 --seed 山", "png npy r16 exr tif glb obj stl ply toml"), ("dla --particles 300", "csv svg stl glb")]:
            for extension in formats.split():
                with self.subTest(scene=scene, extension=extension):
                    name = f"{JAPANESE}/{JAPANESE}.{extension}"
                    Path(name).write_text("earlier")
                    self.run_program(scene, "-o", name.replace("/", "\\"))
                    written = Path(name).read_bytes()
                    if extension in ("png", "npy", "r16", "exr", "tif", "toml"):
                        self.assertIn(self.digest("open", name), self.native("open", name, "--stats").decode())
                    self.native(scene, "-o", name)
                    self.assertEqual(written, Path(name).read_bytes())
        self.assertEqual([name for name in os.listdir(JAPANESE) if name.startswith(".")], [])
        self.assertIn(JAPANESE, self.run_program("open", JAPANESE + ".png", status=2).message)

    def test_an_engines_folder_and_then_another_in_its_place(self):
        land = "terrain --size 129 --carve 1 --for"
        self.run_program(f"{land} unity -o", JAPANESE + "\\")
        Path(JAPANESE, "mine.txt").touch()
        self.run_program(f"{land} godot -o", JAPANESE + "/")
        self.native(f"{land} godot -o native/")
        self.assertEqual(set(os.listdir(JAPANESE)), {"mine.txt", *os.listdir("native")})
        for name in "heights.exr", "rivers.json", "README.txt":
            self.assertEqual(Path(JAPANESE, name).read_bytes(), Path("native", name).read_bytes(), name)

    def test_pictures_and_archives_open_and_a_scene_travels(self):
        self.native("terrain --size 65 -o a.png")
        for extension in "jpg", "webp":
            self.tool("ffmpeg", "-v", "error", "-i", "a.png", "-pix_fmt", "gray", f"{JAPANESE}.{extension}")
        Path("N42E001.hgt").write_bytes((np.arange(1201 * 1201) % 3000).astype(">i2").tobytes())
        os.mkdir(JAPANESE)
        shutil.make_archive(f"{JAPANESE}/N42E001.hgt", "zip", ".", "N42E001.hgt")
        self.tool("gzip", "N42E001.hgt")
        shutil.move("N42E001.hgt.gz", JAPANESE)
        for name in f"{JAPANESE}.jpg", f"{JAPANESE}.webp", f"{JAPANESE}\\N42E001.hgt.zip", f"{JAPANESE}\\N42E001.hgt.gz":
            digest = self.digest("open", name, "-o", "scene.toml")
            self.assertIn(digest, self.native("open scene.toml --stats").decode(), name)

    def test_ffmpeg_gets_its_arguments_and_frames(self):
        line = "render plasma --resolution 64x40 --frames 3 -o"
        shutil.copy(PREFIX.parent / "ffmpeg.exe", ".")
        self.assertIn("needs ffmpeg", self.run_program(line, "a.mp4", status=3).message, "not from the current folder")
        folder = Path(f"{JAPANESE} & %PATH% ^")
        folder.mkdir()
        self.run_program(line, folder / "a.mp4", env={"WINEPATH": "Z:" + str(PREFIX.parent)})
        written = (folder / "a.mp4").read_bytes()
        size = 3 * 40 * 64 * 4
        arguments = written[:-size].decode("utf-16-le").split("\0")[:-2]
        self.assertIn("64x40", arguments)
        self.assertIn(f"\\{folder}\\", arguments[-1])
        self.native(line, "f.png")
        np.testing.assert_array_equal(np.frombuffer(written[-size:], "u1").reshape(3, 40, 64, 4)[2, ..., :3], read_image("f_0002.png").transpose(1, 2, 0))

    def start_in_the_corner(self, line=""):
        self.start(line)
        self.xdotool("windowmove", self.window, 0, 0, "windowsize", self.window, 1280, 720, "sleep", 1)

    def test_the_window_with_keys_and_mouse(self):
        self.start_in_the_corner()
        self.await_title("terrain on gpu")
        self.until(lambda: bright(self.picture()) > 200000, "the landscape")
        self.xdotool("key", "s")
        self.still(np.s_[100:300, 330:1090])
        self.act("keydown", "w", share=0.2)
        self.xdotool("keyup", "w")
        self.click(470, 665)
        self.await_title("plasma on gpu")
        self.xdotool("key", "5")
        self.await_title("dla on gpu - working")
        self.until(lambda: bright(self.picture()) > 15000, "growth")
        self.xdotool("key", "space", "key", 68)
        self.await_title("identical")
        self.xdotool("key", 68, "key", "3")
        self.await_title("profile on gpu")
        before = self.still()
        self.drag((700, 600), (900, 500))
        self.assertGreater(changed(self.still(), before), 0.01)
        self.assertIn("[", self.quit()["frame"])

        self.start_in_the_corner()
        self.click(420, 52)
        self.await_title("profile on gpu")
        self.quit()

    def test_the_chooser_reaches_another_drive(self):
        saved = PREFIX / f"drive_c/{JAPANESE[3:]}.toml"
        saved.unlink(missing_ok=True)
        self.start_in_the_corner("plasma --seed 41 --size 64")
        self.still()
        self.act("key", "ctrl+s", area=np.s_[25:85, 0:300])
        for place in (904, 147), (760, 197), (700, 387):  # the places, C:, and the name
            self.click(*place)
        self.xdotool("type", "--delay", 300, saved.stem)
        self.xdotool("key", "Return")
        self.until(saved.exists, "the scene on drive C")
        self.until(lambda: self.screen()[25:85, 0:300].max() > 200, "the dialog closing")
        self.quit()
        self.assertIn(self.digest("open", f"C:\\{saved.name}"), self.native("plasma --seed 41 --size 64 --stats").decode())
        self.assertEqual(Path(self.state, "recent-files.txt").read_text(), f"C:\\{saved.name}\n")

    def test_ctrl_c_leaves_no_file(self):
        # Only a program with a terminal has a console to be interrupted from.
        keyboard, terminal = os.openpty()
        self.program = self.background("setsid", "-wc", *self.command, *"terrain --size 60000 -o huge.png".split(), stdin=terminal, stdout=terminal, stderr=terminal)
        self.until(lambda: list(Path().glob(".brownian-*")), "the export starting")
        os.write(keyboard, b"\x03")
        self.assertEqual(self.program.wait(60), 130)
        self.assertEqual(sorted(os.listdir()), [".messages", ".screen"])


if __name__ == "__main__":
    unittest.main()

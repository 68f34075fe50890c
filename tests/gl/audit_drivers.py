"""Every model on two more driver stacks. `scripts/audit drivers` runs this."""

import os
import re
import unittest
from pathlib import Path

from program import ROOT, ProgramTest, mock
from window import WindowTest

LAVAPIPE = Path(os.environ["LAVAPIPE"])  # the prefix that it is installed in, with the libraries that it needs
ZINK = {"GALLIUM_DRIVER": "zink", "LIBGL_ALWAYS_SOFTWARE": "1", "VK_INSTANCE_LAYERS": "VK_LAYER_KHRONOS_validation",
        "VK_LAYER_ENABLES": "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT", "LD_LIBRARY_PATH": str(LAVAPIPE / "lib"),
        "VK_ICD_FILENAMES": str(next(LAVAPIPE.glob("share/vulkan/icd.d/*.json")))}
SOFTPIPE = {"GALLIUM_DRIVER": "softpipe", "LIBGL_ALWAYS_SOFTWARE": "1", "MESA_GL_VERSION_OVERRIDE": "4.3", "MESA_GLSL_VERSION_OVERRIDE": "430"}

GROWTH = ["tree --size 30 --particles 60", "dla --particles 150 --trails --style branches", "dla --particles 100 --dimensions 3",
          "swarm --size 40 --ticks 60 --strokes 9,wall,0,9,30,3,1", "walk --steps 90", "walk --walkers 301 --steps 70 --hurst 0.7 --dimensions 3",
          "breakdown --particles 60 --target floor --gap 20", "breakdown --particles 40 --dimensions 3", "snow --size 31 --ticks 60"]
FIELDS = ["terrain --size 70", "terrain --size 41 --wrap", "terrain --size 100 --ridges 30 --refine 2 --erode 3", "plasma --size 90x50",
          "profile", "profile --method exact", "hills.png --erode 2", "terrain --size 70 --carve 1 --river-source 200", "terrain --shape continents --size 70 --origin 380,560",
          "sketch --size 600x70", "sketch --landform dunes --size 70",
          "planet --radius 500km --size 70x35", "planet --find dunes --width 2km --size 70"]


def hazards(done):
    """The validation layer writes to standard output."""
    return re.findall(r"(?m)^.*SYNC-HAZARD.{0,400}", done.stdout.decode(errors="replace") + done.message)


class Stack:
    def setUp(self):
        super().setUp()
        self.environment.update(self.VARIABLES)
        Path("hills.png").write_bytes((ROOT / "tests/pinned/hills.png").read_bytes())

    def run_clean(self, line):
        with self.subTest(line):
            self.assertEqual(hazards(self.run_program(line, timeout=3600))[:3], [])

    def test_it_is_the_driver_that_runs(self):
        self.assertIn(f'"device": "{self.VARIABLES["GALLIUM_DRIVER"]}', self.run_program("info").stdout.decode())

    def test_every_model_and_step_equals_the_reference(self):
        for line in GROWTH + FIELDS:
            self.run_clean("compare " + line)


class Zink(Stack, WindowTest):
    VARIABLES = ZINK

    def test_every_pinned_scene_and_stored_picture(self):
        # Compiling a shader ends the commands that the validation layer sees together. Here most are compiled already.
        self.run_clean("check --seconds 3000")
        self.assertIn("and 0 skipped", Path("brownian-check.json").read_text())

    def test_films_draw_between_batches(self):
        for line in GROWTH + FIELDS + ["terrain --shape plain", "terrain --preset continent", "terrain --camera 4190,0,4520,315,3 --mist 0.3",
                                         "planet --radius 500km --altitude 2"]:
            self.run_clean(f"render {line} --backend gpu --quality medium --resolution 64x36 --frames 3 -o frame.png")

    def test_the_window_runs_frames_behind(self):
        for line in GROWTH + ["terrain --size 100 --erode 300 --view map", "terrain --size 100 --erode 300", "terrain",
                              "terrain --size 70 --carve 1", "swarm --size 40 --debug"]:
            self.run_clean(f"{line} --resolution 500x200 --frames 40")

    def test_without_barriers_there_are_hazards(self):
        # Zink orders storage buffers by itself, and with them the passes of growth, so only fields can show this.
        for line in "terrain --size 70", "terrain --size 70 --erode 3":
            self.assertTrue(hazards(self.run_program("compare " + line, env=mock(fail="glMemoryBarrier"))), line)


class Softpipe(Stack, ProgramTest):
    VARIABLES = SOFTPIPE


if __name__ == "__main__":
    unittest.main()

"""The real window on a driver that fails, and on a laptop with two GPUs."""

import json
import os
import unittest
from pathlib import Path

from program import mock
from window import WindowTest, bright, changed

OUT_OF_MEMORY = 0x505
TREE = "tree --size 50 --particles 60 --resolution 800x500"


class Failures(WindowTest):
    def find_window(self, ending):
        def found():
            self.window = (self.xdotool("search", "--name", "^Brownian - ").split() or [0])[0]
            return self.title().endswith(ending)

        self.until(found, ending)
        self.xdotool("windowfocus", self.window)

    def test_a_failure_keeps_the_scene_and_offers_cpu(self):
        self.start(TREE, env=mock(fail="glDispatchCompute", error=OUT_OF_MEMORY, while_="broken"))
        self.await_title("on gpu - working")
        Path("broken").touch()
        self.await_title("the GPU failed")
        self.xdotool("key", "Return")
        self.await_title("tree on cpu - working")
        self.until(lambda: bright(self.screen()[30:500, 330:800]) > 500, "the tree")
        self.assertEqual(self.quit()["particles"], "60")
        self.assertEqual(Path(".messages").read_text().count("ran out of memory"), 1)

    def test_a_lost_context_gives_a_new_window_with_the_scene_and_its_history(self):
        self.start("plasma --resolution 800x500", env=mock(fail="glDispatchCompute", error="reset", while_="broken"))
        first = self.still()
        Path("broken").touch()
        self.xdotool("key", "g")
        self.until(lambda: Path(".messages").read_text().count("mock: a window") == 2, "a second window")
        self.find_window("the GPU failed")
        self.xdotool("key", "Return")
        self.await_title("plasma on cpu")
        self.assertGreater(changed(self.still(), first), 0.1)
        self.xdotool("key", "ctrl+z")
        self.until(lambda: changed(self.picture(), first) == 0, "the first picture")
        self.assertEqual(self.quit()["seed"], "1")

    def test_a_script_gets_exit_3(self):
        self.run_program(TREE + " --frames 50", status=3, env=mock(fail="glDispatchCompute", error=OUT_OF_MEMORY, after=3), timeout=60)
        self.assertIn('"tree"', Path(".state/brownian/last-scene.toml").read_text())

    def test_it_asks_for_the_fast_gpu_and_settles_for_the_other(self):
        for node, driver in ("renderD128", "i915"), ("renderD129", "nvidia"):
            os.makedirs(f"drm/{node}/device")
            Path(f"drm/{node}/device/uevent").write_text(f"DRIVER={driver}\nPCI_SLOT_NAME=0000:0{node[-1] == '9':d}:02.0\n")
        self.environment.pop("LIBGL_ALWAYS_SOFTWARE", None)
        said = self.run_program(TREE + " --frames 1", env={**mock(no_offload=1), "BROWNIAN_DRM_FOLDER": "drm"}).message
        asked = [line for line in said.splitlines() if line.startswith("mock:")]  # GLFW 3.4 makes libwayland speak too
        self.assertEqual((asked[0], asked[-1]), ("mock: a window on 'nvidia'", "mock: a window on ''"))

    def test_help_checks_the_gpu(self):
        # With nothing dispatched or drawn, every case on the GPU ends at once.
        self.start("profile --backend cpu", env=mock(fail="glDispatchCompute", error=OUT_OF_MEMORY))
        self.await_title("profile on cpu")
        self.click(200, 11)
        self.click(240, 82)
        self.xdotool("key", "Return")
        self.until(Path("brownian-check.json").exists, "the report")
        verdicts = {case["name"]: case["verdict"] for case in json.loads(Path("brownian-check.json").read_text())["checks"]}
        self.assertEqual((verdicts["plasma on gpu"], verdicts["plasma on cpu"]), ("failed", "passed"))
        self.assertEqual(self.title(), "Brownian - profile on cpu")


if __name__ == "__main__":
    unittest.main()

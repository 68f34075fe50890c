"""Draws land with the mouse in the real window."""

import json
import re
import unittest
from pathlib import Path

import numpy as np
from window import WindowTest, changed

DRAW_TAB = (100, 164)
TOOLS = "select land lake region range peak volcano river site road clearing forest raise lower smooth flatten".split()
MAP = np.s_[40:640, 470:1130]


class Drawing(WindowTest):
    def choose(self, tool):
        row, column = divmod(TOOLS.index(tool), 4)
        self.click(48 + 74 * column, 198 + 27 * row)

    def stroke(self, *points, release=True):
        self.hover(*points[0])
        self.xdotool("mousedown", 1, "sleep", 0.4)
        for point in points[1:]:
            self.xdotool("mousemove", *point, "sleep", 0.4)
        if release:
            self.xdotool("mouseup", 1, "sleep", 0.4)
            self.await_title("on gpu")

    def save(self, name):
        self.act("key", "ctrl+s")
        self.xdotool("sleep", 0.5, "key", "ctrl+a", "type", name)
        self.xdotool("key", "Return")
        self.until(Path(name).exists, name)
        return Path(name).read_text()

    def digest(self, name):
        return json.loads(self.run_program(f"open {name} --stats --backend cpu").stdout)["digest"]

    def test_a_drawing_is_saved_with_the_land_that_the_window_made(self):
        self.start("sketch --landform hills --width 4km --size 257 --view map")
        self.await_title("on gpu")
        self.click(*DRAW_TAB)
        self.choose("land")
        blank = self.still(MAP)
        self.stroke((560, 180), (800, 90), (1060, 170), (1070, 520), (800, 630), (540, 500), release=False)
        self.until(lambda: changed(self.screen()[MAP], blank) > 0.3, "an island while the button is still down")
        self.xdotool("mouseup", 1, "sleep", 0.4)
        self.choose("range")
        self.stroke((650, 220), (780, 180), (930, 230))
        self.choose("river")
        for point in ((800, 290), (770, 430), (810, 660), (810, 660)):
            self.click(*point)
        self.choose("road")
        self.stroke((600, 400), (680, 470), (700, 540))
        self.stroke((900, 400), (1000, 450))
        self.act("key", "ctrl+z", area=MAP, share=0.0002)
        self.await_title("on gpu")

        text = self.save("drawn.toml")
        self.assertEqual(re.findall(r'kind = "(\w+)"', text), ["land", "range", "river", "road"])
        # An export writes the result that the window holds.
        self.act("key", "ctrl+e")
        self.xdotool("sleep", 0.5, "key", "ctrl+a", "type", "window.npy")
        self.xdotool("key", "Return")
        self.until(Path("window.npy").exists, "the export")
        self.run_program("open drawn.toml --backend cpu -o command.npy")
        self.assertEqual(Path("window.npy").read_bytes(), Path("command.npy").read_bytes())
        heights = np.load("window.npy")
        self.assertTrue(heights[5, 5] < 0 < heights[128, 170])
        self.assertLess(np.unravel_index(heights.argmax(), heights.shape)[0], 90, "the range is in the north")
        self.quit()
        self.assertEqual(self.digest("drawn.toml"), self.digest(f"{self.state}/last-scene.toml"))

    def test_a_peak_is_placed_in_3d_under_the_mouse(self):
        self.start("sketch --landform hills --width 4km --size 129 --quality low --camera 2000,3000,5000,0,-45")
        self.await_title("on gpu")
        self.click(*DRAW_TAB)
        self.choose("peak")
        self.click(800, 371)  # the middle of the picture
        self.await_title("on gpu")
        east, south = json.loads(self.quit()["points"])[0]
        self.assertAlmostEqual(east, 2000, delta=20)
        self.assertAlmostEqual(south, 2060, delta=70, msg="the ray falls 1 in 1, to ground that is up to 130 m high")

    def test_the_contact_sheet_offers_twelve_seeds(self):
        self.start("terrain --size 129 --view map --seed 5")
        self.await_title("on gpu")
        self.act("key", "shift+g", share=0.3)
        self.await_title("on gpu")
        sheet = self.still(np.s_[:, :])
        cells = [sheet[110 + 220 * row:230 + 220 * row, 110 + 316 * column:230 + 316 * column] for row in range(3) for column in range(4)]
        self.assertTrue(all(changed(a, b) > 0.2 for index, a in enumerate(cells) for b in cells[:index]))
        self.click(800, 400)
        self.assertEqual(self.quit()["seed"], "11")


if __name__ == "__main__":
    unittest.main()

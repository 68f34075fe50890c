"""Layers, water maps and kept export settings, from the command line."""

import shutil
import tomllib
import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest, read_image

HILLS = "terrain --size 129 --feature-size 64 --spacing 30"
RIVERS = HILLS + " --carve 1 --river-source 200 --lakes 0.1"


def write_picture(name, shades):
    Path(name).write_bytes(b"P5 %d %d 255\n" % shades.shape[::-1] + shades.astype("u1").tobytes())


class Layers(ProgramTest):
    def test_masks_follow_their_scene_and_survive_being_replaced(self):
        Path("a").mkdir()
        write_picture("a/east side.pgm", np.tile(np.arange(129) > 64, (129, 1)) * 255)
        layers = ["--layer", "carve=1 mask='a/east side.pgm'", "--layer", "erode=5 mask=slope:25..90"]
        plain, carved = self.array(HILLS), self.array(HILLS, *layers[:2])
        np.testing.assert_array_equal(carved[:, :65], plain[:, :65])
        np.testing.assert_array_equal(carved[:, 65:], self.array(HILLS + " --carve 1")[:, 65:])
        digest = self.report(HILLS, *layers, "--stats", "-o", "a/scene.toml", "-o", "a/land.png")["digest"]
        self.assertTrue(self.report("compare " + HILLS, *layers)["identical"])
        shutil.move("a", "b")
        self.assertEqual({self.digest("open b/scene.toml"), self.digest("open b/land.png")}, {digest})

        line = "open b/scene.toml --layer", "ridges=30 mask=b/land.png"
        digest = self.digest(*line)
        self.assertIn("land.original.png", self.run_program(*line, "-o", "b/land.png").message)
        self.assertEqual(self.digest("open b/land.png"), digest)

    def test_bad_or_idle_layers_are_reported(self):
        self.assertIn("gone.png", self.run_program(HILLS + " -o a.npy --layer", "carve=1 mask=gone.png", status=2).message)
        self.assertIn("belongs to", self.run_program("dla --stats --layer carve=1", status=2).message)
        self.assertIn("feather", self.run_program(HILLS + " --stats --layer", "carve=1 feather=0.1").message)
        self.assertIn("--lakes does nothing", self.run_program(HILLS + " --stats --layer carve=1 --lakes 0.2").message)
        self.assertEqual(self.array(HILLS + " --map water --layer", "carve=1 mask=height:1e5..1e6").max(), 0)

    def test_flags_drop_water_unless_asked_and_layers_keep_it(self):
        line = RIVERS + " --refine 2 --step-order carve --map water"
        self.assertIn("--keep-water", self.run_program(line + " -o a.npy", status=2).message)
        kept = self.array(line + " --keep-water")
        np.testing.assert_array_equal(kept[::2, ::2], self.array(RIVERS + " --map water"))
        np.testing.assert_array_equal(kept, self.array(RIVERS + " --layer refine=2 --map water"))

    def test_a_water_map_opens_beside_its_heights(self):
        depths = self.array(RIVERS + " --map water")
        for kind in "tif", "png", "exr", "r16":
            self.run_program(f"{RIVERS} -o land.{kind}")
            self.run_program(f"{RIVERS} --map water -o water.{kind}")
            line = f"open land.{kind} --water-map water.{kind} --map water"
            np.testing.assert_allclose(self.array(line), depths, atol=depths.max() / 65535, err_msg=kind)
        np.testing.assert_allclose(self.array(line + " --refine 2")[::2, ::2], depths, atol=depths.max() / 65535)
        for name, more in ("dry.png", ""), ("wet.png", "--water-map water.tif"):
            self.run_program(f"render land.tif {more} --view map --resolution 129 --frame 64,64,129,129 -o {name}")
        differs = np.abs(read_image("wet.png").astype(int) - read_image("dry.png")).max(axis=0) > 12
        self.assertGreater(differs[depths > 0].mean(), 0.8)
        self.assertLess(differs[depths == 0].mean(), 0.1)

    def test_a_plain_picture_marks_water_below_the_heights(self):
        heights = self.array(HILLS, "-o", "land.tif")
        lake = np.hypot(*np.mgrid[-64:65, -64:65]) < 9
        write_picture("lake.pgm", lake * 255)
        line = "open land.tif --water-map lake.pgm"
        self.assertIn("records no depths", self.run_program(line + " --stats").message)
        depths = self.array(line + " --map water")
        np.testing.assert_array_equal(depths > 0, lake)
        np.testing.assert_allclose(self.array(line) + depths, heights, atol=1e-3)
        write_picture("small.pgm", lake[:50] * 255)
        self.assertIn("129x50", self.run_program("open land.tif --water-map small.pgm --stats", status=2).message)

    def test_a_scene_keeps_its_export_settings_only_when_asked(self):
        options = "terrain --size 60 --for unity --tiles 2x1 --range=-500,2500"
        self.run_program(options + " -o plain.toml")
        self.assertNotIn("export", tomllib.loads(Path("plain.toml").read_text()))
        self.run_program(options + " --keep-export -o first.raw -o kept.toml")
        self.run_program("open kept.toml -o again.raw -o kept-again.toml")
        for tile in "x0_y0", "x1_y0":
            self.assertEqual(Path(f"again_{tile}.raw").read_bytes(), Path(f"first_{tile}.raw").read_bytes())
        self.assertEqual(Path("kept-again.toml").read_text(), Path("kept.toml").read_text())
        self.assertEqual(self.array("open kept.toml --for none --tiles 1").shape, (60, 60))
        self.assertIn("does nothing", self.run_program("terrain --size 9 --keep-export -o a.npy").message)


if __name__ == "__main__":
    unittest.main()

"""What a landscape hands over: its plants and splat maps, its sea, and its films."""

import csv
import unittest
from pathlib import Path

import numpy as np
from program import OLD_GL, ProgramTest, read_image

SMALL = "--resolution 160x90"


def between(grid, x, z):
    """The four samples around each place, and their weights."""
    column, row = np.minimum(x.astype(int), grid.shape[1] - 2), np.minimum(z.astype(int), grid.shape[0] - 2)
    east, south = x - column, z - row
    corners = np.array([grid[row, column], grid[row, column + 1], grid[row + 1, column], grid[row + 1, column + 1]])
    return corners, np.array([(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south])


class Landscape(ProgramTest):
    def plants(self, line, name="plants.csv"):
        if line:
            self.run_program(line + " --map plants -o plants.csv")
        with open(name) as file:
            header, *rows = csv.reader(file)
        self.assertEqual(header, ["kind", "x", "y", "z", "height", "heading"])
        return np.array([row[0] for row in rows]), *np.array([row[1:] for row in rows], float).T

    def splat(self, line):
        self.run_program(line + " --map splat -o splat.png")
        return read_image("splat.png").astype(int)

    def picture(self, line, **options):
        self.run_program(f"render {line} {SMALL} -o picture.png", **options)
        return read_image("picture.png").astype(float)

    def test_plants_stand_on_the_ground_and_never_in_water_or_on_a_cliff(self):
        for line, spacing, sea, drains in [("terrain --size 200 --origin 330,380", 10, 0, False),
                                           ("terrain --preset continent --size 200 --origin 500,180", 10, 0, True),
                                           ("terrain --size 150 --feature-size 128 --relief 400 --carve 1 --river-source 500 --biome tropical", 10, 0, True),
                                           ("terrain --preset desert --size 300 --origin=-2000000000,7 --spacing 3 --relief 200", 3, -1e9, False)]:
            heights = self.array(line)
            kinds, x, y, z, height, heading = self.plants(line)
            self.assertGreater(len(x), 3000, line)
            self.assertGreater(len(set(kinds)), 5, line)
            corners, weights = between(heights, x / spacing, z / spacing)
            np.testing.assert_allclose(y, (corners * weights).sum(axis=0), atol=0.02)
            self.assertGreater(y.min(), sea)
            inside = (weights > 0.002).all(axis=0)  # places are rounded, which may move one into the next cell
            self.assertLessEqual(np.hypot(corners[1] - corners[0], corners[2] - corners[0])[inside].max(), 1.001 * spacing)
            self.assertTrue(0.1 < height.min() and height.max() < 40 and 0 <= heading.min() and heading.max() < 360)
            if drains:
                water = self.array(line + " --map water")
                self.assertGreater((water > 0).sum(), 100)
                self.assertEqual(between(water, x / spacing, z / spacing)[0][:, inside].max(), 0)
        eroded = "terrain --size 150 --feature-size 128 --relief 300 --sea-level auto --erode 100"
        _, x, _, z, *_ = self.plants(eroded)
        flows = self.array(eroded + " --map rivers")
        corners, weights = between(flows, x / 10, z / 10)
        self.assertGreater((flows > 0.4).sum(), 100)
        self.assertLessEqual(corners[:, (weights > 0.002).all(axis=0)].max(), 0.4, "nor in the rivers that are painted")

    def test_windows_tiles_and_backends_have_the_same_plants(self):
        def listed(plants, east=0, keep=lambda x: x == x):
            kinds, x, *rest = plants
            return sorted((row for row in zip(kinds, np.round(x + east, 2), *rest) if keep(row[1])))

        whole = self.plants("terrain --size 129x65 --origin 400,420")
        self.assertEqual(listed(self.plants("terrain --size 129x65 --origin 400,420 --backend gpu")), listed(whole))
        self.run_program("terrain --size 65 --origin 400,420 --tiles 2x1 --map plants -o tile.csv")
        self.assertEqual(sorted(listed(self.plants("", "tile_x0_y0.csv")) + listed(self.plants("", "tile_x1_y0.csv"), 640)), listed(whole))
        self.assertEqual(listed(self.plants("terrain --size 65 --origin 464,420"), 640, lambda x: x > 640), listed(whole, 0, lambda x: x > 640))

    def test_the_splat_sums_to_255_and_has_each_cover_in_its_place(self):
        line = "terrain --size 400x300 --origin 600,500"
        heights, splat = self.array(line), self.splat(line)
        self.assertEqual(splat.shape, (4, 300, 400))
        np.testing.assert_array_equal(splat.sum(axis=0), 255)
        slopes = np.hypot(*np.gradient(heights, 10))
        rock, soil, green, snow = splat
        self.assertGreater(rock[slopes > 2].mean(), 240)
        self.assertGreater(soil[(heights < -5) & (slopes < 0.4)].mean(), 240)
        self.assertGreater(green[(heights > 20) & (heights < 200) & (slopes < 0.4)].mean(), 240)
        self.assertGreater(np.percentile(heights[snow > 128], 5), 400)
        np.testing.assert_array_equal(self.splat("terrain --size 90 --origin 700,560"), splat[:, 60:150, 100:190])
        self.assertLess(self.splat(line + " --biome desert")[2].mean(), green.mean() / 2)
        kinds, x, _, z, *_ = self.plants(line)
        spruces = kinds == "spruce"
        self.assertGreater(green[np.round(z[spruces] / 10).astype(int), np.round(x[spruces] / 10).astype(int)].mean(), 200)

    def test_an_imported_flat_sea_gets_water_and_no_plants(self):
        rows, columns = np.mgrid[:200, :200]
        heights = np.maximum(500 - 8 * np.hypot(rows - 100, columns - 100), 0).round().astype("f4")
        np.save("island.npy", heights)
        line = "island.npy --spacing 30"
        for options, wet in ("", True), ("--sea-level 0", True), ("--no-flat-sea", False), ("--sea-level=-50", False):
            red, green, blue = self.picture(f"{line} {options} --quality low --camera 600,900,600,0,-89")[:, 30:60, 60:100].mean(axis=(1, 2))
            self.assertEqual(blue > green > red, wet, options)
        self.assertGreater(self.plants("open " + line)[2].min(), 0)
        np.testing.assert_array_equal(self.array("open " + line), heights, "the heights stay as they are")

    def test_a_film_follows_its_keys_and_the_scene_carries_them(self):
        scene = "terrain --size 129 --extent region --clouds 0 --plants 0 --sea-level auto --biome palette"
        self.run_program(f"{scene} -o film.toml --keys", "0,640,1800,2500,0,-30,12; 0.5,100,1500,2000,20,-30,18.5")
        self.run_program(f"render film.toml {SMALL} --quality low --fps 10 -o film.webm -o f.png -o f.jpg -o f.exr")
        self.assertEqual(self.tool("ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                                   "stream=codec_name,width,nb_read_frames", "film.webm").strip(), "vp9,160,6")
        for frame, options in ("0000", "--camera 640,1800,2500,0,-30 --hour 12"), ("0005", "--camera 100,1500,2000,20,-30 --hour 18.5"):
            np.testing.assert_array_equal(self.picture(f"{scene} {options} --quality low"), read_image(f"f_{frame}.png"))
        self.assertLess(np.abs(read_image("f_0003.jpg") - read_image("f_0003.png").astype(int)).mean(), 2)
        self.assertEqual(len(list(Path().glob("f_*.exr"))), 6)

    def test_exr_holds_linear_light_beyond_white(self):
        def light(line):
            self.run_program(f"render {line} {SMALL} --quality low -o light.exr")
            self.tool("ffmpeg", "-y", "-i", "light.exr", "-f", "rawvideo", "-pix_fmt", "gbrpf32le", "light.raw")
            return np.fromfile("light.raw", "<f4")

        line = "terrain --size 65 --extent region --clouds 0 --camera 300,2000,300,255,19 --fov 10"
        plain = light(line)
        self.assertGreater(plain.max(), 4)
        np.testing.assert_allclose(light(line + " --exposure=-2"), plain / 4, rtol=2e-3, atol=1e-6)
        self.assertAlmostEqual(np.median(light("plasma --size 160x90 --palette #808080,#808080")), 0.216, delta=0.005)

    def audit_samples_make_it_clean_on_opengl_3_3(self):
        line = "terrain --size 129 --origin 350,390 --extent region --camera 690,0,620,315,10 --quality medium"
        clean, one, auto = (self.picture(f"{line} --samples {count}", env=OLD_GL) for count in (32, 1, "auto"))
        self.assertLess(np.abs(auto - clean).mean(), 0.4 * np.abs(one - clean).mean())

    def test_from_high_above_the_far_sea_has_no_holes(self):
        for quality in "low", "medium":
            self.run_program(f"render terrain --preset continent --camera 0,60000,12000,178,-35 --quality {quality} --samples 1 --resolution 160x90 -o a.png")
            self.assertGreater(read_image("a.png").max(axis=0).min(), 40, quality)


if __name__ == "__main__":
    unittest.main()

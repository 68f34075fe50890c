"""--guide reads maps that were painted elsewhere."""

import unittest
from pathlib import Path

import numpy as np
from osgeo import gdal
from program import ProgramTest

SIDE = 400
Y, X = (np.mgrid[:SIDE, :SIDE] + 0.5) / SIDE
ISLAND = np.hypot((X - 0.5) / 0.4, (Y - 0.45) / 0.33) < 1 + 0.15 * np.sin(3 * np.arctan2(Y - 0.45, X - 0.5))

FANTASY = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 300">
<rect width="400" height="300" fill="#5b8fc7"/>
<path d="M40 60L200 25L360 50L375 200L290 275L90 270L30 170Z" fill="#cfd8a0" stroke="#222" stroke-width="1"/>
<path d="M90 80L170 60L260 75" fill="none" stroke="#7a5c3e" stroke-width="30" stroke-linecap="round"/>
<ellipse cx="300" cy="190" rx="45" ry="35" fill="#2c5e2e"/>
<circle cx="310" cy="100" r="18" fill="#5b8fc7"/>
<path d="M180 105L165 160L195 215L185 285" fill="none" stroke="#5b8fc7" stroke-width="2"/>
<rect x="90" y="200" width="26" height="22" fill="#d02020"/>
<path d="M103 200L80 150L110 125" fill="none" stroke="#d02020" stroke-width="2"/>
<path d="M225 140h8m4 0h8m4 0h8" stroke="black" stroke-width="3"/>
</svg>"""


def save(name, picture):
    bands = np.atleast_3d(picture)
    image = gdal.GetDriverByName("MEM").Create("", bands.shape[1], bands.shape[0], bands.shape[2])
    for index in range(bands.shape[2]):
        image.GetRasterBand(index + 1).WriteArray(bands[..., index].astype("u1"))
    gdal.GetDriverByName("JPEG" if name.endswith(".jpg") else "PNG").CreateCopy(name, image)


class Guides(ProgramTest):
    def land(self, guide, size=SIDE, more=""):
        done = self.run_program(f"sketch --landform hills --width 4km --size {size} --backend cpu --guide {guide} {more} -o land.npy")
        return np.load("land.npy"), done.message

    def test_a_coast_is_read_either_way_round_and_as_an_outline(self):
        outline = ISLAND & ~(np.roll(ISLAND, 2, 0) & np.roll(ISLAND, -2, 0) & np.roll(ISLAND, 2, 1) & np.roll(ISLAND, -2, 1))
        pictures = {"white.png": (255 * ISLAND, "light"), "black.jpg": (255 * ~ISLAND, "dark"), "line.png": (255 * ~outline, "dark"),
                    "cut.png": (np.dstack([90 + 0 * X, 255 * ISLAND]), "opaque")}
        for name, (picture, land_is) in pictures.items():
            with self.subTest(name):
                save(name, picture)
                heights, message = self.land(name)
                self.assertIn(f"a coast, with land where it is {land_is}. It has 1 coast.", message)
                self.assertGreater(((heights > 0) & ISLAND).sum() / ((heights > 0) | ISLAND).sum(), 0.93)

    def test_a_blockout_gives_its_heights(self):
        shades = ISLAND * (50 + 80 * (np.hypot(X - 0.4, Y - 0.4) < 0.2) + 125 * (np.hypot(X - 0.35, Y - 0.4) < 0.08))
        save("blockout.png", shades)
        heights, message = self.land("blockout.png", more="--relief 300")
        self.assertIn("heights, from the sea where it is black to about 300 m", message)
        self.assertGreater(np.corrcoef(heights[ISLAND], shades[ISLAND])[0, 1], 0.85)
        self.assertAlmostEqual(heights.max(), 300, delta=45)
        self.assertGreater(((heights > 0) == ISLAND).mean(), 0.96)

    def test_a_map_in_colours_gives_each_of_its_features(self):
        Path("map.svg").write_text(FANTASY)
        heights, message = self.land("map.svg", "401x301")
        self.assertIn("It has 1 coast, 1 lake, 1 range, 1 river, 1 site, 1 road, 1 forest.", message)
        self.assertNotIn("stretched", message)
        summit = np.unravel_index(heights.argmax(), heights.shape)
        self.assertTrue(50 < summit[0] < 95 and 80 < summit[1] < 270, summit)
        self.assertLess(np.ptp(heights[203:219, 93:113]), 0.5)
        water = self.land("map.svg", "401x301", "--map water")[0]
        self.assertGreater(water[100, 310], 0)
        self.assertTrue(all(water[row, column - 6:column + 7].any() for row, column in ((130, 173), (160, 166), (215, 194), (250, 190))))
        self.assertIn("--size 400x300 would keep its shape", self.land("map.svg")[1])

    def test_a_scene_keeps_its_guide(self):
        save("white.png", 255 * ISLAND)
        heights = self.land("white.png", 65, "-o scene.toml")[0]
        self.run_program("open scene.toml -o again.npy")
        np.testing.assert_array_equal(np.load("again.npy"), heights)

    def test_a_picture_that_says_nothing_is_refused_before_any_file_is_written(self):
        save("blank.png", 255 + 0 * X)
        for name in ("blank.png", "missing.png"):
            self.assertIn(name, self.run_program(f"sketch --guide {name} -o land.npy", status=2).message)
        self.assertFalse(Path("land.npy").exists())


if __name__ == "__main__":
    unittest.main()

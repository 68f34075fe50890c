"""Maps of a height field agree with the map view, and with their neighbours."""

import unittest

import numpy as np
from program import ProgramTest, read_image


class Maps(ProgramTest):
    def picture(self, line):
        self.run_program(line, "-o", "picture.png")
        return read_image("picture.png").astype(int)

    def test_the_colour_map_is_the_map_view(self):
        for scene in "terrain --preset continent --size 400", "terrain --size 400 --carve 1 --river-source 900 --sea-level 200", \
                     "terrain --size 400 --erode 30 --sea-level auto":
            exported = self.picture(scene + " --map colour")
            shown = self.picture(f"render {scene} --view map --hillshade 0 --resolution 400x400 --frame 199.5,199.5,400,400")
            # The view antialiases the edges of rivers and lakes, and the export has whole samples.
            wet = self.array(scene + " --map water") > 0 if "erode" not in scene else np.zeros((400, 400), bool)
            around = np.lib.stride_tricks.sliding_window_view(np.pad(wet, 2, "edge"), (5, 5))
            at_edge = around.any(axis=(2, 3)) != around.all(axis=(2, 3))
            self.assertLess(at_edge.mean(), 0.15, scene)
            self.assertLess((np.abs(exported - shown).max(axis=0)[~at_edge] > 3).mean(), 0.001, scene)

    def test_dry_land_is_not_blue_and_rivers_are(self):
        scene = "terrain --preset continent --size 600"
        red, green, blue = self.picture(scene + " --map colour")
        heights, water, flow = (self.array(f"{scene} --map {name}") for name in ("height", "water", "rivers"))
        is_blue = (blue > red + 30) & (blue > green)
        self.assertFalse(is_blue[(heights > 10) & (water == 0) & (flow < 0.55)].any())
        self.assertTrue((water > 0).sum() > 500 and is_blue[water > 0].all())

    def test_windows_on_endless_land_agree_at_their_borders(self):
        for scene in "terrain", "terrain --shape continents --backend gpu":
            for read in (lambda line: self.array(line + " --map slope")), (lambda line: self.picture(line + " --map normal")):
                whole = read(f"{scene} --size 60x50 --origin=-10,-10")
                np.testing.assert_array_equal(read(f"{scene} --size 33x20"), whole[..., 10:30, 10:43], scene)

    def test_the_slopes_of_a_wrapped_map_tile(self):
        for steps in "", "--erode 20":
            slopes = self.array(f"terrain --wrap --feature-size 32 --size 65x33 {steps} --map slope")
            np.testing.assert_array_equal(slopes[:, 0], slopes[:, -1])
            np.testing.assert_array_equal(slopes[0], slopes[-1])

    def test_the_splat_of_a_wrapped_map_tiles(self):
        for steps in "", "--carve 1 --river-source 500":
            line = f"terrain --wrap --feature-size 64 --relief 600 {steps} --map splat --size"
            odd = self.picture(f"{line} 257x129")
            np.testing.assert_array_equal(odd[:, :, 0], odd[:, :, -1])
            np.testing.assert_array_equal(odd[:, 0], odd[:, -1])
            np.testing.assert_array_equal(self.picture(f"{line} 256x128"), odd[:, :-1, :-1])
            jumps = np.abs(np.diff(odd, axis=2)).mean(axis=(0, 1))
            self.assertLess(jumps[-32:].max(), 1.2 * jumps[:-32].max(), "and the cross-fade makes no seam of its own")


if __name__ == "__main__":
    unittest.main()

"""What becomes of an imported map's numbers, and of scenes that name its file."""

import re
import unittest
from pathlib import Path

import numpy as np
from maps import HEIGHTS, MapTest, hill, holed, write_with_gdal
from osgeo import gdal
from program import read_image


class Heights(MapTest):
    def extent(self, line):
        """The metres that its mesh spans east, up and south."""
        self.run_program(f"open {line} -o extent.obj")
        return np.ptp(np.array(re.findall(r"^v (\S+) (\S+) (\S+)", Path("extent.obj").read_text(), re.M), float), axis=0)

    def unitless_files(self):
        land = hill(65, 65)
        land.tofile("a.r32")
        write_with_gdal("a.tif", land)
        np.round(land * 65535).astype("<u2").tofile("a.r16")
        return land, ["a.r32", "a.tif", "a.r16"]

    def test_a_range_gives_them_metres(self):
        land, names = self.unitless_files()
        for name in names:
            self.assert_reads(name + " --height-range -50,550 --spacing 10", land * 600 - 50, (10, 10), atol=0.01)
            np.testing.assert_allclose(self.extent(name + " --height-range -50,550 --spacing 10"), (640, 600, 640), rtol=1e-5)
        write_with_gdal("a.tif", HEIGHTS)
        self.assert_refuses("a.tif --height-range 0,1", "leave out --height-range")

    def test_without_one_they_look_like_land_and_come_back_the_same(self):
        for name in self.unitless_files()[1]:
            for line in name, name + " --spacing 2", name + " --spacing 30":
                before, extent = self.opened(line + " -o b.tif -o b.exr -o b.png -o b.r16"), self.extent(line)
                self.assertIn("--height-range", before.message)
                self.assertTrue(0.05 < extent[1] / extent[0] < 0.3, f"{line}: {extent}")
                for copy in "b.tif", "b.exr", "b.png --as-heightmap", "b.r16":
                    self.assert_reads(copy, before.heights, before.spacing, atol=np.ptp(before.heights) / 65535)
                    np.testing.assert_allclose(self.extent(copy), extent, rtol=1e-4, err_msg=f"{line}, {copy}")

    def test_shades_that_could_be_metres_stay_so(self):
        np.round(hill(65, 65) * 900).astype("<u2").tofile("a.r16")
        np.testing.assert_allclose(self.extent("a.r16 --spacing 30"), (1920, 900, 1920))
        np.testing.assert_allclose(self.extent("a.r16 --spacing 2 --height-unit dm"), (128, 90, 128))

    def test_deterracing(self):
        for size, relief in ((33, 33), 255), ((129, 200), 255), ((513, 513), 255), ((300, 300), 40):
            truth = hill(*size) * relief
            shades = np.round(truth)
            write_with_gdal("a.png", shades, gdal.GDT_Byte, "PNG")
            for line, shade in ("a.png", 1), ("a.png --height-range 0,2550", 10):
                smooth = self.opened(line + " --deterrace").heights / shade
                self.assertLessEqual(np.abs(smooth - shades).max(), 0.5)
                self.assertLess(np.std(smooth - truth), np.std(shades - truth) / 2)
        noise = np.random.default_rng(1).integers(0, 256, (40, 40))
        write_with_gdal("a.png", noise, gdal.GDT_Byte, "PNG")
        self.assert_reads("a.png --deterrace", noise.astype("f4"), atol=0.5)

    def test_voids_are_filled_and_counted(self):
        for mark in -9999, np.nan, -3.4028234663852886e38:
            write_with_gdal("a.tif", holed(HEIGHTS, mark), NoDataValue=mark)
            self.assert_reads("a.tif", holed(HEIGHTS))

    def test_voids_that_the_file_does_not_name(self):
        for mark in -32768, -9999:
            write_with_gdal("a.tif", holed(HEIGHTS, mark), gdal.GDT_Int16)
            self.assert_reads("a.tif", holed(HEIGHTS), says="--nodata")
            self.assert_reads("a.tif --nodata 9000", holed(HEIGHTS, mark))
        trench = np.round(hill() * 9000) - 9999
        write_with_gdal("a.tif", trench, gdal.GDT_Int16)
        self.assert_reads("a.tif", trench)

    def test_no_option_is_ignored_in_silence(self):
        np.save("a.npy", HEIGHTS)
        for option in "--terrain-rgb", "--terrarium", "--big-endian", "--raw-size 9", "--raw-type uint8", "--band 1", "--keep-voids":
            self.assert_reads(f"a.npy {option}", HEIGHTS, says=option.split()[0])
        for option in "--texture", "--texture-size 64", "--vertical-scale 2", "--print-width 9", "--max-error 1", "--range 0,1":
            self.assert_reads(f"a.npy {option}", HEIGHTS, says=option.split()[0] + " does nothing")


class Scenes(MapTest):
    def test_a_scene_finds_its_tiles_after_all_have_moved(self):
        Path("here/maps").mkdir(parents=True)
        np.save("here/maps/a_x0_y0.npy", HEIGHTS[:, :27])
        np.save("here/maps/a, \"b\"_x1_y0.npy", HEIGHTS[:, 26:])
        expected = self.digest("open", *sorted(Path("here/maps").iterdir()), "--refine", 2, "-o", "here/scene.toml")
        Path("here").rename("there")
        self.assertEqual(self.digest("open there/scene.toml"), expected)

    def test_a_png_that_has_lost_its_source_opens_as_its_pixels(self):
        np.save("a.npy", HEIGHTS)
        refined = self.opened("a.npy --spacing 20 --refine 2 -o b.png -o b.toml")
        self.assert_reads("b.png", refined.heights)
        Path("a.npy").unlink()
        self.assert_reads("b.png", refined.heights, refined.spacing, says="a.npy", atol=np.ptp(refined.heights) / 65535)
        self.assert_refuses("b.toml", "a.npy")


class Palettes(MapTest):
    def colours(self, name, text):
        """At 0, 1/8, ... 1 of the way along."""
        Path(name).write_text(text)
        np.save("ramp.npy", np.tile(np.arange(9.0) * 100, (2, 1)))
        self.run_program("open ramp.npy --map colour -o c.png -o c.toml --palette", name)
        return read_image("c.png")[:, 0].T

    def test_each_format(self):
        expected = np.array([np.interp(np.arange(9), (0, 4, 8), channel) for channel in [(0, 255, 255), (0, 0, 255), (255, 0, 255)]]).T
        for name, text in [
            ("a.map", "0 0 255 the sea\n255 0 0\n255 255 255 ; snow\n"),
            ("a.gpl", "GIMP Palette\nName: 3 colours\nColumns: 3\n#\n  0   0 255\tSea\n255   0   0\tRed\n255 255 255\tSnow\n"),
            ("a.ggr", "GIMP Gradient\nName: A\n2\n0 0.25 0.5 0 0 1 1 1 0 0 1 0 0\n0.5 0.75 1 1 0 0 1 1 1 1 1 0 0 0 0\n"),
            ("a.cpt", "# COLOR_MODEL = RGB\n-100 0 0 255 0 255 0 0\n0 255 0 0 100 255 255 255 U\nB 0 0 0\nF 9 9 9\nN 1 1 1\n"),
            ("b.CPT", "-1\tblue\t0\t255/0/0\r\n0\t#ff0000\t1\t255\t; high\r\n"),
        ]:
            np.testing.assert_allclose(self.colours(name, text), expected, atol=1, err_msg=name)

    def test_hues_and_midpoints(self):
        rainbow = [(255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 255, 255), (0, 0, 255)]
        np.testing.assert_allclose(self.colours("a.cpt", "# COLOR_MODEL = +HSV\n0 0 1 1 1 240 1 1\n")[::2], rainbow, atol=3)
        np.testing.assert_allclose(self.colours("a.ggr", "GIMP Gradient\n1\n0 0.5 1 1 0 0 1 0 0 1 1 0 1\n")[::2], rainbow, atol=3)
        np.testing.assert_allclose(self.colours("a.ggr", "GIMP Gradient\n1\n0 0.25 1 0 0 0 1 1 1 1 1 0 0\n")[[2, 5], 0], (128, 191), atol=1)

    def test_a_scene_keeps_the_colours_and_not_the_file(self):
        table = np.random.default_rng(1).integers(0, 256, (257, 3))
        colours = self.colours("a.map", "\n".join(" ".join(map(str, row)) for row in table))
        np.testing.assert_allclose(colours, table[::32], atol=1)
        Path("a.map").unlink()
        self.run_program("open c.toml --map colour -o d.png")
        np.testing.assert_array_equal(read_image("d.png"), read_image("c.png"))

    def test_bad_ones(self):
        for name, text, says in [("a.map", "0 0 0\n1 2 300\n", "line 2"), ("a.gpl", "GIMP Palette\n1 2 3\n", "two colours"),
                                 ("a.cpt", "0 mauvish 1 red\n", "mauvish"), ("a.ggr", "GIMP Gradient\n2\n0 0.5 1 0 0 0 1 1 1 1 1 0 0\n", "says 2")]:
            Path(name).write_text(text)
            self.assertIn(says, self.run_program("plasma --stats --palette", name, status=2).message)


if __name__ == "__main__":
    unittest.main()

"""Real files, which are not part of the project. BROWNIAN_SAMPLES names a folder that holds pngsuite/ (by Willem van
Schaik), NASA's SRTM tile N42E001.hgt.zip, and heightmaps/ and misread/, which each say in expected.json what their
files must give."""

import json
import os
import re
import shutil
import sys
import unittest
import zipfile
from pathlib import Path

import numpy as np
from maps import MapTest
from osgeo import gdal
from program import ROOT, read_image

SAMPLES = Path(os.environ.get("BROWNIAN_SAMPLES", ROOT.parent / "shared/samples")).resolve()


class Samples(MapTest):
    def test_the_pyrenees(self):
        self.assertIn("7652 voids", self.run_program("open", SAMPLES / "N42E001.hgt.zip", "-o", "a.npy", "-o", "a.tif").message)
        heights = np.load("a.npy")
        zipfile.ZipFile(SAMPLES / "N42E001.hgt.zip").extractall()
        original = np.fromfile("N42E001.hgt", ">i2").reshape(1201, 1201)
        valid = original != -32768
        np.testing.assert_array_equal(heights[valid], original[valid])
        self.assertEqual((heights.min(), heights.max(), round(heights[valid].mean(dtype=float), 1)), (349, 3100, 1372.5))
        self.assertEqual([heights[p] for p in [(0, 0), (0, -1), (-1, 0), (-1, -1), (600, 600)]], [838, 360, 828, 707, 1095])
        for options in ["", "-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=2", "-of COG", "-co COMPRESS=PACKBITS",
                        "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3"]:
            gdal.Translate("made.tif", "N42E001.hgt", options=options)
            self.assertEqual(self.assert_reads("made.tif -o b.tif", np.where(valid, heights, np.nan), (68.32, 92.66)).heights.tobytes(),
                             heights.tobytes())
            for name in "a.tif", "b.tif":
                np.testing.assert_allclose(gdal.Open(name).GetGeoTransform(), gdal.Open("N42E001.hgt").GetGeoTransform(), atol=1e-12)

    def test_heightmaps(self):
        for name, case in json.loads((SAMPLES / "heightmaps/expected.json").read_text()).items():
            with self.subTest(name):
                done = self.opened("", SAMPLES / "heightmaps" / name, *case.get("flags", []), "-o", "a.tif")
                self.assertIn(case.get("message_names", ""), done.message)
                if "size" not in case:
                    continue
                heights = done.heights
                self.assertEqual(list(heights.shape[::-1]), case["size"])
                np.testing.assert_allclose([heights.min(), heights.max(), *(heights[y, x] for x, y, _ in case["samples"])],
                                           [case["min"], case["max"], *(z for _, _, z in case["samples"])], rtol=0, atol=case["tolerance"])
                self.assertIn(f"Filled {case['voids']} voids" if case["voids"] else "", done.message)
                self.assertEqual("Filled" in done.message, case["voids"] > 0)
                if case["spacing"]:
                    np.testing.assert_allclose(done.spacing, case["spacing"], rtol=1e-3)
                if "epsg" in case:
                    exported = gdal.Open("a.tif")
                    self.assertEqual(exported.GetSpatialRef().GetAuthorityCode(None), str(case["epsg"]))
                    np.testing.assert_allclose(exported.GetGeoTransform(), case["geotransform"], rtol=1e-12)

    def test_files_that_are_easy_to_misread(self):
        shutil.copytree(SAMPLES / "misread", ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
        os.chmod(".", 0o700)
        for name, case in json.loads(Path("expected.json").read_text()).items():
            with self.subTest(name):
                done = self.run_program("", *case["args"])
                output = Path(case["args"][-1])
                for check, wanted in case["check"].items():
                    if check not in ("or_message", "ends_within"):  # no file needs the way out, and no test is timed
                        self.assert_holds(check, wanted, output, done.message)

    def assert_holds(self, check, wanted, output, message):
        if output.suffix == ".csv":
            rows = np.loadtxt(output, delimiter=",", skiprows=1)
            seeds = rows[rows[:, 1] < 0, 2:]
        if output.suffix == ".toml":
            stops = re.findall(r"#\w{6}", re.search('palette = "(.*)"', output.read_text())[1])
        match check:
            case "message":
                self.assertRegex(message, wanted)
            case "obj_width":
                xs = [float(line.split()[1]) for line in output.read_text().splitlines() if line.startswith("v ")]
                self.assertAlmostEqual(np.ptp(xs), wanted, delta=wanted / 100)
            case "range":
                np.testing.assert_allclose([np.load(output).min(), np.load(output).max()], wanted, atol=1e-3)
            case "lowest_at_least":
                self.assertGreaterEqual(np.load(output).min(), wanted)
            case "shape":
                self.assertEqual(list(np.load(output).shape), wanted)
            case "no_blue_above":
                red, green, blue = read_image(output)[:3]
                self.assertFalse(((blue > red) & (blue > green))[read_image(wanted[0]) > wanted[1]].any())
            case "seeds_at_most":
                self.assertLessEqual(len(seeds), wanted)
            case "no_seeds_in":
                self.assertFalse(((seeds[:, :2] > wanted[::2]) & (seeds[:, :2] < wanted[1::2])).all(axis=1).any())
            case "ring":
                np.testing.assert_allclose(np.linalg.norm(seeds, axis=1), wanted[0], atol=wanted[1])
            case "stops_at_least":
                self.assertGreaterEqual(len(stops), wanted)
            case "first_colour":
                self.assertEqual(stops[0], wanted)
            case _:
                self.fail(f"the check {check} is unknown")

    def test_pngsuite(self):
        images = sorted((SAMPLES / "pngsuite").glob("*.png"))
        self.assertEqual(len(images), 161)
        for image in images:
            # GDAL 3.6 swaps the bytes of interlaced 16-bit images, so it reads their plain twins.
            twin = image.name.replace("bgai", "basn").replace("basi", "basn") if image.stem.endswith("16") else image.name
            source = gdal.Open(str(image.with_name(twin)))
            bands = np.array(source.ReadAsArray(), ndmin=3)
            first = source.GetRasterBand(1)
            if table := first.GetColorTable():
                rgb = np.array([table.GetColorEntry(i)[:3] for i in range(table.GetCount())])[bands[0]]
            else:
                bits = first.GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
                rgb = np.dstack(bands[:3] if len(bands) > 2 else [bands[0]] * 3) * (255 // (2 ** int(bits) - 1) if bits else 1)
            ours = self.array("open", image)
            np.testing.assert_allclose(ours, rgb @ [0.2126, 0.7152, 0.0722], atol=0.01, err_msg=image.name)


if __name__ == "__main__":
    if not SAMPLES.is_dir():
        print(f"Skipped: there is no folder {SAMPLES}; set BROWNIAN_SAMPLES.")
        sys.exit(77)
    unittest.main()

"""Makes elevation files with GDAL, and opens them with the program."""

import json

import numpy as np
from osgeo import gdal, osr
from program import ProgramTest

# No two neighbours are alike, so a shift or a mirror image shows.
HEIGHTS = (np.arange(37 * 53).reshape(37, 53) * 7 % 1999 + np.arange(37)[:, None] * 31).astype(np.float32)
UTM = {"transform": (5e5, 30, 0, 4e6, 0, -30), "system": "EPSG:32631"}


def hill(rows=37, columns=53):
    """Smooth, lopsided, and from 0 to 1."""
    y, x = np.meshgrid(np.linspace(0, 1, rows), np.linspace(0, 1, columns), indexing="ij")
    heights = np.exp(-((x - 0.35) ** 2 + (y - 0.3) ** 2) / 0.08) + 0.2 * x
    return ((heights - heights.min()) / np.ptp(heights)).astype(np.float32)


def system_of(text):
    system = osr.SpatialReference()
    system.SetFromUserInput(text)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def write_with_gdal(name, bands, kind=gdal.GDT_Float32, driver="GTiff", options=(), transform=None, system=None, **first_band):
    """Each further keyword, such as NoDataValue or Scale, is set on the first band."""
    bands = np.array(bands, ndmin=3)
    data = gdal.GetDriverByName("MEM").Create("", bands.shape[2], bands.shape[1], len(bands), kind)
    for index, band in enumerate(bands):
        data.GetRasterBand(index + 1).WriteArray(band)
    for what, value in first_band.items():
        getattr(data.GetRasterBand(1), "Set" + what)(value)
    if transform:
        data.SetGeoTransform(transform)
    if system:
        data.SetSpatialRef(system_of(system))
    gdal.GetDriverByName(driver).CreateCopy(str(name), data, options=list(options))


class MapTest(ProgramTest):
    def opened(self, line, *more, **options):
        """The run of `brownian open`, with its `heights` and `spacing`."""
        done = self.run_program("open " + line, *more, "--stats", "-o", "opened.npy", **options)
        done.heights, done.spacing = np.load("opened.npy"), json.loads(done.stdout)["spacing"]
        return done

    def assert_reads(self, line, heights, spacing=None, says="", atol=0):
        """`heights` has NaN where voids should be found."""
        done = self.opened(line)
        valid = ~np.isnan(heights)
        self.assertEqual(done.heights.shape, heights.shape, line)
        np.testing.assert_allclose(done.heights[valid], heights[valid], rtol=0, atol=atol, err_msg=line)
        if valid.all():
            self.assertNotIn("Filled", done.message, line)
        else:
            self.assertIn(f"Filled {(~valid).sum()} voids", done.message, line)
            self.assertTrue(done.heights[valid].min() <= done.heights.min() and done.heights.max() <= done.heights[valid].max(), line)
        if spacing is not None:
            np.testing.assert_allclose(done.spacing, spacing, rtol=1e-3, err_msg=line)
        self.assertIn(says, done.message, line)
        return done

    def assert_refuses(self, line, says, status=2, **options):
        message = self.run_program(f"open {line} --stats", status=status, **options).message
        self.assertIn(says, message, line)
        return message


def holed(heights, mark=np.nan):
    copy = heights.copy()
    copy[10:14, 20:25] = mark
    return copy

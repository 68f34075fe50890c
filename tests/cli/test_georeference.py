"""Maps that have a place in the world: their units on the way in, and their place on the way out."""

import json
import select
import socket
import unittest
from pathlib import Path

import numpy as np
from maps import HEIGHTS, UTM, MapTest, hill, holed, system_of, write_with_gdal
from osgeo import gdal
from program import read_image

FOOT, SURVEY_FOOT = 0.3048, 1200 / 3937
DEGREES = (1, 0.001, 0, 60.0185, 0, -0.001)  # its middle is at 60 degrees north
TURNED = (5e5, 24, 18, 4e6, 18, -24)
NO_GDAL = {"BROWNIAN_GDAL": "absent.so"}


class Units(MapTest):
    def test_spacing_is_metres_on_the_ground(self):
        mars = 3396190 * np.pi / 180e3
        for system, transform, spacing, says in [
            ("EPSG:32631", (5e5, 30, 0, 4e6, 0, -25), (30, 25), ""),
            ("EPSG:32631", TURNED, (30, 30), "36.9 degrees west"),
            ("EPSG:4326", DEGREES, (55.6, 111.2), ""),
            ("EPSG:4807", (1, 0.001, 0, 66.685, 0, -0.001), (50.04, 100.08), ""),  # in grads
            (None, DEGREES, (55.6, 111.2), "degrees"),
            ("EPSG:3857", (0, 60, 0, 8400848, 0, -60), (30.07, 30.02), "--spacing"),
            ("+proj=longlat +R=3396190", DEGREES, (mars / 2, mars), ""),
            ("+proj=eqc +R=1737400", (0, 100, 0, 1737400 * np.pi / 3 + 1850, 0, -100), (50, 100), "--spacing"),
        ]:
            with self.subTest(system=system):
                write_with_gdal("a.tif", HEIGHTS, transform=transform, system=system)
                self.assert_reads("a.tif", HEIGHTS, spacing, says)
        self.assert_reads("a.tif --spacing 7", HEIGHTS, (7, 7))

    def test_degrees_with_the_keys_of_arcgis(self):
        write_with_gdal("a.tif", HEIGHTS, options=["GEOTIFF_KEYS_FLAVOR=ESRI_PE"], transform=DEGREES, system="EPSG:4326")
        self.assert_reads("a.tif", HEIGHTS, (55.6, 111.2))

    def test_mirrored_grids_are_turned_north_up(self):
        for stored, transform in (HEIGHTS[::-1], (5e5, 30, 0, 4e6 - 37 * 30, 0, 30)), (HEIGHTS[:, ::-1], (5e5 + 53 * 30, -30, 0, 4e6, 0, -30)):
            write_with_gdal("a.tif", stored, transform=transform, system=UTM["system"])
            self.assert_reads("a.tif -o b.tif", HEIGHTS, (30, 30))
            self.assertEqual(gdal.Open("b.tif").GetGeoTransform(), UTM["transform"])

    def test_heights_are_metres(self):
        for system, band, plan, heights in [
            ("EPSG:2227", {}, SURVEY_FOOT, HEIGHTS * SURVEY_FOOT),
            ("EPSG:2227", {"UnitType": "metre"}, SURVEY_FOOT, HEIGHTS),
            ("EPSG:2227+5703", {}, SURVEY_FOOT, HEIGHTS),
            ("EPSG:26910+6360", {}, 1, HEIGHTS * SURVEY_FOOT),
            ("EPSG:32631", {"UnitType": "ft"}, 1, HEIGHTS * FOOT),
            ("EPSG:32631", {"Scale": 0.1, "Offset": -50}, 1, HEIGHTS * 0.1 - 50),
            ("EPSG:32631", {"Scale": 2, "Offset": 10, "UnitType": "feet"}, 1, (HEIGHTS * 2 + 10) * FOOT),
        ]:
            with self.subTest(system=system, band=band):
                write_with_gdal("a.tif", HEIGHTS, gdal.GDT_UInt16, transform=(6e5, 10, 0, 2e6, 0, -10), system=system, **band)
                self.assert_reads("a.tif -o b.tif", heights, (10 * plan, 10 * plan), atol=2e-4)
                self.assert_reads("b.tif", heights, (10 * plan, 10 * plan), atol=2e-4)
        write_with_gdal("a.tif", HEIGHTS, transform=(6e6, 10, 0, 2e6, 0, -10), system="EPSG:2227")
        self.assertIn("--height-unit", self.opened("a.tif").message)
        self.assert_reads("a.tif --height-unit metres", HEIGHTS)

    def test_masks_and_alpha_make_voids(self):
        write_with_gdal("source.tif", holed(HEIGHTS, -1), **UTM, NoDataValue=-1)
        gdal.Warp("alpha.tif", "source.tif", options="-dstalpha -dstnodata None")
        for name, inside in ("inner.tif", "YES"), ("outer.tif", "NO"):
            self.tool("gdal_translate", "--config", "GDAL_TIFF_INTERNAL_MASK", inside, "-a_nodata", "none", "-mask", "mask,1", "source.tif", name)
        for name in "alpha.tif", "inner.tif", "outer.tif":
            self.assert_reads(name, holed(HEIGHTS), (30, 30))

    def test_files_beside_a_picture_place_it(self):
        for name, world, driver in ("a.tif", "a.tfw", "GTiff"), ("b.png", "b.PGW", "PNG"), ("c.pgm", "c.wld", "PNM"):
            write_with_gdal(name, HEIGHTS, gdal.GDT_UInt16, driver)
            Path(world).write_text("30\r\n0\r\n0\r\n-30\r\n500015\r\n3999985\r\n")
            self.assert_reads(name + " -o out.tif", HEIGHTS, (30, 30))
            self.assertEqual(gdal.Open("out.tif").GetGeoTransform(), UTM["transform"])
        Path("a.prj").write_text(system_of("EPSG:2227").ExportToWkt(["FORMAT=WKT1_ESRI"]))
        self.assert_reads("a.tif --height-unit m", HEIGHTS, (30 * SURVEY_FOOT,) * 2)
        write_with_gdal("d.png", HEIGHTS, gdal.GDT_UInt16, "PNG", **UTM, Scale=0.5)  # into d.png.aux.xml
        self.assert_reads("d.png", HEIGHTS / 2, (30, 30))
        Path("a.tfw").write_text("30\n0\n0\n")
        self.assert_refuses("a.tif", "a.tfw")


class Places(MapTest):
    def assert_placed(self, name, source, first=(0, 0), step=1):
        """Its first sample lies on the source's sample `first`, and they are `step` of the source's apart."""
        ours, theirs = (json.loads(self.tool("gdalinfo", "-json", each)) for each in (name, source))
        self.assertTrue(system_of(ours["coordinateSystem"]["wkt"]).IsSame(system_of(theirs["coordinateSystem"]["wkt"])), name)
        for sample in np.array([(0, 0), (10, 0), (0, 10)]):
            np.testing.assert_allclose(gdal.ApplyGeoTransform(ours["geoTransform"], *sample + 0.5),
                                       gdal.ApplyGeoTransform(theirs["geoTransform"], *first + sample * step + 0.5),
                                       rtol=0, atol=abs(theirs["geoTransform"][1]) * 1e-6, err_msg=name)

    def test_through_steps_refinement_and_tiles(self):
        for system, transform in ("EPSG:4326", DEGREES), ("EPSG:32631", TURNED), ("+proj=eqc +R=1737400", UTM["transform"][:3] + (9e5, 0, -30)):
            write_with_gdal("a.tif", hill() * 500, transform=transform, system=system)
            self.run_program("open a.tif --carve 1 --erode 5 -o b.tif")
            self.assert_placed("b.tif", "a.tif")
            self.run_program("open a.tif --refine 4 --tiles 2x2 -o c.tif")
            self.assert_placed("c_x1_y1.tif", "a.tif", (26, 18), 1 / 4)
        self.run_program("open a.tif --map slope --spacing 3 -o d.tif")
        self.assert_placed("d.tif", "a.tif")
        self.assertEqual(sorted(path.name for path in Path().glob("*d.tif*")), ["d.tif"])

    def test_samples_that_are_points(self):
        write_with_gdal("area.tif", HEIGHTS, **UTM)
        gdal.Translate("a.tif", "area.tif", options="-mo AREA_OR_POINT=Point")
        np.zeros((1201, 1201), ">i2").tofile("S03W070.hgt")
        for name in "a.tif", "S03W070.hgt":
            self.run_program(f"open {name} -o b.tif")
            self.assert_placed("b.tif", name)

    def test_voids_can_be_kept(self):
        write_with_gdal("a.tif", holed(HEIGHTS, -9999), **UTM, NoDataValue=-9999)
        self.assertIn("--keep-voids", self.run_program("open a.tif -o filled.tif").message)
        self.run_program("open a.tif --keep-voids -o b.tif -o b.npy")
        np.testing.assert_array_equal(np.load("b.npy"), holed(HEIGHTS))
        kept = gdal.Open("b.tif")
        np.testing.assert_array_equal(kept.GetRasterBand(1).GetMaskBand().ReadAsArray() == 0, np.isnan(holed(HEIGHTS)))
        self.assert_reads("b.tif", holed(HEIGHTS))
        refined = self.array("open a.tif --refine 2 --keep-voids")
        np.testing.assert_array_equal(np.isnan(refined[::2, ::2]), np.isnan(holed(HEIGHTS)))


class Tiles(MapTest):
    def test_by_their_places(self):
        write_with_gdal("whole.tif", HEIGHTS, **UTM)
        for name, window in ("se", "30 20 23 17"), ("nw", "0 0 30 20"), ("ne", "28 0 25 21"), ("sw", "0 20 30 17"), ("far", "40 30 5 5"):
            gdal.Translate(name + ".tif", "whole.tif", options="-srcwin " + window)
        self.assert_reads("se.tif nw.tif ne.tif sw.tif -o out.tif", HEIGHTS, (30, 30))
        self.assertEqual(gdal.Open("out.tif").GetGeoTransform(), UTM["transform"])
        three = HEIGHTS.copy()
        three[21:, 30:] = np.nan
        self.assert_reads("nw.tif ne.tif sw.tif", three)
        self.assert_refuses("nw.tif far.tif", "does not adjoin")
        gdal.Translate("other.tif", "ne.tif", options="-a_srs EPSG:32632")
        self.assert_refuses("nw.tif other.tif", "coordinate systems")
        gdal.Translate("other.tif", "ne.tif", options="-tr 15 15")
        self.assert_refuses("nw.tif other.tif", "grids")

    def test_srtm(self):
        whole = np.resize(HEIGHTS, (1201, 2401))
        whole[:, :1201].astype(">i2").tofile("S01W001.hgt")
        whole[:, 1200:].astype(">i2").tofile("S01E000.hgt")
        self.assert_reads("S01E000.hgt S01W001.hgt", whole, (92.66, 92.66))

    def test_by_their_names(self):
        land = hill(40, 60) * 500
        for way in 1, -1:
            for (y, x), _ in np.ndenumerate(np.zeros((2, 2))):
                np.save(f"t_x{x}_y{(0, 1)[::way][y]}.npy", land[20 * y:20 * y + 20, 30 * x:30 * x + 30])
            self.assert_reads("t_x1_y1.npy t_x0_y0.npy t_x0_y1.npy t_x1_y0.npy", land)
        np.save("nameless.npy", land)
        self.assert_refuses("t_x0_y0.npy nameless.npy", "NAME_x0_y1")

    def test_our_own_join_again(self):
        whole = self.array("terrain --size 65x33 --spacing 20")
        self.run_program("terrain --size 33 --spacing 20 --tiles 2x1 -o t.tif -o t.png -o t.exr -o t.r16")
        for extension in "tif", "png", "exr", "r16":
            self.assert_reads(f"t_x1_y0.{extension} t_x0_y0.{extension}", whole, (20, 20), atol=np.ptp(whole) / 65535)


class Gdal(MapTest):
    def test_it_is_loaded_only_for_files_that_need_it(self):
        write_with_gdal("placed.tif", HEIGHTS, **UTM)
        for line, needed in ("terrain --size 9 -o a.tif", False), ("open a.tif -o b.tif", False), ("open placed.tif --stats", True):
            self.assertEqual("libgdal" in self.run_program(line, env={"LD_DEBUG": "files"}).message, needed, line)

    def test_without_it(self):
        write_with_gdal("a.tif", HEIGHTS, **UTM)
        write_with_gdal("a.bil", HEIGHTS, driver="EHdr", **UTM)
        for name in "a.tif", "a.bil":
            self.assert_refuses(name, "apt install gdal-bin", status=3, env=NO_GDAL)
        tile = np.resize(HEIGHTS, (1201, 1201))
        tile.astype(">i2").tofile("N01E001.hgt")
        self.assertIn("gdal-bin", self.run_program("open N01E001.hgt -o b.tif", env=NO_GDAL).message)
        np.testing.assert_array_equal(read_image("b.tif"), tile)

    def test_a_file_cannot_lead_to_a_server(self):
        server = socket.create_server(("127.0.0.1", 0))
        self.addCleanup(server.close)
        address = f"http://127.0.0.1:{server.getsockname()[1]}/a.tif"
        virtual = f"""<VRTDataset rasterXSize="53" rasterYSize="37"><Metadata><MDI key="INTERNAL_MASK_FLAGS_1">2</MDI></Metadata>
            <VRTRasterBand dataType="Byte" band="1"><SimpleSource><SourceFilename>/vsicurl/{address}</SourceFilename>
            </SimpleSource></VRTRasterBand></VRTDataset>"""
        for name in "a.tif", "a.img", "b.tif.msk":
            Path(name).write_text("\n" + virtual)
        write_with_gdal("b.tif", HEIGHTS, **UTM)
        write_with_gdal("c.tif", HEIGHTS, transform=UTM["transform"])
        Path("c.prj").write_text(address)
        write_with_gdal("d.tif", HEIGHTS, **UTM)
        Path("d.tif.aux.xml").write_text(f"<PAMDataset><SRS>{address}</SRS></PAMDataset>")
        direct = {"no_proxy": "*", "NO_PROXY": "*"}
        for name, status in ("a.tif", 2), ("a.img", 2), ("b.tif", 0), ("c.tif", 0), ("d.tif", 0), ("/vsicurl/" + address, 2):
            self.run_program(f"open {name} --stats", status=status, env=direct, timeout=60)
            self.assertEqual(select.select([server], [], [], 0)[0], [], name)

    def test_a_place_far_off_the_globe_does_not_hang_it(self):
        write_with_gdal("a.tif", HEIGHTS, transform=(1e25, 30, 0, 0, 0, -30), system="EPSG:3857")
        self.assertEqual(self.opened("a.tif", timeout=60).spacing, [30, 30])

    def test_the_size_limits_hold(self):
        Path("a.hdr").write_text("ENVI\nsamples = 30000\nlines = 30000\nbands = 1\ndata type = 1\n")
        with open("a.img", "wb") as sparse:
            sparse.truncate(30000 * 30000)
        self.assert_refuses("a.img", "over the limit")


if __name__ == "__main__":
    unittest.main()

"""Each format that holds heights. Other programs write the files, wherever one is at hand."""

import gzip
import json
import os
import struct
import unittest
import zipfile
from pathlib import Path

import numpy as np
from maps import HEIGHTS, UTM, MapTest, hill, holed, system_of, write_with_gdal
from osgeo import gdal

SHADES = np.round(hill() * 255).astype("u1")


def write_exr(name, channels):
    """Uncompressed, with any names for its channels."""

    def attribute(key, kind, value):
        return f"{key}\0{kind}\0".encode() + struct.pack("<i", len(value)) + value

    names = sorted(channels)
    rows, columns = channels[names[0]].shape
    window = struct.pack("<4i", 0, 0, columns - 1, rows - 1)
    header = b"v/1\1\2\0\0\0" + b"".join([
        attribute("channels", "chlist", b"".join(n.encode() + b"\0" + struct.pack("<4i", 2, 0, 1, 1) for n in names) + b"\0"),
        attribute("compression", "compression", b"\0"), attribute("lineOrder", "lineOrder", b"\0"),
        attribute("dataWindow", "box2i", window), attribute("displayWindow", "box2i", window),
        attribute("pixelAspectRatio", "float", struct.pack("<f", 1)), attribute("screenWindowCenter", "v2f", bytes(8)),
        attribute("screenWindowWidth", "float", struct.pack("<f", 1))]) + b"\0"
    length = 4 * columns * len(names)
    offsets = len(header) + 8 * rows + np.arange(rows, dtype="<u8") * (8 + length)
    lines = (struct.pack("<2i", y, length) + b"".join(channels[n][y].astype("<f4").tobytes() for n in names) for y in range(rows))
    Path(name).write_bytes(header + offsets.tobytes() + b"".join(lines))


class Numbers(MapTest):
    def test_npy_of_any_layout(self):
        for array in (HEIGHTS, HEIGHTS.astype(">f8"), HEIGHTS.astype("i2") - 900, HEIGHTS.astype(">u4"), HEIGHTS.astype("i8"),
                      HEIGHTS.astype("f2"), np.asfortranarray(HEIGHTS), HEIGHTS[..., None], HEIGHTS * 1e-7):
            np.save("a.npy", array)
            self.assert_reads("a.npy", array.reshape(37, 53).astype("f4"))

    def test_tiff_of_any_layout(self):
        for kind in gdal.GDT_Int16, gdal.GDT_UInt16, gdal.GDT_Int32, gdal.GDT_Float32, gdal.GDT_Float64:
            for options in ([], ["COMPRESS=LZW", "PREDICTOR=2", "BLOCKYSIZE=5"], ["ENDIANNESS=BIG", "BIGTIFF=YES"], ["COMPRESS=ZSTD"],
                            ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=32", "COMPRESS=DEFLATE"], ["INTERLEAVE=BAND"]):
                write_with_gdal("Höhe 1.TIF", [HEIGHTS, HEIGHTS * 0], kind, options=options)
                np.testing.assert_array_equal(self.array("open", "Höhe 1.TIF"), HEIGHTS, f"{kind} {options}")
        write_with_gdal("a.tif", HEIGHTS, gdal.GDT_UInt16, options=["NBITS=12"])
        self.assert_reads("a.tif", HEIGHTS)

    def test_bands(self):
        write_with_gdal("a.tif", [HEIGHTS, HEIGHTS + 1])
        self.assert_reads("a.tif", HEIGHTS, says="--band")
        self.assert_reads("a.tif --band 2", HEIGHTS + 1)
        self.assert_refuses("a.tif --band 3", "from 1 to 2")

    def test_exr(self):
        np.array([HEIGHTS] * 3).tofile("planes")
        self.tool("ffmpeg", "-f", "rawvideo", "-pix_fmt", "gbrpf32le", "-s", "53x37", "-i", "planes", "-compression", "zip16", "a.exr")
        self.tool("exrmaketiled", "a.exr", "tiled.exr")
        self.tool("exrmakepreview", "a.exr", "preview.exr")
        self.tool("exrmultipart", "-combine", "-i", "a.exr::first", "preview.exr::second", "-o", "parts.exr")
        for name in "a.exr", "tiled.exr", "preview.exr", "parts.exr":
            self.assert_reads(name, HEIGHTS)

    def test_exr_with_layers(self):
        ones = np.ones_like(HEIGHTS)
        write_exr("a.exr", {"ViewLayer.Combined.A": ones, "ViewLayer.Depth.Z": 9 - HEIGHTS,
                            **{f"ViewLayer.Combined.{c}": HEIGHTS for c in "RGB"}})
        self.assert_reads("a.exr", HEIGHTS, says="--band")
        self.assert_reads("a.exr --band ViewLayer.Depth.Z", 9 - HEIGHTS)
        self.assert_refuses("a.exr --band Z", "ViewLayer.Depth.Z")
        write_exr("a.exr", {"A": ones, "Flow.R": ones, "Height.V": HEIGHTS})
        self.assert_reads("a.exr", HEIGHTS)

    def test_raw(self):
        HEIGHTS[:, :37].astype("<u2").tofile("a.r16")
        self.assert_reads("a.r16", HEIGHTS[:, :37])
        HEIGHTS[::-1].astype(">u2").tofile("b.RAW")
        self.assert_refuses("b.RAW", "--raw-size")
        self.assert_reads("b.RAW --raw-size 53x37 --big-endian --south-first", HEIGHTS)

    def test_raw_of_each_type(self):
        for side in 33, 64:  # the bytes of 64 x 64 shades are also 32 x 32 floats
            land = hill(side, side)
            for names, samples, kind in [("a.r32 a.raw", land * 900 - 50, "float32"), ("a.r8 a.raw", (land * 255).astype("u1"), "uint8")]:
                for name in names.split():
                    samples.tofile(name)
                    self.assert_reads(name, samples.astype("f4"))
                    self.assert_reads(f"{name} --raw-size {side}", samples.astype("f4"))
                samples.tofile("a.bin")
                self.assert_reads(f"a.bin --raw-type {kind}", samples.astype("f4"))

    def test_raw_names_the_option_that_it_seems_to_need(self):
        land = np.round(hill(40, 40) * 3000 - 400)
        land.astype("<i2").tofile("a.raw")
        self.assertIn("--raw-type int16", self.opened("a.raw").message)
        self.assert_reads("a.raw --raw-type int16", land)
        (hill(40, 40) * 65535).astype(">u2").tofile("a.raw")
        self.assertIn("add --big-endian", self.opened("a.raw").message)
        self.assertNotRegex(self.opened("a.raw --big-endian").message, "--big-endian|--raw-type")

    def test_raw_with_unreals_record(self):
        for name, samples, bits in ("a.r16", HEIGHTS.astype("<u2"), 16), ("a.raw", SHADES, 8):
            samples.tofile(name)
            Path("a.json").write_text(json.dumps({"width": 53, "height": 37, "bbp": bits}))
            self.assert_reads(name, samples.astype("f4"))
        Path("a.json").write_text('{"width": 53,')
        self.assert_refuses("a.r16", ".json")

    def test_hgt_packed_or_not(self):
        tile = np.resize(HEIGHTS - 300, (1201, 1201)).astype(">i2")
        tile.tofile("S61W070.hgt")
        with zipfile.ZipFile("download.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("__MACOSX/._S61W070.hgt", "x")
            archive.write("S61W070.hgt")
        Path("S61W070.hgt.gz").write_bytes(gzip.compress(tile.tobytes(), 1))
        for name in "S61W070.hgt", "download.zip", "S61W070.hgt.gz":
            self.assert_reads(name, tile.astype("f4"), (45.63, 92.66))
        Path("S61W070.hgt").rename("tile.hgt")
        self.assert_refuses("tile.hgt", "--spacing")
        narrow = np.resize(HEIGHTS, (3601, 1801))
        narrow.astype(">i2").tofile("N59E010.hgt")
        self.assert_reads("N59E010.hgt", narrow, (31.35, 30.89))

    def test_terragen(self):
        stored = (HEIGHTS - 1000).astype("<i2")
        Path("a.ter").write_bytes(b"TERRAGENTERRAIN " + struct.pack("<4si4si4si4s3f4sf4s2h", b"SIZE", 36, b"XPTS", 53, b"YPTS", 37, b"SCAL",
                                  20, 20, 20, b"CRAD", 6370, b"ALTW", 4096, 3) + stored[::-1].tobytes() + b"EOF ")
        self.assert_reads("a.ter", (stored / 16 + 3) * 20, (20, 20))

    def test_formats_of_gis(self):
        for name, driver, kind in [("a.asc", "AAIGrid", gdal.GDT_Float32), ("b.bil", "EHdr", gdal.GDT_Int16), ("c.flt", "EHdr", gdal.GDT_Float32),
                                   ("d.img", "HFA", gdal.GDT_Float32), ("e.img", "ENVI", gdal.GDT_Float32), ("f.sdat", "SAGA", gdal.GDT_Float32)]:
            write_with_gdal(name, holed(HEIGHTS, -99), kind, driver, **UTM, NoDataValue=-99)
            self.assert_reads(name + " -o out.tif", holed(HEIGHTS), (30, 30))
            exported = gdal.Open("out.tif")
            self.assertEqual(exported.GetGeoTransform(), UTM["transform"], name)
            self.assertTrue(exported.GetSpatialRef().IsSame(system_of(UTM["system"])), name)
        self.assert_refuses("b.hdr", "beside it")

    def test_usgs_dem(self):
        write_with_gdal("a.dem", HEIGHTS, gdal.GDT_Int16, "USGSDEM", transform=(499995, 30, 0, 4000005, 0, -30), system="EPSG:26710")
        self.assert_reads("a.dem", gdal.Open("a.dem").ReadAsArray().astype("f4"), (30, 30))


class Text(MapTest):
    GRID = np.array([[1.5, 2, 3], [4, np.nan, -6.25]])

    def test_ascii_grids(self):
        plain = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n1.5 2 3\n4 -1 -6.25\n"
        grass = "north: 220\nsouth: 200\neast: 130\nwest: 100\nrows: 2\ncols: 3\n1.5 2 3\n4 * -6.25\n"
        for text in (plain, plain.upper().replace("\n", "\r\n"), plain.replace(".", ","), plain.replace(" ", "\t"), grass,
                     plain.replace("corner 100", "center 105").replace("corner 200", "center 205"), plain.replace("3\n4", "3 4")):
            for encoding in "utf-8-sig", "utf-16":
                Path("a.asc").write_bytes(text.encode(encoding))
                self.assert_reads("a.asc -o a.tif", self.GRID, (10, 10))
                self.assertEqual(gdal.Open("a.tif").GetGeoTransform(), (100, 10, 0, 220, 0, -10))
        for old, new, says in [(" -6.25", "", "5 samples"), ("-6.25", "7 8", "line 8"), ("1.5", "1.5.2", "1.5.2"), ("2 3", "2 x", "'x'"),
                               ("cellsize", "celsize", "celsize"), ("ncols 3", "ncols 3e8", "limit")]:
            Path("a.asc").write_text(plain.replace(old, new))
            self.assert_refuses("a.asc", says)

    def test_lists_of_points(self):
        points = [(100 + 10 * x, 210 - 10 * y, z) for (y, x), z in np.ndenumerate(self.GRID) if not np.isnan(z)]
        for head, form, order in [("", "{} {} {}", 1), (",X,Y,Z\n", "0,{},{},{}", -1), ("# Y (m) X (m) Z (m)\n", "{1} {0}\t{2}", 1),
                                  ("Survey 7\n\nid;north;east;height\n", "9;{1};{0};{2}", 1)]:
            text = head + "\n".join(form.format(*point) for point in points[::order])
            Path("a.xyz").write_text(text.replace(".", ",") if ";" in form else text)
            self.assert_reads("a.xyz -o a.tif", self.GRID, (10, 10))
            self.assertEqual(gdal.Open("a.tif").GetGeoTransform(), (95, 10, 0, 215, 0, -10))
        write_with_gdal("a.xyz", HEIGHTS, driver="XYZ", transform=(7, 1 / 1200, 0, 60.0154, 0, -1 / 1200))
        self.assert_reads("a.xyz", HEIGHTS, (46.33, 92.66), says="degrees")
        Path("a.csv").write_text("x,y,z\n0,1,\n1,1,5\n0,0,6\n1,0,7\n")
        self.assert_reads("a.csv", np.array([[np.nan, 5], [6, 7]]))
        for first in ",1,4", "#REF!,1,4", "about 0,1,4", "0,1":
            Path("a.csv").write_text(f"x,y,z\n{first}\n1,1,5\n0,0,6\n1,0,7\n")
            self.assert_refuses("a.csv", "line 2")
        np.savetxt("a.xyz", np.random.default_rng(1).random((99, 3)))
        self.assert_refuses("a.xyz", "gdal_grid")


class Pictures(MapTest):
    def pictures(self):
        """Of SHADES, in every format that keeps them exactly."""
        Path("source.pgm").write_bytes(b"P5\n# a comment\n53 37\n255\n" + SHADES.tobytes())
        Path("plain.pgm").write_text(self.tool("pnmtoplainpnm", "source.pgm"))
        made = {"grey.bmp": "gray", "rgb.bmp": "bgr24", "rgba.bmp": "bgra", "grey.tga": "gray", "rgb.tga": "bgr24 -rle 0",
                "rgba.tga": "bgra", "a.ppm": "rgb24", "a.webp": "bgra -lossless 1", "rgb.tif": "rgb24", "a.png": "gray"}
        self.tool("ffmpeg", "-i", "source.pgm", *(word for name, how in made.items() for word in f"-pix_fmt {how} {name}".split()))
        table = gdal.ColorTable()
        for index in range(256):
            table.SetColorEntry(index, (255 - index,) * 3)
        for name, driver in ("palette.tif", "GTiff"), ("palette.bmp", "BMP"):
            write_with_gdal(name, 255 - SHADES, gdal.GDT_Byte, driver, ColorTable=table)
        return ["source.pgm", "plain.pgm", "palette.tif", "palette.bmp", *made]

    def test_each_is_a_heightmap_and_a_mask(self):
        masked = set()
        for name in self.pictures():
            self.assert_reads(name, SHADES.astype("f4"))
            masked.add(self.digest("swarm --ticks 30 --mask", name))
        self.assertEqual(len(masked), 1)
        self.assertNotIn(self.digest("swarm --ticks 30 --size 53x37"), masked)

    def test_jpeg_under_any_name(self):
        for name, bands, options in ("a.jpg", SHADES, []), ("b.JPEG", [SHADES] * 3, ["PROGRESSIVE=ON"]), ("c.png", SHADES, []):
            write_with_gdal(name, bands, gdal.GDT_Byte, "JPEG", ["QUALITY=95", *options])
            self.assert_reads(name, SHADES.astype("f4"), atol=3)
        self.digest("swarm --ticks 3 --mask a.jpg")

    def test_sixteen_bits(self):
        write_with_gdal("a.png", HEIGHTS, gdal.GDT_UInt16, "PNG", ["PNG_GAMMA=0.3"])
        write_with_gdal("a.pgm", HEIGHTS, gdal.GDT_UInt16, "PNM")
        for name in "a.png", "a.pgm":
            self.assert_reads(name, HEIGHTS)
            self.assert_reads(name + " --height-range -100,65435", HEIGHTS - 100, atol=1e-3)

    def test_heights_in_colours(self):
        heights = HEIGHTS - 100.5
        opacity = holed(np.full(HEIGHTS.shape, 255), 0)
        for flag, other, code in ("--terrain-rgb", "--terrarium", heights * 10 + 100000), ("--terrarium", "--terrain-rgb", (heights + 32768) * 256):
            colours = [code.astype(int) >> shift & 255 for shift in (16, 8, 0)]
            for name, driver, options in ("a.png", "PNG", []), ("a.tif", "GTiff", []), ("a.webp", "WEBP", ["LOSSLESS=YES"]):
                write_with_gdal(name, colours, gdal.GDT_Byte, driver, options)
                self.assert_reads(f"{name} {flag}", heights)
                self.assertIn(flag, self.opened(name).message)
                self.assertIn(f"may need {flag}", self.opened(f"{name} {other}").message)
                write_with_gdal(name, [*colours, opacity], gdal.GDT_Byte, driver, options + ["ALPHA=YES"] * (driver == "GTiff"))
                self.assert_reads(f"{name} {flag}", holed(heights))
        self.assert_refuses("a.png --terrain-rgb --terrarium", "give one")

    def test_half_a_file_is_refused(self):
        write_with_gdal("a.jpg", SHADES, gdal.GDT_Byte, "JPEG", ["QUALITY=100"])
        write_with_gdal("a.bil", HEIGHTS, driver="EHdr", **UTM)
        write_with_gdal("a.img", np.tile(HEIGHTS, (9, 9)), driver="HFA", **UTM)
        Path("N01E001.hgt.gz").write_bytes(gzip.compress(bytes(2 * 1201 * 1201)))
        write_with_gdal("envi.img", HEIGHTS, driver="ENVI", **UTM)
        for name in *self.pictures(), "a.jpg", "a.bil", "a.img", "envi.img", "N01E001.hgt.gz":
            whole = Path(name).read_bytes()
            Path(name).write_bytes(whole[:len(whole) // 2])
            self.assert_refuses(name, name)

    def test_an_envi_file_needs_its_last_byte(self):
        Path("a.hdr").write_text("ENVI\nsamples = 40\nlines = 30\nbands = 2\nheader offset = 100\ndata type = 12\ninterleave = bsq\n")
        Path("a.img").write_bytes(bytes(100 + 40 * 30 * 2 * 2))
        self.run_program("open a.img --stats")
        os.truncate("a.img", 4899)
        self.assert_refuses("a.img", "describes 4900")

    def test_a_whole_file_is_never_called_damaged(self):
        for name, driver in ("a.gif", "GIF"), ("gif.png", "GIF"):
            write_with_gdal(name, SHADES, gdal.GDT_Byte, driver)
            self.assertNotIn("again", self.assert_refuses(name, "gdal_translate"))
        write_with_gdal("blank.tif", np.zeros((3000, 3000)), options=["COMPRESS=ZSTD", "BLOCKYSIZE=3000"])
        self.assertEqual(self.opened("blank.tif").heights.shape, (3000, 3000))


if __name__ == "__main__":
    unittest.main()

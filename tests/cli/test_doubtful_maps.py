"""Elevation files and palettes that are easy to misread, and the ones beside them that must stay as they are."""

import select
import socket
import tomllib
import unittest
from pathlib import Path

import numpy as np
from maps import HEIGHTS, UTM, MapTest, hill, holed, write_with_gdal
from osgeo import gdal
from program import read_image

DEGREE = 111195.08  # metres


def write_points(name, heading, heights, west, north, step, order=(0, 1, 2)):
    rows = [(west + x * step, north - y * step, z) for (y, x), z in np.ndenumerate(heights)]
    Path(name).write_text(heading + "".join("\n" + ",".join(f"{row[i]:.6f}" for i in order) for row in rows))


def write_netcdf(name, variables, x=("lon", "degrees_east", 10, 0.5), y=("lat", "degrees_north", 51, 0.5), options=()):
    """With no coordinate system, and south first, as models write it. Each variable is its values and attributes."""
    data = gdal.GetDriverByName("netCDF").CreateMultiDimensional(name, [], list(options))
    root, text = data.GetRootGroup(), gdal.ExtendedDataType.CreateString()

    def add(label, dimensions, values, attributes):
        array = root.CreateMDArray(label, dimensions, gdal.ExtendedDataType.Create(gdal.GDT_Float64))
        for key, value in attributes.items():
            array.CreateAttribute(key, [], text).Write(value)
        array.Write(np.ascontiguousarray(values, float))

    dimensions = []
    for (label, units, first, step), size in zip((y, x), HEIGHTS.shape):
        dimensions.append(root.CreateDimension(label, None, None, size))
        meaning = {"x": "projection_x_coordinate", "y": "projection_y_coordinate", "lon": "longitude", "lat": "latitude"}[label]
        add(label, dimensions[-1:], first + step * np.arange(size), {"units": units, "standard_name": meaning})
    for label, (values, attributes) in variables.items():
        add(label, dimensions, values[::-1], attributes)


class Degrees(MapTest):
    def test_coarse_degrees_without_a_system(self):
        for step in 1 / 30, 0.25, 1:
            spacing = (step * DEGREE / 2, step * DEGREE)
            write_with_gdal("a.asc", HEIGHTS * 5, driver="AAIGrid", transform=(-30, step, 0, 60 + 18.5 * step, 0, -step))
            self.assert_reads("a.asc", HEIGHTS * 5, spacing, "taken as degrees")
            write_points("a.csv", "lat,lon,z", HEIGHTS / 1e4, 0, 60 + 18 * step, step, order=(1, 0, 2))
            self.assert_reads("a.csv", HEIGHTS / 1e4, spacing, "taken as degrees", atol=1e-6)

    def test_points_among_decimal_commas_may_mark_thousands(self):
        Path("a.csv").write_text("x;y;z\n0,5;200,5;1.250\n1,5;200,5;998\n0,5;199,5;1.003\n1,5;199,5;870\n")
        self.assert_refuses("a.csv", "'1.250' may mark thousands")
        Path("a.csv").write_text("x;y;z\n0,5;200,5;1.250\n1,5;200,5;0.998\n0,5;199,5;1.003\n1,5;199,5;2\n")
        self.assert_reads("a.csv", np.array([[1.25, 0.998], [1.003, 2]]), atol=1e-6)

    def test_small_maps_in_metres_stay_so(self):
        for heading, heights, west, north, step in [("x,y,z", HEIGHTS, 0, 36, 1), ("x,y,z", HEIGHTS, 1, 37, 1),
                                                    ("x,y,z", 3 * hill(), 12, 40, 0.25), ("lon,lat,z", HEIGHTS, 5e5, 4e6, 2)]:
            write_points("a.csv", heading, heights, west, north, step)
            self.assertNotIn("degrees", self.assert_reads("a.csv", heights, (step, step), atol=1e-6).message)

    def test_metres_labelled_as_degrees(self):
        write_with_gdal("a.tif", HEIGHTS, transform=UTM["transform"], system="EPSG:4269")
        self.assert_reads("a.tif -o b.tif", HEIGHTS, (30, 30), "latitude 4e+06")
        self.assertIsNone(gdal.Open("b.tif").GetSpatialRef())

    def test_grass_edges_in_minutes_and_seconds(self):
        samples = "\n".join(" ".join(map(str, row)) for row in HEIGHTS)
        for edges in "north: 59:41:30S\nsouth: 60:18:30S\neast: 70:07W\nwest: 71W", "north:60:18:30n\nsouth:59:41:30n\neast:179:37w\nwest:179:30e":
            Path("a.asc").write_text(f"{edges}\nrows: 37\ncols: 53\n{samples}")
            self.assert_reads("a.asc", HEIGHTS, (DEGREE / 120, DEGREE / 60), "degrees")
        Path("a.asc").write_text(f"north: 46:99N\nsouth: 46N\neast: 9E\nwest: 8E\nrows: 37\ncols: 53\n{samples}")
        self.assert_refuses("a.asc", "line 1")

    def test_tiles_across_the_antimeridian(self):
        half = np.pi * 6378137
        for system, edge, step, north in ("EPSG:4326", 180, 0.01, -16), ("EPSG:3857", half, half / 2**16, 0):
            write_with_gdal("w.tif", HEIGHTS[:, :30], transform=(edge - 30 * step, step, 0, north, 0, -step), system=system)
            write_with_gdal("e.tif", HEIGHTS[:, 30:], transform=(-edge, step, 0, north, 0, -step), system=system)
            for tiles in "w.tif e.tif", "e.tif w.tif":
                self.assert_reads(tiles + " -o out.tif", HEIGHTS)
                self.assertAlmostEqual(gdal.Open("out.tif").GetGeoTransform()[0], edge - 30 * step, 5)
        whole = np.resize(HEIGHTS, (1201, 2401))
        whole[:, :1201].astype(">i2").tofile("S17E179.hgt")
        whole[:, 1200:].astype(">i2").tofile("S17W180.hgt")
        self.assert_reads("S17W180.hgt S17E179.hgt", whole)


class Heights(MapTest):
    def test_depths_are_negated(self):
        write_with_gdal("a.tif", HEIGHTS, transform=UTM["transform"], system="EPSG:32631+5715")
        write_with_gdal("feet.tif", HEIGHTS, transform=UTM["transform"], system="EPSG:26910+6358")
        write_points("a.csv", "northing,easting,depth", HEIGHTS, 5e5, 4e6, 30, order=(1, 0, 2))
        write_netcdf("a.nc", {"h": (HEIGHTS, {"positive": "down"})})
        self.assert_reads("feet.tif", -HEIGHTS * 1200 / 3937, says="depths", atol=1e-3)
        for name in "a.tif", "a.csv", "a.nc":
            self.assert_reads(name + " -o out.tif", -HEIGHTS, says="--vertical-axis up")
            self.assertNotIn("depths", self.assert_reads("out.tif", -HEIGHTS).message)
            self.assert_reads(name + " --vertical-axis up", HEIGHTS)

    def test_heights_labelled_as_depths_stay(self):
        write_with_gdal("a.tif", -HEIGHTS, transform=UTM["transform"], system="EPSG:32631+5715")
        self.assert_reads("a.tif", -HEIGHTS, says="--vertical-axis down")
        self.assert_reads("a.tif --vertical-axis down", HEIGHTS)

    def test_untagged_voids_nearer_to_the_land(self):
        for mark in -999, -999.9, 9999:
            write_with_gdal("a.tif", holed(HEIGHTS, mark), **UTM)
            self.assert_reads("a.tif", holed(HEIGHTS), says=str(mark))
        write_with_gdal("sea.tif", HEIGHTS - 999, **UTM)
        self.assert_reads("sea.tif", HEIGHTS - 999)

    def test_lossy_encoded_heights_get_a_warning(self):
        code = ((hill() * 400 + 10100) * 10).astype(int)
        for name, driver, options, lossy in [("a.jpg", "JPEG", [], True), ("a.webp", "WEBP", [], True), ("a.tif", "GTiff", ["COMPRESS=JPEG"], True),
                                             ("b.webp", "WEBP", ["LOSSLESS=YES"], False), ("b.png", "PNG", [], False)]:
            write_with_gdal(name, [code >> 16, code >> 8 & 255, code & 255], gdal.GDT_Byte, driver, options)
            self.assertEqual("lossy" in self.opened(name + " --terrain-rgb").message, lossy, name)
            self.assertNotIn("lossy", self.opened(name).message)


class Formats(MapTest):
    def test_each_keeps_its_heights_and_its_place(self):
        for name, driver, kind, options in [("a.nc", "netCDF", gdal.GDT_Float32, []), ("b.nc", "netCDF", gdal.GDT_Int16, ["FORMAT=NC4", "COMPRESS=DEFLATE"]),
                                            ("gmt.grd", "netCDF", gdal.GDT_Float32, []), ("a.gpkg", "GPKG", gdal.GDT_Float32, []),
                                            ("a.jp2", "JP2OpenJPEG", gdal.GDT_Int16, ["REVERSIBLE=YES", "QUALITY=100"]), ("r.grd", "RRASTER", gdal.GDT_Float32, [])]:
            with self.subTest(name):
                write_with_gdal(name, HEIGHTS, kind, driver, options, **UTM)
                self.assert_reads(name + " -o out.tif", HEIGHTS, (30, 30))
                self.assertEqual(gdal.Open("out.tif").GetGeoTransform(), UTM["transform"])
                samples = Path("r.gri" if name == "r.grd" else name)
                samples.write_bytes(samples.read_bytes()[:samples.stat().st_size // 2])
                self.assertNotIn(".hdr", self.assert_refuses(name, name))
        self.assert_refuses("r.gri", "open the .grd")
        Path("r.gri").unlink()
        self.assert_refuses("r.grd", "keep the .gri")

    def test_netcdf_variables_and_their_coordinates(self):
        write_netcdf("a.nc", {"mask": (HEIGHTS * 0, {}), "rain": (HEIGHTS + 1, {}), "elevation": (HEIGHTS / 1e4, {})})
        self.assert_reads("a.nc", HEIGHTS / 1e4, (DEGREE / 4, DEGREE / 2), "'elevation', one of 3")
        self.assert_reads("a.nc --band rain", HEIGHTS + 1)
        self.assert_refuses("a.nc --band snow", "'mask', 'rain' or 'elevation'")
        write_netcdf("b.nc", {"z": (HEIGHTS, {"units": "ft"})}, ("x", "km", 10, 0.5), ("y", "km", 20, 0.5))
        self.assert_reads("b.nc --band z", HEIGHTS * 0.3048, (500, 500), atol=1e-3)

    def test_none_leads_to_a_server(self):
        server = socket.create_server(("127.0.0.1", 0))
        self.addCleanup(server.close)
        address = f"http://127.0.0.1:{server.getsockname()[1]}/a.nc"
        write_netcdf("a.nc", {"z": (HEIGHTS, {"grid_mapping": "crs"}), "crs": (HEIGHTS, {"spatial_ref": address, "crs_wkt": address})})
        for name, status in ("a.nc", 0), (address, 2), (f'NETCDF:"{address}":z', 2):
            self.run_program("open", name, "--stats", status=status, env={"no_proxy": "*", "NO_PROXY": "*"}, timeout=60)
            self.assertEqual(select.select([server], [], [], 0)[0], [], name)


class Palettes(MapTest):
    def items(self, name, text):
        """Of the palette as a scene keeps it."""
        Path(name).write_text(text)
        self.run_program("plasma -o p.toml --palette", name)
        return tomllib.loads(Path("p.toml").read_text())["look"]["palette"].split(",")

    def test_the_hinge_stays_at_sea_level(self):
        heights = np.tile(np.linspace(-95, 2005, 211), (4, 1))
        np.save("coast.npy", heights)
        for name, text in [("hard.cpt", "# HARD_HINGE\n-1 navy 0 skyblue\n0 darkgreen 1 yellow\n"),
                           ("old.cpt", "# HINGE = 0\n-1 navy -0.001 skyblue\n-0.001 skyblue 0 darkgreen\n0 darkgreen 1 yellow\n"),
                           ("metres.cpt", "-8000 0 0 90 0 120 190 255\n0 20 130 40 3000 240 220 60\n"),
                           ("ramp.txt", "nv 0 0 0 0\n3000 yellow\n0 darkgreen\n-0.1 skyblue\n-5000 navy\n")]:
            Path(name).write_text(text)
            self.run_program("open coast.npy --spacing 30 --sea-level 0 --map colour -o c.png --palette", name)
            red, green, blue = read_image("c.png")[:3].astype(int)
            np.testing.assert_array_equal((blue > red) & (blue > green), heights < 0, name)

    def test_heights_with_colours(self):
        expected = ["0:#0a5a28", "0.4:#c8b45a", "1:#fafafa"]
        for name, text in [("a.cpt", "0 10 90 40\n100 200 180 90\n250 250 250 250\n"), ("a.clr", "0 10 90 40 255\n100 200 180 90 255\n250 250 250 250 255\n"),
                           ("a.txt", "100% 250:250:250\n40%\t200,180,90\n0% #0A5A28\nnv white\n"),
                           ("b.txt", "# QGIS\nINTERPOLATION:INTERPOLATED\n0,10,90,40,255,0 - 5\n100,200,180,90,255,low hills\n250,250,250,250,255,250\n")]:
            self.assertEqual(self.items(name, text), expected, name)
        self.assertEqual(self.items("grey.cpt", "0 0 100 51\n100 51 250 255\n"), ["0:#000000", "0.4:#333333", "1:#ffffff"])
        self.assertEqual(self.items("c.txt", "INTERPOLATION:DISCRETE\n10,255,0,0,255,a\n20,0,255,0,255,b\n30,0,0,255,255,c\ninf,9,9,9,255,d\n")[1:4],
                         ["0.25:#ff0000", "0.25:#00ff00", "0.5:#00ff00"])
        Path("d.txt").write_text("0% red\n500 blue\n")
        self.assertIn("mixes", self.run_program("plasma --stats --palette d.txt", status=2).message)

    def test_names_and_256(self):
        self.assertEqual(self.items("a.cpt", "0 PapayaWhip 1 steelblue3\n"), ["0:#ffefd5", "1:#4f94cd"])
        self.assertEqual(self.items("a.map", "0 0 0\n256 128 256\n"), ["0:#000000", "1:#ff80ff"])

    def test_many_stops_are_kept_or_refused(self):
        self.assertEqual(len(self.items("a.map", "0 0 0\n255 255 255\n" * 700)), 1400)
        Path("b.map").write_text("0 0 0\n255 255 255\n" * 3000)
        self.assertIn("more than 4096 stops", self.run_program("plasma --stats --palette b.map", status=2).message)


if __name__ == "__main__":
    unittest.main()

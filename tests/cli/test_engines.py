"""`--for ENGINE -o FOLDER/`, read by each engine's own rules."""

import json
import unittest
from pathlib import Path

import numpy as np
from engines import READERS, Glb
from maps import hill, write_with_gdal
from program import ProgramTest, read_image

ROAD = 'The "high" road\\'
ISLAND = f"""format = 2
model = "sketch"
[parameters]
seed = 3
width = 2400
size = 505
landform = "hills"
[[features]]
kind = "land"
points = [[200, 500], [1100, 200], [2150, 350], [2200, 1700], [1500, 2150], [350, 1900]]
[[features]]
kind = "peak"
points = [[1650, 700]]
height = 300
radius = 500
[[features]]
kind = "lake"
points = [[550, 700], [850, 650], [900, 900], [600, 950]]
height = 40
[[features]]
kind = "river"
points = [[1500, 950], [1300, 1300], [1400, 1700], [1300, 2200]]
[[features]]
kind = "road"
name = '{ROAD}'
points = [[450, 1250], [750, 1400], [950, 1750]]
width = 16
"""


def distances(points, line):
    """From above, to the nearest segment."""
    start, way = line[:-1, :2], np.diff(line[:, :2], axis=0)
    offsets = points[:, None, :2] - start
    along = ((offsets * way).sum(2) / np.maximum((way * way).sum(1), 1e-12)).clip(0, 1)
    return np.linalg.norm(offsets - along[..., None] * way, axis=2).min(1)


def heights_on(vertices, triangles, places):
    """Of the triangle under each place; NaN if there is none."""
    a, b, c = vertices[triangles].transpose(1, 0, 2)
    low, high = np.minimum(np.minimum(a, b), c)[:, :2], np.maximum(np.maximum(a, b), c)[:, :2]
    found = []
    for p in places[:, :2]:
        near = ((low <= p + 1e-3) & (high >= p - 1e-3)).all(1)
        weights = np.stack([np.cross(u[near, :2] - p, v[near, :2] - p) for u, v in ((b, c), (c, a), (a, b))])
        weights /= weights.sum(0)
        heights, inside = (weights * np.stack([a[near, 2], b[near, 2], c[near, 2]])).sum(0), weights.min(0)
        found.append(heights[inside.argmax()] if (inside > -1e-4).any() else np.nan)
    return np.array(found)


class Engines(ProgramTest):
    def setUp(self):
        super().setUp()
        Path("island.toml").write_text(ISLAND)

    def export(self, line, engine):
        self.message = self.run_program(f"{line} --for {engine} -o {engine}/").message
        return READERS[engine](engine)

    def check_weights(self, folder):
        self.assertEqual(list(folder.weights), ["meadow", "forest", "heath", "rock", "sand", "soil", "snow", "road"])
        for grid in folder.weights.values():
            self.assertEqual((grid.shape, grid.dtype), (folder.heights.shape, np.uint8))
        np.testing.assert_array_equal(sum(grid.astype(int) for grid in folder.weights.values()), 255)
        np.testing.assert_allclose(sum(grid.astype(float) for grid in folder.painted.values()), 255)
        self.assertLess(np.mean([np.abs(folder.painted[layer] - grid.astype(float)).mean() for layer, grid in folder.weights.items()]), 4)

    def check_plants(self, folder, least=1000):
        rows, places = folder.plants()
        self.assertGreater(len(rows), least)
        self.assertEqual([int(row["id"]) for row in rows], list(range(folder.scene["plants"]["count"])))
        self.assertEqual({row["kind"] for row in rows}, set(folder.files["meshes"]))
        self.assertGreater(places[:, :2].min(), -0.01)
        self.assertTrue((places[:, :2] < (np.array(folder.heights.shape[::-1]) - 1) * folder.spacing + 0.01).all())
        # Places have centimetres, and heights may have 16 bits.
        np.testing.assert_allclose(places[:, 2], folder.ground(places), atol=0.03 + np.ptp(folder.heights) / 65535)
        self.assertGreater(np.abs(places[:, 2] - folder.ground(places[:, [1, 0, 2]])).mean(), 5, "the land must be lopsided")
        return rows, places

    def check_rivers(self, folder):
        rivers, lakes = folder.lines("rivers"), folder.lines("lakes")
        self.assertTrue(rivers)
        slack, sample = 0.002 + np.ptp(folder.heights) / 65535, folder.spacing.max()
        for number, river in enumerate(rivers):
            places = river["places"]
            self.assertLessEqual(np.diff(places[:, 2]).max(), 0)
            depths = np.array([point["depth"] for point in river["points"]]) * folder.unit
            np.testing.assert_allclose(places[:, 2] - folder.ground(places), depths, atol=slack)
            self.assertGreaterEqual(depths.min(), 0)
            self.assertGreater(river["widths"].min(), 0)
            if river["ends"] == "river":
                self.assertLess(river["into"], number)
                self.assertLess(distances(places[-1:], rivers[river["into"]]["places"])[0], 0.3 * sample)
            if river["ends"] == "lake":
                lake = lakes[river["into"]]["places"]
                self.assertLess(distances(places[-1:], np.vstack([lake, lake[:1]]))[0], 6 * sample)
        # In a bed the ground is hollow across the line.
        middles, aside = [], []
        for river in rivers:
            way = np.gradient(river["places"], axis=0)
            middles.append(river["places"])
            aside.append(way[:, [1, 0, 2]] * [1, -1, 0] * ((river["widths"] / 2) / np.linalg.norm(way[:, :2], axis=1).clip(1e-9))[:, None])
        middles, aside = np.vstack(middles), np.vstack(aside)
        in_bed = lambda at: (folder.ground(at + aside) + folder.ground(at - aside) > 2 * folder.ground(at)).mean()
        self.assertGreater(in_bed(middles), 0.9)
        self.assertLess(in_bed(middles[:, [1, 0, 2]]), 0.8, "a transposed line must fail")
        # The water's mesh lies where the lines do.
        vertices, triangles = folder.glb("water").mesh("rivers and lakes")
        some = middles[::max(len(middles) // 60, 1)]
        errors = np.abs(heights_on(folder.placed(vertices), triangles, some) - some[:, 2])
        self.assertLess(np.percentile(errors, 90), 0.1 * sample)
        return rivers

    def check_island(self, engine, options=""):
        folder = self.export(f"open island.toml {options}", engine)
        self.check_weights(folder)
        rows, places = self.check_plants(folder)
        rivers = self.check_rivers(folder)
        peak = np.unravel_index(folder.heights.argmax(), folder.heights.shape)[::-1] * folder.spacing
        np.testing.assert_allclose([*peak, folder.heights.max() * 10], [1650, 700, 3000], atol=120)
        self.assertGreater(places[:, 2].min(), 0.4)
        trees = places[[row["kind"] == "beech" for row in rows]]
        self.assertGreater(folder.at(folder.painted["forest"], trees).mean(), 200)
        self.assertLess(folder.at(folder.painted["forest"], trees[:, [1, 0, 2]]).mean(), 180, "transposed woods must fail")
        self.assertGreater(folder.weights["sand"][folder.heights < -5].mean(), 200)

        drawn = np.array([[1300, 1300], [1400, 1700]])
        self.assertLess(min(distances(drawn, river["places"]).max() for river in rivers if river["ends"] == "sea"), 80)
        lake = folder.lines("lakes")[0]
        np.testing.assert_allclose([*lake["places"][:, 2], lake["level"] * folder.unit], 40, atol=0.5)
        np.testing.assert_allclose(lake["places"][:, :2].mean(0), [725, 800], atol=60)
        np.testing.assert_allclose(lake["area"] * folder.unit ** 2, 77500, rtol=0.3)
        [road] = folder.lines("roads")
        self.assertEqual(road["name"], ROAD)
        np.testing.assert_allclose(road["places"][[0, -1], :2], [[450, 1250], [950, 1750]], atol=0.01)
        np.testing.assert_allclose(road["widths"], 16)
        np.testing.assert_allclose(road["places"][:, 2], folder.ground(road["places"]), atol=0.02)
        self.assertGreater(folder.at(folder.painted["road"], road["places"]).min(), 200)
        vertices, triangles = folder.glb("water").mesh("sea")
        sea, shallows = folder.placed(vertices), np.argwhere((folder.heights < -0.01) & (folder.heights > -0.3))[:, ::-1] * folder.spacing
        self.assertFalse(np.isnan(heights_on(sea, triangles, shallows[::len(shallows) // 50])).any(), "the sea must reach its shore")
        self.assertTrue(np.isnan(heights_on(sea, triangles, peak[None])[0]), "and not lie under all the land")
        np.testing.assert_allclose([*sea[:, 2], folder.scene["sea_level"]], 0, atol=1e-6)
        self.assertGreater(np.ptp(sea[:, 0]), 20 * 2400, "an island's sea reaches the horizon")
        self.check_placed(folder, rows, places)
        return folder

    def check_placed(self, folder, rows, places):
        """A node and its row of the list put a mesh's east side in the same direction, as the engine turns things."""
        glb = folder.glb("scene" if "scene" in folder.files else "placed_plants")
        nodes = glb.plants()
        self.assertEqual(len(nodes), folder.scene["plants"]["placed"])
        self.assertEqual(len([node for node in nodes if node["name"].startswith("beech")]), folder.scene["plants"]["kinds"]["beech"]["count"])
        a, b = (folder.up + 1) % 3, (folder.up + 2) % 3
        for node in nodes[::len(nodes) // 40]:
            place = folder.placed(node["translation"])[0]
            gaps = np.linalg.norm(places[:, :2] - place[:2], axis=1)
            row = rows[gaps.argmin()]
            self.assertLess(gaps.min(), 0.02)
            self.assertEqual(glb.json["meshes"][node["mesh"]]["name"], row["kind"])
            self.assertAlmostEqual(node.get("scale", [1])[0], float(row["scale"]), 3)
            _, y, _, w = node.get("rotation", [0, 0, 0, 1])
            by_node = folder.imported(np.array([[1 - 2 * y * y, 0, -2 * y * w]]))[0]
            east, yaw = folder.imported(np.array([[1.0, 0, 0]]))[0], np.radians(float(row["yaw"]))
            by_row = [east[a] * np.cos(yaw) - east[b] * np.sin(yaw), east[a] * np.sin(yaw) + east[b] * np.cos(yaw)]
            np.testing.assert_allclose(by_row, by_node[[a, b]], atol=0.001 / folder.unit)

    def check_gltf(self, folder):
        self.assert_valid_gltf(folder.path / folder.files["water"], *folder.path.glob("[!w]*.glb"))

    def test_unreal(self):
        folder = self.check_island("unreal")
        self.check_gltf(folder)
        self.run_program("open island.toml --for unreal -o single.png")
        np.testing.assert_array_equal(read_image("unreal/heights.png"), read_image("single.png"))
        water, rivers = self.array("open island.toml --map water"), folder.lines("rivers")
        self.assertGreater(min(folder.at(water, river["places"]).min() for river in rivers), 0)
        area = sum(np.linalg.norm(np.diff(river["places"][:, :2], axis=0), axis=1) @ river["widths"][1:] for river in rivers)
        self.assertAlmostEqual(area / (((water > 0) & (np.abs(folder.heights + water - 40) > 0.02)).sum() * folder.spacing.prod()), 1, delta=0.1)
        self.assertEqual(self.digest("open unreal/brownian.toml"), self.digest("open island.toml"))
        for text in self.message, (folder.path / folder.files["guide"]).read_text():
            self.assertIn("Scale: {}, {}, {}\n".format(*folder.typed["scale"]), text)
            self.assertIn("Number of components: 4, 4\n", text)

    def test_unreal_tiles_lie_side_by_side_without_a_strip(self):
        folder = self.check_island("unreal", "--tiles 2x2 --size 253 --format r16")
        self.assertEqual(len(folder.tiles), 4)
        seam = folder.tiles[0]["size"][0]
        self.assertIn(f"takes {seam}x{seam} in place of 253x253", self.message)
        for grid in folder.heights, folder.heights.T:
            steps = np.abs(np.diff(grid[:, seam - 2:seam + 2])).mean(0)
            self.assertAlmostEqual(steps[1] / steps[::2].mean(), 1, delta=0.2)

    def test_unity_in_tiles(self):
        folder = self.check_island("unity", "--tiles 2x2 --size 257")
        self.check_gltf(folder)
        for alphamap in folder.alphamaps.values():
            np.testing.assert_array_equal(alphamap.sum(0), 255)
        self.assertIn("Position of x1_y0: {:g}, {}, {:g}".format(*folder.tiles[1]["position"]), self.message)

    def test_godot_pads_to_regions_with_holes(self):
        folder = self.check_island("godot", "--tiles 2x2 --size 245")
        self.assertEqual(folder.heights.shape, (512, 512))
        np.testing.assert_array_equal(folder.holes, np.pad(np.zeros((489, 489)), (0, 23), constant_values=1))
        np.testing.assert_array_equal(folder.heights[:489, :489], self.array("open island.toml --size 489"))
        self.assertIn("padded from 489x489 to 512x512", self.message)

    def test_godot_takes_larger_regions_for_a_wide_map(self):
        for width, region, kept in (4097, 256, 4096), (4200, 512, 4608):
            folder = self.export(f"terrain --size {width}x257 --spacing 1 --plants 0 --format r16", "godot")
            self.assertEqual((folder.typed["region_size"], folder.heights.shape[1]), (region, kept))
        self.assertIn("fewer tiles", self.run_program("terrain --size 4097x65 --tiles 4x1 --for godot -o wide/", status=2).message)

    def test_blender(self):
        folder = self.check_island("blender", "--tiles 2x2 --size 253 --max-error 1.5 --camera 900,120,1500,60,-20 --fov 40 --sun-azimuth 90 --sun-elevation 30")
        self.check_gltf(folder)
        glb = folder.glb("scene")
        places = folder.placed([node["translation"] for node in glb.plants()[::150]])
        under = [heights_on(folder.placed(vertices), triangles, places) for vertices, triangles in (glb.mesh(f"land_x{x}_y{y}") for x in (0, 1) for y in (0, 1))]
        np.testing.assert_allclose(places[:, 2], np.nanmax(under, axis=0), atol=0.01)
        self.assertGreater(np.abs(places[:, 2] - folder.ground(places)).max(), 0.5, "simplifying must have moved the ground")
        for name, heading, pitch in ("camera", 60, -20), ("sun", 270, -30):
            x, y, z, w = glb.node(name)["rotation"]
            forward = -np.array([2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)])
            np.testing.assert_allclose(np.degrees([np.arctan2(forward[0], -forward[2]) % (2 * np.pi), np.arcsin(forward[1])]), [heading, pitch], atol=0.01)
        self.assertEqual(glb.node("camera")["translation"], [900, 120, 1500])
        self.assertAlmostEqual(np.degrees(glb.json["cameras"][0]["perspective"]["yfov"]), 40)

    def test_a_flights_camera_is_put_over_the_place_of_a_planet(self):
        radius, latitude, longitude = 500e3, np.radians(40), np.radians(30)
        x, z = radius * longitude + 300 / np.cos(latitude), -radius * latitude - 200  # 300 m east and 200 m north
        self.run_program(f"planet --radius 500km --at 40,30 --width 2km --size 65 --plants 0 --camera {x},9000,{z},0,-20 --for blender -o place/")
        np.testing.assert_allclose(Glb(Path("place/scene.glb")).node("camera")["translation"], [1300, 9000, 800], atol=0.5)

    def test_meshes_have_their_size_and_cut_out_leaves(self):
        folder = self.export("terrain --size 129 --biome tropical", "godot")
        self.run_program("terrain --size 129 --biome tropical --map plants -o plants.csv")
        listed = np.genfromtxt("plants.csv", delimiter=",", names=True, dtype=None, encoding="utf8")
        listed = listed[np.maximum(listed["x"], listed["z"]) < 1270]  # Terrain3D's regions end a sample early
        rows, places = folder.plants()
        tops = {}
        for kind, name in folder.files["meshes"].items():
            glb = Glb(folder.path / name)
            [mesh] = glb.json["meshes"]
            tops[kind] = max(glb.accessor(part["attributes"]["POSITION"])[:, 1].max() for part in mesh["primitives"])
        self.assertEqual(len(rows), len(listed))
        listed = listed[[np.hypot(listed["x"] - x, listed["z"] - z).argmin() for x, z, _ in places[::20]]]
        rows, places = rows[::20], places[::20]
        self.assertEqual([row["kind"] for row in rows], list(listed["kind"]))
        np.testing.assert_allclose(places, np.stack([listed["x"], listed["z"], listed["y"]], axis=1), atol=0.011)
        np.testing.assert_allclose([tops[row["kind"]] * float(row["scale"]) for row in rows], listed["height"], atol=0.01)
        np.testing.assert_allclose(np.cos(np.radians([float(row["yaw"]) for row in rows] + listed["heading"])), 1, atol=1e-4)
        glb = Glb(folder.path / "mesh_fig.glb")
        [leaves] = [each for each in glb.json["materials"] if each.get("alphaMode") == "MASK"]
        Path("leaves.png").write_bytes(glb.view(glb.json["images"][leaves["pbrMetallicRoughness"]["baseColorTexture"]["index"]]["bufferView"]))
        self.assertTrue(0.1 < (read_image("leaves.png")[3] > 128).mean() < 0.5)

    def test_carved_land_that_is_resampled_and_exaggerated(self):
        self.run_program("terrain --size 200x150 --seed 4 -o hills.tif")
        for engine, tiles in ("unreal", "3x2"), ("unity", "1"):
            folder = self.export(f"open hills.tif --carve 1 --exaggeration 1.5 --tiles {tiles}", engine)
            self.assertIn("resampled from 200x150", self.message)
            self.check_weights(folder)
            self.check_plants(folder)
            self.check_rivers(folder)
            np.testing.assert_allclose(folder.heights.max(), 1.5 * self.array("open hills.tif --carve 1").max(), rtol=0.01)
            np.testing.assert_allclose((np.array(folder.heights.shape) - 1) * folder.spacing[::-1], [1490, 1990], atol=0.01)

    def test_a_window_on_endless_land(self):
        folder = self.export("terrain --shape continents --size 385 --origin 300,200 --plants 0.2", "godot")
        self.check_plants(folder)
        self.check_rivers(folder)

    def test_a_sketch_keeps_its_shape(self):
        folder = self.export("sketch --size 201x101 --width 2km --plants 0", "unreal")
        np.testing.assert_allclose((np.array(folder.heights.shape) - 1) * folder.spacing[::-1], [1000, 2000], atol=2)

    def test_a_flat_sea_lies_just_above_the_heights(self):
        write_with_gdal("coast.tif", np.maximum(hill(100, 100) * 300 - 60, 0), transform=(5e5, 20, 0, 4e6, 0, -20), system="EPSG:32631")
        for options in "", "--sea-level 0":
            folder = self.export(f"open coast.tif {options}", "godot")
            sea = folder.placed(folder.glb("water").mesh("sea")[0])[:, 2]
            self.assertTrue(0.1 < sea.min() == sea.max() < folder.plants()[1][:, 2].min())

    def test_land_without_water_or_plants_has_every_file(self):
        folder = self.export("plasma --size 40", "blender")
        self.check_weights(folder)
        self.check_gltf(folder)
        self.assertEqual((folder.plants()[0], folder.lines("rivers"), folder.lines("lakes"), folder.scene["sea_level"]), ([], [], [], None))

    def audit_a_huge_map_lists_the_plants_near_the_camera(self):
        self.assertIn("only for", self.run_program("terrain --size 129 --spacing 1000 --biome tropical --extent region --camera 9000,3000,100000,0,0 --for unity -o out/").message)
        plants = json.loads(Path("out/scene.json").read_text())["plants"]
        (west, _, south), (east, _, north) = plants["bounds"]
        self.assertTrue(west < 9000 < east < 128000 and south < 28000 < north < 128000)
        self.assertLess(plants["count"], 26e6)

    def audit_2017_samples_a_side_fit_in_2_gb(self):
        for engine in READERS:
            self.assertLess(self.peak_megabytes(f"sketch --size 2017 --for {engine} -o out/"), 2e9 / 2**20)

    def test_the_files_do_not_depend_on_the_threads(self):
        sums = []
        for threads in 1, 3:
            self.run_program(f"open island.toml --size 200 --for unity --threads {threads} -o {threads}/")
            sums.append(json.loads(Path(f"{threads}/scene.json").read_text())["checksums"])
        self.assertEqual(*sums)

    def test_a_single_map_for_an_engine_gives_its_scale(self):
        for tiles, words in ("1", "spans --range=0,"), ("2", "share --range=0,"):
            self.assertIn(words, self.run_program(f"open island.toml --size 129 --for unity --map water --tiles {tiles} -o water.png").message)

    def test_single_files_say_what_the_importer_will_do_to_them(self):
        for line, words in [("--size 4097x33 --for godot -o a.exr", "region size 512, at position 0, 0; Terrain3D pads it to 4608x512"),
                            ("--size 256 --for godot -o a.exr", "region size 256, at position 0, 0."),
                            ("--size 505 --tiles 2x1 --for unreal -o a.png", "share their edges"), ("--size 505 --for unreal --map splat -o a.png", "one grey picture")]:
            self.assertIn(words, self.run_program("terrain " + line).message)


if __name__ == "__main__":
    unittest.main()

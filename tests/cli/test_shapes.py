"""What DLA grows on and in, from files that other programs wrote."""

import resource
import json
import shutil
import struct
import unittest
from pathlib import Path

import numpy as np
from program import ROOT, ProgramTest

GEM = ROOT / "tests/pinned/gem.obj"
LEAF = ROOT / "tests/support/leaf.svg"


def write_pgm(name, picture):
    Path(name).write_bytes(b"P5 %d %d 255\n" % picture.shape[::-1] + picture.astype("u1").tobytes())


def letter_l():
    """Dark on light. Its stem is on the left, and its foot at the bottom."""
    picture = np.full((60, 50), 240)
    picture[5:55, 5:15] = picture[45:55, 5:45] = 20
    return picture


def write_gltf(name, nodes=({"mesh": 0},), roots=(0,), uri="square.bin", **accessor):
    """Its mesh is a unit square, as a strip of padded, normalised shorts."""
    (32767 * np.array([[0, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0], [1, 1, 0, 0]], "<i2")).tofile("square.bin")
    Path(name).write_text(json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": roots}], "nodes": nodes,
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}]}],
        "accessors": [{"bufferView": 0, "componentType": 5122, "normalized": True, "count": 4, "type": "VEC3", **accessor}],
        "bufferViews": [{"buffer": 0, "byteLength": 32, "byteStride": 8}], "buffers": [{"byteLength": 32, "uri": uri}]}))


class Shapes(ProgramTest):
    def seeds(self, line, *more):
        self.run_program("dla --particles 6000 -o a.csv " + line, *more)
        rows = np.loadtxt("a.csv", delimiter=",", skiprows=1)
        return rows[rows[:, 1] < 0, 2:]

    def refusal(self, line, *more):
        """The cap on processor time is far below what growing these particles would take."""
        limits = {resource.RLIMIT_CPU: 20}
        message = self.run_program("dla --particles 40000000 -o no.csv " + line, *more, status=2, limits=limits).message
        self.assertEqual(message.count("\n"), 1, message)
        self.assertFalse(Path("no.csv").exists())
        return message

    def test_a_picture_is_upright_whichever_way_it_is_inked(self):
        write_pgm("dark.pgm", letter_l())
        write_pgm("light.pgm", 255 - letter_l())
        Path("cut.rgba").write_bytes(np.dstack([np.full((60, 50, 3), 255), 255 * (letter_l() < 99)]).astype("u1").tobytes())
        self.tool(*"ffmpeg -f rawvideo -pix_fmt rgba -s 50x60 -i cut.rgba cut.png".split())
        Path("l.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="50" height="60"><path d="M5 5h10v40h30v10H5z"/></svg>')
        for name in "dark.pgm", "light.pgm", "cut.png", "l.svg":
            x, y = self.seeds("--seed-size 80 --seed-shape", name).T
            np.testing.assert_allclose([x.min(), x.max(), y.min(), y.max()], [-40, 40, -50, 50], atol=1.01, err_msg=name)
            self.assertTrue(((x < -19) | (y < -29)).all(), name)
            self.assertAlmostEqual(len(x), 3200, delta=200, msg=name)

    def test_every_mesh_format_gives_the_same_shape(self):
        for name, form in (("a.stl", "stl"), ("b.stl", "stlb"), ("a.ply", "ply"), ("b.ply", "plyb"), ("a.glb", "glb2"), ("a.gltf", "gltf2")):
            self.tool("assimp", "export", GEM, name, "-f" + form)
        for use in "--seed-size 24 --seed-shape", "--container":
            line = "dla --dimensions 3 --particles 1500 --shape-up y " + use
            expected = self.digest(line, GEM)
            for name in "a.stl", "b.stl", "a.ply", "b.ply", "a.glb", "a.gltf":
                self.assertEqual(self.digest(line, name), expected, f"{use} {name}")

    def test_a_gltf_is_placed_by_its_nodes(self):
        Path("placed.obj").write_text("v 0 5 0\nv 0 7 0\nv -3 5 0\nv -3 7 0\nf 1 2 3\nf 3 2 4\n"
                                      "v 0 0 1\nv 1 0 1\nv 0 1 1\nv 1 1 1\nf 5 6 7\nf 7 6 8\n")
        write_gltf("placed.gltf", roots=[0, 2], nodes=[
            {"translation": [0, 5, 0], "rotation": [0.5, 0.5, 0.5, 0.5], "children": [1]},
            {"matrix": [2, 0, 0, 0, 0, 0, -3, 0, 0, 1, 0, 0, 0, 0, 0, 1], "mesh": 0},
            {"translation": [0, 0, 2], "scale": [1, 1, 0.5], "children": [3]}, {"translation": [0, 0, -2], "mesh": 0}])
        line = "--dimensions 3 --seed-size 20 --seed-shape placed."
        expected, placed = (self.seeds(line + form) for form in ("obj", "gltf"))
        self.assertAlmostEqual(len(placed), len(expected), delta=0.1 * len(expected))
        self.assertLess(np.linalg.norm(placed[:, None] - expected, axis=2).min(axis=1).max(), 1.1)
        self.assertLess(np.linalg.norm(placed[:, None] - expected, axis=2).min(axis=0).max(), 1.1)

    def test_an_unsound_gltf_is_refused(self):
        Path("inner").mkdir()
        for name, options, words in [("loop.gltf", {"nodes": [{"mesh": 0, "children": [0]}]}, "tree"),
                                     ("lost.gltf", {"nodes": [{"mesh": 7}]}, "does not have"),
                                     ("long.gltf", {"count": 5}, "ends too soon"),
                                     ("huge.gltf", {"count": 2**40}, "limit of"),
                                     ("draco.gltf", {"bufferView": -1}, "compressed"),
                                     ("inner/out.gltf", {"uri": "../square.bin"}, "square.bin")]:
            write_gltf(name, **options)
            self.assertRegex(self.refusal("--seed-shape", name), f"{name}.*{words}")
        Path("old.gltf").write_text(json.dumps({"asset": {"version": "1.0"}}))
        self.assertIn("export it as glTF 2", self.refusal("--seed-shape old.gltf"))
        Path("packed.gltf").write_text(json.dumps({"asset": {"version": "2.0"}, "buffers": [{"byteLength": 8}],
                                                   "extensionsRequired": ["EXT_meshopt_compression"]}))
        self.assertIn("it is compressed", self.refusal("--seed-shape packed.gltf"))

    def test_an_stl_has_z_up_unless_told(self):
        Path("mast.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 0 9\nf 1 2 3\n")
        self.tool("assimp", "export", "mast.obj", "mast.stl")
        for line, axis in ("mast.obj", 2), ("mast.stl", 1), ("mast.stl --shape-up y", 2), ("mast.obj --shape-up z", 1):
            self.assertEqual(np.ptp(self.seeds("--dimensions 3 --seed-size 8 --seed-shape " + line), axis=0).argmax(), axis, line)

    def test_a_cloud_of_points_seeds_each(self):
        self.run_program("dla --dimensions 3 --particles 200 -o cloud.ply -o cloud.npy")
        points = np.load("cloud.npy")
        seeds = self.seeds("--dimensions 3 --seed-size 200 --seed-shape cloud.ply")
        np.testing.assert_allclose(seeds - seeds[0], points * 200 / np.ptp(points[:, 0]), atol=0.01)

    def test_scenes_replay_shapes_text_and_strokes_from_another_folder(self):
        Path("work").mkdir()
        shutil.copy(LEAF, "work/a leaf.svg")
        cases = [["--container", "work/a leaf.svg", "--strokes", "0,seed,-9,0,9,3,1"], ["--seed-text", 'a"\\\n]=é', "--crystal", "square"]]
        digests = [self.digest(f"dla --particles 2500 --probes 99 -o work/{i}.toml -o work/{i}.png", *more) for i, more in enumerate(cases)]
        Path("work").rename("moved")
        for i, digest in enumerate(digests):
            self.assertEqual([self.digest(f"open moved/{i}.{form}") for form in ("toml", "png")], [digest] * 2)
        self.assertRegex(Path("moved/1.toml").read_text(), r'glyphs = "34 \d+ /')

    def test_empty_pictures_are_refused(self):
        write_pgm("white.pgm", np.full((40, 40), 255))
        write_pgm("grain.pgm", np.random.default_rng(1).integers(0, 9, (40, 40)))
        Path("blank.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
        for use in "--seed-shape", "--container":
            for name in "white.pgm", "grain.pgm", "blank.svg":
                self.assertRegex(self.refusal(use, name), name + ".*the picture is empty")
        self.assertIn("is blank", self.refusal("--seed-text", "  "))

    def test_an_open_mesh_is_a_seed_but_no_container(self):
        Path("open.obj").write_text(GEM.read_text().removesuffix("f 1 4 6\n"))
        self.assertRegex(self.refusal("--dimensions 3 --container open.obj"), "open.obj.*not a closed mesh")
        self.assertGreater(len(self.seeds("--dimensions 3 --seed-shape open.obj")), 500)

    def test_a_seed_outside_its_container_is_refused(self):
        write_pgm("l.pgm", letter_l())
        self.assertRegex(self.refusal("--container l.pgm --container-size 200"), "seed at 0,0 lies outside.*--grow-from inside")
        self.assertIn("lower --seed-size", self.refusal("--dimensions 3 --grow-from line --seed-size 99 --container-size 60 --container", GEM))
        self.assertIn("paint the container first", self.refusal("--strokes", "0 seed 0 0 50 0 1; 0 container 0 0 0 0 20"))

    def test_a_mesh_past_the_limit_is_refused(self):
        with open("big.stl", "wb") as file:
            file.write(bytes(80) + struct.pack("<I", 2_000_001))
            file.truncate(84 + 50 * 2_000_001)
        Path("big.ply").write_text("ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nelement face 2000001\nend_header\n")
        Path("big.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\n" + ("f" + " 1 2 3" * 1000 + "\n") * 700)
        for name in "big.stl", "big.ply", "big.obj":
            self.assertRegex(self.refusal("--dimensions 3 --seed-shape", name), name + ".*limit of 2000000 triangles")

    def test_damaged_files_are_refused(self):
        for form in "stlb", "plyb", "glb2":
            name = "cut." + form[:3]
            self.tool("assimp", "export", GEM, name, "-f" + form)
            Path(name).write_bytes(Path(name).read_bytes()[:-30])
            self.assertIn(name, self.refusal("--seed-shape", name))
        Path("far.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n")
        Path("cut.svg").write_text(LEAF.read_text()[:90])
        for name in "far.obj", "cut.svg", "absent.png":
            self.assertIn(name, self.refusal("--seed-shape", name))

    def test_without_librsvg_only_drawings_fail(self):
        without = {"BROWNIAN_RSVG": "absent.so"}
        self.assertIn("librsvg2-2", self.run_program("dla --stats --seed-shape", LEAF, status=3, env=without).message)
        self.run_program("dla --stats --particles 900 --seed-text A", env=without)

    def test_probes_add_a_column_and_a_dimension(self):
        self.run_program("dla --particles 4000 --probes 50000 -o with.csv")
        self.run_program("dla --particles 4000 -o without.csv")
        lines = Path("with.csv").read_text().splitlines()
        self.assertEqual([line.rpartition(",")[0] for line in lines], Path("without.csv").read_text().splitlines())
        self.assertEqual(lines[0], "id,parent,x,y,hits")
        self.assertEqual(sum(int(line.rpartition(",")[2]) for line in lines[1:]), 50000)
        self.assertAlmostEqual(self.report("measure dla --particles 50000 --probes 50000 --runs 2")["information_dimension"], 1, delta=0.05)
        self.assertNotIn("information_dimension", self.report("measure dla --particles 4000"))


if __name__ == "__main__":
    unittest.main()

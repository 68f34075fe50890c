"""Logos, cutting plans, CAD meshes and scans, which are easy to misread as seeds and containers."""

import base64
import json
import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest

LETTER = '<path d="M30 30h40v12H56v30H44V42H30z" fill="{}"/>'
SURVEY = np.array([512345.678, 5412345.678, 300])


def write_svg(body, page="0 0 100 100"):
    Path("a.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{page}">{body}</svg>')
    return "a.svg"


def write_obj(name, vertices, faces):
    Path(name).write_text("".join("v %r %r %r\n" % tuple(map(float, v)) for v in vertices) +
                          "".join("f " + " ".join(str(i + 1) for i in face) + "\n" for face in faces))


def write_stl(name, triangles):
    facet = "facet normal 0 0 0\nouter loop\n" + "vertex %r %r %r\n" * 3 + "endloop\nendfacet\n"
    Path(name).write_text("solid a\n" + "".join(facet % tuple(map(float, np.ravel(t))) for t in triangles) + "endsolid a\n")


def ball(around=24, rings=12):
    """Its triangles, whose corners at the seam and the poles differ by rounding."""
    def at(i, j):
        a, b = 2 * np.pi * i / around, np.pi * j / rings
        return np.sin(b) * np.cos(a), np.sin(b) * np.sin(a), np.cos(b)
    return np.array([[at(i + di, j + dj) for di, dj in corners] for j in range(rings) for i in range(around)
                     for corners in (((0, 0), (0, 1), (1, 1)), ((0, 0), (1, 1), (1, 0)))])


class ShapeTest(ProgramTest):
    def grow(self, line, *more):
        """Sets `message`, `seeds` and `particles`."""
        self.message = self.run_program("dla -o a.csv " + line, *more, timeout=120).message
        rows = np.loadtxt("a.csv", delimiter=",", skiprows=1)
        self.seeds, self.particles = rows[rows[:, 1] < 0, 2:], rows[:, 2:]
        return self.seeds

    def seeds_of(self, *more):
        return self.grow("--particles 4000 --seed-size 60 --seed-shape", *more)

    def assert_ring(self, seeds, radius):
        np.testing.assert_allclose(np.linalg.norm(seeds, axis=1), radius, atol=1.5)
        self.assertLess(np.diff(np.sort(np.arctan2(seeds[:, 1], seeds[:, 0]))).max(), 2.5 / radius)


class Pictures(ShapeTest):
    def covers_middle(self, *more):
        return np.linalg.norm(self.seeds_of(*more), axis=1).min() < 1

    def test_the_emblem_of_a_badge_is_cut_out(self):
        for badge, letter in [('<circle cx="50" cy="50" r="48" fill="#ffd020"/>', "black"),
                              ('<rect width="100" height="100" rx="20" fill="#e00000"/>', "#004400"),  # equally bright
                              ('<rect width="100" height="100" fill="white"/><circle cx="50" cy="50" r="45" fill="#707070"/>', "black")]:
            name = write_svg(badge + LETTER.format(letter))
            self.assertFalse(self.covers_middle(name), badge)
            self.assertIn("--shape-ink silhouette", self.message)
            self.assertGreater(len(self.seeds), 2000)
            self.assertTrue(self.covers_middle(name, "--shape-ink", "silhouette"), badge)

    def test_other_silhouettes_stay_whole(self):
        name = write_svg('<path d="M50 0L120 100H-20z" fill="#2040c0"/>' + LETTER.format("white"), "-20 0 140 100")
        self.assertTrue(self.covers_middle(name))
        self.assertIn("--shape-ink dark or light", self.message)
        self.assertFalse(self.covers_middle(name, "--shape-ink", "dark"))
        self.assertAlmostEqual(len(self.seeds_of(name, "--shape-ink", "light")), 840 * 1.5**2, delta=150)
        self.assertTrue(self.covers_middle(write_svg('<circle cx="50" cy="50" r="45" fill="gold" stroke="black" stroke-width="4"/>')))
        self.assertNotIn("--shape-ink", self.message)

    def test_hairlines_count(self):
        for width in 0.1, 0.02, 0.003, 0.00001:
            for more in "", '<rect x="299" y="49" width="2" height="2"/>':
                name = write_svg(f'<circle cx="300" cy="200" r="150" fill="none" stroke="red" stroke-width="{width}"/>{more}', "0 0 600 400")
                self.assert_ring(self.seeds_of(name), 30)
                self.assertIn("hairline", self.message)

    def test_hairlines_that_were_turned_into_fills_count(self):
        ring = "".join(f"M{50 - r} 50a{r} {r} 0 0 0 {2 * r} 0a{r} {r} 0 0 0 {-2 * r} 0z" for r in (40, 40.01))
        self.assert_ring(self.seeds_of(write_svg(f'<path d="{ring}" fill-rule="evenodd"/>')), 30)
        self.assertNotIn("outside the page", self.message)

    def test_other_strokes_are_no_hairlines(self):
        for body in ('<g transform="scale(900)"><circle cx=".055" cy=".055" r=".05" fill="none" stroke="red" stroke-width=".001"/></g>',
                     '<circle cx="50" cy="50" r="45" stroke="red" stroke-width="0"/><path d="M0 1H99" stroke="red" opacity="0.2"/>',
                     '<circle cx="50" cy="50" r="45"/><rect y="1" width="99" height="0.01"/>'):
            self.seeds_of(write_svg(body))
            self.assertNotIn("hairline", self.message)

    def test_a_drawing_outside_its_page(self):
        for x in 400, -900:
            self.assert_ring(self.seeds_of(write_svg(f'<circle cx="{x}" cy="-70" r="40" fill="none" stroke="black" stroke-width="0.5"/>')), 30)
            self.assertIn("outside the page", self.message)

    def test_the_outline_of_a_container_is_filled_but_not_its_hole(self):
        name = write_svg('<g fill="none" stroke="black" stroke-width="0.2"><circle cx="50" cy="50" r="48"/><circle cx="50" cy="50" r="16"/></g>')
        self.grow("--particles 900 --container-size 90 --grow-from inside --container", name)
        self.assertIn("was filled", self.message)
        radii = np.linalg.norm(self.particles, axis=1)
        self.assertTrue(14 < radii.min() < 18 and 39 < radii.max() < 46, (radii.min(), radii.max()))
        self.assertLess(len(self.seeds_of(name)), 500, "as seeds it stays a line")

    def test_an_open_line_as_a_container_gets_a_note(self):
        name = write_svg('<path d="M5 5V95H95" fill="none" stroke="black" stroke-width="0.6"/>')
        self.grow("--particles 20 --container-size 600 --grow-from inside --container", name)
        self.assertIn("only thin lines", self.message)


class Meshes(ShapeTest):
    def test_concave_faces_keep_their_notches(self):
        comb = [(0, 0), (10, 0), (10, 6), (8, 6), (8, 2), (6, 2), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)]
        frame = [(0, 0), (10, 0), (10, 6), (0, 6), (0, 0), (2, 2), (2, 4), (8, 4), (8, 2), (2, 2)]  # with a bridge to its hole
        for outline, area in (comb, 44), (comb[::-1], 44), (comb[4:] + comb[:4], 44), (frame, 48), ([(0, 0), (5, 4), (10, 0), (5, 6)], 10):
            write_obj("a.obj", [(x, y, 0) for x, y in outline], [range(len(outline))])
            perimeter = np.linalg.norm(np.diff(outline + outline[:1], axis=0), axis=1).sum()
            self.assertTrue(36 * area <= len(self.seeds_of("a.obj")) <= 36 * area + 6 * perimeter, (outline, len(self.seeds)))

    def test_survey_coordinates_keep_their_precision(self):
        turn = np.linspace(0, 2 * np.pi, 400, endpoint=False)
        ring = np.stack([np.cos(turn), np.sin(turn), 0 * turn], 1) * 1.5 + SURVEY
        slivers = [(i, i, (i + 1) % 400) for i in range(400)]
        header = "ply\nformat {} 1.0\nelement vertex 400\nproperty double x\nproperty double y\nproperty double z\nend_header\n"
        write_obj("a.obj", ring, slivers)
        write_stl("a.stl", ring[np.array(slivers)])
        np.savetxt("a.xyz", ring)
        Path("a.ply").write_text(header.format("ascii") + Path("a.xyz").read_text())
        Path("b.ply").write_bytes(header.format("binary_big_endian").encode() + ring.astype(">f8").tobytes())
        for name in "a.obj", "a.stl", "a.xyz", "a.ply", "b.ply":
            with self.subTest(name):
                self.assert_ring(self.seeds_of(name, "--shape-up", "y"), 30)

    def test_far_seeds_keep_their_place_in_a_far_container(self):
        write_stl("ball.stl", ball() + SURVEY)
        np.savetxt("spots.xyz", np.array([[0.5, 0, 0], [0.5, 0, 0.25]]) + SURVEY)
        seeds = self.grow("--dimensions 3 --particles 50 --container ball.stl --container-size 40 --seed-shape spots.xyz")
        np.testing.assert_allclose(seeds, [[10, 0, 0], [10, 5, 0]], atol=0.01)

    def test_instances(self):
        lists = [[0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 0, 0, 9, 0, 0], [0, 0, 0, 1, 0, 0, 0.5**0.5, 0.5**0.5], [1, 1, 1, 2, 1, 1]]
        data = np.concatenate(lists).astype("<f4").tobytes()
        Path("a.gltf").write_text(json.dumps({
            "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "nodes": [{"mesh": 0, "scale": [1, 2, 1], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 1, "ROTATION": 2, "SCALE": 3}}}}],
            "accessors": [{"bufferView": 0, "byteOffset": 4 * sum(map(len, lists[:i])), "componentType": 5126, "count": count, "type": kind}
                          for i, (count, kind) in enumerate([(3, "VEC3"), (2, "VEC3"), (2, "VEC4"), (2, "VEC3")])],
            "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
            "buffers": [{"byteLength": len(data), "uri": "data:application/octet-stream;base64," + base64.b64encode(data).decode()}]}))
        write_obj("a.obj", [(0, 0, 0), (1, 0, 0), (0, 2, 0), (9, 0, 0), (9, 4, 0), (8, 0, 0)], [(0, 1, 2), (3, 4, 5)])
        ours, expected = ({tuple(p) for p in self.seeds_of(name)} for name in ("a.gltf", "a.obj"))
        self.assertLess(len(ours ^ expected), 0.05 * len(expected))

    def test_lists_of_points(self):
        rows = "0 0 0 7 255 0 0\n4 0 1 7 0 255 0\n0 2 0 7 0 0 255\n"
        for name, text in ("a.pts", "3\n" + rows), ("a.xyz", rows), ("a.csv", "id,z,y,x\n1,0,0,0\n2,1,0,4\n3,0,2,0\n"):
            Path(name).write_text(text)
            seeds = self.grow("--dimensions 3 --particles 9 --seed-size 40 --seed-shape", name)
            np.testing.assert_allclose(seeds - seeds[0], [[0, 0, 0], [40, 10, 0], [0, 0, -20]], atol=0.01, err_msg=name)
        for text, says in ("id,parent,x,y\n0,-1,0,0\n1,0,1,0\n", "columns"), ("lon,lat,z\n8,46,900\n8.1,46,950\n", "degrees"):
            Path("b.csv").write_text(text)
            self.assertIn(says, self.run_program("dla --stats --seed-shape b.csv", status=2).message)

    def test_nearly_closed_meshes_hold_what_the_closed_one_holds(self):
        whole = ball()
        a, b, c = whole[len(whole) // 2 + 6]
        cases = {"rounded": whole, "loose": whole + np.random.default_rng(1).uniform(-1e-6, 1e-6, whole.shape),
                 "holed": np.delete(whole, np.r_[:96, 300:304], axis=0),
                 "t-junction": np.concatenate([np.delete(whole, len(whole) // 2 + 6, axis=0), [(a, b, (b + c) / 2), (a, (b + c) / 2, c)]])}
        for name, triangles in cases.items():
            with self.subTest(name):
                write_stl("a.stl", triangles)
                self.grow("--dimensions 3 --particles 5000 --container-size 40 --container a.stl")
                self.assertEqual("were closed" in self.message, name in ("holed", "t-junction"))
                radius = np.linalg.norm(self.particles, axis=1).max()
                self.assertIn("container is full", self.message)
                self.assertTrue(20 - 6 < radius < 20, radius)  # growth ends when no gap is 6 diameters from the cluster
                self.assertGreater(np.ptp(self.particles, axis=0).min(), 20)


if __name__ == "__main__":
    unittest.main()

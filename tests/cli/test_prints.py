"""Clusters as one piece, for printers and cutters. admesh and librsvg judge the files."""

import re
import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest, read_image

REPAIRS = ["Degenerate facets", "Edges fixed", "Facets removed", "Facets added", "Facets reversed", "Backwards edges",
           "Normals fixed", "Total disconnected facets"]


def triangles_of(name):
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    return np.fromfile(name, facet, offset=84)["corners"].astype(float)


def volume_of(triangles):
    return np.linalg.det(triangles).sum() / 6


def clearances(triangles, points, thickness):
    """From each particle to the surface of a print in which every branch has that thickness."""
    if points.shape[1] == 2:
        triangles = triangles[np.ptp(triangles[..., 2], axis=1) > 0, :, :2]
    else:
        points = points[:, [0, 2, 1]] * [1, -1, 1]
    surface = np.concatenate([triangles.mean(axis=1), *((triangles + np.roll(triangles, 1, axis=1)) / 2).swapaxes(0, 1)])
    middle = lambda p: (p.min(axis=0) + p.max(axis=0)) / 2
    scale = (np.ptp(surface, axis=0).max() - thickness) / np.ptp(points, axis=0).max()
    return np.array([np.linalg.norm(surface - p, axis=1).min() for p in (points - middle(points)) * scale + middle(surface)])


class Prints(ProgramTest):
    def assert_sound(self, name):
        """Returns the sides of its box, and its lowest z."""
        report = self.tool("admesh", name)
        figure = lambda label: float(re.search(label + r"\s*[:=]\s*([-\d.]+)", report)[1])
        self.assertEqual({label: figure(label) for label in REPAIRS}, dict.fromkeys(REPAIRS, 0))
        self.assertEqual(figure("Number of parts"), 1)
        return [figure("Max " + axis) - figure("Min " + axis) for axis in "XYZ"], figure("Min Z")

    def audit_fifty_thousand_particles_are_one_sound_part_within_two_gigabytes(self):
        for dimensions in 2, 3:
            self.assertLess(self.peak_megabytes(f"dla --particles 50000 --dimensions {dimensions} -o a.stl"), 2000)
            sides, lowest = self.assert_sound("a.stl")
            self.assertAlmostEqual(max(sides), 150, delta=0.75)
            self.assertEqual(lowest, 0)

    def test_a_snow_crystal_is_one_sound_part_with_a_flat_back_and_ribs(self):
        for line in "--ticks 0", "--size 301 --seed 8", "--size 201 --facets 0 --noise 0.0005 --min-thickness 2":
            with self.subTest(line=line):
                self.run_program(f"snow {line} --print-width 60 --print-depth 4 -o a.stl")
                sides, lowest = self.assert_sound("a.stl")
                self.assertAlmostEqual(max(sides), 60, delta=0.3)
                self.assertEqual(lowest, 0)
                self.assertTrue(3 < sides[2] <= 4)
        heights = np.unique(triangles_of("a.stl")[..., 2])
        self.assertGreater(len(heights), 100)
        self.assertGreaterEqual(heights[1], 2)

    def test_a_discharge_that_has_struck_is_one_sound_part(self):
        self.run_program("breakdown --dimensions 3 --target floor --gap 25 --print-width 40 -o a.stl")
        self.assert_sound("a.stl")

    def test_any_seeds_and_any_shape_give_one_sound_part(self):
        for dimensions in 2, 3:
            for line in ("--particles 1", "--grow-from points --particles 60 --seed-size 90", "--container-text iB", "--as points",
                         "--grow-from ring --seed-size 20 --as graph", "--crystal hexagonal --mirror", "--min-thickness 9",
                         "--grow-from floor --seed-size 20 --print-width 12"):
                with self.subTest(line=line, dimensions=dimensions):
                    count = "" if "--particles" in line else "--particles 1200"
                    self.run_program(f"dla --dimensions {dimensions} {count} {line} -o a.stl")
                    self.assert_sound("a.stl")

    def audit_no_branch_is_thinner_than_asked(self):
        for dimensions in 2, 3:
            for thickness in 1.5, 3:
                points = self.array(f"dla --dimensions {dimensions} --particles 150 --as graph --print-width 40 -o a.stl --min-thickness", thickness)
                found = 2 * clearances(triangles_of("a.stl"), points, thickness)
                self.assertAlmostEqual(found.min(), thickness, delta=0.05)

    def test_obj_is_the_same_solid_with_y_up(self):
        for dimensions in 2, 3:
            self.run_program(f"dla --dimensions {dimensions} --particles 90 --print-width 30 --print-depth 2 -o a.obj -o a.stl")
            self.tool("assimp", "export", "a.obj", "turned.stl", "-fstlb")
            upright, turned = triangles_of("a.stl"), triangles_of("turned.stl")[..., [0, 2, 1]] * [1, -1, 1]
            np.testing.assert_allclose(turned - turned.min(axis=(0, 1)), upright - upright.min(axis=(0, 1)), atol=1e-3)
            self.assertGreater(volume_of(turned), 0)
            self.assertEqual(np.ptp(upright[..., 2]) == 2, dimensions == 2)

    def test_an_outline_is_one_path_around_what_is_extruded(self):
        self.run_program("dla --particles 3000 --print-width 100 --as outline -o a.svg -o a.stl -o a.npy")
        drawing = Path("a.svg").read_text()
        self.assertEqual(re.findall(r"<(\w+)", drawing), ["svg", "path"])
        self.assertAlmostEqual(max(map(float, re.findall(r'"([\d.]+)mm"', drawing))), 102, delta=0.2)
        Path("filled.svg").write_text(drawing.replace('fill="none" stroke="#000000"', 'fill="#000000"'))
        self.tool(*"rsvg-convert -d 254 -p 254 filled.svg -o filled.png".split())
        ink = read_image("filled.png")[3] / 255
        self.assertAlmostEqual(ink.sum() / 100 / (volume_of(triangles_of("a.stl")) / 3), 1, delta=0.01)
        points = np.load("a.npy")
        pixels = (points - (points.min(axis=0) + points.max(axis=0)) / 2) * [1, -1] * 992 / np.ptp(points, axis=0).max()
        columns, rows = (pixels + np.array(ink.shape[::-1]) / 2).astype(int).T
        self.assertGreater(ink[rows, columns].mean(), 0.9, "it lies over the particles, and is not their mirror image")

    def test_prints_that_cannot_be_made_are_refused(self):
        for line, words in (("--min-thickness 99 -o a.stl", "lower it"), ("--as outline -o a.glb", ".svg"),
                            ("--dimensions 3 --grow-from points --seed-size 2000 --min-thickness 0 -o a.stl", "raise --min-thickness")):
            self.assertIn(words, self.run_program("dla --particles 20 " + line, status=2).message)
        self.assertEqual(list(Path().glob("a.*")), [])


if __name__ == "__main__":
    unittest.main()

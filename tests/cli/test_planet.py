"""The maps and the meshes of a planet, as other programs read them."""

import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest, read_image

GLOBE = "planet --size 128x65"


class Planet(ProgramTest):
    def test_temperature_falls_with_latitude_and_height(self):
        heights, temperatures = self.array(GLOBE), self.array(GLOBE + " --map temperature")
        self.assertLess(temperatures[[0, -1]].max(), -15)
        self.assertGreater(temperatures[32][heights[32] < 0].min(), 24)
        place = "planet --find summit --width 8km --size 65"
        slope = np.polyfit(self.array(place).ravel(), self.array(place + " --map temperature").ravel(), 1)[0]
        self.assertAlmostEqual(1000 * slope, -6.5, delta=0.1)

    def test_the_equator_is_wetter_than_the_subtropics_and_the_poles(self):
        rain = self.array(GLOBE + " --map rain").mean(axis=1)
        self.assertGreater(rain[32], 2 * max(rain[23], rain[41]))
        self.assertLess(max(rain[0], rain[-1]), 300)

    def test_a_landmark_is_the_place_that_it_names(self):
        size = " --width 3km --size 65"
        message = self.run_program("planet --find canyon -o found.npy" + size).stderr.decode()
        at = message.removeprefix("Found the canyon at ").strip().rstrip(".")
        self.assertTrue((self.array(f"planet --at={at}" + size) == np.load("found.npy")).all())

    def test_a_place_takes_layers_brushes_and_engines(self):
        place = "planet --find valley --width 2km --size 65"
        plain = self.array(place)
        for more in ("--carve", "1"), ("--feature", "raise points=1000,1000 radius=300"):
            self.assertFalse((self.array(place, *more) == plain).all(), more)
        self.run_program(place + " --for godot -o level/")
        self.assertIn("weights", Path("level/scene.json").read_text())

    def test_the_globe_is_a_closed_sphere_of_the_size_asked_for(self):
        self.run_program(GLOBE + " --print-width 80 -o globe.stl")
        triangles = np.fromfile("globe.stl", [("normal", "3f4"), ("corners", "(3,3)f4"), ("pad", "u2")], offset=84)["corners"]
        radii = np.linalg.norm(triangles, axis=2)
        self.assertAlmostEqual(radii.min(), 40, places=3)
        self.assertGreater(radii.max(), 40.05)
        volume = np.linalg.det(triangles.astype(float)).sum() / 6
        self.assertAlmostEqual(volume / (4 / 3 * np.pi * 40**3), 1, delta=0.01)
        corners = np.unique(triangles.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)[1].reshape(-1, 3)
        edges = {(a, b) for row in corners.tolist() for a, b in zip(row, row[1:] + row[:1])}
        self.assertEqual(edges, {(b, a) for a, b in edges})

    def test_the_globe_as_gltf_is_valid_and_has_its_climates(self):
        self.run_program(GLOBE + " --texture --texture-size 256 -o globe.glb")
        self.assert_valid_gltf("globe.glb")
        data = Path("globe.glb").read_bytes()
        Path("texture.jpg").write_bytes(data[data.index(b"\xff\xd8\xff\xe0"):])
        red, green, blue = read_image("texture.jpg")[:3].astype(int)
        self.assertGreater(red[[0, -1]].min(), 180, "ice at the poles")
        for name, texels in ("sea", blue > red + 50), ("forest", green > red + 15), ("desert", red > blue + 40):
            self.assertGreater((texels & ((name == "sea") | (blue < green))).mean(), 0.02, name)

    def test_refusals(self):
        for line, words in [("planet --at 91,0 -o a.npy", "pole"), ("planet --at 0,0 --width 2000km -o a.npy", "too large"),
                            ("terrain --map rain -o a.npy", "planet"), (GLOBE + " --map splat -o a.png", "--at"),
                            (GLOBE + " --for unity -o level/", "--at"), (GLOBE + " --max-error 5 -o a.glb", "--at")]:
            self.assertIn(words, self.run_program(line, status=2).message)


if __name__ == "__main__":
    unittest.main()

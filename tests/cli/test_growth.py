"""Files of discharges and snow crystals, and plots for a pen."""

import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from program import ProgramTest, read_image

SVG = "{http://www.w3.org/2000/svg}"


def pens_of(name):
    """The strokes of each layer, in millimetres."""
    return [[np.array([point.split(",") for point in line.get("points").split()], float) for line in layer]
            for layer in ElementTree.parse(name).getroot().iter(SVG + "g")]


def segments_of(strokes):
    return {tuple(sorted((tuple(a), tuple(b)))) for stroke in strokes for a, b in zip(stroke, stroke[1:])}


def travel_of(strokes):
    """How far the pen goes raised, and the length of what it draws, where a line that is drawn twice counts once."""
    raised = sum(np.linalg.norm(b[0] - a[-1]) for a, b in zip(strokes, strokes[1:]))
    return raised, sum(np.linalg.norm(np.subtract(*segment)) for segment in segments_of(strokes))


class Plots(ProgramTest):
    def test_a_plot_has_every_link_of_the_cluster_at_its_true_size(self):
        self.run_program("dla --particles 5000 --as plot --print-width 120 -o a.svg -o a.csv")
        (strokes,) = pens_of("a.svg")
        self.assertLess(len(strokes), 500)
        root = ElementTree.parse("a.svg").getroot()
        self.assertEqual(max(root.get("width"), root.get("height"), key=lambda side: float(side[:-2])), "122.000mm")
        table = np.loadtxt("a.csv", delimiter=",", skiprows=1)
        places = table[:, 2:] * [1, -1]
        places = (places - places.min(axis=0)) * 120 / np.ptp(places, axis=0).max() + 1
        wanted = (places[1:] + places[table[1:, 1].astype(int)]) / 2
        drawn = np.array([np.mean(segment, axis=0) for segment in segments_of(strokes)])
        self.assertEqual(len(drawn), 4999)
        self.assertLess(max(np.abs(drawn - middle).max(axis=1).min() for middle in wanted), 0.002)
        self.tool("rsvg-convert", "a.svg", "-o", "a.png")

    def test_the_raised_pen_travels_less_than_twice_as_far_as_the_lowered_one(self):
        for line, pens in (("dla --particles 5000", 1), ("dla --particles 200", 1), ("dla --particles 20000 --colour-by subtree", 8),
                           ("dla --seed-text Hi --particles 8000 --colour-by branch", 3), ("breakdown --eta 4 --particles 800", 2),
                           ("tree --size 80 --particles 1500", 4), ("swarm --size 100 --ticks 500", 1)):
            with self.subTest(line=line):
                self.run_program(f"{line} --as plot --pens {pens} -o a.svg")
                layers = pens_of("a.svg")
                self.assertTrue(min(pens, 2) <= len(layers) <= pens)
                self.assertEqual(len(set(re.findall("#[0-9a-f]{6}", Path("a.svg").read_text()))), len(layers))
                raised, lowered = travel_of(sum(layers, []))
                self.assertLess(raised, 2 * lowered)

    def test_a_row_of_seeds_is_one_line_and_a_lone_one_a_dot(self):
        self.run_program("dla --grow-from line --seed-size 50 --particles 50 --as plot -o a.svg")
        self.assertEqual([len(stroke) for stroke in pens_of("a.svg")[0]], [50])
        self.run_program("dla --particles 1 --as plot -o a.svg")
        self.assertEqual([len(stroke) for stroke in pens_of("a.svg")[0]], [2])

    def test_a_plot_is_only_an_svg(self):
        for model in "dla", "snow", "tree":
            self.assertIn("use .svg", self.run_program(f"{model} --as plot -o a.png", status=2).message)


class Snow(ProgramTest):
    def test_its_array_is_the_ice_on_a_square_grid_with_the_seed_in_the_middle(self):
        for size in 200, 201:
            self.run_program(f"snow --size {size} -o a.npy -o a.csv -o a.png")
            ice, cells = np.load("a.npy"), np.genfromtxt("a.csv", delimiter=",", names=True)
            self.assertEqual(ice.shape, (size, size))
            np.testing.assert_array_equal(ice, ice[::-1])
            np.testing.assert_array_equal(ice, ice[:, ::-1])
            self.assertGreater(ice[size // 2, size // 2], 0)
            self.assertAlmostEqual(ice.sum() / (cells["ice"].sum() * 3**0.5 / 2), 1, delta=0.03)  # the area of a cell
            self.assertAlmostEqual(np.ptp(np.nonzero(ice)[0]), np.ptp(cells["y"]), delta=3)
            np.testing.assert_array_equal(read_image("a.png")[:3].any(axis=0), ice > 0)

    def test_its_outline_is_closed_loops_at_their_true_size(self):
        self.run_program("snow --size 201 --print-width 80 -o a.svg")
        self.assertAlmostEqual(float(ElementTree.parse("a.svg").getroot().get("height")[:-2]), 82, delta=0.3)
        self.run_program("snow --size 201 --print-width 80 --as plot -o b.svg")
        loops = pens_of("b.svg")[0]
        self.assertEqual(len(loops), Path("a.svg").read_text().count("Z"))
        for loop in loops:
            np.testing.assert_array_equal(loop[0], loop[-1])


class Limits(ProgramTest):
    def audit_a_hundred_thousand_particles_at_an_eta_of_two_fit_in_a_gigabyte(self):
        for dimensions in 2, 3:
            self.assertLess(self.peak_megabytes(f"breakdown --particles 100000 --dimensions {dimensions} --backend cpu -o a.npy"), 1000)


if __name__ == "__main__":
    unittest.main()

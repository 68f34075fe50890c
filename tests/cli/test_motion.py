"""Exact paths against the covariance of fractional Brownian motion, and ensembles and sweeps."""

import json
import os
import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest, read_image

LIMIT = 5.3  # standard errors. Of the 50,000 entries that are checked, one in a hundred sets would have one beyond it.


def worst_deviation(paths, hurst):
    """In standard errors: of the covariance of the steps, and of rises over several, at every place or at 24 of them."""
    count, steps = paths.shape[0], paths.shape[1] - 1
    worst = 0
    for span in {1, max(steps // 7, 1), steps}:
        last = steps - span
        starts = np.unique(np.clip(np.r_[0:8, last - 3:last + 1, np.linspace(0, last, 12).astype(int)], 0, last))
        rises = (paths[:, starts + span] - paths[:, starts]) / span**hurst
        apart = (starts[:, None] - starts) / span
        exact = (np.abs(apart + 1) ** (2 * hurst) - 2 * np.abs(apart) ** (2 * hurst) + np.abs(apart - 1) ** (2 * hurst)) / 2
        worst = max(worst, np.max(np.abs(rises.T @ rises / count - exact) / np.sqrt((1 + exact**2) / count)))
    return worst


class Covariance(ProgramTest):
    CASES = [(hurst / 10, points) for hurst, points in zip(range(1, 10), (2, 258, 3, 1000, 97, 514, 33, 256, 771))]
    CASES += [(0.1, 1001), (0.3, 130), (0.5, 257), (0.9, 12)]

    def profiles(self, method, hurst, points, more=""):
        curves = self.array(f"profile --method {method} --hurst {hurst} --points {points} --runs 4000 --seed {points * 10000} {more}")
        self.assertEqual(curves.shape, (4000, points, 2))
        return curves[:, :, 1] * (points - 1) ** hurst

    def test_exact_profiles_have_it(self):
        for hurst, points in self.CASES:
            with self.subTest(hurst=hurst, points=points):
                self.assertLess(worst_deviation(self.profiles("exact", hurst, points, "--scale 3 --sigma 0.5") / 1.5, hurst), LIMIT)

    def test_consecutive_seeds_are_independent(self):
        steps = np.diff(self.profiles("exact", 0.5, 300))
        for first in 0, 1:
            products = steps[first:-1:2] * steps[first + 1::2]
            self.assertLess(abs(products.mean()) * np.sqrt(products.size), 4)

    def test_midpoint_displacement_lacks_it(self):
        for hurst, points in self.CASES:
            with self.subTest(hurst=hurst, points=points):
                paths = self.profiles("midpoint", hurst, points)
                self.assertGreater(worst_deviation(paths, hurst), LIMIT)
                if points > 3 and (hurst, points) != (0.5, 257):  # and no other scale would mend it
                    self.assertGreater(worst_deviation(paths / np.diff(paths).std(), hurst), LIMIT)

    def test_the_manual_has_the_errors_of_midpoint_displacement(self):
        paths = self.profiles("midpoint", 0.2, 257)
        steps = np.diff(paths)
        self.assertAlmostEqual(np.mean(steps[:, 1:] * steps[:, :-1]) / steps.var(), -0.21, delta=0.01)
        rises = (paths[:, 16:] - paths[:, :-16]).var(0)
        self.assertAlmostEqual(rises.max() / rises.min(), 2, delta=0.2)
        steps = np.diff(self.profiles("midpoint", 0.5, 193)).var(0)
        self.assertAlmostEqual(steps.mean(), 2, delta=0.05)
        self.assertAlmostEqual(steps[::3].mean() / steps[1::3].mean(), 2, delta=0.05)

    def test_walks_have_it_and_their_axes_are_independent(self):
        for index, (hurst, points) in enumerate(self.CASES):
            with self.subTest(hurst=hurst, points=points):
                axes = index % 3 + 1
                walks = self.array(f"walk --walkers 3001 --steps {points - 1} --dimensions {axes} --hurst {hurst} --seed {index}")
                self.assertEqual(walks.shape, (3001, points, axes))
                self.assertFalse(walks[:, 0].any())
                series = walks.transpose(0, 2, 1).reshape(-1, points)
                self.assertLess(worst_deviation(series, hurst), LIMIT)
                ends = series[:, -1] / (points - 1) ** hurst
                self.assertLess(abs(np.mean(ends[1:] * ends[:-1])) * np.sqrt(len(ends)), 4)
                self.assertAlmostEqual(np.mean(np.diff(series)[:, 0] ** 4), 3, delta=4 * np.sqrt(96 / len(series)))

    def test_rounding_does_not_add_up_along_a_long_path(self):
        for hurst in 0.05, 0.5, 0.95:
            walks = self.array(f"walk --walkers 6 --steps 1000003 --hurst {hurst}")
            rises = np.diff(walks[:, ::100000], 2, axis=1) / 100000**hurst / np.sqrt(4 - 4**hurst)
            self.assertAlmostEqual(np.sqrt(np.mean(rises**2)), 1, delta=0.3)

    def test_given_ends_make_a_fractional_bridge(self):
        hurst, t = 0.8, np.arange(41) / 40
        curves = self.array(f"profile --method exact --hurst {hurst} --points 41 --start 2 --end 2 --runs 4000")[:, :, 1] - 2
        self.assertFalse(curves[:, [0, -1]].any())
        exact = t ** (2 * hurst) - ((1 + t ** (2 * hurst) - (1 - t) ** (2 * hurst)) / 2) ** 2
        np.testing.assert_allclose(curves.var(0), exact, rtol=0.1, atol=1e-12)


class Ensembles(ProgramTest):
    def test_curves_go_into_one_array_in_order_of_value_and_seed(self):
        curves = self.array("profile --points 9 --seed 5 --runs 3 --sweep hurst=0.2,0.9")
        for index, line in (0, "--seed 5 --hurst 0.2"), (2, "--seed 7 --hurst 0.2"), (4, "--seed 6 --hurst 0.9"):
            np.testing.assert_array_equal(curves[index], self.array("profile --points 9 " + line))
        self.assertEqual(self.array("profile --points 9 --runs 1").shape, (1, 9, 2))

    def test_other_results_go_into_numbered_files(self):
        for model in "dla --particles 300", "dla --particles 300 --backend gpu", "plasma --size 9", "walk --steps 5":
            self.run_program(f"{model} --runs 3 --seed 4 -o each.npy -o each-##.toml")
            for index in range(3):
                alone = self.array(f"{model} --seed {4 + index}")
                np.testing.assert_array_equal(np.load(f"each_000{index}.npy"), alone)
                np.testing.assert_array_equal(self.array(f"open each-0{index}.toml"), alone)

    def test_statistics_and_pictures_come_for_each(self):
        lines = self.run_program("tree --size 20 --sweep particles=5,9 --stats").stdout.splitlines()
        self.assertEqual([json.loads(line)["particles"] for line in lines], [5, 9])
        self.run_program("render profile --resolution 64x48 --sweep levels=1,4 -o slide.png")
        self.assertTrue((read_image("slide_0000.png") != read_image("slide_0001.png")).any())

    def test_a_sweep_of_measure_lists_its_usual_objects(self):
        line = "measure profile --method exact --points 2000 --runs 3"
        sweep = self.report(line + " --sweep hurst=0.3,0.7 -o sweep.csv")["sweep"]
        self.assertEqual([each.pop("value") for each in sweep], [0.3, 0.7])
        self.assertEqual(sweep[1], self.report(line + " --hurst 0.7"))
        self.assertIn(f'sweep,"measured",0.7,{sweep[1]["hurst"]},', Path("sweep.csv").read_text())
        self.assertEqual([each["value"] for each in self.report("measure profile --sweep from=0,1;0,2")["sweep"]], ["0,1", "0,2"])

    def test_bad_requests_are_refused_before_any_file_is_written(self):
        for line, words in (("profile --sweep hurst=0.5,7 -o a.csv", "hurst"), ("profile --sweep hirst=1 -o a.csv", "nearest is 'hurst'"),
                            ("profile --sweep hurst -o a.csv", "hurst=0.3"), ("profile --sweep points=5,9 -o a.npy", "differ in length"),
                            ("profile --hurst 1 --sweep hurst=0,1 -o a.csv", "one or the other"), ("plasma --runs 2 -o -", "several files"),
                            ("profile --runs 2", "somewhere to write"), ("measure profile -o a.png", ".svg or .csv"),
                            ("render profile --runs 2 --frames 2 -o a.png", "number the files")):
            self.assertIn(words, self.run_program(line, status=2).message, line)
        os.mkdir("a_0002.npy")
        self.run_program("plasma --size 9 --runs 3 -o a.npy", status=2)
        self.assertEqual(os.listdir(), ["a_0002.npy"])
        self.assertIn("--sweep does nothing", self.run_program("profile --sweep palette=grey,magma -o a.csv").message)


class Films(ProgramTest):
    def test_levels_are_filmed_one_after_another(self):
        for line in "profile --points 9", "plasma --size 8 --play-levels":
            self.run_program(f"render {line} --resolution 200x120 --frames 5 --fps 1 -o level.png")
            frames = [read_image(f"level_000{frame}.png") for frame in range(5)]
            self.assertEqual([(a != b).any() for a, b in zip(frames, frames[1:])][:3], [True] * 3)
            self.assertEqual(self.digest("open level_0002.png"), self.digest(line.replace("--play-levels", ""), "--levels", 2))


class Walks(ProgramTest):
    def test_the_text_has_the_numbers_of_the_array(self):
        array = self.array("walk --walkers 3 --steps 20 --dimensions 3 --hurst 0.7 -o walk.csv")
        self.assertTrue(Path("walk.csv").read_text().startswith("walker,step,x,y,z\n0,0,0,0,0\n"))
        np.testing.assert_array_equal(np.loadtxt("walk.csv", delimiter=",", skiprows=1)[:, 2:], array.reshape(-1, 3))

    def test_the_mean_squared_displacement_is_that_of_the_paths(self):
        for hurst in 0.2, 0.5, 0.9:
            line = f"walk --walkers 5000 --steps 300 --hurst {hurst}"
            report = self.report("measure " + line)
            steps, squares = np.array(report["mean_squared_displacement"]["points"]).T
            np.testing.assert_allclose(squares, (self.array(line) ** 2).sum(2).mean(0)[steps.astype(int)], rtol=1e-4)
            self.assertAlmostEqual(report["hurst"], hurst, delta=3.5 * report["standard_error"])
            self.assertLess(report["standard_error"], 0.003)

    def test_paths_are_written_without_being_held(self):
        self.assertLess(self.peak_megabytes("walk --walkers 30000 --steps 1000 --hurst 0.7 --format npy -o /dev/null"), 100)


if __name__ == "__main__":
    unittest.main()

"""`measure` on data whose answer is known, in the forms that people have it in."""

import csv
import datetime
import json
import unittest
from pathlib import Path
from xml.etree import ElementTree

import fractals
import numpy as np
from program import ProgramTest

SIERPINSKI, KOCH = np.log2(3), np.log(4) / np.log(3)


class MeasureTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.random = np.random.default_rng(20270101)

    def measured(self, name, kind, *more):
        done = self.run_program("measure", name, *more)
        self.message = done.message
        report = json.loads(done.stdout)
        self.assertEqual(report["kind"], kind, name)
        return report

    def refusal(self, name, *more):
        return self.run_program("measure", name, *more, status=2).message


class Series(MeasureTest):
    def hurst(self, text, *more):
        Path("series.csv").write_text(text)
        return self.measured("series.csv", "series", *more)["hurst"]

    def test_the_estimate_is_unbiased_and_its_error_covers_the_truth(self):
        covered = []
        for hurst in 0.1, 0.3, 0.5, 0.7, 0.9:
            reports = []
            for path in fractals.exact_paths(60, 16384, hurst, self.random):
                np.save("series.npy", path)
                reports.append(self.measured("series.npy", "series"))
            estimates, errors = np.array([[each["hurst"], each["standard_error"]] for each in reports]).T
            covered.append(np.mean(np.abs(estimates - hurst) < errors))
            print(f"H {hurst}: mean {estimates.mean():.4f}, scatter {estimates.std():.4f}, error {errors.mean():.4f}, covered {covered[-1]:.2f}")
            self.assertAlmostEqual(estimates.mean(), hurst, delta=0.004)
            self.assertAlmostEqual(covered[-1], 0.68, delta=0.18)
        self.assertAlmostEqual(np.mean(covered), 0.68, delta=0.07)

    def test_the_bias_of_the_model_is_told_from_that_of_the_estimator(self):
        done = self.run_program("measure profile --hurst 0.8")
        bias = json.loads(done.stdout)["bias"]
        self.assertLess(abs(bias["estimator"]), 3 * bias["estimator_error"])
        self.assertLess(bias["model"], -10 * bias["model_error"])
        self.assertIn("the difference is the model's", done.message)
        exact = self.report("measure profile --hurst 0.8 --method exact --runs 400")
        self.assertEqual(exact["bias"]["model"], 0)
        self.assertAlmostEqual(exact["hurst"], 0.8, delta=3 * exact["standard_error"])

    def test_a_trend_changes_nothing_and_noise_is_left_out_of_the_fit(self):
        path = fractals.exact_paths(1, 50000, 0.7, self.random)[0]
        np.save("plain.npy", path)
        np.save("trend.npy", 1e-9 * (path + 40 * np.arange(50000) + 1e6))
        self.assertAlmostEqual(self.measured("trend.npy", "series")["hurst"], self.measured("plain.npy", "series")["hurst"], places=5)
        np.save("noisy.npy", path + self.random.standard_normal(50000))
        noisy = self.measured("noisy.npy", "series")
        self.assertGreater(noisy["structure_function"]["fitted"][0], 4)
        self.assertIn("Only lags", self.message)
        self.assertAlmostEqual(noisy["hurst"], 0.7, delta=0.06)

    def test_noise_is_recognised_and_can_be_added_up(self):
        np.save("steps.npy", np.diff(fractals.exact_paths(1, 20000, 0.7, self.random)[0]))
        self.measured("steps.npy", "series")
        self.assertIn("--increments", self.message)
        self.assertAlmostEqual(self.measured("steps.npy", "series", "--increments")["hurst"], 0.7, delta=0.02)

    def test_every_spelling_gives_one_answer(self):
        path = np.round(fractals.exact_paths(1, 400, 0.7, self.random)[0] * 100 + 2000, 2)
        days = [datetime.date(2020, 1, 1) + datetime.timedelta(day) for day in range(400)]
        expected = self.hurst("\n".join(map(str, path)))
        comma = lambda value: f"{value:.2f}".replace(".", ",")
        for head, row in (("value", lambda i, v: f"{v}"), ("", lambda i, v: comma(v)), ("", lambda i, v: f"{i / 8} {v}"),
                          ("# t y", lambda i, v: f"  {i}\t{v:e}"), ("Tide gauge\n\nZeit;Wert\ns;mm", lambda i, v: f"{comma(i / 4)};{comma(v)}"),
                          ("Date,Close,Volume", lambda i, v: f'{days[i]},"{v:,.2f}",{i * 7 % 13}'), (",0", lambda i, v: f"{i},{v}"),
                          ("level,when", lambda i, v: f"{v},{days[i]:%d/%m/%Y}"), ("day,level", lambda i, v: f"{days[i]:%m/%d/%y},{v}"),
                          ("station,time,level", lambda i, v: f"Ness,{days[i]}T06:00:00Z,{v}"), ("t,x", lambda i, v: f"{-i},{v}")):
            with self.subTest(row(1, path[1])):
                self.assertAlmostEqual(self.hurst(head + "\n" + "\n".join(row(i, v) for i, v in enumerate(path))), expected, places=9)
        self.assertAlmostEqual(self.hurst(",".join(map(str, path))), expected, places=9)
        self.assertAlmostEqual(self.hurst("a,b\n" + "\n".join(f"{i % 5},{v}" for i, v in enumerate(path)), "--column", "b"), expected, places=9)
        for array in path[None], np.stack([np.arange(400), path]), np.asfortranarray(np.stack([np.arange(400), path], 1)).astype(">f8"):
            np.save("series.npy", array)
            self.assertAlmostEqual(self.measured("series.npy", "series")["hurst"], expected, places=9)

    def test_gaps_are_left_out_with_a_message(self):
        path = fractals.exact_paths(1, 20000, 0.3, self.random)[0]
        kept = self.random.random(20000) > 0.1
        kept[[0, -1]], kept[5000:7000] = True, False
        skipped = self.hurst("\n".join(f"{i},{v}" for i, v in enumerate(path) if kept[i]))
        self.assertIn(f"{(~kept).sum()} values are missing", self.message)
        self.assertAlmostEqual(skipped, 0.3, delta=0.02)
        for mark in "", "NaN", "#N/A":
            self.assertEqual(self.hurst("\n".join(f"{i},{v if kept[i] else mark}" for i, v in enumerate(path))), skipped)
            self.assertIn("gaps", self.message)

    def test_uneven_times_short_series_and_bad_cells_get_a_message(self):
        path = fractals.exact_paths(1, 500, 0.5, self.random)[0]
        Path("uneven.csv").write_text("t,y\n" + "\n".join(f"{t},{v}" for t, v in zip(np.sort(self.random.random(500)), path)))
        self.assertIn("times are uneven", self.refusal("uneven.csv"))
        self.assertAlmostEqual(self.measured("uneven.csv", "series", "--even-times")["hurst"], 0.5, delta=0.12)
        self.hurst("\n".join(f"{i + 0.05 * (i % 2)},{v}" for i, v in enumerate(path)))
        self.assertIn("uneven by up to 5%", self.message)
        lines = [f"{i},{v}" for i, v in enumerate(path)]
        for text, words in (("\n".join(lines[:20]), "too short"), ("\n".join(lines[:99] + ["99,1O.5"] + lines[100:]), "line 100"),
                            ("\n".join(lines[:99] + ["99,1,5"] + lines[100:]), "line 100"), ("\n".join(lines + lines[-1:]), "uneven"),
                            ("\n".join(["t,y", "0,about 1"] + lines[1:]), "line 2"),
                            ("3\n" * 99, "too straight"), ("# nothing", "no rows"), ("a,b\nc,d\n", "no column of numbers"),
                            ("\n".join(f"{i};{1000 + 9 * v:,.0f}" for i, v in enumerate(path - path.mean())), "thousands")):
            Path("bad.csv").write_text(text)
            self.assertIn(words, self.refusal("bad.csv"), text[-20:])


class Figures(MeasureTest):
    def dimension(self, shades, name="figure.png", *options):
        fractals.save_picture(name, shades, *options)
        return self.measured(name, "picture")["dimension"]

    def test_pictures_of_known_dimension(self):
        y, x = np.mgrid[:512, :512]
        carpet = np.ones((1, 1), bool)
        for _ in range(6):
            carpet = np.kron(np.arange(9).reshape(3, 3) != 4, carpet)
        for name, figure, dimension in (("Pascal", (x & y) == 0, SIERPINSKI), ("shallow", fractals.sierpinski(900, 5), SIERPINSKI),
                                        ("deep", fractals.sierpinski(1300, 8), SIERPINSKI), ("thin", fractals.koch(600, 5), KOCH),
                                        ("thick", fractals.koch(1500, 6, 2), KOCH), ("carpet", np.pad(carpet, 30), np.log(8) / np.log(3)),
                                        ("square", (abs(x - 256) < 150) & (abs(y - 256) < 150), 2), ("line", x == 2 * y, 1)):
            for shades in ~figure, figure:
                with self.subTest(name):
                    found = self.dimension(shades)
                    print(f"{name}: {found - dimension:+.3f}")
                    self.assertAlmostEqual(found, dimension, delta=0.04)

    def test_a_photograph_of_a_cluster_reads_as_the_clean_picture(self):
        for seed, particles, radius, noise, dark in (1, 8000, 2, 0.04, True), (2, 30000, 1, 0.05, True), (3, 3000, 3, 0.08, True), (4, 10000, 1.5, 0.04, False):
            points = self.array(f"dla --particles {particles} --seed {seed}") @ [1, 1j]
            figure = fractals.stamped(points * 420 / np.abs(points).max() + 520 + 450j, (900, 1100), radius)
            clean = self.dimension(~figure)
            photograph = fractals.photographed(figure, self.random, noise, dark)
            for shades in photograph, photograph[0]:  # in colour, and in grey
                found = self.dimension(shades, "photo.jpg", "QUALITY=60")
                print(f"{particles} particles: {clean:.3f} clean, {found:.3f} photographed")
                self.assertNotIn("no sharp outline", self.message)
                self.assertAlmostEqual(found, clean, delta=0.05)

    def test_points_of_known_dimension(self):
        triangle = fractals.chaos_game([(0, 0), (1, 0), (0.5, 0.87)], 50000, self.random)
        tetrahedron = fractals.chaos_game([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)], 200000, self.random)
        for points, dimension, limit in (1e-6 * triangle + 3, SIERPINSKI, 0.04), (self.random.random((30000, 2)), 2, 0.04), (tetrahedron, 2, 0.08):
            np.savetxt("points.csv", points, delimiter=",")
            np.save("points.npy", points)
            found = self.measured("points.csv", "points")["dimension"]
            print(f"points: {found - dimension:+.3f}")
            self.assertAlmostEqual(found, dimension, delta=limit)
            self.assertEqual(self.measured("points.npy", "points")["dimension"], found)
        np.save("few.npy", triangle[:30])
        self.assertIn("too few", self.refusal("few.npy"))

    def test_heights_are_not_taken_for_a_figure(self):
        for line in "terrain --hurst 0.2 --shape plain", "terrain --preset archipelago", "sketch --landform canyons", "plasma":
            heights = self.array(line + " --size 257")
            shades = (heights - heights.min()) / np.ptp(heights)
            for name, flooded in ("land.png", shades), ("island.jpg", np.maximum(shades, 0.5)):
                fractals.save_picture(name, flooded)
                self.measured(name, "heights")
                self.assertIn("for a height field", self.message)
        self.measured("land.png", "picture", "--kind", "picture")
        self.assertIn("no sharp outline", self.message)
        np.savetxt("matrix.csv", heights, delimiter=";")
        self.assertAlmostEqual(self.measured("matrix.csv", "heights")["hurst"], self.measured("array.npy", "heights")["hurst"])


class OwnExports(MeasureTest):
    def test_they_measure_as_their_scenes_do(self):
        for line, kind, formats in (("profile --points 3000 --hurst 0.7", "series", "csv npy png"), ("dla --particles 3000", "points", "csv npy png"),
                                    ("dla --particles 3000 --dimensions 3", "points", "csv npy"), ("tree --size 90 --particles 900", "picture", "npy png"),
                                    ("walk --steps 3000 --walkers 3", "series", "csv npy"), ("walk --steps 500 --dimensions 1", "series", "csv npy"),
                                    ("terrain --size 65", "heights", "npy tif")):
            own = self.report("measure " + line)
            quantity = "hurst" if "hurst" in own else "dimension"
            for name in (f"own.{each}" for each in formats.split()):
                with self.subTest(line=line, name=name):
                    self.run_program(line, "-o", name)
                    self.assertAlmostEqual(self.measured(name, kind)[quantity], own[quantity], places=5)

    def test_an_ensemble_is_measured_together_and_pictures_by_their_pixels(self):
        self.run_program("profile --method exact --hurst 0.8 --points 200 --runs 500 -o runs.npy")
        report = self.measured("runs.npy", "series")
        self.assertAlmostEqual(report["hurst"], 0.8, delta=3 * report["standard_error"])
        self.assertLess(report["standard_error"], 0.004)
        self.run_program("dla --particles 20000 -o cluster.png")
        self.assertAlmostEqual(self.measured("cluster.png", "picture", "--kind=picture")["dimension"], 1.65, delta=0.08)
        self.run_program("tree -o tree.pbm")
        self.assertGreater(self.measured("tree.pbm", "picture")["dimension"], 1.6)

    def test_exports_still_read_pictures_and_narrow_arrays_as_heights(self):
        fractals.save_picture("figure.png", fractals.sierpinski(200, 4))
        np.save("narrow.npy", np.stack([np.arange(99), self.random.random(99)], 1))
        for name in "figure.png", "narrow.npy":
            self.assertEqual(self.report("open", name, "--stats")["model"], "heightmap")
        self.assertEqual(self.report("open narrow.npy --kind series --stats")["model"], "series")
        self.measured("figure.png", "heights", "--spacing", 2)


class Plots(MeasureTest):
    def test_they_are_saved_with_the_numbers_of_the_report(self):
        report = self.report("measure dla --particles 3000 -o fit.svg -o fit.csv")
        with open("fit.csv") as file:
            rows = [row for row in csv.DictReader(file) if row["plot"] == "mass_radius" and row["series"] == "measured"]
        self.assertEqual([[float(row["x"]), float(row["y"])] for row in rows], report["mass_radius"]["points"])
        self.assertLess(float(rows[-1]["y_low"]), float(rows[-1]["y"]))
        self.assertEqual([rows[0]["fitted"], rows[-1]["fitted"]], ["0", "1"])
        words = " ".join(ElementTree.parse("fit.svg").getroot().itertext()).split()
        self.assertIn(f"Mass dimension {report['dimension']:.3f}", " ".join(words))
        self.assertIn("agree only for an infinite cluster", " ".join(words))
        self.tool("rsvg-convert", "fit.svg", "-o", "fit.png")

    def test_they_never_replace_the_data_and_text_stays_text(self):
        self.run_program("profile -o data.csv")
        self.assertIn("would replace", self.refusal("data.csv", "-o", "./data.csv"))
        self.run_program("measure dla --particles 900 --sweep", "seed-text=<i>,a&b", "-o", "sweep.svg")
        self.assertIn("1 is <i>. 2 is a&b.", "".join(ElementTree.parse("sweep.svg").getroot().itertext()))


if __name__ == "__main__":
    unittest.main()

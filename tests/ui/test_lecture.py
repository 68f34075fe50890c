"""Walkers, levels, plots and people's own data, in the real window."""

import unittest
from pathlib import Path

import fractals
import numpy as np
from window import WindowTest, bright

BESIDE_PLOTS = np.s_[120:620, 330:930]
F2 = 68


def orange(picture):
    return int((np.abs(picture - [255, 184, 77]).max(axis=2) < 20).sum())


class Lecture(WindowTest):
    def test_zooming_anywhere_stays_on_the_path(self):
        self.start("walk --steps 300")
        self.xdotool("key", F2)
        self.await_title("300 steps - identical")
        self.xdotool("key", F2)
        self.hover(400, 400)
        for _ in range(4):
            self.act("click", "--repeat", 20, "--delay", 30, 4, area=BESIDE_PLOTS)
            self.assertGreater(bright(self.still(BESIDE_PLOTS)), 1000)
        self.assertLess(float(self.quit()["frame"].strip("[]").split(",")[2]), 1e-3)

    def test_keys_step_through_the_levels(self):
        self.start("profile --points 33 --levels 0")
        self.await_title("profile on gpu")
        self.assertEqual(orange(self.still()), 0)
        for key in "period", "period", "period", "comma":
            self.act("key", key, share=0.001)
            self.assertGreater(orange(self.still()), 60)
        self.assertEqual(self.quit()["levels"], "2")

    def test_a_series_opens_with_its_fit_which_fills_the_window_and_is_saved(self):
        np.savetxt("river.csv", fractals.exact_paths(1, 3000, 0.7, np.random.default_rng(1))[0])
        self.start("open river.csv")
        self.await_title("series on gpu")
        self.until(lambda: orange(self.screen()[:, 950:]) > 100, "the fit")
        self.click(1100, 43)
        self.still(np.s_[100:600, 400:900])
        self.xdotool("type", "fit.csv")
        self.xdotool("sleep", 0.5, "key", "Return")
        self.until(Path("fit.csv").exists, "the plots")
        self.assertIn(f'"fit, slope {self.report("measure river.csv")["hurst"]:.3f}"', Path("fit.csv").read_text())
        self.xdotool("key", "shift+m")
        self.until(lambda: orange(self.screen()[:, 330:780]) > 200, "plots over the picture")
        self.assertEqual(self.quit()["model"], '"series"')


if __name__ == "__main__":
    unittest.main()

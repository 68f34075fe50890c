"""Pictures on any colour, or on none."""

import unittest
from pathlib import Path

import numpy as np
from program import ProgramTest, read_image

SMALL = "--resolution 120x90 --samples 2"
DRAWN = ["dla --particles 900", "dla --particles 900 --dimensions 3", "profile", "tree --size 30 --particles 90",
         "plasma --size 20x40", "terrain --size 65 --extent region --camera 320,2500,3000,0,-20"]


class Backgrounds(ProgramTest):
    def picture(self, line):
        self.run_program(line, "-o", "a.png")
        return np.moveaxis(read_image("a.png"), 0, 2).astype(float)

    def test_a_colour_is_exact_and_a_cut_out_fits_onto_it(self):
        colour = np.array([0x20, 0x40, 0x70])
        for line in [f"render {line} {SMALL}" for line in DRAWN] + ["dla --particles 300", "profile", DRAWN[3]]:
            with self.subTest(line=line):
                plain, cut = self.picture(line + " --background #204070"), self.picture(line + " --background transparent")
                self.assertEqual((plain.shape[2], cut.shape[2]), (3, 4))
                alpha = cut[..., 3:] / 255
                clear = alpha[..., 0] == 0
                self.assertGreater(clear.mean(), 0.2)
                self.assertGreater((alpha > 0.5).mean(), 0.002)
                np.testing.assert_array_equal(np.median(plain[clear], axis=0), colour)
                self.assertLess(np.abs(cut[..., :3] * alpha + colour * (1 - alpha) - plain).mean(), 3)

    def test_other_formats(self):
        self.run_program("dla --particles 90 --background transparent -o clear.svg")
        self.run_program("dla --particles 90 --background white -o white.svg")
        self.assertNotIn("<rect", Path("clear.svg").read_text())
        self.assertRegex(Path("white.svg").read_text(), '<rect .*fill="#ffffff"')
        line = f"render dla --particles 90 --dimensions 3 {SMALL} --background "
        self.run_program(line + "transparent -o a.exr")
        self.assertIn("A, 16-bit", self.tool("exrheader", "a.exr"))
        for name in "a.jpg", "a.mp4":
            self.assertIn("transparent", self.run_program(line + "transparent -o " + name, status=2).message)
        self.assertIn("mauve", self.run_program(line + "mauve -o a.png", status=2).message)


if __name__ == "__main__":
    unittest.main()

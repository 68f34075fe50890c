"""`scripts/audit scale` runs this."""

import unittest

import numpy as np
from program import ProgramTest


class Scale(ProgramTest):
    def test_ten_million_particles_within_1_gb(self):
        self.assertLess(self.peak_megabytes("dla --particles 10000000 -o a.npy"), 1024)
        self.assertEqual(np.load("a.npy", mmap_mode="r").shape, (10000000, 2))

    def test_a_hundred_million_particles_within_4_gb(self):
        self.assertLess(self.peak_megabytes("dla --particles 100000000 --backend cpu -o a.npy"), 4e9 / 2**20)
        points = np.load("a.npy", mmap_mode="r")
        self.assertEqual(points.shape, (100000000, 2))
        # fastDLA's radius at 10^5, carried on with the published dimension.
        self.assertAlmostEqual(np.sqrt((points[::97] ** 2).sum(1).mean()) / (419.6 * 1000 ** (1 / 1.71)), 1, delta=0.05)

    def test_carving_an_8193_square_map_within_8_gb(self):
        self.assertLess(self.peak_megabytes("terrain --size 8193 --carve 1 --map water -o a.npy"), 8192)
        self.assertGreater((np.load("a.npy", mmap_mode="r") > 0).mean(), 0.01)

    def test_the_memory_of_a_sketch_is_at_most_linear_in_its_samples(self):
        sides = (2049, 4097, 8193)
        peaks = [self.peak_megabytes(f"sketch --size {side} --backend cpu -o a.npy") for side in sides]
        print(dict(zip(sides, peaks)))
        for smaller, larger in zip(peaks, peaks[1:]):
            self.assertLess(larger, 4 * smaller)


if __name__ == "__main__":
    unittest.main()

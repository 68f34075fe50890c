import unittest

import numpy as np
from program import ProgramTest


class Scale(ProgramTest):
    def test_a_16385_square_map_streams_within_512_mb(self):
        self.assertLess(self.peak_megabytes("terrain --size 16385 --range -1000,3000 -o a.r16"), 512)
        corner = self.array("terrain --size 300 --origin 16085,16085").astype(float)
        written = np.memmap("a.r16", "<u2", "r", shape=(16385, 16385))[-300:, -300:]
        np.testing.assert_array_equal(written, np.floor((corner + 1000) / 4000 * 65535 + 0.5))

    def audit_a_streamed_map_has_the_digest_of_a_held_one(self):
        held = self.report("compare plasma --size 4300")["gpu"]["digest"]
        self.assertEqual(self.digest("plasma --size 4300"), held)
        self.assertEqual(self.digest("plasma --size 4300 --backend gpu"), held)

    def test_a_million_particles_within_100_mb(self):
        self.assertLess(self.peak_megabytes("dla --particles 1000000 --stats"), 100)

    def audit_a_million_particles_in_3d(self):
        self.assertEqual(self.report("dla --particles 1000000 --dimensions 3 --stats")["particles"], 1000000)


if __name__ == "__main__":
    unittest.main()

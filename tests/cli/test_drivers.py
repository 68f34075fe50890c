"""Drivers that fail, machines with several GPUs, and `brownian check`."""

import base64
import json
import os
import unittest
from pathlib import Path

from program import OLD_GL, ROOT, ProgramTest, mock, read_image

READ_TEXTURE = "glReadPixels" if "BROWNIAN_GL_MINIMUM" in os.environ else "glGetTextureSubImage"
OUT_OF_MEMORY, INVALID_OPERATION = 0x505, 0x502
SWARM, TREE, DLA = "swarm --size 40 --ticks 40", "tree --size 30 --particles 60", "dla --particles 60"
FIELDS = ["terrain --size 33", "plasma --size 20", "profile", "terrain --size 33 --ridges 20 --refine 2 --erode 3", "terrain --size 33 --carve 1",
          "profile --method exact", "walk --steps 9", "walk --steps 9 --hurst 0.7"]


class FailingGpu(ProgramTest):
    def assert_fails(self, line, words="The GPU failed", **driver):
        with self.subTest(line=line, **driver):
            done = self.run_program(line, status=3, env=mock(**driver), timeout=60)
            self.assertIn(words, done.message)
            self.assertEqual((done.stdout, os.listdir()), (b"", []))

    def test_the_mock_alone_changes_nothing(self):
        self.assertTrue(self.report("compare " + SWARM, env=mock())["identical"])

    def test_a_failed_dispatch_or_readback_of_any_model(self):
        for line in SWARM, TREE, DLA, *FIELDS:
            export = line + " --backend gpu -o x.npy"
            self.assert_fails(export, "ran out of memory", fail="glGetBufferSubData" if line == DLA else READ_TEXTURE, error=OUT_OF_MEMORY)
            self.assert_fails(export, "GL_INVALID_OPERATION", fail="glDispatchCompute", error=INVALID_OPERATION)
            self.assert_fails(export, "the driver reset it", fail="glDispatchCompute", error="reset")

    def test_any_other_call(self):
        for name in ("glBindImageTexture glBufferData glBufferSubData glClearBufferData glClientWaitSync glCopyBufferSubData "
                     "glGetBufferSubData glGetQueryObjectui64v glMemoryBarrier").split():
            for error in INVALID_OPERATION, "lost":
                self.assert_fails(SWARM + " --backend gpu -o x.npy", fail=name, error=error)

    def test_any_command(self):
        small = "--resolution 32 --quality low"
        for line in f"compare {SWARM}", f"measure {DLA} --backend gpu", f"{TREE} --backend gpu --stats":
            self.assert_fails(line, fail="glDispatchCompute", error=OUT_OF_MEMORY, after=5)
        for name in "glDrawArraysInstanced", "glFramebufferTexture2D", "glViewport", "glTexSubImage2D":
            self.assert_fails(f"render plasma --size 20 {small} -o x.png", fail=name, error=OUT_OF_MEMORY)
        self.assert_fails(f"render {DLA} {small} --frames 9 -o x.mp4", fail=READ_TEXTURE, error="lost", after=4)
        self.assert_fails("plasma --size 4300 --backend gpu -o x.npy", fail=READ_TEXTURE, error=OUT_OF_MEMORY, after=1)

    def test_dispatches_that_silently_do_nothing_end_growth(self):
        for line in SWARM, TREE, DLA:
            self.assert_fails(line + " --backend gpu -o x.npy", fail="glDispatchCompute", after=4)

    def test_a_gpu_without_a_clock_or_with_a_stopped_one_works(self):
        for name in "glGetQueryiv", "glGetQueryObjectui64v":
            self.assertTrue(self.report("compare " + SWARM, env=mock(fail=name))["identical"])


class SeveralGpus(ProgramTest):
    SOFTWARE, OLD = "llvmpipe (LLVM 15)", "GeForce 9400 old"
    INTEGRATED, CARD = "Mesa Intel(R) UHD Graphics 630", "NVIDIA GeForce RTX 4090"
    ALL = [SOFTWARE, OLD, INTEGRATED, CARD]

    def run_on(self, devices, line, **options):
        return self.run_program(line, env=mock(devices=";".join(devices)), **options)

    def chosen(self, devices, line=""):
        return json.loads(self.run_on(devices, "info " + line).stdout)["device"]

    def test_info_lists_them(self):
        devices = json.loads(self.run_on(self.ALL, "info").stdout)["devices"]
        self.assertEqual([(d["index"], d["name"], d["compute"], d["software"]) for d in devices],
                         [(0, self.SOFTWARE, True, True), (1, self.OLD, False, False), (2, self.INTEGRATED, True, False), (3, self.CARD, True, False)])
        real = self.report("info")
        self.assertIn(real["device"], [device["name"] for device in real["devices"]])

    def test_the_best_is_the_default_in_any_order(self):
        for count in range(1, 5):
            for devices in self.ALL[:count], self.ALL[:count][::-1]:
                self.assertEqual(self.chosen(devices), self.ALL[count - 1])
        self.assertEqual(self.chosen(["AMD Radeon RX Vega 10 Graphics", "AMD Radeon RX 6600M"]), "AMD Radeon RX 6600M")

    def test_by_number_or_by_name(self):
        for wanted, name in ("0", self.SOFTWARE), ("2", self.INTEGRATED), ("INTEL", self.INTEGRATED), ("9400", self.OLD), ("geforce", self.CARD):
            self.assertEqual(self.chosen(self.ALL, "--device " + wanted), name)

    def test_a_named_device_does_the_work(self):
        stats = json.loads(self.run_on(self.ALL, "plasma --size 9 --device intel --stats").stdout)
        self.assertEqual((stats["backend"], stats["device"]), ("gpu", self.INTEGRATED))
        self.assertIn("runs on cpu", self.run_on(self.ALL, "plasma --size 9 --device 1 --stats").message)
        self.run_on(self.ALL, "plasma --size 9 --device 1 --backend gpu --stats", status=3)

    def test_a_wrong_one_is_refused_with_the_list(self):
        for line in "info --device 4", "plasma --backend cpu --device radeon --stats", "check --device -1", "bench --device arc":
            self.assertIn(f"2 for {self.INTEGRATED}", self.run_on(self.ALL, line, status=2).message)
        self.assertIn("DRI_PRIME", self.run_on(self.ALL, "terrain --device 0", status=2).message)


class Statistics(ProgramTest):
    def test_they_say_what_the_cpu_did(self):
        def parts(line, *more):
            return [part.split(":")[0] for part in self.report(line, *more, "--backend", "gpu", "--stats")["on_cpu"]]

        self.assertEqual(parts("terrain --size 33"), [])
        self.assertEqual(parts("open", ROOT / "tests/pinned/heightmap.toml", "--erode", 2), ["heightmap", "erode"])
        self.assertEqual(len(self.report("compare " + FIELDS[3])["gpu"]["on_cpu"]), 3)
        self.assertNotIn("on_cpu", self.report("terrain --size 33 --stats"))

    def test_dlas_serial_moves_fall_as_more_walk_at_once(self):
        def moves(window):
            return self.report("dla --particles 1500 --backend gpu --stats --speculation-window", window)["counters"]["serial_moves"]

        self.assertGreater(moves(1), 1500 * 20, "a walk takes dozens of moves")
        self.assertLess(moves(32), 0.8 * moves(1))


class Check(ProgramTest):
    def check(self, line, **options):
        """The verdicts by name, which the terminal and the report must agree on."""
        printed = self.run_program("check " + line, **options).stdout.decode()
        self.written = json.loads(Path("brownian-check.json").read_text())
        for case in self.written["checks"]:
            self.assertRegex(printed, f"(?m)^{case['verdict']} +{case['name']} ")
        self.assertIn(self.written["summary"], printed)
        return {case["name"]: case["verdict"] for case in self.written["checks"]}

    def test_it_passes_here(self):
        verdicts = self.check("--only plasma")
        self.assertEqual(list(verdicts.values()), ["passed"] * 5)
        self.assertEqual(self.written["machine"], self.report("info"))
        self.assertEqual(os.listdir(), ["brownian-check.json"])
        self.assertEqual(set(self.check("--only refine").values()), {"passed"}, "with the file that it imports")
        self.assertEqual(set(self.check("--only wireframe").values()), {"passed"})

    def test_it_knows_every_scene_and_picture_and_keeps_to_its_time(self):
        verdicts = self.check("--seconds 0.001")
        stored = 2 * len(list(ROOT.glob("tests/pinned/*.toml"))) + len(list(ROOT.glob("tests/pictures/*.png")))
        self.assertEqual(list(verdicts.values()), ["skipped"] * stored)

    def test_a_difference_is_shown_in_the_report(self):
        self.edit_shaders("compute/plasma.comp", "vec4(meanOfCorners(corners))", "vec4(meanOfCorners(corners) / (pixel.x == 5 ? 2 : 1))")
        verdicts = self.check("--only plasma --shader-dir shaders", status=1)
        self.assertEqual([name for name in verdicts if verdicts[name] == "passed"], ["plasma on cpu"])
        self.assertIn("column 5, row 0", self.written["checks"][0]["detail"])
        Path("evidence.png").write_bytes(base64.b64decode(self.written["checks"][-1]["picture"].split(",")[1], validate=True))
        self.assertTrue((read_image("evidence.png")[:, :, :240] == read_image(ROOT / "tests/pictures/plasma-high.png")).all())

    def test_on_hardware_it_says_when_only_pictures_differ(self):
        hardware, hint = mock(devices="Some GPU"), "only pictures"
        self.edit_shaders("draw/flat/cells.frag", "float(cell) / newest", "0.5")
        self.assertIn(hint, self.run_program("check --only tree --shader-dir shaders", env=hardware, status=1).stdout.decode())
        self.assertNotIn(hint, self.run_program("check --only tree --shader-dir shaders", status=1).stdout.decode())
        self.assertNotIn(hint, self.run_program("check --only tree", env=hardware).stdout.decode())

    def test_it_goes_on_after_a_failure(self):
        verdicts = self.check("--only plot", env=mock(fail=READ_TEXTURE, error=OUT_OF_MEMORY, after=3), status=3)
        self.assertEqual((list(verdicts.values())[0], list(verdicts.values())[-1]), ("passed", "failed"))
        verdicts = self.check("--only tree", env=mock(fail="glDispatchCompute", error="lost"), status=3)
        self.assertEqual((verdicts["tree on gpu"], verdicts["tree on cpu"]), ("failed", "passed"))

    def test_on_lesser_machines(self):
        self.assertEqual(list(self.check("--only plasma", env=OLD_GL).values()), ["skipped"] + ["passed"] * 4)
        verdicts = self.check("--only plasma", env={"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent.json"}, status=3)
        self.assertEqual([name for name in verdicts if verdicts[name] != "skipped"], ["plasma on cpu"])

    def test_usage(self):
        self.assertEqual(len(self.report("check --only profile-exact -o -")["checks"]), 2)
        for line, words in ("--only nothing", "--only"), ("-o a.png", ".json"), ("-o no/a.json", "folder"), ("-o a.json -o b.json", "once"):
            self.assertIn(words, self.run_program("check " + line, status=2).message)
        self.assertEqual(os.listdir(), [])


if __name__ == "__main__":
    unittest.main()

import re
import shlex
import subprocess
import unittest
import zipfile
from pathlib import Path

import numpy as np
from program import OLD_GL, PROGRAM, ROOT, ProgramTest, read_image

SMALL = ["terrain --size 65", "plasma --size 40x30", "profile", "tree --size 40 --particles 200",
         "dla --particles 500", "dla --particles 500 --dimensions 3", "swarm --size 50 --ticks 100"]
MODELS = "terrain", "plasma", "profile", "tree", "dla", "swarm", "walk", "heightmap"


def examples_in_the_docs():
    examples = [line.strip() for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
                for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S) for line in block.strip().splitlines()]
    assert len(examples) > 12
    return examples


class Commands(ProgramTest):
    def test_stats_names_the_backend_that_ran(self):
        for backend in "reference", "cpu", "gpu":
            stats = self.report("terrain --size 65 --stats --backend", backend)
            self.assertEqual((stats["model"], stats["backend"]), ("terrain", backend))
            self.assertEqual("CPU" in stats["device"], backend != "gpu")
            self.assertGreater(stats["seconds"], 0)
            self.assertEqual(stats["digest"], self.digest("terrain --size 65"))
        self.assertNotEqual(self.digest("terrain --size 65 --seed 2"), stats["digest"])

    def test_compare_passes_and_can_fail(self):
        for line in SMALL:
            self.assertTrue(self.report("compare " + line)["identical"])
        for line, name, old, new, place in [
            ("terrain --size 65", "kernels/random.glsl", "= 510", "= 509", "column 0, row 0"),
            ("dla --particles 100000", "kernels/dla_walk.glsl", "front >> 4", "front >> 3", "particle"),
            ("terrain --size 65 --erode 5", "kernels/erosion.glsl", "s.water = 1", "s.water = 2", "column"),
            ("terrain --size 99 --carve 1", "kernels/carve_water.glsl", "wet ? surface - ground", "wet ? 1 + surface - ground", "water at"),
        ]:
            self.edit_shaders(name, old, new)
            done = self.run_program(f"compare {line} --shader-dir shaders", status=1)
            self.assertRegex(done.message, f"the first is .*{place}.*reference .*gpu")

    def test_erosion_says_beforehand_that_it_will_only_smooth(self):
        self.assertNotIn("smooth", self.run_program("terrain --size 385 --relief 900 --erode 200 --stats").message)
        endless = [PROGRAM, *"terrain --feature-size 128 --spacing 60 --erode 100000 --stats".split()]
        with subprocess.Popen(endless, stderr=subprocess.PIPE, text=True, env=self.environment) as running:
            warning = running.stderr.readline()
            self.assertIsNone(running.poll())
            running.kill()
        self.assertRegex(warning, "smooth.*--carve 1")

    def test_measure_averages_an_ensemble(self):
        found = self.report("measure dla --particles 5000 --runs 6")
        self.assertAlmostEqual(found["dimension"], np.mean(found["values"]))
        self.assertAlmostEqual(found["standard_error"], np.std(found["values"], ddof=1) / 6**0.5)
        self.assertEqual(found["values"][2], self.report("measure dla --particles 5000 --seed 3")["dimension"])
        self.assertEqual(found["published"], 1.71)
        self.assertAlmostEqual(self.report("measure profile --points 65537 --hurst 0.3 --runs 8")["hurst"], 0.3, delta=0.04)

    def test_measure_gives_only_figures_that_apply(self):
        self.assertEqual(self.report("measure dla --particles 2000 --dimensions 3 --step 0.5")["published"], 2.5)
        for options in ("--crystal square", "--drift 0.02", "--mirror", "--stickiness 0.1", "--noise-reduction 0.3", "--container-text o",
                        "--grow-from floor", "--grow-from ring", "--seed-text i"):
            self.assertIsNone(self.report("measure dla --particles 2000 " + options)["published"], options)
        for line in "dla --particles 3000 --grow-from floor", "dla --particles 3000 --grow-from points", "swarm --size 99 --ticks 99 --grow-from floor":
            found = self.report("measure " + line)
            self.assertEqual((found["method"], found["mass_radius"]["estimate"]), ("box_counting", None), line)

    def test_options_that_do_nothing_get_a_note(self):
        """options_test.cpp goes through the tables. These are the commands and options that it leaves out."""
        for line, options in [
            ("dla --particles 99 -o a.png", ["--resolution 4k", "--timeline 0.5", "--thickness 2", "--as-heightmap", "--shader-dir ."]),
            ("terrain --size 9 --shape continents --stats", ["--lakes 0.1", "--format png", "--dispatch-budget 9"]),
            ("measure profile", ["--palette magma", "--speculation-window 9"]), ("compare plasma --size 9", ["--backend cpu", "--haze 2"]),
            ("render plasma --resolution 9 -o a.png", ["--fps 9", "--samples 2"]), ("info", ["--backend cpu"]),
            ("render breakdown --dimensions 3 --particles 9 --resolution 9 -o a.png", ["--medium wood"]),
        ]:
            self.assertNotIn("does nothing", self.run_program(line).message)
            message = self.run_program(" ".join([line, *options])).message
            self.assertEqual(sorted(re.findall(r"(--\S+) does nothing", message)), sorted(option.split()[0] for option in options))

    def test_runs_side_by_side_measure_what_they_do_alone(self):
        for scene in "dla --particles 600 --probes 300", "dla --particles 600 --mirror":
            alone = self.report(f"measure {scene} --runs 3 --backend cpu --threads 1")
            for backend, threads in ("cpu", 2), ("cpu", 7), ("reference", 3), ("gpu", 2):
                found = self.report(f"measure {scene} --runs 3 --backend {backend} --threads {threads}")
                self.assertEqual(found, {**alone, "backend": backend})
        self.assertIn("too small", self.run_program("measure dla --particles 3 --runs 9 --threads 3", status=2).message)

    def test_without_compute_shaders_it_runs_on_cpu_and_says_why(self):
        for line in "terrain", "dla --particles 500 --dimensions 3", "swarm --size 50 --ticks 100":
            done = self.run_program(f"render {line} --resolution 160x90 --quality low -o a.png", env=OLD_GL)
            self.assertRegex(done.message, "compute shaders.*runs on cpu")
            self.assertGreater(read_image("a.png").std(), 8)
        for line in "terrain --backend gpu --stats", "render terrain --backend gpu -o b.png", "compare plasma":
            self.assertIn("compute shaders", self.run_program(line, status=3, env=OLD_GL).message)
        self.assertEqual(self.report("info", env=OLD_GL)["backends"], ["reference", "cpu"])
        self.assertEqual(self.report("info")["backends"], ["reference", "cpu", "gpu"])

    def audit_at_the_guaranteed_limits_and_with_junk_in_new_memory(self):
        strict = {"BROWNIAN_GL_MINIMUM": "1"}
        self.assertEqual(self.report("info", env=strict)["limits"]["point_size"], 1)
        for line in SMALL + ["terrain --size 65 --ridges 99 --refine 2 --erode 5", "terrain --size 99 --carve 1", "dla --particles 500 --style branches"]:
            self.assertTrue(self.report("compare " + line, env=strict)["identical"], line)
            for name, env in ("a.png", {}), ("b.png", strict):
                self.run_program(f"render {line} --backend gpu --resolution 160x90 --quality medium -o {name}", env=env)
            self.assertLess(np.abs(read_image("a.png") - read_image("b.png").astype(int)).mean(), 0.2, line)

        self.edit_shaders("compute/plasma.comp", "imageStore(", "if (pixel.x > 0) imageStore(")
        self.assertTrue(np.isnan(self.array("plasma --size 9 --backend gpu --shader-dir shaders", env=strict)[:, 0]).all())

    def test_every_model_survives_save_and_open(self):
        for line in SMALL + ["terrain --size 65 --erode 5 --carve 0.7 --outlet-level 90 --camera 300,2000,1500,0,-50 --sun-azimuth 10"]:
            line += " --seed 9 --palette magma"
            self.run_program(line, "-o", "é scène.TOML", "-o", "data.PNG")
            self.run_program(f"render {line} --resolution 96x64 --quality low -o first.png")
            for saved in "é scène.TOML", "data.PNG", "first.png":
                self.assertEqual(self.digest("open", saved), self.digest(line))
            self.run_program("render", "é scène.TOML", *"--resolution 96x64 --quality low -o again.png".split())
            np.testing.assert_array_equal(read_image("first.png"), read_image("again.png"))

    def audit_every_preset_runs(self):
        presets = sorted((ROOT / "assets/presets").glob("*/*.toml"))
        self.assertGreater(len(presets), 25)
        for preset in presets:
            line = f"{preset.parent.name} --preset {preset.stem}" + (" --ticks 5" if preset.parent.name == "swarm" else "")
            stopped = self.report(line, "--stats").get("stopped", "")
            self.assertRegex(stopped, "^$|reached the target|fully grown", preset)

    def test_videos(self):
        options = "--frames 6 --fps 20 --quality low"
        self.run_program(f"render terrain {options} --resolution 161x91", "-o", "-a:b $(x).mp4", "-o", "f.png")
        self.run_program(f"render dla --particles 400 {options} --resolution 80x60 -o g.gif -o g.mp4")
        for name, expected in [("./-a:b $(x).mp4", "161,91,20/1,6"), ("g.gif", "80,60,20/1,6"), ("g.mp4", "80,60,20/1,6")]:
            found = self.tool("ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                              "stream=width,height,r_frame_rate,nb_read_frames", name)
            self.assertEqual(found.strip(), expected)
        self.assertEqual(len(list(Path().glob("f_000?.png"))), 6)
        self.assertTrue((read_image("f_0000.png") != read_image("f_0005.png")).any())

    def audit_bench_verifies_and_can_fail(self):
        self.edit_shaders("kernels/plasma.glsl", "+ 2) >> 2", "+ 6) >> 2")
        table = self.run_program("bench --shader-dir shaders", status=1).stdout.decode()
        self.assertEqual(table.count(" yes\n"), 14)
        self.assertRegex(table, "plasma.*gpu DIFFERS")
        self.assertIn(self.report("info")["device"], table)

    def test_the_reference_page_is_current(self):
        self.assertEqual(self.run_program("manual").stdout.decode(), (ROOT / "docs/options.md").read_text(),
                         "run: build/brownian manual > docs/options.md")

    def test_help_leads_with_examples_and_lists_every_option(self):
        chapters = (ROOT / "docs/options.md").read_text().split("\n## ")
        for model in MODELS:
            text = self.run_program(model, "--help").stdout.decode()
            self.assertRegex(text, r"\A.*\n\nExamples:\n(  brownian .*\n){3,}\nCommon options:\n  --")
            for option in re.findall(r"^\| `(--.*?)`", next(c for c in chapters if c.startswith(model)), re.M):
                self.assertEqual(text.count(f"\n  {option} "), 1, option)

    def examples_in_the_help(self):
        return [line for model in MODELS for line in re.findall(r"^  (brownian .*?) +#", self.run_program(model, "--help").stdout.decode(), re.M)]

    def test_examples_have_only_valid_options(self):
        """With --help, the program parses its options and does no work. The audit runs the examples."""
        for example in examples_in_the_docs() + self.examples_in_the_help():
            words = shlex.split(example.split(" | ")[0].split(" > ")[0], comments=True)
            if words[0] == "brownian" and not re.search(r"\.\w+$", " ".join(words[1:3])):  # which would be read
                self.run_program("", *words[1:], "--help")
        self.run_program("terrain --hurst 7 --help", status=2)

    def audit_the_examples_in_the_help(self):
        self.run_program("terrain --size 129 -o valley.tif")
        for example in self.examples_in_the_help():
            self.run_example(example)

    def test_version_and_completion(self):
        self.assertRegex(self.run_program("--version").stdout, rb"^brownian \d+\.\d+\.\d+\n$")
        Path("completion").write_bytes(self.run_program("manual --as bash").stdout)
        for words, expected in [("ren", "render"), ("dla --sti", "--stickiness"), ("render dla --preset cor", "coral")]:
            words = ["brownian", *words.split()]
            script = f"""source completion; COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}
                _brownian brownian {words[-1]} {words[-2]}; echo "${{COMPREPLY[@]}}" """
            self.assertEqual(self.tool("bash", "-c", script).strip(), expected)

    def audit_the_examples_in_the_docs(self):
        rows, columns = np.mgrid[:1201, :1201]
        with zipfile.ZipFile("N42E001.hgt.zip", "w") as tile:
            tile.writestr("N42E001.hgt", (1500 + 900 * np.sin(rows / 40) * np.cos(columns / 55)).astype(">i2").tobytes())
        for example in examples_in_the_docs():
            self.run_example(example)


if __name__ == "__main__":
    unittest.main()

import json
import signal
import tomllib
import unittest
from pathlib import Path

import numpy as np
from program import OLD_GL, read_image
from window import WindowTest, bright, changed

F2, F11 = 68, 95  # as key codes: given their names, some versions of xdotool hold Alt down too
HALVES = [np.s_[110:620, left:left + 479] for left in (320, 801)]
WIPE, SIDE_BY_SIDE, DIFFERENCE, AGAINST_CPU = (380, 38), (475, 38), (570, 38), (786, 38)  # in debug mode's bar
TAKE_ME_TO, ORBIT = (1190, 695), (1140, 667)  # under the globe, and in its list
FULL_SPEED = 290, 252
COMPARED = np.s_[110:620, 330:1270]


class Window(WindowTest):
    def test_fly_switch_grow_debug_resize_quit(self):
        self.start("terrain --preset continent")
        self.await_title("terrain on gpu")
        sky, ground = self.picture()[:40].mean(axis=(0, 1)), self.picture()[200:400]
        self.assertGreater(sky[2], sky[0] + 30, "a blue sky")
        self.assertGreater(ground.std(), 20, "over varied ground")
        self.act("sleep", 0, share=0.1)  # it glides by itself
        self.xdotool("key", "s")
        self.still(np.s_[230:330, 330:1090])  # until the user takes over; clouds drift above this, and trees sway below
        self.act("keydown", "w", share=0.2)
        self.xdotool("keyup", "w")
        self.drag((700, 300), (900, 300))

        self.click(160, 43)
        self.await_title("dla on gpu - working")
        self.until(lambda: bright(self.picture()) > 15000, "growth")
        self.xdotool("key", "space")
        self.await_title("particles")
        count = int(self.title().split()[-2])
        self.xdotool("key", "n")
        self.await_title(f" {count + 1} particles")

        self.xdotool("key", F2)
        self.await_title(f" {count + 1} particles - identical")
        self.click(*SIDE_BY_SIDE)
        self.hover(1000, 350)
        self.act("click", 4, "click", 4, area=HALVES[0])
        self.hover(160, 10)
        self.still()
        reference, gpu = (self.screen()[half] for half in HALVES)
        self.assertGreater(bright(gpu), 3000)
        self.assertEqual(changed(reference, gpu), 0, "the halves zoom together")
        self.click(*DIFFERENCE)
        self.assertLess(bright(self.still(COMPARED)), bright(gpu))

        self.xdotool("key", F2, "key", "2")
        self.await_title("plasma on gpu")
        self.xdotool("windowsize", self.window, 700, 400)
        self.until(lambda: bright(self.screen()[30:390, 330:690]) > 80000 and bright(self.screen()[:, 700:]) == 0, "the smaller picture")
        self.xdotool("key", "1")
        self.await_title("terrain on gpu")
        kept = self.quit()
        self.assertEqual(kept["shape"], '"continents"')
        heading = json.loads(kept["camera"])[3]
        self.assertTrue(5 < heading < 90, f"the drag turned it right, to {heading}")

    def test_a_planet_flies_to_orbit_and_compares_the_place_below(self):
        self.start("planet --radius 500km --at 20,30 --altitude 60km --size 65 --width 3km")
        self.await_title("planet on gpu")
        self.click(*TAKE_ME_TO)
        self.click(*ORBIT)
        self.until(lambda: bright(self.screen()[250:450, 330:380]) == 0 < bright(self.screen()[300:400, 750:850]), "the whole globe")
        self.xdotool("key", "s", "key", F2)
        self.await_title("identical")
        self.xdotool("key", F2)
        self.await_title("planet on gpu")
        self.assertGreater(json.loads(self.quit()["camera"])[1], 4e5, "debug mode gives the camera back")
        self.assertEqual(Path(".messages").read_text(), "")

    def test_a_right_click_on_the_globe_takes_the_place_below_the_camera(self):
        self.start("planet --radius 500km --at 20,30 --camera 500000,400000,-250000,0,-60 --size 65 --width 3km")
        self.await_title("planet on gpu")
        self.click(TAKE_ME_TO[0], TAKE_ME_TO[1] - 90, button=3)
        self.still()
        latitude, longitude = json.loads(self.quit()["at"])
        self.assertAlmostEqual(latitude, 28.6479, places=3)  # half a radian
        self.assertAlmostEqual(longitude, 57.2958, places=3)

    def test_a_click_and_a_drag_within_one_slow_frame_are_not_lost(self):
        self.start("plasma")
        self.await_title("plasma on gpu")
        before = self.still()
        self.program.send_signal(signal.SIGSTOP)
        self.xdotool("mousemove", 700, 300, "mousedown", 1, "mousemove", 900, 300, "mouseup", 1, "mousemove", 1200, 690)
        self.program.send_signal(signal.SIGCONT)
        self.until(lambda: changed(self.picture(), before) > 0.2, "the map moving")
        self.program.send_signal(signal.SIGSTOP)
        self.xdotool("mousemove", 160, 43, "click", 1, "mousemove", 700, 690)
        self.program.send_signal(signal.SIGCONT)
        self.until(lambda: "dla" in self.title(), "the model that was clicked")

    def test_debug_mode_shows_where_an_edited_shader_differs(self):
        self.edit_shaders("compute/plasma.comp", "vec4(meanOfCorners(corners))", "vec4(meanOfCorners(corners) + int(pixel == ivec2(48, 16)))")
        self.start("plasma --size 64 --debug --shader-dir shaders")
        self.await_title("different")
        self.click(*DIFFERENCE)
        rows, columns = np.nonzero(self.still(COMPARED).max(axis=2) > 150)
        scale = 666 / 64 / 1.04  # it has the whole height
        np.testing.assert_allclose([columns.mean() + 330, rows.mean() + 110], [800 + 16.5 * scale, 387 - 15.5 * scale], atol=3)

        self.edit_shaders("compute/plasma.comp", "void main", "viod main")
        self.until(lambda: (self.screen()[60:200, 400:1200] == (255, 120, 110)).all(axis=2).any(), "the compiler's message")
        self.assertTrue(self.title().endswith("different"), "the old shaders stay")
        self.edit_shaders("compute/plasma.comp", "void main", "void main")
        self.await_title("identical")
        self.quit()

    def audit_the_wipe_moves_between_two_landscapes(self):
        self.edit_shaders("compute/plasma.comp", "vec4(meanOfCorners(corners))", "vec4(meanOfCorners(corners) / 2)")
        self.start("plasma --preset land --size 64 --quality low --wind 0 --clouds 0 --debug --shader-dir shaders")
        self.await_title("different")
        middle = self.still(COMPARED)
        self.drag((800, 200), (1000, 200))
        moved = self.still(COMPARED)
        self.assertGreater(changed(moved[:, 490:650], middle[:, 490:650]), 0.05, "the reference has taken the GPU's place")
        for untouched in np.s_[:, :450], np.s_[:, 690:]:
            self.assertLess(changed(moved[untouched], middle[untouched]), 0.002)
        self.click(*AGAINST_CPU)
        self.await_title("plasma on cpu and reference - identical")
        same = self.still(COMPARED)
        self.drag((1000, 200), (800, 200))
        self.assertLess(changed(self.still(COMPARED)[:, 490:650], same[:, 490:650]), 0.002, "equal results leave no seam")
        self.assertNotIn("[", self.quit()["camera"], "wiping does not turn the camera")

    def test_the_gallery_opens_presets(self):
        self.start()
        self.await_title("planet on gpu")
        self.assertGreater(bright(self.screen()[648:691, 417:492]), 2450, "plasma's thumbnail")
        self.click(470, 665)
        self.await_title("plasma on gpu")
        self.act("key", "ctrl+g", area=np.s_[130:250, 30:300], share=0.5)
        self.act("mousemove", 242, 44, "sleep", 0.4, "click", 1, share=0.3)
        self.still()
        self.click(320, 200)
        self.until(lambda: "dla" in self.title(), "the preset that was clicked")
        self.quit()
        self.assertEqual(self.digest("open", Path(self.state, "last-scene.toml")), self.digest("dla --preset classic"))

    def test_a_slider_steers_growth_and_the_scene_keeps_the_change(self):
        self.start("breakdown --particles 40000 --eta 1")
        self.await_title("breakdown on cpu - working")
        self.click(250, 413)
        self.quit()
        kept = Path(self.state, "last-scene.toml").read_text()
        self.assertRegex(kept, r"\neta = 1\n")
        self.assertRegex(kept, r'\[\[changes\]\]\nat = [1-9]\d*\noption = "eta"\nvalue = 4\.')

    def test_measurements_stand_beside_the_picture(self):
        self.start("plasma --size 300x100 --palette 0:#ff00ff,1:#ff00ff")
        self.still()
        self.act("key", "m", share=0.05)
        self.still()
        rows, columns = np.nonzero((self.screen() == (255, 0, 255)).all(axis=2))
        self.assertAlmostEqual(np.ptp(columns) / np.ptp(rows), 3, delta=0.05, msg="all of it is in view")
        self.until(lambda: (self.screen()[:, columns.max():] == (89, 179, 255)).all(axis=2).any(), "a plot")

    def test_without_compute_shaders(self):
        self.start(env=OLD_GL)
        self.await_title("planet on cpu")
        self.assertGreater(self.picture().std(), 20)
        self.xdotool("key", "3", "key", F2)
        self.await_title("profile on cpu and reference - identical")
        self.quit()
        self.assertRegex(Path(".messages").read_text(), "compute shaders.*runs on cpu")
        self.run_program("--backend gpu", status=3, env=OLD_GL)

    def test_a_slider_shows_while_it_is_dragged_and_can_be_undone(self):
        self.start("plasma")
        first = self.still()
        self.hover(160, 252)
        self.xdotool("mousedown", 1, "sleep", 0.3)
        self.act("mousemove", 290, 252, share=0.3)
        self.xdotool("mouseup", 1, "sleep", 0.5, "key", "ctrl+z")
        self.until(lambda: changed(self.picture(), first) == 0, "the first picture")
        self.act("key", "ctrl+y", share=0.3)
        self.assertGreater(float(self.quit()["roughness"]), 15)

    def test_layers_are_added_masked_moved_and_undone(self):
        def tinted():
            red, green, blue = self.picture().transpose(2, 0, 1)
            return ((red > green + 40) & (blue > green + 5)).mean()

        self.start("terrain --size 129 --feature-size 64 --view map --backend cpu --carve 1")
        self.await_title("terrain on cpu")
        self.click(200, 440)  # + refine
        self.click(200, 575)  # its mask
        self.assertLess(tinted(), 0.001)
        self.click(160, 647)  # by height
        self.until(lambda: 0.03 < tinted() < 0.6, "the mask on the high ground")
        self.click(245, 440)  # earlier
        self.click(22, 413)  # off
        self.xdotool("key", "ctrl+z", "sleep", 0.3)
        self.quit()
        layers = tomllib.loads(Path(self.state, "last-scene.toml").read_text())["layers"]
        self.assertEqual([(next(iter(layer)), layer["mask"][:7], layer["enabled"]) for layer in layers], [("refine", "height:", True), ("carve", "", True)])

    def test_a_curves_end_can_be_dragged(self):
        self.start("profile --start 0 --end 0 --frame 0.5,0,2,8")
        self.still()
        self.drag((1040, 371), (1160, 284))
        np.testing.assert_allclose(json.loads(self.quit()["to"]), [1.25, 1], atol=0.02)

    def test_painted_strokes_are_kept_with_the_scene(self):
        self.start("swarm --size 100 --ticks 60 --grow-from none")
        self.click(*FULL_SPEED)
        self.await_title("60 ticks")
        self.click(215, 306)
        before = bright(self.still())
        self.drag((600, 200), (1000, 500))
        self.assertGreater(bright(self.still()), before + 5000)
        self.assertIn("60 seed", self.quit()["strokes"])
        self.assertGreater((self.array("open .state/brownian/last-scene.toml") > 0).sum(), 200)

    def audit_a_cluster_fills_the_container_that_is_painted(self):
        self.start("dla --particles 1000 --backend cpu --frame 0,0,400,400")
        self.click(*FULL_SPEED)
        self.await_title("1000 particles")
        self.click(262, 306)
        self.still()
        before = self.picture()
        self.click(600, 200)
        self.until(lambda: changed(self.picture(), before) > 0.002, "another cluster")
        self.assertRegex(self.quit()["strokes"], r"container -11\d 9\d -11\d 9\d 30")
        self.run_program("open .state/brownian/last-scene.toml -o grown.csv")
        places = np.genfromtxt("grown.csv", delimiter=",", names=True)
        self.assertTrue(25 < np.hypot(places["x"] + 115, places["y"] - 98).max() < 32)

    def test_the_minimap_jumps_and_marks_a_region(self):
        line = "terrain --camera 0,900,0,0,0 --quality low --sea-level auto --clouds 0"
        self.run_program(f"render {line} --resolution 960x698 -o finished.png")
        finished = read_image("finished.png").transpose(1, 2, 0)[8:638, 10:770]
        self.start(line)
        # Frames are slow until the tiles are all there, and one that is slow enough misses a drag.
        self.until(lambda: changed(self.picture(), finished) < 0.0005, "the full detail")
        self.drag((1147, 588), (1167, 628), button=3)
        self.click(1227, 628)
        scene = self.quit()
        np.testing.assert_allclose(json.loads(scene["origin"]), [-1024, -1024], atol=60)
        np.testing.assert_allclose(json.loads(scene["size"]), [512, 1024], atol=60)
        np.testing.assert_allclose(json.loads(scene["camera"])[0:3:2], [10240, 0], atol=600)

    def start_managed(self):
        self.program = self.background("openbox")
        # GLFW looks for a window manager only once, at its start. Without one, xdotool counts 0 desktops.
        self.until(lambda: int(self.xdotool("get_num_desktops")) > 0, "the window manager")
        self.start("terrain --resolution 640x400 --camera 0,3000,0,0,10")
        self.until(lambda: bright(self.screen()) > 80000, "the picture")

    def test_tiny_and_minimised(self):
        self.start_managed()
        for size in (1, 1), (40, 500), (640, 400):
            self.xdotool("windowsize", self.window, *size, "sleep", 0.5)
        self.xdotool("windowminimize", self.window)
        self.until(lambda: bright(self.screen()) < 500, "an empty screen")
        self.xdotool("windowactivate", "--sync", self.window, "sleep", 1)
        self.until(lambda: bright(self.screen()) > 80000, "the picture coming back")
        self.quit()

    def test_full_screen_without_panels(self):
        self.start_managed()
        self.xdotool("key", "Tab", "key", F11)
        self.until(lambda: bright(self.screen()[:100]) == 1280 * 100, "sky from corner to corner")
        self.xdotool("key", "Escape")
        self.until(lambda: bright(self.screen()[:100]) == 0 and bright(self.screen()) > 80000, "the window back in its place")
        self.quit()

    def test_the_scene_survives_a_gpu_out_of_memory(self):
        self.start("plasma", env={"BROWNIAN_GL_LARGEST_MB": "16"})
        self.still()
        self.xdotool("key", "1")
        self.until(lambda: (self.screen()[60:200, 400:1200] == (255, 120, 110)).all(axis=2).any(), "a message")
        self.await_title("plasma on gpu")
        self.assertEqual(self.quit()["model"], '"plasma"')


if __name__ == "__main__":
    unittest.main()

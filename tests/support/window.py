"""Drives the real window under Xvfb with real key and mouse events. It waits for states, never for a fixed time."""

import os
import struct
import subprocess
import time
from collections import deque
from pathlib import Path

import numpy as np
from program import ProgramTest

PICTURE = np.s_[30:660, 330:1090]  # clear of the panel, the hint and the minimap
PATIENCE = 90


def changed(a, b):
    """The share of pixels that differ visibly."""
    return (np.abs(a - b).max(axis=2) > 12).mean()


def bright(picture):
    return int((picture.max(axis=2) > 90).sum())


class WindowTest(ProgramTest):
    state = ".state/brownian"

    def setUp(self):
        super().setUp()
        os.mkdir(".screen")
        Path(".messages").touch()
        self.server = server = self.background("Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-fbdir", ".screen", "-noreset", stdout=subprocess.PIPE)
        self.environment["DISPLAY"] = ":" + server.stdout.readline().decode().strip()
        server.stdout.close()

    def background(self, *command, env=None, **options):
        process = subprocess.Popen(command, env={**self.environment, **(env or {})}, **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.terminate)
        return process

    def start(self, line="", env=None):
        with open(".messages", "w") as log:
            self.program = self.background(*self.command, *line.split(), env=env, stderr=log)
        self.window = self.until(lambda: self.xdotool("search", "--name", "^Brownian - "), "the window").split()[0]
        self.xdotool("windowfocus", self.window, "mousemove", 700, 690)

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, capture_output=True, text=True).stdout.strip()

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            self.assertIsNone(self.program.poll(), f"it ended before {what}: {Path('.messages').read_text()}")
            self.assertLess(time.monotonic(), deadline, f"no sign of {what}")
            time.sleep(0.05)
        return result

    def title(self):
        return self.xdotool("getwindowname", self.window)

    def await_title(self, ending):
        self.until(lambda: self.title().endswith(ending), f"a title that ends with {ending!r}")

    def screen(self):
        dump = Path(".screen/Xvfb_screen0").read_bytes()
        start = struct.unpack_from(">I", dump)[0] + 12 * struct.unpack_from(">I", dump, 76)[0]
        return np.frombuffer(dump, "u1", 1280 * 720 * 4, start).reshape(720, 1280, 4)[..., 2::-1].astype(np.int16)

    def picture(self):
        return self.screen()[PICTURE]

    def still(self, area=PICTURE):
        """The area once it has stopped changing."""
        shots = deque(maxlen=9)

        def settled():
            shots.append(self.screen()[area])
            return len(shots) == shots.maxlen and all(changed(shot, shots[-1]) < 0.0005 for shot in shots)

        self.until(settled, "a still picture")
        return shots[-1]

    def act(self, *words, area=PICTURE, share=0.002):
        """Sends events, and waits for them to change the area."""
        before = self.screen()[area]
        self.xdotool(*words)
        self.until(lambda: changed(self.screen()[area], before) > share, f"a change after {words}")

    def hover(self, x, y):
        """Dear ImGui takes a click only on what the mouse was over in an earlier frame."""
        self.xdotool("mousemove", x, y, "sleep", 0.4)

    def click(self, x, y, button=1):
        self.hover(x, y)
        self.xdotool("mousedown", button, "sleep", 0.3, "mouseup", button, "sleep", 0.3)

    def drag(self, start, end, button=1):
        self.hover(*start)
        self.xdotool("mousedown", button, "sleep", 0.4, "mousemove", *end, "sleep", 0.4, "mouseup", button, "sleep", 0.3)

    def quit(self):
        """Returns the scene that it kept, as a dictionary of texts."""
        self.xdotool("key", "ctrl+q")
        self.assertEqual(self.program.wait(PATIENCE), 0, Path(".messages").read_text())
        lines = Path(self.state, "last-scene.toml").read_text().splitlines()
        return dict(line.split(" = ", 1) for line in lines if " = " in line)

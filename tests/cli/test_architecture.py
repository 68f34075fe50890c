"""Holds the source to the rules of docs/architecture.md."""

import graphlib
import re
import unittest

from program import ROOT

SOURCE = ROOT / "src"
LAYERS = ["core", "gl", "analysis", "io", "models", "scene", "render", "check", "ui", "cli"]
FILES = {path.relative_to(SOURCE).as_posix(): path.read_text() for path in SOURCE.rglob("*.?pp")}


def includes(name):
    return [other for other in re.findall(r'#include "(.+)"', FILES[name]) if other in FILES]


def layer(name):
    return LAYERS.index(name.split("/")[0])


ABOVE_MODELS = [name for name in FILES if layer(name) > LAYERS.index("models")]


class Architecture(unittest.TestCase):
    def test_nothing_includes_a_higher_layer(self):
        self.assertGreater(len(FILES), 200)
        self.assertEqual([(a, b) for a in FILES for b in includes(a) if layer(b) > layer(a)], [])

    def test_no_module_depends_on_itself_through_others(self):
        # gl/ is left out: a Device runs commands on resources, which ask it for their barriers.
        graph = {}
        for name in FILES:
            if not name.startswith("gl/"):
                graph.setdefault(name[:-4], set()).update(other[:-4] for other in includes(name) if other[:-4] != name[:-4])
        self.assertIn("scene/scene_file", graph["scene/export/exporter"])
        graphlib.TopologicalSorter(graph).prepare()  # raises CycleError, with the circle

    def test_nothing_above_the_models_knows_one(self):
        self.assertEqual([(a, b) for a in ABOVE_MODELS for b in includes(a) if re.match(r"models/(?!pipeline/|features/)\w+/", b)], [])
        by_name = re.compile(r'(?:\bfindModel|[.>]set|scene\w*\.find)\("')
        self.assertRegex('scene.set("size", text)', by_name)
        self.assertEqual([name for name in ABOVE_MODELS if by_name.search(FILES[name])], [])


if __name__ == "__main__":
    unittest.main()

"""Blender imports our meshes, with its default settings, at the right size and the right way round."""

import json
import unittest
from pathlib import Path

import numpy as np
from maps import hill, write_with_gdal
from program import ProgramTest

INSIDE_BLENDER = """
import bpy, json, numpy, sys
numpy.bool = numpy.bool_  # which Blender 3.4 needs for any glTF, and NumPy 1.24 lacks
name = sys.argv[-1]
bpy.ops.wm.read_factory_settings(use_empty=True)
importers = {"glb": ["import_scene.gltf"], "obj": ["wm.obj_import"],
             "stl": ["wm.stl_import", "import_mesh.stl"], "ply": ["wm.ply_import", "import_mesh.ply"]}
for group, operator in (each.split(".") for each in importers[name[-3:]]):
    if operator in dir(getattr(bpy.ops, group)):
        getattr(getattr(bpy.ops, group), operator)(filepath=name)
        break
[thing] = [each for each in bpy.data.objects if each.type == "MESH"]
bpy.context.view_layer.update()
place = thing.matrix_world
json.dump({"vertices": [list(place @ v.co) for v in thing.data.vertices],
           "normals": [list(place.to_3x3() @ face.normal) for face in thing.data.polygons],
           "pictures": [list(image.size) for image in bpy.data.images]}, open(name + ".json", "w"))
"""


class Blender(ProgramTest):
    def imported(self, name):
        Path("inside.py").write_text(INSIDE_BLENDER)
        self.tool("blender", "--background", "--python-exit-code", 1, "--python", Path("inside.py").resolve(), "--", Path(name).resolve())
        return {key: np.array(value) for key, value in json.loads(Path(name + ".json").read_text()).items()}

    def setUp(self):
        super().setUp()
        self.heights = hill() * 400 + 100
        write_with_gdal("a.tif", self.heights, transform=(5e5, 20, 0, 4e6, 0, -30), system="EPSG:32631")

    def test_land_is_in_metres_with_x_east_y_north_and_z_up(self):
        self.run_program("open a.tif --for blender --texture --texture-size 108 -o a.glb -o a.obj -o a.ply")
        for name in "a.glb", "a.obj", "a.ply":
            seen = self.imported(name)
            x, y, z = seen["vertices"].T
            np.testing.assert_allclose([x.min(), x.max(), y.min(), y.max()], [0, 52 * 20, -36 * 30, 0], atol=0.001, err_msg=name)
            np.testing.assert_allclose(z, self.heights[np.round(-y / 30).astype(int), np.round(x / 20).astype(int)], atol=0.001, err_msg=name)
            self.assertEqual((seen["normals"][:, 2] > 0).sum(), 2 * 52 * 36, name)
            self.assertEqual(seen["pictures"].tolist(), [[104, 108]] if name == "a.glb" else [])

    def test_a_print_is_in_millimetres(self):
        self.run_program("open a.tif --for blender --print-width 108 --vertical-scale 2 -o a.stl")
        vertices = self.imported("a.stl")["vertices"]
        np.testing.assert_allclose([vertices.min(0), vertices.max(0)], [(0, 0, 0), (104, 108, 82.16)], atol=0.001)
        x, y, z = vertices[vertices[:, 2] > 1].T
        ground = self.heights[np.round(36 - y / 3).astype(int), np.round(x / 2).astype(int)]
        np.testing.assert_allclose(z, (ground - 100) / 5 + 2.16, atol=0.001)

    def test_clusters(self):
        points = self.array("dla --particles 200 --dimensions 3 --as points -o a.glb -o a.ply")
        np.testing.assert_allclose(self.imported("a.ply")["vertices"], points, atol=0.001)
        np.testing.assert_allclose(self.imported("a.glb")["vertices"], points[:, [0, 2, 1]] * [1, -1, 1], atol=0.001)


if __name__ == "__main__":
    unittest.main()

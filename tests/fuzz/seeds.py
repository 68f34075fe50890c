"""Usage: seeds.py PROGRAM FOLDER. Gives the fuzzer small valid inputs, in a folder for each form that it can take them in."""

import gzip
import io
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

program, corpus = Path(sys.argv[1]).resolve(), Path(sys.argv[2])


def seed(form, name="seed"):
    (corpus / form).mkdir(parents=True, exist_ok=True)
    return corpus / form / f"{name}.{form}"


def run(*command):
    subprocess.run(list(map(str, command)), check=True, stdout=subprocess.DEVNULL)


for form in "png", "tif", "exr", "npy", "r16":
    run(program, "terrain", "--size", "8", "-o", seed(form))
for form in "csv", "npy":
    for line in "profile --points 40", "walk --walkers 2 --steps 20", "dla --particles 30":
        run(program, *line.split(), "-o", seed(form, line.split()[0]))
seed("csv", "dates").write_text("When;Level\n" + "".join(f'{1 + i % 28}.{1 + i // 28}.2024 06:00;"1.{i * 37 % 900 + 100},5"\n' for i in range(40)))
run("gdal_translate", "-a_srs", "EPSG:3857", "-a_scale", 2, seed("tif"), seed("tif", "placed"))
for form, layouts in {"bmp": "monob pal8 rgb565le bgra", "tga": "gray pal8 rgb555le bgra", "pgm": "gray gray16be",
                      "jpg": "yuvj420p", "webp": "bgra", "tif": "pal8 rgba"}.items():
    for layout in layouts.split():
        run("ffmpeg", "-v", "error", "-y", "-i", seed("png"), "-pix_fmt", layout, seed(form, layout))
for form, writers in {"obj": "objnomtl", "stl": "stl stlb", "ply": "ply plyb", "glb": "glb2", "gltf": "gltf2"}.items():
    for writer in writers.split():
        run("assimp", "export", Path(__file__).parents[1] / "pinned/gem.obj", seed(form, writer), "-f" + writer)
for scene in (Path(__file__).parents[1] / "pinned").glob("*.toml"):
    seed("toml", scene.stem).write_bytes(scene.read_bytes())

archive = io.BytesIO()
with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
    members.writestr("N42E001.hgt", bytes(2 * 601 * 1201))
for number, (form, content) in enumerate([
    ("zip", archive.getvalue()),
    ("hgt.gz", gzip.compress(bytes(2 * 601 * 1201))),
    ("ter", b"TERRAGENTERRAIN " + struct.pack("<4si4s3f4s6h", b"SIZE", 1, b"SCAL", 30, 30, 30, b"ALTW", 99, 3, 1, 2, 3, 4)),
    ("raw", struct.pack("<16f", *range(16))),
    ("pgm", b"P2 # plain\n2 2\n300\n1 2\n3 300\n"),
    ("asc", b"ncols 2\nnrows 2\nxllcenter 7\nyllcorner 44\ncellsize 0.001\nnodata_value -1\n1 2.5\n-1 4\n"),
    ("xyz", b"id;x;y;z\n1;0;0;1,5\n2;10;0;\n3;0;10;3\n4;10;10;4\n"),
    ("cpt", b"# COLOR_MODEL = HSV\n0 0-1-1 1 red ; a\n1 9 1 1 2 200 1 0.5 U\nB 0 0 0\n"),
    ("asc", b"north: 46:30N\nsouth: 46:25:30N\neast: 179:30W\nwest: 179E\nrows: 2\ncols: 2\n1 2\n3 4\n"),
    ("xyz", b"5000000.25 0 1\n5000001.25 0 2\n5000000.25 1 3\n5000001.25 1 4\n"),
    ("obj", b"v 9e6 0 0\nv 9000004 0 0\nv 9000004 4 0\nv 9000003 1 0\nv 9e6 4 1\nf 1 2 3 4 5\n"),
    ("txt", b"# QGIS\nINTERPOLATION:DISCRETE\n-5,0,0,255,255,a\n9,1,2,3,255,b\ninf,9,9,9,255,c\n"),
    ("clr", b"nv 0 0 0\n0% red\n100% 1:2:256\n"),
    ("gpl", b"GIMP Palette\nName: A\n#\n0 0 255 Sea\n255 0 0\n"),
    ("ggr", b"GIMP Gradient\nName: A\n2\n0 0.2 0.5 0 0 1 1 1 0 0 1 1 1\n0.5 0.75 1 1 0 0 1 1 1 1 1 3 0\n"),
    ("lettering", "66 900 / 0 0 700 0 700 700; 32 280\nB é\nß€".encode()),
    ("recent", "/maps/a.toml\r\n/maps/N42E001.hgt\t/maps/N42E002.hgt\n/地図/b.png\n".encode()),
    ("value", b"1,920x1.5k"),
    ("value", b"1080p"),
    ("value", b"color"),
    ("value", b"0:#102040,1:#ffffff"),
    ("value", b"66 900 / 0 0 700 0 700 700; 32 280"),
    ("value", b"3 seed 1 2 3 4 5; 9 wall 0 0 1 1 0"),
    ("value", b"road points=0,900;2500,2000 width=20 grade=0.2 name='Old road'"),
    ("value", b"paint points=5,5;9,9 radius=3 strength=0.5 mask=east"),
]):
    seed(form, number).write_bytes(content)

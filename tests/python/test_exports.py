"""Reads each export back with a reader that owes nothing to Batten."""

import json
import math
import re
import subprocess
import sys
import unittest
from xml.etree import ElementTree

import ezdxf
import numpy
import openpyxl

from support import Case, batten, json_of

# A bulbous bow, and a hard chine: name, design draft, stations.
HULLS = [("sample:cargo", 7, 29), ("sample:chine-boat", 0.4, 15)]

BOX = "x,0,1,2\n0,3,3,3\n5,3,3,3\n10,3,3,3\n"

# OpenCASCADE works in millimetres, and can crash on a bad file, so it gets a process of its own.
MEASURE_IGES = """
import sys, gmsh, numpy
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.model.occ.importShapes(sys.argv[1])
gmsh.model.occ.synchronize()
faces = [tag for _, tag in gmsh.model.getEntities(2)]
print("Faces:", len(faces), sum(gmsh.model.occ.getMass(2, tag) for tag in faces) / 1e6)
for tag in faces:
    for _, edge in gmsh.model.getBoundary([(2, tag)], oriented=False):
        low, high = gmsh.model.getParametrizationBounds(1, edge)
        for point in numpy.reshape(gmsh.model.getValue(1, edge, numpy.linspace(low[0], high[0], 200)), (-1, 3)):
            print(*point / 1000)
"""

MEASURE_STEP = """
import json, sys, gmsh
gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
gmsh.model.occ.importShapes(sys.argv[1], highestDimOnly=False)
gmsh.model.occ.synchronize()
lines = [tag for _, tag in gmsh.model.getEntities(1) if gmsh.model.occ.getMass(1, tag) > 1e-3]
print("Solids:", json.dumps({
    "volumes": [gmsh.model.occ.getMass(3, tag) / 1e9 for _, tag in gmsh.model.getEntities(3)],
    "names": [gmsh.model.getEntityName(*solid) for solid in gmsh.model.getEntities(3)],
    "faces": len(gmsh.model.getEntities(2)),
    "faces_on_an_edge": sorted({len(gmsh.model.getAdjacencies(1, tag)[0]) for tag in lines}),
}))
"""


def tool(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def breadths(hull, x, z):
    at_x, at_z = (",".join(map(repr, values)) for values in (x, z))
    return json_of("offsets", hull, "--at-x", at_x, "--at-z", at_z)["half_breadths"]


class Geometry(Case):
    def test_stl_is_one_closed_outward_solid(self):
        for hull, _, _ in HULLS:
            batten("export", hull, "-o", self.path("hull.stl"), "--in", "mm", "--scale", "1:50")
            report = tool("admesh", self.path("hull.stl"))
            figure = lambda name: float(re.search(name + r"\s*:\s*([\d.]+)", report)[1])
            self.assertEqual(figure("Number of parts"), 1)
            for fault in ("Total disconnected facets", "Degenerate facets", "Facets reversed", "Backwards edges"):
                self.assertEqual(figure(fault), 0, fault)
            volume = json_of("hydro", hull, "--draft", "20")["rows"][0]["volume"]
            self.assertAlmostEqual(figure("Volume") / (volume * 20**3), 1, delta=1e-3)

    def test_iges_is_a_few_trimmed_faces_with_the_area_of_the_skin(self):
        for hull, _, _ in HULLS:
            batten("export", hull, "-o", self.path("hull.igs"))
            batten("export", hull, "-o", self.path("hull.stl"), "--fineness", "500")
            rows = tool(sys.executable, "-c", MEASURE_IGES, self.path("hull.igs")).split("Faces:")[1].splitlines()
            faces, area = map(float, rows[0].split())
            self.assertTrue(2 <= faces <= 8, faces)
            facet = numpy.dtype([("normal", "<f4", 3), ("at", "<f4", (3, 3)), ("spare", "<u2")])
            mesh = numpy.fromfile(self.path("hull.stl"), facet, offset=84)
            skin = mesh["at"][(mesh["normal"][:, 2] < 0.95)].astype(float)
            sides = numpy.cross(skin[:, 1] - skin[:, 0], skin[:, 2] - skin[:, 0])
            self.assertAlmostEqual(area / (numpy.linalg.norm(sides, axis=1).sum() / 4), 1, delta=5e-4)
            self.assertGreater(min(float(row.split()[1]) for row in rows[1:] if row[:1] in "-0123456789" and row), -1e-3)

    def test_dxf_has_its_layers_and_keeps_to_the_curves(self):
        for hull, draft, stations in HULLS:
            batten("export", hull, "-o", self.path("hull.dxf"), "--in", "mm", "--at-z", str(draft / 2))
            drawing = ezdxf.readfile(self.path("hull.dxf"))
            self.assertFalse(drawing.audit().has_errors)
            self.assertEqual(drawing.header["$INSUNITS"], 4)
            lines = lambda layer: [numpy.array(list(line.points())) / 1000 for line in drawing.modelspace().query(f'POLYLINE[layer=="{layer}"]')]
            self.assertGreaterEqual(len({line[0, 0] for line in lines("3D-STATIONS")}), stations - 1)
            (waterline,) = lines("3D-WATERLINES")
            chords = numpy.diff(waterline, axis=0)
            middles = waterline[:-1] + chords / 2
            inside = numpy.flatnonzero(chords[:, 0] > 1e-4)
            true = [row[0] for row in breadths(hull, middles[inside, 0].tolist(), [draft / 2])]
            cosines = chords[inside, 0] / numpy.linalg.norm(chords[inside], axis=1)
            self.assertLess(numpy.abs((middles[inside, 1] - true) * cosines).max(), 1e-4)


class Step(Case):
    def solids(self, hull, *words, name="hull.step"):
        batten("export", hull, "-o", self.path(name), *words)
        read = json.loads(tool(sys.executable, "-c", MEASURE_STEP, self.path(name)).split("Solids:")[1].splitlines()[0])
        self.assertEqual(read["faces_on_an_edge"], [2])
        return read

    def sections(self, stations, girth):
        """Writes the points (y, z) that girth(x) gives at each station."""
        self.write("hull.txt", "\n".join("".join(f"{x} {y:.6f} {z:.6f}\n" for y, z in girth(x)) for x in stations))
        return self.path("hull.txt")

    def test_a_sample_is_one_solid_of_a_few_faces_with_its_volume(self):
        for hull in "sample:cargo", "sample:chine-boat", "sample:yacht":
            read = self.solids(hull)
            (volume,) = read["volumes"]
            self.assertLessEqual(read["faces"], 8)
            self.assertAlmostEqual(volume / json_of("hydro", hull, "--draft", "20")["rows"][0]["volume"], 1, delta=1e-4)

    def test_a_box_has_six_faces_and_its_size_in_every_unit(self):
        self.write("box.csv", BOX)
        for unit in "m", "cm", "mm", "ft", "in":
            read = self.solids(self.path("box.csv"), "--in", unit, name="box.stp")
            self.assertEqual(read["faces"], 6)
            self.assertAlmostEqual(read["volumes"][0], 10 * 6 * 2, delta=1e-6)

    def test_a_tunnel_is_left_out_of_the_solid(self):
        arch = [(t, 2 * (1 - t * t)) for t in numpy.linspace(0, 1, 9)] + [(1, z) for z in range(1, 6)]
        hull = self.sections(range(0, 41, 4), lambda x: [(6 * (1 - x / 80) * t, z) for t, z in arch])
        (volume,) = self.solids(hull)["volumes"]
        self.assertAlmostEqual(volume / (40 * 9 * (5 - 4 / 3)), 1, delta=1e-3)

    def test_a_catamaran_is_two_solids_whether_its_bows_are_square_or_sharp(self):
        angles = numpy.linspace(-math.pi / 2, math.pi / 2, 17)
        for taper in 0.5, 1:
            hull = self.sections(range(0, 21, 2), lambda x: [(3 + (1 - taper * (x / 20) ** 2) * math.sin(a), 2 - 2 * math.cos(a)) for a in angles])
            volumes = self.solids(hull)["volumes"]
            self.assertEqual(len(volumes), 2)
            for volume in volumes:
                self.assertAlmostEqual(volume / (math.pi * 20 * (1 - taper / 3)), 1, delta=1e-3)

    def test_a_name_is_only_ever_text(self):
        name = "Sj\u00f6'); #1=\\ \u8239"
        self.write(name + ".csv", BOX)
        self.assertIn(name, self.solids(self.path(name + ".csv"))["names"][0])
        with open(self.path("hull.step"), encoding="ascii") as file:
            self.assertIn(r"PRODUCT('Sj\X2\00F6\X0\\X2\0027\X0\); #1=\\ \X2\8239\X0\',", file.read())


class Sheets(Case):
    def test_a_workbook_has_numbers_first_and_never_a_formula(self):
        self.write("ship.csv", "Station,x,WL 1 m,WL 2 m\n=1+1,0,1,2\n@home,10,3.25,3.5\n2,20,0.5,1\n")
        batten("export", self.path("ship.csv"), "-o", self.path("book.xlsx"), "--in", "mm")
        book = openpyxl.load_workbook(self.path("book.xlsx"))
        self.assertEqual([cell.value for cell in book.worksheets[0][3]][:4], ["@home", 10000, 3250, 3500])
        self.assertEqual(book.worksheets[0]["A2"].value, "=1+1")
        self.assertNotIn("f", {cell.data_type for sheet in book for row in sheet for cell in row})
        batten("export", self.path("ship.csv"), "-o", self.path("book.csv"))
        with open(self.path("book.csv"), encoding="utf-8-sig") as text:
            self.assertFalse([line for line in text if line.lstrip('"')[:1] in ("=", "@")])

    def test_a_faired_book_lists_its_changes(self):
        batten("fair", "sample:cargo-rough", "--fix-blunders", "-o", self.path("book.xlsx"))
        rows = list(openpyxl.load_workbook(self.path("book.xlsx"))["Changes"].values)
        mended = [row for row in rows if 8.17 in row]
        self.assertEqual(len(mended), 1)
        self.assertTrue(any(isinstance(value, float) and abs(value - 9.17) < 0.02 for value in mended[0]))

    def test_the_printed_book_has_every_offset(self):
        batten("export", "sample:cargo", "-o", self.path("book.pdf"), "--in", "mm")
        words = set(tool("pdftotext", "-layout", self.path("book.pdf"), "-").split())
        table = json_of("offsets", "sample:cargo")["half_breadths"]
        self.assertFalse({str(round(1000 * y)) for row in table for y in row if y} - words)

    def test_the_lines_plan_is_to_its_stated_scale(self):
        for hull, scale, length in (("sample:cargo", 200, 126.6), ("sample:chine-boat", 10, 7.2)):
            batten("plot", hull, "--view", "profile", "--paper", "A1", "--scale", f"1:{scale}", "-o", self.path("lines.pdf"))
            self.assertIn("(A1)", tool("pdfinfo", self.path("lines.pdf")))
            self.assertIn(f"Scale 1:{scale} ", tool("pdftotext", self.path("lines.pdf"), "-"))
            # Two pixels to a millimetre, inside the frame and above the title block.
            tool("pdftoppm", "-r", "50.8", "-gray", "-singlefile", self.path("lines.pdf"), self.path("lines"))
            with open(self.path("lines.pgm"), "rb") as picture:
                _, size, _, pixels = picture.read().split(b"\n", 3)
            width, height = map(int, size.split())
            dark = numpy.frombuffer(pixels, numpy.uint8).reshape(height, width)[60:-140, 60:-60] < 235
            runs = [numpy.diff(numpy.flatnonzero(numpy.diff(row, prepend=False, append=False)))[::2] for row in dark]
            longest = max(run.max(initial=0) for run in runs)
            self.assertAlmostEqual(longest / 2, 1000 * length / scale, delta=0.015 * 1000 * length / scale)

    def test_the_lines_plan_has_its_marks_and_no_labels_that_overlap(self):
        for hull, paper, marks in (("sample:cargo", "A4", {"AP", "FP", "DWL", "D1", "1½", "Base"}),
                                   ("sample:yacht", "A1", {"DWL", "D3", "Sheer", "Forebody"})):
            batten("plot", hull, "--paper", paper, "-o", self.path("lines.pdf"))
            page = ElementTree.fromstring(tool("pdftotext", "-bbox", self.path("lines.pdf"), "-"))
            words = [(word.text, *(float(word.attrib[key]) for key in ("xMin", "xMax", "yMin", "yMax")))
                     for word in page.findall(".//{*}word")]
            self.assertLessEqual(marks, {word[0] for word in words})
            for k, (text, left, right, top, bottom) in enumerate(words):
                for other in words[:k]:
                    # The top and bottom fifths of a word's box are blank.
                    self.assertFalse(min(right, other[2]) > max(left, other[1]) and
                                     min(bottom, other[4]) - max(top, other[3]) > 0.2 * (bottom - top), (text, other))

    def test_only_a_much_larger_body_plan_has_a_scale_of_its_own(self):
        for hull, n_scales in (("sample:chine-boat", 1), ("sample:yacht", 1), ("sample:cargo", 2)):
            batten("plot", hull, "-o", self.path("lines.pdf"))
            scales = set(re.findall(r"1:(\d+(?:\.\d+)?)", tool("pdftotext", self.path("lines.pdf"), "-")))
            self.assertEqual(len(scales), n_scales, hull)

    def test_the_body_plan_says_where_its_stations_are(self):
        batten("plot", "sample:chine-boat", "--view", "body", "-o", self.path("body.pdf"))
        text = " ".join(tool("pdftotext", "-layout", self.path("body.pdf"), "-").split())
        self.assertIn("Station 0 1 2 3 4 5 6 7 8 9 10 10½ 11 11½ 12 "
                      "x in m 0 0.6 1.2 1.8 2.4 3 3.6 4.2 4.8 5.4 6 6.3 6.6 6.9 7.2", text)

    def test_diagonals_that_are_given_are_drawn(self):
        batten("plot", "sample:chine-boat", "--diagonal", "1:45", "--diagonal", "0.6:30", "-o", self.path("lines.pdf"))
        words = tool("pdftotext", self.path("lines.pdf"), "-").split()
        self.assertEqual({word for word in words if re.fullmatch(r"D\d", word)}, {"D1", "D2"})

    def test_every_view_is_drawn_and_a_name_stays_text(self):
        name = "<b>&amp; 船"
        self.write(name + ".csv", "x,1,2,3\n0,1,2,2.4\n10,3,3.5,3.6\n20,3.1,3.5,3.7\n30,0.5,1,1.5\n")
        views = re.search(r"Views: ([^.]*)", batten("plot", "--help"))[1].replace(",", " ").split()
        self.assertEqual(len(views), 13)
        for view in views:
            batten("plot", self.path(name + ".csv"), "--view", view, "--line", "z=2", "--at-x", "30", "-o", self.path("view.pdf"))
            self.assertIn(name, tool("pdftotext", "-l", "1", self.path("view.pdf"), "-"), view)
        batten("plot", self.path(name + ".csv"), "-o", self.path("lines.svg"))
        self.assertGreater(len(ElementTree.parse(self.path("lines.svg")).findall(".//{*}path")), 50)

    def test_templates_tile_the_frame_at_full_size(self):
        batten("plot", "sample:chine-boat", "--view", "templates", "--at-x", "3", "-o", self.path("frame.pdf"))
        pages = int(re.search(r"Pages:\s*(\d+)", tool("pdfinfo", self.path("frame.pdf")))[1])
        # The frame is 1.235 m by 1.101 m, and its outline alone crosses this many A4 sheets.
        self.assertGreaterEqual(pages, math.ceil(1235 / 297) + math.ceil(1101 / 210) - 1)
        self.assertIn("must measure 200 mm", tool("pdftotext", self.path("frame.pdf"), "-"))


if __name__ == "__main__":
    unittest.main()

"""Reads the files of batten develop back with readers that owe nothing to Batten."""

import csv
import itertools
import math
import os
import re
import subprocess
import unittest
from xml.etree import ElementTree

import ezdxf
import numpy
import openpyxl

from support import Case, batten, json_of

SVG = "{http://www.w3.org/2000/svg}"
BOAT = ("develop", "sample:chine-boat", "--thickness", "9mm")

# Upright flat sides, 0.2 m deep, that close from a half-breadth of 0.3 m to 0.1 m over 1 m.
WEDGE = "x,0,0.1,0.2\n0,0.3,0.3,0.3\n0.5,0.2,0.2,0.2\n1,0.1,0.1,0.1\n"
SIDE = math.hypot(1000, 200)


def tool(*words):
    return subprocess.run(words, capture_output=True, encoding="utf-8", check=True).stdout


def polylines(drawn, layer):
    return [numpy.array([v.xyz[:2] for v in p.points()]) for p in drawn.query(f'POLYLINE[layer=="{layer}"]')]


def area(points):
    return numpy.sum(points[:, 0] * numpy.roll(points[:, 1], -1) - points[:, 1] * numpy.roll(points[:, 0], -1)) / 2


def contains(outline, point):
    a, b = outline - point, numpy.roll(outline, -1, 0) - point
    return abs(numpy.arctan2(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0], (a * b).sum(1)).sum()) > math.pi


def distance(points, outline):
    """From each point to a closed outline."""
    run, offset = numpy.roll(outline, -1, 0) - outline, points[:, None] - outline
    share = numpy.clip((offset * run).sum(2) / (run * run).sum(1), 0, 1)
    return numpy.linalg.norm(offset - share[..., None] * run, axis=2).min(1)


def box_of(text):
    """The corners of a text whose letters are 0.6 of their height wide, as in a narrow font."""
    angle, height = math.radians(text.dxf.rotation), text.dxf.height
    along, up = numpy.array([math.cos(angle), math.sin(angle)]), numpy.array([-math.sin(angle), math.cos(angle)])
    half = 0.3 * height * len(text.dxf.text)
    return numpy.array([text.dxf.align_point.xyz[:2] + i * half * along + j * height / 2 * up
                        for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))])


def apart(first, second):
    sides = [box[k + 1] - box[k] for box in (first, second) for k in (0, 1)]
    return any(max(first @ s) < min(second @ s) or max(second @ s) < min(first @ s) for s in sides)


class Cutting(Case):
    def setUp(self):
        super().setUp()
        self.write("wedge.txt", WEDGE)
        self.wedge = ("develop", self.path("wedge.txt"), "--units", "m")

    def files(self, extension):
        return sorted(name for name in os.listdir(self.folder) if name.endswith(extension))

    def test_a_dxf_has_both_sides_and_labels_inside_them(self):
        parts = json_of(*BOAT, "--stitches", "200mm", "--in", "mm", "-o", self.path("boat.dxf"))["parts"]
        cuts, texts = [], []
        for name in self.files(".dxf"):
            document = ezdxf.readfile(self.path(name))
            drawn = document.modelspace()
            self.assertEqual((document.header["$INSUNITS"], len(document.audit().errors)), (4, 0))
            self.assertTrue(all(p.is_closed for p in drawn.query('POLYLINE[layer=="CUT-OUTSIDE"]')))
            own, labels = polylines(drawn, "CUT-OUTSIDE"), drawn.query('TEXT[layer=="TEXT"]')
            boxes = [box_of(label) for label in labels]
            for label, box in zip(labels, boxes):
                self.assertTrue(any(all(contains(cut, p) for p in box) for cut in own), label.dxf.text)
            near = ((a, b) for a, b in itertools.combinations(boxes, 2) if math.dist(a[0], b[0]) < 2000)
            self.assertTrue(all(apart(a, b) for a, b in near))
            for hole in drawn.query("CIRCLE"):
                self.assertEqual((hole.dxf.layer, hole.dxf.radius), ("DRILL", 1.25))
            cuts += own
            texts += [label.dxf.text for label in labels]
        wanted = [area(numpy.array(p["outline"])) * 1e6 for p in parts for _ in range(round(p["count"]))]
        numpy.testing.assert_allclose(sorted(map(area, cuts)), sorted(wanted), rtol=1e-5)
        for text in ("Side, port", "Side, starboard", "Outside face", "9 mm plywood", "FWD", "UP", "St 4", "DWL"):
            self.assertIn(text, texts)

    def test_an_svg_is_the_dxf_at_true_size_and_names_stay_text(self):
        name = "<b>Žluť & %%d ^J \\P"
        self.write(name + ".txt", WEDGE)
        for file in ("w.svg", "w.dxf"):
            batten("develop", self.path(name + ".txt"), "--units", "m", "--stock", "3x2", "--scale", "1:2", "--in", "in", "-o", self.path(file))
        drawn, root = ezdxf.readfile(self.path("w.dxf")).modelspace(), ElementTree.parse(self.path("w.svg")).getroot()
        self.assertEqual([root.get(key) for key in ("width", "height", "viewBox")], ["1500mm", "1000mm", "0 0 1500 1000"])
        paths = root.findall(f"{SVG}g[@id='CUT-OUTSIDE']/{SVG}path")
        for path, cut in zip(paths, polylines(drawn, "CUT-OUTSIDE"), strict=True):
            points = numpy.array(re.findall(r"([-\d.]+),([-\d.]+)", path.get("d")), float)
            numpy.testing.assert_allclose(points * (1, -1) + (0, 1000), cut * 25.4, atol=2e-3)
        self.assertEqual(sum(abs(area(cut * 25.4) - SIDE * 200 / 4) < 10 for cut in polylines(drawn, "CUT-OUTSIDE")), 2)
        self.assertEqual([t.text for t in root.iter(f"{SVG}text")], [t.dxf.text for t in drawn.query('TEXT[layer=="TEXT"]')])
        self.assertIn(name, root.find(f"{SVG}title").text)
        caption = drawn.query('TEXT[layer=="SHEET"]')[0].dxf.text
        self.assertIn(name, re.sub(r"\\U\+(....)", lambda code: chr(int(code[1], 16)), caption))

    def test_sheets_are_written_together_and_replace_an_earlier_set(self):
        def cut(stock, status=0):
            return batten(*self.wedge, "--stock", stock, "--in", "mm", "-o", self.path("w.dxf"), status=status)

        cut("3x2")
        cut("1.1x0.65")
        several = self.files(".dxf")
        self.assertGreater(len(several), 1)
        self.assertEqual(several, [f"w-{k + 1}-of-{len(several)}-mm.dxf" for k in range(len(several))])
        # If the last cannot be written, the first is not.
        self.write(several[0], "old")
        os.remove(self.path(several[-1]))
        os.mkdir(self.path(several[-1]))
        before = sorted(os.listdir(self.folder))
        self.assertIn(several[-1], cut("1.1x0.65", status=2))
        self.assertEqual((os.path.getsize(self.path(several[0])), sorted(os.listdir(self.folder))), (3, before))
        os.rmdir(self.path(several[-1]))
        # Another program's work is not removed.
        self.assertIn("another program wrote", cut("3x2", status=2))
        cut("1.1x0.65")
        self.write("w-notes.dxf", "mine")
        cut("3x2")
        self.assertEqual(self.files(".dxf"), ["w-notes.dxf", "w.dxf"])

    def test_the_coordinates_redraw_each_part(self):
        parts = json_of(*BOAT, "--framing", "frames", "--frames-at", "3", "--frame-depth", "80mm", "-o", self.path("c.xlsx"))["parts"]
        book = openpyxl.load_workbook(self.path("c.xlsx"))
        self.assertEqual([cell.value for cell in book["Edges"][1]], ["Part", "x (mm)", "Lower y (mm)", "Upper y (mm)"])
        for part in parts:
            edges = [numpy.array(edge) * 1000 for edge in (part["outline"], *part["openings"])]
            points = [(x, y) for name, x, *ys in book["Edges"].values if name == part["name"] for y in ys]
            points += [(x, y) for name, kind, x, y in book["Points"].values
                       if name == part["name"] and kind.split()[0] in ("Corner", "Edge", "Opening")]
            points = numpy.array(points, float)
            misses = numpy.array([distance(points, edge) for edge in edges])
            self.assertLess(misses.min(0).max(), 0.71, part["name"])
            # Straight lines through them in order are within 2 mm, and the rounding.
            own = points[misses.argmin(0) == 0]
            steps = numpy.concatenate([numpy.linspace(a, b, 2 + int(math.dist(a, b)), endpoint=False)
                                       for a, b in zip(edges[0], numpy.roll(edges[0], -1, 0))])
            order = [numpy.linalg.norm(steps - p, axis=1).argmin() for p in own]
            joined = own[numpy.argsort(order)]
            joined = joined[(joined != numpy.roll(joined, 1, 0)).any(1)]
            self.assertLess(distance(edges[0], joined).max(), 2.71, part["name"])

    def test_check_lengths_in_feet_inches_and_eighths(self):
        batten(*self.wedge, "--in", "ft-in-8ths", "-o", self.path("c.csv"))
        with open(self.path("c.csv"), encoding="utf-8-sig") as file:
            checks = [row[2].strip() for row in csv.reader(file) if row[:1] == ["Side"] and " to " in row[1]]
        # 200 mm is 7.874 in, the length is 40.150 in, and the diagonal 40.915 in.
        self.assertEqual(sorted(checks), ["0-7-7"] * 2 + ["3-4-1"] * 2 + ["3-4-7+"] * 2)

    def strokes(self, pdf, page):
        """The points of each line on a page, in millimetres."""
        tool("pdftocairo", "-svg", "-noshrink", "-f", str(page), "-l", str(page), pdf, self.path("page.svg"))
        for path in ElementTree.parse(self.path("page.svg")).getroot().iter(f"{SVG}path"):
            if matrix := re.findall(r"[-\d.e]+", path.get("transform", ""))[:6]:
                a = numpy.array(matrix, float).reshape(3, 2)
                for line in path.get("d").split("M")[1:]:
                    points = numpy.array(re.findall(r"[-\d.]+", line), float).reshape(-1, 2)
                    yield (points @ a[:2] + a[2]) * 25.4 / 72

    def test_tiles_are_to_scale_and_corrected_for_the_printer(self):
        pdf = self.path("t.pdf")
        batten(*self.wedge, "--view", "tiles", "--rulers", "198mm,151.5mm", "-o", pdf)
        pages = tool("pdftotext", pdf, "-").split("\f")
        key = next(k for k, page in enumerate(pages) if "Key to" in page and "Side" in page)
        # A page shows 246 by 147 mm between its crosses, and the first cross is 8 mm outside the part.
        self.assertIn(f"the {math.ceil((SIDE + 8) / 246) * math.ceil(208 / 147)} tiles", pages[key])
        self.assertRegex(pages[key + 1], r"(?s)must measure 200 mm.*Tile\sA1")
        sizes = [numpy.ptp(line, axis=0) for line in self.strokes(pdf, key + 2)]
        for wanted in ((200 * 200 / 198, 0), (0, 150 * 150 / 151.5), (SIDE * 200 / 198, 200 * 150 / 151.5)):
            self.assertLess(min(math.dist(size, wanted) for size in sizes), 0.05, wanted)
        batten(*self.wedge, "--view", "tiles", "--scale", "1:20", "-o", pdf)
        sizes = [sorted(numpy.ptp(line, axis=0)) for line in self.strokes(pdf, 1)]
        self.assertEqual(sum(math.dist(size, (10, SIDE / 20)) < 0.05 for size in sizes), 2)

    def test_the_booklet_has_every_part(self):
        batten(*BOAT, "--stock", "8x2.5", "-o", self.path("b.pdf"))
        text = tool("pdftotext", self.path("b.pdf"), "-")
        for wanted in ("Parts", "it must stretch by", "Sheet 1 of", "Stretched", "Side, port", "Corner A", "Check lengths"):
            self.assertIn(wanted, text)

    def test_an_expansion_has_true_girths(self):
        batten(*self.wedge, "--view", "expansion", "--butts", "0.5", "--in", "mm", "-o", self.path("e.dxf"))
        drawn = ezdxf.readfile(self.path("e.dxf")).modelspace()
        plates = polylines(drawn, "SEAMS")
        numpy.testing.assert_allclose(sorted(map(area, plates)), [75000, 100000, 100000, 125000], rtol=2e-3)
        self.assertAlmostEqual(max(plate[:, 1].max() for plate in plates), 500, delta=0.1)
        self.assertIn("Side 2", [text.dxf.text for text in drawn.query("TEXT")])

    def test_what_cannot_be_written_is_refused(self):
        for words, reason in [(("-o", "a.stl"), "cannot tell a format"),
                              (("--view", "tiles", "-o", "a.dxf"), "the endings that suit it are: .pdf"),
                              (("--view", "plan", "-o", "a.pdf"), "expansion"),
                              (("--scale", "1:10", "-o", "a.csv"), "only sheets and tiles"),
                              (("--rulers", "200mm,150mm", "-o", "a.pdf"), "only tiles"),
                              (("--view", "tiles", "--rulers", "200mm", "-o", "a.pdf"), "two lengths"),
                              (("--view", "tiles", "--rulers", "150mm,200mm", "-o", "a.pdf"), "across the page first"),
                              (("--view", "tiles", "--scale", "1:0.05", "-o", "a.pdf"), "more than 600 pages"),
                              (("--view", "tiles", "-o", "a.batten"), "--view needs")]:
            self.assertIn(reason, batten(*self.wedge, *words[:-1], self.path(words[-1]), status=2))
        self.assertEqual(os.listdir(self.folder), ["wedge.txt"])


if __name__ == "__main__":
    unittest.main()

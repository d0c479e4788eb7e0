"""What an import checks of any file, JSON offsets, and files that other programs must open."""

import json
import struct
import unittest
import zlib

from support import Case, batten, json_of, warnings_of

STATIONS = range(0, 21, 5)
VEE = [(0, 0), (1, 1), (2, 2), (3, 3)]


def volume(hull, draft, *options):
    return json_of("hydro", hull, "--draft", str(draft), *options)["rows"][0]["volume"]


class Reading(Case):
    def file(self, name, text):
        self.write(name, text)
        return self.path(name)

    def sections(self, points):
        return self.file("hull.txt", "\n".join("".join(f"{x} {y} {z}\n" for y, z in points) for x in STATIONS))

    def test_frames_in_json_are_read_in_each_form(self):
        forms = [
            {"frames": [{"x": x, "points": VEE} for x in STATIONS]},
            [[[x, y, z] for y, z in VEE] for x in STATIONS],
            {"hull": {"Sections": [{"x": x, "y": [0, 1, 2, 3], "z": [0, 1, 2, 3]} for x in STATIONS]}},
            {"units": "mm",
             "stations": [{"points": [{"x": 1e3 * x, "y": 1e3 * y, "z": 1e3 * z} for y, z in VEE]} for x in STATIONS]},
        ]
        for form in forms:
            self.assertAlmostEqual(volume(self.file("hull.json", json.dumps(form)), 2), 20 * 4, 3)

    def test_a_vessel_js_hull_is_scaled_by_its_attributes(self):
        offsets = {"stations": [0, 0.5, 1], "waterlines": [0, 0.5, 1], "table": [[0.5] * 3, [0.75] * 3, [1] * 3]}
        hull = {"attributes": {"LOA": 30, "BOA": 8, "Depth": 4}, "halfBreadths": offsets}
        path = self.file("ship.json", json.dumps({"structure": {"hull": hull}}))
        self.assertAlmostEqual(volume(path, 2), 30 * 2 * 5, 3)
        offsets["table"][1][2] = "wide"
        self.assertIn("item 3 of row 2", batten("hydro", self.file("ship.json", json.dumps(hull)), status=2))

    def test_bad_json_is_refused_with_its_cause(self):
        cases = [
            ('{"frames": [\n{"x": 1,, }]}', "damaged at line 2"),
            ("[" * 100, "limit of 32 levels"),
            ('{"name": "boat"}', "it is JSON"),
            ('{"frames": [{"x": 0, "points": [[0, 0], [1]]}]}', "frame 1: point 2"),
            ("[[[0, 0, 0], [1, 1, 1]]]", "not at the frame's x"),
        ]
        for text, words in cases:
            self.assertIn(words, batten("hydro", self.file("bad.json", text), status=2))

    def test_a_format_that_is_not_read_is_named(self):
        cases = [("a.bin", "3D Geometry File Format 70", "Rhino"), ("a.txt", "ISO-10303-21;\nHEADER;", "STEP"),
                 ("a.FBM", "1 2\n3 4", "FREE!ship"), ("a.dwg", "AC1027", "AutoCAD"), ("a", "%PDF-1.7", "PDF")]
        for name, text, words in cases:
            self.assertIn(words, batten("hydro", self.file(name, text), status=2))

    def test_depths_are_doubted_and_can_be_turned_over(self):
        hull = self.sections([(3, 0), (2.8, 1), (2.6, 2), (2.4, 3)])
        self.assertIn("upside down", warnings_of("hydro", hull))
        self.assertNotIn("upside down", warnings_of("hydro", hull, "--heights-down"))
        self.assertAlmostEqual(volume(hull, 1, "--heights-down"), 20 * 5, 3)

    def test_an_option_that_the_reader_cannot_use_is_refused(self):
        boat = self.path("boat.gf")
        batten("export", "sample:chine-boat", "-o", boat)
        self.assertIn("--sheet", batten("hydro", boat, "--sheet", "2", status=2))
        self.assertIn("--no-transpose", batten("hydro", boat, "--no-transpose", status=2))

    def test_a_dome_does_not_make_the_guessed_draft_zero(self):
        rows = [f"{x},{dome},{dome},{dome},2,3,3.5,4" for x, dome in zip(range(0, 41, 4), [""] * 9 + ["0.8"] * 2)]
        ship = self.path("ship.batten")
        batten("import", self.file("dome.csv", "\n".join(["x/z,-1.5,-0.7,0,0.5,2,3,4.5", *rows])), "-o", ship)
        self.assertEqual(json_of("hydro", ship)["rows"][0]["draft"], 3)

    def test_a_spreadsheet_finds_no_dates_and_knows_the_encoding(self):
        table = self.file("båt.csv", "x/z,0,1,2\n0,1,1.5,2\n5,1,1.5,2\n10,1,1.5,2\n")
        batten("export", table, "--in", "ft-in-8ths", "-o", self.path("out.csv"))
        with open(self.path("out.csv"), "rb") as file:
            written = file.read()
        self.assertTrue(written.startswith(b"\xef\xbb\xbf"))
        self.assertNotRegex(written, rb"[,\n]\d+-\d+-\d+[,\n]")
        self.assertAlmostEqual(volume(self.path("out.csv"), 2), 60, delta=0.1)

    def test_points_keep_their_signs_and_their_errors(self):
        points = self.file("points.csv", "x,y\n0,(2)\n1,1-\n2,0\n3,1\n")
        rows = json_of("spline", points, "--at", "0,1")["rows"]
        self.assertEqual([row["y"] for row in rows], [-2, -1])
        self.write("points.csv", "x,y\n0,1\n#DIV/0!,2\n2,3\n3,4\n")
        self.assertIn("row 3, column A", batten("spline", points, "--at", "1", status=2))

    def test_a_png_states_its_resolution(self):
        batten("plot", "sample:wigley", "-o", self.path("a.png"))
        with open(self.path("a.png"), "rb") as file:
            chunk = file.read(54)[37:]
        self.assertEqual(struct.unpack(">4sIIBI", chunk), (b"pHYs", 5906, 5906, 1, zlib.crc32(chunk[:13])))

    def test_freeship_curves_reach_the_pointed_ends(self):
        batten("export", "sample:wigley", "-o", self.path("curves.txt"))
        with open(self.path("curves.txt"), encoding="utf-8") as file:
            places = [float(line.split()[0]) for line in file if line.count(" ") == 2]
        self.assertEqual((places[0], places[-1]), (0, 100))


if __name__ == "__main__":
    unittest.main()

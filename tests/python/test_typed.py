"""One hull as people type it, in forms that were once misread or refused. Its half-breadth is
WIDTHS[i] * (2 + z) / 5 at x = 10 i, for z from 0 to 3."""

import json
import subprocess
import unittest

from support import PROGRAM, Case, batten

WIDTHS = [2.5, 4, 5, 4.5, 0.5]
LEVELS = range(4)
FEET, INCHES, MM = 1 / 0.3048, 1 / 0.0254, 1000
XYZ = "{x},{y},{z}\n"
PROFILE = "\nProfile\nx,z\n-1,3\n0,0\n40,0\n42,3\n"


def breadth(i, z):
    return WIDTHS[i] * (2 + z) / 5


def fill(form, i, z=0, scale=1):
    """i, j and n number the station, the level and the point; d is the depth below the deck."""
    lengths = {"x": 10 * i, "y": breadth(i, z), "z": z, "d": 3 - z}
    return form.format(i=i, j=z, n=4 * i + z + 1, **{k: f"{v * scale:.7g}" for k, v in lengths.items()})


def points(top, head="", point=XYZ, scale=1):
    return top + "".join(fill(head, i, 0, scale) + "".join(fill(point, i, z, scale) for z in LEVELS) for i in range(5))


def grid(top, label="{x}", scale=1):
    return points(top, "\n" + label, ",{y}", scale) + "\n"


def across(top, cell, label=""):
    """A row for each level, with the stations side by side."""
    return top + "".join(fill(label, 0, z) + "".join(fill(cell, i, z) for i in range(5)) + "\n" for z in LEVELS)


def for_stations(form):
    return "".join(fill(form, i) for i in range(5)) + "\n"


class Typed(Case):
    def read(self, text, *options):
        """The stations, the half-breadths and the notes."""
        self.write("hull.txt", text)
        run = subprocess.run([PROGRAM, "offsets", self.path("hull.txt"), "--json", *options],
                             capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(run.returncode, 0, run.stderr)
        return json.loads(run.stdout), run.stderr

    def assert_all_read(self, texts, *options, note=""):
        for text in texts:
            with self.subTest(text=text[:160]):
                table, notes = self.read(text, *options)
                self.assertEqual([round(x, 3) for x in table["stations"]], [0, 10, 20, 30, 40])
                self.assertEqual([round(z, 3) for z in table["waterlines"]], list(LEVELS))
                self.assertEqual([[round(y, 3) for y in row] for row in table["half_breadths"]],
                                 [[round(breadth(i, z), 3) for z in LEVELS] for i in range(5)])
                self.assertIn(note, notes)

    def refusal(self, text, *options):
        self.write("hull.txt", text)
        return batten("offsets", self.path("hull.txt"), *options, status=2)

    def test_a_list_that_lacks_a_coordinate_is_refused(self):
        for top, point in [("Station, Pos(m), X(m)\n", "{i}, {x}, {y}\n"), ("", "{i} {x} {y}\n"),
                           ("Station,x,Half-breadth\n", "{i},{x},{y}\n"), ("Station,x,Height\n", "{i},{x},{z}\n"),
                           ("Station,x,y,z\n", "{i},{x},{y},\n"), ("x,y,z\n", "{x},{y},0\n")]:
            self.assertIn("lack heights or half-breadths", self.refusal(points(top, "", point)), top)
        self.assertIn("only two coordinates", self.refusal(points("x,y\n", "", "{x},{y}\n")))

    def test_upright_sides_are_no_missing_coordinate(self):
        table, _ = self.read("".join(f"{10 * i},{y},{z}\n" for i, y in enumerate(WIDTHS) for z in LEVELS))
        self.assertEqual([row[2] for row in table["half_breadths"]], WIDTHS)

    def test_a_title_or_note_gives_the_unit_of_points(self):
        titles = ["Offsets (feet)\nx,y,z\n", "# units: ft\n", "Units,ft\nx,y,z\n", "Hull 123 - offsets in feet\n",
                  "Hull,123,,Units:,feet\nx,y,z\n", "FEET\n", "All dimensions are feet\n"]
        self.assert_all_read([
            *(points(title, scale=FEET) for title in titles),
            *(points(title, "", "{x} {y} {z}\n", FEET) for title in
              ["X, Y, Z coordinates (ft)\n", "Hull 123 offsets in feet\n", "# x[ft] y[ft] z[ft]\n"]),
            points("x,y,z\n", scale=FEET) + "\nAll dimensions in feet\n",
            points("x,y,z,unit\n", "", "{x},{y},{z},ft\n", FEET),
            points("Coordinates in inches\n", "", "{x}\t{y}\t{z}\n", INCHES),
            points("型值 单位:mm\nx,y,z\n", scale=MM),
            points("Sections in feet\n", "x = {x}\n", "{y} {z}\n", FEET),
            points("", "\nx = {x} ft\n", "{y},{z}\n", FEET),
            points("", "\nx = {x}\ny (ft),z (ft)\n", "{y},{z}\n", FEET),
            points("Offsets in feet", "\n{x}", ";{y}, {z}", FEET),
            points("Sections (ft)\n5", "\n{x} 4\n", "{y} {z} ", FEET),
        ], note="--units says otherwise")

    def test_a_title_gives_the_unit_of_a_grid(self):
        headings = "x" + "".join(fill(",{z}", 0, z, FEET) for z in LEVELS)
        self.assert_all_read(grid(title + headings, scale=FEET) for title in ["All dimensions are feet\n", "FEET\n"])
        self.assert_all_read([grid("Skiff (ft)\n" + headings, scale=FEET)], note="was taken to give the unit")

    def test_the_unit_of_something_else_is_not_taken(self):
        self.assert_all_read([grid("Plating (mm): see list\nx,0,1,2,3"), points("Speed in ft/s\nx,y,z\n"),
                              points("x,y,z,,Frame depth (mm)\n", "", "{x},{y},{z},,80\n")])
        self.assert_all_read([points("Offsets (feet)\n")], "--units", "m")

    def test_a_title_places_numbered_stations(self):
        self.assert_all_read((points(title + "\nStation,y,z\n", "", "{i},{y},{z}\n") for title in
                              ["Station spacing 10 m", "Lpp,40", "LBP = 40.0 m\n"]), note="the file gives")
        self.assert_all_read([points("Frame spacing 0.6 m\nx,y,z\n")])

    def test_a_profile_under_points_is_used(self):
        for text in [points("x,y,z\n"), points(""), points("", "x = {x}\n", "{y},{z}\n")]:
            self.write("hull.csv", text + PROFILE)
            run = subprocess.run([PROGRAM, "import", self.path("hull.csv"), "-o", self.path(f"{len(text)}.batten")],
                                 capture_output=True, text=True, check=True)
            self.assertIn("4 profile points; 43.000 m long", run.stdout + run.stderr)

    def test_lists_side_by_side(self):
        by_level = "".join("".join(fill("{x},{y},{z},", i, z) for z in LEVELS) + "\n" for i in range(5))
        self.assert_all_read([
            across(for_stations("x,y,z,,"), "{x},{y},{z},,"),
            across(for_stations("Station {i},,,") + for_stations("Z,Y,X,"), "{z},{y},{x},"),
            "WL 0,,,WL 1,,,WL 2,,,WL 3\n" + "X,Y,Z," * 4 + "\n" + by_level,
        ], note="side by side")

    def test_lists_with_other_columns_or_brackets(self):
        self.assert_all_read(points(top, "", point) for top, point in [
            ("station_index,station_x,waterline_index,waterline_z,half_breadth_y\n", "{i},{x},{j},{z},{y}\n"),
            ("Frame;Distance;X;Y\n", "{i};{x};{y};{z}\n"), ("Mould,Position,Width,Height\n", "M{i},{x},{y},{z}\n"),
            ("Section,Z,X,Y\n", "{i},{x},{y},{z}\n"), ("Point,X,Y,Z\n", "P{n},{x},{y},{z}\n"),
            ("", "{n} {x} {y} {z}\n"), ("", "({x}, {y}, {z})\n"), ("hull = [\n", "[{x}, {y}, {z}],\n"),
            ("| x | y | z |\n|---|---|---|\n", "| {x} | {y} | {z} |\n")])

    def test_blocks_under_all_kinds_of_line(self):
        self.assert_all_read(points("", head, point) for head, point in [
            ("Frame {i}  x={x}\nPart 1: 4 points\n", "{y} {z}\n"), ("Section {i} x={x} n=4\n", "{y} {z}\n"),
            ("STATION {i}  X = {x}\nY Z\n", "{y} {z}\n"), ("[Station {i}]\nposition={x}\n", "{y},{z}\n"),
            ("\nStation {i}, x={x} m\nHeight,Half-breadth\n", "{z},{y}\n"), ("{x},,\n", ",{y},{z}\n"),
            ("\nSection {i} at {x} m\n", "{j} {y} {z}\n"), ("{x}\n4\n", "{y} {z} 0\n")])
        self.assert_all_read([points("", "Station {i} (4 points)\n", "{y},{z}\n")], "--station-spacing", "10")
        table, _ = self.read(points("", "Frame {i}, x = -{x}\n", "{y},{z}\n"))
        self.assertEqual(table["stations"], [-40, -30, -20, -10, 0])
        self.assert_all_read([points("", "x = {x}\n", "{z},7,{y}\n")], "--columns", "z,-,y")

    def test_a_mistyped_point_in_a_block_is_named_and_starts_no_section(self):
        blocks = points("", "x = {x}\n", "{y},{z}\n")
        for right, typed, row in [("3.2,2", "3.2O,2", 9), ("2.4,1", "2.4,", 8), ("2.4,1", "2.4,1,7", 8),
                                  ("2.4,1", "n/a,1", 8), ("1.6,0", "1.6,", 7), ("\n4,3", "\n4,", 10)]:
            table, notes = self.read(blocks.replace(right, typed))
            self.assertEqual(table["stations"], [0, 10, 20, 30, 40], typed)
            self.assertIn(f"not a y and a z: {row}\n", notes, typed)
        self.assert_all_read([blocks + "KG,2.1\n"], note="not a y and a z: 26")
        _, notes = self.read(points("", "{x}\n", "{y} {z}\n").replace("2.4 1", "2.4"))
        self.assertIn("out of order", notes)

    def test_a_row_of_points_for_each_station(self):
        self.assert_all_read([points("x,y1,z1,y2,z2,y3,z3,y4,z4", "\n{x}", ",{y},{z}"),
                              points("Station;X;Z1;Y1;Z2;Y2;Z3;Y3;Z4;Y4", "\n{i};{x}", ";{z};{y}")])
        self.assert_all_read([points("", "\n{x}", ",{y},{z}")], "--layout", "pairs")

    def test_depths_in_each_layout(self):
        self.assert_all_read([points("x,y,depth\n", "", "{x},{y},{d}\n"), points("", "Frame at {x} m\n", "{y} {d}\n"),
                              points("", "\n{x}", ";{y}, {d}")], "--heights-down")

    def test_waterlines_that_may_be_only_numbered_are_doubted(self):
        for headings in ["x,1,2,3,4", "Distance (m),1,2,3,4", "x\\WL,1,2,3,4"]:
            self.write("hull.txt", grid(headings))
            run = subprocess.run([PROGRAM, "offsets", self.path("hull.txt")], capture_output=True, text=True, check=False)
            self.assertIn("--waterline-spacing", run.stderr, headings)

    def test_grids_with_footers_names_and_page_breaks(self):
        plain = grid("x,0,1,2,3")
        self.assert_all_read((plain + footer for footer in
                              ["Waterplane area,120,180,240,300\nTPC,1.2,1.8,2.4,3\n", ",6.6,9.9,13.2,16.5\n",
                               "Max,2,3,4,5\nMean,1.3,2,2.6,3.3\n"]), note="row 7")
        self.assert_all_read([
            plain.replace("\n20,", "\nPage 2\nx,0,1,2,3\n20,"), grid(",x,0.0,1.0,2.0,3.0", "{i},{x}"),
            grid("Name,x,0,1,2,3", "Bulkhead 1{i},{x}"), grid("Station,x,0,1,2,3", "Web frame 7{i},{x}"),
            across("Frame,0,5,10,15,20\nFrom transom (m),0,10,20,30,40\n", ",{y}", "WL {z} m")])

    def test_json(self):
        flat = [[10 * i, breadth(i, z), z] for i in range(5) for z in LEVELS]
        table = [[breadth(i, z) for z in LEVELS] for i in range(5)]
        axes = {"stations": [0, 10, 20, 30, 40], "waterlines": list(LEVELS)}
        frames = [{"x": 10 * i * FEET, "points": [[breadth(i, z) * FEET, z * FEET] for z in LEVELS]} for i in range(5)]
        forms = [[dict(zip("xyz", point)) for point in flat], {"points": flat},
                 {"points": [[str(n) for n in point] for point in flat]},
                 {**axes, "half_breadths": table}, {**axes, "offsets": list(zip(*table))},
                 {"units": "feet", "hull": {"frames": frames}}, {"metadata": {"units": "ft"}, "profiles": frames}]
        self.assert_all_read(json.dumps(form) for form in forms)
        self.assert_all_read(wrap % json.dumps(flat) for wrap in ["// by hand\n%s", "```json\n%s\n```\n"])
        self.assert_all_read([json.dumps({"points": flat, "bow": {"x": 42, "z": 3}})], note="left out: bow")
        self.assertIn("'cubits' is not a unit", self.refusal(json.dumps({"units": "cubits", "points": flat})))
        self.assertIn("3 rows", self.refusal(json.dumps({**axes, "offsets": table[:3]})))


if __name__ == "__main__":
    unittest.main()

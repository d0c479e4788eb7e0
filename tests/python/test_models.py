"""Importing meshes, IGES and DXF. Every hull here has a volume in closed form."""

import contextlib
import math
import re
import sqlite3
import struct
import unittest

import ezdxf
from support import Case, batten, json_of, warnings_of

BOX_FACES = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
WEDGE = [(0, -5, 0), (0, 5, 0), (40, 0, 0), (0, -5, 4), (0, 5, 4), (40, 0, 4)]
WEDGE_FACES = [(0, 1, 2), (3, 5, 4), (0, 3, 4, 1), (1, 4, 5, 2), (2, 5, 3, 0)]
KEEP_ALL = "--keep-piece", "all", "--station-spacing", "10", "--waterline-spacing", "2"


def box(x, y, z):
    return [(i, j, k) for k in z for j in y for i in x]


def polygons(points, faces):
    return [[points[k] for k in face] for face in faces]


def words(numbers):
    return " ".join(map(str, numbers))


def stl(faces, name="hull"):
    facets = [(face[0], face[k], face[k + 1]) for face in faces for k in range(1, len(face) - 1)]
    loops = ("".join(f"vertex {words(p)}\n" for p in facet) for facet in facets)
    body = "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid {name}\n{body}endsolid {name}\n"


class Iges:
    """Writes entities in turn. add() returns the pointer to the new one."""

    def __init__(self, unit="6,1HM"):
        self.start = f",,4Hhull,4Hhull,1H-,1H-,32,38,6,308,15,1H-,1.,{unit};"
        self.directory, self.parameters = [], []

    def add(self, kind, numbers, matrix=0, label="", status="00000000", form=0):
        pointer, first = len(self.directory) + 1, len(self.parameters) + 1
        fields = [kind, *numbers]
        for k, field in enumerate(fields):
            self.parameters.append(f"{field}{',' if k + 1 < len(fields) else ';'}".ljust(64) + f"{pointer:8}")
        for row in (kind, first, 0, 0, 0, 0, matrix, 0, status), (kind, 0, 0, len(fields), form, "", "", label, 0):
            self.directory.append("".join(f"{field:>8}" for field in row))
        return pointer

    def surface(self, rows, weights=None, **more):
        """One Bezier patch, with u along each row."""
        m, n = len(rows[0]), len(rows)
        knots = [0] * m + [1] * m + [0] * n + [1] * n
        points = [c for row in rows for p in row for c in p]
        head = [m - 1, n - 1, m - 1, n - 1, 0, 0, 0, 0, 0]
        return self.add(128, head + knots + (weights or [1] * (m * n)) + points + [0, 1, 0, 1], **more)

    def line(self, a, b):
        return self.add(110, [*a, *b], status="00010000")

    def text(self):
        sections = ("S", [""]), ("G", [self.start]), ("D", self.directory), ("P", self.parameters), ("T", [""])
        return "".join(f"{line:72}{letter}{k + 1:7}\n" for letter, lines in sections for k, line in enumerate(lines))


def parabolic(iges, scale=1, **more):
    """y = 4 (1 - s²)(1 - t²), 40 m long and 4 m deep: 2 * 40 * 4 * 4 * (2/3)² m³."""
    rows = [[(x * scale, y * scale * (x == 20), z * scale) for x in (0, 20, 40)] for y, z in ((0, 0), (8, 2), (8, 4))]
    return iges.surface(rows, **more)


def parabolic_volume(draft):
    return 2 * 40 * 4 * (2 / 3) * (draft**2 / 4 - draft**3 / 48)


def vee(iges):
    """y = z, 40 m long and 4 m deep, with x = 40 u and z = 4 v."""
    return iges.surface([[(0, 0, 0), (40, 0, 0)], [(0, 4, 4), (40, 4, 4)]], status="00010000")


class Models(Case):
    def file(self, content):
        with open(self.path("model"), "wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode())
        return self.path("model")

    def assert_volume(self, content, draft, want, *options, share=1e-3):
        got = json_of("hydro", self.file(content), "--draft", str(draft), *options)["rows"][0]["volume"]
        self.assertAlmostEqual(got, want, delta=share * want)

    def notes(self, content, *options):
        return warnings_of("offsets", self.file(content), *options)

    def refusal(self, content, *options):
        return batten("offsets", self.file(content), *options, status=2)

    def test_a_mesh_off_the_centreline_keeps_its_breadth(self):
        for y in (-3, 7), (-9, 1):
            self.assert_volume(stl(polygons(box((0, 40), y, (0, 4)), BOX_FACES)), 2, 800)
        for shift, sign in (2, 1), (20, 1), (-20, -1):
            moved = [(sign * x, y + shift, z) for x, y, z in WEDGE]
            self.assert_volume(stl(polygons(moved, WEDGE_FACES)), 2, 400)
        side = [(0, 3, 0), (40, -2, 0), (40, -2, 4), (0, 3, 4)]
        self.assert_volume(stl([side, [side[0], side[1], (0, -2, 0)]]), 2, 400)

    def test_stl_is_read_in_any_case_and_spacing(self):
        text = stl(polygons(WEDGE, WEDGE_FACES), "vertex test")
        for variant in text.upper(), text.title(), "\ufeff\n\n" + text.replace("\n", "\r\n\t"):
            self.assert_volume(variant, 2, 400)
        self.assertIn("cut short", self.refusal(text + text[:200]))

    def test_a_mesh_is_turned_as_the_options_say(self):
        keel = [(0, 0, 4), (40, 0, 4), (0, -4, 0), (40, -4, 0), (0, 4, 0), (40, 4, 0)]
        faces = polygons(keel, [(0, 1, 3, 2), (0, 4, 5, 1), (2, 3, 5, 4)])
        self.assert_volume(stl(faces), 2, 160, "--heights-down")
        turned = json_of("hydro", self.file(stl(polygons(WEDGE, WEDGE_FACES))), "--draft", "2", "--bow-first")
        self.assertAlmostEqual(turned["rows"][0]["lcb"], 80 / 3, delta=0.01)

    def test_a_transom_forward_of_a_full_bow_is_doubted(self):
        plan = [(0, 0), (0.4, 2), (3, 5), (30, 5), (40, 3)]
        faces = [[(*a, 0), (*b, 0), (*b, 4), (*a, 4)] for a, b in zip(plan, plan[1:])]
        self.assertIn("back to front", self.notes(stl(faces)))
        self.assertNotIn("back to front", self.notes(stl(faces), "--bow-first"))

    def test_obj(self):
        points = "".join(f"v {words(p)}\n" for p in WEDGE)
        for corner in "{0}", "{0}/1/1", "{0}//2", "{1}":
            faces = "".join(f"f {words(corner.format(k + 1, k - 6) for k in face)}\n" for face in WEDGE_FACES)
            self.assert_volume(f"# hull\no hull\n{points}vn 0 0 1\n{faces}", 2, 400)
        self.assertIn("line 7: a face names a vertex", self.refusal(points + "f 1 2 9\n"))

    def test_a_face_that_is_not_convex_covers_only_itself(self):
        side = [(20, 2), (20, 4), (0, 4), (0, 0), (40, 0), (40, 2)]
        for first in range(len(side)):
            points = [(x, 5, z) for x, z in side[first:] + side[:first]] + box((0, 40), (0, 5), (0,))
            text = "".join(f"v {words(p)}\n" for p in points) + "f 1 2 3 4 5 6\nf 7 8 10 9\n"
            table = json_of("offsets", self.file(text), "--at-x", "10,22", "--at-z", "2.5")["half_breadths"]
            self.assertEqual([round(row[0] or 0, 3) for row in table], [5, 0])

    def test_ply(self):
        head = (
            "ply\nformat {} 1.0\ncomment wedge\nelement vertex 6\nproperty uchar red\nproperty double x\n"
            "property float y\nproperty short z\nelement face 5\nproperty list uchar int vertex_indices\nend_header\n"
        )
        rows = [("Bdfh", (9, *p)) for p in WEDGE] + [(f"B{len(f)}i", (len(f), *f)) for f in WEDGE_FACES]
        self.assert_volume(head.format("ascii") + "".join(words(row) + "\n" for _, row in rows), 2, 400)
        for name, order in ("little", "<"), ("big", ">"):
            data = head.format(f"binary_{name}_endian").encode()
            data += b"".join(struct.pack(order + form, *row) for form, row in rows)
            self.assert_volume(data, 2, 400)
            self.assertIn("cut short at face 5", self.refusal(data[:-3]))

    def test_iges_units_and_transformations(self):
        for unit, scale in ("6,1HM", 1), ("2,2HMM", 1000), ("3,2HFT", 1 / 0.3048), ("7,2HKM", 0.001):
            iges = Iges(unit)
            parabolic(iges, scale)
            self.assert_volume(iges.text(), 3, parabolic_volume(3))
        iges = Iges()
        up = iges.add(124, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, "1.D1"])
        parabolic(iges, matrix=iges.add(124, [0, -1, 0, 0, 1, 0, 0, 5, 0, 0, 1, 0], matrix=up), status="00010000")
        iges.add(408, [iges.add(308, [0, "1HA", 1, 5]), 0, 0, -20, 2])
        self.assertIn("y was taken as its length", self.notes(iges.text().replace("-1,", " 1,")))
        self.assert_volume(iges.text().replace("-1,", " 1,"), 6, 8 * parabolic_volume(3))

    def test_iges_lines_may_end_in_any_way_and_hold_any_name(self):
        iges = Iges("2,2HMM")
        parabolic(iges, 1000)
        text = iges.text()
        for variant in text.replace("\n", ""), text.replace("\n", "  \r\n"), text.replace("hull", "船体型线"):
            self.assert_volume(variant, 3, parabolic_volume(3))

    def test_a_rational_surface_is_a_true_circle(self):
        iges = Iges()
        rows = [[(x, y, z) for x in (0, 40)] for y, z in ((0, 0), (4, 0), (4, 4))]
        iges.surface(rows, [1, 1, math.sqrt(0.5), math.sqrt(0.5), 1, 1])
        self.assert_volume(iges.text(), 2, 40 * (16 * math.pi / 3 - 2 * math.sqrt(12)))

    def test_every_kind_of_trimming_gives_the_same_hull(self):
        """The vee is cut off at x = 30."""
        flat = [(0, 0, 0), (0.75, 0, 0), (0.75, 1, 0), (0, 1, 0)]
        for kind in 144, 143, 510:
            for in_space in False, True:
                iges = Iges()
                surface = vee(iges)
                corners = [(40 * u, 4 * v, 4 * v) for u, v, _ in flat] if in_space else flat
                lines = [iges.line(corners[k - 1], corners[k]) for k in range(4)]
                if kind == 144:
                    curve = iges.add(102, [4, *lines])
                    pair = [0, curve] if in_space else [curve, 0]
                    iges.add(144, [surface, 1, 0, iges.add(142, [0, surface, *pair, 0])])
                elif kind == 143:
                    edges = [n for line in lines for n in ([line, 1, 0] if in_space else [0, 1, 1, line])]
                    iges.add(143, [1, surface, 1, iges.add(141, [1, 0, surface, 4, *edges])])
                else:
                    table = iges.add(504, [4, *(n for line in lines for n in (line, 0, 0, 0, 0))])
                    edges = [[0, table, k + 1, 1] + ([0] if in_space else [1, 0, lines[k]]) for k in range(4)]
                    loop = iges.add(508, [4, *(n for edge in edges for n in edge)])
                    iges.add(514, [1, iges.add(510, [surface, 1, 1, loop]), 1])
                with self.subTest(kind=kind, in_space=in_space):
                    self.assert_volume(iges.text(), 2, 120)

    def test_planes_and_sweeps(self):
        """Each is the vee y = z, or else a half cylinder."""
        corners = [(0, 0, 0), (40, 0, 0), (40, 4, 4), (0, 4, 4)]
        for kind in 108, 190, 118, 122, 120:
            iges = Iges()
            lines = [iges.line(corners[k - 1], corners[k]) for k in range(4)]
            want = 160
            if kind in (108, 190):
                numbers = [0, 2, -2, 0] if kind == 108 else [iges.add(116, [7, 1, 1]), iges.add(123, [0, 1, -1])]
                plane = iges.add(kind, numbers)
                iges.add(144, [plane, 1, 0, iges.add(142, [0, plane, 0, iges.add(102, [4, *lines]), 2])])
            elif kind == 120:
                iges.add(120, [iges.line((0, 0, 4), (1, 0, 4)), lines[1], 0, math.pi / 2])
                want = 40 * (16 * math.pi / 3 - 2 * math.sqrt(12))
            else:
                iges.add(kind, [lines[1], lines[3], 1, 0] if kind == 118 else [lines[0], 40, 4, 4])
            with self.subTest(kind=kind):
                self.assert_volume(iges.text(), 2, want)

    def test_iges_curves_are_sections(self):
        iges = Iges()
        for x in range(0, 41, 10):
            across = iges.add(124, [0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0])
            iges.add(100, [x, 0, 4, 0, 0, 4, 4], matrix=across)
        iges.add(110, [0, 4, 4, 40, 4, 4])
        self.assert_volume(iges.text(), 2, 40 * (16 * math.pi / 3 - 2 * math.sqrt(12)))
        self.assertIn("not sections were left out: 1 of 6", self.notes(iges.text()))

    def test_damaged_iges_is_refused_with_its_place(self):
        iges = Iges()
        parabolic(iges)
        self.assertIn("cut short", self.refusal(iges.text()[:1000]))
        self.assertRegex(self.refusal(iges.text().replace("40,", "4x,")), r"line P\d+ has a damaged number")
        iges.add(408, [iges.add(308, [0, "1HA", 1, 3]), 0, 0, 0, 1])
        self.assertIn("D3, of type 308, is nested too deeply", self.refusal(iges.text()))

    def test_appendages_are_named_and_kept_on_request(self):
        hull = stl(polygons(box((0, 40), (-5, 5), (0, 4)), BOX_FACES))
        text = hull + stl(polygons(box((10, 20), (3, 4), (-3, -1)), BOX_FACES), "Pod")
        self.assertRegex(self.notes(text), r"left out .*: 2 'Pod' \(x 10.00 to 20.00, z -3.00 to -1.00\)")
        self.assert_volume(text, 2, 800)
        for name in "pod", "2", "all":
            self.assert_volume(text, 2, 840, "--keep-piece", name, share=0.01)
        self.assertIn("no piece 'fin'", self.refusal(text, "--keep-piece", "fin"))
        iges = Iges()
        parabolic(iges)
        iges.surface([[(15, 0, z), (18, 0.5, z), (21, 0, z)] for z in (-3, 0)], label="FIN")
        self.assertIn("2 'FIN'", self.notes(iges.text()))
        self.assert_volume(iges.text(), 3, parabolic_volume(3))

    def with_pieces(self, *pieces):
        """A box of 800 m³ at a draft of 2 m, with its bottom at z = 0."""
        hull = stl(polygons(box((0, 40), (-5, 5), (0, 4)), BOX_FACES))
        return hull + "".join(stl(faces, f"piece{k}") for k, faces in enumerate(pieces))

    def test_a_kept_fin_bulb_and_rudder_add_their_own_volumes(self):
        def foil(z, aft, chord, side):
            return [(aft + chord * k / 40, side * 0.3 * k * (40 - k) / 400, z) for k in range(41)]

        def skin(rows):
            return [[a[k], a[k + 1], b[k + 1], b[k]] for a, b in zip(rows, rows[1:]) for k in range(len(a) - 1)]

        def ring(t):
            radius, turns = math.sin(t), [math.pi * k / 24 for k in range(49)]
            return [(18 - 4 * math.cos(t), radius * math.sin(a), -7.05 + radius * math.cos(a)) for a in turns]

        # The swept fin runs on into the hull, and its sides are separate. The rudder is hung aft of the transom.
        fin = [skin([foil(-6, 16, 4, side), foil(1, 19.5, 4, side)]) for side in (1, -1)]
        bulb = skin([ring(math.pi * k / 48) for k in range(49)])
        rudder = polygons(box((-1.5, -0.5), (-0.1, 0.1), (-3, 3)), BOX_FACES)
        for pieces, volume in (fin, 2 / 3 * 4 * 0.6 * 6), ([bulb], 4 / 3 * math.pi * 4), ([rudder], 0.2 * 5):
            text = self.with_pieces(*pieces)
            self.assert_volume(text, 2, 800 + volume, *KEEP_ALL, share=0.01 * volume / 800)
        kept = self.file(self.with_pieces(*fin, bulb, rudder)), *KEEP_ALL
        notes = warnings_of("hydro", *kept, "--draft", "2")
        self.assertLess(float(re.findall(r"([\d.]+) mm at worst", notes)[0]), 30)
        self.assertNotRegex(notes, "crosses|deck")
        batten("import", *kept, "-o", self.path("kept.batten"))
        batten("export", self.path("kept.batten"), "-o", self.path("book.csv"))
        for name in "kept.batten", "book.csv":
            got = json_of("hydro", self.path(name), "--draft", "2")["rows"][0]["volume"]
            self.assertAlmostEqual(got, 800 + 9.6 + 16.755 + 1, delta=0.2)

    def test_pieces_that_overlap_count_once_and_a_step_stays_square(self):
        fin = polygons(box((18, 22), (-0.2, 0.2), (-5.5, 0.5)), BOX_FACES)
        shoe = polygons(box((16, 23), (-1, 1), (-6, -5)), BOX_FACES)
        self.assert_volume(self.with_pieces(fin, shoe), 2, 800 + 8 + 14, *KEEP_ALL, share=1e-4)
        side = [(10, -1), (10, -2), (14, -2), (14, -4), (16, -4), (16, -1)]
        skeg = [[(x, y, z) for x, z in side[2:] + side[:2]] for y in (-0.25, 0.25)]
        skeg += [[skeg[0][k - 1], skeg[0][k], skeg[1][k], skeg[1][k - 1]] for k in range(6)]
        self.assert_volume(self.with_pieces(skeg), 2, 805, *KEEP_ALL, share=5e-5)
        hidden = self.with_pieces(polygons(box((18, 22), (-0.2, 0.2), (0.5, 1)), BOX_FACES))
        self.assertIn("hidden", self.notes(hidden, *KEEP_ALL))

    def test_the_square_end_of_a_boss_is_a_step(self):
        """A pipe 2 m across runs from a skeg, under the counter, to x = 4.3."""

        def section(x):
            radius = [(math.sin(k * math.pi / 24) * (0 < k < 24), 2 - math.cos(k * math.pi / 24)) for k in range(25)]
            keel = 3 + 2 * (1 - min(x / 12, 1) ** 2)
            side = [(6 * math.sin(k * math.pi / 48), 9 - (9 - keel) * math.cos(k * math.pi / 48)) for k in range(25)]
            return [(x, *p) for p in radius], [(x, *p) for p in side]

        def skin(rows):
            return [[a[k], a[k + 1], b[k + 1], b[k]] for a, b in zip(rows, rows[1:]) for k in range(24)]

        places = [k / 2 for k in range(81)]
        faces = skin([section(x)[1] for x in places]) + skin([section(x)[0] for x in [4.3] + places[9:]])
        text = stl(faces + [section(4.3)[0]])
        for turn, outside, inside in ([], 4.28, 4.32), (["--bow-first"], 35.72, 35.68):
            cut = "--at-x", f"{outside},{inside}", "--at-z", "0.8,2,3.3"
            table = json_of("offsets", self.file(text), *turn, "--station-spacing", "2", "--tolerance", "1m", *cut)
            rows = dict(zip(table["stations"], table["half_breadths"]))
            self.assertEqual(rows[outside], [None] * 3)
            self.assertEqual(rows[inside][::2], [None] * 2)
            self.assertAlmostEqual(rows[inside][1], 1, delta=0.005)

    def test_a_dxf_spline_without_knots_is_refused(self):
        points = "".join(f"10\n0\n20\n{k}\n30\n{k * k}\n" for k in range(4))
        text = f"0\nSECTION\n2\nENTITIES\n0\nSPLINE\n71\n3\n{points}0\nENDSEC\n0\nEOF\n"
        self.assertIn("knots", self.refusal(text))

    def test_a_chine_between_waterlines_stays_sharp(self):
        section = [(0, 0), (3, 1.33), (4, 4)]
        faces = [[(0, *a), (40, *a), (40, *b), (0, *b)] for a, b in zip(section, section[1:])]
        table = json_of("offsets", self.file(stl(faces)), "--at-x", "20.3", "--at-z", "1.3,1.33,1.36")
        for got, want in zip(table["half_breadths"][0], (3 * 1.3 / 1.33, 3, 3 + 0.03 / 2.67)):
            self.assertAlmostEqual(got, want, delta=1e-4)

    def test_a_tolerance_adds_cuts_until_it_is_met(self):
        """A vee whose breadth swells and shrinks every 10 m, first cut too coarsely to see that."""

        def breadth(x):
            return 4 + 0.3 * math.sin(math.pi * x / 5)

        rows = [[(k / 10, 0, 0), (k / 10, breadth(k / 10), 4)] for k in range(401)]
        text = stl([a + b[::-1] for a, b in zip(rows, rows[1:])])
        coarse = "--station-spacing", "5", "--waterline-spacing", "1"
        worst = float(re.findall(r"([\d.]+) mm at worst", self.notes(text, *coarse))[0])
        self.assertAlmostEqual(worst, 300, delta=1)
        self.assertNotIn("not met", self.notes(text, *coarse, "--tolerance", "5mm"))
        table = json_of("offsets", self.file(text), *coarse, "--tolerance", "5mm", "--at-x", "1:39:1", "--at-z", "3")
        for x, row in enumerate(table["half_breadths"], 1):
            self.assertAlmostEqual(row[0], 0.75 * breadth(x), delta=0.005 * math.sqrt(2))
        self.assertIn("--tolerance has no meaning", self.refusal("x,0,1\n0,1,2\n9,1,2\n", "--tolerance", "1mm"))

    def drawing(self, draw, unit=6):
        document = ezdxf.new(units=unit)
        for x in range(0, 41, 10):
            draw(document.modelspace(), x)
        return self.saved(document)

    def test_dxf_sections_in_space(self):
        segment = 40 * (16 * math.pi / 3 - 2 * math.sqrt(12))
        quarter = math.tan(math.pi / 8)
        for draw in (
            lambda s, x: s.add_rational_spline([(x, 0, 0), (x, 4, 0), (x, 4, 4)], [1, math.sqrt(0.5), 1], 2),
            lambda s, x: s.add_arc((0, 4, x), 4, 270, 0, dxfattribs={"extrusion": (1, 0, 0)}),
            lambda s, x: s.add_lwpolyline(
                [(0, 0, quarter), (4, 4, 0)], "xyb", dxfattribs={"extrusion": (1, 0, 0), "elevation": x}
            ),
        ):
            self.assert_volume(self.drawing(draw), 2, segment)
        text = self.drawing(lambda s, x: s.add_polyline3d([(1000 * x, 0, 0), (1000 * x, 4000, 4000)]), unit=4)
        self.assert_volume(text, 2, 160)
        self.assertIn("cut short", self.refusal(text[: text.index(b"SEQEND")]))

    def test_a_flat_body_plan_takes_its_positions_from_the_options(self):
        def draw(space, x):
            space.add_lwpolyline([(100, 50), (100 + (4 if x > 15 else -4), 54)])
            space.add_line((90, 50 + x / 10), (110, 50 + x / 10))

        text = self.drawing(draw)
        self.assertRegex(self.refusal(text), "5 curves .* --station-positions")
        self.assert_volume(text, 2, 160, "--station-positions", "0,5,20,30,40")

    def saved(self, document):
        document.saveas(self.path("drawing.dxf"))
        with open(self.path("drawing.dxf"), "rb") as file:
            return file.read()

    def test_dxf_faces_and_meshes(self):
        faces = polygons(WEDGE, WEDGE_FACES)

        def grid(space):
            mesh = space.add_polymesh((2, 3))
            for k, point in enumerate([(x, y, z) for x in (0, 40) for y, z in ((-5, 4), (5, 4), (0, 0))]):
                mesh.set_mesh_vertex(divmod(k, 3), point)
            mesh.close(False, True)

        for draw, want in (
            (lambda space: [space.add_3dface(face) for face in faces], 400),
            (lambda space: space.add_polyface().append_faces(faces), 400),
            (grid, 200),
        ):
            document = ezdxf.new(units=6)
            draw(document.modelspace())
            self.assert_volume(self.saved(document), 2, want)

    def test_dxf_blocks_are_placed(self):
        """The wedge is drawn along y, away from its base point, and is turned and stretched twice."""
        document = ezdxf.new(units=6)
        wedge = document.blocks.new("Wedge", base_point=(7, 1, 3))
        for face in polygons([(7 - y, 1 + x / 2, 3 + z) for x, y, z in WEDGE], WEDGE_FACES):
            wedge.add_3dface(face)
        document.blocks.new("Hull").add_blockref("WEDGE", (5, 0, 0), {"rotation": -90, "yscale": 2})
        document.modelspace().add_blockref("Hull", (1, 0, 1), {"xscale": 1.5, "zscale": 2})
        row = json_of("hydro", self.file(self.saved(document)), "--draft", "7")["rows"][0]
        self.assertAlmostEqual(row["volume"], 60 * 5 * 6, delta=1)
        self.assertAlmostEqual(row["lcb"], 8.5 + 20, delta=0.01)
        wedge.add_blockref("Hull", (0, 0, 0))
        self.assertRegex(self.refusal(self.saved(document)), r"INSERT at line \d+: blocks are nested more than 16")

    def test_dxf_sections_may_be_copies_of_a_block(self):
        document = ezdxf.new(units=6)
        document.blocks.new("Frame").add_polyline3d([(0, 0, 0), (0, 4, 4)])
        document.modelspace().add_blockref("Frame", (0, 0, 0)).grid(size=(1, 5), spacing=(0, 10))
        self.assert_volume(self.saved(document), 2, 160)

    def test_blocks_on_a_body_plan_are_named_and_left_out(self):
        document = ezdxf.new(units=6)
        document.blocks.new("Arrow").add_line((0, 0), (1, 2))
        document.modelspace().add_blockref("Arrow", (9, 9))
        for _ in range(3):
            document.modelspace().add_lwpolyline([(0, 0), (4, 4)])
        self.assert_volume(self.saved(document), 2, 160, "--station-spacing", "20")
        self.assertIn("left out: Arrow", self.notes(self.saved(document), "--station-spacing", "20"))

    def test_an_uneven_flat_of_bottom_is_made_flat(self):
        """A barge with a bilge radius of 2 m, whose bottom waves by 1 mm and is 9 mm down in one place."""
        bilge = [(8 + 2 * math.sin(k * math.pi / 32), 2 - 2 * math.cos(k * math.pi / 32)) for k in range(1, 17)]
        rows = []
        for x in range(0, 101, 2):
            bottom = [(y, 0.001 * round(math.sin(x + 2 * y)) - 0.01 * ((x, y) == (50, 4))) for y in range(9)]
            rows.append([(x, y, z) for y, z in bottom + bilge + [(10, 8)]])
        text = stl([[a[k], b[k], b[k + 1], a[k + 1]] for a, b in zip(rows, rows[1:]) for k in range(len(a) - 1)])
        self.assertRegex(self.notes(text), r"flat of bottom is uneven by up to 9 mm, and was made flat at 0 m")
        table = json_of("offsets", self.file(text), "--at-x", "3:97:7", "--at-z", "0")["half_breadths"]
        for row in table:
            self.assertAlmostEqual(row[0], 8, delta=0.01)

    def test_a_minute_overlap_in_a_side_is_no_knuckle(self):
        section = [(0, 0), (3, 3), (3.00001, 2.99999), (4, 4)]
        text = stl([[(0, *a), (40, *a), (40, *b), (0, *b)] for a, b in zip(section, section[1:])])
        batten("import", self.file(text), "-o", self.path("vee.batten"))
        with contextlib.closing(sqlite3.connect(self.path("vee.batten"))) as project:
            self.assertEqual(project.execute("SELECT sum(knuckle) FROM point").fetchone(), (0,))

    def test_a_slight_rise_of_floor_is_not_a_flat(self):
        section = [(y, y / 500) for y in range(11)] + [(10, 8)]
        text = stl([[(0, *a), (100, *a), (100, *b), (0, *b)] for a, b in zip(section, section[1:])])
        self.assertNotIn("made flat", self.notes(text))

    def test_the_profile_is_followed_between_stations_and_waterlines(self):
        """A vee whose keel is z = 2 (1 - x / 20)⁴, with no station or waterline near x = 5."""
        rows = [[(k / 4, 0, 2 * (1 - k / 80) ** 4), (k / 4, 4, 4)] for k in range(161)]
        text = stl([a + b[::-1] for a, b in zip(rows, rows[1:])])
        coarse = "--station-spacing", "10", "--waterline-heights", "3"
        table = json_of("offsets", self.file(text), *coarse, "--at-x", "5", "--at-z", "0.62,0.645")
        below, above = table["half_breadths"][0]
        self.assertFalse(below)
        self.assertGreater(above, 0)

    def test_a_reverse_transom_is_not_a_deck_edge(self):
        points = [(2 * (z == 4) if x == 0 else x, y, z) for x, y, z in box((0, 40), (-5, 5), (0, 4))]
        name = self.file(stl(polygons(points, BOX_FACES)))
        self.assertNotIn("deck edge", warnings_of("hydro", name, "--draft", "2"))
        self.assertIn("deck edge", warnings_of("hydro", name, "--draft", "4.1"))

    def test_a_tolerance_that_cannot_be_met_is_named_with_its_place(self):
        """A crease at x = 20 is narrower than two stations may be apart."""
        rows = [[(x, 0, 0), (x, y, 4)] for x, y in ((0, 4), (19.999, 4), (20, 5), (20.001, 4), (40, 4))]
        text = stl([a + b[::-1] for a, b in zip(rows, rows[1:])])
        notes = self.notes(text, "--station-spacing", "5", "--tolerance", "0.1mm")
        self.assertRegex(notes, r"tolerance of 0.1 mm was not met at x: [\d.]+")

    def test_batten_reads_its_own_exports(self):
        want = json_of("hydro", "sample:chine-boat", "--draft", "0.5")["rows"][0]["volume"]
        for name in "boat.igs", "boat.stl", "boat.dxf":
            batten("export", "sample:chine-boat", "-o", self.path(name))
            with open(self.path(name), "rb") as file:
                self.assert_volume(file.read(), 0.5, want)


if __name__ == "__main__":
    unittest.main()

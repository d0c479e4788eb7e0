"""Imports GHS files made of boxes, whose volumes are known."""

import os
import unittest

from support import Case, batten, json_of, warnings_of


def shape(name, y, z=(0, 10), x=(-100, 0)):
    """A box between these pairs of coordinates, in feet."""
    corners = f"{y[0]},{z[0]}\n{y[1]},{z[0]}\n{y[1]},{z[1]}\n{y[0]},{z[1]}\n"
    sections = "".join(f"{x[0] + (x[1] - x[0]) * k / 4},4\n{corners}" for k in range(5))
    return f"*\n{name}\n5\n{sections}0,0,0\n"


def component(name, of, side=0, shift="0,0,0", effect=1):
    return f"**\n{name}\n{side}\n{effect}\n{shift}\n{of}\n"


def part(name, *components, kind=1):
    return f"***\n{name}\nWATER\n{kind}\n1.025\n0,0,0\n{len(components)}\n" + "".join(c + "\n" for c in components)


BARGE = shape("S", (0, 10)) + component("MAIN.C", "S")


class Ghs(Case):
    def read(self, text, cubic_feet, half_breadth=10):
        """Checks the volume at a draft of 5 ft and the breadth, and returns the notes."""
        self.write("ship.gf", f"Barge\nP:F\n{text}****\n")
        row = json_of("hydro", self.path("ship.gf"), "--draft", "5ft")["rows"][0]
        self.assertAlmostEqual(row["volume"] / 0.3048**3, cubic_feet, delta=1e-3 * cubic_feet)
        notes = warnings_of("import", self.path("ship.gf"), "-o", self.path("ship.batten"))
        os.remove(self.path("ship.batten"))
        self.assertIn(f"{2 * 0.3048 * half_breadth:.3f} m wide", notes)
        return notes

    def test_tanks_and_windage_are_named_and_left_out(self):
        tank = shape("T", (0, 5), (1, 6)) + component("C1", "T") + part("FO1.C", "C1", kind=4)
        sail = shape("W", (0, 30), (10, 90)) + component("RIG", "W") + part("RIG", "RIG", kind=10)
        notes = self.read(tank + sail + shape("S", (0, 10)) + component("C1", "S") + part("BARGE", "C1"), 10000)
        self.assertIn("tanks left out: C1", notes)
        self.assertIn("windage left out: RIG", notes)

    def test_a_file_of_tanks_is_refused(self):
        self.write("ship.gf", "Tanks\n" + BARGE + part("FO1.C", "MAIN.C", kind=4) + "****\n")
        self.assertIn("no hull", batten("offsets", self.path("ship.gf"), status=2))

    def test_appendages_and_deductions_are_named(self):
        skeg = shape("K", (0, 1), (-2, 0), (-50, 0)) + component("HULLSKEG", "K")
        well = shape("M", (0, 2), x=(-60, -50)) + component("WELL", "M", effect=-1)
        notes = self.read(skeg + well + BARGE + part("HULL", "HULLSKEG", "WELL", "MAIN.C"), 10000)
        self.assertIn("HULLSKEG (1.0 %", notes)
        self.assertRegex(notes, "deduct.*WELL")

    def test_each_side_and_shift_gives_the_same_barge(self):
        for y, side, across in [((0, 10), 0, 7), ((-10, 10), 1, 0), ((-10, 10), -1, -4), ((20, 40), 1, 0), ((0, 10), -1, 0)]:
            text = shape("S", y, (-3, 7)) + component("C", "S", side, f"30,{across},3") + part("HULL", "C")
            self.assertEqual("off the centreline" in self.read(text, 10000), across != 0 or y[0] == 20)

    def test_two_halves_make_one_hull(self):
        halves = component("A.P", "S", -1) + component("B.S", "S", 1)
        self.assertNotIn("left out", self.read(shape("S", (0, 10)) + halves + part("HULL", "A.P", "B.S"), 10000))

    def test_each_way_to_write_a_catamaran(self):
        for shapes, port, starboard in [
            (shape("S", (14, 20)), ("S", -1), ("S", 1)),
            (shape("S", (-3, 3)), ("S", 1, "0,-17,0"), ("S", 1, "0,17,0")),
            (shape("S", (0, 6)), ("S", -1, "0,-14,0"), ("S", 1, "0,14,0")),
            (shape("S", (0, 3)), ("S", 0, "0,0,0"), ("S", 0, "0,34,0")),
            (shape("P", (-20, -14)) + shape("S", (14, 20)), ("P", 1), ("S", 1)),
        ]:
            text = shapes + component("A", *port) + component("B", *starboard)
            for parts in [part("HULL", "A", "B"), part("PORT", "A") + part("STBD", "B")]:
                self.assertNotIn("left out", self.read(text + parts, 6000, 20))

    def test_a_bridge_deck_is_not_taken_for_the_hull(self):
        hulls = shape("S", (14, 20)) + component("A", "S", 1) + component("B", "S", -1)
        deck = shape("D", (0, 20), (10, 14)) + component("DECK", "D")
        self.assertIn("DECK (133.3 %", self.read(deck + hulls + part("HULL", "DECK", "A", "B"), 6000, 20))

    def test_components_end_to_end_are_one_hull(self):
        rudder = shape("R", (0, 0.5), (0, 8), (0, 4)) + component("RUDDER", "R")
        for bow, volume in [(10, 15000), (8, 14500)]:
            ends = shape("E", (0, bow), x=(-25, 0)) + component("BOW", "E", shift="-100,0,0")
            ends += shape("F", (0, 10), x=(0, 25)) + component("STERN", "F")
            text = BARGE + ends + rudder.replace("0,0,0\nR", "25,0,0\nR") + part("HULL", "BOW", "RUDDER", "MAIN.C", "STERN")
            self.assertRegex(self.read(text, volume), r"left out.*: RUDDER \([^,]*\n")

    def test_an_outrigger_on_one_side_is_named(self):
        text = BARGE + shape("A", (20, 22)) + component("AMA", "A", 1) + part("HULL", "MAIN.C", "AMA")
        self.assertIn("AMA (10.0 %", self.read(text, 10000))


if __name__ == "__main__":
    unittest.main()

"""batten shape shows the stored choices, and makes them afresh only when it is asked to."""

import unittest

from support import Case, batten, json_of


def choices(hull, *options):
    return {row["feature"]: row for row in json_of("shape", hull, *options)["recognised"]}


def extent(row):
    return row["present"], row["points"], row["from"], row["to"]


class Shape(Case):
    def sections(self, stations, outline):
        blocks = ("".join(f"{x} {y} {z}\n" for y, z in outline(x)) for x in stations)
        self.write("hull.txt", "\n".join(blocks))
        return self.path("hull.txt")

    def test_a_chine_is_shown_as_a_knuckle(self):
        vee = [(0, 0), (1, 0.2), (2, 0.4), (3, 0.6), (3.1, 1.2), (3.2, 1.8), (3.3, 2.4)]
        hull = self.sections(range(2, 23, 4), lambda x: [(y * (1 - x * x / 2000), z) for y, z in vee])
        found = choices(hull)
        self.assertEqual(extent(found["knuckles"]), ("yes", 6, 2, 22))
        self.assertEqual(extent(found["corners"]), ("no", 0, None, None))

    def test_the_foot_of_a_rake_is_shown_as_a_corner(self):
        def barge(x):
            bottom = max(0, x - 24) / 4
            return [(0, bottom), (5, bottom), (5, 4)]

        found = choices(self.sections(range(0, 37, 4), barge))
        self.assertEqual(extent(found["corners-on-station"]), ("yes", 3, 24, 24))
        self.assertEqual(found["flat-fore-end"]["present"], "yes")

    def test_a_joint_is_stored_and_can_be_overruled(self):
        def box(x):
            return [(0, 0), (5, 0), (5, 4 if x < 20.05 else 6)]

        hull, ship = self.sections([0, 10, 20, 20.1, 30, 40], box), self.path("ship.batten")
        self.assertEqual(extent(choices(hull)["step"]), ("yes", None, 20, 20.1))
        batten("shape", hull, "--joint", "x=20=smooth", "--joint", "x=30=corner", "-o", ship)
        batten("export", ship, "-o", self.path("book.csv"))
        for source in ship, self.path("book.csv"):
            found = choices(source, "--recognise")
            self.assertNotIn("step", found)
            self.assertEqual(extent(found["corners-on-station"]), ("yes", 3, 30, 30))
        self.assertIn("step", choices(ship, "--joint", "auto"))

    def test_a_narrow_bow_can_be_cut_off_square(self):
        def vee(x):
            return [(y * (1 - x * x / 440), y * y / 4) for y in (0, 1, 2, 3, 4)]

        hull = self.sections(range(0, 21, 4), vee)
        ends = {}
        for choice in "yes", "no":
            rows = json_of("shape", hull, "--square-bow", choice)["features"]
            ends[choice] = next(row for row in rows if row["feature"] == "square-bow")
        self.assertEqual((ends["yes"]["present"], ends["yes"]["to"]), ("yes", 20))
        self.assertAlmostEqual(ends["yes"]["y"], 4 / 11, 6)
        self.assertEqual(ends["no"]["present"], "no")

    def test_a_choice_that_the_offsets_do_not_allow_is_reported(self):
        self.assertEqual(json_of("shape", "sample:cargo", "--bottom", "x=60=round")["unmet"], [])
        unmet = json_of("shape", "sample:wigley", "--parallel-midbody", "yes")["unmet"]
        self.assertEqual([row["reason"].split(":")[0] for row in unmet], ["Parallel midbody"])

    def test_recognising_afresh_is_one_step_and_keeps_overrulings(self):
        book, ship = self.path("cargo.csv"), self.path("ship.batten")
        batten("export", "sample:cargo", "-o", book)
        with open(book, encoding="utf-8") as file:
            self.write("cargo.csv", file.read().replace("done flat-of-side", "done"))
        batten("shape", book, "--transom", "no", "-o", ship)
        self.assertEqual(choices(ship)["flat-of-side"]["present"], "no")
        self.assertEqual(choices(ship, "--recognise")["flat-of-side"]["present"], "yes")
        before = json_of("shape", ship)
        batten("shape", ship, "--recognise", "-o", ship)
        self.assertEqual(choices(ship), choices("sample:cargo"))
        self.assertEqual(json_of("shape", ship)["features"][2]["choice"], "no")
        batten("history", ship, "--undo")
        self.assertEqual(json_of("shape", ship), before)


if __name__ == "__main__":
    unittest.main()

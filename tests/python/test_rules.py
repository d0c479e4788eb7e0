"""Rules and the tolerance are kept with the hull, and each fairing reports on them."""

import unittest

from support import Case, batten, json_of, warnings_of


def rules_of(hull, *options):
    return [(row["kind"], row["place"]) for row in json_of("fair", hull, "--dry-run", *options)["rules"]]


class Rules(Case):
    def test_rules_survive_a_project_a_loft_book_and_undo(self):
        boat, book = self.path("boat.batten"), self.path("boat.csv")
        batten("import", "sample:chine-boat", "-o", boat)
        batten("fair", boat, "--developable", "Keel,Chine", "--convex", "x=:3,z=0.5:", "-o", boat)
        want = [("convex", "x to 3.000 m, z from 0.500 m"), ("developable", "Keel to Chine")]
        batten("export", boat, "-o", book)
        self.assertEqual(rules_of(boat), want)
        self.assertEqual(rules_of(book), want)
        self.assertEqual(rules_of(boat, "--forget", "1"), want[1:])
        self.assertEqual(rules_of(book, "--forget", "rules"), [])
        self.assertIn("2 rules", batten("fair", boat, "--forget", "3", "--dry-run", status=2))
        batten("history", boat, "--undo")
        self.assertEqual(rules_of(boat), [])

    def test_the_tolerance_is_remembered_until_it_is_forgotten(self):
        ship = self.path("ship.batten")
        usual = json_of("fair", "sample:cargo-rough", "--dry-run")["tolerance"]
        batten("fair", "sample:cargo-rough", "--tolerance", "80mm", "-o", ship)
        again = json_of("fair", ship, "--dry-run")
        self.assertEqual((again["tolerance"], again["moved"]), (0.08, 0))
        self.assertEqual(json_of("fair", ship, "--forget", "tolerance", "--dry-run")["tolerance"], usual)

    def test_a_rule_that_is_not_held_is_warned_of(self):
        warning = warnings_of("fair", "sample:yacht", "--straight", "Sheer height", "--dry-run")
        self.assertIn("Sheer height is not straight: that needs a tolerance of", warning)

    def test_a_bad_region_is_refused(self):
        self.assertIn("--region", batten("fair", "sample:yacht", "--region", "y=1:2", "--dry-run", status=2))


if __name__ == "__main__":
    unittest.main()

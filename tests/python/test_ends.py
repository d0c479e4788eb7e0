"""End conditions either shape their line, or are reported."""

import unittest

from support import Case, batten, json_of, warnings_of

KEEL = ("sample:chine-boat", "--line", "Keel half-breadth")


class Ends(Case):
    def test_a_slope_shapes_a_station_on_the_flat_of_side(self):
        ship = self.path("ship.batten")
        choice = ("--line", "x=60", "--end", "slope=0.5")
        self.assertEqual(warnings_of("ends", "sample:cargo", *choice, "-o", ship), "")
        cut = json_of("offsets", ship, "--at-x", "60", "--at-z", "10,10.9999,11")
        offset, below, deck = cut["half_breadths"][0]
        self.assertAlmostEqual((deck - below) / 1e-4, 0.5, delta=1e-3)
        self.assertAlmostEqual(offset, 10, 6)
        self.assertAlmostEqual(deck, 10, 6)

    def test_a_condition_that_cannot_apply_is_a_warning(self):
        for command in (["ends"], ["fair", "--dry-run"]):
            said = warnings_of(*command, *KEEL, "--end", "slope=0.5")
            self.assertRegex(said, "warning: Keel half-breadth: .*lies on the centreline")

    def test_the_comparison_says_which_rows_cannot_apply(self):
        self.assertEqual(warnings_of("ends", *KEEL), "")
        rows = {row["ends"]: row["warning"] for row in json_of("ends", *KEEL)["rows"]}
        self.assertIsNone(rows["auto"])
        self.assertIn("lies on the centreline", rows["natural"])
        self.assertRegex(batten("ends", *KEEL), "natural .*lies on the centreline")


if __name__ == "__main__":
    unittest.main()

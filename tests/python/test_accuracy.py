"""The measures of ./dev accuracy, against closed forms."""

import sys
import unittest
from pathlib import Path

import numpy as np

from support import PROGRAM, Case

sys.path.insert(0, str(Path(__file__).parents[2] / "bench"))

from accuracy import cases, forms, measures, mesh, shading
from accuracy.program import Program


def sphere(x, t):
    """Of radius 2, below its centre at x = 2, z = 2."""
    radius = np.sqrt(np.maximum(4 - (x - 2) ** 2, 0))
    return radius * np.sin(t * np.pi / 2), 2 - radius * np.cos(t * np.pi / 2)


BOWL = forms.Form("Bowl", 4, 2, sphere)


class Measures(Case):
    def test_true_volumes_and_normals(self):
        self.assertAlmostEqual(cases.volume_of(forms.FORMS[0]) / (4 / 9 * 100 * 10 * 6.25), 1, 6)
        truth = cases.truth_of(BOWL)
        self.assertAlmostEqual(truth.volume, 2 / 3 * np.pi * 8, 5)
        np.testing.assert_allclose(truth.normals, (truth.points - [2, 0, 2]) / 2, atol=1e-5)
        self.assertEqual(truth.inflections, 0)

    def test_the_convex_boats_have_no_inflections(self):
        for form in forms.FORMS[1:3]:
            self.assertEqual(cases.truth_of(form).inflections, 0, form.name)

    def test_distance_and_curvature_of_a_sphere(self):
        bowl = cases.mesh_of(BOWL, 201)
        directions = mesh.unit(np.random.default_rng(1).uniform([-1, 1, -2], [1, 2, -1], (99, 3)))
        distances, normals = mesh.nearest(bowl, [2, 0, 2] + 2.1 * directions)
        np.testing.assert_allclose(distances, 0.1, atol=1e-4)
        np.testing.assert_allclose(normals, directions, atol=0.02)
        inner = abs(bowl.centres() - [2, 1.4, 0.6]).max(axis=1) < 0.4
        np.testing.assert_allclose(shading.normals_and_curvature(bowl)[inner, :, 3], 0.25, 1e-3)

    def test_a_cut_of_a_sphere_is_one_arc(self):
        (arc,) = mesh.cut(cases.mesh_of(BOWL, 201), mesh.X, 3.01)
        np.testing.assert_allclose(np.hypot(*(arc - [0, 2]).T), np.sqrt(4 - 1.01**2), atol=1e-4)

    def test_only_waves_above_the_tolerance_have_inflections(self):
        x = np.linspace(0, 6 * np.pi, 999)
        self.assertEqual(measures.count_inflections(np.c_[x, np.sin(x)], 0.01), 5)
        self.assertEqual(measures.count_inflections(np.c_[x, 0.004 * np.sin(x)], 0.01), 0)

    def test_an_exported_box_has_its_volume_and_its_distances(self):
        self.write("box.csv", "x\\z,0,1,2\n0,3,3,3\n5,3,3,3\n10,3,3,3\n")
        box = Program(Path(PROGRAM)).solid(Path(self.path("box.csv")))
        self.assertAlmostEqual(box.volume(), 120, 4)
        points = np.array([[5, 3.5, 1], [13, 7, 1], [0.2, 1, 1], [11, 5, 4.0]])
        np.testing.assert_allclose(mesh.nearest(box, points)[0], [0.5, 5, 0.2, 3], atol=1e-6)


if __name__ == "__main__":
    unittest.main()

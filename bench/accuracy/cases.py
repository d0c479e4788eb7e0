"""What is scored: a file of offsets, with the true shape that it was taken from."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

import numpy as np

from .forms import Form
from .measures import Box, Score, inflections
from .mesh import X, Y, Z, Floats, Mesh, dot, unit

SUFFIXES = {"table": ".csv", "sections": ".sections.txt"}

# As shares of the length and the depth.
STATIONS = np.array([0, 0.5, 1, 1.5, *range(2, 19), 18.5, 19, 19.5, 20]) / 20
WATERLINES = np.array([0, 0.5, *range(1, 13)]) / 12
POINTS_ON_SECTION = 17


@dataclass(frozen=True)
class Truth:
    points: Floats
    normals: Floats
    box: Box
    inflections: int | None
    volume: float | None = None


@dataclass(frozen=True)
class Case:
    name: str
    source: str  # a key of SUFFIXES
    path: Path
    truth: Truth
    first_release: Score | None = None


def outline(form: Form, x: float, n: int = 200_001) -> Floats:
    """n points (y, z) at equal steps of t."""
    return np.column_stack(form.surface(np.array(x), np.linspace(0, 1, n)))


def volume_of(form: Form) -> float:
    nodes, weights = np.polynomial.legendre.leggauss(400)  # type: ignore[no-untyped-call]
    areas = [np.trapz(*outline(form, form.length * (1 + node) / 2, 8001).T) for node in nodes]
    return float(form.length * weights @ areas)


def mesh_of(form: Form, n: int = 401) -> Mesh:
    """The starboard shell, less the triangles that touch the centreplane."""
    x, t = np.meshgrid(np.linspace(0, form.length, n), np.linspace(0, 1, n), indexing="ij")
    vertices = np.dstack([x, *form.surface(x, t)]).reshape(-1, 3)
    first = np.arange(n * n).reshape(n, n)[:-1, :-1].reshape(-1, 1)
    triangles = (first + [0, 1, n + 1, 0, n + 1, n]).reshape(-1, 3)
    return Mesh(vertices, triangles).part(vertices[triangles, Y].min(axis=1) > 0)


def truth_of(form: Form) -> Truth:
    """Its points are spread evenly over the area of the shell."""
    random = np.random.default_rng(1)
    x, t = random.uniform(0.001, 0.999, (2, 200_000)) * np.array([[form.length], [1]])
    step = 1e-6

    def point(dx: float, dt: float) -> Floats:
        at = x + dx * form.length
        return np.column_stack([at, *form.surface(at, t + dt)])

    around = [point(step, 0), point(-step, 0), point(0, step), point(0, -step)]
    normals = np.cross(around[2] - around[3], around[0] - around[1])
    area = np.sqrt(dot(normals, normals)) * (np.array(around)[..., Y].min(axis=0) > 0)
    chosen = random.choice(len(x), 6000, p=area / area.sum())
    points = point(0, 0)
    box = Box(0, form.length, 0, form.depth, points[:, Y].max())
    own = inflections(mesh_of(form), box)
    return Truth(points[chosen], unit(normals[chosen]), box, own, volume_of(form))


def table_text(form: Form) -> str:
    heights = form.depth * WATERLINES
    rows = ["x\\z," + ",".join(f"{z:.6f}" for z in heights)]
    for x in form.length * STATIONS:
        y, z = outline(form, x).T
        side = np.append(np.diff(z) > 0, True)
        breadths = np.interp(heights, z[side], y[side], left=0)
        rows.append(",".join(f"{value:.6f}" for value in (x, *breadths)))
    return "\n".join(rows) + "\n"


def section_points(form: Form, x: float) -> Floats:
    """At equal steps of girth, and at each knuckle and each end of a run."""
    dense = outline(form, x)
    wide = dense[:, 0] > 1e-9
    in_hull = wide[1:] | wide[:-1]
    if not in_hull.any():
        return dense[:0]
    girth = np.append(0, np.cumsum(in_hull * np.hypot(*np.diff(dense, axis=0).T)))
    ends = np.flatnonzero(np.diff(in_hull, prepend=False, append=False))
    fixed = sorted({*ends, *(round(t * len(in_hull)) for t in form.knuckles)})
    chosen = set(fixed)
    for start, end in zip(girth[fixed], girth[fixed[1:]]):
        if end > start:
            spans = max(round((POINTS_ON_SECTION - 1) * (end - start) / girth[-1]), 2)
            chosen.update(np.searchsorted(girth, np.linspace(start, end, spans + 1)[1:-1]))
    return dense[sorted(chosen)]


def sections_text(form: Form) -> str:
    """A hull that closes at its end station is given one just short of that instead."""
    blocks = []
    for x in form.length * STATIONS:
        if len(section_points(form, x)) == 0:
            x = np.clip(x, 0.005 * form.length, 0.995 * form.length)
        blocks.append("".join(f"{x:.6f} {y:.6f} {z:.6f}\n" for y, z in section_points(form, x)))
    return "\n".join(blocks)


def cases_of_form(form: Form, folder: Path) -> Iterator[Case]:
    """Writes their files in the folder."""
    truth = truth_of(form)
    for source, text_of in (("table", table_text), ("sections", sections_text)):
        if form.fits_table or source != "table":
            path = folder / (form.name.lower().replace(" ", "-") + SUFFIXES[source])
            path.write_text(text_of(form))
            yield Case(form.name, source, path, truth)


def cases_in_folder(folder: Path) -> Iterator[Case]:
    record = folder / "first-release.json"
    released = json.loads(record.read_text()) if record.exists() else {}
    for path in sorted(folder.glob("*.true.csv.gz")):
        name = path.name.removesuffix(".true.csv.gz")
        points, normals = np.hsplit(np.loadtxt(path, delimiter=",", skiprows=1, ndmin=2), 2)
        low, high = points.min(axis=0), points.max(axis=0)
        known = released.get(name, {})
        box = Box(*known.get("box", (low[X], high[X], low[Z], high[Z], high[Y])))
        truth = Truth(points, normals, box, known.get("true_mesh_waves"))
        for source, suffix in SUFFIXES.items():
            old = known.get(source)
            first = Score(old["miss"], old["angle"], old["waves"]) if old else None
            offsets = folder / (name + suffix)
            if offsets.exists():
                yield Case(name, source, offsets, truth, first)


def nudged_text(case: Case, nudge: float) -> str:
    """The case's file, with each half-breadth that is well clear of 0 moved by up to `nudge`."""
    random = np.random.default_rng(2)
    is_table = case.source == "table"
    rows = [row.split("," if is_table else None) for row in case.path.read_text().splitlines()]
    for row in rows[is_table:]:
        for k in range(1, len(row) if is_table else min(len(row), 2)):
            if row[k].strip() and float(row[k]) > 10 * nudge:
                row[k] = f"{float(row[k]) + random.uniform(-nudge, nudge):.9f}"
    return "".join(("," if is_table else " ").join(row) + "\n" for row in rows)

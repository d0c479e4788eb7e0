"""How near a mesh is to the true hull, how wavy it is, and how far it has moved."""

from typing import NamedTuple

import numpy as np

from .mesh import X, Y, Z, Floats, Mesh, cut, distance_to_segment, dot, nearest

# As a share of the half-beam: a lower wave than this has no inflections.
LEAST_WAVE = 5e-4


class Box(NamedTuple):
    aft: float
    fore: float
    keel: float
    deck: float
    half_beam: float


class Score(NamedTuple):
    miss: float  # the mean distance from the true points, in metres
    angle: float  # the mean angle to the true normals, in degrees
    inflections: float


def corners_of(line: Floats, tolerance: float) -> list[int]:
    """The points that Douglas and Peucker's method keeps, by index."""
    kept, pending = [0], [len(line) - 1]
    while pending:
        start, end = kept[-1], pending[-1]
        away = distance_to_segment(line[start:end], line[start], line[end])
        if away.max() > tolerance:
            pending.append(start + int(away.argmax()))
        else:
            kept.append(pending.pop())
    return kept


def count_inflections(line: Floats, tolerance: float) -> int:
    chords = np.diff(line[corners_of(line, tolerance)], axis=0)
    turns = np.sign(np.cross(chords[:-1], chords[1:]))
    return int(np.count_nonzero(np.diff(turns[turns != 0])))


def inflections(side: Mesh, box: Box) -> int:
    """On 40 sections, 10 buttocks and 16 waterlines, clear of the transom and the deck. The cuts
    fall between the usual stations and waterlines, and are those of the first release's scores."""
    length, depth = box.fore - box.aft, box.deck - box.keel
    centres = side.centres()
    clear = (centres[:, X] > box.aft + length / 200) & (centres[:, Z] < box.deck - depth / 50)
    shell = side.part(clear & (centres[:, Y] > 0))
    levels = {
        X: box.aft + length * np.linspace(0.7, 39.7, 40) / 41,
        Y: box.half_beam * np.maximum(np.linspace(0, 0.9, 10), 0.02),
        Z: box.keel + depth * np.linspace(0.3, 15.3, 16) / 16.5,
    }
    lines = [line for axis in levels for level in levels[axis] for line in cut(shell, axis, level)]
    return sum(count_inflections(line, LEAST_WAVE * box.half_beam) for line in lines)


def score(side: Mesh, points: Floats, normals: Floats, box: Box) -> Score:
    distances, found = nearest(side, points)
    angles = np.degrees(np.arccos(np.minimum(abs(dot(found, normals)), 1)))
    return Score(float(distances.mean()), float(angles.mean()), inflections(side, box))


def movement(before: Mesh, after: Mesh) -> float:
    """The distance from `before` that all but one in a thousand of the vertices are within."""
    sample = np.random.default_rng(3).choice(after.vertices, 10_000)
    return float(np.quantile(nearest(before, sample)[0], 0.999))

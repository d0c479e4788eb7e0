"""Triangle meshes: reading an STL, cutting it by planes, and finding its nearest points."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree  # type: ignore[import]

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

X, Y, Z = range(3)


def dot(a: Floats, b: Floats) -> Floats:
    products: Floats = np.einsum("...i,...i", a, b)
    return products


def unit(vectors: Floats) -> Floats:
    lengths: Floats = np.maximum(np.sqrt(dot(vectors, vectors)), 1e-300)
    return vectors / lengths[..., None]


def ranges(counts: Indices) -> tuple[Indices, Indices]:
    """Every pair (i, k) with k < counts[i], as two arrays."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


@dataclass(frozen=True)
class Mesh:
    vertices: Floats
    triangles: Indices  # anticlockwise from outside

    def corners(self) -> Floats:
        """By triangle, corner and axis."""
        return self.vertices[self.triangles]

    def centres(self) -> Floats:
        centres: Floats = self.corners().mean(axis=1)
        return centres

    def areas(self) -> Floats:
        """Vectors that point outwards, and are as long as the triangles are large."""
        a, b, c = self.corners().transpose(1, 0, 2)
        areas: Floats = np.cross(b - a, c - a) / 2
        return areas

    def volume(self) -> float:
        """Of a closed mesh."""
        return float(dot(self.centres(), self.areas()).sum() / 3)

    def part(self, keep: Mask) -> "Mesh":
        used, triangles = np.unique(self.triangles[keep], return_inverse=True)
        return Mesh(self.vertices[used], triangles.reshape(-1, 3))

    def starboard(self) -> "Mesh":
        return self.part(self.vertices[self.triangles, Y].max(axis=1) > 0)


def read_stl(path: Path) -> Mesh:
    """Of a binary file. Corners at the same place become one vertex."""
    record = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    corners = np.fromfile(path, record, offset=84)["corners"].reshape(-1, 3)
    order = np.lexsort(corners.T)
    ordered = corners[order]
    is_new = np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1))
    vertex = np.empty(len(order), np.int64)
    vertex[order] = np.cumsum(is_new) - 1
    return Mesh(ordered[is_new].astype(np.float64), vertex.reshape(-1, 3))


def chains(starts: list[int], ends: list[int]) -> list[list[int]]:
    """Joins links, each from its start to its end, into the longest runs that they make."""
    following = dict(zip(starts, ends))
    runs = []
    for first in sorted(set(starts) - set(ends)) + starts:
        run = [first]
        while run[-1] in following:
            run.append(following.pop(run[-1]))
        if len(run) > 1:
            runs.append(run)
    return runs


def cut(mesh: Mesh, axis: int, level: float) -> list[Floats]:
    """The polylines in which a plane meets the mesh, in the plane's two coordinates."""
    height = mesh.vertices[:, axis] - level
    beyond = (height > 0)[mesh.triangles]
    crossed = (beyond[:, 0] != beyond[:, 1]) | (beyond[:, 0] != beyond[:, 2])
    tails, beyond = mesh.triangles[crossed], beyond[crossed]
    heads, head_beyond = np.roll(tails, -1, axis=1), np.roll(beyond, -1, axis=1)
    # An edge is numbered by its vertex short of the plane, and then by the one beyond it.
    n = len(height)
    outwards = (tails * n + heads)[~beyond & head_beyond]
    inwards = (heads * n + tails)[beyond & ~head_beyond]
    lines = []
    for run in chains(outwards.tolist(), inwards.tolist()):
        near, far = np.divmod(np.array(run), n)
        share = (height[near] / (height[near] - height[far]))[:, None]
        points = (1 - share) * mesh.vertices[near] + share * mesh.vertices[far]
        lines.append(np.delete(points, axis, axis=1))
    return lines


def distance_to_segment(point: Floats, a: Floats, b: Floats) -> Floats:
    share = np.clip(dot(point - a, b - a) / np.maximum(dot(b - a, b - a), 1e-300), 0, 1)
    gap = point - a - share[..., None] * (b - a)
    return np.sqrt(dot(gap, gap))


def distance_to_triangle(point: Floats, corners: Floats, normal: Floats) -> Floats:
    sides = [(corners[..., k - 1, :], corners[..., k, :]) for k in range(3)]
    over = np.all([dot(np.cross(b - a, point - a), normal) > 0 for a, b in sides], axis=0)
    to_edge = np.min([distance_to_segment(point, a, b) for a, b in sides], axis=0)
    return np.where(over, abs(dot(point - corners[..., 0, :], normal)), to_edge)


def nearest(mesh: Mesh, points: Floats) -> tuple[Floats, Floats]:
    """For each point, its distance from the mesh, and the normal of the nearest triangle."""
    corners, normals, centres = mesh.corners(), unit(mesh.areas()), mesh.centres()
    spokes = corners - centres[:, None]
    radii = np.sqrt(dot(spokes, spokes).max(axis=1))
    first = cKDTree(centres).query(points)[1]
    distance = distance_to_triangle(points, corners[first], normals[first])
    found = normals[first]
    # A nearer triangle has its centre within that distance plus its own radius. Triangles are
    # searched in classes of one size, so that a few large ones do not widen every search.
    classes = np.ceil(np.log2(np.maximum(radii, np.median(radii))))
    for size in np.unique(classes):
        members = np.flatnonzero(classes == size)
        reach = distance + radii[members].max()
        lists = cKDTree(centres[members]).query_ball_point(points, reach, return_sorted=False)
        for batch in np.array_split(np.arange(len(points)), 1 + sum(map(len, lists)) // 200_000):
            point = np.repeat(batch, [len(near) for near in lists[batch]])
            triangle = members[[k for near in lists[batch] for k in near]]
            tried = distance_to_triangle(points[point], corners[triangle], normals[triangle])
            np.minimum.at(distance, point, tried)
            best = tried == distance[point]
            found[point[best]] = normals[triangle[best]]
    return distance, found

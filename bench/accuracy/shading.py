"""A mesh as pixels: its normals and its Gaussian curvature, seen from one direction."""

from dataclasses import dataclass

import numpy as np

from .mesh import Floats, Indices, Mask, Mesh, dot, ranges, unit

# Triangles that meet at more than this angle are on two sides of a knuckle.
KNUCKLE = np.radians(14)


def neighbours(mesh: Mesh) -> tuple[Indices, Indices]:
    """Pairs of corners at one vertex with no knuckle between. Triangle t has corners 3t to 3t+2."""
    vertex = mesh.triangles.ravel()
    by_vertex, counts = np.argsort(vertex), np.bincount(vertex)
    corner, k = ranges(counts[vertex])
    other = by_vertex[(np.cumsum(counts) - counts)[vertex[corner]] + k]
    normals = unit(mesh.areas())
    smooth = dot(normals[corner // 3], normals[other // 3]) > np.cos(KNUCKLE)
    return corner[smooth], other[smooth]


def normals_and_curvature(mesh: Mesh) -> Floats:
    """By triangle and corner: the three components of the normal, and the Gaussian curvature."""
    corner, other = neighbours(mesh)

    def gathered(values: Floats) -> Floats:
        return np.bincount(corner, values.ravel()[other], values.size).reshape(-1, 3).astype(float)

    # Max's weights (1999), which are exact on a sphere however uneven the triangles are.
    ahead, behind = (np.roll(mesh.corners(), k, axis=1) - mesh.corners() for k in (-1, 1))
    weighted = np.cross(ahead, behind) / (dot(ahead, ahead) * dot(behind, behind))[..., None]
    normals = unit(np.stack([gathered(weighted[..., axis]) for axis in range(3)], axis=-1))
    # Gaussian curvature is the area that the normals sweep, over the area of the surface.
    areas = mesh.areas()
    swept = dot(np.cross(normals[:, 1] - normals[:, 0], normals[:, 2] - normals[:, 0]), unit(areas))
    size = np.sqrt(dot(areas, areas))
    curvature = gathered(np.repeat(swept / 2, 3)) / np.maximum(gathered(np.repeat(size, 3)), 1e-300)
    return np.dstack([normals, curvature])


@dataclass(frozen=True)
class Image:
    """By row from the bottom, and by column."""

    covered: Mask
    values: Floats


def rasterise(mesh: Mesh, values: Floats, axes: Floats, width: int) -> Image:
    """Interpolates values at the corners. The rows of `axes` point right, up and at the eye."""
    seen = mesh.corners() @ axes.T
    seen -= seen.min(axis=(0, 1))
    seen *= (width - 1) / seen[..., :2].max()
    columns, rows = seen[..., :2].max(axis=(0, 1)).astype(int) + 1
    low = np.ceil(seen[..., :2].min(axis=1)).astype(np.int64)
    spans = np.floor(seen[..., :2].max(axis=1)).astype(np.int64) - low + 1
    triangle, k = ranges(spans[:, 0] * spans[:, 1] * (mesh.areas() @ axes[2] > 0))
    pixel = low[triangle] + np.column_stack(np.divmod(k, spans[triangle, 1]))
    spokes = seen[triangle, :, :2] - pixel[:, None]
    weights = np.cross(np.roll(spokes, -1, axis=1), np.roll(spokes, -2, axis=1))
    total = weights.sum(axis=1, keepdims=True)
    inside = (weights * total >= 0).all(axis=1) & (total[:, 0] != 0)
    triangle, pixel, weights = triangle[inside], pixel[inside], weights[inside] / total[inside]
    nearest_first = np.argsort(-dot(weights, seen[triangle, :, 2]))
    place, first = np.unique((pixel @ [1, columns])[nearest_first], return_index=True)
    shown = nearest_first[first]
    image = Image(np.zeros((rows, columns), bool), np.zeros((rows, columns, values.shape[-1])))
    at = np.divmod(place, columns)
    image.covered[at] = True
    image.values[at] = np.einsum("pc,pcv->pv", weights[shown], values[triangle[shown]])
    return image

"""A sheet of a hull's stern and bow, on which a fault that the figures miss can be seen."""

from pathlib import Path
from typing import Sequence

import numpy as np
from matplotlib import colormaps  # type: ignore[import]
from matplotlib.axes import Axes  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]

from .mesh import X, Y, Z, Floats, Mesh, cut, dot, unit
from .shading import Image, normals_and_curvature, rasterise

PANELS = ("buttocks", "zebra stripes", "Gaussian curvature (red +, blue −)", "sections")
PIXELS = 900
STRIPES = 30  # pairs in half a turn of the normal


def view_axes(forward: float) -> Floats:
    """From abeam, a little below, and towards the end: `forward` is 1 at the bow and -1 aft."""
    eye = unit(np.array([0.6 * forward, 1, -0.4]))
    right = unit(np.array([eye[Y], -eye[X], 0]))
    return np.array([right, np.cross(right, eye), eye])


def draw_cuts(panel: Axes, mesh: Mesh, axis: int, levels: Floats) -> None:
    for k, level in enumerate(levels):
        for line in cut(mesh, axis, level):
            panel.plot(*line.T, color=("black", "tab:blue")[k % 2], linewidth=0.7)
    panel.set_aspect("equal")
    panel.tick_params(labelsize=7)


def draw_image(panel: Axes, image: Image, colours: Floats) -> None:
    panel.imshow(np.where(image.covered[..., None], colours, [0.8, 0.88, 0.8]), origin="lower")
    panel.set_axis_off()


def zebra(normals: Floats) -> Floats:
    """Lines along which the normal keeps its angle to one slanting direction."""
    angle = np.arccos(np.clip(dot(normals, unit(np.array([0.6, 0.15, 0.8]))), -1, 1))
    grey: Floats = np.clip(0.5 + 2 * np.sin(2 * STRIPES * angle), 0.08, 1)
    return grey[..., None]


def curvature_colours(curvature: Floats, typical: float) -> Floats:
    """Red where the surface is a dome, blue where it is a saddle, and white where it is neither."""
    shade = np.arcsinh(10 * curvature / typical) / np.arcsinh(300)
    colours: Floats = colormaps["RdBu_r"](0.5 + 0.5 * np.clip(shade, -1, 1))[..., :3]
    return colours


def draw_end(panels: Sequence[Axes], side: Mesh, forward: int) -> None:
    low, high = side.vertices.min(axis=0), side.vertices.max(axis=0)
    size, tip = high - low, (high if forward > 0 else low)[X]
    length = min(0.4 * size[X], 3 * max(size[Y], size[Z]))
    end = side.part(abs(side.corners()[..., X] - tip).min(axis=1) < length)
    draw_cuts(panels[0], end, Y, high[Y] * np.array([0.002, 0.02, *np.arange(1, 20) / 20]))
    draw_cuts(panels[3], end, X, tip - forward * length * np.linspace(0.05, 0.97, 24) ** 1.5)
    axes = view_axes(forward)
    image = rasterise(end, normals_and_curvature(end), axes, PIXELS)
    normals = unit(image.values[..., :3])
    light = 0.7 + 0.3 * abs(dot(normals, axes[2]))[..., None]
    draw_image(panels[1], image, zebra(normals))
    colours = curvature_colours(image.values[..., 3], 1 / (length * high[Y]))
    draw_image(panels[2], image, light * colours)


def draw_sheet(solid: Mesh, title: str, path: Path) -> None:
    figure = Figure(figsize=(15, 14), layout="constrained")
    figure.suptitle(title)
    columns = figure.subplots(len(PANELS), 2, height_ratios=[3, 4, 4, 4]).T
    side = solid.starboard()
    for panels, name, forward in zip(columns, ("Stern", "Bow"), (-1, 1)):
        draw_end(panels, side, forward)
        for panel, kind in zip(panels, PANELS):
            panel.set_title(f"{name}: {kind}", fontsize=10)
    figure.savefig(path, dpi=100)

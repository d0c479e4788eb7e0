"""Hulls made from formulas, so that their true shape is known everywhere. Lengths are metres."""

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from .mesh import Floats

# The y and z of the point at x that is a share t of the way round the section, by any measure.
# Where y is 0 there is no hull.
Surface = Callable[[Floats, Floats], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Form:
    """It starts at x = 0, and lies between z = 0 and a level deck."""

    name: str
    length: float
    depth: float
    surface: Surface
    fits_table: bool = True  # no waterline crosses a station twice
    knuckles: tuple[float, ...] = ()  # values of t


def from_half_breadths(half_breadth: Callable[[Floats, Floats], Floats], depth: float) -> Surface:
    """The first tenth of t is the flat of bottom. The rest is closest where a bilge leaves it."""

    def surface(x: Floats, t: Floats) -> tuple[Floats, Floats]:
        z = depth * (np.maximum(t - 0.1, 0) / 0.9) ** 2 + 0 * x
        return np.minimum(10 * t, 1) * np.maximum(half_breadth(x, z), 0), z

    return surface


def root(value: Floats, power: float = 2) -> Floats:
    return np.maximum(value, 0) ** (1 / power)


def fullness(u: Floats) -> Floats:
    """Rises through 0 at u = 0, and reaches 1 at u = 1 with no slope or curvature."""
    return 1.0 - np.maximum(1.0 - u, 0.0) ** 3


def wigley(x: Floats, z: Floats) -> Floats:
    return 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - z / 6.25) ** 2)


def boat_profile(x: Floats, z: Floats) -> Floats:
    """Convex. It is below 1 within the boats' profile, and 1 at the keel and the stem's head."""
    return abs((x - 4) / 6) ** 2.4 + (1 - z / 1.5) ** 2


def round_keel(x: Floats, t: Floats) -> tuple[Floats, Floats]:
    """Elliptic sections on that profile."""
    size, angle = root(1 - boat_profile(x, np.array(1.5))), t * np.pi / 2
    return 1.6 * size * np.sin(angle), 1.5 * (1 - size * np.cos(angle))


def sharp_keel(x: Floats, z: Floats) -> Floats:
    return 2.4 * (root(1 - 0.9 * boat_profile(x, z)) - math.sqrt(0.1))


def ship(x: Floats, z: Floats) -> Floats:
    """Flats of side and bottom, a parallel midbody, a transom, a raked stem and a bulb."""
    stern = 8 - 26 * np.sin(np.pi / 2 * z / 12) ** 4
    stem = 115 + 5 * (z / 12) ** 2
    breadth = 10 * fullness((x - stern) / 44) * fullness((stem - x) / (52 - z))
    radius = 2 + 3 * (np.maximum(abs(x - 58) - 8, 0) / 54) ** 3
    main = breadth - radius + root(radius**2 - np.maximum(radius - z, 0) ** 2)
    bulb = 1.8**2 * (1 - ((x - 111) / 9) ** 2 - ((z - 3.2) / 2.8) ** 2)
    # The greater of the two squares, with the corner between them rounded.
    fillet = np.maximum(1 - abs(main * abs(main) - bulb) / 4, 0) ** 3 * 4 / 6
    return root(np.maximum(main * abs(main), bulb) + fillet)


def chine_boat(x: Floats, t: Floats) -> tuple[Floats, Floats]:
    """Straight from the keel to the chine at t = 1/2, and from there to the sheer."""
    u = x / 8
    keel = 0.7 * u**6
    chine_y, chine_z = 1.1 * (1 - u**3), 0.3 + 0.4 * u**3
    sheer_y = 1.3 * (1 + 0.2 * u) * (1 - u**4)
    bottom, side = np.minimum(2 * t, 1), np.maximum(2 * t - 1, 0)
    y = bottom * chine_y + side * (sheer_y - chine_y)
    return y, keel + bottom * (chine_z - keel) + side * (1.2 - chine_z)


def tunnel(x: Floats, t: Floats) -> tuple[Floats, Floats]:
    """Elliptic sections, with a hollow on the centreline that deepens towards the transom."""
    u, angle = x / 30, t * np.pi / 2
    hollow = 1.1 * np.maximum(1 - u / 0.7, 0) ** 3 * np.exp(-((np.sin(angle) / 0.35) ** 2))
    draft = 3 * (1 - 0.9 * (u - 0.45) ** 2)
    return 4 * (1 - 0.85 * u**4) * np.sin(angle), 3 - draft * np.cos(angle) + hollow


def catamaran(x: Floats, t: Floats) -> tuple[Floats, Floats]:
    """One hull of the pair, from its inner deck edge to its outer."""
    u, angle = x / 14, t * np.pi
    half_breadth = 0.8 * (1 - 0.9 * abs((u - 0.35) / 0.65) ** 2.5)
    draft = 1.6 * (1 - 1.2 * (u - 0.5) ** 2)
    return 2.6 - half_breadth * np.cos(angle), 1.6 - draft * np.sin(angle)


FORMS = (
    Form("Wigley", 100, 6.25, from_half_breadths(wigley, 6.25)),
    Form("Round keel", 10, 1.5, round_keel),
    Form("Sharp keel", 10, 1.5, from_half_breadths(sharp_keel, 1.5)),
    Form("Ship", 120, 12, from_half_breadths(ship, 12)),
    Form("Chine boat", 8, 1.2, chine_boat, knuckles=(0.5,)),
    Form("Tunnel", 30, 3, tunnel, fits_table=False),
    Form("Catamaran", 14, 1.6, catamaran, fits_table=False),
)

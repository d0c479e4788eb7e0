#!/usr/bin/python3
"""Checks that includes run one way, and that private headers stay in their folders.

A module is a .c file together with the .h file of the same name; NAME-private.h belongs to NAME.
Usage: includes.py [ROOT]. It prints each fault, and exits with 1 if there is one.
"""
import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# A folder may include only those before it.
LAYERS = ["core/base", "resources", "core/math", "core/hull", "core/surface", "core/loft",
          "core/lines", "core/mesh", "core/hydro", "core/edit", "core/start", "core/fair",
          "core/power", "core/plates", "core/import", "core/tracing", "core/export", "core/report",
          "db", "samples", "ui/draw", "ui", "app", "tests", "bench"]

# Besides each NAME-private.h, every header of these folders is private but the ones listed.
PUBLIC = {"core/loft": {"loft.h", "noisy-point.h"}}

# Folders that must not include a folder, although it comes before them.
APART = {("core/surface", "core/hull"), ("core/mesh", "core/hull"), ("core/mesh", "core/loft"),
         ("core/lines", "core/loft")}


def layer_of(path: Path) -> str:
    return max((layer for layer in LAYERS if path.is_relative_to(layer)), key=len)


def module_of(path: Path) -> str:
    return str(path.with_suffix("")).removesuffix("-private")


def is_private(header: Path) -> bool:
    public = PUBLIC.get(str(header.parent))
    return header.stem.endswith("-private") or (public is not None and header.name not in public)


def fault_of(source: Path, header: Path) -> str | None:
    own, other = layer_of(source), layer_of(header)
    if is_private(header) and source.parent != header.parent:
        return f"{source} includes {header}, which is private to {header.parent}"
    if LAYERS.index(other) > LAYERS.index(own) or (own, other) in APART:
        return f"{source} includes {header}, but {own} may not use {other}"
    return None


def circles(uses: dict[str, set[str]]) -> list[str]:
    """Takes one include out of each circle that it finds, until none is left."""
    found: list[str] = []
    while True:
        try:
            TopologicalSorter(uses).prepare()
            return found
        except CycleError as error:
            circle = error.args[1][::-1]
            found.append("a circle of includes: " + " -> ".join(circle))
            uses[circle[0]].remove(circle[1])


def faults(root: Path) -> list[str]:
    found: list[str] = []
    uses: dict[str, set[str]] = {}
    for path in sorted({p for layer in LAYERS for p in (root / layer).rglob("*.[ch]")}):
        source = path.relative_to(root)
        for name in re.findall(r'(?m)^#include "([^"]+)"', path.read_text(encoding="utf-8")):
            if not (root / name).exists():
                continue  # made by the build
            header = Path(name)
            if fault := fault_of(source, header):
                found.append(fault)
            if module_of(header) != module_of(source):
                uses.setdefault(module_of(source), set()).add(module_of(header))
    return found + circles(uses)


if __name__ == "__main__":
    all_faults = faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent)
    for line in all_faults:
        print(line)
    sys.exit(bool(all_faults))

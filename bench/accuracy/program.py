"""The program under test, run as a user would run it."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Sequence

from .mesh import Mesh, read_stl

# Rows of triangles along the hull. At this many, their own error is well below the surface's.
FINENESS = 500


class Refusal(Exception):
    """The program failed. The text is what it said."""


@dataclass(frozen=True)
class Program:
    path: Path

    def run(self, *arguments: object) -> str:
        command = [str(word) for word in (self.path, *arguments)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise Refusal(done.stderr.strip() or f"exit status {done.returncode}")
        return done.stdout

    def solid(self, hull: Path, options: Sequence[str] = ()) -> Mesh:
        with TemporaryDirectory() as folder:
            stl = Path(folder) / "hull.stl"
            self.run("export", hull, *options, "--fineness", FINENESS, "-o", stl)
            return read_stl(stl)

    def volume(self, hull: Path, draft: float) -> float:
        answer = json.loads(self.run("hydro", hull, "--draft", draft, "--json"))
        return float(answer["rows"][0]["volume"])

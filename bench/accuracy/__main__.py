"""The command line of ./dev accuracy."""

import argparse
import os
import shlex
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Sequence

from .cases import Case, cases_in_folder, cases_of_form, nudged_text
from .forms import FORMS
from .measures import movement, score
from .pictures import draw_sheet
from .program import Program, Refusal
from .report import Result, scores_table, shares_table

NUDGE = 1e-4  # as a share of the half-beam

LEGEND = f"""\
The miss is the mean distance of true points from the exported mesh, and the angle between their
normals is a mean too. Inflections are counted on 66 plane cuts. The nudge gain is how many times
as far the surface moves, when the half-breadths move at random by up to {NUDGE:g} of the half-beam.
"""

FOLDER_HELP = """true hulls. Each has NAME.true.csv.gz, with a heading and then rows of x, y, z and
the unit normal; and a table NAME.csv, or sections NAME.sections.txt, or both. first-release.json,
if it is there, has the scores to compare with"""


@dataclass(frozen=True)
class Bench:
    """A refusal is reported, and the other hulls go on."""

    program: Program
    pictures: Path | None

    def measure(self, case: Case) -> Result | None:
        truth, nudge = case.truth, NUDGE * case.truth.box.half_beam
        try:
            side = self.program.solid(case.path).starboard()
            with TemporaryDirectory() as folder:
                nudged = Path(folder) / case.path.name
                nudged.write_text(nudged_text(case, nudge))
                moved = movement(side, self.program.solid(nudged).starboard())
            error = None
            if truth.volume:
                error = self.program.volume(case.path, truth.box.deck) / truth.volume - 1
        except Refusal as refusal:
            print(f"{case.path.name}: {refusal}", file=sys.stderr)
            return None
        found = score(side, truth.points, truth.normals, truth.box)
        return Result(case, found, error, moved / nudge)

    def draw(self, hull: Sequence[str]) -> bool:
        """`hull` is a file and its import options."""
        assert self.pictures
        path = Path(hull[0])
        try:
            solid = self.program.solid(path, hull[1:])
        except Refusal as refusal:
            print(f"{path.name}: {refusal}", file=sys.stderr)
            return False
        draw_sheet(solid, " ".join([path.name, *hull[1:]]), self.pictures / f"{path.name}.png")
        return True


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "./dev accuracy", description="Scores the surface against hulls whose true shape is known."
    )
    add = parser.add_argument
    add("folder", nargs="?", type=Path, metavar="FOLDER", help=FOLDER_HELP)
    add("--pictures", type=Path, metavar="DIR", help="also draw the stern and bow of each hull")
    add("--hull", action="append", default=[], type=shlex.split, metavar="'FILE [OPTION...]'",
        help="another hull to draw, with its import options; may be repeated")
    add("--no-scores", action="store_true", help="only draw")
    add("--only", default="", metavar="TEXT", help="only the files that have this in their name")
    add("--program", type=Path, default=Path(__file__).parents[2] / "build/app/batten")
    arguments = parser.parse_args()
    if (arguments.hull or arguments.no_scores) and not arguments.pictures:
        parser.error("--hull and --no-scores need --pictures")
    if arguments.folder and not any(arguments.folder.glob("*.true.csv.gz")):
        parser.error(f"{arguments.folder} has no file named NAME.true.csv.gz")
    return arguments


def print_scores(title: str, results: Sequence[Result]) -> None:
    if results:
        print(f"{title}:\n\n{scores_table(results)}\n", flush=True)
    if any(result.case.first_release for result in results):
        print(f"As shares of the first release's:\n\n{shares_table(results)}\n", flush=True)


def main() -> int:
    arguments = parse_arguments()
    bench = Bench(Program(arguments.program), arguments.pictures)
    done = True
    if not arguments.no_scores:
        print(LEGEND)
    with TemporaryDirectory() as folder, ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        groups = {
            "Hulls from formulas": [c for form in FORMS for c in cases_of_form(form, Path(folder))],
            "True hulls": list(cases_in_folder(arguments.folder)) if arguments.folder else [],
        }
        for title, cases in groups.items():
            if not arguments.no_scores:
                wanted = [case for case in cases if arguments.only in case.path.name]
                results = list(pool.map(bench.measure, wanted))
                print_scores(title, [result for result in results if result])
                done &= all(results)
        if bench.pictures:
            bench.pictures.mkdir(parents=True, exist_ok=True)
            hulls = [[str(case.path)] for cases in groups.values() for case in cases]
            drawn = [h for h in hulls + arguments.hull if arguments.only in Path(h[0]).name]
            done &= all(list(pool.map(bench.draw, drawn)))
    return 0 if done else 1


if __name__ == "__main__":
    sys.exit(main())
